package gogen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A join may yield an element many times, and in a fixpoint most of what it yields is known already. So the joins that
// are added to a set all go to one rt.Collector, and no set is made of any of them.

// compositionIn returns e if it is a composition. If e is a composition less a set variable, it returns both.
func compositionIn(e ir.Expr) (join *ir.Builtin, except ir.Expr) {
	if b, ok := e.(*ir.Binary); ok && b.Op == ir.Diff && variableIn(b.Y) != nil {
		e, except = b.X, b.Y
	}
	if b, ok := e.(*ir.Builtin); ok && b.Func == ir.Compose {
		return b, except
	}
	return nil, nil
}

// collected compiles a set that pour can make.
func (f *function) collected(e ir.Expr) value {
	collector := f.define("pairs", value{Code: machine("Collect", jen.False()), Type: ir.AnyType}).use()
	f.pour(collector, e)
	return f.define("set", value{Code: machine("Collected"), Type: e.Type()}).use()
}

// pour emits the addition of the elements of the set e to a collector.
func (f *function) pour(collector value, e ir.Expr) {
	defer f.setLine(e)()
	join, except := compositionIn(e)
	mark := func() { f.markCollector(collector, e.Type().Elem) }
	f.scoped(func() {
		switch choice, _ := e.(*ir.Cond); {
		case join != nil:
			f.whileBuilding(mark, func() { f.compose(collector, join, except) })
		case choice != nil:
			f.choose(choice.If, func() { f.pour(collector, choice.Then) }, func() { f.pour(collector, choice.Else) })
		case isSetFormer(e):
			q := e.(*ir.Query)
			f.rounds(q, &nest{node: q, label: new(ir.Label)}, mark, func() { f.emit(f.collect(collector, f.forBoxing(q.Yield))) })
		case !isEmptyLiteral(e):
			f.whileBuilding(mark, func() { f.emit(collector.Call("AddAll", f.Native(f.expr(e)))) })
		}
	})
}

// compose emits a composition, less the set except if that is not nil. If an operand is itself a composition, the
// runtime gets all three sets, and chooses which two to join first.
func (f *function) compose(collector value, join *ir.Builtin, except ir.Expr) {
	method, args := "Compose", join.Args
	flipped := func(key ir.Expr) ir.Expr {
		return &ir.Literal{Typed: key.(*ir.Literal).Typed, Int: 1 - key.(*ir.Literal).Int}
	}
	isKey := func(key ir.Expr, field int64) bool { return key.(*ir.Literal).Int == field }
	startsFirst := func(truth int64) ir.Expr {
		return &ir.Literal{Typed: ir.Typed{Pos: join.Pos, T: ir.BooleanType}, Int: truth}
	}
	if inner, less := compositionIn(args[0]); inner != nil && less == nil && isKey(args[1], 1) {
		method, args = "ComposeThree", []ir.Expr{inner.Args[0], flipped(inner.Args[1]), inner.Args[2], inner.Args[3], args[2], args[3], startsFirst(1)}
	} else if inner, less := compositionIn(args[2]); inner != nil && less == nil && isKey(args[3], 0) {
		method, args = "ComposeThree", []ir.Expr{args[0], flipped(args[1]), inner.Args[0], flipped(inner.Args[1]), inner.Args[2], inner.Args[3], startsFirst(0)}
	}
	if except == nil {
		except = &ir.Make{Typed: join.Typed}
	}
	codes := []jen.Code{collector.Code}
	for _, v := range f.operands(append(slices.Clip(args), except)...) {
		codes = append(codes, f.Native(v))
	}
	f.emit(machine(method, append(codes, f.Site(join))...))
}

func isSetFormer(e ir.Expr) bool {
	q, ok := e.(*ir.Query)
	return ok && q.Into == ir.IntoSet
}

func isEmptyLiteral(e ir.Expr) bool {
	literal, ok := e.(*ir.Make)
	return ok && len(literal.Elems) == 0
}

// addsJoins reports whether s only adds to a set variable, and what it adds is formers and compositions with no effect.
func (f *function) addsJoins(s *ir.Update) bool {
	var isJoin func(e ir.Expr) bool
	isJoin = func(e ir.Expr) bool {
		if choice, ok := e.(*ir.Cond); ok {
			return isJoin(choice.Else) && (isJoin(choice.Then) || isEmptyLiteral(choice.Then))
		}
		join, _ := compositionIn(e)
		return join != nil || isSetFormer(e)
	}
	return variableIn(s.Place) != nil && s.Place.Type().Kind == ir.Set && !slices.ContainsFunc(s.Steps, func(step ir.Step) bool {
		return step.Op != ir.Union || !isJoin(step.Operand) || !f.effects.Of(step.Operand).Pure()
	})
}

func (f *function) addJoins(s *ir.Update) {
	set := f.variable(variableIn(s.Place))
	collector := f.define("additions", value{Code: machine("CollectNew", set.Address()), Type: ir.AnyType}).use()
	for _, step := range s.Steps {
		f.pour(collector, step.Operand)
	}
	f.emit(machine("CollectedInto", set.Address()))
}
