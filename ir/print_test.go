package ir_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/ir"
)

func TestPrintShowsWhatTheOptimiserDid(t *testing.T) {
	const want = `       program p
       var n: integer
       var S: set of integer
       var s: seq of integer
       map arc: S → S (not filled)

       procedure bump(var k: integer)
       end

       main
         lazy $1: integer
    7    for borrowed n·2 ∈ unordered stable S, if isempty(search(arc.pairs, .2 = n·2))
           n ← once($1 = arc.paircount)
           while true
             break the loop of line 7
           end
         end
         in place s += move(s)
         n ← count(for y ∈ S)
       end
`
	var got strings.Builder
	if err := ir.Print(&got, optimised()); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyPrintShowsHints(t *testing.T) {
	f := newFixture()
	x := bound("x")
	take := &ir.Builtin{Typed: of(ir.IntegerType), Func: ir.GetEl, Args: []ir.Expr{ref(f.set)}}
	take.Ahead = &ir.Hint{Map: f.arc.Map, Inverse: true, Field: 1}
	f.Main.Body = []ir.Stmt{&ir.Block{Settles: true, Body: []ir.Stmt{&ir.ForAll{
		Label:   &ir.Label{},
		Clauses: []ir.Clause{&ir.Each{Var: x, Source: ref(f.set), Cover: &ir.Hint{Map: f.arc.Map, Field: -1, By: f.set}}},
		Body:    []ir.Stmt{&ir.MapUpdate{MapRef: f.arc, Op: ir.Include, Key: ref(x), Value: take, Later: true}},
	}}}}
	var got strings.Builder
	if err := ir.Print(&got, f.Program); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"settling block", "for x ∈ S (cover arc by S)", "later include arc", "getel(S) (ahead arc⁻¹ at .2)"} {
		if !strings.Contains(got.String(), want) {
			t.Errorf("no %q in:\n%s", want, &got)
		}
	}
	if got := ir.ExprString(take); got != "getel(S)" {
		t.Errorf("got %s", got)
	}
}

func TestExprStringGroupsOperators(t *testing.T) {
	minus := func(x, y ir.Expr) ir.Expr { return &ir.Binary{Typed: of(ir.IntegerType), Op: ir.Sub, X: x, Y: y} }
	got := ir.ExprString(minus(minus(ref(bound("x")), number(2)), minus(number(3), ref(bound("x")))))
	if want := "x - 2 - (3 - x·2)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTypeString(t *testing.T) {
	grid := &ir.Type{Kind: ir.Array, Index: ir.Char, Lo: 'a', Hi: 'z', Elem: pairs}
	if got, want := grid.String(), "array 'a' ~ 'z' of set of [integer, integer]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	endless := ir.SeqOf(nil)
	endless.Elem = ir.TupleOf(endless, endless)
	if got := endless.String(); len(got) > 2000 || !strings.Contains(got, "…") {
		t.Errorf("a recursive type without a name is not cut short: %d bytes", len(got))
	}
}
