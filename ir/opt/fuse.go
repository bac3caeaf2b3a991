package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// fuse is loop fusion: it runs a former inside whatever consumes it, so that no collection is built between the two.
//
// Before:
//
//	n ← card({x ∈ S | odd(x)})
//	in place T ∪= {x + 1 | x ∈ S}
//
// After:
//
//	n ← count(for x ∈ S, if odd(x))
//	for x ∈ S
//	  in place T ∪= {x + 1}
func (o *optimiser) fuse() {
	o.rewrite(o.fused, func(s ir.Stmt) ir.Stmt {
		if update, ok := s.(*ir.Update); ok {
			s = o.fuseUpdate(update)
		}
		if l, ok := loopOf(s); ok {
			o.fuseSources(l)
		}
		return s
	})
	o.markDistinct()
}

func (o *optimiser) fused(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Query:
		o.fuseSources(loop{e, &e.Clauses})
		o.unionOfSources(e)
	case *ir.Builtin:
		if len(e.Args) == 1 && formerOf(e.Args[0]) != nil {
			return o.fuseBuiltin(e, formerOf(e.Args[0]))
		}
		if e.Func == ir.CardInter || e.Func == ir.Disjoint {
			return o.fuseIntersection(e)
		}
		if e.Func == ir.Not {
			return not(e.Args[0])
		}
	case *ir.Binary:
		return o.fuseOperator(e)
	}
	return e
}

// unionOfSources turns {y | …, y ∈ T} into the union of the sets T.
func (o *optimiser) unionOfSources(q *ir.Query) {
	last := len(q.Clauses) - 1
	each, ok := q.Clauses[last].(*ir.Each)
	if ok && q.Into == ir.IntoSet && isRef(q.Yield, each.Var) && each.Source.Type().Kind == ir.Set && !isRange(each.Source) &&
		slices.ContainsFunc(q.Clauses[:last], isEach) {
		o.remark(each, "%s is added as a whole set", describe(each.Source))
		q.Clauses, q.Into, q.Yield = q.Clauses[:last], ir.IntoUnion, each.Source
	}
}

// bindYield returns a Bound variable for the value that a former yields. It appends a Bind clause for it, unless the
// yield is such a variable already.
func (o *optimiser) bindYield(q *ir.Query) *ir.Var {
	if name, ok := q.Yield.(*ir.VarRef); ok && name.Var.Kind == ir.Bound {
		return name.Var
	}
	v := newVar(q.Yield, q.Yield.Type())
	q.Clauses, q.Yield = append(q.Clauses, &ir.Bind{Pos: v.Pos, Var: v, Value: q.Yield}), ref(q.Yield, v)
	return v
}

// setConsumer turns a former into a Count or Exists query of type t. These have no yield, so the yield moves into a
// clause, where it is still evaluated if it might fail or have a side effect.
func (o *optimiser) setConsumer(q *ir.Query, into ir.Consumer, t *ir.Type) ir.Expr {
	o.bindYield(q)
	q.Into, q.T, q.Yield = into, t, nil
	o.removeTrivialBinds(loop{q, &q.Clauses})
	return q
}

func (o *optimiser) fuseBuiltin(e *ir.Builtin, q *ir.Query) ir.Expr {
	result := ir.Expr(q)
	switch into, ok := map[ir.Func]ir.Consumer{ir.Min: ir.Least, ir.Max: ir.Greatest, ir.UnionAll: ir.IntoUnion, ir.ToSet: ir.IntoSet}[e.Func]; {
	case ok:
		q.From, q.Typed, q.Into = q.T.Kind, e.Typed, into
	case e.Func == ir.Card && (q.Into == ir.IntoSeq || o.yieldsDistinct(q)):
		o.setConsumer(q, ir.Count, e.T)
	case e.Func == ir.IsEmpty && o.Of(q).Harmless():
		result = not(o.setConsumer(q, ir.Exists, e.T))
	case e.Func == ir.IsEmpty:
		result = test(o.setConsumer(q, ir.Count, ir.IntegerType), ir.Equal, integer(e, 0))
	default:
		return e
	}
	o.remark(q, "fused: the former builds no collection")
	return result
}

// fuseIntersection counts or tests the intersection of a former with another set, and builds neither.
func (o *optimiser) fuseIntersection(e *ir.Builtin) ir.Expr {
	for i, arg := range e.Args {
		switch q := formerOf(arg); {
		case q == nil:
		case e.Func == ir.Disjoint:
			return o.filtered(e, q, ir.Inter, e.Args[1-i], &ir.Builtin{Typed: e.Typed, Func: ir.IsEmpty})
		case o.yieldsDistinct(q):
			return o.filtered(e, q, ir.Inter, e.Args[1-i], &ir.Builtin{Typed: e.Typed, Func: ir.Card})
		}
	}
	return e
}

func (o *optimiser) fuseOperator(e *ir.Binary) ir.Expr {
	left, right := formerOf(e.X), formerOf(e.Y)
	switch {
	case e.Op == ir.In && right != nil && ir.Identical(e.X.Type(), right.T.Elem) && o.Of(right).Harmless():
		o.remark(right, "fused: the former is searched, not built")
		return letIn(e.X, func(x func() ir.Expr) ir.Expr {
			found := test(ref(e, o.bindYield(right)), ir.Same, x())
			right.Clauses = append(right.Clauses, &ir.Test{Pos: e.Pos, Cond: found})
			return o.setConsumer(right, ir.Exists, e.T)
		})
	case setOperation(e, ir.Diff, ir.Inter) != nil && left != nil:
		return o.filtered(e, left, e.Op, e.Y, nil)
	case setOperation(e, ir.Inter) != nil && right != nil:
		return o.filtered(e, right, e.Op, e.X, nil)
	case e.Op == ir.Subset && left != nil && left.T.Kind == ir.Set && !isRange(e.Y):
		return o.filtered(e, left, ir.Diff, e.Y, &ir.Builtin{Typed: e.Typed, Func: ir.IsEmpty})
	}
	return e
}

// filtered rewrites e, which is q ∩ other or q - other, as the former q with an extra membership test. If consumer is
// not nil, e is that routine applied to such a set.
func (o *optimiser) filtered(e ir.Expr, q *ir.Query, op ir.Op, other ir.Expr, consumer *ir.Builtin) ir.Expr {
	if !o.Of(q, other).Pure() {
		return e
	}
	o.remark(e, "fused: the former leaves out what the operator would remove")
	filter := func(set func() ir.Expr) ir.Expr {
		cond := test(ref(e, o.bindYield(q)), ir.In, set())
		if op == ir.Diff {
			cond = not(cond)
		}
		if q.Clauses = append(q.Clauses, &ir.Test{Pos: e.Position(), Cond: cond}); consumer != nil {
			return o.fuseBuiltin(consumer, q)
		}
		return q
	}
	if _, ok := other.(*ir.VarRef); ok {
		return filter(func() ir.Expr { return other })
	}
	return letIn(other, filter)
}

// fuseUpdate turns S ← S ∪ {e | …} and S ← S - {e | …} into loops.
func (o *optimiser) fuseUpdate(s *ir.Update) ir.Stmt {
	step := &s.Steps[0]
	q, ok := step.Operand.(*ir.Query)
	if !ok || len(s.Steps) > 1 || s.Place.Type().Kind != ir.Set || step.Op == ir.Inter || q.Into != ir.IntoSet && q.Into != ir.IntoUnion {
		return s
	}
	root := ir.Root(s.Place)
	if o.Of(s.Place).Fails || o.Accesses(o.Of(q), root) != 0 || o.MayHaveMaps(root) && (step.Op == ir.Diff || !o.Of(q).Pure()) {
		return s
	}
	o.remark(q, "fused: the former changes %s directly", describe(s.Place))
	if step.Operand = q.Yield; q.Into == ir.IntoSet {
		step.Operand = singleton(q.Yield)
	}
	return &ir.ForAll{Pos: s.Pos, Label: new(ir.Label), Clauses: q.Clauses, Body: []ir.Stmt{s}}
}

// fuseSources inlines the sources of a loop. A source that is a former, or the pairs or groups of a map, is replaced
// with clauses that generate its elements one at a time.
func (o *optimiser) fuseSources(l loop) {
	changed := false
	for i := 0; i < len(*l.clauses); i++ {
		each, ok := (*l.clauses)[i].(*ir.Each)
		if !ok {
			continue
		}
		var clauses []ir.Clause
		var element ir.Expr
		if q := formerOf(each.Source); q != nil && len(q.Clauses) < maxClauses && o.mayInterleave(l, i, q) {
			o.remark(q, "fused: the former builds no collection")
			clauses, element = q.Clauses, q.Yield
		} else if get, ok := each.Source.(*ir.MapGet); ok && (get.View == ir.Pairs || get.View == ir.Groups) {
			clauses, element = o.walkMap(l, i, get)
		}
		if clauses != nil {
			*l.clauses = slices.Replace(*l.clauses, i, i+1, append(clauses, &ir.Bind{Pos: each.Pos, Var: each.Var, Value: element})...)
			changed = true
		}
	}
	if changed {
		o.removeTrivialBinds(l)
	}
}

// mayInterleave reports whether the former q, which is the source of clause i, may be inlined. The body of the loop
// then runs as each element is produced, instead of after the whole collection has been built.
func (o *optimiser) mayInterleave(l loop, i int, q *ir.Query) bool {
	source, body := o.Of(q), o.bodyEffect(l, i)
	if !source.Pure() || o.Disturbs(body, source) || source.Fails && (!body.Pure() || l.endsEarly()) {
		return false
	}
	if q.Into == ir.IntoSeq || isFilter(q) {
		return true
	}
	// Building the set would sort the elements and remove duplicates. Without it they arrive in another order, and may
	// repeat. So the result must not depend on the order, and if there can be repeats, they must be harmless and cheap.
	outer, ok := l.Node.(*ir.Query)
	if !ok || !body.Pure() || !ignoresOrder(outer) && (outer.Into != ir.Exists || len(outer.Witness) > 0 || body.Fails) {
		return false
	}
	if o.yieldsDistinct(q) {
		return true
	}
	return outer.Into != ir.Count && outer.Into != ir.IntoUnion && !slices.ContainsFunc(outer.Clauses[i+1:], isEach) &&
		!slices.ContainsFunc(outer.Clauses[i+1:], func(c ir.Clause) bool { return hasCostlyPart(c) }) &&
		(outer.Yield == nil || !hasCostlyPart(outer.Yield))
}

func ignoresOrder(q *ir.Query) bool {
	return slices.Contains([]ir.Consumer{ir.IntoSet, ir.IntoUnion, ir.Count, ir.Least, ir.Greatest}, q.Into)
}

// walkMap returns clauses that iterate over the pairs or groups of a map in sorted order without building them, and an
// expression for the current element. It returns nil if the loop may change the map.
func (o *optimiser) walkMap(l loop, i int, get *ir.MapGet) (clauses []ir.Clause, element ir.Expr) {
	if o.ChangesMap(o.bodyEffect(l, i), get.Map) {
		o.remark(get, "copy kept: the pairs of %s are collected first, since the loop may change them", get.Map.Name)
		return nil, nil
	}
	o.remark(get, "the loop walks the map %s itself", get.Map.Name)
	m, tuple := get.MapRef, &ir.Make{Typed: typed(get, get.T.Elem)}
	each := func(source ir.Expr) ir.Expr {
		v := newVar(get, source.Type().Elem)
		clauses, tuple.Elems = append(clauses, &ir.Each{Pos: get.Pos, Var: v, Source: source}), append(tuple.Elems, ref(get, v))
		return ref(get, v)
	}
	if isWholeFamily(m) {
		m.Label = each(ref(get, m.Map.Labels))
	} else if m.Label != nil {
		label := newVar(get, m.Label.Type())
		clauses, m.Label = append(clauses, &ir.Bind{Pos: get.Pos, Var: label, Value: m.Label}), ref(get, label)
	}
	x := each(&ir.MapGet{Typed: typed(get, targetsOf(m.Map, !get.Inverse)), MapRef: m, Inverse: get.Inverse, View: ir.Sources})
	if row := images(cloneRef(m), get.Inverse, x); get.View == ir.Groups {
		tuple.Elems = append(tuple.Elems, row)
	} else {
		each(row)
	}
	return clauses, tuple
}
