package repr

import (
	"slices"

	"github.com/sol/sol/ir"
)

// A variable whose type is a record normally has the fields side by side, as a Go struct. Inside a collection, a record
// that is not flat is one pointer to a body. So a variable that only passes such records along is boxed: it holds the
// pointer too. Taking an element, passing it and storing it again then copies no field and allocates nothing.

// survey finds out how the program uses its types, variables and maps.
func (a *Analysis) survey() {
	p := a.program
	seen, stored := map[*ir.Type]bool{}, map[*ir.Type]bool{}
	noteType := func(t *ir.Type) {
		eachType(t, seen, func(t *ir.Type) {
			if a.UsesSymbols = a.UsesSymbols || t.Kind == ir.Symbol; t.Kind == ir.Set || t.Kind == ir.Seq {
				eachType(t.Elem, stored, func(t *ir.Type) {
					if t.Kind == ir.Tuple && !MayBeFlat(t) && !a.Layout(t).ByPointer {
						a.Layout(t).Boxed = true
					}
				})
			}
		})
	}
	visit := func(n ir.Node) bool {
		if e, ok := n.(ir.Expr); ok {
			noteType(e.Type())
		}
		a.noteUse(n)
		return true
	}
	for _, c := range p.Consts {
		ir.Inspect(c.Value, visit)
	}
	for _, v := range p.Globals {
		noteType(v.Type)
	}
	for _, r := range append(slices.Clip(p.Routines), p.Main) {
		for _, v := range slices.Concat(r.Params, r.Locals, []*ir.Var{r.Result}) {
			if v != nil {
				noteType(v.Type)
			}
		}
		if ir.Inspect(&ir.Block{Body: r.Body}, visit); r.External != nil {
			a.keepSignature(r)
		}
	}
	for _, e := range p.Exports {
		if a.inParts[e.Var] = true; e.Routine != nil {
			a.keepSignature(e.Routine)
		}
	}
}

// keepSignature leaves the parameters and the result of a routine that Go calls or implements as structs.
func (a *Analysis) keepSignature(r *ir.Routine) {
	for _, v := range append(slices.Clip(r.Params), r.Result) {
		a.inParts[v] = true
	}
}

func (a *Analysis) noteUse(n ir.Node) {
	changed := func(place ir.Expr) {
		if _, whole := place.(*ir.VarRef); !whole {
			a.inParts[ir.Root(place)] = true
		}
	}
	switch n := n.(type) {
	case *ir.Assign:
		changed(n.Place)
	case *ir.Update:
		changed(n.Place)
	case *ir.Transfer:
		if n.X != nil && !n.Save {
			changed(n.X)
		}
	case *ir.Builtin:
		if n.Func.ChangesFirst() {
			changed(n.Args[0])
		}
	case *ir.Call:
		for i, param := range n.Routine.Params {
			if param.Kind == ir.RefParam {
				a.inParts[ir.Root(n.Args[i])] = true
			}
		}
	case *ir.MapUpdate:
		a.relations[n.Map] = a.relations[n.Map] || n.Op == ir.Include
	case *ir.MapAssign:
		if from, ok := n.Value.(*ir.MapGet); ok && a.IsRelation(from.Map, from.Inverse) {
			a.relations[n.Map] = true
		}
	}
}

// IsBoxed reports whether v, a variable with a declaration, holds a pointer to a record's body rather than its fields.
func (a *Analysis) IsBoxed(v *ir.Var) bool {
	return v.Kind != ir.RefParam && !a.inParts[v] && a.Layout(v.Type).Boxed
}

// IsRelation reports whether the sources of m, or of its inverse, are likely to have several images each.
func (a *Analysis) IsRelation(m *ir.Map, inverse bool) bool { return inverse || a.relations[m] }
