package opt

import (
	"maps"
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// This file has the part of the index pass that searches sequences. An index on a sequence gives positions:
//
//	for r ∈ s, if r.key = k                       for i ∈ search(s, .key = k), let r = s[i], if r.key = k
//	for i ∈ {1 ~ card(s)}, if s[i].key = k        for i ∈ search(s, .key = k), if s[i].key = k

// searchedSequence returns the sequence whose elements or positions a clause runs over, or nil.
func searchedSequence(each *ir.Each) ir.Expr {
	if r, ok := each.Source.(*ir.Range); ok {
		return sequenceCounted(r.Lo, r.Hi)
	}
	if each.Source.Type().Kind == ir.Seq {
		return each.Source
	}
	return nil
}

// sequenceCounted returns s if the bounds are 1 and card(s) for a sequence s that a variable holds, and otherwise nil.
func sequenceCounted(lo, hi ir.Expr) ir.Expr {
	first, isLiteral := lo.(*ir.Literal)
	if s := argumentOf(hi, ir.Card); isLiteral && first.Int == 1 && s != nil && s.Type().Kind == ir.Seq && isHeld(s) {
		return s
	}
	return nil
}

// searchLoopAsForAll turns "for i ← 1 to card(s) do if …" into a loop with clauses, which an index can narrow.
func searchLoopAsForAll(s ir.Stmt) ir.Stmt {
	loop, ok := s.(*ir.For)
	if !ok || loop.Down || sequenceCounted(loop.From, loop.To) == nil {
		return s
	}
	positions := &ir.Range{Typed: typed(loop, ir.SetOf(ir.IntegerType)), Lo: loop.From, Hi: loop.To}
	return &ir.ForAll{Pos: loop.Pos, Label: loop.Label, Clauses: []ir.Clause{&ir.Each{Pos: loop.Pos, Var: loop.Var, Source: positions}}, Body: loop.Body}
}

// narrowPositions makes clause i, which searches a sequence, run over the positions that an index gives.
func (s *search) narrowPositions(i int) {
	s.source = searchedSequence(s.each)
	byPosition := isRange(s.each.Source)
	if byPosition && (!copyable(s.source) || !s.Of(s.source).Pure()) || !s.scanTests(s.useOnSequence) {
		return
	}
	sequence := func() ir.Expr { return clone(s.source) }
	var before, after []ir.Clause
	if !byPosition {
		name := newVar(s.source, s.source.Type())
		sequence = func() ir.Expr { return ref(s.source, name) }
		element, position := s.each.Var, newVar(s.each, ir.IntegerType)
		before = []ir.Clause{&ir.Bind{Pos: s.each.Pos, Var: name, Value: s.source}}
		after = []ir.Clause{&ir.Bind{Pos: s.each.Pos, Var: element, Value: &ir.Index{Typed: typed(s.each, element.Type), X: sequence(), I: ref(s.each, position)}}}
		s.each.Var = position
	}
	s.remark(s.each, "index used: the positions of the matches in %s are looked up", describe(s.source))
	positions := typed(s.each, ir.SetOf(ir.IntegerType))
	found := &ir.Search{Typed: positions, X: sequence(), Keys: []ir.Expr{s.within}}
	if s.within == nil {
		found.Fields, found.Keys = slices.Sorted(maps.Keys(s.fields)), nil
		for _, field := range found.Fields {
			found.Keys = append(found.Keys, s.fields[field])
		}
	}
	if s.each.Source = found; s.guard != nil {
		all := &ir.Range{Typed: positions, Lo: integer(s.each, 1), Hi: card(sequence())}
		s.each.Source = &ir.Cond{Typed: positions, If: s.guard, Then: found, Else: all}
	}
	*s.clauses = slices.Concat((*s.clauses)[:i], before, []ir.Clause{s.each}, after, (*s.clauses)[i+1:])
}

// useOnSequence is use for a sequence. It puts a key for the whole element in s.within.
func (s *search) useOnSequence(cond ir.Expr) bool {
	b, ok := cond.(*ir.Binary)
	return ok && (b.Op == ir.Equal || b.Op == ir.Same) && (s.useItem(b.X, b.Y) || s.useItem(b.Y, b.X))
}

func (s *search) useItem(part, other ir.Expr) bool {
	if field, ok := s.resolve(part).(*ir.Select); ok && s.isItem(field.X) {
		if field.Field >= 64 || s.fields[field.Field] != nil || !s.keepsItems(field.Field) {
			return false
		}
		key := s.key(other)
		if key != nil {
			s.fields[field.Field] = key
		}
		return key != nil
	}
	if s.isItem(part) && len(s.fields) == 0 && s.keepsItems(-1) {
		s.within = s.key(other)
	}
	return s.within != nil
}

// isItem reports whether e is the current element of the sequence.
func (s *search) isItem(e ir.Expr) bool {
	if !isRange(s.each.Source) {
		return s.isElement(e)
	}
	item, ok := s.resolve(e).(*ir.Index)
	return ok && s.isElement(item.I) && sameSyntax(item.X, s.source)
}

// keepsItems reports whether the iterations leave the given field of the elements as it is, or the whole elements if
// field is -1. That matters only to a loop over positions: one over elements sees the sequence as it was.
func (s *search) keepsItems(field int) bool {
	if !isRange(s.each.Source) || !s.Disturbs(s.iterations, s.Of(s.source)) {
		return true
	}
	name, ok := s.source.(*ir.VarRef)
	if !ok {
		return false
	}
	writes := func(n ir.Node) bool { return s.Accesses(s.Of(n), name.Var)&effects.Write != 0 }
	changed := func(place ir.Expr) bool {
		return s.Aliases(ir.Root(place), name.Var) && !isOtherField(place, name.Var, field)
	}
	rest := s.from(slices.Index(*s.clauses, ir.Clause(s.each)) + 1)
	if contains(rest, func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.Assign:
			return changed(n.Place)
		case *ir.Update:
			return changed(n.Place)
		case *ir.Builtin:
			return n.Func.ChangesFirst() && changed(n.Args[0]) && (n.Func != ir.Push || !isRef(n.Args[0], name.Var))
		case *ir.Call, *ir.Transfer:
			return writes(n)
		}
		return false
	}) {
		s.reason = "the loop may change what it compares in " + name.Var.Name
		return false
	}
	return true
}

// isOtherField reports whether place lies in a field of an element of the sequence v, other than the given one.
func isOtherField(place ir.Expr, v *ir.Var, field int) bool {
	switch place := place.(type) {
	case *ir.Select:
		if item, ok := place.X.(*ir.Index); ok && isRef(item.X, v) {
			return field >= 0 && place.Field != field
		}
		return isOtherField(place.X, v, field)
	case *ir.Index:
		return isOtherField(place.X, v, field)
	}
	return false
}
