package opt

import (
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// A link is a set of pairs in a chain, and the field that faces the chain's beginning.
type link struct {
	set  ir.Expr
	left int
}

func compose(a, b link) link {
	ends := ir.TupleOf(a.set.Type().Elem.Fields[a.left].Type, b.set.Type().Elem.Fields[1-b.left].Type)
	return link{set: builtin(ir.Compose, ir.SetOf(ends), a.set, integer(a.set, int64(1-a.left)), b.set, integer(b.set, int64(b.left)))}
}

// composition returns q as a composition of relations, or nil if it is none. It is one if its clauses chain sets of
// pairs together, and it yields the two ends of the chain. Composing begins with the clause start, if that is given.
func (o *optimiser) composition(q *ir.Query, start ir.Clause) ir.Expr {
	if q.Into != ir.IntoSet || len(q.T.Elem.Fields) != 2 || o.Of(q).Fails {
		return nil
	}
	p := o.newPlanner(q.Clauses)
	if len(p.atoms) < 2 || !p.isTerm(q.Yield) {
		return nil
	}
	pair := p.termOf(q.Yield)
	links, atoms := p.chain(pair.part(0), pair.part(1))
	if links == nil || len(p.givens) > 0 || slices.ContainsFunc(p.others, func(o *other) bool { return !p.testsBothEnds(o.clause, pair) }) {
		return nil
	}
	o.remark(q, "planned: the former composes relations, by indexes or by whole rows of bits, as their sizes suit")
	first := max(0, slices.IndexFunc(atoms, func(a *atom) bool { return a.clause == start }))
	result := links[first]
	for _, next := range links[first+1:] {
		result = compose(result, next)
	}
	for _, earlier := range slices.Backward(links[:first]) {
		result = compose(earlier, result)
	}
	return p.filterPairs(q, result.set, pair)
}

// chain returns the atoms in the order in which they lead from one term to another. It returns nil unless they all do so,
// and meet no term twice.
func (p *planner) chain(from, to *term) (links []link, atoms []*atom) {
	seen := map[*term]bool{from: true}
	for range p.atoms {
		i := slices.IndexFunc(p.atoms, func(a *atom) bool {
			return a.isRelation() && !slices.Contains(atoms, a) && (a.element.part(0) == from || a.element.part(1) == from)
		})
		if i < 0 {
			return nil, nil
		}
		a, left := p.atoms[i], 0
		if a.element.part(0) != from {
			left = 1
		}
		if from = a.element.part(1 - left); seen[from] {
			return nil, nil
		}
		seen[from], links, atoms = true, append(links, link{a.set, left}), append(atoms, a)
	}
	if from != to {
		return nil, nil
	}
	return links, atoms
}

// isRelation reports whether a generates pairs of scalars from a set.
func (a *atom) isRelation() bool {
	fields := a.element.t.Fields
	return a.set != nil && !a.needs && isEach(a.clause) && len(fields) == 2 &&
		fields[0].Type.Kind.Has(traits.Scalar) && fields[1].Type.Kind.Has(traits.Scalar)
}

// testsBothEnds reports whether c is a test that needs the two fields of the pair, and nothing else from the clauses.
// A test of one end is better made before the join.
func (p *planner) testsBothEnds(c ir.Clause, pair *term) bool {
	uses := func(i int) bool {
		return mentions(c, func(v *ir.Var) bool { return p.terms[v] != nil && p.terms[v].root() == pair.part(i) })
	}
	_, isTest := c.(*ir.Test)
	return isTest && uses(0) && uses(1) && !mentions(c, func(v *ir.Var) bool {
		return p.terms[v] != nil && p.terms[v].root() != pair.part(0) && p.terms[v].root() != pair.part(1)
	})
}

// filterPairs applies the tests of q to the composed pairs.
func (p *planner) filterPairs(q *ir.Query, pairs ir.Expr, pair *term) ir.Expr {
	var tests []ir.Clause
	for _, o := range p.others {
		in := membershipOf(argumentOf(o.clause.(*ir.Test).Cond, ir.Not))
		if in != nil && variableOf(in.Y) != nil && !p.dependsOnClauses(in.Y) && sameSyntax(in.X, q.Yield) {
			pairs = operation(pairs, ir.Diff, in.Y)
		} else {
			tests = append(tests, o.clause)
		}
	}
	if tests == nil {
		return pairs
	}
	c := each(pairs)
	q.Clauses, q.Yield = []ir.Clause{c}, ref(c, c.Var)
	for _, v := range p.unbound {
		if i := slices.Index([]*term{pair.part(0), pair.part(1)}, p.terms[v].root()); i >= 0 {
			q.Clauses = append(q.Clauses, bind(v, field(ref(c, c.Var), i)))
		}
	}
	q.Clauses = append(q.Clauses, tests...)
	return q
}
