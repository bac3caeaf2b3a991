package randprog

import (
	"fmt"
	"regexp"
	"strings"
)

// A search is kept current only after it has run for a while, and a wrong one shows only if a later change makes an
// element pass. Statements about random variables seldom do both. So the rules for incremental loops work on a graph of
// their own, which a program declares once and fills anew for each loop. They are written in a small grammar.

// graphDeclarations are at the top level. NODE stands for the type of the nodes.
const graphDeclarations = `type node = NODE; nodes = setof node; arc = tupleof [a, b : node];
var N, A, B, Old, New : nodes; E, P, Q, OldP : setof arc; T : setof tupleof [a, b, c : node];
    Log : setof tupleof [key : node; time : integer]; Ws, Ls, Is : setof integer; order : seqof node; Parts : setof nodes;
    Rules : setof tupleof [head : node; body : nodes];
    v, u : node; size, level, best, turn, count, seed : integer;
map f, r : N → N; w : N → Ws; g{Ls} : N → N;
function named(i : integer) : node; begin named ← FORMULA end;
function roll(n : integer) : integer; begin seed ← (seed * 1103 + 12345) mod 65537; roll ← seed div 7 mod n end;
function some : node; begin some ← named(roll(size)) end;
procedure begin_graph(n : integer);
begin
  size ← n; level ← 1; turn ← 0; N ← ∅; A ← ∅; B ← ∅; Old ← ∅; New ← ∅; E ← ∅; P ← ∅; Q ← ∅; T ← ∅; Log ← ∅; Is ← ∅; Parts ← ∅; Rules ← ∅;
  for i ← 0 to n - 1 do
    defmap w(named(i)) = roll(9); Is ← Is ∪ {roll(3 * n) * STRIDE}; Log ← Log ∪ {[named(roll(3)), roll(4 * n)], [some, roll(9)]};
    if roll(4) > 0 then addmap f(named(i)) = some; E ← E ∪ {[named(i), some]} fi;
    if roll(3) > 0 then addmap f(named((i + 1) mod n)) = named(i); E ← E ∪ {[named(i), named((i + 1) mod n)]} fi;
    if roll(2) = 0 then addmap g{roll(2)}(some) = some; Q ← Q ∪ {[some, some]} fi;
    if roll(4) = 0 then P ← P ∪ {[some, some]}; T ← T ∪ {[some, some, some]}; addmap r(some) = some fi;
    Rules ← Rules ∪ {[some, {named(roll(i + 1)), named(roll(3))}]};
    if roll(8) = 0 then A ← A ∪ {some} fi;
    if roll(2) = 0 then B ← B ∪ {some}; Parts ← Parts ∪ {{some, some}} fi
  od;
  v ← some; u ← some; A ← A ∪ {u}; order ← ⟨u, v⟩
end;
function reaches(x : node; S : nodes) : boolean; begin reaches ← f*(x) ∩ S ≠ ∅ end;
function degree(x : node) : integer; begin forall y ∈ f*(x) do if y ∉ A then degree ← degree + 1 fi od end;
function hits(x : node; S : nodes) : boolean; begin forall y ∈ f*⁻¹(x) do if y ∈ S then return true fi od end;
function near(x : node; d : integer) : boolean; begin near ← (x ∈ A) or ((d > 0) and ∃(y ∈ f*(x))(near(y, d - 1))) end;
function other(x : node) : boolean; var y : node; begin y ← min(f*(x) ∪ {x}); x ← y; while false do od; other ← x ∈ A end;
function ready : boolean; begin ready ← ∃(v ∈ B)(f*(v) ⊂ A) end;
procedure put(var S : nodes; x : node); begin S ← S ∪ {x} end;
procedure drop(var S : nodes; x : node); begin S ← S - {x} end;
procedure link(var S : setof arc; x, y : node); begin S ← S ∪ {[x, y]} end;
procedure connect(x, y : node); begin if y ∉ r*(x) then addmap r(x) = y; write(y) fi end;
procedure visit(x : node); begin if x ∈ A then return fi; A ← A ∪ f*(x) ∪ {x}; write(x) end;
procedure spread(var S, D : nodes; depth : integer);
var z : node;
begin
  for i ← 1 to 20 do
    if ∃(z ∈ N - D)(f*⁻¹(z) ∩ S ≠ ∅) then write(z); D ← D ∪ {z} fi;
    if (i mod 8 = 0) and (depth > 0) then spread(D, S, depth - 1) fi;
    if i = 12 then S ← S - {some} fi
  od
end;
function closed(S : nodes; depth : integer) : nodes;
var Before : nodes;
begin
  closed ← S;
  repeat
    Before ← closed;
    closed ← closed ∪ {y | x ∈ closed, y ∈ f*(x), y ∈ B};
    if depth > 0 then closed ← closed ∪ closed({some}, depth - 1); depth ← 0 fi
  until closed = Before
end;`

var nonterminal = regexp.MustCompile(`‹(\w+)›`)

// graphStatement is a statement about the graph.
func (g *generator) graphStatement() string {
	if g.graph == "" {
		node, formula := typ("I"), pick(g, "i", "i", "i", "i + 100", "i * 3", "i - 9", "i * 1000003", "i * 4294967296")
		if g.chance(40) {
			node = pick[typ](g, "T", "T", "T", "[I,I]", "[T,I]", "C", "{I}", "[I,<I>]", "R")
			formula = map[typ]string{
				"T": `"n" + str(i * 37 mod 101)`, "[I,I]": "[i mod 7, i div 7]", "[T,I]": `["n" + str(i mod 5), i]`, "C": "chr(60 + i)",
				"{I}": "{i mod 5, 9 + i}", "[I,<I>]": "[i mod 2, ⟨i⟩]", "R": "i / 4 - 2",
			}[node]
		}
		g.graph = strings.NewReplacer("NODE", node.source(), "FORMULA", formula, "STRIDE", pick(g, "1", "1", "1000003")).Replace(graphDeclarations)
		g.graphIsOrdered = !node.is("{")
	}
	return fmt.Sprintf("seed ← %d;\n%s", g.IntN(9999), g.derive("‹statement›"))
}

func (g *generator) derive(text string) string {
	return nonterminal.ReplaceAllStringFunc(text, func(match string) string {
		name := nonterminal.FindStringSubmatch(match)[1]
		if !g.graphIsOrdered && graphGrammar[name+"OfSets"] != nil {
			name += "OfSets"
		}
		return g.derive(pick(g, graphGrammar[name]...))
	})
}
