package gocode

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// The runtime takes and gives the fields of a flat tuple as int64s, which are called words here.

// Shape returns the rt.Shape of a flat tuple.
func Shape(t *ir.Type) jen.Code { return jen.Op(fmt.Sprintf("%#x", repr.Shape(t))) }

// Word returns the word for a scalar that is no string.
func (b *Builder) Word(v Value) jen.Code {
	switch {
	case repr.IsInt(v.Type):
		return b.Native(v)
	case v.Type.Kind == ir.Char:
		return jen.Int64().Call(b.Native(v))
	}
	return b.Boxed(v).Call("Int")
}

// FromWord returns the scalar of type t that a word stands for.
func (b *Builder) FromWord(t *ir.Type, word jen.Code) Value {
	switch {
	case repr.IsInt(t):
	case t.Kind == ir.Char:
		word = jen.Rune().Call(word)
	default:
		word = b.RT("Int").Call(word).Dot(Unboxers[t.Kind]).Call()
	}
	return Value{Code: word, Type: t, Depth: 1}
}

// FlatArguments returns the shape of t and the words for its fields.
func (b *Builder) FlatArguments(t *ir.Type, fields []Value) []jen.Code {
	args := []jen.Code{Shape(t)}
	for _, field := range fields {
		args = append(args, b.Word(field))
	}
	return args
}

// FieldsOf returns the fields of a tuple whose code may be repeated.
func (b *Builder) FieldsOf(tuple Value) []Value {
	fields := make([]Value, len(tuple.Type.Fields))
	for i := range fields {
		fields[i] = b.Field(tuple, i)
	}
	return fields
}

// flatField selects from a boxed tuple that is flat.
func (b *Builder) flatField(tuple Value, i int) Value {
	var word jen.Code
	switch t := tuple.Type; {
	case repr.IsIntTuple(t, 2):
		word = tuple.Call([]string{"First", "Second"}[i])
	case repr.MayPack(t):
		word = tuple.Call("IntField", jen.Lit(i), jen.Lit(len(t.Fields)))
	default:
		word = tuple.Call("WideField", jen.Lit(i))
	}
	v := b.FromWord(tuple.Type.Fields[i].Type, word)
	v.Depth = tuple.Depth + 1
	return v
}

// structOf returns the struct for the flat tuple whose field i is word(i).
func (b *Builder) structOf(t *ir.Type, word func(i int) jen.Code) jen.Code {
	return jen.Add(b.GoType(t)).ValuesFunc(func(list *jen.Group) {
		for i, f := range t.Fields {
			list.Add(b.FromWord(f.Type, word(i)).Code)
		}
	})
}

// unboxFlat returns the body of the unboxer of a flat tuple v.
func (b *Builder) unboxFlat(t *ir.Type) (body []jen.Code) {
	v := Value{Code: jen.Id("v")}
	if repr.MayPack(t) {
		packed := b.structOf(t, func(i int) jen.Code { return v.Call("PackedField", jen.Lit(i), jen.Lit(len(t.Fields))) })
		body = append(body, jen.If(v.Call("IsPacked")).Block(jen.Return(packed)))
	}
	return append(body, jen.Return(b.structOf(t, func(i int) jen.Code { return v.Call("WideField", jen.Lit(i)) })))
}

// FromFields returns the flat tuple of type t that an rt.Fields points at.
func (b *Builder) FromFields(t *ir.Type, fields jen.Code) Value {
	l := b.composite(t)
	if l.methods["load"] == "" {
		l.methods["load"] = b.TopLevel.Fresh(l.name + "At")
		tuple := b.structOf(t, func(i int) jen.Code { return jen.Id("f").Dot("Field").Call(jen.Lit(i)) })
		b.Decls = append(b.Decls, jen.Func().Id(l.methods["load"]).Params(jen.Id("f").Add(b.RT("Fields"))).Id(l.name).Block(jen.Return(tuple)))
	}
	return Value{Code: jen.Id(l.methods["load"]).Call(fields), Type: t, Depth: 2}
}
