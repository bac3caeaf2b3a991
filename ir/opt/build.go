package opt

import "github.com/sol/sol/ir"

// This file has constructors and matchers for IR nodes. A new node takes its source position from an existing one.

func typed(at ir.Node, t *ir.Type) ir.Typed { return ir.Typed{Pos: at.Position(), T: t} }

func newVar(at ir.Node, t *ir.Type) *ir.Var {
	return &ir.Var{Pos: at.Position(), Type: t, Kind: ir.Bound}
}

func ref(at ir.Node, v *ir.Var) ir.Expr { return &ir.VarRef{Typed: typed(at, v.Type), Var: v} }

func integer(at ir.Node, x int64) ir.Expr {
	return &ir.Literal{Typed: typed(at, ir.IntegerType), Int: x}
}

func field(tuple ir.Expr, i int) ir.Expr {
	return &ir.Select{Typed: typed(tuple, tuple.Type().Fields[i].Type), X: tuple, Field: i}
}

func singleton(e ir.Expr) ir.Expr {
	return &ir.Make{Typed: typed(e, ir.SetOf(e.Type())), Elems: []ir.Expr{e}}
}

func builtin(f ir.Func, t *ir.Type, args ...ir.Expr) ir.Expr {
	return &ir.Builtin{Typed: typed(args[0], t), Func: f, Args: args}
}

func card(c ir.Expr) ir.Expr { return builtin(ir.Card, ir.IntegerType, c) }

// test applies an operator that gives a Boolean.
func test(x ir.Expr, op ir.Op, y ir.Expr) ir.Expr {
	return &ir.Binary{Typed: typed(x, ir.BooleanType), Op: op, X: x, Y: y}
}

// and joins two conditions, either of which may be nil for true.
func and(x, y ir.Expr) ir.Expr {
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	}
	return test(x, ir.And, y)
}

func not(e ir.Expr) ir.Expr {
	if inner := argumentOf(e, ir.Not); inner != nil {
		return inner
	}
	if b, ok := e.(*ir.Binary); ok && b.Op == ir.NotEqual {
		b.Op = ir.Equal
		return b
	}
	return builtin(ir.Not, ir.BooleanType, e)
}

func between(x, lo, hi ir.Expr) ir.Expr {
	return test(x, ir.In, &ir.Range{Typed: typed(x, ir.SetOf(x.Type())), Lo: lo, Hi: hi})
}

// images returns the set of the images of x.
func images(m ir.MapRef, inverse bool, x ir.Expr) ir.Expr {
	return &ir.MapGet{Typed: typed(x, targetsOf(m.Map, inverse)), MapRef: m, Inverse: inverse, View: ir.Images, Args: []ir.Expr{x}}
}

func targetsOf(m *ir.Map, inverse bool) *ir.Type {
	if inverse {
		return m.Domain.Type
	}
	return m.Range.Type
}

func cloneRef(m ir.MapRef) ir.MapRef { return ir.MapRef{Map: m.Map, Label: clone(m.Label)} }

// letIn returns an expression that evaluates e once and then the result of body. Each call of value gives a new node
// that refers to the value of e.
func letIn(e ir.Expr, body func(value func() ir.Expr) ir.Expr) ir.Expr {
	if isImmutable(e) {
		return body(func() ir.Expr { return clone(e) })
	}
	v := newVar(e, e.Type())
	inner := body(func() ir.Expr { return ref(e, v) })
	return &ir.LetIn{Typed: typed(inner, inner.Type()), Var: v, Value: e, Body: inner}
}

// isImmutable reports whether e is a literal, a constant or a Bound variable, none of which can change.
func isImmutable(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Literal, *ir.ConstRef:
		return true
	case *ir.VarRef:
		return e.Var.Kind == ir.Bound
	}
	return false
}

// argumentOf returns the first argument of e if e is a call of the builtin f, and otherwise nil.
func argumentOf(e ir.Expr, f ir.Func) ir.Expr {
	if b, ok := e.(*ir.Builtin); ok && b.Func == f {
		return b.Args[0]
	}
	return nil
}

// setOperation returns e if it applies one of the operators to two sets, and otherwise nil.
func setOperation(e ir.Expr, ops ...ir.Op) *ir.Binary {
	if b, ok := e.(*ir.Binary); ok && b.T.Kind == ir.Set {
		for _, op := range ops {
			if b.Op == op {
				return b
			}
		}
	}
	return nil
}

// viewOf returns e if it is that view of a map, and otherwise nil.
func viewOf(e ir.Expr, view ir.MapView) *ir.MapGet {
	if get, ok := e.(*ir.MapGet); ok && get.View == view {
		return get
	}
	return nil
}

// formerOf returns e if it is a former (a set or sequence comprehension), and otherwise nil.
func formerOf(e ir.Expr) *ir.Query {
	if q, ok := e.(*ir.Query); ok && (q.Into == ir.IntoSet || q.Into == ir.IntoSeq) {
		return q
	}
	return nil
}

func isRange(e ir.Expr) bool {
	_, ok := e.(*ir.Range)
	return ok
}

// isWholeFamily reports whether m refers to a labelled map as a whole, and not to the member for one label.
func isWholeFamily(m ir.MapRef) bool { return m.Map.Labels != nil && m.Label == nil }

func boolean(at ir.Node, b bool) ir.Expr {
	return &ir.Literal{Typed: typed(at, ir.BooleanType), Int: map[bool]int64{true: 1}[b]}
}

func emptySet(at ir.Node, t *ir.Type) ir.Expr { return &ir.Make{Typed: typed(at, t)} }

func tuple(fields ...ir.Expr) ir.Expr {
	types := make([]*ir.Type, len(fields))
	for i, f := range fields {
		types[i] = f.Type()
	}
	return &ir.Make{Typed: typed(fields[0], ir.TupleOf(types...)), Elems: fields}
}

// operation applies an operator whose result has the type of its operands.
func operation(x ir.Expr, op ir.Op, y ir.Expr) ir.Expr {
	return &ir.Binary{Typed: typed(x, x.Type()), Op: op, X: x, Y: y}
}

func isEmpty(c ir.Expr) ir.Expr { return builtin(ir.IsEmpty, ir.BooleanType, c) }

func cond(when, then, otherwise ir.Expr) ir.Expr {
	return &ir.Cond{Typed: typed(otherwise, otherwise.Type()), If: when, Then: then, Else: otherwise}
}

// pairsOf returns the set of the pairs of a map, or of the triples of a family.
func pairsOf(at ir.Node, m *ir.Map) ir.Expr {
	ends := []*ir.Type{m.Domain.Type.Elem, m.Range.Type.Elem}
	if m.Labels != nil {
		ends = append([]*ir.Type{m.Labels.Type.Elem}, ends...)
	}
	return &ir.MapGet{Typed: typed(at, ir.SetOf(ir.TupleOf(ends...))), MapRef: ir.MapRef{Map: m}, View: ir.Pairs}
}

// each returns a clause that runs a new variable over a collection.
func each(source ir.Expr) *ir.Each {
	return &ir.Each{Pos: source.Position(), Var: newVar(source, source.Type().Elem), Source: source}
}

func bind(v *ir.Var, value ir.Expr) *ir.Bind {
	return &ir.Bind{Pos: value.Position(), Var: v, Value: value}
}

func only(cond ir.Expr) *ir.Test { return &ir.Test{Pos: cond.Position(), Cond: cond} }

func do(call ir.Expr) ir.Stmt { return &ir.Do{Pos: call.Position(), X: call} }

func assign(at ir.Node, v *ir.Var, value ir.Expr) ir.Stmt {
	return &ir.Assign{Pos: at.Position(), Place: ref(at, v), Value: value}
}

func update(v *ir.Var, op ir.Op, operands ...ir.Expr) ir.Stmt {
	s := &ir.Update{Pos: operands[0].Position(), Place: ref(operands[0], v)}
	for _, e := range operands {
		s.Steps = append(s.Steps, ir.Step{Pos: e.Position(), Op: op, Operand: e})
	}
	return s
}

func ifElse(cond ir.Expr, then []ir.Stmt, otherwise ...ir.Stmt) *ir.If {
	return &ir.If{Pos: cond.Position(), Cond: cond, Then: then, Else: otherwise}
}

// forEach returns statements that run body for each round of the clauses, among which there need be no Each.
func forEach(clauses []ir.Clause, body ...ir.Stmt) []ir.Stmt {
	if len(clauses) == 0 {
		return body
	}
	switch c := clauses[0].(type) {
	case *ir.Bind:
		return append([]ir.Stmt{&ir.Let{Pos: c.Pos, Var: c.Var, Value: c.Value}}, forEach(clauses[1:], body...)...)
	case *ir.Test:
		return []ir.Stmt{ifElse(c.Cond, forEach(clauses[1:], body...))}
	}
	return []ir.Stmt{&ir.ForAll{Pos: clauses[0].Position(), Label: new(ir.Label), Clauses: clauses, Body: body}}
}

// conditionOf returns whether the one round of some Binds and Tests passes.
func conditionOf(at ir.Node, clauses []ir.Clause) ir.Expr {
	if len(clauses) == 0 {
		return boolean(at, true)
	}
	if b, ok := clauses[0].(*ir.Bind); ok {
		return &ir.LetIn{Typed: typed(b, ir.BooleanType), Var: b.Var, Value: b.Value, Body: conditionOf(at, clauses[1:])}
	}
	if len(clauses) == 1 {
		return clauses[0].(*ir.Test).Cond
	}
	return and(clauses[0].(*ir.Test).Cond, conditionOf(at, clauses[1:]))
}

// variableOf returns the variable that e is, or nil.
func variableOf(e ir.Expr) *ir.Var {
	if name, ok := e.(*ir.VarRef); ok {
		return name.Var
	}
	return nil
}

// binaryOf returns e if it applies the operator, and otherwise nil.
func binaryOf(e ir.Expr, op ir.Op) *ir.Binary {
	if b, ok := e.(*ir.Binary); ok && b.Op == op {
		return b
	}
	return nil
}

// membershipOf returns e if it tests whether a set has a value of its own type of element, and otherwise nil.
func membershipOf(e ir.Expr) *ir.Binary {
	if b := binaryOf(e, ir.In); b != nil && b.Y.Type().Kind == ir.Set && ir.Identical(b.X.Type(), b.Y.Type().Elem) {
		return b
	}
	return nil
}

// identityOf returns e if it tests whether two values are the same element of a set, and otherwise nil.
func identityOf(e ir.Expr) *ir.Binary {
	if b, ok := e.(*ir.Binary); ok && (b.Op == ir.Same || b.Op == ir.Equal && !hasAny(b.X.Type())) {
		return b
	}
	return nil
}
