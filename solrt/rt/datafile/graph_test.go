package datafile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

var dotCases = []fileCase{
	{"a.dot", "/* a */ STRICT DiGraph \"g\" { // b\n# 1 \"x\"\n rankdir = LR; node [shape=box, w=1; h=.5][x=y] 1:p:n -> -2:s -> 3 }", arcs, "<<[1, -2], [-2, 3]>>"},
	{"a.gv", "graph { 1 -- 2; 3 -- 3 } digraph { 4 -> 5 }", arcs, "<<[1, 2], [2, 1], [3, 3], [4, 5]>>"},
	{"a.dot", "digraph { {1 2 1} -> subgraph { 3 -> 4 } }", arcs, "<<[3, 4], [1, 3], [1, 4], [2, 3], [2, 4]>>"},
	{"a.dot", "digraph { subgraph s { 1 { 2 } } 7; 3, 4 -> subgraph s {} -> {} }", arcs, "<<[3, 1], [3, 2], [4, 1], [4, 2]>>"},
	{"a.dot", "digraph { \"a\\\"\\\r\nb\" + /**/ \"\\l\\\\\" -> <<b>語</b>> -> \"node\" }", links, `<<["a\"b\\l\\", "<b>語</b>"], ["<b>語</b>", "node"]>>`},
	{"a.dot", "digraph { a; b; z; a -> b }", mapOf(text, text), `{["a", "b"]} {"a", "z"} {"b"}`},
	{"a.dot", "digraph { 1 -> b; z; 5 }", mapOf(integer, text), `{[1, "b"]} {1, 5} {"b", "z"}`},
	{"a.dot", `digraph { "\"a\"" -> 1; "\"6\""; 5 }`, mapOf(text, integer), `{["a", 1]} {"6", "a"} {1, 5}`},
	{"a.dot", "digraph { edge [label=x] 1 -> 2 { edge [label=y] 2 -> 3 } 3 -> 4; 4 -> 5 [label=z] }", mapOf(text, integer, integer),
		`{["x", 1, 2], ["x", 3, 4], ["y", 2, 3], ["z", 4, 5]} {1, 2, 3, 4} {2, 3, 4, 5}`},
	{"a.dot", `digraph { 1 -> 2 [label=far, weight="2.5"]; 2 -> 3 [label=7]; 3 -> 4 [w=1 weight=9] }`, weighted, "<<[1, 2, 2.5], [2, 3, 7.0], [3, 4, 1.0]>>"},
	{"a.dot", "strict graph { 1 -- 2 [weight=3]; 2 -- 1 [weight=4]; 1 -- 2 }", weighted, "<<[1, 2, 4.0], [2, 1, 4.0]>>"},
	{"a.dot", "digraph { 1 -> 2 }", seqOf(rt.TupleType("weight,from,to", integer, integer, integer)), "<<[1, 1, 2]>>"},
	{"a.dot", "digraph {\n1 -> 2 }", mapOf(text, integer, integer), `!line 2: this edge has no "label"`},
	{"a.dot", "digraph {\n\n1 -> b }", arcs, `!line 3 (target): expected an integer, found "b"`},
	{"a.dot", "digraph {\nb }", mapOf(integer, integer), `!line 2: expected an integer, found "b"`},
	{"a.dot", "digraph { 1 -- 2 }", arcs, `!line 1: the edges of a digraph are written "->"`},
	{"a.dot", "digraph { 1 -> 2\n", arcs, "!line 1: expected a statement…the end of the file"},
	{"a.dot", "digraph { 2nd -> a }", links, "!line 1…must be in quotes"},
	{"a.dot", "digraph {\n\"a -> b\n}", links, "!line 2: this quote is never closed"},
	{"a.dot", "digraph { }\n/* a\n", links, "!line 2: this comment is never closed"},
	{"a.dot", "digraph { }", integers, "!holds a graph"},
}

var matrixCases = []fileCase{
	{"a.mtx", "%%MatrixMarket matrix coordinate real general\n% note\n\n2 3 2\n1 3 5e-1\n2 1 4\n", weighted, "<<[1, 3, 0.5], [2, 1, 4.0]>>"},
	{"a.txt", "%%MatrixMarket Matrix Coordinate Pattern Symmetric\r\n2 2 2\r\n2 1\r\n2 2\r\n", arcs, "<<[2, 1], [1, 2], [2, 2]>>"},
	{"a.mm", "%%MatrixMarket matrix coordinate integer skew-symmetric\n3 3 2\n2 1 4\n3 1 -5\n", weighted, "<<[2, 1, 4.0], [1, 2, -4.0], [3, 1, -5.0], [1, 3, 5.0]>>"},
	{"a.mtx", "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 3 4\n", seqOf(rt.TupleType("", integer, integer, integer, integer)), "<<[2, 1, 3, 4], [1, 2, 3, -4]>>"},
	{"a.csv", "%%MatrixMarket matrix coordinate integer general\n2 2 1\n1 2 7\n", mapOf(integer, integer, integer), "{[7, 1, 2]} {1} {2}"},
	{"a.facts", "%%MatrixMarket matrix\tb\n", links, `<<["%%MatrixMarket matrix", "b"]>>`},
	{"a.mtx", "%%MatrixMarket matrix coordinate complex general\n2 2 1\n2 1 3 4\n", weighted, "!two fields"},
	{"a.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n", weighted, "!line 3: this edge has no weight"},
	{"a.mtx", "%%MatrixMarket matrix array real general\n1 1\n5\n", arcs, `!line 1: expected coordinate in the banner, found "array"`},
	{"a.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 999999999999\n2 1\n", arcs, "!line 2…but the file has 1"},
	{"a.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n1 1\n", arcs, "!line 4: there are more entries"},
	{"a.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 3\n", arcs, "!line 3, column 2: expected a number from 1 to 2"},
	{"a.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2\n", arcs, "!line 3: the entry has 2 numbers"},
	{"a.mtx", "2 2 1\n1 2\n", arcs, "!line 1: expected a banner"},
}

var dimacsCases = []fileCase{
	{"a.gr", "c roads\np sp 3 2\na 1 2 7\nc more\na 2 3 -9\n", weighted, "<<[1, 2, 7.0], [2, 3, -9.0]>>"},
	{"a.col", "p edge 3 2\nn 1 5\ne 1 2\ne 3 3\n", arcs, "<<[1, 2], [2, 1], [3, 3]>>"},
	{"a.clq", "p col 2 2\ne 1 2\n", arcs, "<<[1, 2], [2, 1]>> warning: both directions"},
	{"a.gr", "p sp 3 2\na 1 2 7\n", arcs, "!line 1…cut short"},
	{"a.gr", "p sp 3 1\na 0 2 7\n", arcs, "!line 2, column 2: expected a number from 1 to 3"},
	{"a.dimacs", "e 1 2\n", arcs, "!line 1: expected a problem line"},
	{"a.dimacs", "p cnf 2 1\n1 -2 0\n", arcs, "!line 2: expected a line that starts with a, e"},
	{"a.col", "p edge 2 1\ne 1 2\n", weighted, "!line 2: this edge has no weight"},
}

var adjacencyCases = []fileCase{
	{"a.adjlist", "#prog.py\n# \n1 2 3 # two\n2\t3\n7\n", mapOf(integer, integer), "{[1, 2], [1, 3], [2, 3]} {1, 2, 7} {2, 3}"},
	{"a.txt adjacency", "Los Angeles\na\tb\tSan Jose\n", mapOf(text, text), `{["a", "San Jose"], ["a", "b"]} {"Los Angeles", "a"} {"San Jose", "b"}`},
	{"a.txt adjacency true", "node neighbours\n1 2\n", arcs, "<<[1, 2]>>"},
	{"a.adjlist", "1 2 x\n", arcs, `!line 1 (target): expected an integer, found "x"`},
	{"a.adjlist", "%1 %2 %3\n", links, "!every line starts with"},
	{"a.adjlist", "1 2\n", weighted, "!only into pairs"},
}

var module = seqOf(rt.TupleType("Path,Imports", text, rt.SetType(text)))

var jsonCases = []fileCase{
	{"a.json", `{"Path": "a", "Imports": ["b"]} {"Path": "b"}{"Path": "c", "Imports": null}`, module, `<<["a", {"b"}], ["b", {}], ["c", {}]>>`},
	{"a.json", `{"Path": "a"}`, module, `<<["a", {}]>>`},
	{"a.json", "{\"Path\": \"a\"}\n{\"Imports\": []}", module, `!line 2…no member "Path"`},
	{"a.json", "[1, 2]\n[3, 4]\n", arcs, "<<[1, 2], [3, 4]>>"},
	{"a.json", "[]", seqOf(rt.SetType(integer)), "<<>>"},
	{"a.json", "[] [1]", seqOf(rt.SetType(integer)), "<<{}, {1}>>"},
	{"a.json", "", arcs, "!found the end of the file"},
	{"a.json", `{"source": "a", "target": "b"}`, mapOf(text, text), `{["source", "a"], ["target", "b"]} {"source", "target"} {"a", "b"}`},
	{"a.json", `{"source": "a", "target": "b"} {"source": "b", "target": "c"}`, mapOf(text, text), `{["a", "b"], ["b", "c"]} {"a", "b"} {"b", "c"}`},
	{"a.json", `{"nodes": ["a"], "links": "b", "c": null}`, mapOf(text, text), `{["links", "b"], ["nodes", "a"]} {"c", "links", "nodes"} {"a", "b"}`},
	{"a.json", `{"links": [{"source": 1, "target": 2, "weight": NaN}]}`, arcs, "<<[1, 2]>>"},
	{"a.json", `{"links": [{"source": 1, "target": 2, "weight": NaN}]}`, weighted, "!expected a real, found NaN"},
	{"a.jsonl", "[1]\n", seqOf(rt.SetType(integer)), "<<{1}>>"},
	{"a.ndjson", "", arcs, "<<>>"},
	{"a.jsonl", "[1, 2]\r\n\r\n[3, x]\r\n", arcs, "!line 3, column 5"},

	{"a.json", `{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "z"}], "links": [{"source": "a", "target": "b"}]}`, mapOf(text, text), `{["a", "b"]} {"a", "z"} {"b"}`},
	{"a.json", `{"edges": [{"weight": 3, "source": 1, "target": 2}, {"source": 2, "target": 2, "value": 5, "label": "x"}], "directed": false}`, weighted,
		"<<[1, 2, 3.0], [2, 2, 5.0], [2, 1, 3.0]>>"},
	{"a.json", `{"directed": false, "nodes": [{"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}`, seqOf(rt.TupleType("", arc, arc)),
		"<<[[0, 0], [0, 1]], [[0, 1], [0, 0]]>>"},
	{"a.json", `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}`, links, `<<["b", "a"]>>`},
	{"a.json", `{"nodes": [{"name": "a"}, {"name": "b"}, {}], "links": [{"source": 1, "target": 0}]}`, mapOf(integer, integer), "{[1, 0]} {1, 2} {0}"},
	{"a.json", `{"directed": true, "links": [{"source": 1, "target": 2, "label": "x"}]}`, mapOf(text, integer, integer), `{["x", 1, 2]} {1} {2}`},
	{"a.json", "{\"links\": [\n{\"source\": 1, \"target\": 2}]}", weighted, `!line 2…no "w" or "weight"`},
	{"a.json", `{"nodes": [{"id": 1}]}`, mapOf(integer, integer), `!no member "links" or "edges"`},
	{"a.json", `{"directed": false, "links": [{"source": 1, "target": "b"}]}`, mapOf(integer, text), "!undirected"},
}

func TestDOT(t *testing.T) { runCases(t, dotCases) }

func TestMatrixMarket(t *testing.T) { runCases(t, matrixCases) }

func TestDIMACS(t *testing.T) { runCases(t, dimacsCases) }

func TestAdjacency(t *testing.T) { runCases(t, adjacencyCases) }

func TestJSONForms(t *testing.T) { runCases(t, jsonCases) }

func TestGraphsBeyondThePreview(t *testing.T) {
	const n = previewSize / 10
	const want = "{[1, 2], [2, 1]} {1, 2} {1, 2}"
	into := mapOf(integer, integer)
	runCases(t, []fileCase{
		{"a.json", `{"links": [` + strings.Repeat(`{"source": 1, "target": 2},`, n) + `[1, 2]], "directed": false}`, into, want},
		{"a.json", strings.Repeat(`{"source": 1, "target": 2} `, n) + "[2, 1]", into, want},
		{"a.json", "[" + strings.Repeat(`[1, 2],      `, n) + "[2, 1]]", into, want},
		{"a.dot", "graph {" + strings.Repeat("\"1\" /**/ -- 2\n", n) + "}", into, want},
	})
}

func TestDOTLimits(t *testing.T) {
	var many strings.Builder
	for i := range 10_001 {
		fmt.Fprint(&many, i, " ")
	}
	runCases(t, []fileCase{
		{"a.dot", "digraph " + strings.Repeat("{", 2*textio.MaxNesting), arcs, "!nested deeper than the limit"},
		{"a.dot", "digraph { {" + many.String() + "} -> {" + many.String() + "} }", arcs, "!more edges than the limit"},
		{"a.dot", "digraph { \"" + strings.Repeat("x", textio.MaxItem+1), links, "!longer than the limit"},
	})
}
