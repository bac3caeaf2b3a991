package opt

import (
	"slices"

	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// A planner orders a list of harmless clauses as a database orders a join. It reads them as atoms, such as "this pair is
// in that set", about terms. An atom can generate its terms or test them, whichever it was written as. The new clauses
// bind all the variables that the old ones did, so that the other tests and the yield need no change.
type planner struct {
	*optimiser
	terms   map[*ir.Var]*term // of each variable that the clauses bind
	unbound []*ir.Var         // those that the new clauses have yet to bind
	atoms   []*atom
	others  []*other
	givens  []given

	clauses []ir.Clause
	changed bool // an atom has moved, or has changed its role
	crosses bool // an atom after the first shares nothing with those before it
}

// A term is a value that is the same in several places. Terms are the nodes of a union-find structure.
type term struct {
	parent *term
	t      *ir.Type
	parts  []*term // of a tuple, once any is named
	value  ir.Expr // once it is known; it must be copied
}

// A given is a term whose value does not depend on the clauses.
type given struct {
	*term
	value ir.Expr
}

// An atom says that an element is in a set, or that a pair is in a map.
type atom struct {
	clause  ir.Clause
	element *term
	set     ir.Expr    // nil for a map
	get     *ir.MapGet // names the map
	needs   bool       // the set depends on the other clauses, or is no set, so the atom can only generate
	done    bool
}

// An other is a Bind or a Test that is no atom.
type other struct {
	clause ir.Clause
	after  int // how many atoms were written before it
	done   bool
}

func (t *term) root() *term {
	for t.parent != nil {
		t = t.parent
	}
	return t
}

func (t *term) part(i int) *term {
	if t = t.root(); t.parts == nil {
		for _, f := range t.t.Fields {
			t.parts = append(t.parts, &term{t: f.Type})
		}
	}
	return t.parts[i].root()
}

func (t *term) unite(u *term) {
	if t, u = t.root(), u.root(); t != u {
		u.parent = t
		for i, part := range u.parts {
			t.part(i).unite(part)
		}
	}
}

func (t *term) isKnown() bool {
	t = t.root()
	return t.value != nil || t.parts != nil && countOf(t.parts, (*term).isKnown) == len(t.parts)
}

// expr returns the value of a known term.
func (t *term) expr() ir.Expr {
	if t = t.root(); t.value != nil {
		return clone(t.value)
	}
	fields := make([]ir.Expr, len(t.parts))
	for i, part := range t.parts {
		fields[i] = part.expr()
	}
	return tuple(fields...)
}

func pairOf(x, y *term) *term { return &term{t: ir.TupleOf(x.t, y.t), parts: []*term{x, y}} }

func (o *optimiser) newPlanner(clauses []ir.Clause) *planner {
	p := &planner{optimiser: o, terms: map[*ir.Var]*term{}}
	for _, c := range clauses {
		if !p.read(c) {
			p.others = append(p.others, &other{clause: c, after: len(p.atoms)})
		}
		p.unbound = append(p.unbound, scope.Binds(c)...)
	}
	return p
}

func (p *planner) dependsOnClauses(n ir.Node) bool {
	return mentions(n, func(v *ir.Var) bool { return p.terms[v] != nil })
}

// isTerm reports whether e is made of the clauses' variables, their fields, tuples, and values that are given.
func (p *planner) isTerm(e ir.Expr) bool {
	if !p.dependsOnClauses(e) {
		return copyable(e) && !hasCostlyPart(e) && !hasArray(e.Type())
	}
	switch e := e.(type) {
	case *ir.VarRef:
		return true
	case *ir.Select:
		return p.isTerm(e.X)
	case *ir.Make:
		return e.T.Kind == ir.Tuple && countOf(e.Elems, p.isTerm) == len(e.Elems)
	}
	return false
}

// termOf requires isTerm.
func (p *planner) termOf(e ir.Expr) *term {
	t := &term{t: e.Type()}
	if !p.dependsOnClauses(e) {
		p.givens = append(p.givens, given{t, e})
		return t
	}
	switch e := e.(type) {
	case *ir.VarRef:
		return p.terms[e.Var].root()
	case *ir.Select:
		return p.termOf(e.X).part(e.Field)
	}
	for _, part := range e.(*ir.Make).Elems {
		t.parts = append(t.parts, p.termOf(part))
	}
	return t
}

// isJoinable reports whether get names one map that is the same in all rounds, and its arguments are terms.
func (p *planner) isJoinable(get *ir.MapGet) bool {
	return get != nil && !isWholeFamily(get.MapRef) && (get.Label == nil || !p.dependsOnClauses(get.Label) && p.isTerm(get.Label)) &&
		countOf(get.Args, p.isTerm) == len(get.Args)
}

// read records what a clause says, and reports whether its terms and atoms say it all.
func (p *planner) read(c ir.Clause) bool {
	switch c := c.(type) {
	case *ir.Each:
		a := &atom{clause: c, element: &term{t: c.Var.Type}}
		element := a.element
		if row := viewOf(c.Source, ir.Images); p.isJoinable(row) {
			a.get, a.element = row, pairOf(p.termOf(row.Args[0]), element)
		} else if pairs := viewOf(c.Source, ir.Pairs); p.isJoinable(pairs) {
			a.get = pairs
		} else {
			a.set, a.needs = c.Source, c.Source.Type().Kind != ir.Set || p.dependsOnClauses(c.Source)
		}
		p.terms[c.Var], p.atoms = element, append(p.atoms, a)
	case *ir.Bind:
		if c.Value == nil || !p.isTerm(c.Value) {
			p.terms[c.Var] = &term{t: c.Var.Type}
			return false
		}
		p.terms[c.Var] = p.termOf(c.Value)
	case *ir.Test:
		return p.dependsOnClauses(c) && p.readTest(c)
	}
	return true
}

func (p *planner) readTest(c *ir.Test) bool {
	if b := identityOf(c.Cond); b != nil && p.isTerm(b.X) && p.isTerm(b.Y) {
		p.termOf(b.X).unite(p.termOf(b.Y))
		return true
	}
	a := &atom{clause: c}
	switch in, has := membershipOf(c.Cond), viewOf(c.Cond, ir.HasPair); {
	case p.isJoinable(has):
		a.get, a.element = has, pairOf(p.termOf(has.Args[0]), p.termOf(has.Args[1]))
	case in == nil || !p.isTerm(in.X):
		return false
	case p.isJoinable(viewOf(in.Y, ir.Images)):
		a.get = viewOf(in.Y, ir.Images)
		a.element = pairOf(p.termOf(a.get.Args[0]), p.termOf(in.X))
	case variableOf(in.Y) != nil && !p.dependsOnClauses(in.Y):
		a.set, a.element = in.Y, p.termOf(in.X)
	default:
		return false
	}
	p.atoms = append(p.atoms, a)
	return true
}

// order makes the new clauses, and reports whether they are worth having. They begin with the clause start, or else with
// the first generator. Each later atom is the one that has most in common with those before it.
func (p *planner) order(start ir.Clause) bool {
	first := slices.IndexFunc(p.atoms, func(a *atom) bool { return a.clause == start && !a.needs })
	if first < 0 {
		first = slices.IndexFunc(p.atoms, func(a *atom) bool { return isEach(a.clause) })
	}
	if first < 0 {
		return false
	}
	for _, g := range p.givens {
		p.learn(g.term, g.value)
	}
	p.addOthers()
	for a := p.atoms[first]; a != nil; a = p.next() {
		earlier := p.atoms[:slices.Index(p.atoms, a)]
		tests := a != p.atoms[first] && a.element.isKnown() && !a.needs
		p.changed = p.changed || tests == isEach(a.clause) || !tests && slices.ContainsFunc(earlier, func(b *atom) bool { return !b.done })
		if a.done = true; tests {
			p.addTest(a)
		} else {
			p.addGenerator(a)
		}
		p.addOthers()
	}
	return p.changed
}

// next returns the best atom to go on with, or nil if none is left.
func (p *planner) next() (best *atom) {
	const tested, generated = 1000, 100
	bestScore := -1
	for _, a := range p.atoms {
		score := countOf(a.element.root().parts, (*term).isKnown)
		switch {
		case a.done, a.needs && !p.isReady(a.set):
			continue
		case a.needs && p.dependsOnClauses(a.set):
			score = generated + 1
		case a.needs:
			score = 0
		case a.element.isKnown():
			score = tested
		case score > 0 && isEach(a.clause):
			score += generated
		case score == 0 && !isEach(a.clause):
			continue
		}
		if score > bestScore {
			best, bestScore = a, score
		}
	}
	p.crosses = p.crosses || bestScore == 0
	return best
}

func (p *planner) isReady(n ir.Node) bool {
	return !mentions(n, func(v *ir.Var) bool { return slices.Contains(p.unbound, v) })
}

// learn records that e is the value of t. It adds tests for what was known already.
func (p *planner) learn(t *term, e ir.Expr) {
	if t = t.root(); t.isKnown() {
		p.clauses = append(p.clauses, only(test(clone(e), ir.Same, t.expr())))
		return
	}
	for i, part := range t.parts {
		p.learn(part, field(clone(e), i))
	}
	t.value = e
}

func (p *planner) addTest(a *atom) {
	if a.set != nil {
		p.clauses = append(p.clauses, only(test(a.element.expr(), ir.In, a.set)))
		return
	}
	row := images(cloneRef(a.get.MapRef), a.get.Inverse, p.end(a, 0))
	p.clauses = append(p.clauses, only(test(p.end(a, 1), ir.In, row)))
}

// end returns the known source or image of an atom about a map.
func (p *planner) end(a *atom, i int) ir.Expr {
	if whole := a.element.root(); whole.parts == nil {
		return field(whole.expr(), i)
	}
	return a.element.part(i).expr()
}

func (p *planner) addGenerator(a *atom) {
	source, generated := a.set, a.element
	switch parts := a.element.root().parts; {
	case source != nil:
	case parts != nil && parts[0].isKnown():
		source, generated = images(cloneRef(a.get.MapRef), a.get.Inverse, parts[0].expr()), parts[1]
	case parts != nil && parts[1].isKnown():
		source, generated = images(cloneRef(a.get.MapRef), !a.get.Inverse, parts[1].expr()), parts[0]
	default:
		source = &ir.MapGet{Typed: typed(a.get, ir.SetOf(a.element.t)), MapRef: cloneRef(a.get.MapRef), Inverse: a.get.Inverse, View: ir.Pairs}
	}
	c := each(source)
	if written, ok := a.clause.(*ir.Each); ok && p.terms[written.Var].root() == generated.root() && slices.Contains(p.unbound, written.Var) {
		c.Pos, c.Var = written.Pos, written.Var
		p.unbound = slices.DeleteFunc(p.unbound, func(v *ir.Var) bool { return v == c.Var })
	}
	p.clauses = append(p.clauses, c)
	p.learn(generated, ref(c, c.Var))
}

// addOthers binds the variables whose terms are known, and adds the other clauses that can run by now. A costly one is
// not moved before any atom.
func (p *planner) addOthers() {
	for again := true; again; {
		again = false
		p.unbound = slices.DeleteFunc(p.unbound, func(v *ir.Var) bool {
			computed := slices.ContainsFunc(p.others, func(o *other) bool { return slices.Contains(scope.Binds(o.clause), v) })
			if computed || !p.terms[v].isKnown() {
				return false
			}
			p.clauses = append(p.clauses, bind(v, p.terms[v].expr()))
			return true
		})
		for _, o := range p.others {
			waits := hasCostlyPart(o.clause) && slices.ContainsFunc(p.atoms[:o.after], func(a *atom) bool { return !a.done })
			if o.done || waits || !p.isReady(o.clause) {
				continue
			}
			o.done, again, p.clauses = true, true, append(p.clauses, o.clause)
			if b, ok := o.clause.(*ir.Bind); ok {
				p.unbound = slices.DeleteFunc(p.unbound, func(v *ir.Var) bool { return v == b.Var })
				p.learn(p.terms[b.Var], ref(b, b.Var))
			}
		}
	}
}
