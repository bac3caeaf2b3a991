package opt

import (
	"slices"

	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// plan chooses the order of the clauses of a former or a quantifier, where that order cannot be observed.
//
// Before:
//
//	set(for [w, x] ∈ A, [y, z] ∈ C, [x, y] ∈ B, if w < y: z)
//	set(for [x, y] ∈ A, [y, z] ∈ B: [x, z])
//
// After:
//
//	set(for [w, x] ∈ A, [x, y] ∈ B, if w < y, [y, z] ∈ C: z)
//	compose(A, 1, B, 0)
//
// The pass only orders the clauses. It is the index pass that turns their equalities into look-ups.
func (o *optimiser) plan() {
	o.eachNested(func(s ir.Stmt, n nesting) ir.Stmt {
		var v ir.Visitor
		v.Stmts = func(*[]ir.Stmt) {}
		v.Expr = func(e *ir.Expr) {
			v.Parts(*e)
			*e = o.planned(*e, func(set *ir.Var) bool { return isLasting(set, n) })
		}
		v.Parts(s)
		return s
	})
}

// isLasting reports whether an index of the set is likely to be used again, since the statement is repeated.
func isLasting(set *ir.Var, n nesting) bool {
	if loops := n.within(); len(loops) > 0 {
		return !loops[len(loops)-1].replacesInEachRound(set)
	}
	return false
}

// planned returns e with its clauses in a better order, if it is a query that allows one. If lasts is given, it says
// which sets are worth an index, and there may be several plans to choose from at run time.
func (o *optimiser) planned(e ir.Expr, lasts func(set *ir.Var) bool) ir.Expr {
	q, ok := e.(*ir.Query)
	if !ok || countOf(q.Clauses, isEach) < 2 || len(q.Clauses) > maxClauses {
		return e
	}
	effect := o.Of(&ir.Query{Typed: q.Typed, Clauses: q.Clauses, Yield: q.Yield, Step: q.Step})
	if !effect.Pure() {
		return e
	}
	q.Clauses = splitTests(q.Clauses)
	o.raiseTests(q)
	if q.Into != ir.IntoSet && (q.Into != ir.Exists || len(q.Witness) > 0 || effect.Fails) {
		return e
	}
	if composed := o.composition(q, nil); composed != nil {
		return composed
	}
	var result ir.Expr = q
	if first, ok := q.Clauses[0].(*ir.Each); ok && lasts != nil && q.Into == ir.IntoSet && copyable(q) && !o.Of(&ir.Query{Clauses: q.Clauses}).Fails {
		if set := variableOf(first.Source); set != nil && set.Type.Kind == ir.Set && lasts(set) {
			result = o.withOtherStarts(q, set)
		}
	}
	if o.reorder(q, nil) {
		o.remark(q, "planned: the clauses run in another order, so that each joins on what is known")
	}
	return result
}

func countOf[T any](list []T, match func(T) bool) (n int) {
	for _, x := range list {
		if match(x) {
			n++
		}
	}
	return n
}

const (
	// maxOtherStarts bounds the further plans for one former, each of which is a copy of it.
	maxOtherStarts = 2
	// smallerBy is how many times smaller a set must be for a plan to start from it.
	smallerBy = 8
)

// withOtherStarts returns an expression that runs q, which starts from the set first, or a copy of q that starts from a
// much smaller set.
func (o *optimiser) withOtherStarts(q *ir.Query, first *ir.Var) (result ir.Expr) {
	result, starts := q, 0
	for i, c := range q.Clauses {
		each, ok := c.(*ir.Each)
		if !ok || starts == maxOtherStarts {
			continue
		}
		set := variableOf(each.Source)
		if set == nil || set == first || set.Type.Kind != ir.Set || boundIn(q)[set] {
			continue
		}
		other := clone(q).(*ir.Query)
		if p := o.newPlanner(other.Clauses); p.order(other.Clauses[i]) && !p.crosses {
			o.remark(each, "planned: the former starts from %s whenever that is much smaller than %s", set.Name, first.Name)
			other.Clauses, starts = p.clauses, starts+1
			isSmaller := test(card(ref(q, set)), ir.Less, operation(card(ref(q, first)), ir.Div, integer(q, smallerBy)))
			result = cond(isSmaller, other, result)
		}
	}
	return result
}

// reorder orders the clauses of q, from start on if that is one of them, and reports whether it has changed them. A
// clause that may fail must see the same rounds as before, so nothing is moved across one.
func (o *optimiser) reorder(q *ir.Query, start ir.Clause) (changed bool) {
	var all []ir.Clause
	for rest := q.Clauses; len(rest) > 0; {
		end := slices.IndexFunc(rest, func(c ir.Clause) bool { return o.Of(c).Fails })
		if end < 0 {
			end = len(rest)
		}
		if p := o.newPlanner(rest[:end]); p.order(start) {
			all, changed = append(all, p.clauses...), true
		} else {
			all = append(all, rest[:end]...)
		}
		all, rest = append(all, rest[end:min(end+1, len(rest))]...), rest[min(end+1, len(rest)):]
	}
	if changed {
		q.Clauses = all
		o.removeTrivialBinds(loop{q, &q.Clauses})
	}
	return changed
}

// raiseTests moves each test to just after the last name that it needs. That keeps the order of the rounds.
func (o *optimiser) raiseTests(q *ir.Query) {
	for i := 0; i < len(q.Clauses); i++ {
		t, ok := q.Clauses[i].(*ir.Test)
		if !ok {
			continue
		}
		if to, guards := o.earliestPlace(q.Clauses[:i], t); to < i {
			o.remark(t, "planned: the test is made before the loops that it does not depend on")
			q.Clauses = slices.Insert(slices.Delete(q.Clauses, i, i+1), to, append(guards, t)...)
			i += len(guards)
		}
	}
}

// earliestPlace returns where among the earlier clauses the test t can go. A test that may fail must not run unless the
// loops that it has passed would have had a round, so it needs guards before it.
func (o *optimiser) earliestPlace(earlier []ir.Clause, t *ir.Test) (place int, guards []ir.Clause) {
	place = len(earlier)
	fails, first := o.Of(t).Fails, slices.IndexFunc(earlier, isEach)
	for i := len(earlier) - 1; first >= 0 && i > first; i-- {
		c := earlier[i]
		if !o.Of(c).Harmless() || slices.ContainsFunc(scope.Binds(c), func(v *ir.Var) bool { return mentionsVar(t, v) }) {
			break
		}
		each, isLoop := c.(*ir.Each)
		_, isTest := c.(*ir.Test)
		if (fails || hasCostlyPart(t)) && (isTest || isLoop && (variableOf(each.Source) == nil || variableOf(each.Source).Kind == ir.Bound)) {
			break
		}
		if isLoop && fails {
			guards = append(guards, only(not(isEmpty(clone(each.Source)))))
		}
		if isLoop {
			place = i
		}
	}
	return place, guards
}
