package opt

import (
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// updateInPlace turns statements that compute a collection from its old value into changes to it.
//
// Before:
//
//	S ← S ∪ {x} - T
//	defmap f*(x) = f*(x) ∪ T
//
// After:
//
//	in place S ∪= {x}, -= T
//	addmap f*(x) = T
func (o *optimiser) updateInPlace() {
	o.rewrite(nil, func(s ir.Stmt) ir.Stmt {
		switch s := s.(type) {
		case *ir.Assign:
			return o.assignInPlace(s)
		case *ir.MapUpdate:
			return o.defineInPlace(s)
		case *ir.MapAssign:
			return o.assignMapInPlace(s)
		}
		return s
	})
}

// stepsFrom decomposes e into a chain of operators applied to the old value, which isOld recognises. For S ∪ A - B, the
// steps are "∪ A" and "- B". It also returns the combined effect of their operands. If e is not such a chain, it
// returns no steps.
func (o *optimiser) stepsFrom(e ir.Expr, isOld func(ir.Expr) bool) (steps []ir.Step, effect *effects.Effect) {
	effect = new(effects.Effect)
	for !isOld(e) {
		b, ok := e.(*ir.Binary)
		if !ok || !b.Op.Has(traits.Updates) || b.T.Kind == ir.Seq && b.Op != ir.Add && b.Op != ir.Union {
			return nil, nil
		}
		operand := b.Y
		if e = b.X; setOperation(b, ir.Union, ir.Inter) != nil && isOld(b.Y) && !isOld(b.X) {
			e, operand = b.Y, b.X
		}
		steps = append(steps, ir.Step{Pos: b.Pos, Op: b.Op, Operand: operand})
		effect.Add(o.Of(operand))
	}
	slices.Reverse(steps)
	return steps, effect
}

func (o *optimiser) assignInPlace(s *ir.Assign) ir.Stmt {
	kind := s.Place.Type().Kind
	if kind != ir.Set && kind != ir.Seq && kind != ir.Any {
		return s
	}
	steps, effect := o.stepsFrom(s.Value, func(e ir.Expr) bool { return sameSyntax(e, s.Place) })
	if steps == nil && kind == ir.Seq {
		return o.resizeInPlace(s)
	}
	if steps == nil || kind == ir.Any && (len(steps) > 1 || !mayBeCollection(steps[0])) {
		return s
	}
	place, name := o.Of(s.Place), describe(s.Place)
	switch {
	case !place.Pure() || o.Disturbs(effect, place):
		o.remark(s, "copy kept: %s is copied if the right side does change it on the way", name)
	case effect.IO && place.Fails:
		o.remark(s, "copy possible: the index of %s must be checked before the right side reads or writes a file", name)
	case o.MayHaveMaps(ir.Root(s.Place)) && addsAfterRemoving(steps):
		o.remark(s, "copy kept: an element that leaves %s and comes back must keep its pairs; use two statements if it need not", name)
	default:
		o.remark(s, "%s is updated in place", name)
		return &ir.Update{Pos: s.Pos, Place: s.Place, Steps: steps}
	}
	return s
}

// resizeInPlace turns s ← t + s and s ← s(i ~ j) into changes to s.
func (o *optimiser) resizeInPlace(s *ir.Assign) ir.Stmt {
	change := &ir.Builtin{Typed: typed(s.Value, nil)}
	if b, ok := s.Value.(*ir.Binary); ok && b.Op == ir.Add && sameSyntax(b.Y, s.Place) {
		change.Func, change.Args = ir.Prepend, []ir.Expr{s.Place, b.X}
	} else if sameSyntax(argumentOf(s.Value, ir.Slice), s.Place) {
		change.Func, change.Args = ir.Trim, append([]ir.Expr{s.Place}, s.Value.(*ir.Builtin).Args[1:]...)
	} else {
		return s
	}
	place := o.Of(s.Place)
	for _, operand := range change.Args[1:] {
		if effect := o.Of(operand); !place.Pure() || o.Disturbs(effect, place) || effect.IO && place.Fails {
			return s
		}
	}
	o.remark(s, "%s is updated in place", describe(s.Place))
	return &ir.Do{Pos: s.Pos, X: change}
}

func mayBeCollection(step ir.Step) bool {
	boxed, ok := step.Operand.(*ir.Convert)
	return !ok || !boxed.X.Type().Kind.Has(traits.Scalar)
}

func addsAfterRemoving(steps []ir.Step) bool {
	first := slices.IndexFunc(steps, func(s ir.Step) bool { return s.Op != ir.Union })
	return first >= 0 && slices.ContainsFunc(steps[first:], func(s ir.Step) bool { return s.Op == ir.Union })
}

// mapChange matches e against "old ∪ operand" and "old - operand", where isOld recognises the map or row that is being
// assigned. It returns a nil operand if e does not match, or cannot safely be done in place.
func (o *optimiser) mapChange(e ir.Expr, isOld func(ir.Expr) bool) (operand ir.Expr, op ir.MapOp) {
	var old ir.Expr
	steps, effect := o.stepsFrom(e, func(e ir.Expr) bool { old = e; return isOld(e) })
	if len(steps) != 1 || steps[0].Op == ir.Inter {
		return nil, 0
	}
	if reading := o.Of(old); !reading.Pure() || o.Disturbs(effect, reading) {
		return nil, 0
	}
	if steps[0].Op == ir.Diff {
		return steps[0].Operand, ir.Exclude
	}
	return steps[0].Operand, ir.Include
}

// keepingLabel returns the deletion s, followed by an addition of no pairs. The defmap that s replaces would add its
// label to the set of labels. A deletion does not do that, but an addition does.
func keepingLabel(s *ir.MapUpdate) ir.Stmt {
	label, key := newVar(s, s.Label.Type()), newVar(s, s.Key.Type())
	lets := []ir.Stmt{&ir.Let{Pos: s.Pos, Var: label, Value: s.Label}, &ir.Let{Pos: s.Pos, Var: key, Value: s.Key}}
	s.Label, s.Key = ref(s, label), ref(s, key)
	nothing := &ir.Make{Typed: typed(s, s.Map.Range.Type)}
	return block(append(lets, s, &ir.MapUpdate{Pos: s.Pos, MapRef: cloneRef(s.MapRef), Op: ir.Include, Many: true, Key: ref(s, key), Value: nothing}))
}

func (o *optimiser) defineInPlace(s *ir.MapUpdate) ir.Stmt {
	if !s.Many {
		return s
	}
	isOld := func(e ir.Expr) bool {
		get := viewOf(e, ir.Images)
		return get != nil && !get.Inverse && sameMap(get.MapRef, s.MapRef) && sameSyntax(get.Args[0], s.Key)
	}
	result := ir.Stmt(s)
	if operand, op := o.mapChange(s.Value, isOld); operand != nil && s.Op == ir.Define {
		o.remark(s, "the images are updated in place")
		s.Op, s.Value = op, operand
		if op == ir.Exclude && s.Label != nil {
			result = keepingLabel(s)
		}
	}
	if literal, ok := s.Value.(*ir.Make); ok && len(literal.Elems) == 1 {
		s.Many, s.Value = false, literal.Elems[0]
	}
	return result
}

// assignMapInPlace turns f ← f ∪ P and f ← f - P into loops over P.
func (o *optimiser) assignMapInPlace(s *ir.MapAssign) ir.Stmt {
	operand, op := o.mapChange(s.Value, func(e ir.Expr) bool {
		get := viewOf(e, ir.Pairs)
		return get != nil && !get.Inverse && sameMap(get.MapRef, s.MapRef)
	})
	if operand == nil || s.Grouped {
		return s
	}
	// The assignment adds its label to the set of labels even if it adds no pair. The loop would do so only by adding a
	// pair, so it must be certain to add one.
	if literal, ok := operand.(*ir.Make); s.Label != nil && (op == ir.Exclude || !ok || len(literal.Elems) == 0) {
		return s
	}
	o.remark(s, "the map is updated in place")
	var body []ir.Stmt
	pair, m, first := newVar(s, operand.Type().Elem), s.MapRef, 0
	if isWholeFamily(m) {
		m.Label, first = field(ref(s, pair), 0), 1
	} else if m.Label != nil {
		label := newVar(s, m.Label.Type())
		body, m.Label = append(body, &ir.Let{Pos: s.Pos, Var: label, Value: m.Label}), ref(s, label)
	}
	change := &ir.MapUpdate{Pos: s.Pos, MapRef: m, Op: op, Key: field(ref(s, pair), first), Value: field(ref(s, pair), first+1)}
	each := &ir.Each{Pos: s.Pos, Var: pair, Source: operand}
	return block(append(body, &ir.ForAll{Pos: s.Pos, Label: new(ir.Label), Clauses: []ir.Clause{each}, Body: []ir.Stmt{change}}))
}
