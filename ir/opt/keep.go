package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// keepCurrent is finite differencing: a search, a filter or a former that a loop repeats tries again only the elements
// that a change could have touched.
//
// Before:
//
//	while exists(for x ∈ S, if f.images(x) ⊆ T; v ← x)
//
// After:
//
//	while if searchpays(tracker, card(S)) then after
//	    for k ∈ changes(tracker, 0, T), x ∈ f⁻¹.images(k)
//	      in place candidates ∪= {x}
//	    …and likewise for S and f
//	    if islost(tracker, card(S))
//	      candidates ← S
//	    …remove the least candidate until one passes
//	  give not isempty(candidates)
//	  else exists(for x ∈ S, if spend(tracker, 1), if f.images(x) ⊆ T; v ← x)
//
// An element that has been tried gives the same answer, and does not fail, until something that its test read changes.
func (o *optimiser) keepCurrent() {
	repeated := o.routinesCalledInLoops()
	o.eachNested(func(s ir.Stmt, n nesting) ir.Stmt {
		k := &keeping{optimiser: o, nesting: n, statement: s, callers: repeated[n.routine]}
		if l, ok := loopOf(s); ok {
			k.visitLoop(l, n.loops, nil)
			return s
		}
		loops := n.loops
		if testOf(s) != nil {
			loops = n.within()
		}
		k.visitParts(s, loops)
		return s
	})
}

// routinesCalledInLoops returns, for each routine, the while and repeat loops from which it may be called.
func (o *optimiser) routinesCalledInLoops() map[*ir.Routine][]*period {
	callers := map[*ir.Routine][]*period{}
	var note func(n ir.Node, p *period)
	note = func(n ir.Node, p *period) {
		ir.Inspect(n, func(n ir.Node) bool {
			if call, ok := n.(*ir.Call); ok && len(callers[call.Routine]) < maxCallers && !slices.Contains(callers[call.Routine], p) {
				callers[call.Routine] = append(callers[call.Routine], p)
				note(block(call.Routine.Body), p)
			}
			return true
		})
	}
	o.eachNested(func(s ir.Stmt, n nesting) ir.Stmt {
		if testOf(s) != nil {
			note(s, n.own)
		}
		return s
	})
	return callers
}

const maxCallers = 4

// A keeping looks for what to keep current in one statement.
type keeping struct {
	*optimiser
	nesting
	statement ir.Stmt
	callers   []*period
}

func (k *keeping) visitParts(n ir.Node, loops []*period) {
	ir.Visitor{Stmts: func(*[]ir.Stmt) {}, Expr: func(slot *ir.Expr) {
		if l, ok := loopOf(*slot); ok {
			k.visitLoop(l, loops, slot)
		} else if !isOnce(*slot) {
			k.visitParts(*slot, loops)
		}
	}}.Parts(n)
}

// visitLoop tries to keep l, which is in slot if it is a query. Failing that, it looks inside l.
func (k *keeping) visitLoop(l loop, loops []*period, slot *ir.Expr) {
	if k.keep(l, loops, slot) {
		return
	}
	inner := loops
	for _, c := range *l.clauses {
		k.visitParts(c, inner)
		if _, isLet := k.statement.(*ir.Let); isEach(c) && isLet { // no block can go round it
			return
		} else if isEach(c) && len(inner) == len(loops) {
			inner = append(slices.Clip(loops), &period{optimiser: k.optimiser, loop: l.Node, routine: k.routine, holder: k.holder})
		}
	}
	if q, ok := l.Node.(*ir.Query); ok && q.Yield != nil {
		yield := &ir.Test{Cond: q.Yield}
		k.visitParts(yield, inner)
		q.Yield = yield.Cond
	}
}

// keep tries each of the loops around l, from the outermost, and reports whether l is now kept current in one.
func (k *keeping) keep(l loop, loops []*period, slot *ir.Expr) bool {
	if len(loops) == 0 {
		effect := k.Of(l.Node)
		if k.Recursive(k.routine) || !slices.ContainsFunc(k.callers, func(p *period) bool { return k.Disturbs(p.effect(), effect) }) {
			return false
		}
		loops = []*period{{optimiser: k.optimiser, routine: k.routine}}
	}
	for _, p := range loops {
		kept := &keptLoop{period: p, innermost: loops[len(loops)-1], written: l, slot: slot}
		if kept.byKey() || slot != nil && kept.whole() {
			k.current[l.Node] = true
			return true
		}
		k.whyNotKept[l.Node] = kept.reason
	}
	return false
}

// A keptLoop is one attempt to keep a loop current during a period.
type keptLoop struct {
	*period
	innermost *period
	written   loop
	slot      *ir.Expr
	reason    string // why it cannot be kept

	// These are parts of a copy of the loop.
	leading []ir.Clause // the Binds before the first Each
	element *ir.Var
	source  ir.Expr
	tests   []ir.Clause // the clauses after the first Each, with a test for membership in the source before them
	yield   ir.Expr
	cloner  *cloner
	reads   *reads

	size  *ir.Var
	t     *tracker
	dirty *ir.Var // the elements that must be tried again
	noted *ir.Var // the elements whose parts are in the sets of pairs, if there are any
}

// study copies the first n clauses and yield, which may be nil, and finds what they read. It reports whether they can
// be kept current.
func (k *keptLoop) study(n int, yield ir.Expr) bool {
	clauses := (*k.written.clauses)[:n]
	q := &ir.Query{Typed: typed(k.written, ir.BooleanType), Clauses: clauses, Into: ir.Exists, Yield: yield}
	first := slices.IndexFunc(clauses, isEach)
	switch {
	case !k.Of(q).Pure():
		k.reason = "it has an effect"
		return false
	case !copyable(q):
		k.reason = "it is too long"
		return false
	case slices.ContainsFunc(clauses[:first], func(c ir.Clause) bool { _, isTest := c.(*ir.Test); return isTest }):
		return false
	case yield != nil && hasSymbols(yield.Type()) && makesSymbols(q):
		k.reason = "it makes new strings"
		return false
	}
	k.cloner = new(cloner)
	q = k.cloner.expr(q).(*ir.Query)
	each := q.Clauses[first].(*ir.Each)
	k.leading, k.element, k.source, k.yield = q.Clauses[:first], each.Var, unnarrowed(each.Source), q.Yield
	inner := boundIn(q)
	if !k.isPlain(k.source) || mentions(k.source, func(v *ir.Var) bool { return inner[v] }) {
		k.reason = "its source is computed, or is no set"
		return false
	}
	if set := variableOf(baseOf(k.source)); set != nil && k.innermost.replacesInEachRound(set) {
		k.reason = set.Name + " is assigned in each round"
		return false
	}
	k.tests = append([]ir.Clause{only(k.isIn(k.source))}, q.Clauses[first+1:]...)
	k.reads = k.readsOf(inner)
	k.reason = k.reads.obstacle
	return k.reason == ""
}

// unnarrowed returns the source of a loop as it was before an index narrowed it.
func unnarrowed(source ir.Expr) ir.Expr {
	switch e := source.(type) {
	case *ir.Interval:
		return unnarrowed(e.X)
	case *ir.Search:
		return e.X
	case *ir.Cond:
		if found, ok := e.Then.(*ir.Search); ok && sameSyntax(found.X, e.Else) {
			return e.Else
		}
	}
	return source
}

// isPlain reports whether the membership of one element in the set e can be tested cheaply, and cannot fail.
func (k *keptLoop) isPlain(e ir.Expr) bool {
	if b := setOperation(e, ir.Union, ir.Inter, ir.Diff); b != nil {
		return k.isPlain(b.X) && k.isPlain(b.Y) && !isRange(b.X) && !isRange(b.Y)
	}
	switch e := e.(type) {
	case *ir.Range:
		return e.T.Kind == ir.Set && e.T.Elem.Kind == ir.Integer && k.Of(e.Lo, e.Hi).Harmless() && !hasCostlyPart(e.Lo) && !hasCostlyPart(e.Hi)
	case *ir.MapGet:
		return (e.View == ir.Sources || e.View == ir.Images) && k.Of(e).Harmless()
	case *ir.ConstRef, *ir.Once:
		return e.Type().Kind == ir.Set
	}
	return isField(e) && e.Type().Kind == ir.Set
}

// isIn returns the test whether the element is in e, a plain set.
func (k *keptLoop) isIn(e ir.Expr) ir.Expr {
	if sources := viewOf(e, ir.Sources); sources != nil {
		return not(isEmpty(images(cloneRef(sources.MapRef), sources.Inverse, ref(e, k.element))))
	}
	switch b := setOperation(e, ir.Union, ir.Inter, ir.Diff); {
	case b == nil:
		return test(ref(e, k.element), ir.In, clone(e))
	case b.Op == ir.Union:
		return test(k.isIn(b.X), ir.Or, k.isIn(b.Y))
	case b.Op == ir.Inter:
		return and(k.isIn(b.X), k.isIn(b.Y))
	default:
		return and(k.isIn(b.X), not(k.isIn(b.Y)))
	}
}

// baseOf returns the leftmost operand of an intersection or a difference, which has all its elements.
func baseOf(source ir.Expr) ir.Expr {
	if b := setOperation(source, ir.Inter, ir.Diff); b != nil {
		return baseOf(b.X)
	}
	return source
}

// maxKeptBound keeps a range that is kept current within the size of a set that can be built.
const maxKeptBound = 49_000_000

// sizeOfSource returns at least the number of elements in a plain set, cheaply.
func sizeOfSource(e ir.Expr) ir.Expr {
	e = baseOf(e)
	if b := setOperation(e, ir.Union); b != nil {
		return operation(sizeOfSource(b.X), ir.Add, sizeOfSource(b.Y))
	}
	if sources := viewOf(e, ir.Sources); sources != nil {
		return pairCount(clone(sources).(*ir.MapGet))
	}
	r, ok := e.(*ir.Range)
	if !ok {
		return card(clone(e))
	}
	fits := func(bound ir.Expr) ir.Expr {
		return between(clone(bound), integer(e, -maxKeptBound), integer(e, maxKeptBound))
	}
	return cond(and(fits(r.Lo), fits(r.Hi)), builtin(ir.Max2, ir.IntegerType, operation(clone(r.Hi), ir.Sub, clone(r.Lo)), integer(e, 0)), integer(e, -1))
}

// makesSymbols reports whether n may number a string. Taking back unused numbers could then drop one that only a
// tracker has.
func makesSymbols(n ir.Node) bool {
	return contains(n, func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.Convert:
			return n.T.Kind == ir.Symbol && !isLiteral(n.X)
		case *ir.Builtin:
			return n.Func == ir.Split
		case *ir.Call:
			return true
		}
		return false
	})
}
