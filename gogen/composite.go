package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// methodNames lists the methods that may be generated for a tuple or an array type. Most mirror the methods of the
// runtime's own types. Each is generated when it is first needed.
var methodNames = []string{"Retain", "Release", "Yield", "Assign", "Move", "Value", "clone", "assignCarriers"}

// method returns the name of a method of t, and generates it if need be.
func (g *generator) method(t *ir.Type, name string) string {
	if !isComposite(t) {
		return name
	}
	l := g.layout(t)
	if l.methods[name] == "" {
		l.methods[name] = name
		g.declareMethod(l, name)
	}
	return name
}

func (g *generator) declareMethod(l *layout, name string) {
	t, handle := l.t, g.handleType(l.t)
	self := value{code: jen.Id("x"), t: t, pointer: l.byPointer}
	other := value{code: jen.Id("y"), t: t, pointer: l.byPointer}
	onCounted := func(name string) []jen.Code {
		return g.eachPart(l, func(part func(value) value) jen.Code {
			if p := part(self); g.layout(p.t).refCounted {
				return g.refCountStatements(p, name)
			}
			return nil
		})
	}
	var params, result, selfType jen.Code = jen.Null(), jen.Null(), handle
	var body []jen.Code
	switch name {
	case "Retain", "Yield":
		result, body = handle, append(onCounted(name), jen.Return(self.code))
	case "Release":
		body = onCounted(name)
	case "Assign":
		self.pointer, params = true, jen.Id("y").Add(handle)
		body = []jen.Code{g.refCountStatements(other, "Retain"), g.refCountStatements(self, "Release"), jen.Add(self.storage()).Op("=").Add(other.storage())}
	case "Move":
		self.pointer, result = true, handle
		body = []jen.Code{jen.Id("y").Op(":=").Add(self.storage()), jen.Add(self.storage()).Op("=").Id(l.name).Values(), g.refCountStatements(other, "Yield"), jen.Return(other.code)}
	case "clone":
		result = handle
		body = []jen.Code{jen.Id("y").Op(":=").Add(g.allocate(t)), jen.Add(other.storage()).Op("=").Add(self.storage()), jen.Return(other.code)}
	case "Value":
		result, body = g.rt("Value"), []jen.Code{jen.Return(g.boxParts(self))}
	case "assignCarriers":
		self.pointer, params = true, jen.List(jen.Id("m").Op("*").Add(g.rt("Machine")), jen.Id("y").Add(handle))
		body = append(body, g.refCountStatements(other, "Retain"))
		body = append(body, g.eachPart(l, func(part func(value) value) jen.Code {
			return g.assignmentWithMaps(jen.Id("m"), jen.Id("m"), part(self), part(other))
		})...)
		body = append(body, g.refCountStatements(other, "Release"))
	}
	if self.pointer {
		selfType = jen.Op("*").Id(l.name)
	}
	g.decls = append(g.decls, jen.Func().Params(jen.Id("x").Add(selfType)).Id(name).Params(params).Add(result).Block(body...))
}

// eachPart returns the statements that apply do to each field of a tuple, or to each element of an array in a loop. The
// callback is given a function that selects the current part from a value. For a field, it may return nil to emit
// nothing.
func (g *generator) eachPart(l *layout, do func(part func(value) value) jen.Code) (body []jen.Code) {
	if l.t.Kind == ir.Array {
		element := func(whole value) value { return g.element(whole, jen.Id("i")) }
		return []jen.Code{jen.For(jen.Id("i").Op(":=").Range().Lit(int(l.t.Len()))).Block(do(element))}
	}
	for i := range l.fields {
		if statement := do(func(whole value) value { return g.field(whole, i) }); statement != nil {
			body = append(body, statement)
		}
	}
	return body
}

// field selects from a tuple.
func (g *generator) field(tuple value, i int) value {
	t := tuple.t.Fields[i].Type
	switch {
	case !tuple.boxed:
		return value{code: jen.Add(tuple.operand(primary)).Dot(g.layout(tuple.t).fields[i]), t: t, stable: tuple.stable, depth: tuple.depth}
	case isIntPair(tuple.t):
		return tuple.derive(t, tuple.call([]string{"First", "Second"}[i]))
	case mayBeWord(tuple.t) && t.Kind == ir.Integer && len(tuple.t.Fields) <= 4:
		return tuple.derive(t, tuple.call("IntField", jen.Lit(i), jen.Lit(len(tuple.t.Fields))))
	case mayBeWord(tuple.t):
		return tuple.boxedPart(t, tuple.call("Field", jen.Lit(i)))
	}
	return tuple.boxedPart(t, tuple.call("Part", jen.Lit(i)))
}

// element indexes an array by an offset that is known to be in range.
func (g *generator) element(array value, offset jen.Code) value {
	if array.boxed {
		return array.boxedPart(array.t.Elem, array.call("Part", offset))
	}
	return value{code: jen.Add(array.operand(primary)).Index(offset), t: array.t.Elem, stable: array.stable, depth: array.depth + 1}
}

// boxParts boxes a tuple or an array whose code may be repeated.
func (g *generator) boxParts(v value) jen.Code {
	if v.t.Kind == ir.Array {
		return g.rt("ArrayOf").Call(jen.Lit(int(v.t.Len())),
			jen.Func().Params(jen.Id("i").Int()).Add(g.rt("Value")).Block(jen.Return(g.box(g.element(v, jen.Id("i"))))))
	}
	parts := make([]value, len(v.t.Fields))
	for i := range parts {
		parts[i] = g.field(v, i)
	}
	return g.boxTuple(v.t, parts)
}

func (g *generator) boxTuple(t *ir.Type, parts []value) jen.Code {
	if isIntPair(t) {
		return g.rt("Pair").Call(g.native(parts[0]), g.native(parts[1]))
	}
	return g.rt("Tuple").Call(g.boxAll(parts)...)
}

// unboxer returns the name of the function that makes a tuple or an array from an rt.Value.
func (g *generator) unboxer(t *ir.Type) string {
	l := g.layout(t)
	if l.methods["unbox"] != "" {
		return l.methods["unbox"]
	}
	name := g.topLevel.fresh(l.name + "Of")
	l.methods["unbox"] = name
	boxed, result := value{code: jen.Id("v"), t: t, boxed: true}, value{code: jen.Id("x"), t: t, pointer: l.byPointer}
	var body []jen.Code
	if l.refCounted {
		body = append(body, boxed.call("Open"))
	}
	if l.byPointer {
		body = append(body, jen.Id("x").Op("=").Add(g.allocate(t)))
	}
	body = append(body, g.eachPart(l, func(part func(value) value) jen.Code {
		return jen.Add(part(result).storage()).Op("=").Add(g.unboxed(part(boxed)).storage())
	})...)
	g.decls = append(g.decls, jen.Func().Id(name).Params(jen.Id("v").Add(g.rt("Value"))).Params(jen.Id("x").Add(g.handleType(t))).
		Block(append(body, jen.Return(jen.Id("x")))...))
	return name
}

// assignment returns the statement that stores v in a variable or a part of one.
func (g *generator) assignment(target, v value) jen.Code {
	if g.layout(target.t).refCounted {
		return target.call(g.method(target.t, "Assign"), g.native(v))
	}
	return jen.Add(target.storage()).Op("=").Add(g.unboxed(v).storage())
}

// assignmentWithMaps is like assignment, for a target whose sets may have maps. Elements that leave those sets lose
// their pairs. The first two arguments are the code for the rt.Machine and for its address.
func (g *generator) assignmentWithMaps(machine, address jen.Code, target, v value) jen.Code {
	switch {
	case target.t.Kind == ir.Set:
		return jen.Add(machine).Dot("Carrier").Call(target.address()).Dot("Assign").Call(g.native(v))
	case g.layout(target.t).hasSets:
		return target.call(g.method(target.t, "assignCarriers"), address, g.native(v))
	}
	return g.assignment(target, v)
}
