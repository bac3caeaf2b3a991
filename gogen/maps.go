package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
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
	if m.Labels != nil {
		return machine("NewFamily", jen.Lit(m.Name), set(m.Labels, false), domain, rng)
	}
	return machine("NewMap", jen.Lit(m.Name), domain, rng)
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

func (f *function) mapGet(e *ir.MapGet) value {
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
		v.Code, v.Boxed = rows.Call("Image", f.Box(args[0]), gocode.Site(e)), true
	case ir.Images:
		v.Code = f.onElement(rows, "Images", args[0])
	case ir.HasPair:
		v.Code = f.onElement(value{Code: f.onElement(rows, "Images", args[0])}, "Has", args[1])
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
	if from, ok := s.Value.(*ir.MapGet); ok && from.View == ir.Pairs && !s.Grouped && s.Map.Labels == nil && from.Map.Labels == nil {
		f.emit(jen.Add(f.mapVariable(s.Map)).Dot("AssignView").Call(view(jen.Add(f.mapVariable(from.Map)), from.Inverse)))
		return
	}
	operands := f.boxedOperands(s.Label, s.Value)
	f.evaluateBeforeAddingLabel(s.MapRef, operands)
	method := "Assign"
	if s.Grouped {
		method = "AssignGroups"
	}
	f.emit(f.relation(s.Map, operands[0], true).Dot(method).Call(f.Native(operands[1])))
}
