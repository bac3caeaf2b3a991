package gogen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// operators gives the runtime function or method for each operator, by the kind of its operands. Comparisons,
// membership and the logical operators are compiled separately.
var operators = map[ir.Kind]map[ir.Op]string{
	ir.Integer: {ir.Add: "Add", ir.Sub: "Sub", ir.Mul: "Mul", ir.Div: "Div", ir.Mod: "Mod"},
	ir.Real:    {ir.Add: "AddReal", ir.Sub: "SubReal", ir.Mul: "MulReal", ir.Quo: "Quo"},
	ir.String:  {ir.Add: "Concat"},
	ir.Set:     {ir.Union: "Union", ir.Inter: "Inter", ir.Diff: "Diff", ir.Subset: "SubsetOf"},
	ir.Seq:     {ir.Add: "Concat", ir.Union: "Union", ir.Inter: "Inter", ir.Diff: "Diff", ir.Subset: "SubsetOf"},
	ir.Any:     {ir.Add: "Plus", ir.Sub: "Minus", ir.Diff: "Minus", ir.Mul: "Times", ir.Union: "Union", ir.Inter: "Inter", ir.Subset: "SubsetOf"},
}

var comparisons = map[ir.Op]string{
	ir.Equal: "==", ir.Same: "==", ir.NotEqual: "!=", ir.Less: "<", ir.LessEq: "<=", ir.Greater: ">", ir.GreaterEq: ">=",
}

func (f *function) binary(e *ir.Binary) value {
	bounds, isRange := e.Y.(*ir.Range)
	single, _ := e.Y.(*ir.Make)
	switch {
	case e.Op == ir.And || e.Op == ir.Or:
		return f.logical(e)
	case isRange && (e.Op == ir.In || e.Op == ir.Subset):
		return f.inRange(e, bounds)
	case e.Op == ir.In:
		return f.membership(e)
	case e.T.Kind == ir.Set && e.Op != ir.Inter && single != nil && len(single.Elems) == 1:
		operands := f.boxedOperands(e.X, single.Elems[0])
		method := map[ir.Op]string{ir.Union: "With", ir.Diff: "Without"}[e.Op]
		return computed(e.T, f.onElement(f.unboxed(operands[0]), method, operands[1]), operands...)
	}
	operands := f.operands(e.X, e.Y)
	if comparisons[e.Op] != "" {
		return f.compare(e, operands[0], operands[1])
	}
	return computed(e.T, f.operate(e.Op, operands[0], operands[1], e), operands...)
}

func (f *function) operate(op ir.Op, x, y value, at ir.Node) jen.Code {
	switch kind := x.t.Kind; {
	case operators[kind][op] == "":
		panic(fmt.Sprintf("gogen: unknown operator %v on %v", op, kind))
	case isScalar(x.t):
		return f.rt(operators[kind][op]).Call(f.native(x), f.native(y), site(at))
	case kind == ir.Any, kind == ir.Seq && (op == ir.Add || op == ir.Union):
		return f.on(x, operators[kind][op], f.native(y), site(at))
	default:
		return f.on(x, operators[kind][op], f.native(y))
	}
}

// onElement returns a call of a method that takes one element, such as Add. It uses a variant that avoids boxing where
// there is one: AddInt for an integer, or AddTuple for the fields of a tuple literal.
func (f *function) onElement(set value, method string, element value) *jen.Statement {
	switch {
	case element.t.Kind == ir.Integer:
		return set.call(method+"Int", f.native(element))
	case element.fields != nil && set.t != nil && (method == "Has" || method == "Add" || method == "Remove"):
		return set.call(method+"Tuple", element.fields...)
	}
	return set.call(method, f.box(element))
}

func infix(x value, op string, y value, prec precedence) value {
	limit := prec
	if prec == comparison {
		limit = unary
	}
	v := computed(ir.BooleanType, jen.Add(x.direct().operand(limit)).Op(op).Add(y.direct().operand(limit)), x, y)
	v.prec = prec
	return v
}

func not(v value) value {
	v = v.derive(v.t, jen.Op("!").Add(v.direct().operand(primary)))
	v.prec = unary
	return v
}

func (f *function) compare(e *ir.Binary, x, y value) value {
	op, kind := comparisons[e.Op], x.t.Kind
	ordering := op != "==" && op != "!="
	var equal jen.Code
	switch zero := (value{code: jen.Lit(0)}); {
	case isScalar(x.t) && (kind != ir.Boolean || !ordering):
		x, y = f.unboxed(x), f.unboxed(y)
		if x.untyped && y.untyped {
			x = f.define("", x).use() // Go would compare two constants exactly, without rounding them to float64
		}
		return infix(x, op, y, comparison)
	case ordering && kind == ir.Any:
		return infix(computed(nil, f.on(x, "Order", f.box(y), site(e)), x, y), op, zero, comparison)
	case ordering:
		return infix(computed(nil, f.rt("Compare").Call(f.box(x), f.box(y)), x, y), op, zero, comparison)
	case kind == ir.Set || kind == ir.Seq:
		equal = f.on(x, "Equal", f.native(y))
	case kind == ir.Any && e.Op != ir.Same:
		equal = f.on(x, "Equals", f.box(y))
	case !f.layout(x.t).refCounted && !(x.boxed && y.boxed):
		return infix(f.unboxed(x), op, f.unboxed(y), comparison)
	default:
		equal = f.rt("Same").Call(f.box(x), f.box(y))
	}
	if v := computed(e.T, equal, x, y); e.Op != ir.NotEqual {
		return v
	}
	return not(computed(e.T, equal, x, y))
}

func (f *function) membership(e *ir.Binary) value {
	operands := f.boxedOperands(e.X, e.Y)
	x, y := operands[0], operands[1]
	var code jen.Code
	switch {
	case y.t.Kind == ir.Any:
		code = f.on(y, "Has", f.box(x), site(e))
	case !widens(x.t, y.t.Elem, map[[2]*ir.Type]bool{}):
		code = jen.Add(f.describe(y.t.Elem)).Dot("FitsIn").Call(f.box(x), f.box(y))
	case y.t.Kind == ir.Set:
		code = f.onElement(f.unboxed(y), "Has", x)
	default:
		code = f.on(y, "Has", f.box(x))
	}
	return computed(e.T, code, operands...)
}

// inRange tests against a range without building it.
func (f *function) inRange(e *ir.Binary, r *ir.Range) value {
	operands := f.operands(e.X, r.Lo, r.Hi)
	lo, hi := f.boxed(operands[1]).call("Int"), f.boxed(operands[2]).call("Int")
	x, kind := operands[0], r.T.Elem.Kind
	if kind == ir.Integer {
		lo, hi = jen.Add(f.native(operands[1])), jen.Add(f.native(operands[2]))
	}
	switch {
	case e.Op == ir.In && x.t.Kind == ir.Integer && kind == ir.Integer:
		return computed(e.T, f.rt("Between").Call(f.native(x), lo, hi), operands...)
	case e.Op == ir.In:
		return computed(e.T, f.boxed(x).call("Between", f.kindName(kind), lo, hi), operands...)
	case x.t.Kind == ir.Seq:
		x = x.derive(ir.SetOf(x.t.Elem), f.on(x, "ToSet"))
	}
	return computed(e.T, f.on(x, "Within", lo, hi), operands...)
}

// logical compiles a chain such as a and b and c, or a or b or c, with short-circuit evaluation. Terms are joined with
// && or || where possible. A term that needs statements of its own goes inside an if statement instead.
func (f *function) logical(e *ir.Binary) value {
	op, prec, constantTest := "&&", conjunction, ir.Equal
	if e.Op == ir.Or {
		op, prec, constantTest = "||", disjunction, ir.NotEqual
	}
	terms := chain(e, e.Op, nil)
	v := f.expr(terms[0])
	var result value // the variable for the answer so far, once there is one
	vetKeys := []string{vetKey(terms[0], constantTest)}
	for _, term := range terms[1:] {
		var next value
		before, _ := f.nested(func() { next = f.condition(term) })
		key := vetKey(term, constantTest)
		if len(before) == 0 && v.depth <= maxDepth && !slices.Contains(vetKeys, key) {
			v, vetKeys = infix(f.unboxed(v), op, next, prec), append(vetKeys, key)
			continue
		}
		if result.code == nil {
			result = f.define("ok", f.unboxed(v)).use()
			result.stable = false
		} else if !v.atomic {
			f.store(result, v)
		}
		undecided := result
		if e.Op == ir.Or {
			undecided = not(result)
		}
		f.emit(jen.If(undecided.code).Block(append(before, f.assignment(result, next))...))
		v, vetKeys = result, nil
	}
	return v
}

func chain(e ir.Expr, op ir.Op, terms []ir.Expr) []ir.Expr {
	if b, ok := e.(*ir.Binary); ok && b.Op == op {
		return chain(b.Y, op, chain(b.X, op, terms))
	}
	return append(terms, e)
}

// vetKey returns a key that is equal for two terms which go vet would reject in one expression, as redundant (a || a)
// or suspect (x != 1 || x != 2).
func vetKey(term ir.Expr, constantTest ir.Op) string {
	if b, ok := term.(*ir.Binary); ok && (b.Op == constantTest || b.Op == ir.Same) {
		if _, constant := b.Y.(*ir.Literal); constant {
			term = b.X
		} else if _, constant := b.X.(*ir.Literal); constant {
			term = b.Y
		}
	}
	return ir.ExprString(term)
}

// condition compiles a Boolean expression to a Go bool, and leaves no clean-ups pending.
func (f *function) condition(e ir.Expr) value {
	return f.inOwnScope(func() value { return f.unboxed(f.expr(e)).direct() })
}
