package gogen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// operators gives the runtime function or method for each operator, by the kind of its operands. Comparisons,
// membership and the logical operators are compiled separately.
var operators = map[ir.Kind]map[ir.Op]string{
	ir.Integer: {ir.Add: "Add", ir.Sub: "Sub", ir.Mul: "Mul", ir.Div: "Div", ir.Mod: "Mod"},
	ir.Real:    {ir.Add: "AddReal", ir.Sub: "SubReal", ir.Mul: "MulReal", ir.Quo: "Quo"},
	ir.String:  {ir.Add: "Join"},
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
	case (e.Op == ir.Equal || e.Op == ir.NotEqual) && f.isWholeMap(e.X) && f.isWholeMap(e.Y):
		return f.compareMaps(e)
	case e.T.Kind == ir.String && integerPrinted(e.Y) != nil:
		operands := f.operands(e.X, integerPrinted(e.Y))
		return gocode.Computed(e.T, machine("JoinInt", f.Native(operands[0]), f.Native(operands[1]), f.Site(e)), operands...)
	case e.T.Kind == ir.Seq && e.Op == ir.Add && single != nil && len(single.Elems) == 1:
		operands := f.boxedOperands(e.X, single.Elems[0])
		return gocode.Computed(e.T, f.On(operands[0], "With", f.Box(operands[1]), f.Site(e)), operands...)
	case e.T.Kind == ir.Set && e.Op != ir.Inter && single != nil && len(single.Elems) == 1:
		operands := f.boxedOperands(e.X, single.Elems[0])
		method := map[ir.Op]string{ir.Union: "With", ir.Diff: "Without"}[e.Op]
		return gocode.Computed(e.T, f.onElement(f.Unboxed(operands[0]), method, operands[1]), operands...)
	}
	operands := f.operands(e.X, e.Y)
	if comparisons[e.Op] != "" {
		return f.compare(e, operands[0], operands[1])
	}
	return gocode.Computed(e.T, f.operate(e.Op, operands[0], operands[1], e), operands...)
}

// integerPrinted returns i if e is str(i) for an integer, and otherwise nil.
func integerPrinted(e ir.Expr) ir.Expr {
	if b, ok := e.(*ir.Builtin); ok && b.Func == ir.Str && b.Args[0].Type().Kind == ir.Integer {
		return b.Args[0]
	}
	return nil
}

func (f *function) operate(op ir.Op, x, y value, at ir.Node) jen.Code {
	switch kind := x.Type.Kind; {
	case operators[kind][op] == "":
		panic(fmt.Sprintf("gogen: unknown operator %v on %v", op, kind))
	case kind == ir.String:
		return machine(operators[kind][op], f.Native(x), f.Native(y), f.Site(at))
	case repr.IsScalar(x.Type):
		return f.RT(operators[kind][op]).Call(f.Native(x), f.Native(y), f.Site(at))
	case kind == ir.Any, kind == ir.Seq && (op == ir.Add || op == ir.Union):
		return f.On(x, operators[kind][op], f.Native(y), f.Site(at))
	default:
		return f.On(x, operators[kind][op], f.Native(y))
	}
}

// onElement returns a call of a method that takes one element, such as Add. It uses a variant that avoids boxing where
// there is one: AddInt for an integer, or AddTuple for the fields of a tuple literal.
func (f *function) onElement(set value, method string, element value) *jen.Statement {
	switch byFields := set.Type != nil && (method == "Has" || method == "Add" || method == "Remove"); {
	case repr.IsInt(element.Type):
		return set.Call(method+"Int", f.Native(element))
	case !byFields || repr.IsIntTuple(element.Type, 2):
	case repr.IsFlat(element.Type) && (element.Fields != nil || !element.Boxed):
		return set.Call(method+"Flat", f.flatFields(element)...)
	case element.Fields != nil:
		return set.Call(method+"Tuple", element.Fields...)
	}
	return set.Call(method, f.Box(element))
}

func infix(x value, op string, y value, prec gocode.Precedence) value {
	limit := prec
	if prec == gocode.Comparison {
		limit = gocode.Unary
	}
	v := gocode.Computed(ir.BooleanType, jen.Add(x.Direct().Operand(limit)).Op(op).Add(y.Direct().Operand(limit)), x, y)
	v.Prec = prec
	return v
}

func not(v value) value {
	v = v.Derive(v.Type, jen.Op("!").Add(v.Direct().Operand(gocode.Primary)))
	v.Prec = gocode.Unary
	return v
}

func (f *function) compare(e *ir.Binary, x, y value) value {
	op, kind := comparisons[e.Op], x.Type.Kind
	ordering := op != "==" && op != "!="
	var equal jen.Code
	switch zero := (value{Code: jen.Lit(0)}); {
	case kind == ir.Symbol && ordering:
		return infix(gocode.Computed(nil, machine("CompareSymbols", f.Native(x), f.Native(y)), x, y), op, zero, gocode.Comparison)
	case repr.IsScalar(x.Type) && (kind != ir.Boolean || !ordering):
		x, y = f.Unboxed(x), f.Unboxed(y)
		if x.Untyped && y.Untyped {
			x = f.define("", x).use() // Go would compare two constants exactly, without rounding them to float64
		}
		return infix(x, op, y, gocode.Comparison)
	case ordering && kind == ir.Any:
		return infix(gocode.Computed(nil, f.On(x, "Order", f.Box(y), f.Site(e)), x, y), op, zero, gocode.Comparison)
	case ordering:
		return infix(gocode.Computed(nil, f.inOrderOf(x.Type, "Compare").Call(f.Box(x), f.Box(y)), x, y), op, zero, gocode.Comparison)
	case kind == ir.Set || kind == ir.Seq:
		equal = f.On(x, "Equal", f.Native(y))
	case kind == ir.Any && e.Op != ir.Same:
		equal = f.On(x, "Equals", f.Box(y))
	case !f.Layout(x.Type).RefCounted && !(x.Boxed && y.Boxed):
		return infix(f.Unboxed(x), op, f.Unboxed(y), gocode.Comparison)
	default:
		equal = f.RT("Same").Call(f.Box(x), f.Box(y))
	}
	if v := gocode.Computed(e.T, equal, x, y); e.Op != ir.NotEqual {
		return v
	}
	return not(gocode.Computed(e.T, equal, x, y))
}

func (f *function) membership(e *ir.Binary) value {
	if row, ok := e.Y.(*ir.MapGet); ok && f.avoidsRow(row) && ir.Identical(e.X.Type(), row.T.Elem) && f.effects.Of(e.X, row).Pure() {
		return f.mapGet(&ir.MapGet{Typed: e.Typed, MapRef: row.MapRef, Inverse: row.Inverse, View: ir.HasPair, Args: []ir.Expr{row.Args[0], e.X}})
	}
	f.spareSymbols(e, e.X)
	operands := f.boxedOperands(e.X, e.Y)
	x, y := operands[0], operands[1]
	var code jen.Code
	switch {
	case y.Type.Kind == ir.Any:
		code = f.On(y, "Has", f.Box(x), f.Site(e))
	case !repr.Widens(x.Type, y.Type.Elem):
		code = jen.Add(f.describe(y.Type.Elem)).Dot("FitsIn").Call(f.Box(x), f.Box(y))
	case y.Type.Kind == ir.Set:
		code = f.onElement(f.Unboxed(y), "Has", x)
	default:
		code = f.On(y, "Has", f.Box(x))
	}
	return gocode.Computed(e.T, code, operands...)
}

// inRange tests against a range without building it.
func (f *function) inRange(e *ir.Binary, r *ir.Range) value {
	operands := f.operands(e.X, r.Lo, r.Hi)
	lo, hi := f.Boxed(operands[1]).Call("Int"), f.Boxed(operands[2]).Call("Int")
	x, kind := operands[0], r.T.Elem.Kind
	if kind == ir.Integer {
		lo, hi = jen.Add(f.Native(operands[1])), jen.Add(f.Native(operands[2]))
	}
	switch {
	case e.Op == ir.In && x.Type.Kind == ir.Integer && kind == ir.Integer:
		return gocode.Computed(e.T, f.RT("Between").Call(f.Native(x), lo, hi), operands...)
	case e.Op == ir.In:
		return gocode.Computed(e.T, f.Boxed(x).Call("Between", f.kindName(kind), lo, hi), operands...)
	case x.Type.Kind == ir.Seq:
		x = x.Derive(ir.SetOf(x.Type.Elem), f.On(x, "ToSet"))
	}
	return gocode.Computed(e.T, f.On(x, "Within", lo, hi), operands...)
}

// logical compiles a chain such as a and b and c, or a or b or c, with short-circuit evaluation. Terms are joined with
// && or || where possible. A term that needs statements of its own goes inside an if statement instead.
func (f *function) logical(e *ir.Binary) value {
	op, prec, constantTest := "&&", gocode.Conjunction, ir.Equal
	if e.Op == ir.Or {
		op, prec, constantTest = "||", gocode.Disjunction, ir.NotEqual
	}
	terms := chain(e, e.Op, nil)
	v := f.expr(terms[0])
	var result value // the variable for the answer so far, once there is one
	vetKeys := []string{vetKey(terms[0], constantTest)}
	for _, term := range terms[1:] {
		var next value
		before, _ := f.nested(func() { next = f.condition(term) })
		key := vetKey(term, constantTest)
		if len(before) == 0 && v.Depth <= maxDepth && !slices.Contains(vetKeys, key) {
			v, vetKeys = infix(f.Unboxed(v), op, next, prec), append(vetKeys, key)
			continue
		}
		if result.Code == nil {
			result = f.define("ok", f.Unboxed(v)).use()
			result.Stable = false
		} else if !v.Atomic {
			f.store(result, v)
		}
		undecided := result
		if e.Op == ir.Or {
			undecided = not(result)
		}
		f.emit(jen.If(undecided.Code).Block(append(before, f.Assignment(result, next))...))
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
	return f.inOwnScope(func() value { return f.Unboxed(f.expr(e)).Direct() })
}
