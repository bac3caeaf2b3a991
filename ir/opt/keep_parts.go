package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// A heldPart is a set or a sequence inside the element, such as the body of a rule in ∃(r ∈ Rules)(r.body ⊂ Known).
// Nothing in the program leads from a member back to the elements that hold it. So the kept loop has a set of pairs
// [member, element] of its own, for each element that it has tried.
type heldPart struct {
	part  ir.Expr
	uses  []*ir.VarRef // of the pairs, which are declared only once the loop is sure to be kept
	pairs *ir.Var
}

// partOfElement returns e in terms of the element, if it is the element or a field of it at any depth, and otherwise nil.
func (r *reads) partOfElement(e ir.Expr) ir.Expr {
	switch e := r.resolve(e).(type) {
	case *ir.VarRef:
		if e.Var == r.element {
			return clone(e)
		}
	case *ir.Select:
		if whole := r.partOfElement(e.X); whole != nil {
			return field(whole, e.Field)
		}
	}
	return nil
}

// backFromPart returns the way to the elements whose part e has the value in it.
func (r *reads) backFromPart(e, value ir.Expr) (way, bool) {
	part := r.partOfElement(e)
	if part == nil || part.Type().Kind != ir.Set && part.Type().Kind != ir.Seq || hasAny(r.element.Type) {
		return way{}, false
	}
	i := slices.IndexFunc(r.parts, func(h *heldPart) bool { return sameSyntax(h.part, part) })
	if i < 0 {
		i, r.parts = len(r.parts), append(r.parts, &heldPart{part: part})
	}
	pairs := &ir.VarRef{Typed: typed(e, ir.SetOf(ir.TupleOf(part.Type().Elem, r.element.Type)))}
	r.parts[i].uses = append(r.parts[i].uses, pairs)
	found := anyOrder(&ir.Search{Typed: pairs.Typed, X: pairs, Fields: []int{0}, Keys: []ir.Expr{clone(value)}})
	isMatch := only(test(field(ref(e, found.Var), 0), ir.Same, clone(value)))
	return way{[]ir.Clause{found, isMatch}, field(ref(e, found.Var), 1)}, true
}

// declareParts declares the sets of pairs.
func (k *keptLoop) declareParts() {
	if len(k.reads.parts) > 0 {
		k.noted = k.declare(k.written, "noted", k.source.Type())
	}
	for _, h := range k.reads.parts {
		h.pairs = k.declare(k.written, "holders", h.uses[0].T)
		for _, use := range h.uses {
			use.Var = h.pairs
		}
	}
}

// noteParts returns the statements that add the pairs of an element when it is first tried, and remove them once it has
// left the source.
func (k *keptLoop) noteParts() []ir.Stmt {
	if k.noted == nil {
		return nil
	}
	change := func(op ir.Op) []ir.Stmt {
		list := []ir.Stmt{update(k.noted, op, singleton(k.x()))}
		for _, h := range k.reads.parts {
			member := each(clone(h.part))
			member.Unordered = h.part.Type().Kind == ir.Set
			pair := tuple(ref(member, member.Var), k.x())
			list = append(list, forEach([]ir.Clause{member}, do(k.t.spend(integer(member, 1))), update(h.pairs, op, singleton(pair)))...)
		}
		return list
	}
	isNew := not(test(k.x(), ir.In, ref(k.written, k.noted)))
	return []ir.Stmt{ifElse(k.isIn(k.source), []ir.Stmt{ifElse(isNew, change(ir.Union))}, change(ir.Diff)...)}
}
