package gocode

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// methodNames lists the methods that may be generated for a tuple or an array type. Most mirror the methods of the
// runtime's own types. Each is generated when it is first needed.
var methodNames = []string{"Retain", "Release", "Yield", "Assign", "Move", "Value", "clone", "assignCarriers"}

// Method returns the name of a method of t, and generates it if need be.
func (b *Builder) Method(t *ir.Type, name string) string {
	if !repr.IsComposite(t) {
		return name
	}
	l := b.composite(t)
	if l.methods[name] == "" {
		l.methods[name] = name
		b.declareMethod(l, name)
	}
	return name
}

func (b *Builder) declareMethod(l *composite, name string) {
	t, handle := l.t, b.HandleType(l.t)
	self := Value{Code: jen.Id("x"), Type: t, Pointer: l.ByPointer}
	other := Value{Code: jen.Id("y"), Type: t, Pointer: l.ByPointer}
	onCounted := func(name string) []jen.Code {
		return b.eachPart(l, func(part func(Value) Value) jen.Code {
			if p := part(self); b.Layout(p.Type).RefCounted {
				return b.RefCountStatements(p, name)
			}
			return nil
		})
	}
	var params, result, selfType jen.Code = jen.Null(), jen.Null(), handle
	var body []jen.Code
	switch name {
	case "Retain", "Yield":
		result, body = handle, append(onCounted(name), jen.Return(self.Code))
	case "Release":
		body = onCounted(name)
	case "Assign":
		self.Pointer, params = true, jen.Id("y").Add(handle)
		body = []jen.Code{b.RefCountStatements(other, "Retain"), b.RefCountStatements(self, "Release"), jen.Add(self.Storage()).Op("=").Add(other.Storage())}
	case "Move":
		self.Pointer, result = true, handle
		body = []jen.Code{jen.Id("y").Op(":=").Add(self.Storage()), jen.Add(self.Storage()).Op("=").Id(l.name).Values(), b.RefCountStatements(other, "Yield"), jen.Return(other.Code)}
	case "clone":
		result = handle
		body = []jen.Code{jen.Id("y").Op(":=").Add(b.Allocate(t)), jen.Add(other.Storage()).Op("=").Add(self.Storage()), jen.Return(other.Code)}
	case "Value":
		result, body = b.RT("Value"), []jen.Code{jen.Return(b.boxParts(self))}
	case "assignCarriers":
		self.Pointer, params = true, jen.List(jen.Id("m").Op("*").Add(b.RT("Machine")), jen.Id("y").Add(handle))
		body = append(body, b.RefCountStatements(other, "Retain"))
		body = append(body, b.eachPart(l, func(part func(Value) Value) jen.Code {
			return b.AssignmentWithMaps(jen.Id("m"), jen.Id("m"), part(self), part(other))
		})...)
		body = append(body, b.RefCountStatements(other, "Release"))
	}
	if self.Pointer {
		selfType = jen.Op("*").Id(l.name)
	}
	b.Decls = append(b.Decls, jen.Func().Params(jen.Id("x").Add(selfType)).Id(name).Params(params).Add(result).Block(body...))
}

// eachPart returns the statements that apply do to each field of a tuple, or to each element of an array in a loop. The
// callback is given a function that selects the current part from a value. For a field, it may return nil to emit
// nothing.
func (b *Builder) eachPart(l *composite, do func(part func(Value) Value) jen.Code) (body []jen.Code) {
	if l.t.Kind == ir.Array {
		element := func(whole Value) Value { return b.Element(whole, jen.Id("i")) }
		return []jen.Code{jen.For(jen.Id("i").Op(":=").Range().Lit(int(l.t.Len()))).Block(do(element))}
	}
	for i := range l.fields {
		if statement := do(func(whole Value) Value { return b.Field(whole, i) }); statement != nil {
			body = append(body, statement)
		}
	}
	return body
}

// Field selects from a tuple.
func (b *Builder) Field(tuple Value, i int) Value {
	t := tuple.Type.Fields[i].Type
	switch {
	case !tuple.Boxed:
		return Value{Code: jen.Add(tuple.Operand(Primary)).Dot(b.composite(tuple.Type).fields[i]), Type: t, Stable: tuple.Stable, Depth: tuple.Depth}
	case repr.IsFlat(tuple.Type):
		return b.flatField(tuple, i)
	case repr.MayBeFlat(tuple.Type):
		return tuple.BoxedPart(t, tuple.Call("Field", jen.Lit(i)))
	}
	return tuple.BoxedPart(t, tuple.Call("Slot", jen.Lit(i)))
}

// Element indexes an array by an offset that is known to be in range.
func (b *Builder) Element(array Value, offset jen.Code) Value {
	if array.Boxed {
		return array.BoxedPart(array.Type.Elem, array.Call("Slot", offset))
	}
	return Value{Code: jen.Add(array.Operand(Primary)).Index(offset), Type: array.Type.Elem, Stable: array.Stable, Depth: array.Depth + 1}
}

// boxParts boxes a tuple or an array whose code may be repeated.
func (b *Builder) boxParts(v Value) jen.Code {
	if v.Type.Kind == ir.Array {
		return b.RT("ArrayOf").Call(jen.Lit(int(v.Type.Len())),
			jen.Func().Params(jen.Id("i").Int()).Add(b.RT("Value")).Block(jen.Return(b.Box(b.Element(v, jen.Id("i"))))))
	}
	return b.BoxTuple(v.Type, b.FieldsOf(v))
}

// BoxTuple returns code that makes a boxed tuple of type t from its fields.
func (b *Builder) BoxTuple(t *ir.Type, parts []Value) jen.Code {
	switch {
	case repr.IsIntTuple(t, 2):
		return b.RT("Pair").Call(b.FlatArguments(t, parts)[1:]...)
	case repr.IsIntTuple(t, 3):
		return b.RT("Triple").Call(b.FlatArguments(t, parts)[1:]...)
	case repr.IsFlat(t):
		return b.RT("Flat").Call(b.FlatArguments(t, parts)...)
	case repr.MayBeFlat(t):
		return b.RT("Tuple").Call(b.BoxAll(parts)...)
	}
	return b.RT("Record").Call(b.BoxAll(parts)...)
}

// unboxer returns the name of the function that makes a tuple or an array from an rt.Value.
func (b *Builder) unboxer(t *ir.Type) string {
	l := b.composite(t)
	if l.methods["unbox"] != "" {
		return l.methods["unbox"]
	}
	name := b.TopLevel.Fresh(l.name + "Of")
	l.methods["unbox"] = name
	if repr.IsFlat(t) {
		b.Decls = append(b.Decls, jen.Func().Id(name).Params(jen.Id("v").Add(b.RT("Value"))).Id(l.name).Block(b.unboxFlat(t)...))
		return name
	}
	boxed, result := Value{Code: jen.Id("v"), Type: t, Boxed: true}, Value{Code: jen.Id("x"), Type: t, Pointer: l.ByPointer}
	var body []jen.Code
	if l.RefCounted {
		body = append(body, boxed.Call("Open"))
	}
	if l.ByPointer {
		body = append(body, jen.Id("x").Op("=").Add(b.Allocate(t)))
	}
	body = append(body, b.eachPart(l, func(part func(Value) Value) jen.Code {
		return jen.Add(part(result).Storage()).Op("=").Add(b.Unboxed(part(boxed)).Storage())
	})...)
	b.Decls = append(b.Decls, jen.Func().Id(name).Params(jen.Id("v").Add(b.RT("Value"))).Params(jen.Id("x").Add(b.HandleType(t))).
		Block(append(body, jen.Return(jen.Id("x")))...))
	return name
}

// Assignment returns the statement that stores v in a variable or a part of one.
func (b *Builder) Assignment(target, v Value) jen.Code {
	if target.Boxed {
		return target.Call("Assign", b.Box(v))
	}
	if b.Layout(target.Type).RefCounted {
		return target.Call(b.Method(target.Type, "Assign"), b.Native(v))
	}
	return jen.Add(target.Storage()).Op("=").Add(b.Unboxed(v).Storage())
}

// AssignmentWithMaps is like Assignment, for a target whose sets may have maps. Elements that leave those sets lose
// their pairs. The first two arguments are the code for the rt.Machine and for its address.
func (b *Builder) AssignmentWithMaps(machine, address jen.Code, target, v Value) jen.Code {
	switch {
	case target.Type.Kind == ir.Set:
		return jen.Add(machine).Dot("Carrier").Call(target.Address()).Dot("Assign").Call(b.Native(v))
	case b.Layout(target.Type).HasSets:
		return target.Call(b.Method(target.Type, "assignCarriers"), address, b.Native(v))
	}
	return b.Assignment(target, v)
}
