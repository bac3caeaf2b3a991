package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// This file reads and changes the elements of sequences, in the way that suits the type of the elements.

// item returns the element of the sequence s at position i.
func (f *function) item(s, i value, at ir.Node) (v value) {
	switch t := s.Type.Elem; {
	case repr.IsWord(t):
		v = f.FromWord(t, f.On(s, "WordAt", f.Native(i), f.Site(at)))
	case repr.IsFlat(t):
		v = f.FromFields(t, f.On(s, "FieldsAt", f.Native(i), gocode.Shape(t), f.Site(at)))
	default:
		v = s.BoxedPart(t, f.On(s, "ItemAt", f.Native(i), f.Site(at)))
	}
	v.Depth = max(s.Depth, i.Depth) + 1
	return v
}

// flatItem returns s(i) if e is a field of it, where s is a sequence of flat tuples. Otherwise it returns nil.
func flatItem(e ir.Expr) *ir.Index {
	if field, ok := e.(*ir.Select); ok {
		if item, ok := field.X.(*ir.Index); ok && item.X.Type().Kind == ir.Seq && repr.IsFlat(item.T) {
			return item
		}
	}
	return nil
}

// selected compiles the selection of a field.
func (f *function) selected(e *ir.Select) value {
	item := flatItem(e)
	if item == nil {
		return f.Field(f.expr(e.X), e.Field)
	}
	operands := f.operands(item.X, item.I)
	fields := f.On(operands[0], "FieldsAt", f.Native(operands[1]), gocode.Shape(item.T), f.Site(item))
	v := f.FromWord(e.T, fields.Dot("Field").Call(jen.Lit(e.Field)))
	v.Depth = max(operands[0].Depth, operands[1].Depth) + 2
	return v
}

// push returns the statement that appends v to a sequence of its type.
func (f *function) push(s value, v value) jen.Code {
	if repr.IsFlat(v.Type) {
		return s.Call("PushFlat", f.flatFields(v)...)
	}
	return s.Call("Push", f.Box(v))
}

// flatFields returns the shape and the fields of a flat tuple, as arguments.
func (f *function) flatFields(v value) []jen.Code {
	if v.Fields != nil {
		return v.Fields
	}
	return f.FlatArguments(v.Type, f.FieldsOf(f.spill(v)))
}

// storeItem compiles s(i) ← v, and s(i).field ← v for flat tuples. It reports false for any other place.
func (f *function) storeItem(place ir.Expr, indexes []value, v value) bool {
	item, ok := place.(*ir.Index)
	if !ok || item.X.Type().Kind != ir.Seq {
		if item = flatItem(place); item == nil {
			return false
		}
	}
	last := len(indexes) - 1
	i, method := f.Native(indexes[last]), "Put"
	var args []jen.Code
	switch field, isField := place.(*ir.Select); {
	case isField:
		method, args = "PutField", []jen.Code{i, gocode.Shape(item.T), jen.Lit(field.Field), f.Word(v), f.Site(item)}
	case repr.IsFlat(item.T):
		method, args = "PutFlat", append([]jen.Code{i, f.Site(item)}, f.flatFields(v)...)
	default:
		args = []jen.Code{i, f.Box(v), f.Site(item)}
	}
	f.modify(item.X, indexes[:last], ir.Seq, func(seq target) { f.emit(seq.Call(method, args...)) })
	return true
}

// pop returns the expression that removes the last element of s, whose elements are of type t.
func (f *function) pop(s value, t *ir.Type, at ir.Node) value {
	if repr.IsFlat(t) {
		return f.FromFields(t, s.Call("PopFields", gocode.Shape(t), f.Site(at)))
	}
	return value{Code: s.Call("Pop", f.Site(at)), Type: t, Boxed: true}
}
