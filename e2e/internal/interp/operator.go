package interp

import (
	"math"
	"math/big"
	"slices"

	"github.com/sol/sol/ir"
)

func (m *machine) binary(e *ir.Binary) value {
	x := m.eval(e.X)
	if e.Op == ir.And && !x.isTrue() || e.Op == ir.Or && x.isTrue() {
		return x
	}
	if e.Op == ir.In || e.Op == ir.Subset {
		return boolean(m.within(e, x))
	}
	y := m.eval(e.Y)
	m.pos = e.Pos
	return m.apply(e.Op, x, y)
}

// within is In or Subset, whose left operand is x.
func (m *machine) within(e *ir.Binary, x value) bool {
	var has func(value) bool
	if r, ok := e.Y.(*ir.Range); ok {
		lo, hi := m.eval(r.Lo), m.eval(r.Hi)
		has = func(v value) bool { return compare(lo, v) <= 0 && compare(v, hi) <= 0 }
	} else {
		y := m.eval(e.Y)
		m.pos = e.Pos
		m.elements(y)
		has = m.member(y)
	}
	if e.Op == ir.Subset {
		return !slices.ContainsFunc(m.elements(x), func(v value) bool { return !has(v) })
	}
	fits := true
	if t := e.Y.Type(); t.Kind != ir.Any {
		x, fits = fit(x, t.Elem)
	}
	return fits && has(x)
}

// member is c.has, charged to the budget.
func (m *machine) member(c value) func(value) bool {
	return func(x value) bool {
		m.spend(4 + int(x.size))
		if c.kind == ir.Seq {
			m.spend(len(c.parts))
		}
		return c.has(x)
	}
}

// apply works on the values alone, so that typed operands and those in an Any take the same path.
func (m *machine) apply(op ir.Op, x, y value) value {
	m.spend(int(x.size + y.size))
	switch op {
	case ir.And, ir.Or:
		return y
	case ir.Same:
		return boolean(same(x, y))
	case ir.Equal:
		return boolean(same(level(x, y)))
	case ir.NotEqual:
		return boolean(!same(level(x, y)))
	case ir.Less:
		return boolean(m.rank(x, y) < 0)
	case ir.LessEq:
		return boolean(m.rank(x, y) <= 0)
	case ir.Greater:
		return boolean(m.rank(x, y) > 0)
	case ir.GreaterEq:
		return boolean(m.rank(x, y) >= 0)
	}
	if op == ir.Add && x.isText() && y.isText() {
		return text(bare(x) + bare(y))
	}
	x, y = level(x, y)
	m.require(x.kind == y.kind, "the operands differ in kind")
	switch {
	case x.kind == ir.Integer:
		return m.integerOp(op, x.n, y.n)
	case x.kind == ir.Real:
		return m.realOp(op, x.f, y.f)
	case x.isCollection():
		return m.collectionOp(op, x, y)
	}
	m.fail(wrongOperands)
	return value{}
}

const wrongOperands = "the operator does not apply"

// level converts an integer beside a real, and a char beside a string.
func level(x, y value) (value, value) {
	var to *ir.Type
	switch {
	case x.kind != y.kind && x.isNumber() && y.isNumber():
		to = ir.RealType
	case x.kind != y.kind && x.isText() && y.isText():
		to = ir.StringType
	default:
		return x, y
	}
	x, _ = fit(x, to)
	y, _ = fit(y, to)
	return x, y
}

// rank is the order that < follows.
func (m *machine) rank(x, y value) int {
	x, y = level(x, y)
	m.require(x.kind == y.kind && x.kind != ir.Set && x.kind != ir.Array, wrongOperands)
	m.require(x.kind != ir.Tuple || len(x.parts) == len(y.parts), wrongOperands)
	return compare(x, y)
}

// integerOp computes exactly, and then sees whether the result has 64 bits.
func (m *machine) integerOp(op ir.Op, x, y int64) value {
	a, b := big.NewInt(x), big.NewInt(y)
	m.require(y != 0 || op != ir.Div && op != ir.Mod, "division by zero")
	switch op {
	case ir.Add:
		a.Add(a, b)
	case ir.Sub:
		a.Sub(a, b)
	case ir.Mul:
		a.Mul(a, b)
	case ir.Div:
		a.Quo(a, b)
	case ir.Mod:
		a.Mod(a, b)
	default:
		m.fail(wrongOperands)
	}
	m.require(a.IsInt64(), "integer overflow")
	return integer(a.Int64())
}

func (m *machine) realOp(op ir.Op, x, y float64) value {
	switch op {
	case ir.Add:
		return m.real(x + y)
	case ir.Sub:
		return m.real(x - y)
	case ir.Mul:
		return m.real(x * y)
	}
	m.require(op == ir.Quo, wrongOperands)
	return m.real(x / y)
}

func (m *machine) real(f float64) value {
	m.require(!math.IsInf(f, 0) && !math.IsNaN(f), "the real is not finite")
	if f == 0 {
		f = 0 // not -0
	}
	return value{kind: ir.Real, f: f}
}

func (m *machine) collectionOp(op ir.Op, x, y value) value {
	without := func(a, b value) value {
		inB := m.member(b)
		return a.filter(func(e value) bool { return !inB(e) })
	}
	switch {
	case op == ir.Inter:
		return x.filter(m.member(y))
	case op == ir.Diff || op == ir.Sub:
		return without(x, y)
	case op == ir.Union && x.kind == ir.Set:
		return union(x, y)
	case op == ir.Union:
		return seq(slices.Concat(x.parts, without(y, x).parts))
	}
	m.require(op == ir.Add && x.kind == ir.Seq, wrongOperands)
	return seq(slices.Concat(x.parts, y.parts))
}
