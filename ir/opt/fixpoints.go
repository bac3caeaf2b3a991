package opt

import (
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// prepareFixpoints removes the copies from loops that repeat until a set stops changing.
//
// Before:
//
//	repeat
//	  Old ← S
//	  S ← set(for x ∈ S, if f.images(x) ⊆ S: x)
//	until S = Old
//
// After:
//
//	repeat
//	  size ← card(S)
//	  in place S ∖= set(for x ∈ S, if not(f.images(x) ⊆ S): x)
//	until card(S) = size
//
// A set that only grows, or only shrinks, is unchanged just if its size is.
func (o *optimiser) prepareFixpoints() {
	o.eachNested(func(s ir.Stmt, n nesting) ir.Stmt {
		if i := len(n.loops) - 1; i >= 0 && testOf(n.loops[i].loop) != nil {
			return n.loops[i].removeInPlace(s)
		}
		return s
	})
	dead := map[ir.Node]func(*ir.Var) bool{}
	o.eachWithLiveness(func(n ir.Node, isDead func(*ir.Var) bool) { dead[n] = isDead })
	around := map[ir.Stmt][]ir.Stmt{}
	o.eachNested(func(s ir.Stmt, n nesting) ir.Stmt {
		if test := testOf(s); test != nil && !jumpsOut(s, nil) {
			var before, after []ir.Stmt
			for _, save := range n.own.savedSets() {
				old := assigned(save)
				isLive, restore := !dead[test](old), assign(s, old, clone(save.Value))
				if isLive && !n.own.endsWhenEqual(save) {
					continue
				}
				setUp, ok := n.own.compareSizes(save)
				if before = append(before, setUp...); ok && isLive {
					after = append(after, restore)
				}
			}
			around[s] = slices.Concat(before, []ir.Stmt{s}, after)
		}
		return s
	})
	o.rewrite(nil, func(s ir.Stmt) ir.Stmt {
		if len(around[s]) <= 1 {
			return s
		}
		return &ir.Block{Pos: s.Position(), Body: around[s]}
	})
}

// testOf returns the condition of a while or repeat loop, and otherwise nil.
func testOf(loop ir.Node) ir.Expr {
	switch loop := loop.(type) {
	case *ir.While:
		return loop.Cond
	case *ir.Repeat:
		return loop.Until
	}
	return nil
}

// removeInPlace turns S ← {x ∈ S | test} and S ← S ∩ {x ∈ T | test} into the removal of the elements that fail, if the
// test depends on S.
func (p *period) removeInPlace(s ir.Stmt) ir.Stmt {
	var set *ir.Var
	var filter *ir.Query
	switch s := s.(type) {
	case *ir.Assign:
		set, filter = assigned(s), formerOf(s.Value)
	case *ir.Update:
		if len(s.Steps) == 1 && s.Steps[0].Op == ir.Inter {
			set, filter = variableOf(s.Place), formerOf(s.Steps[0].Operand)
		}
	}
	if set == nil || filter == nil || filter.Into != ir.IntoSet {
		return s
	}
	first, ok := filter.Clauses[0].(*ir.Each)
	tests := &ir.Query{Typed: filter.Typed, Clauses: filter.Clauses[1:]}
	if !ok || !isRef(filter.Yield, first.Var) || slices.ContainsFunc(tests.Clauses, isEach) || !p.Of(filter).Pure() ||
		!p.Disturbs(p.Of(assign(s, set, emptySet(s, set.Type))), p.Of(tests)) {
		return s
	}
	if !isRef(first.Source, set) {
		// The elements of T that are not in S are no longer tested, so that must not matter.
		if assigned(s) != nil || variableOf(first.Source) == nil || first.Source.Type().Kind != ir.Set || p.Of(filter).Fails {
			return s
		}
		tests.Clauses = slices.Insert(tests.Clauses, 0, ir.Clause(only(test(ref(first, first.Var), ir.In, first.Source))))
		first.Source = ref(first, set)
	}
	p.remark(s, "%s is updated in place: the elements that fail the test are removed", set.Name)
	filter.Clauses = []ir.Clause{first, only(not(conditionOf(filter, tests.Clauses)))}
	return update(set, ir.Diff, filter)
}

// savedSets returns the assignments Old ← S in the loop for which S only grows or only shrinks.
func (p *period) savedSets() (saves []*ir.Assign) {
	ir.Inspect(p.loop, func(n ir.Node) bool {
		if old := assigned(n); old != nil && old.Type.Kind == ir.Set && p.isMonotone(n.(*ir.Assign).Value) {
			saves = append(saves, n.(*ir.Assign))
		}
		return true
	})
	return saves
}

// endsWhenEqual reports whether save, which is Old ← S, begins each round, and the loop ends just when S = Old. Then Old
// can be given its value after the loop, provided that nothing could see it if the loop failed.
func (p *period) endsWhenEqual(save *ir.Assign) bool {
	var body []ir.Stmt
	op, old := ir.Equal, assigned(save)
	switch loop := p.loop.(type) {
	case *ir.While:
		body, op = loop.Body, ir.NotEqual
	case *ir.Repeat:
		body = loop.Body
	}
	isOwn := old.Owner == p.routine && old.Kind != ir.RefParam || old.Kind == ir.Global && !p.Library
	return body[0] == ir.Stmt(save) && isOwn && !p.MayHaveMaps(old) && binaryOf(testOf(p.loop), op) != nil && compares(testOf(p.loop), old, save.Value)
}

// compares reports whether n is old = set or old ≠ set, either way round.
func compares(n ir.Node, old *ir.Var, set ir.Expr) bool {
	b, ok := n.(*ir.Binary)
	return ok && (b.Op == ir.Equal || b.Op == ir.NotEqual) && (isRef(b.X, old) && sameSyntax(b.Y, set) || isRef(b.Y, old) && sameSyntax(b.X, set))
}

// isMonotone reports whether e is a set variable, or the pairs of a map, that only grows or only shrinks in the loop.
func (p *period) isMonotone(e ir.Expr) bool {
	if pairs := viewOf(e, ir.Pairs); pairs != nil {
		return pairs.Label == nil && p.mapOnlyGrows(pairs.Map)
	}
	set := variableOf(e)
	if set == nil || p.onlyGrows(set) {
		return set != nil
	}
	return !p.knownBound[set] && !contains(p.loop, func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.Update:
			adds := slices.ContainsFunc(n.Steps, func(s ir.Step) bool { return s.Op == ir.Union })
			return p.Aliases(ir.Root(n.Place), set) && (adds || !isRef(n.Place, set))
		case *ir.Assign, *ir.Builtin, *ir.Call, *ir.MapUpdate, *ir.MapAssign, *ir.Transfer:
			return p.Accesses(p.Of(n), set)&effects.Write != 0
		}
		return false
	})
}

// compareSizes replaces save, which is Old ← S, and each S = Old, if the loop does nothing else with Old. It returns
// what must then run before the loop, and whether it has.
func (p *period) compareSizes(save *ir.Assign) (setUp []ir.Stmt, ok bool) {
	old, set := assigned(save), save.Value
	isComparison := func(n ir.Node) bool { return compares(n, old, set) }
	others, comparisons := 0, 0
	p.eachUse(p.loop, func(v *ir.Var) {
		if v == old {
			others++
		}
	})
	ir.Inspect(p.loop, func(n ir.Node) bool {
		if isComparison(n) {
			others, comparisons = others-1, comparisons+1
		} else if assigned(n) == old && n != save {
			others++
		}
		return true
	})
	if others > 0 || comparisons == 0 || p.Passed(old) || !p.Of(testOf(p.loop)).Pure() {
		return nil, false
	}
	p.remark(save, "no copy is made: %s only grows or only shrinks, so its size tells whether it has changed", describe(set))
	size := p.declare(save, "size", ir.IntegerType)
	sizeNow := func() ir.Expr { return p.size(card(clone(set)).(*ir.Builtin)) }
	if loop, ok := p.loop.(*ir.While); ok && contains(loop.Cond, isComparison) {
		setUp = append(setUp, assign(loop, size, cond(test(clone(set), ir.Equal, ref(loop, old)), sizeNow(), integer(loop, -1))))
	}
	rewriter(func(e ir.Expr) ir.Expr {
		if isComparison(e) {
			return test(sizeNow(), e.(*ir.Binary).Op, ref(e, size))
		}
		return e
	}, nil).Parts(p.loop)
	save.Place, save.Value = ref(save, size), sizeNow()
	return setUp, true
}
