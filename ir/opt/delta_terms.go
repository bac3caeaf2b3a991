package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// This file has the rules of differentiation. An element that is new in a former needs a new element in at least one
// of its clauses, so there is a copy of the former for each clause over a set or a map that changes.

// readsInputs reports whether any of the nodes reads a set or a map that the loop changes. The variables in own are
// bound by the expression that is being differentiated.
func (d *differentiator) readsInputs(own map[*ir.Var]bool, nodes ...ir.Expr) bool {
	return slices.ContainsFunc(nodes, func(e ir.Expr) bool {
		if e == nil {
			return false
		}
		for m := range d.Of(e).Maps {
			if d.changesMap(m) {
				return true
			}
		}
		return slices.ContainsFunc(d.readVariables(e), func(v *ir.Var) bool { return v.Type.Kind == ir.Set && !own[v] && d.changes(v) })
	})
}

func (d *differentiator) delta(at ir.Node, in input) ir.Expr {
	if d.deltas[in] == nil {
		d.deltas[in], d.inputs = newVar(at, in.elements(at).Type()), append(d.inputs, in)
	}
	return ref(at, d.deltas[in])
}

// termsOf returns sets within e whose union has all that is new in e. It does not change e.
func (d *differentiator) termsOf(e ir.Expr) (terms []ir.Expr, ok bool) {
	if !d.readsInputs(nil, e) {
		return nil, true
	}
	if v := variableOf(e); v != nil {
		return []ir.Expr{d.delta(e, input{set: v})}, true
	}
	if b := setOperation(e, ir.Union); b != nil {
		left, leftOK := d.termsOf(b.X)
		right, rightOK := d.termsOf(b.Y)
		return append(left, right...), leftOK && rightOK
	}
	if !copyable(e) {
		return nil, false
	}
	all := each(clone(e))
	q := &ir.Query{Typed: typed(e, e.Type()), Clauses: []ir.Clause{all}, Into: ir.IntoSet, Yield: ref(e, all.Var)}
	d.flatten(q)
	own := boundIn(q)
	for i, c := range q.Clauses {
		switch use := d.useIn(c, own); {
		case use == nil:
			return nil, false
		case use.input != input{}:
			terms, d.joins = append(terms, d.term(q, i, use.input)), true
		}
	}
	return terms, !d.readsInputs(own, q.Yield)
}

// flatten replaces the formers, images, intersections and quantifiers in the clauses of q with clauses of their own.
// That may yield an element more often, which a set does not mind.
func (d *differentiator) flatten(q *ir.Query) {
	for i := 0; i < len(q.Clauses) && len(q.Clauses) < maxClauses; i++ {
		if q.Clauses = splitTests(q.Clauses); !d.readsInputs(boundIn(q), &ir.Query{Typed: q.Typed, Clauses: q.Clauses[i : i+1]}) {
			continue
		}
		if clauses := d.expansion(q.Clauses[i]); clauses != nil {
			q.Clauses = slices.Replace(q.Clauses, i, i+1, clauses...)
			i--
		}
	}
	d.removeTrivialBinds(loop{q, &q.Clauses})
}

// expansion returns simpler clauses that pass the same rounds as c, or nil.
func (d *differentiator) expansion(c ir.Clause) []ir.Clause {
	if c, ok := c.(*ir.Each); ok {
		return d.generatorsOf(c)
	}
	t, ok := c.(*ir.Test)
	if !ok || !d.Of(t).Harmless() { // a quantifier would have stopped at its first match
		return nil
	}
	inner, _ := argumentOf(t.Cond, ir.Not).(*ir.Builtin)
	switch q, _ := t.Cond.(*ir.Query); {
	case q != nil:
		return q.Clauses
	case inner != nil && inner.Func == ir.IsEmpty:
		return []ir.Clause{each(inner.Args[0])}
	case inner != nil && inner.Func == ir.Disjoint:
		return []ir.Clause{each(operation(inner.Args[0], ir.Inter, inner.Args[1]))}
	}
	if let, ok := t.Cond.(*ir.LetIn); ok {
		return []ir.Clause{bind(let.Var, let.Value), only(let.Body)}
	}
	return nil
}

func (d *differentiator) generatorsOf(c *ir.Each) []ir.Clause {
	over := func(source ir.Expr) *ir.Each { return &ir.Each{Pos: c.Pos, Var: c.Var, Source: source} }
	if q := formerOf(c.Source); q != nil {
		return append(q.Clauses, bind(c.Var, q.Yield))
	}
	if let, ok := c.Source.(*ir.LetIn); ok && !isRange(tail(let)) {
		return []ir.Clause{bind(let.Var, let.Value), over(let.Body)}
	}
	if get := viewOf(c.Source, ir.ImageOf); get != nil && !d.Of(get.Label).Fails && copyable(get.Label) && !isRange(get.Args[0]) {
		sources := each(get.Args[0])
		return []ir.Clause{sources, over(images(get.MapRef, get.Inverse, ref(get, sources.Var)))}
	}
	b := setOperation(c.Source, ir.Inter, ir.Diff)
	if b == nil || isRange(b.X) || isRange(b.Y) {
		return nil
	}
	source, tested := b.X, b.Y
	if b.Op == ir.Inter && hasCostlyPart(tested) && viewOf(tested, ir.Images) == nil {
		source, tested = tested, source
	}
	if !d.Of(tested).Harmless() || variableOf(tested) == nil && viewOf(tested, ir.Images) == nil {
		return nil
	}
	in := test(ref(c, c.Var), ir.In, tested)
	if b.Op == ir.Diff {
		in = not(in)
	}
	return []ir.Clause{over(source), only(in)}
}

// A use is how a clause depends on an input: it needs an element with these fields, some of which may be nil for any.
// The zero use needs nothing new.
type use struct {
	input
	element ir.Expr   // of a set
	fields  []ir.Expr // the label if there is one, the source and the target
	binds   int       // for an Each over a map, the field that it binds, or wholeElement
}

// useIn returns how c depends on the inputs, or nil if it is not monotone in them.
func (d *differentiator) useIn(c ir.Clause, own map[*ir.Var]bool) *use {
	if !d.readsInputs(own, &ir.Query{Clauses: []ir.Clause{c}}) {
		return new(use)
	}
	var u *use
	isNegated := false
	switch c := c.(type) {
	case *ir.Each:
		u = useOf(c.Source, nil)
	case *ir.Test:
		cond := c.Cond
		if inner := argumentOf(cond, ir.Not); inner != nil {
			cond, isNegated = inner, true
		}
		if in := membershipOf(cond); in != nil && viewOf(in.Y, ir.Pairs) == nil {
			u = useOf(in.Y, in.X)
		} else if viewOf(cond, ir.HasPair) != nil {
			u = useOf(cond, nil)
		}
	}
	switch {
	case u == nil || own[u.set] || d.readsInputs(own, append(slices.Clip(u.fields), u.element)...):
		return nil
	case !isNegated:
		return u
	case !d.exact && (u.m != nil && d.mapOnlyGrows(u.m) || u.m == nil && d.onlyGrows(u.set)):
		return new(use) // a round that passes the test now would have passed it before
	}
	return nil
}

// useOf returns the use of a set, or a view of a map, that must have the element, or any if that is nil.
func useOf(set, element ir.Expr) *use {
	if v := variableOf(set); v != nil && v.Type.Kind == ir.Set {
		return &use{input: input{set: v}, element: element}
	}
	get, ok := set.(*ir.MapGet)
	if !ok {
		return nil
	}
	u := &use{input: input{m: get.Map}, fields: make([]ir.Expr, 2)}
	from, to := 0, 1
	if get.Inverse {
		from, to = 1, 0
	}
	switch get.View {
	case ir.Images:
		u.fields[from], u.fields[to], u.binds = get.Args[0], element, to
	case ir.HasPair:
		u.fields[from], u.fields[to] = get.Args[0], get.Args[1]
	case ir.Sources:
		u.fields[from], u.binds = element, from
	case ir.Pairs:
		u.binds = wholeElement
	default:
		return nil
	}
	if get.Map.Labels != nil {
		if u.fields = slices.Insert(u.fields, 0, get.Label); u.binds != wholeElement {
			u.binds++
		}
	}
	return u
}

// term returns a copy of q in which clause i has only what is new in its input.
func (d *differentiator) term(q *ir.Query, i int, in input) ir.Expr {
	q = clone(q).(*ir.Query)
	c := q.Clauses[i]
	u, news := d.useIn(c, boundIn(q)), each(d.delta(c, in))
	clauses, element := []ir.Clause{news}, func() ir.Expr { return ref(c, news.Var) }
	if u.element != nil {
		clauses = append(clauses, only(test(element(), ir.Same, u.element)))
	}
	for j, e := range u.fields {
		if e != nil {
			clauses = append(clauses, only(test(field(element(), j), ir.Same, e)))
		}
	}
	if written, ok := c.(*ir.Each); ok {
		clauses = append(clauses, bind(written.Var, u.boundValue(written, element)))
	}
	q.Clauses = slices.Replace(q.Clauses, i, i+1, clauses...)
	d.removeTrivialBinds(loop{q, &q.Clauses})
	result := d.composition(q, news)
	if result == nil {
		d.raiseTests(q)
		d.reorder(q, news)
		result = q
	}
	if first, ok := q.Clauses[0].(*ir.Each); ok && result == q && isRef(first.Source, d.deltas[in]) {
		return q
	}
	return cond(isEmpty(d.delta(c, in)), emptySet(c, q.T), result)
}

// boundValue returns what the clause c binds, given an element of its input.
func (u *use) boundValue(c *ir.Each, element func() ir.Expr) ir.Expr {
	get, _ := c.Source.(*ir.MapGet)
	switch last := len(u.fields) - 1; {
	case get == nil || isWholeFamily(get.MapRef):
		return element()
	case u.binds != wholeElement:
		return field(element(), u.binds)
	case get.Inverse:
		return tuple(field(element(), last), field(element(), last-1))
	default:
		return tuple(field(element(), last-1), field(element(), last))
	}
}
