package datafile

import (
	"encoding/csv"
	"encoding/json"
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

var rounds = flag.Int("rounds", 150, "how many random values each format saves and loads")

func parse(t *testing.T, literal string, of *rt.Type) rt.Value {
	v, err := new(rt.Parser).Parse([]byte(literal), of)
	if err != nil {
		t.Fatal(literal, err)
	}
	return v.Retain()
}

func contents(path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		return err.Error()
	}
	return string(text)
}

func TestSave(t *testing.T) {
	for _, c := range []struct {
		name, literal string
		t             *rt.Type
		want          string
	}{
		{"a.csv", `{["b;", -1], ["=1", 2], ["", 3], ["q\"", 4]}`, rt.SetType(person), "first_name,age\n\"\",3\n'=1,2\n\"b;\",-1\n\"q\"\"\",4\n"},
		{"a.tsv", `<<[2, 1], [1, 2]>>`, rt.SeqType(rt.TupleType("", integer, integer)), "field1\tfield2\n2\t1\n1\t2\n"},
		{"a.csv", `{1, "1", "x", "-5", 'c'}`, rt.SetType(anything), "value\n1\n'c'\n'-5\n\"\"\"1\"\"\"\nx\n"},
		{"a.txt", `{{1, 2}, {}}`, rt.SetType(rt.SetType(integer)), "{}\n{1,2}\n"},
		{"a.facts", `{["a b", 1]}`, rt.SetType(person), "a b\t1\n"},
		{"a.json", `{["a\n", 1]}`, rt.SetType(person), "[\n  {\"first_name\": \"a\\n\", \"age\": 1}\n]\n"},
		{"a.json", `{1.0, 'c'}`, rt.SetType(anything), "[\n  1.0,\n  {\"sol\": \"'c'\"}\n]\n"},
		{"a.facts", `{"a", "b\tc"}`, rt.SetType(text), `!cannot hold "b\tc": it has a tab`},
		{"a.facts", `{" "}`, rt.SetType(text), "!would be blank"},
		{"a.txt", `{"#a"}`, rt.SetType(text), "!as a comment"},
		{"a.txt", `{"Value"}`, rt.SetType(text), "!as a header"},
		{"a.csv", `1`, integer, "!.json holds any value"},
		{"a.csv", `{"'＋", "-"}`, rt.SetType(text), "value\n'＋\n'-\n"},
		{"a.csv", `{"'＋", "＝1", "\n=1"}`, rt.SetType(text), "\"value\"\n\"'\n=1\"\n''＋\n'＝1\n"},
		{"a.tsv", `{'＠', '\0'}`, rt.SetType(char), textio.Mark + "\"value\"\n'\x00\n'＠\n"},
		{"a.jsonl", `{["a", 1], ["b", 2]}`, rt.SetType(person), "{\"first_name\": \"a\", \"age\": 1}\n{\"first_name\": \"b\", \"age\": 2}\n"},
		{"a.jsonl", `1`, integer, "!.json holds any value"},
		{"a.adjlist", `<<[2, 1], [2, 3], [1, 2], [2, 2]>>`, rt.SeqType(arc), "2 1 3\n1 2\n2 2\n"},
		{"a.adjlist", `{["a", "#"]}`, rt.SetType(link), "!as a comment"},
		{"a.adjlist", `{1}`, rt.SetType(integer), "!only pairs"},
		{"a.mtx", `{[1, 2]}`, rt.SetType(arc), "!must end in .csv"},
		{"a.dot", `{1}`, rt.SetType(integer), "!no map"},
	} {
		folder := t.TempDir()
		path := create(t, filepath.Join(folder, c.name), "old")
		got := outcome(func(m *rt.Machine) string {
			Save(m, path, parse(t, c.literal, c.t), c.t, 0)
			return contents(path)
		})
		if files, _ := os.ReadDir(folder); !agrees(got, c.want) || len(files) != 1 || got[0] == '!' && contents(path) != "old" {
			t.Errorf("%s in %s: got %q, want %q; left %v", c.literal, c.name, got, c.want, files)
		}
	}
}

func TestSaveRefusesWhatLoadWould(t *testing.T) {
	deep, vast := rt.Int(1), rt.Int(1)
	for range textio.MaxNesting + 1 {
		deep = rt.SeqOf(deep).Value()
	}
	for range 60 {
		vast = rt.Tuple(vast, vast)
	}
	for why, v := range map[string]rt.Value{tooDeep: deep, tooLong: vast, "read back as a tuple": rt.Array(rt.Int(1))} {
		got := outcome(func(m *rt.Machine) string {
			Save(m, filepath.Join(t.TempDir(), "a.json"), v, anything, 0)
			return "saved"
		})
		if !agrees(got, "!"+why) {
			t.Errorf("got %s, want %s", got, why)
		}
	}
}

func TestSavePicture(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.dot")
	got := outcome(func(m *rt.Machine) string {
		var things rt.Set
		f := m.NewFamily("f", new(rt.Set), &things, &things)
		f.Open(rt.String(`\N &lt; "q"`)).Add(rt.Int(1), rt.String("1"))
		things.Add(rt.Bool(true))
		SaveFamily(m, path, f, rt.TupleType("", text, anything, anything), 0)
		return contents(path)
	})
	const want = `digraph {
  "true";
  "1";
  "\"1\"" [label="1"];
  "1" -> "\"1\"" [label="\\N &amp;lt; \"q\""];
}
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestSaveKeepsPermissionsAndLinks(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no Unix permissions")
	}
	folder := t.TempDir()
	target, link := create(t, filepath.Join(folder, "target"), "old"), filepath.Join(folder, "a.txt")
	if os.Chmod(target, 0o660) != nil || os.Symlink("target", link) != nil {
		t.Skip("no links")
	}
	got := outcome(func(m *rt.Machine) string {
		Save(m, link, rt.SetOf(rt.Int(1)).Value(), rt.SetType(integer), 0)
		return contents(target)
	})
	if info, err := os.Stat(target); got != "1\n" || err != nil || info.Mode().Perm() != 0o660 {
		t.Errorf("got %q, %v, %v", got, info, err)
	}
}

func TestSaveToAFullDisk(t *testing.T) {
	link := filepath.Join(t.TempDir(), "a.csv.gz")
	if _, err := os.Stat("/dev/full"); err != nil || os.Symlink("/dev/full", link) != nil {
		t.Skip("no /dev/full")
	}
	got := outcome(func(m *rt.Machine) string {
		Save(m, link, rt.Set{}.Value(), rt.SetType(integer), 0)
		return "saved"
	})
	if !agrees(got, "!cannot save…no space left") {
		t.Error(got)
	}
}

// A generator makes random types, and values that are hard to write down.
type generator struct{ *rand.Rand }

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

var awkward = []string{"", " ", "\t", "\n", "\r", "\r\n", `"`, "'", ",", ";", "=", "-", "@", "+", "#", "%", `\`, "\x00", "\uFEFF", "\u00A0",
	"1", "1,5", "2.0", "true", "{}", "[1]", "'a'", "∅", "value", "source", "target", "a", "B", "sep=;", "field1", "語", "😀", "PK\x03\x04",
	"＝", "＋1", "\x01", "\uFFFF", `\u0001`, `\n`, "&amp;", "(", ")", "{'k':", "NA", "0x1", "%%MatrixMarket x"}

func (g generator) typeOf(depth int) *rt.Type {
	if depth == 0 || g.IntN(2) == 0 {
		return pick(g, boolean, integer, real, char, text, text, anything, anything)
	}
	part := func() *rt.Type { return g.typeOf(depth - 1) }
	return pick(g, rt.SetType(part()), rt.SeqType(part()), rt.ArrayType(2, part()), rt.TupleType("a", part()),
		rt.TupleType("", part(), part()), rt.TupleType("a,b", part(), part()), rt.TupleType("b,B,_b", part(), part(), part()))
}

func (g generator) value(t *rt.Type) rt.Value {
	switch t.Kind() {
	case rt.KindBoolean:
		return rt.Bool(g.IntN(2) == 0)
	case rt.KindInteger:
		return rt.Int(pick(g, 0, -1, 1000, math.MinInt64, math.MaxInt64, g.Int64()>>g.IntN(64)))
	case rt.KindReal:
		return rt.Real(pick(g, 0, -1, 1.234, 1e16, 5e-324, math.MaxFloat64, g.NormFloat64()))
	case rt.KindChar:
		return rt.Char([]rune(pick(g, awkward[1:]...))[0])
	case rt.KindString:
		return rt.String(pick(g, awkward...) + pick(g, "", "", pick(g, awkward...)) + pick(g, "", "", pick(g, awkward...)))
	case rt.KindAny:
		return g.value(pick(g, boolean, integer, real, char, text, text, text, rt.SetType(t), rt.SeqType(char), rt.TupleType("", t, text)))
	}
	parts := make([]rt.Value, t.Arity())
	if len(parts) == 0 {
		parts = make([]rt.Value, g.IntN(4))
	}
	for i := range parts {
		parts[i] = g.value(partType(t, i))
	}
	switch t.Kind() {
	case rt.KindTuple:
		return rt.Tuple(parts...)
	case rt.KindArray:
		return rt.Array(parts...)
	case rt.KindSet:
		return rt.SetOf(parts...).Value()
	}
	return rt.SeqOf(parts...).Value()
}

// roundTrip saves v and returns what loads: as a variable, or with two or three parts as a map.
func roundTrip(m *rt.Machine, path string, v rt.Value, t *rt.Type, arity int) rt.Value {
	switch arity {
	case 2:
		var saved, loaded rt.Map
		saved.Assign(v.Set())
		SaveMap(m, path, saved.Forward(), t.Elem(), 0)
		LoadMap(m, path, func() *rt.Map { return &loaded }, t.Elem(), Guess, 0)
		return loaded.Forward().Pairs().Value()
	case 3:
		saved, loaded := m.NewFamily("", new(rt.Set), nil, nil), m.NewFamily("", new(rt.Set), nil, nil)
		saved.Assign(v.Set())
		SaveFamily(m, path, saved, t.Elem(), 0)
		LoadFamily(m, path, loaded, t.Elem(), Guess, 0)
		return loaded.Triples().Value()
	}
	Save(m, path, v, t, 0)
	return Load(m, path, t, Guess, 0)
}

func TestRoundTrip(t *testing.T) {
	for seed, name := range []string{"a.csv", "a.tsv", "a.facts", "a.txt", "a.json", "a.csv.gz", "a.edges.GZ", "a.jsonl"} {
		g, path, held := generator{rand.New(rand.NewPCG(1, uint64(seed)))}, filepath.Join(t.TempDir(), name), 0
		for range *rounds {
			arity := pick(g, 0, 0, 0, 2, 3)
			of := pick(g, rt.SetType, rt.SeqType)(g.typeOf(3))
			if arity > 0 {
				of = rt.SetType(rt.TupleType("", []*rt.Type{g.typeOf(1), g.typeOf(1), g.typeOf(1)}[:arity]...))
			} else if name == "a.json" {
				of = g.typeOf(3)
			}
			v := g.value(of).Retain()
			got := outcome(func(m *rt.Machine) string { return roundTrip(m, path, v, of, arity).String() })
			hasQuotes := strings.Contains(name, "sv") || strings.Contains(name, "json")
			if got == v.String() {
				held++
			} else if hasQuotes || !agrees(got, "!cannot save…cannot hold") {
				t.Fatalf("%s, %v: saved %v as %q, got %s", name, of, v, contents(path), got)
			}
			if saved := strings.TrimPrefix(contents(path), textio.Mark); name == "a.json" && !json.Valid([]byte(saved)) {
				t.Fatalf("encoding/json refuses %q", saved)
			} else if _, err := csv.NewReader(strings.NewReader(saved)).ReadAll(); name == "a.csv" && err != nil {
				t.Fatalf("encoding/csv refuses %q: %v", saved, err)
			}
		}
		if held < *rounds/2 {
			t.Errorf("%s held only %d of %d values", name, held, *rounds)
		}
	}
}

// Whatever a file's first rows look like, it loads whole under other names for the fields.
func TestRoundTripUnderOtherNames(t *testing.T) {
	for seed, name := range []string{"a.csv", "a.tsv", "a.facts", "a.txt"} {
		g, path := generator{rand.New(rand.NewPCG(2, uint64(seed)))}, filepath.Join(t.TempDir(), name)
		for range *rounds {
			fields := []*rt.Type{g.typeOf(1), g.typeOf(1), g.typeOf(1)}[:1+g.IntN(3)]
			saved := rt.SeqType(rt.TupleType(pick(g, "p,q,r", "NA,null,nan", "w,r,q"), fields...))
			v := g.value(saved).Retain()
			got := outcome(func(m *rt.Machine) string {
				Save(m, path, v, saved, 0)
				// A header whose name comes again below is more likely to be data, so load asks.
				header := Guess
				if format, _ := formatOf(name); format.isSpreadsheet() && strings.Contains(v.String(), `"NA"`) {
					header = HeaderIf(true)
				}
				return Load(m, path, rt.SeqType(rt.TupleType("u,v,x", fields...)), header, 0).String()
			})
			if got != v.String() && !agrees(got, "!cannot save…cannot hold") {
				t.Fatalf("%s, %v: saved %v as %q, got %s", name, saved, v, contents(path), got)
			}
		}
	}
}

func TestRoundTripOfGraphs(t *testing.T) {
	for seed, name := range []string{"a.dot", "a.adjlist"} {
		g, path, held := generator{rand.New(rand.NewPCG(3, uint64(seed)))}, filepath.Join(t.TempDir(), name), 0
		end := func() *rt.Type {
			return pick(g, boolean, integer, real, char, text, text, text, rt.SetType(text), rt.TupleType("", char, integer))
		}
		for range *rounds {
			arity := pick(g, 2, 3-seed)
			of := rt.SetType(rt.TupleType("", []*rt.Type{end(), end(), end()}[:arity]...))
			v := g.value(of).Retain()
			if got := outcome(func(m *rt.Machine) string { return roundTrip(m, path, v, of, arity).String() }); got == v.String() {
				held++
			} else if name == "a.dot" || !agrees(got, "!cannot save…cannot hold") {
				t.Fatalf("%s, %v: saved %v as %q, got %s", name, of, v, contents(path), got)
			}
			if name == "a.dot" && strings.ContainsFunc(contents(path), func(c rune) bool { return !isXMLChar(c) }) {
				t.Fatalf("%q has a character that SVG cannot", contents(path))
			}
		}
		if held < *rounds/2 {
			t.Errorf("%s held only %d of %d values", name, held, *rounds)
		}
	}
}

func TestSaveKeepsLoneNodes(t *testing.T) {
	for _, name := range []string{"a.dot", "a.adjlist"} {
		path := filepath.Join(t.TempDir(), name)
		got := outcome(func(m *rt.Machine) string {
			numbers, words := parse(t, "{7}", rt.SetType(integer)).Set(), parse(t, `{"alone"}`, rt.SetType(text)).Set()
			f, row := m.NewMap("f", &numbers, &words), rt.TupleType("", integer, text)
			f.Add(rt.Int(1), rt.String("one"))
			SaveMap(m, path, f.Forward(), row, 0)
			return loadMap(m, path, row, "", Guess)
		})
		if want := `{ [ 1, "one" ] } { 1, 7 } { "alone", "one" }`; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestSaveDividesALongAdjacencyLine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.adjlist")
	got := outcome(func(m *rt.Machine) string {
		var saved, loaded rt.Map
		saved.AddAll(rt.Int(0), rt.RangeSet(rt.Int(1), rt.Int(maxCells+1), 0))
		SaveMap(m, path, saved.Forward(), arc, 0)
		LoadMap(m, path, func() *rt.Map { return &loaded }, arc, Guess, 0)
		return rt.Int(loaded.Forward().Images(rt.Int(0)).Len()).String()
	})
	if got != "1000001" {
		t.Error(got)
	}
}
