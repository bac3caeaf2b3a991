package constant

import (
	"iter"
	"slices"

	"github.com/sol/sol/ir"
)

func (ev *Evaluator) query(q *ir.Query) Value {
	if q.Into == ir.Exists {
		return boolean(!ev.rounds(q.Clauses, func() bool { return false }))
	}
	var yields []Value
	ev.rounds(q.Clauses, func() bool {
		ev.spend(stepsPerPart)
		yields = append(yields, ev.eval(q.Yield))
		return true
	})
	switch q.Into {
	case ir.Sum, ir.Product:
		total, op := integer(0), ir.Add
		if q.Into == ir.Product {
			total, op = integer(1), ir.Mul
		}
		total, _ = ev.convert(total, q.T, true)
		for _, v := range yields {
			total = ev.operate(op, total, v)
		}
		return total
	case ir.Reduce:
		result := ev.nonEmpty(yields)[0]
		for _, v := range yields[1:] {
			ev.bind(q.SoFar, result)
			ev.bind(q.Next, v)
			result = ev.eval(q.Step)
		}
		return result
	}
	return ev.composite(q.T.Kind, yields)
}

// rounds calls body for each round of the clauses until it returns false, and reports whether it never did.
func (ev *Evaluator) rounds(clauses []ir.Clause, body func() bool) bool {
	for i, clause := range clauses {
		switch c := clause.(type) {
		case *ir.Bind:
			ev.bind(c.Var, ev.eval(c.Value))
		case *ir.Test:
			if !ev.eval(c.Cond).isTrue() {
				return true
			}
		case *ir.Each:
			for v := range ev.source(c.Source) {
				ev.spend(stepsPerRound)
				if ev.bind(c.Var, v); !ev.rounds(clauses[i+1:], body) {
					return false
				}
			}
			return true
		}
	}
	return body()
}

func (ev *Evaluator) source(e ir.Expr) iter.Seq[Value] {
	if r, ok := e.(*ir.Range); ok {
		return ev.span(r).all
	}
	return slices.Values(ev.elements(ev.eval(e)))
}
