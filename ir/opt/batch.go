package opt

import (
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// batch tells the runtime which look-ups and changes of maps are coming, so that it can prefetch for several at once.
//
// Before:
//
//	for x ∈ S
//	  addmap g(f(x)) = x
//
// After:
//
//	settling block
//	  for x ∈ S (ahead f)
//	    later addmap g(f(x)) = x
//
// A change that is marked "later" may be deferred until the block ends. So may an addition to a set that the block
// "fills".
func (o *optimiser) batch() {
	o.eachLoop(func(l loop) {
		for i, c := range *l.clauses {
			if each, ok := c.(*ir.Each); ok && !isRange(each.Source) && each.Source.Type().Kind != ir.Any && !l.endsEarly() {
				each.Ahead = o.lookAhead(l, i)
			}
		}
	})
	filled := map[*ir.Update]bool{}
	var v ir.Visitor
	v.Expr = func(*ir.Expr) {}
	v.Stmts = func(list *[]ir.Stmt) {
		for i, s := range *list {
			if loop, ok := s.(*ir.While); ok {
				hintWorklist(loop)
			}
			if labelOf(s) != nil {
				if settles, fills := o.deferChanges(s), o.deferAdditions(s, filled); settles || fills != nil {
					(*list)[i] = &ir.Block{Pos: s.Position(), Body: []ir.Stmt{s}, Settles: settles, Fills: fills}
				}
			}
			v.Parts(s)
		}
	}
	for _, r := range o.routines() {
		v.Stmts(&r.Body)
	}
}

// hintFor returns a hint that names the map of a look-up. It returns nil if the look-up has a label that is not just a
// variable.
func hintFor(get *ir.MapGet) *ir.Hint {
	hint := &ir.Hint{Map: get.Map, Inverse: get.Inverse, Field: -1}
	if label, ok := get.Label.(*ir.VarRef); ok {
		hint.Label = label.Var
	} else if get.Label != nil {
		return nil
	}
	return hint
}

// lookAhead returns a hint for the first map look-up inside clause i whose key is the clause's element, or a field of
// it. The runtime can then prefetch for the elements to come. It returns nil if there is no such look-up.
func (o *optimiser) lookAhead(l loop, i int) (hint *ir.Hint) {
	s := o.newSearch(l, i)
	for _, c := range s.later {
		if bind, ok := c.(*ir.Bind); ok {
			s.definitions[bind.Var] = bind.Value
		}
	}
	rest := l.from(i + 1)
	ir.Inspect(rest, func(n ir.Node) bool {
		get, ok := n.(*ir.MapGet)
		if !ok || hint != nil || get.View != ir.Image && get.View != ir.Images {
			return hint == nil
		}
		found := hintFor(get)
		if found == nil || found.Label != nil && (found.Label == s.each.Var || boundIn(rest)[found.Label] || !s.isInvariant(get.Label)) {
			return true
		}
		if part, ok := s.resolve(get.Args[0]).(*ir.Select); ok && s.isElement(part.X) {
			found.Field, hint = part.Field, found
		} else if s.isElement(get.Args[0]) {
			hint = found
		}
		return true
	})
	return hint
}

// hintWorklist recognises a worklist loop, which takes an element from a set with getel and then looks it up, or a
// field of it, in a map. It attaches a prefetch hint to the getel.
func hintWorklist(loop *ir.While) {
	var getel *ir.Builtin
	parts := map[*ir.Var]int{} // for each variable, the field of the element that it has, or -1 for all of it
	partOf := func(e ir.Expr) (field int, ok bool) {
		if s, isField := e.(*ir.Select); isField {
			whole, ok := parts[ir.Root(s)]
			return s.Field, ok && whole < 0 && isRef(s.X, ir.Root(s))
		}
		field, ok = parts[ir.Root(e)]
		return field, ok && isRef(e, ir.Root(e))
	}
	note := func(v *ir.Var, e ir.Expr) {
		if set, ok := argumentOf(e, ir.GetEl).(*ir.VarRef); ok && getel == nil && v != nil && set.T.Kind == ir.Set {
			getel, parts[v] = e.(*ir.Builtin), -1
		} else if field, ok := partOf(e); ok && v != nil {
			parts[v] = field
		}
	}
	ir.Inspect(block(loop.Body), func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.Let:
			note(n.Var, n.Value)
		case *ir.Assign:
			note(assigned(n), n.Value)
		case *ir.MapGet:
			if n.Label == nil && (n.View == ir.Image || n.View == ir.Images) {
				if field, ok := partOf(n.Args[0]); ok && getel.Ahead == nil {
					getel.Ahead = &ir.Hint{Map: n.Map, Inverse: n.Inverse, Field: field}
				}
			}
		}
		return true
	})
}

// deferChanges marks the map updates that may be deferred until the loop ends, and reports whether there are any. An
// update qualifies if the loop does not read the map, changes it only by adding or defining single pairs, and does
// nothing to the map's sets but add elements.
func (o *optimiser) deferChanges(loop ir.Stmt) (found bool) {
	changes := map[*ir.Map][]*ir.MapUpdate{}
	others := new(effects.Effect) // what calls and the remaining statements do to maps
	ir.Inspect(loop, func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.MapUpdate:
			if n.Many || n.Op == ir.Exclude {
				others.Add(o.Of(n))
			} else if !n.Later {
				changes[n.Map] = append(changes[n.Map], n)
			}
		case *ir.Call, *ir.MapAssign, *ir.Transfer:
			others.Add(o.Of(n))
		}
		return true
	})
	if len(changes) == 0 {
		return false
	}
	whole := o.Of(loop)
	for m, list := range changes {
		observed := whole.Maps[m]&effects.Read != 0 || others.Maps[m] != 0
		for _, v := range []*ir.Var{m.Domain, m.Range, m.Labels} {
			observed = observed || v != nil && o.Accesses(whole, v)&^effects.Grow != 0
		}
		for _, s := range list {
			if s.Later = !observed; s.Later {
				found = true
				o.remark(s, "batched: nothing looks at %s until the loop on line %d ends", m.Name, loop.Position().Line)
			}
		}
	}
	return found
}

// deferAdditions returns the sets of tuples that the loop adds elements to and does not otherwise use. The runtime can
// collect those elements, and put them in the set together. Filled has the additions that an outer loop defers.
func (o *optimiser) deferAdditions(loop ir.Stmt, filled map[*ir.Update]bool) (sets []*ir.Var) {
	var whole *effects.Effect
	ir.Inspect(loop, func(n ir.Node) bool {
		s, ok := n.(*ir.Update)
		if !ok || filled[s] || len(s.Steps) > 1 {
			return true
		}
		set, isVar := s.Place.(*ir.VarRef)
		if _, isLiteral := s.Steps[0].Operand.(*ir.Make); !isVar || !isLiteral || set.T.Kind != ir.Set || set.T.Elem.Kind != ir.Tuple {
			return true
		}
		if whole == nil {
			whole = o.Of(loop)
		}
		if filled[s] = o.Accesses(whole, set.Var) == effects.Grow; filled[s] {
			o.remark(s, "batched: nothing looks at %s until the loop on line %d ends", set.Var.Name, loop.Position().Line)
			if !slices.Contains(sets, set.Var) {
				sets = append(sets, set.Var)
			}
		}
		return true
	})
	return sets
}
