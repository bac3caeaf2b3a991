package goapi

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// fromHost returns code that checks the Go value x and copies it into a SOL temporary. The depth says how deeply x is
// nested in the value that is being converted.
func (b *Boundary) fromHost(h *hostType, x, depth jen.Code) gocode.Value {
	switch {
	case !repr.IsScalar(h.t):
		return gocode.Value{Code: jen.Add(b.fromFunc(h)).Call(x, depth), Type: h.t, Boxed: true}
	case h.converted && h.t.Kind == ir.Integer:
		return gocode.Value{Code: b.convertFunc("Integer").Call(x), Type: h.t}
	case h.converted:
		x = jen.Add(b.GoType(h.t)).Call(x)
	}
	if h.t.Kind != ir.Boolean && h.t.Kind != ir.Integer {
		x = b.convertFunc(kindTitles[h.t.Kind]).Call(x)
	}
	return gocode.Value{Code: x, Type: h.t}
}

// toHost returns code that copies v into a Go value of type h.
func (b *Boundary) toHost(h *hostType, v gocode.Value, depth jen.Code) jen.Code {
	if !repr.IsScalar(h.t) {
		return jen.Add(b.toFunc(h)).Call(b.Box(v), depth)
	}
	x := b.Native(v)
	if h.t.Kind == ir.Real && !v.Boxed {
		x = b.convertFunc("GoReal").Call(x)
	}
	switch {
	case h.converted && h.t.Kind == ir.Integer:
		return b.convertFunc("Narrow").Types(h.code).Call(x)
	case h.converted:
		return jen.Add(h.code).Call(x)
	}
	return x
}

// retainedArgument returns v as an argument for a routine. It is retained, so that an operator in the callee cannot
// take it for a temporary and reuse its body.
func (b *Boundary) retainedArgument(v gocode.Value) jen.Code {
	if v = b.Unboxed(v); b.IsRefCounted(v) {
		return b.RefCountCall(v, "Retain")
	}
	return b.Native(v)
}

// fromFunc returns the function, a convert.From, that converts h from Go to SOL. It generates it on first use.
func (b *Boundary) fromFunc(h *hostType) jen.Code {
	if h.t.Kind == ir.Any {
		return b.bridge("FromAny")
	}
	if h.from != "" {
		return jen.Id(h.from)
	}
	h.from = b.TopLevelName("From" + h.title)
	scope := b.scope()
	x, depth, i := jen.Id(scope.Fresh("x")), jen.Id(scope.Fresh("depth")), jen.Id(scope.Fresh("i"))
	var result jen.Code
	switch h.t.Kind {
	case ir.Set:
		set := jen.Add(x)
		if h.embeds {
			set.Dot("Set")
		}
		result = b.bridge("FromSet").Call(set, depth, b.fromFunc(h.elem))
	case ir.Seq:
		result = b.convertFunc("FromSlice").Call(x, depth, b.fromFunc(h.elem))
	case ir.Array:
		result = b.RT("ArrayOf").Call(jen.Len(x), jen.Func().Params(jen.Add(i).Int()).Add(b.RT("Value")).
			Block(jen.Return(b.Box(b.fromHost(h.elem, jen.Add(x).Index(i), depth)))))
	case ir.Tuple:
		var parts []gocode.Value
		for _, f := range h.fields {
			parts = append(parts, b.fromHost(f.hostType, jen.Add(x).Dot(f.name), depth))
		}
		result = b.BoxTuple(h.t, parts)
	default:
		result = b.Box(b.fromHost(h, x, depth))
	}
	b.Decls = append(b.Decls, jen.Func().Id(h.from).Params(jen.Add(x, h.code), jen.Add(depth, b.convertFunc("Depth"))).Add(b.RT("Value")).
		Block(jen.Return(result)))
	return jen.Id(h.from)
}

// toFunc returns the function, a convert.To, that converts h from SOL to Go. It generates it on first use.
func (b *Boundary) toFunc(h *hostType) jen.Code {
	if h.t.Kind == ir.Any {
		return b.bridge("ToAny")
	}
	if h.to != "" {
		return jen.Id(h.to)
	}
	h.to = b.TopLevelName("To" + h.title)
	scope := b.scope()
	v := gocode.Value{Code: jen.Id(scope.Fresh("v")), Type: h.t, Boxed: true}
	x, depth, i := jen.Id(scope.Fresh("x")), jen.Id(scope.Fresh("depth")), jen.Id(scope.Fresh("i"))
	var body []jen.Code
	var result jen.Code
	switch h.t.Kind {
	case ir.Set:
		if result = b.bridge("ToSet").Call(v.Code, depth, b.toFunc(h.elem)); h.embeds {
			result = jen.Add(h.code).Values(jen.Id("Set").Op(":").Add(result))
		}
	case ir.Seq:
		result = b.convertFunc("ToSlice").Call(v.Code, depth, b.toFunc(h.elem))
	case ir.Array:
		body, result = []jen.Code{
			jen.Var().Add(x, h.code),
			jen.For(jen.Add(i).Op(":=").Range().Add(x)).Block(jen.Add(x).Index(i).Op("=").Add(b.toHost(h.elem, b.Element(v, i), depth))),
		}, x
	case ir.Tuple:
		var fields []jen.Code
		for i, f := range h.fields {
			fields = append(fields, jen.Id(f.name).Op(":").Add(b.toHost(f.hostType, b.Field(v, i), depth)))
		}
		result = jen.Add(h.code).Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, fields...)
	default:
		result = b.toHost(h, v, depth)
	}
	b.Decls = append(b.Decls, jen.Func().Id(h.to).Params(jen.Add(v.Code, b.RT("Value")), jen.Add(depth, b.convertFunc("Depth"))).Add(h.code).
		Block(append(body, jen.Return(result))...))
	return jen.Id(h.to)
}
