package opt

import (
	"cmp"
	"maps"
	"slices"

	"github.com/sol/sol/ir"
)

// evaluateDeltas is semi-naive evaluation: in a loop, a monotone expression runs only on what is new since it last ran.
//
// Before:
//
//	repeat
//	  in place P ∪= set(for [x, y] ∈ P, [y, z] ∈ E: [x, z])
//
// After:
//
//	repeat
//	  let $1 = additions(tracker, 0, P, false)
//	  if islost(tracker, …)
//	    in place P ∪= set(for [x, y] ∈ P, [y, z] ∈ E: [x, z])
//	  else
//	    in place P ∪= set(for [x, y] ∈ $1, [y, z] ∈ E: [x, z])
//
// What the old elements yield is in P already, provided that P loses nothing. Where the value is assigned and not added
// to anything, a variable of the compiler's keeps it from one round to the next.
func (o *optimiser) evaluateDeltas() {
	o.eachNested(func(s ir.Stmt, n nesting) ir.Stmt {
		for _, p := range n.loops {
			d := &differentiator{period: p, innermost: n.loops[len(n.loops)-1], at: s, deltas: map[input]*ir.Var{}}
			if result := d.statement(s); result != nil {
				o.remark(s, "kept current: the value is computed from what is new since it last ran in the loop on line %d", p.loop.Position().Line)
				return result
			}
		}
		return s
	})
}

// An input is a set variable or a map.
type input struct {
	set *ir.Var
	m   *ir.Map
}

func (in input) elements(at ir.Node) ir.Expr {
	if in.m != nil {
		return pairsOf(at, in.m)
	}
	return ref(at, in.set)
}

// A differentiator finds the expressions for what one statement adds in a round.
type differentiator struct {
	*period
	innermost *period
	at        ir.Stmt
	target    *ir.Var // the set that gets the value, if it is no map
	exact     bool    // the value is assigned, so it must lose nothing either

	deltas map[input]*ir.Var // what is new in each input
	inputs []input           // the keys of deltas, in order
	terms  []ir.Expr         // their union has all that is new in the value
	joins  bool              // one of them is a former
}

// statement returns what replaces s, or nil if s is not monotone in the loop.
func (d *differentiator) statement(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Update:
		var operands []ir.Expr
		for _, step := range s.Steps {
			if step.Op != ir.Union {
				return nil
			}
			operands = append(operands, step.Operand)
		}
		if d.target = variableOf(s.Place); d.target != nil && d.target.Type.Kind == ir.Set && d.onlyGrows(d.target) && d.differentiate(operands...) {
			return d.choice(operands, s, update(d.target, ir.Union, d.terms...))
		}
	case *ir.ForAll:
		return d.mapAddition(s)
	case *ir.Assign:
		if d.target, d.exact = assigned(s), true; d.target != nil && d.target.Type.Kind == ir.Set {
			return d.assignment(s)
		}
	}
	return nil
}

// mapAddition handles the loop that stands for f ← f ∪ P.
func (d *differentiator) mapAddition(s *ir.ForAll) ir.Stmt {
	if len(s.Clauses) != 1 || len(s.Body) != 1 {
		return nil
	}
	pairs := s.Clauses[0].(*ir.Each)
	add, ok := s.Body[0].(*ir.MapUpdate)
	isPart := func(e ir.Expr) bool { return e == nil || ir.Root(e) == pairs.Var && isField(e) }
	if !ok || add.Op != ir.Include || !isPart(add.Label) || !isPart(add.Key) || !isPart(add.Value) || pairs.Source.Type().Kind != ir.Set ||
		!d.mapOnlyGrows(add.Map) || !d.differentiate(pairs.Source) {
		return nil
	}
	news := each(unionOf(d.terms))
	c := &cloner{renamed: map[*ir.Var]*ir.Var{pairs.Var: news.Var}}
	again := *add
	again.Label, again.Key, again.Value = c.expr(add.Label), c.expr(add.Key), c.expr(add.Value)
	return d.choice([]ir.Expr{pairs.Source}, s, forEach([]ir.Clause{news}, &again)...)
}

func unionOf(sets []ir.Expr) ir.Expr {
	union := sets[0]
	for _, e := range sets[1:] {
		union = operation(union, ir.Union, e)
	}
	return union
}

// assignment handles X ← E, and X ← E - Seen where Seen only grows. An element of the new value is in the old value, or
// is new in E.
func (d *differentiator) assignment(s *ir.Assign) ir.Stmt {
	if !copyable(s.Value) || !contains(s.Value, isJoin) {
		return nil
	}
	e, excluded := d.withoutExclusions(clone(s.Value))
	// In New ← F(New) - Seen, all of New is new in each round.
	if !d.differentiate(e) || excluded != nil && d.deltas[input{set: d.target}] != nil {
		return nil
	}
	last := d.declare(s, "value", d.target.Type)
	next := update(last, ir.Union, d.terms...).(*ir.Update)
	for _, set := range excluded {
		next.Steps = append(next.Steps, ir.Step{Pos: s.Pos, Op: ir.Diff, Operand: ref(s, set)})
	}
	whole := d.choice([]ir.Expr{e}, assign(s, last, s.Value), next)
	s.Value, whole.Body = ref(s, last), append(whole.Body, s)
	return whole
}

func isJoin(n ir.Node) bool {
	e, ok := n.(ir.Expr)
	return ok && (formerOf(e) != nil || viewOf(e, ir.ImageOf) != nil)
}

// withoutExclusions splits e into a value and the growing sets that are taken from it.
func (d *differentiator) withoutExclusions(e ir.Expr) (rest ir.Expr, excluded []*ir.Var) {
	grows := func(e ir.Expr) bool {
		v := variableOf(e)
		return v != nil && v.Kind != ir.Bound && d.changes(v) && d.onlyGrows(v)
	}
	if b := setOperation(e, ir.Diff); b != nil && grows(b.Y) {
		rest, excluded = d.withoutExclusions(b.X)
		return rest, append(excluded, variableOf(b.Y))
	}
	if q := formerOf(e); q != nil && !d.Of(q.Yield).Fails {
		q.Clauses = splitTests(q.Clauses)
		if last, ok := q.Clauses[len(q.Clauses)-1].(*ir.Test); ok {
			if in := membershipOf(argumentOf(last.Cond, ir.Not)); in != nil && grows(in.Y) && sameSyntax(in.X, q.Yield) {
				q.Clauses = q.Clauses[:len(q.Clauses)-1]
				return q, []*ir.Var{variableOf(in.Y)}
			}
		}
	}
	return e, nil
}

// differentiate finds the terms for the union of the sets, and reports whether that is possible and worthwhile.
func (d *differentiator) differentiate(sets ...ir.Expr) bool {
	if !slices.ContainsFunc(sets, func(e ir.Expr) bool { return contains(e, isJoin) }) {
		return false
	}
	for _, e := range sets {
		if !d.Of(e).Pure() || slices.ContainsFunc(d.changingValues(e), func(v *ir.Var) bool {
			return !isWatchable(v.Type) || d.innermost.replacesInEachRound(v)
		}) {
			return false
		}
		terms, ok := d.termsOf(e)
		if d.terms = append(d.terms, terms...); !ok {
			return false
		}
	}
	return d.joins && len(d.terms) <= maxTerms && !slices.ContainsFunc(d.inputs, d.isUnsuited)
}

// maxTerms bounds the copies that are made of the formers in one statement.
const maxTerms = 16

// isUnsuited reports whether an input is likely to lose elements in every round. A set that is assigned is not, if it is
// the target or a copy of it, as in X ← F(X).
func (d *differentiator) isUnsuited(in input) bool {
	switch {
	case in.m != nil:
		return d.exact && !d.mapOnlyGrows(in.m) || d.innermost.inEachRound(func(n ir.Node) bool {
			s, ok := n.(*ir.MapAssign)
			return ok && s.Map == in.m
		})
	case d.onlyGrows(in.set), in.set == d.target:
		return false
	case d.innermost.inEachRound(func(n ir.Node) bool { return assigned(n) == in.set && isRef(n.(*ir.Assign).Value, d.target) }):
		return false
	}
	return d.exact || d.innermost.replacesInEachRound(in.set)
}

// readVariables returns the variables that e reads, and does not itself bind, in the order of the source.
func (o *optimiser) readVariables(e ir.Node) []*ir.Var {
	read, inner := map[*ir.Var]bool{}, boundIn(e)
	for v := range o.Of(e).Vars {
		read[v] = true
	}
	mentions(e, func(v *ir.Var) bool {
		if !inner[v] {
			read[v] = true
		}
		return false
	})
	return slices.SortedFunc(maps.Keys(read), func(a, b *ir.Var) int { return cmp.Or(a.Line-b.Line, a.Col-b.Col, cmp.Compare(a.Name, b.Name)) })
}

// changingValues returns the variables other than sets that e reads and the loop changes.
func (d *differentiator) changingValues(e ir.Expr) []*ir.Var {
	return slices.DeleteFunc(d.readVariables(e), func(v *ir.Var) bool { return v.Type.Kind == ir.Set || !d.changes(v) })
}

// choice returns the statement that runs whole or, if the tracker knows what is new in the sets, part.
func (d *differentiator) choice(sets []ir.Expr, whole ir.Stmt, part ...ir.Stmt) *ir.Block {
	at, t := d.at, d.newTracker(d.at)
	all := &ir.Make{Typed: typed(at, ir.SeqOf(sets[0].Type())), Elems: sets}
	size := &ir.Let{Pos: at.Position(), Var: newVar(at, ir.IntegerType), Value: d.sizeOfInputs(all)}
	body := []ir.Stmt{size, do(t.call(ir.ScanPays, ir.BooleanType, ref(at, size.Var), integer(at, 0)))}
	for _, in := range d.inputs {
		added := t.ask(ir.Additions, d.deltas[in].Type, in.elements(at), boolean(at, d.exact))
		body = append(body, &ir.Let{Pos: at.Position(), Var: d.deltas[in], Value: added})
	}
	for _, v := range d.changingValues(all) {
		body = append(body, t.watch(v))
	}
	rewriter(func(e ir.Expr) ir.Expr { return d.planned(e, nil) }, nil).Parts(whole)
	result := &ir.Block{Pos: at.Position(), Body: append(body, ifElse(t.call(ir.IsLost, ir.BooleanType, ref(at, size.Var)), []ir.Stmt{whole}, part...))}
	d.current[result] = true
	return result
}

// sizeOfInputs returns the size of the largest set or map that e reads, as a measure of its cost.
func (d *differentiator) sizeOfInputs(e ir.Expr) (size ir.Expr) {
	size = integer(e, 0)
	for _, v := range d.readVariables(e) {
		if v.Type.Kind == ir.Set {
			size = builtin(ir.Max2, ir.IntegerType, size, card(ref(e, v)))
		}
	}
	for _, m := range slices.SortedFunc(maps.Keys(d.Of(e).Maps), compareMaps) {
		size = builtin(ir.Max2, ir.IntegerType, size, pairCount(pairsOf(e, m).(*ir.MapGet)))
	}
	return size
}
