package constant

import (
	"math"
	"slices"

	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

func (ev *Evaluator) binary(e *ir.Binary) Value {
	x := ev.eval(e.X)
	switch e.Op {
	case ir.And, ir.Or:
		if x.isTrue() == (e.Op == ir.Or) {
			return x
		}
		return ev.eval(e.Y)
	case ir.In:
		has := ev.membership(e.Y)
		x, fits := ev.convert(x, types.Elem(e.Y.Type()), true)
		return boolean(fits && has(x))
	case ir.Subset:
		has := ev.membership(e.Y)
		return boolean(!slices.ContainsFunc(ev.elements(x), func(v Value) bool { return !has(v) }))
	}
	return ev.operate(e.Op, x, ev.eval(e.Y))
}

// membership evaluates a set or sequence, as far as testing its elements needs.
func (ev *Evaluator) membership(e ir.Expr) func(Value) bool {
	if r, ok := e.(*ir.Range); ok {
		return ev.span(r).has
	}
	c := ev.eval(e)
	return func(x Value) bool { return ev.has(c, x) }
}

func (ev *Evaluator) operate(op ir.Op, x, y Value) Value {
	if op == ir.Same {
		return boolean(ev.compare(x, y) == 0)
	}
	x, y = ev.balance(x, y)
	switch op {
	case ir.Equal, ir.NotEqual:
		return boolean((ev.compare(x, y) == 0) == (op == ir.Equal))
	case ir.Less, ir.LessEq, ir.Greater, ir.GreaterEq:
		order := ev.order(x, y)
		return boolean(order < 0 && (op == ir.Less || op == ir.LessEq) || order > 0 && (op == ir.Greater || op == ir.GreaterEq) ||
			order == 0 && (op == ir.LessEq || op == ir.GreaterEq))
	}
	ev.needAlike(x, y)
	switch {
	case x.kind == ir.Integer && op.Has(traits.Arithmetic):
		return integer(ev.integers(op, x.bits, y.bits))
	case x.kind == ir.Real && op.Has(traits.Arithmetic) && op != ir.Div && op != ir.Mod:
		return ev.real(ev.reals(op, x.float(), y.float()))
	case op == ir.Add && x.isText():
		ev.spend((len(x.text) + len(y.text)) / bytesPerStep)
		return text(x.string() + y.string())
	case op == ir.Add && x.kind == ir.Seq, op == ir.Union && x.kind == ir.Set:
		return ev.composite(x.kind, slices.Concat(x.parts, y.parts))
	case op == ir.Union:
		return ev.composite(x.kind, slices.Concat(x.parts, ev.filter(y, x, false)))
	}
	ev.need(op != ir.Add && op != ir.Mul, x, "a number")
	return ev.composite(x.kind, ev.filter(x, y, op == ir.Inter))
}

// balance converts an integer beside a real, and a char beside a string.
func (ev *Evaluator) balance(x, y Value) (Value, Value) {
	switch {
	case x.kind == y.kind:
	case x.isNumber() && y.isNumber():
		return ev.real(x.float()), ev.real(y.float())
	case x.isText() && y.isText():
		return text(x.string()), text(y.string())
	}
	return x, y
}

func (ev *Evaluator) needAlike(x, y Value) {
	if x.kind != y.kind {
		ev.need(false, y, "of the other operand's kind, "+types.KindName(x.kind))
	}
}

// order compares balanced values as "<" does.
func (ev *Evaluator) order(x, y Value) int {
	ev.needAlike(x, y)
	ev.need(x.kind != ir.Set && x.kind != ir.Array, x, "something that '<' can compare")
	return ev.compare(x, y)
}

// filter returns the elements of x that are in y, or those that are not.
func (ev *Evaluator) filter(x, y Value, inside bool) []Value {
	ev.spend(len(x.parts))
	return slices.DeleteFunc(slices.Clone(ev.elements(x)), func(v Value) bool { return ev.has(y, v) != inside })
}

func (ev *Evaluator) integers(op ir.Op, a, b int64) int64 {
	if b == 0 && (op == ir.Div || op == ir.Mod) {
		ev.fail("division by zero")
	}
	var n int64
	overflow := false
	switch op {
	case ir.Add:
		n = a + b
		overflow = (n > a) != (b > 0)
	case ir.Sub:
		n = a - b
		overflow = (n < a) != (b > 0)
	case ir.Mul:
		n = a * b
		overflow = a != 0 && (n/a != b || a == -1 && b == math.MinInt64)
	case ir.Div:
		n = a / b
		overflow = a == math.MinInt64 && b == -1
	case ir.Mod:
		if n = a % b; n < 0 && b < 0 {
			n -= b
		} else if n < 0 {
			n += b
		}
	}
	if overflow {
		ev.fail("integer overflow")
	}
	return n
}

func (ev *Evaluator) reals(op ir.Op, a, b float64) float64 {
	switch op {
	case ir.Add:
		return a + b
	case ir.Sub:
		return a - b
	case ir.Mul:
		return a * b
	}
	if b == 0 {
		ev.fail("division by zero")
	}
	return a / b
}
