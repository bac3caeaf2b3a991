package datafile

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

var (
	boolean, integer, real = rt.Basic(rt.KindBoolean), rt.Basic(rt.KindInteger), rt.Basic(rt.KindReal)
	char, text, anything   = rt.Basic(rt.KindChar), rt.Basic(rt.KindString), rt.Basic(rt.KindAny)

	person = rt.TupleType("first_name,age", text, integer)
	arc    = rt.TupleType("source,target", integer, integer)
	link   = rt.TupleType("source,target", text, text)
	point  = rt.TupleType("x,y", real, real)
)

// outcome returns what f does, or "!" and how it fails.
func outcome(f func(m *rt.Machine) string) (result string) {
	var m rt.Machine
	m.SetStreams(nil, nil, io.Discard)
	if failure := m.Do(context.Background(), func() { result = f(&m) }); failure != nil {
		return "!" + failure.Message()
	}
	return result
}

func create(t testing.TB, path, content string) string {
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// agrees compares an outcome with a result, or with "!" and the pieces of a message separated by "…".
func agrees(got, want string) bool {
	if !strings.HasPrefix(want, "!") {
		return got == want
	}
	return regexp.MustCompile("(?s)^!.*" + strings.ReplaceAll(regexp.QuoteMeta(want[1:]), "…", ".*")).MatchString(got)
}

const ada = `{ [ "Ada", 36 ] }`

var loadCases = []struct {
	name, content string
	elem          *rt.Type
	header        Header
	want          string
}{
	{"a.csv", "first_name,age\nAda,36\n", person, Guess, ada},
	{"a.CSV", "\uFEFFStaff, 2020\r\n\r\n;;\r\nNote; AGE ;First Name\r\nx; 36 ;Ada\r;;\n", person, Guess, ada},
	{"a.csv", "\"A title\" with quotes\nfirst_name,age\nAda,36\n", person, Guess, ada},
	{"a.csv", "sep=|\nAda|3.6E+1", person, Guess, ada},
	{"a.csv", "who\thow old\n \"Ada\" \t+36,0\textra", person, Guess, ada},
	{"a.tsv", "\xff\xfeA\x00d\x00a\x00\t\x003\x006\x00", person, Guess, ada},
	{"a.csv", "Bob,1\nAda,36\n", person, HeaderIf(true), ada},
	{"a.csv", "first_name,age\nAda,36\n", person, HeaderIf(false), `!a.csv, line 1, column 2 (age): expected an integer, found "age"`},
	{"a.csv", "\"a\r\n\"\"b\",1\r\n", person, Guess, `{ [ "a\n\"b", 1 ] }`},
	{"a.csv", "\"a\r\nb\",1\n", person, Guess, `{ [ "a\r\nb", 1 ] }`},
	{"a.csv", "x,1\n\"a\nb\",c\n", person, Guess, `!line 3, column 2 (age): expected an integer, found "c"`},
	{"a.csv", "x,1\ny,\n", person, Guess, "!line 2, column 2 (age): expected an integer, found an empty cell"},
	{"a.csv", "x,1\n\"y,2\n", person, Guess, "!line 2, column 1: the quote that opens this cell is never closed"},
	{"a.csv", "x,1\n\"y\"z,2\n", person, Guess, "!line 2, column 1: text follows the closing quote"},
	{"a.csv", "x,1\r\ny,2\r\ncaf\xe9,3\r\n", person, Guess, "!line 3: …legacy code page…save it as UTF-8"},
	{"a.csv", "x,1\ny,2\nz;3\n", person, Guess, "!line 3, column 2…separated by semicolons"},
	{"a.csv", "x,\"1,000\"\n", person, Guess, "!line 1…thousands separators"},
	{"a.csv", "x;1.000\n", person, Guess, "!thousands separators"},
	{"a.csv", "x;1,000\n", person, Guess, "!thousands separators"},
	{"a.tsv", "x\t1.041\n", person, Guess, "!not a whole number, or…thousands separators"},
	{"a.csv", "first_name,score\nx,1.5\n", person, Guess, "!line 2…the header lacks age"},
	{"a.csv", "first_name,age\nAda,1,200\n", person, Guess, "!line 2, column 3: the row has 3 cells and the header 2"},
	{"a.csv", "first_name,age\nAda,36,, \n", person, Guess, ada},
	{"a.csv", "age,first nam\n3,4\n", person, Guess, "!line 1, column 1: the header has age here and not in column 2…lacks first_name"},
	{"a.csv", "age,firstnam\nAda,36\n", person, HeaderIf(true), ada},
	{"a.csv", "<html>Not found</html>\n", arc, Guess, "!line 1, column 2…only the one cell"},
	{"a.csv", "from,to\n", arc, Guess, "{ }"},
	{"a.tsv", "value\n1,500\n900.5\n", real, Guess, `!line 3…both decimal points and commas, so "1,500" on line 2…thousands`},
	{"a.csv", "x;y\n2,5;1\n1.234;1\n", point, Guess, `!line 3…"1.234" on line 3`},
	{"a.csv", "x;y\n2,500;1.250\n", point, Guess, "{ [ 2.5, 1.25 ] }"},
	{"a.csv", "x,1.5\n", person, Guess, "!not a whole number"},
	{"a.csv", "PK\x03\x04\x14\x00\x08\x08\xe9", person, Guess, "!workbook"},
	{"a.csv", "", link, Guess, "{ }"},
	{"a.csv", "from node,to node\na,b\n", link, Guess, "!line 1: …load(path, x, true)"},
	{"a.csv", "Hopper, G;a\nKay, A;b\n", link, HeaderIf(false), `{ [ "Hopper, G", "a" ], [ "Kay, A", "b" ] }`},
	{"a.csv", "target,source\n'=1,''-x\n'a,\"\"\n", link, Guess, `{ [ "", "'a" ], [ "'-x", "=1" ] }`},
	{"a.csv", "1,5;2,25\n-,5e;1\n", point, Guess, "!line 2, column 1 (x)"},
	{"a.csv", "1,5;2,25\n.5;−１\n", point, Guess, "{ [ 0.5, -1.0 ], [ 1.5, 2.25 ] }"},
	{"a.csv", "value\n1,5\n2,5\n", real, Guess, "{ 1.5, 2.5 }"},
	{"a.csv", "value\n1,000\n2\n", integer, Guess, "!line 2…thousands separators"},
	{"a.csv", "value\n1\n,,\n2,\n", integer, Guess, "{ 1, 2 }"},
	{"a.csv", "9007199254740993.0\n-9223372036854775808\n1200e-2\n0e999999999999\n", integer, Guess, "{ -9223372036854775808, 0, 12, 9007199254740993 }"},
	{"a.csv", "1\n9223372036854775808\n", integer, Guess, "!out of range"},
	{"a.csv", "1\nNaN\n", real, Guess, `!expected a real, found "NaN"`},
	{"a.csv", "ok?\nTRUE\n False\n", boolean, Guess, "{ false, true }"},
	{"a.csv", "value\n1\n1.0\nx y\n\"{1, 2}\"\n{x}\n'c'\n", anything, Guess, `{ 1, 1.0, 'c', "x y", "{x}", { 1, 2 } }`},
	{"a.tsv", "sets\n{1~3}\n∅\n", rt.SetType(integer), Guess, "{ { }, { 1, 2, 3 } }"},
	{"a.edges", "# from to\n% note\n 1  2 0.5\n\n2\t3\t\n", arc, Guess, "{ [ 1, 2 ], [ 2, 3 ] }"},
	{"a.txt", "1,2\n", arc, Guess, "!line 1, column 1…separated by commas"},
	{"a.txt", "from to\n\"a b\"\n", link, Guess, `{ [ "\"a", "b\"" ], [ "from", "to" ] }`},
	{"a.facts", "source\ttarget\n\"a\t'=b c\n", link, Guess, `{ [ "\"a", "'=b c" ], [ "source", "target" ] }`},
	{"a.facts", "source\ttarget\n1\t2\n", arc, Guess, "!line 1…has no header"},
	{"a.json", `[{"AGE": 36.0, "x": [null, {}], "firstName": "\u0041da"}, ["Ada", 36]]`, person, Guess, ada},
	{"a.json", `[1, 1.0, "\ud83d\ude00", true, {"sol": "'c'"}, [2]]`, anything, Guess, `{ true, 1, 1.0, 'c', "😀", << 2 >> }`},
	{"a.json", "[\r\n {\"first_name\": \"語\"}]", person, Guess, `!line 2, column 20: …no member "age"`},
	{"a.json", `[{"age": 1, "age": 2}]`, person, Guess, `!"age" twice`},
	{"a.json", `[["Ada", null]]`, person, Guess, "!line 1, column 10: expected an integer, found null"},
	{"a.json", `["1"]`, integer, Guess, `!expected an integer, found the string "1"`},
	{"a.json", "{\"x\": 1, \"y\": 2}\n{\"x\": 3, \"y\": 4}\n", point, Guess, "{ [ 1.0, 2.0 ], [ 3.0, 4.0 ] }"},
	{"a.json", `[1,]`, integer, Guess, "!no comma before"},
	{"a.json", `[01]`, integer, Guess, "!found 01"},
	{"a.json", "[1]\n[2]", integer, Guess, "!line 2, column 1: expected the end of the file"},
	{"a.json", `["\ud83d"]`, text, Guess, "!half of a surrogate pair"},
	{"a.json", strings.Repeat("[", 20_000), anything, Guess, "!column 10001: …limit of 10000"},
	{"a.csv.gz", "1\n", integer, Guess, "!not compressed with gzip"},
	{"a.csv.gz", "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x33", integer, Guess, "!damaged or cut short"},
	{"a.dot", "", arc, Guess, `!line 1: expected "graph" or "digraph", found the end of the file`},
	{"a.xlsx", "", arc, Guess, "!must end in .csv"},
}

func TestLoad(t *testing.T) {
	folder := t.TempDir()
	for _, c := range loadCases {
		path := create(t, filepath.Join(folder, c.name), c.content)
		got := outcome(func(m *rt.Machine) string { return Load(m, path, rt.SetType(c.elem), c.header, 0).String() })
		if !agrees(got, c.want) {
			t.Errorf("%s %.60q:\n got %s\nwant %s", c.name, c.content, got, c.want)
		}
	}
}

// The end of the window falls on each byte of a row in turn.
func TestLoadAcrossWindows(t *testing.T) {
	const row, pair = "\"語\"\"\r\n\" ,12\r\n", `["\u8a9e\"\n", 12],` + "\r\n"
	folder := t.TempDir()
	for shift := range len(pair) {
		rows := windowSize/len(row) + 2
		blanks := strings.Repeat(" ", shift)
		for name, content := range map[string]string{"a.csv": blanks + strings.Repeat(row, rows), "a.json": blanks + "[" + strings.Repeat(pair, rows-1) + pair[:len(pair)-3] + "]"} {
			path := create(t, filepath.Join(folder, name), content)
			got := outcome(func(m *rt.Machine) string {
				all := Load(m, path, rt.SeqType(person), Guess, 0).Seq()
				return rt.Tuple(rt.Int(all.Len()-int64(rows)), all.ToSet().Value()).String()
			})
			if want := `[ 0, { [ "語\"\n", 12 ] } ]`; got != want {
				t.Errorf("%s shifted by %d: got %s, want %s", name, shift, got, want)
			}
		}
	}
}

func TestLoadRefusesAHugeRow(t *testing.T) {
	path := create(t, filepath.Join(t.TempDir(), "a.tsv"), "1\n\""+strings.Repeat("x", textio.MaxItem+3*windowSize))
	got := outcome(func(m *rt.Machine) string { return Load(m, path, rt.SetType(integer), Guess, 0).Brief() })
	if !agrees(got, "!line 2, column 1: the row is longer than the limit") {
		t.Error(got)
	}
}

func TestLoadMap(t *testing.T) {
	folder := t.TempDir()
	for _, c := range []struct {
		name, content string
		target        *rt.Type
		want          string // the inverse, the domain and the range
	}{
		{"a.csv", "target,source\n2,1\n3,1\n", integer, "[ { [ 2, 1 ], [ 3, 1 ] }, { 1, 9 }, { 2, 3, 9 } ]"},
		{"a.json", `[[1, 2], {"source": 1, "target": 3}]`, integer, "[ { [ 2, 1 ], [ 3, 1 ] }, { 1, 9 }, { 2, 3, 9 } ]"},
		{"a.json", `{"1": [2, 3], "4": 2, "5": []}`, integer, "[ { [ 2, 1 ], [ 2, 4 ], [ 3, 1 ] }, { 1, 4, 5, 9 }, { 2, 3, 9 } ]"},
		{"a.json", `{"1": [2, 3], "4": [[5, 6]]}`, arc, "[ { [ [ 2, 3 ], 1 ], [ [ 5, 6 ], 4 ] }, { 1, 4, 9 }, { 9, [ 2, 3 ], [ 5, 6 ] } ]"},
		{"a.json", `{"1": [[2, 3], [4, "x"]]}`, arc, "!line 1, column 20: expected an integer"},
		{"a.json", `{"one": 1}`, integer, `!line 1, column 2: expected an integer, found the name "one"`},
		{"a.csv", "1,2\n3,four\n", integer, "!line 2, column 2 (target)"},
	} {
		var domain, rng rt.Set
		var f *rt.Map
		state := func() string { return rt.Tuple(f.Inverse().Pairs().Value(), domain.Value(), rng.Value()).String() }
		var before string
		path := create(t, filepath.Join(folder, c.name), c.content)
		got := outcome(func(m *rt.Machine) string {
			f = m.NewMap("f", &domain, &rng)
			f.Add(rt.Int(9), rt.Int(9))
			before = state()
			LoadMap(m, path, func() *rt.Map { return f }, rt.TupleType("", integer, c.target), Guess, 0)
			return state()
		})
		if !agrees(got, c.want) || got[0] == '!' && state() != before {
			t.Errorf("%q:\n got %s, leaving %s\nwant %s", c.content, got, state(), c.want)
		}
	}
}

func TestLoadFamily(t *testing.T) {
	for name, content := range map[string]string{
		"a.csv":  "source,label,target\n1,a,2\n1,b,3\n",
		"a.json": `{"a": {"1": 2}, "b": [[1, 3]]}`,
		"b.json": `[["a", 1, 2], {"label": "b", "source": 1, "target": 3}]`,
	} {
		path := create(t, filepath.Join(t.TempDir(), name), content)
		got := outcome(func(m *rt.Machine) string {
			var labels, nodes rt.Set
			f := m.NewFamily("f", &labels, &nodes, &nodes)
			f.Open(rt.String("old")).Add(rt.Int(9), rt.Int(9))
			LoadFamily(m, path, f, rt.TupleType("", text, integer, integer), Guess, 0)
			m.Carrier(&nodes).RemoveInt(3)
			return rt.Tuple(f.Triples().Value(), labels.Value(), nodes.Value()).String()
		})
		if want := `[ { [ "a", 1, 2 ] }, { "a", "b", "old" }, { 1, 2, 9 } ]`; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	path := create(t, filepath.Join(t.TempDir(), "a.csv"), "1\n")
	var m rt.Machine
	for _, f := range []func(){
		func() { Save(&m, path, rt.Set{}.Value(), rt.SetType(integer), 0) },
		func() { Load(&m, path, rt.SetType(integer), Guess, 0) },
	} {
		if failure := m.Do(ctx, f); failure == nil || !errors.Is(failure, context.Canceled) {
			t.Errorf("got %v", failure)
		}
	}
}

func TestProgress(t *testing.T) {
	file, err := os.Open(create(t, filepath.Join(t.TempDir(), "a.csv"), "1\n2\n"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if _, err := file.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	var screen strings.Builder
	p := progress{terminal: &screen, file: file}
	p.show()
	p.erase()
	const line = `loading "a.csv": 25% of 0 MB`
	if want := "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r"; screen.String() != want {
		t.Errorf("got %q, want %q", screen.String(), want)
	}
}
