package datafile

import (
	"bytes"
	"compress/gzip"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/sol/sol/solrt/rt"
)

var headerCases = []fileCase{
	// A row with the columns' names.
	{"a.txt", "p q\ntarget source\na b\n", links, `<<["p", "q"], ["target", "source"], ["a", "b"]>> warning: line 2…taken as data`},
	{"a.txt", "p q\nr s\nsource target\n", links, `<<["p", "q"], ["r", "s"], ["source", "target"]>> warning: line 3`},
	{"a.txt", "My graph\nsource target\na b\n", links, `<<["a", "b"]>> warning: line 1…title`},
	{"a.txt", "source target\na b\n", links, `<<["a", "b"]>> warning: line 1…would fit as data`},
	{"a.txt true", "source target\na b\n", links, `<<["a", "b"]>>`},
	{"a.txt false", "source target\n", links, `<<["source", "target"]>>`},
	{"a.csv true", "noun\nx\nValue\ny\n", words, `<<"x", "Value", "y">> warning: line 3`},
	{"a.csv", "p,q\na,b\nsource,target\n", links, `<<["a", "b"], ["source", "target"]>> warning: line 3…Also line 1…header`},
	{"a.csv", "p 1,q\na,b\nsource,target\n", links, `<<["p 1", "q"], ["a", "b"], ["source", "target"]>> warning: line 3`},
	{"a.csv", "Report,,\nMay 2020,,\ntarget,source,note\nb,a,\n", links, `<<["a", "b"]>>`},
	{"a.csv", "Report\nMade,today\nsource,target\na,b\n", links, `<<["a", "b"]>> warning: line 2…title`},
	{"a.csv", "Report\n\"\"\nvalue\na\n", words, `<<"a">> warning: line 1…title`},
	{"a.csv", "# made today\n# by us\nvalue\na\n", words, `<<"a">> warning: line 1…title`},
	{"a.csv", "1,2\n3,4\nsource,target\n5,6\n", arcs, "!line 3…line 3 is not taken for the header"},

	// A first row without them.
	{"a.csv", "Ann,\nBob,3\n", people, "!line 1, column 2 (age): expected an integer, found an empty cell…load(path, x, true)"},
	{"a.csv", "Ann Lee,NA\nBob,3\n", people, `!line 1, column 2 (age): expected an integer, found "NA"`},
	{"a.csv", "Ann,NA\r\nBob,3\r\n", people, `!line 1…found "NA"`},
	{"a.csv", "Ann,NA\nBob,3.0\n", people, `!line 1…found "NA"`},
	{"a.csv", "Ann,NA\nBob,3\n", people, `<<["Bob", 3]>> warning: line 1…missing value`},
	{"a.txt", "Ann null\nBob 3\n", people, `!line 1…found "null"`},
	{"a.txt", "Ann\nBob 3\n", people, "!line 1…only the one cell"},
	{"a.csv", "Staff list\nBob,3\n", people, `<<["Bob", 3]>> warning: line 1…title`},
	{"a.csv true", "Ann,\nBob,3\n", people, `<<["Bob", 3]>>`},
	{"a.csv", "0x10,-0XfF\n1,2\n", arcs, "<<[16, -255], [1, 2]>>"},
	{"a.csv", "0xffffffffffffffff\n1\n", integers, "!line 1…out of range"},
	{"a.csv", "from,to\na,b\n", links, `<<["a", "b"]>> warning: line 1…load(path, x, false)`},
	{"a.csv", "from,to\na,\"b\"\n", links, "!line 1: cannot tell"},
	{"a.csv", "a,b\nb,c\n", links, "!line 1: cannot tell"},
	{"a.csv", "age,who\n3,4\n", people, `<<["3", 4]>> warning: the header has age here`},
	{"a.tsv facts true", "target\tsource\n\"b\t'-a\n", links, `<<["'-a", "\"b"]>>`},
	{"a.facts true", "target\tsource\nb\ta\n", links, `<<["b", "a"]>>`},

	// Comments.
	{"a.tsv", "# Arcs, \"all\n# From\tTo\n1\t2\n", arcs, "<<[1, 2]>>"},
	{"a.tsv", strings.Repeat("# note\n", 50) + "target\tsource\nb\ta\n", links, `<<["a", "b"]>>`},
	{"a.tsv", "# note\nfrom\tto\n1\t2\n", arcs, "<<[1, 2]>>"},
	{"a.tsv", "# note\n#target\tsource\nb\ta\n", links, `<<["a", "b"]>>`},
	{"a.tsv true", "# of arcs\tsize\n1\t2\n", arcs, "<<[1, 2]>>"},
	{"a.tsv false", "# From\tTo\na\tb\n", links, `<<["a", "b"]>> warning: line 1…comment`},
	{"a.tsv false", "#a\tb\nc\td\n", links, `<<["#a", "b"], ["c", "d"]>>`},
	{"a.tsv false", "# a\n# b\n", words, `<<"# a", "# b">>`},
	{"a.txt", "%1 %2\n%2 %3\n", links, `!line 1: every line starts with # or %…"edges"`},
	{"a.txt edges", "%1 %2\n%2 %3\n", links, `<<["%1", "%2"], ["%2", "%3"]>> warning: line 1…taken as data`},
	{"a.txt", "a b\n#x y\n", links, `<<["a", "b"]>> warning: line 2…skipped as a comment`},
	{"a.txt", "# Nodes: 0\n#From To\n", links, "<<>> warning: line 2"},
	{"a.txt", "# Nodes: 0\n% none\n", links, "<<>>"},

	// An index, or row names.
	{"a.csv", ",from,to\n0,10,20\n5,20,30\n", arcs, "<<[10, 20], [20, 30]>>"},
	{"a.csv", ",Unnamed: 0,from,to\n0,0,a,b\n", links, `<<["a", "b"]>>`},
	{"a.csv", ",0,1\n0,5,6\n", arcs, "<<[5, 6]>>"},
	{"a.csv", ",0\n0,a\n1,b\n", words, `<<"a", "b">>`},
	{"a.csv", "\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n", links, `<<["a", "b"]>>`},
	{"a.csv", ",from,to\nx,1,2\n", arcs, "<<[1, 2]>>"},
	{"a.csv true", ",from,to\nx,a,b\n", links, `<<["a", "b"]>> warning: skipped as an index`},
	{"a.csv", ",years,height\nAda,36,170\n", people, `<<["Ada", 36]>>`},
	{"a.csv", ",age,height\n7,36,170\n", people, `<<["7", 36]>>`},
	{"a.csv", ",5,6\nBob,1,2\n", people, `<<["", 5], ["Bob", 1]>>`},
	{"a.tsv", "\"from\"\t\"to\"\n\"4\"\t\"a\"\t\"b\"\n", links, `<<["a", "b"]>>`},
	{"a.tsv", "target\tsource\n1\t20\t10\n2\t30\t20\n", arcs, "<<[10, 20], [20, 30]>> warning: row numbers"},
	{"a.txt", "\"from\" \"to\"\n\"1\" \"New York\" \"b\"\n", links, `<<["New York", "b"]>>`},
	{"a.txt", "\"who\" \"years\"\n\"Ada\" 36\n", people, `<<["Ada", 36]>>`},
	{"a.txt", "\"a\" \"b\"\n\"c\" \"d\"\n", links, `<<["\"a\"", "\"b\""], ["\"c\"", "\"d\""]>> warning: quotes`},
	{"a.csv", "from,to\n1,10,20\n2,20,30\n", arcs, "!line 2: the rows have one cell more than the header"},
	{"a.txt", "from to\n1 2 5\n2 3 7\n", arcs, "<<[1, 2], [2, 3]>> warning: may be row numbers"},
	{"a.txt", "from to\n4 5 1\n7 8 1\n", arcs, "<<[4, 5], [7, 8]>>"},
}

var cellCases = []fileCase{
	// Names with blanks.
	{"a.txt", "a\tb\nNew York\tSan Jose\t7\n", links, `<<["a", "b"], ["New York", "San Jose"]>> warning: differ in length`},
	{"a.edges", "# x y\nNew York\t5\n", people, `<<["New York", 5]>>`},
	{"a.txt", "a b\nc\td\ne \t f\n", links, `<<["a", "b"], ["c", "d"], ["e", "f"]>>`},
	{"a.txt", "a b\t0.5\nc d\t2\n", links, `<<["a", "b"], ["c", "d"]>>`},
	{"a.txt", "a\tb # why\nc d\t# so\n", links, `<<["a", "b"], ["c", "d"]>>`},
	{"a.txt", "Los Angeles\nNew York\tBoston\n", links, "!line 1…read as separated by tabs"},
	{"a.txt", "New York\nBoston\n", words, `<<"New", "Boston">> warning: line 1…"facts"`},

	// Rows of unequal length.
	{"a.txt", "1 2\n2 3 4 5\n", arcs, `!line 2: the rows differ in length…"adjacency"…"edges"`},
	{"a.txt edges", "1 2\n2 3 4 5\n", arcs, "<<[1, 2], [2, 3]>>"},
	{"a.txt", "1 2 3\n2 3\n", arcs, "<<[1, 2], [2, 3]>> warning: line 1…differ in length"},
	{"a.txt", "1 2 0.5 x\n2 3\n", arcs, "<<[1, 2], [2, 3]>>"},
	{"a.txt", "1 2 3 4\n2 3 4 5\n", arcs, "<<[1, 2], [2, 3]>>"},
	{"a.txt", "1 2\n5\n", arcs, `!line 2…"adjacency"`},
	{"a.csv", "1,2,3,4\n2,3\n", arcs, `!line 1: the rows differ in length…"csv"`},
	{"a.csv csv", "1,2,3,4\n2,3\n", arcs, "<<[1, 2], [2, 3]>> warning: differ in length"},
	{"a.csv", "p,q,r,s\n1,2,3,4\n2,3\n", arcs, "<<[1, 2], [2, 3]>>"},

	// networkx's attributes.
	{"a.edgelist", "a b {}\nb c {'weight': 4, 'kind': 'x y'}\n", links, `<<["a", "b"], ["b", "c"]>>`},
	{"a.el", "1 2 {'kind': 'x, y}', 'weight': 4}\n2 3 {'weight': np.float64(0.5)}\n", weighted, "<<[1, 2, 4.0], [2, 3, 0.5]>>"},
	{"a.csv", "1,2,{'at': (1, 2), 'w': 3, 'weight': 4}\n", weighted, "<<[1, 2, 3.0]>>"},
	{"a.el", "1 2 {'label': \"it's\\n\"}\n", mapOf(text, integer, integer), `{["it's\n", 1, 2]} {1} {2}`},
	{"a.el", "1 2 {'weight': 4}\n2 3 {}\n", weighted, `!line 2, column 3: this edge has no "w" or "weight"`},
	{"a.txt", "a b {}\n", seqOf(rt.TupleType("", text, text, text)), `<<["a", "b", "{}"]>>`},

	// A blank after each separator.
	{"a.csv", "source, target\na, b c\n\"d,e\",  \" f\"\n", links, `<<["a", "b c"], ["d,e", " f"]>>`},
	{"a.csv false", "a; b\nc; d\n", links, `<<["a", "b"], ["c", "d"]>>`},
	{"a.csv false", "a, b\nc,d\n", links, `<<["a", " b"], ["c", "d"]>>`},
	{"a.csv", "source,target\na, b\n", links, `<<["a", " b"]>>`},
	{"a.facts", "a\t b\n", links, `<<["a", " b"]>>`},

	// One column.
	{"a.csv false", "f(a,b)\nMap<K,V>\ng(\"x\",[1,2])\n", words, `<<"f(a,b)", "Map<K,V>", "g(\"x\",[1,2])">>`},
	{"a.csv false", "f(a,b),1\n:(,2\n", words, `<<"f(a,b)", ":(">>`},
	{"a.csv true", "open,close\n(,)\n", words, `<<"(">>`},
	{"a.csv false", "f(a,b)\tg(c,d)\n", links, `<<["f(a,b)", "g(c,d)"]>>`},
	{"a.csv", "{1,2}\n{3,4}\n", seqOf(rt.SetType(integer)), "<<{1, 2}, {3, 4}>>"},
	{"a.csv", "1,000\n2,500,000\n", integers, "!line 1…thousands"},
	{"a.csv", "count\n1,000\n2,500\n", integers, "!line 2…thousands"},
	{"a.csv", "value\n1,000\n20\n", seqOf(real), "!line 2…thousands"},
	{"a.csv csv", "1,200\n2,300\n", integers, "<<1, 2>> warning: thousands"},
	{"a.csv", "1,200\n2,30\n", integers, "<<1, 2>>"},
	{"a.csv", "id,size\n1,200\n2,300\n", integers, "<<1, 2>>"},

	// Apostrophes.
	{"a.tsv false", "e\t'-'\ne\t'=x\n", links, `<<["e", "'-'"], ["e", "'=x"]>>`},
	{"a.tsv", "source\ttarget\ne\t'-'\n", links, `<<["e", "-'"]>> warning: line 2, column 2…apostrophe`},
	{"a.tsv", "source\ttarget\ne\t'-x\ne\t+\n", links, `<<["e", "'-x"], ["e", "+"]>>`},
	{"a.csv", "source;target\r\n'=1;'-'\r\n", links, `<<["=1", "'-'"]>>`},
	{"a.csv", "n,value\n-1,'-x\n", words, `<<"-x">>`},
	{"a.csv", "value\n'＋\n\"'\nx\"\n'-\n", words, `<<"'＋", "'\nx", "-">>`},
	{"a.csv", "\"value\"\r\n'＋\r\n", words, `<<"＋">>`},
	{"a.csv", "\"value\"\n\"'＋\"\n", words, `<<"'＋">>`},

	// Quotes in a tab-separated file.
	{"a.tsv false", "\"Blue\" again\t\"a\"\"b\"\n", links, `<<["\"Blue\" again", "a\"b"]>>`},
	{"a.tsv", "source\ttarget\na\t\"b\nc\td\"\n", links, `<<["a", "b\nc\td"]>> warning: line 2…quote…line 3…"facts"`},
	{"a.tsv false", "a\t\"b\nc\td\"\n", links, `!line 1…quote…"facts"…"tsv"`},
	{"a.tsv tsv false", "a\t\"b\nc\td\"\n", links, `<<["a", "b\nc\td"]>> warning: quote`},
	{"a.tsv", "value\n\"a\nb\"\n", words, `<<"a\nb">>`},
	{"a.tsv", "value\n\"a\nb\nc\"\n", words, `<<"a\nb\nc">> warning: quote`},
	{"a.tsv false", "\"a\nb\"\n", words, `<<"a\nb">> warning: quote`},
	{"a.tsv false", "a\t\"b\nc\"\n", links, `<<["a", "b\nc"]>>`},
	{"a.tsv false", "a\t\"b\nc\td\n", links, `!line 1, column 2…never closed…"facts"`},

	// Soufflé's records.
	{"a.facts", "1\t[f(a, b), [x y, 0x10]]\n2\t[\"a, b\", [, 1]]\n", seqOf(rt.TupleType("", integer, rt.TupleType("", text, person))),
		`<<[1, ["f(a, b)", ["x y", 16]]], [2, ["a, b", ["", 1]]]>>`},
	{"a.facts", "1\t[a, 1, 2]\n", seqOf(rt.TupleType("", integer, person)), "!line 1, column 2"},

	{"a.dat nonsense", "", arcs, `!load has no format "nonsense"; its formats are csv, tsv, facts, edges, adjacency, json, jsonl, dot, mtx, dimacs`},
	{"a.json csv", "1,2\n", arcs, "<<[1, 2]>>"},
}

func TestHeaders(t *testing.T) { runCases(t, headerCases) }

func TestCells(t *testing.T) { runCases(t, cellCases) }

// What decides may come long after the first rows.
func TestLateEvidence(t *testing.T) {
	const n = 300_000
	for _, c := range []struct{ call, first, row, last, want string }{
		{"a.csv", "source,target\na,'-x\n", "a,b\n", "a,-y\n", `{ [ "a", "'-x" ], [ "a", "-y" ], [ "a", "b" ] }`},
		{"a.csv", "from,to\n", "a,b\n", "a,b,c\n", "!line 1: cannot tell"},
		{"a.txt", "", "a\tb\n", "c d\te\n", `{ [ "a", "b" ], [ "c d", "e" ] }`},
		{"a.txt", "", "a b\n", "a b c d\n", "!line 300001: the rows differ"},
	} {
		path := create(t, filepath.Join(t.TempDir(), c.call), c.first+strings.Repeat(c.row, n)+c.last)
		if got := outcome(func(m *rt.Machine) string { return Load(m, path, rt.SetType(link), Guess, 0).String() }); !agrees(got, c.want) {
			t.Errorf("%s ending in %q: got %s, want %s", c.call, c.last, got, c.want)
		}
	}
	runCases(t, []fileCase{{"a.csv false", strings.Repeat("a\n", 50) + "b,c\n", words, "<<" + strings.Repeat(`"a", `, 50) + `"b,c">>`}})
}

// The strings of a map outlive the rows and the batches that they came in.
func TestLoadManyStrings(t *testing.T) {
	var content strings.Builder
	var want rt.Set
	content.WriteString("target,source\n")
	for i := range 5000 {
		x, y := strings.Repeat("x", i%70), strconv.Itoa(i%700)
		content.WriteString(y + "," + x + "\n")
		want.Add(rt.Tuple(rt.String(x), rt.String(y)))
	}
	path := create(t, filepath.Join(t.TempDir(), "a.csv"), content.String())
	got := outcome(func(m *rt.Machine) string {
		var f rt.Map
		LoadMap(m, path, func() *rt.Map { return &f }, link, Guess, 0)
		return f.Forward().Pairs().Value().String()
	})
	if got != want.Value().String() {
		t.Errorf("got %.300s", got)
	}
}

func zipped(t *testing.T, text string) string {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestGzip(t *testing.T) {
	one, two, padding := zipped(t, "1\n"), zipped(t, "2\n"), strings.Repeat("\x00", 5000)
	runCases(t, []fileCase{
		{"a.txt.gz", one + padding, integers, "<<1>>"},
		{"a.txt.gz", one + two + "\x00" + one, integers, "<<1, 2, 1>>"},
		{"a.txt.gz", one + padding + "more than a header", integers, "!damaged"},
		{"a.txt.gz", one + two[:5], integers, "!damaged"},
		{"a.dat edges", one, integers, "<<1>>"},
	})
}

func TestStandardStreams(t *testing.T) {
	for _, c := range []struct {
		input string
		lines int // to read first
		want  string
	}{
		{"\"a\r\nb\",1\n", 0, "first_name,age\n\"a\r\nb\",1\ntrue"},
		{zipped(t, "Ada,36\n"), 0, "first_name,age\nAda,36\ntrue"},
		{"title\nAda,36\n" + strings.Repeat("Ada,36\n", 20_000), 1, "first_name,age\nAda,36\ntrue"},
		{"Ada,36\nBob,x\n", 0, "!standard input, line 2, column 2"},
	} {
		var stdout strings.Builder
		got := outcome(func(m *rt.Machine) string {
			m.SetStreams(strings.NewReader(c.input), &stdout, nil)
			for range c.lines {
				m.Stdin().ReadLine(0)
			}
			SaveAs(m, "-", LoadAs(m, "-", rt.SetType(person), "csv", Guess, 0), rt.SetType(person), "csv", 0)
			m.Stdout().Write(rt.Bool(m.Stdin().EOF(0)), 0)
			m.Flush(0)
			return stdout.String()
		})
		if !agrees(got, c.want) {
			t.Errorf("%.40q: got %q, want %q", c.input, got, c.want)
		}
	}
	if got := outcome(func(m *rt.Machine) string { return Load(m, "-", rt.SetType(arc), Guess, 0).String() }); !agrees(got, "!name the format") {
		t.Error(got)
	}
}
