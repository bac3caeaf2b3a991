/* Interval analysis of a flow graph (Allen and Cocke), the application that SOL was published with.

     sol run intervals.sol [graph] [picture.dot]

   The graph is a table of arcs between numbered nodes, in any format that load reads, and its
   first arc leaves the entry. Without one, it is the graph of Shigematsu and Yoshida's paper. */
program intervals;
type arcs = setof tupleof [source, target : integer];
var N : setof integer; entry, order : integer; picture : string;
map arc : N → N;
    head : N → N; /* from a node to the head of its interval */

procedure load_graph(path : string);
var rows : seqof tupleof [source, target : integer];
begin
  load(path, rows);
  assert(rows ≠ ⟨⟩, path + " has no arcs");
  arc ← toset(rows);
  entry ← rows(1).source
end;

function reachable : setof integer;
var New : setof integer;
begin
  New ← {entry};
  while New ≠ ∅ do
    reachable ← reachable ∪ New;
    New ← image(arc, New) - reachable
  od
end;

/* The interval of h is the largest region that is entered only at h and whose loops all pass
   through h. It takes in a node once it holds all that node's predecessors. */
function interval(h : integer) : setof integer;
var m : integer;
begin
  interval ← {h};
  while ∃(m ∈ image(arc, interval) - interval)((m ≠ entry) and (arc*⁻¹(m) ⊂ interval)) do
    interval ← interval ∪ {m}
  od
end;

/* The entry heads an interval, and so does each node that an arc leaving an interval points to. */
procedure find_intervals;
var Heads, I : setof integer; h : integer;
begin
  head ← ∅;
  Heads ← {entry};
  while Heads ≠ ∅ do
    h ← getel(Heads);
    I ← interval(h);
    forall n ∈ I do defmap head(n) = h od;
    Heads ← Heads ∪ {m ∈ image(arc, I) | head*(m) = ∅}
  od
end;

/* The derived graph has a node for each interval, named by its head. */
function derived : arcs;
begin
  derived ← {[head(m), head(n)] | [m, n] ∈ arc, head(m) ≠ head(n)}
end;

procedure show_graph;
begin
  order ← order + 1;
  writeln("G", order, " has ", card(N), if card(N) = 1 then " node" else " nodes" fi);
  forall [n, Successors] ∈ arc* do writeln("  ", n, " → ", Successors) od
end;

function is_picture(path : string) : boolean;
begin
  is_picture ← (length(path) > 4) and (substr(path, length(path) - 3, 4) = ".dot")
end;

begin
  for i ← 1 to argc do
    if is_picture(argv(i)) then picture ← argv(i) else load_graph(argv(i)) fi
  od;
  if N = ∅ then
    arc* ← {[1, {2}], [2, {3, 4}], [3, {2, 5}], [4, {5}], [5, {2, 6}],
            [6, {7, 8}], [7, {10}], [8, {9, 10}], [9, {8, 10}], [10, {2, 6}]};
    entry ← 1
  fi;
  if picture ≠ "" then save(picture, arc) fi;

  if N ≠ reachable then
    writeln("unreachable, and left out: ", N - reachable);
    N ← reachable /* their arcs go with them */
  fi;

  show_graph;
  while card(N) > 1 do
    find_intervals;
    writeln("  intervals ", partition(N, head));
    if derived = arc then break fi;
    arc ← derived;
    N ← range(head);
    show_graph
  od;
  if card(N) = 1 then
    writeln("The graph is reducible.")
  else
    writeln("The graph is irreducible: G", order, " is its own derived graph.")
  fi
end.
