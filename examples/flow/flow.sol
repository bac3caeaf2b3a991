/* flow is a control-flow graph, whose nodes are numbers, and what is known of its structure.
   Add its edges, set its roots and call Analyse; then ask. Nodes that no root reaches are ignored. */
program flow;

type
  /* A region is a part of the graph that is entered only through its header. */
  region = tupleof [header : integer; nodes : setof integer];
  arc = tupleof [source, target : integer];

var
  /* Nodes returns all the nodes. Adding an edge adds its ends. */
  Nodes : setof integer;
  /* Roots returns the nodes at which control enters the graph. */
  Roots : setof integer;
  Live : setof integer;

map
  /* edges leads from each node to its successors. */
  edges : Nodes → Nodes;
  /* dominators leads from each node to those that lie on every path to it from a root, itself included. */
  dominators : Nodes → Nodes;
  /* idom leads from each node to its immediate dominator: the nearest of the others. A root has none. */
  idom : Nodes → Nodes;

export region, Nodes, Roots, edges, dominators, idom, analyse, loops, intervals, reducible;

/* analyse works out the dominators. Call it after changing the graph, and before asking anything else. */
procedure analyse;
var Work, Common : setof integer; n : integer;
begin
  Live ← ∅; Work ← Roots;
  while Work ≠ ∅ do
    Live ← Live ∪ Work;
    Work ← image(edges, Work) - Live
  od;

  dominators ← ∅; idom ← ∅;
  forall r ∈ Roots do addmap dominators(r) = r od;
  // A node with no dominators yet stands for "all nodes", and the sets only shrink.
  Work ← image(edges, Roots) - Roots;
  while Work ≠ ∅ do
    n ← getel(Work);
    Common ← Live;
    forall p ∈ edges*⁻¹(n) do
      if dominators*(p) ≠ ∅ then Common ← Common ∩ dominators*(p) fi
    od;
    Common ← Common ∪ {n};
    if Common ≠ dominators*(n) then
      defmap dominators*(n) = Common;
      Work ← Work ∪ (edges*(n) - Roots)
    fi
  od;

  // The dominators of a node form a chain, so the nearest has just one fewer.
  idom ← {[m, d] | m ∈ Live, d ∈ dominators*(m), card(dominators*(d)) = card(dominators*(m)) - 1}
end;

/* loops returns the natural loops. Those with the same header count as one. */
function loops : setof region;
var Body, Work : setof integer;
begin
  forall h ∈ Live do
    Work ← {n ∈ edges*⁻¹(h) | h ∈ dominators*(n)};
    if Work ≠ ∅ then
      Body ← {h}; Work ← Work - Body;
      while Work ≠ ∅ do
        Body ← Body ∪ Work;
        Work ← (image(edges⁻¹, Work) ∩ Live) - Body
      od;
      loops ← loops ∪ {[h, Body]}
    fi
  od
end;

function live_arcs : setof arc;
begin
  return {[m, n] | m ∈ Live, n ∈ edges*(m)}
end;

function intervals_of(Arcs : setof arc) : setof region;
var N, Heads, Placed, Body, Work : setof integer; h, n : integer;
map next : N → N;
begin
  next ← Arcs; Heads ← Roots;
  while Heads ≠ ∅ do
    h ← getel(Heads);
    Body ← {h}; Work ← next*(h);
    while Work ≠ ∅ do
      n ← getel(Work);
      if (n ∉ Body) and (n ∉ Roots) and (next*⁻¹(n) ⊂ Body) then
        Body ← Body ∪ {n}; Work ← Work ∪ next*(n)
      fi
    od;
    Placed ← Placed ∪ Body;
    Heads ← Heads ∪ (image(next, Body) - Placed);
    intervals_of ← intervals_of ∪ {[h, Body]}
  od
end;

/* intervals returns the partition of the graph into Allen and Cocke's intervals:
   the largest regions in which every cycle passes through the header. */
function intervals : setof region;
begin
  return intervals_of(live_arcs)
end;

/* reducible reports whether collapsing each interval to one node, again and again, leaves no cycle.
   That is so when every loop has a single entry. */
function reducible : boolean;
var N : setof integer; Arcs, Before : setof arc; Work : setof integer;
map head, next : N → N;
begin
  Arcs ← live_arcs;
  repeat
    Before ← Arcs;
    head ← {[n, i.header] | i ∈ intervals_of(Arcs), n ∈ i.nodes};
    Arcs ← {[head(m), head(n)] | [m, n] ∈ Before, head(m) ≠ head(n)}
  until Arcs = Before;

  // With several roots, arcs may remain that are on no cycle.
  next ← Arcs;
  repeat
    Work ← {n ∈ N | next*⁻¹(n) = ∅};
    N ← N - Work
  until Work = ∅;
  return N = ∅
end;

begin
end.
