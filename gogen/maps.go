package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

func (g *generator) mapType(m *ir.Map) jen.Code {
	if m.Labels != nil {
		return jen.Op("*").Add(g.RT("Family"))
	}
	return jen.Op("*").Add(g.RT("Map"))
}

func (f *function) newMap(m *ir.Map) jen.Code {
	set := func(v *ir.Var, skip bool) jen.Code {
		if skip {
			return jen.Nil()
		}
		return f.variable(v).Address()
	}
	domain, rng := set(m.Domain, m.SkipDomain), set(m.Range, m.SkipRange)
	made, ends := machine("NewMap", jen.Lit(m.Name), domain, rng), []*ir.Var{m.Domain, m.Range}
	if m.Labels != nil {
		made, ends = machine("NewFamily", jen.Lit(m.Name), set(m.Labels, false), domain, rng), append([]*ir.Var{m.Labels}, ends...)
	}
	if !f.mapHasSymbols(m) {
		return made
	}
	return made.Dot("SetTypes").CallFunc(func(list *jen.Group) {
		for _, end := range ends {
			list.Add(f.numberedOrNil(end.Type.Elem))
		}
	})
}

func (f *function) mapVariable(m *ir.Map) jen.Code {
	if m.Owner == nil {
		return member(f.maps[m])
	}
	return f.localMaps[m].use().Code
}

// relation returns the member of the family m for an evaluated label. With no label it returns m itself, an *rt.Map or
// an *rt.Family. If addLabel is set, the label is added to the family's set of labels.
func (f *function) relation(m *ir.Map, label value, addLabel bool) *jen.Statement {
	switch whole := jen.Add(f.mapVariable(m)); {
	case label.Code == nil:
		return whole
	case addLabel:
		return whole.Dot("Open").Call(f.Box(label))
	default:
		return whole.Dot("Get").Call(f.Box(label))
	}
}

func view(relation *jen.Statement, inverse bool) *jen.Statement {
	if inverse {
		return relation.Dot("Inverse").Call()
	}
	return relation.Dot("Forward").Call()
}

func isWholeFamily(ref ir.MapRef) bool { return ref.Map.Labels != nil && ref.Label == nil }

// avoidsRow reports whether get is a set of images that is better tested or counted in the map than made.
func (g *generator) avoidsRow(get *ir.MapGet) bool {
	return get.View == ir.Images && (!g.Repr.IsRelation(get.Map, get.Inverse) || !repr.IsWord(get.T.Elem))
}

// countImages compiles card(f*(x)) and f*(x) = ∅ without the set, where that is better.
func (f *function) countImages(e *ir.Builtin) (v value, ok bool) {
	if e.Func != ir.Card && e.Func != ir.IsEmpty {
		return v, false
	}
	row, ok := e.Args[0].(*ir.MapGet)
	if !ok || !f.avoidsRow(row) {
		return v, false
	}
	f.spareSymbols(row, row.Label, row.Args[0])
	operands := f.boxedOperands(row.Label, row.Args[0])
	count := view(f.relation(row.Map, operands[0], false), row.Inverse).Dot("CountImages").Call(f.Box(operands[1]))
	if v = gocode.Computed(ir.IntegerType, count, operands...); e.Func == ir.IsEmpty {
		v = infix(v, "==", value{Code: jen.Lit(0)}, gocode.Comparison)
	}
	return v, true
}

// isWholeMap reports whether e is all the pairs of one map, and has no effect.
func (g *generator) isWholeMap(e ir.Expr) bool {
	get, ok := e.(*ir.MapGet)
	return ok && get.View == ir.Pairs && !isWholeFamily(get.MapRef) && g.effects.Of(e).Pure()
}

// compareMaps compiles f = g and f ≠ g without building their pairs.
func (f *function) compareMaps(e *ir.Binary) value {
	x, y := e.X.(*ir.MapGet), e.Y.(*ir.MapGet)
	labels := f.boxedOperands(x.Label, y.Label)
	equal := view(f.relation(x.Map, labels[0], false), x.Inverse).Dot("Equal").Call(view(f.relation(y.Map, labels[1], false), y.Inverse))
	if e.Op == ir.NotEqual {
		return not(gocode.Computed(e.T, equal, labels...))
	}
	return gocode.Computed(e.T, equal, labels...)
}

func (f *function) mapGet(e *ir.MapGet) value {
	if e.View != ir.Image { // a failure needs the text
		f.spareSymbols(e, append([]ir.Expr{e.Label}, e.Args...)...)
	}
	operands := f.boxedOperands(append([]ir.Expr{e.Label}, e.Args...)...)
	relation, args := f.relation(e.Map, operands[0], false), operands[1:]
	v := gocode.Computed(e.T, nil, operands...)
	switch {
	case e.View == ir.PairCount:
		v.Code = relation.Dot("Len").Call()
		return v
	case isWholeFamily(e.MapRef):
		v.Code = relation.Dot("Triples").Call()
		return v
	}
	rows := value{Code: view(relation, e.Inverse)}
	switch e.View {
	case ir.Image:
		if repr.IsInt(args[0].Type) && repr.IsInt(e.T) {
			v.Code = rows.Call("IntImage", f.Native(args[0]), f.Site(e))
		} else {
			v.Code, v.Boxed = rows.Call("Image", f.Box(args[0]), f.Site(e)), true
		}
	case ir.Images:
		v.Code = f.onElement(rows, "Images", args[0])
	case ir.HasPair:
		v.Code = rows.Call("HasPair", f.Box(args[0]), f.Box(args[1]))
	case ir.ImageOf:
		v.Code = rows.Call("ImageOf", f.Native(args[0]))
	case ir.Pairs, ir.Groups, ir.Sources:
		v.Code = rows.Call(map[ir.MapView]string{ir.Pairs: "Pairs", ir.Groups: "Groups", ir.Sources: "Sources"}[e.View])
	default:
		panic(fmt.Sprint("gogen: unknown view ", e.View))
	}
	return v
}

// evaluateBeforeAddingLabel saves the operands after the label in locals, if there is a label. They might fail or read
// the set of labels, so they must be evaluated before the label is added to it.
func (f *function) evaluateBeforeAddingLabel(ref ir.MapRef, operands []value) {
	for i, v := range operands {
		switch {
		case ref.Label == nil || i == 0:
		case f.IsRefCounted(v):
			operands[i] = f.snapshot("", v).use()
		default:
			operands[i] = f.spill(v)
		}
	}
}

func (f *function) mapUpdate(s *ir.MapUpdate) {
	operands := f.boxedOperands(s.Label, s.Key, s.Value)
	f.evaluateBeforeAddingLabel(s.MapRef, operands)
	method, images := map[ir.MapOp]string{ir.Define: "Define", ir.Include: "Add", ir.Exclude: "Delete"}[s.Op], operands[2]
	relation := f.relation(s.Map, operands[0], s.Op != ir.Exclude)
	switch {
	case method == "":
		panic(fmt.Sprint("gogen: unknown change ", s.Op))
	case s.Many:
		f.emit(relation.Dot(method+"All").Call(f.Box(operands[1]), f.Native(images)))
	case s.Later:
		f.emit(machine(method+"Later", relation, f.Box(operands[1]), f.Box(images)))
	default:
		f.emit(relation.Dot(method).Call(f.Box(operands[1]), f.Box(images)))
	}
}

func (f *function) mapAssign(s *ir.MapAssign) {
	if from, ok := s.Value.(*ir.MapGet); ok && f.isWholeMap(from) && !s.Grouped && !isWholeFamily(s.MapRef) {
		labels := f.boxedOperands(s.Label, from.Label)
		if from.Label != nil {
			f.evaluateBeforeAddingLabel(s.MapRef, labels)
		}
		f.emit(f.relation(s.Map, labels[0], true).Dot("Share").Call(view(f.relation(from.Map, labels[1], false), from.Inverse)))
		return
	}
	if q, ok := s.Value.(*ir.Query); ok && q.Into == ir.IntoSet && !s.Grouped && s.Map.Labels == nil {
		if pair, ok := q.Yield.(*ir.Make); ok {
			f.buildMap(s.Map, q, pair)
			return
		}
	}
	operands := f.boxedOperands(s.Label, s.Value)
	f.evaluateBeforeAddingLabel(s.MapRef, operands)
	method := "Assign"
	if s.Grouped {
		method = "AssignGroups"
	}
	f.emit(f.relation(s.Map, operands[0], true).Dot(method).Call(f.Native(operands[1])))
}

// buildMap compiles m ← {[x, y] | …} without the set. The pairs go into a new map, since the former may read m.
func (f *function) buildMap(m *ir.Map, q *ir.Query, pair *ir.Make) {
	next := f.define("next", value{Code: jen.Add(f.mapVariable(m)).Dot("Successor").Call(), Type: ir.AnyType}).use()
	mark := func() {
		if f.mapHasSymbols(m) {
			f.emit(next.Call("Mark"))
		}
	}
	f.rounds(q, &nest{node: q, label: new(ir.Label)}, mark, func() {
		f.emit(next.Call("Add", f.BoxAll(f.boxedOperands(pair.Elems...))...))
	})
	f.emit(jen.Add(f.mapVariable(m)).Dot("Replace").Call(next.Code))
}
