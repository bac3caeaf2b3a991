/* A depth-first spanning forest, in the manner of Lorel-2 (Enomoto, Miyachi, Katayama and
   Enomoto): the graph is a set of tuples, searched by content, and a tree is a value. */
program forest;
type tree = tupleof [root : char; children : seqof tree];
const
  /* The order of the nodes decides which forest is found. */
  NODES = ⟨'a', 'd', 'c', 'b', 'e', 'f', 'g', 'h'⟩;
  ARCS = {['a', 'b'], ['a', 'c'], ['a', 'd'], ['b', 'c'], ['c', 'e'], ['d', 'c'], ['e', 'd'],
          ['f', 'b'], ['f', 'g'], ['g', 'h'], ['h', 'f']};
var Visited : setof char; Forest : seqof tree;

/* successors is an associative search: it finds tuples by one component. */
function successors(v : char) : seqof char;
begin
  successors ← NODES ∩ toseq({w | [u, w] ∈ ARCS, u = v})
end;

function search(v : char) : tree;
begin
  Visited ← Visited ∪ {v};
  search.root ← v;
  forall w ∈ successors(v) do
    if w ∉ Visited then push(search.children, search(w)) fi
  od
end;

/* subtrees is each of the trees and all that lie within them, in preorder. */
function subtrees(trees : seqof tree) : seqof tree;
begin
  forall t ∈ trees do subtrees ← subtrees + ⟨t⟩ + subtrees(t.children) od
end;

/* subtree is the one whose root is v. */
function subtree(v : char) : tree;
var t : tree;
begin
  assert(∃(t ∈ subtrees(Forest))(t.root = v));
  subtree ← t
end;

function nodes(t : tree) : seqof char;
begin
  nodes ← ⟨s.root | s ∈ subtrees(⟨t⟩)⟩
end;

function class(v, w : char) : string;
begin
  if subtree(w) ∈ subtree(v).children then return "tree" fi;
  if v ∈ nodes(subtree(w)) then return "back" fi;
  if w ∈ nodes(subtree(v)) then return "forward" fi;
  return "cross"
end;

procedure draw(t : tree; indent : string);
begin
  writeln(indent, t.root);
  forall child ∈ t.children do draw(child, indent + "  ") od
end;

/* A back arc closes a cycle. The label lets break leave both loops at the first one. */
procedure show_first_cycle;
begin
  scan: forall t ∈ subtrees(Forest) do
    forall w ∈ successors(t.root) do
      if class(t.root, w) = "back" then
        writeln("first cycle: ", ⟨v | v ∈ nodes(subtree(w)), t.root ∈ nodes(subtree(v))⟩);
        break scan
      fi
    od
  od
end;

/* A former over ordered sets keeps their order, as Lorel-2's does. */
procedure show_former;
var sums : seqof integer;
begin
  sums ← ⟨i + j | i ∈ ⟨1, 3, 5⟩, j ∈ ⟨3, 5, 4⟩, j ≥ 4⟩;
  writeln("Lorel-2's former gives ", sums, ", and its sum is ", sum(sums))
end;

begin
  forall v ∈ NODES do
    if v ∉ Visited then push(Forest, search(v)) fi
  od;
  forall t ∈ Forest do draw(t, "") od;
  writeln("preorder: ", ⟨t.root | t ∈ subtrees(Forest)⟩);
  writeln("leaves: ", ⟨t.root | t ∈ subtrees(Forest), t.children = ⟨⟩⟩);
  forall name ∈ ⟨"tree", "back", "forward", "cross"⟩ do
    writeln(name, " arcs: ", {[v, w] ∈ ARCS | class(v, w) = name})
  od;
  show_first_cycle;
  show_former
end.
