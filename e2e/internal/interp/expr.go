package interp

import (
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/sol/sol/ir"
)

func (m *machine) eval(e ir.Expr) value {
	m.spend(2)
	v := m.compute(e)
	m.afford(v.size <= maxSize, "size")
	return v
}

func (m *machine) evalAll(list []ir.Expr) []value {
	values := make([]value, len(list))
	for i, e := range list {
		values[i] = m.eval(e)
	}
	return values
}

func (m *machine) compute(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Literal:
		switch e.T.Kind {
		case ir.Real:
			return m.real(e.Float)
		case ir.String:
			return text(e.Text)
		}
		return value{kind: e.T.Kind, n: e.Int}
	case *ir.ConstRef:
		return m.consts[e.Const]
	case *ir.VarRef:
		return m.load(m.frame.variable(e.Var))
	case *ir.Make:
		return collect(e.T.Kind, m.evalAll(e.Elems))
	case *ir.Range:
		lo, hi := m.eval(e.Lo), m.eval(e.Hi)
		m.pos = e.Pos
		return m.buildRange(e.T.Kind, lo, hi)
	case *ir.Select:
		return m.eval(e.X).parts[e.Field]
	case *ir.Index:
		whole, s := m.eval(e.X), m.subscript(e)
		m.pos = e.Pos
		return whole.parts[m.offset(whole, s)]
	case *ir.Convert:
		x := m.eval(e.X)
		m.pos = e.Pos
		m.spend(int(x.size))
		converted, ok := fit(x, e.T)
		m.require(ok, "the value does not fit its type")
		return converted
	case *ir.Binary:
		return m.binary(e)
	case *ir.Builtin:
		return m.builtin(e)
	case *ir.Call:
		return m.call(e)
	case *ir.Cond:
		if m.eval(e.If).isTrue() {
			return m.eval(e.Then)
		}
		return m.eval(e.Else)
	case *ir.LetIn:
		m.frame.bind(e.Var, m.eval(e.Value))
		return m.eval(e.Body)
	case *ir.MapGet:
		return m.mapGet(e)
	case *ir.Query:
		return m.query(e)
	}
	panic(unsupported(e))
}

// count yields the integers or chars from one bound to the other.
func count(from, to value, down bool) iter.Seq[value] {
	return func(yield func(value) bool) {
		step, empty := int64(1), from.n > to.n
		if down {
			step, empty = -1, from.n < to.n
		}
		for x := from; !empty && yield(x) && x.n != to.n; {
			x.n += step
			for x.kind == ir.Char && !utf8.ValidRune(rune(x.n)) {
				x.n += step
			}
		}
	}
}

func (m *machine) buildRange(kind ir.Kind, lo, hi value) value {
	if lo.n <= hi.n {
		span := uint64(hi.n) - uint64(lo.n)
		m.require(span < maxRange, "the range is too large")
		m.afford(span < maxSize, "size")
		m.spend(int(span))
	}
	return compound(kind, slices.Collect(count(lo, hi, false)))
}

// elements are those of a set or sequence; an Any may hold something else.
func (m *machine) elements(c value) []value {
	m.require(c.isCollection(), "not a set or sequence")
	return c.parts
}

// clauses calls round for each round until it returns false, and reports whether it never did.
func (m *machine) clauses(list []ir.Clause, round func() bool) bool {
	if len(list) == 0 {
		return round()
	}
	switch c := list[0].(type) {
	case *ir.Each:
		for x := range m.source(c.Source) {
			m.spend(4)
			m.frame.bind(c.Var, x)
			if !m.clauses(list[1:], round) {
				return false
			}
		}
		return true
	case *ir.Bind:
		m.frame.bind(c.Var, m.eval(c.Value))
		return m.clauses(list[1:], round)
	case *ir.Test:
		return !m.eval(c.Cond).isTrue() || m.clauses(list[1:], round)
	}
	panic(unsupported(list[0]))
}

func (m *machine) source(e ir.Expr) iter.Seq[value] {
	if r, ok := e.(*ir.Range); ok {
		return count(m.eval(r.Lo), m.eval(r.Hi), false)
	}
	c := m.eval(e)
	m.pos = e.Position()
	return slices.Values(m.elements(c))
}

func (m *machine) query(q *ir.Query) value {
	// each hands every yield to use, as soon as it is made.
	each := func(use func(value)) {
		m.clauses(q.Clauses, func() bool {
			x := m.eval(q.Yield)
			m.pos = q.Pos
			use(x)
			return true
		})
	}
	switch q.Into {
	case ir.IntoSet, ir.IntoSeq:
		var yields []value
		each(func(x value) {
			m.spend(10 + int(x.size))
			yields = append(yields, x)
		})
		return collect(q.T.Kind, yields)
	case ir.Exists:
		return boolean(!m.clauses(q.Clauses, func() bool {
			m.block(q.Witness)
			return false
		}))
	case ir.Sum:
		total, _ := fit(integer(0), q.T)
		each(func(x value) { total = m.apply(ir.Add, total, x) })
		return total
	case ir.Product:
		total, _ := fit(integer(1), q.T)
		each(func(x value) { total = m.apply(ir.Mul, total, x) })
		return total
	case ir.Reduce:
		var soFar *value
		each(func(x value) {
			if soFar != nil {
				m.frame.bind(q.SoFar, *soFar)
				m.frame.bind(q.Next, x)
				x = m.eval(q.Step)
			}
			soFar = &x
		})
		m.pos = q.Pos
		m.require(soFar != nil, "nothing to reduce")
		return *soFar
	}
	panic(unsupported(q))
}
