package opt

import (
	"slices"

	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// markDistinct marks the set formers that yield no value twice, so that the runtime need not look for duplicates.
func (o *optimiser) markDistinct() {
	o.inspect(func(n ir.Node) {
		if q, ok := n.(*ir.Query); ok && q.Into == ir.IntoSet {
			q.Distinct = o.yieldsDistinct(q)
		}
	})
}

// yieldsDistinct reports whether every iteration of a former is known to yield a different value. That is so if every
// source is a set, and the yield determines each loop variable, as [y, x + 1] determines x and y.
func (o *optimiser) yieldsDistinct(q *ir.Query) bool {
	d := &determiner{pure: o.Of(q).Pure(), unknown: map[*ir.Var]bool{}, definitions: map[*ir.Var]ir.Expr{}, fields: map[*ir.Var]map[int]bool{}}
	for _, c := range q.Clauses {
		for _, v := range scope.Binds(c) {
			d.unknown[v] = true
		}
		if bind, ok := c.(*ir.Bind); ok && bind.Value != nil {
			d.definitions[bind.Var] = bind.Value
		}
	}
	for before := -1; before != len(d.unknown); {
		before = len(d.unknown)
		d.learn(q.Yield)
		for v, e := range d.definitions {
			if d.isFixed(e) {
				delete(d.unknown, v)
			} else if !d.unknown[v] {
				d.learn(e)
			}
		}
	}
	return !slices.ContainsFunc(q.Clauses, func(c ir.Clause) bool {
		each, ok := c.(*ir.Each)
		return ok && (each.Source.Type().Kind != ir.Set || d.unknown[each.Var])
	})
}

// A determiner works out which variables of a former follow from the value that it yields.
type determiner struct {
	pure        bool
	unknown     map[*ir.Var]bool
	definitions map[*ir.Var]ir.Expr
	fields      map[*ir.Var]map[int]bool // the known fields of unknown tuples
}

// isFixed reports whether the value of e follows from the known variables.
func (d *determiner) isFixed(e ir.Expr) bool {
	return d.pure && !mentions(e, func(v *ir.Var) bool { return d.unknown[v] })
}

// learn records what follows from knowing the value of e.
func (d *determiner) learn(e ir.Expr) {
	switch e := e.(type) {
	case *ir.VarRef:
		delete(d.unknown, e.Var)
	case *ir.Make:
		for i := 0; i < len(e.Elems) && e.T.Kind != ir.Set; i++ {
			d.learn(e.Elems[i])
		}
	case *ir.Select:
		if whole, ok := e.X.(*ir.VarRef); ok {
			if d.fields[whole.Var] == nil {
				d.fields[whole.Var] = map[int]bool{}
			}
			if d.fields[whole.Var][e.Field] = true; len(d.fields[whole.Var]) == len(whole.T.Fields) {
				d.learn(whole)
			}
		}
	case *ir.Binary:
		if e.T.Kind != ir.Integer || e.Op != ir.Add && e.Op != ir.Sub {
			return
		}
		if d.isFixed(e.X) {
			d.learn(e.Y)
		} else if d.isFixed(e.Y) {
			d.learn(e.X)
		}
	}
}

// isFilter reports whether a former yields some of the elements of one set, and so yields them in order.
func isFilter(q *ir.Query) bool {
	return !slices.ContainsFunc(q.Clauses, func(c ir.Clause) bool {
		each, ok := c.(*ir.Each)
		return ok && (each.Source.Type().Kind != ir.Set || !isRef(q.Yield, each.Var))
	})
}
