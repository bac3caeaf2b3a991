package repr_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// analyse compiles what follows the heading of a program.
func analyse(t *testing.T, text string) (*ir.Program, *repr.Analysis) {
	t.Helper()
	p, diagnostics := frontend.Compile("p.sol", []byte("program p;\n"+text))
	if diagnostics != nil {
		t.Fatal(diagnostics)
	}
	opt.Run(p, opt.Options{})
	return p, repr.Analyze(p)
}

func TestLayouts(t *testing.T) {
	for declared, want := range map[string]repr.Layout{
		"char":                                  {Bytes: 8},
		"string":                                {Bytes: 16},
		"setof integer":                         {Bytes: 16, RefCounted: true, HasSets: true},
		"seqof setof integer":                   {Bytes: 16, RefCounted: true},
		"anytype":                               {Bytes: 16, RefCounted: true},
		"tupleof [a : real; b : setof integer]": {Bytes: 24, RefCounted: true, HasSets: true},
		"indexedset (1 ~ 3) of integer":         {Bytes: 24, ByPointer: true},
		"tupleof [a : indexedset (1 ~ 2) of real; b : real]":                   {Bytes: 24, ByPointer: true},
		"tupleof [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p : string]":    {Bytes: 256},
		"tupleof [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q : string]": {Bytes: 272, ByPointer: true},
	} {
		p, a := analyse(t, "var x : "+declared+"; y : "+declared+"; begin end.")
		if got := a.Layout(p.Globals[0].Type); *got != want || got != a.Layout(p.Globals[1].Type) {
			t.Errorf("%s: got %+v, want %+v for both variables", declared, *got, want)
		}
	}
}

func TestFlatTuples(t *testing.T) {
	for fields, want := range map[string][3]bool{ // flat, may be flat, may pack
		"a, b : integer":                               {true, true, true},
		"a : char; b : boolean; c, d : integer":        {true, true, true},
		"a, b, c, d, e : integer":                      {true, true, false},
		"a : integer; b : real":                        {true, true, false},
		"a, b, c, d, e, f, g, h, i, j, k, l : real":    {true, true, false},
		"a, b, c, d, e, f, g, h, i, j, k, l, m : real": {},
		"a : real; b : anytype":                        {false, true, false},
		"a : real; b : string":                         {},
	} {
		p, _ := analyse(t, "var x : tupleof ["+fields+"]; begin end.")
		tuple := p.Globals[0].Type
		if got := [3]bool{repr.IsFlat(tuple), repr.MayBeFlat(tuple), repr.MayPack(tuple)}; got != want {
			t.Errorf("%s: got %v, want %v", fields, got, want)
		}
	}
	if got := repr.Shape(ir.TupleOf(ir.IntegerType, ir.CharType, ir.BooleanType, ir.RealType)); got != 0b11_10_01_00_0100 {
		t.Errorf("the shape is %b", got)
	}
}

func TestWhatIsBoxed(t *testing.T) {
	const declarations = `type node = tupleof [size : integer; marks : seqof integer]; var x : node; `
	for rest, want := range map[string]bool{
		"s : seqof node; begin x ← s(1); push(s, x) end.":                           true,
		"s : setof tupleof [n : node; i : integer]; begin x ← min(s).n end.":        true,
		"begin x ← [1, ⟨⟩] end.":                                                    false,
		"s : seqof node; begin x.size ← 1; push(s, x) end.":                         false,
		"s : seqof node; begin push(x.marks, 1); push(s, x) end.":                   false,
		"s : seqof node; begin x.marks ← x.marks + ⟨1⟩; push(s, x) end.":            false,
		"s : seqof node; export x; begin end.":                                      false,
		"s : seqof node; procedure q(var n : node); begin end; begin q(x) end.":     false,
		"s : seqof node; procedure q(n : node); begin writeln end; begin q(x) end.": true,
	} {
		if p, a := analyse(t, declarations+rest); a.IsBoxed(p.Globals[0]) != want {
			t.Errorf("%s: want %v", rest, want)
		}
	}
}

func TestSymbols(t *testing.T) {
	p, a := analyse(t, "type tree = tupleof [name : string; kids : seqof tree]; var S : setof tree; s : seqof string; begin read(S, s) end.")
	numbered, plain := p.Globals[0].Type, p.Globals[1].Type
	if !a.UsesSymbols || !a.HasSymbols(numbered) || a.HasSymbols(plain) || a.HasSymbols(a.Plain(numbered)) || a.Plain(plain) != plain {
		t.Errorf("%v should have symbols, and neither %v nor %v", numbered, a.Plain(numbered), plain)
	}
	if _, a := analyse(t, "var s : seqof string; begin read(s) end."); a.UsesSymbols {
		t.Error("a program with no set uses symbols")
	}
}

func TestWidens(t *testing.T) {
	integers, anything := ir.SetOf(ir.IntegerType), ir.SetOf(ir.AnyType)
	if !repr.Widens(integers, anything) || repr.Widens(anything, integers) || repr.Widens(integers, ir.SetOf(ir.RealType)) {
		t.Error("only a conversion to anytype should be free")
	}
}

func TestRelations(t *testing.T) {
	p, a := analyse(t, "var N : setof integer; map f : N → N; g : N → N; h : N → N; begin addmap f(1) = 2; defmap g(1) = 2; h ← f end.")
	if !a.IsRelation(p.Maps[0], false) || a.IsRelation(p.Maps[1], false) || !a.IsRelation(p.Maps[1], true) || !a.IsRelation(p.Maps[2], false) {
		t.Error("only f, its copy h and the inverse of g, should be relations")
	}
}

func TestNotes(t *testing.T) {
	_, a := analyse(t, `type pair = tupleof [a, b : integer]; node = tupleof [a : integer; b : setof integer];
var Pairs : setof pair; rows : seqof pair; Nodes : seqof node; x, changed : node; one : pair; N : setof integer;
procedure q(Given : setof pair); var Own : setof pair; begin writeln(Given, Own) end;
begin changed.a ← 1 end.`)
	var got []string
	for _, note := range a.Notes() {
		got = append(got, note.Text)
	}
	want := []string{
		"the tuples in Pairs are stored flat, each in one word", "the tuples in rows are stored flat, with no allocation",
		"x is held as a pointer", "the tuples in Own",
	}
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("got %q, want %q", got, want)
	}
}
