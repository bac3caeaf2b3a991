package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// lendParts lets a variable change a collection that it takes from a part of another, and then puts back.
//
// Before:
//
//	T ← s[i]
//	grow(T)
//	s[i] ← T
//
// After:
//
//	T ← s[i]
//	s[i] ← {}
//	grow(T)
//	s[i] ← T
//
// T is then the only owner, so the change copies nothing. Nothing may look at s while its part is away.
func (o *optimiser) lendParts() {
	var v ir.Visitor
	v.Expr = func(*ir.Expr) {}
	v.Stmts = func(list *[]ir.Stmt) {
		for i := 0; i < len(*list); i++ {
			v.Parts((*list)[i])
			if take, ok := (*list)[i].(*ir.Assign); ok && o.isLent(take, (*list)[i+1:]) {
				o.remark(take, "%s is moved out until it is put back", describe(take.Value))
				i++
				*list = slices.Insert(*list, i, ir.Stmt(&ir.Assign{Pos: take.Pos, Place: clone(take.Value), Value: emptyValue(take, take.Value.Type())}))
			}
		}
	}
	for _, r := range o.routines() {
		v.Stmts(&r.Body)
	}
}

// maxLent is the most statements that may stand between taking a part and putting it back.
const maxLent = 16

// isLent reports whether take copies a part of a variable, which one of the following statements overwrites before
// anything else uses the variable.
func (o *optimiser) isLent(take *ir.Assign, following []ir.Stmt) bool {
	part, borrower := take.Value, assigned(take)
	owner := ir.Root(part)
	if borrower == nil || owner == nil || isRef(part, owner) || owner.Kind == ir.Bound || o.MayHaveMaps(owner) ||
		!isShareable(part.Type()) || part.Type().Kind == ir.Any || sizeOfType(part.Type()) > maxCopied || !copyable(part) {
		return false
	}
	// Go would find the part missing after a failure.
	if o.Library && (owner.Kind == ir.Global || owner.Kind == ir.RefParam) {
		return false
	}
	reads := o.Of(part)
	if !reads.Pure() || o.Disturbs(o.Of(take), reads) {
		return false
	}
	for i, s := range following[:min(len(following), maxLent)] {
		if back, ok := s.(*ir.Assign); ok && sameSyntax(back.Place, part) {
			return i > 0 && isRef(back.Value, borrower) && !slices.ContainsFunc(indexesIn(part), func(e ir.Expr) bool { return o.Accesses(o.Of(e), owner) != 0 })
		}
		if effect := o.Of(s); o.Accesses(effect, owner) != 0 || o.Disturbs(effect, reads) || jumpsOut(s, nil) {
			return false
		}
	}
	return false
}

// indexesIn returns the indexes of a place.
func indexesIn(place ir.Expr) []ir.Expr {
	switch place := place.(type) {
	case *ir.Select:
		return indexesIn(place.X)
	case *ir.Index:
		return append(indexesIn(place.X), place.I)
	}
	return nil
}

// sizeOfType counts the fields of t at any depth, and stops once there are more than maxCopied.
func sizeOfType(t *ir.Type) (size int) {
	for i := 0; i < len(t.Fields) && size <= maxCopied; i++ {
		size += 1 + sizeOfType(t.Fields[i].Type)
	}
	return size
}

// emptyValue returns a value of type t, which has no array, that holds no collection.
func emptyValue(at ir.Node, t *ir.Type) ir.Expr {
	switch t.Kind {
	case ir.Any:
		return &ir.Convert{Typed: typed(at, t), X: integer(at, 0)}
	case ir.Set, ir.Seq, ir.Tuple:
		e := &ir.Make{Typed: typed(at, t)}
		for _, f := range t.Fields {
			e.Elems = append(e.Elems, emptyValue(at, f.Type))
		}
		return e
	}
	return &ir.Literal{Typed: typed(at, t)}
}
