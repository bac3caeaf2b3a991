package ir_test

import (
	"strings"
	"testing"

	"github.com/sol/sol/ir"
)

var (
	integers = ir.SetOf(ir.IntegerType)
	pairs    = ir.SetOf(ir.TupleOf(ir.IntegerType, ir.IntegerType))
)

func of(t *ir.Type) ir.Typed         { return ir.Typed{T: t} }
func number(n int64) *ir.Literal     { return &ir.Literal{Typed: of(ir.IntegerType), Int: n} }
func truth() ir.Expr                 { return &ir.Literal{Typed: of(ir.BooleanType), Int: 1} }
func ref(v *ir.Var) ir.Expr          { return &ir.VarRef{Typed: of(v.Type), Var: v} }
func bound(name string) *ir.Var      { return &ir.Var{Name: name, Type: ir.IntegerType, Kind: ir.Bound} }
func assign(p, x ir.Expr) *ir.Assign { return &ir.Assign{Place: p, Value: x} }

func builtin(f ir.Func, t *ir.Type, args ...ir.Expr) ir.Expr {
	return &ir.Builtin{Typed: of(t), Func: f, Args: args}
}

// A fixture is a program with declarations and an empty main routine.
type fixture struct {
	*ir.Program
	n, set, list *ir.Var
	arc          ir.MapRef
	bump         *ir.Routine
}

func newFixture() fixture {
	f := fixture{
		n:    &ir.Var{Name: "n", Type: ir.IntegerType},
		set:  &ir.Var{Name: "S", Type: integers},
		list: &ir.Var{Name: "s", Type: ir.SeqOf(ir.IntegerType)},
		bump: &ir.Routine{Name: "bump"},
	}
	f.arc.Map = &ir.Map{Name: "arc", Domain: f.set, Range: f.set}
	f.bump.Params = []*ir.Var{{Name: "k", Type: ir.IntegerType, Kind: ir.RefParam, Owner: f.bump}}
	f.Program = &ir.Program{
		Name: "p", Globals: []*ir.Var{f.n, f.set, f.list}, Maps: []*ir.Map{f.arc.Map},
		Routines: []*ir.Routine{f.bump}, Main: &ir.Routine{},
	}
	return f
}

// optimised returns a program with what only an optimiser makes.
func optimised() *ir.Program {
	f := newFixture()
	f.arc.Map.SkipRange = true
	x, cached := bound("n"), bound("")
	x.Borrowed = true
	outer := &ir.Label{}
	all := &ir.MapGet{Typed: of(pairs), MapRef: f.arc, View: ir.Pairs}
	found := &ir.Search{Typed: of(pairs), X: all, Fields: []int{1}, Keys: []ir.Expr{ref(x)}}
	size := &ir.Once{Typed: of(ir.IntegerType), Var: cached, Value: &ir.MapGet{Typed: of(ir.IntegerType), MapRef: f.arc, View: ir.PairCount}}
	f.Main.Body = []ir.Stmt{
		&ir.Let{Var: cached},
		&ir.ForAll{Pos: ir.Pos{Line: 7}, Label: outer, Clauses: []ir.Clause{
			&ir.Each{Var: x, Source: ref(f.set), Unordered: true, Stable: true},
			&ir.Test{Cond: builtin(ir.IsEmpty, ir.BooleanType, found)},
		}, Body: []ir.Stmt{
			assign(ref(f.n), size),
			&ir.While{Label: &ir.Label{}, Cond: truth(), Body: []ir.Stmt{&ir.Break{Label: outer}}},
		}},
		&ir.Update{Place: ref(f.list), Steps: []ir.Step{{Op: ir.Add, Operand: &ir.Move{Typed: of(f.list.Type), Var: f.list}}}},
		assign(ref(f.n), &ir.Query{Typed: of(ir.IntegerType), Into: ir.Count, Clauses: []ir.Clause{&ir.Each{Var: bound("y"), Source: ref(f.set)}}}),
	}
	return f.Program
}

func TestVerifyAcceptsOptimisedPrograms(t *testing.T) {
	if err := ir.Verify(optimised()); err != nil {
		t.Error(err)
	}
}

func TestVerifyRejects(t *testing.T) {
	type body = []ir.Stmt
	for want, build := range map[string]func(fixture) body{
		"found the type boolean, want integer": func(f fixture) body { return body{assign(ref(f.n), truth())} },
		"a part is missing":                    func(f fixture) body { return body{assign(ref(f.n), nil)} },
		"stands in the tree twice": func(f fixture) body {
			n := ref(f.n)
			return body{assign(n, n)}
		},
		`"x" is not in scope`: func(f fixture) body {
			x := bound("x")
			return body{&ir.Block{Body: body{&ir.Let{Var: x, Value: number(1)}}}, assign(ref(f.n), ref(x))}
		},
		`"k" is not in scope`: func(f fixture) body { return body{assign(ref(f.n), ref(f.bump.Params[0]))} },
		"introduced twice": func(fixture) body {
			x := bound("x")
			return body{&ir.Let{Var: x, Value: number(1)}, &ir.Let{Var: x, Value: number(1)}}
		},
		"is not a place": func(fixture) body {
			x := bound("x")
			return body{&ir.Let{Var: x, Value: number(1)}, assign(ref(x), number(2))}
		},
		"not declared for a Once": func(f fixture) body {
			return body{assign(ref(f.n), &ir.Once{Typed: of(ir.IntegerType), Var: bound("x"), Value: number(1)})}
		},
		"no loop around": func(fixture) body {
			label := &ir.Label{}
			return body{&ir.While{Label: label, Cond: truth()}, &ir.Break{Label: label}}
		},
		"no conversion from boolean to integer": func(f fixture) body {
			return body{assign(ref(f.n), &ir.Convert{Typed: of(ir.IntegerType), X: truth()})}
		},
		"found the type set of integer, want a kind among [integer real any]": func(f fixture) body {
			return body{assign(ref(f.set), &ir.Binary{Typed: of(integers), Op: ir.Sub, X: ref(f.set), Y: ref(f.set)})}
		},
		"card has 2 arguments": func(f fixture) body {
			return body{&ir.Do{X: builtin(ir.Card, ir.IntegerType, ref(f.set), ref(f.set))}}
		},
		"want a kind among [array]": func(f fixture) body {
			element := &ir.Index{Typed: of(ir.IntegerType), X: ref(f.list), I: number(1)}
			return body{&ir.Do{X: &ir.Call{Routine: f.bump, Args: []ir.Expr{element}}}}
		},
		"a value stands twice": func(f fixture) body {
			return body{&ir.Case{Subject: ref(f.n), Arms: []*ir.Arm{{Values: []*ir.Literal{number(1), number(1)}}}}}
		},
		"found the type integer, want set of integer": func(f fixture) body {
			return body{&ir.MapUpdate{MapRef: f.arc, Many: true, Key: number(1), Value: number(2)}}
		},
	} {
		f := newFixture()
		f.Main.Body = build(f)
		if err := ir.Verify(f.Program); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
