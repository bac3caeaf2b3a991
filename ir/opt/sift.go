package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// sift speeds up the test by which a work list skips what it has seen. A loop passes over the elements that are known
// before it begins, a word of bits at a time. An element that is tested and then added is looked up once.
//
// Before:
//
//	for w ∈ f.images(v), if not(w ∈ Seen)
//	if not([a, b] ∈ P)
//	  in place P ∪= {[a, b]}
//
// After:
//
//	for w ∈ sift(f.images(v), Seen), if not(w ∈ Seen)
//	if addnew(P, [a, b])
func (o *optimiser) sift() {
	inverted := map[*ir.Map]bool{}
	o.inspect(func(n ir.Node) {
		if get, ok := n.(*ir.MapGet); ok && get.Inverse {
			inverted[get.Map] = true
		}
	})
	o.inspect(func(n ir.Node) {
		switch n := n.(type) {
		case *ir.If:
			o.addOnce(&n.Cond, &n.Then)
		case *ir.ForAll:
			o.siftSource(n, inverted)
			if last, ok := n.Clauses[len(n.Clauses)-1].(*ir.Test); ok {
				o.addOnce(&last.Cond, &n.Body)
			}
		}
	})
}

// siftSource narrows the source of a loop whose first test is that its element is not in a set that only grows. A map is
// asked from its other end only if it is inverted anyway.
func (o *optimiser) siftSource(s *ir.ForAll, inverted map[*ir.Map]bool) {
	i := slices.IndexFunc(s.Clauses, isEach)
	each := s.Clauses[i].(*ir.Each)
	if i+1 == len(s.Clauses) || viewOf(each.Source, ir.Images) == nil && variableOf(each.Source) == nil || each.Source.Type().Kind != ir.Set ||
		each.Var.Type.Kind != ir.Integer && each.Var.Type.Kind != ir.Symbol {
		return
	}
	t, ok := s.Clauses[i+1].(*ir.Test)
	if !ok {
		return
	}
	in := membershipOf(argumentOf(t.Cond, ir.Not))
	if in == nil {
		return
	}
	known := in.Y
	if once, ok := known.(*ir.Once); ok {
		known = once.Value
	}
	if row := viewOf(known, ir.Images); row != nil && isRef(row.Args[0], each.Var) && inverted[row.Map] {
		known = images(row.MapRef, !row.Inverse, in.X)
	} else if !isRef(in.X, each.Var) {
		return
	}
	rounds := &period{optimiser: o, loop: s}
	isSteady := func(e ir.Expr) bool {
		return e == nil || isImmutable(e) && !isRef(e, each.Var) || isField(e) && !rounds.changes(ir.Root(e))
	}
	if row := viewOf(known, ir.Images); row != nil {
		ok = rounds.mapOnlyGrows(row.Map) && isSteady(row.Label) && isSteady(row.Args[0])
	} else {
		ok = variableOf(known) != nil && rounds.onlyGrows(variableOf(known))
	}
	if ok && o.Of(each.Source).Pure() {
		each.Source = builtin(ir.Sift, each.Source.Type(), each.Source, clone(known))
	}
}

// addOnce joins the test x ∉ S with the addition of x to S, if that is the first thing that the body does. A set of
// integers is usually a bitset, which is quicker to ask than to add to.
func (o *optimiser) addOnce(cond *ir.Expr, body *[]ir.Stmt) {
	in := membershipOf(argumentOf(*cond, ir.Not))
	if in == nil || len(*body) == 0 || variableOf(in.Y) == nil || in.X.Type().Kind != ir.Tuple && in.X.Type().Elem == nil {
		return
	}
	add, ok := (*body)[0].(*ir.Update)
	if !ok || len(add.Steps) > 1 || add.Steps[0].Op != ir.Union || !sameSyntax(add.Place, in.Y) || !o.Of(in.X).Pure() {
		return
	}
	// A record that is not flat would have to be made even where it is there already.
	if literal, ok := in.X.(*ir.Make); ok && slices.ContainsFunc(literal.Elems, func(e ir.Expr) bool { return !isWord(e.Type()) }) {
		return
	}
	if sameSyntax(add.Steps[0].Operand, singleton(in.X)) {
		o.remark(add, "%s is looked up once, to test it and to add it", describe(in.X))
		*cond, *body = builtin(ir.AddNew, ir.BooleanType, in.Y, in.X), (*body)[1:]
	}
}
