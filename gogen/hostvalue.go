package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

func isScalar(t *ir.Type) bool { return t.Kind.Has(traits.Scalar) }

// fromHost returns code that checks the Go value x and copies it into a SOL temporary. The depth says how deeply x is
// nested in the value that is being converted.
func (g *generator) fromHost(h *hostType, x, depth jen.Code) value {
	switch {
	case !isScalar(h.t):
		return value{code: jen.Add(g.fromFunc(h)).Call(x, depth), t: h.t, boxed: true}
	case h.converted && h.t.Kind == ir.Integer:
		return value{code: g.convertFunc("Integer").Call(x), t: h.t}
	case h.converted:
		x = jen.Add(g.goType(h.t)).Call(x)
	}
	if h.t.Kind != ir.Boolean && h.t.Kind != ir.Integer {
		x = g.convertFunc(boxers[h.t.Kind]).Call(x)
	}
	return value{code: x, t: h.t}
}

// toHost returns code that copies v into a Go value of type h.
func (g *generator) toHost(h *hostType, v value, depth jen.Code) jen.Code {
	if !isScalar(h.t) {
		return jen.Add(g.toFunc(h)).Call(g.box(v), depth)
	}
	x := g.native(v)
	if h.t.Kind == ir.Real && !v.boxed {
		x = g.convertFunc("GoReal").Call(x)
	}
	switch {
	case h.converted && h.t.Kind == ir.Integer:
		return g.convertFunc("Narrow").Types(h.code).Call(x)
	case h.converted:
		return jen.Add(h.code).Call(x)
	}
	return x
}

// retainedArgument returns v as an argument for a routine. It is retained, so that an operator in the callee cannot
// take it for a temporary and reuse its body.
func (g *generator) retainedArgument(v value) jen.Code {
	if v = g.unboxed(v); g.isRefCounted(v) {
		return g.refCountCall(v, "Retain")
	}
	return g.native(v)
}

// fromFunc returns the function, a convert.From, that converts h from Go to SOL. It generates it on first use.
func (g *generator) fromFunc(h *hostType) jen.Code {
	if h.t.Kind == ir.Any {
		return g.bridge("FromAny")
	}
	if h.from != "" {
		return jen.Id(h.from)
	}
	h.from = g.topLevelName("From" + h.title)
	scope := g.scope()
	x, depth, i := jen.Id(scope.fresh("x")), jen.Id(scope.fresh("depth")), jen.Id(scope.fresh("i"))
	var result jen.Code
	switch h.t.Kind {
	case ir.Set:
		set := jen.Add(x)
		if h.embeds {
			set.Dot("Set")
		}
		result = g.bridge("FromSet").Call(set, depth, g.fromFunc(h.elem))
	case ir.Seq:
		result = g.convertFunc("FromSlice").Call(x, depth, g.fromFunc(h.elem))
	case ir.Array:
		result = g.rt("ArrayOf").Call(jen.Len(x), jen.Func().Params(jen.Add(i).Int()).Add(g.rt("Value")).
			Block(jen.Return(g.box(g.fromHost(h.elem, jen.Add(x).Index(i), depth)))))
	case ir.Tuple:
		var parts []value
		for _, f := range h.fields {
			parts = append(parts, g.fromHost(f.hostType, jen.Add(x).Dot(f.name), depth))
		}
		result = g.boxTuple(h.t, parts)
	default:
		result = g.box(g.fromHost(h, x, depth))
	}
	g.decls = append(g.decls, jen.Func().Id(h.from).Params(jen.Add(x, h.code), jen.Add(depth, g.convertFunc("Depth"))).Add(g.rt("Value")).
		Block(jen.Return(result)))
	return jen.Id(h.from)
}

// toFunc returns the function, a convert.To, that converts h from SOL to Go. It generates it on first use.
func (g *generator) toFunc(h *hostType) jen.Code {
	if h.t.Kind == ir.Any {
		return g.bridge("ToAny")
	}
	if h.to != "" {
		return jen.Id(h.to)
	}
	h.to = g.topLevelName("To" + h.title)
	scope := g.scope()
	v := value{code: jen.Id(scope.fresh("v")), t: h.t, boxed: true}
	x, depth, i := jen.Id(scope.fresh("x")), jen.Id(scope.fresh("depth")), jen.Id(scope.fresh("i"))
	var body []jen.Code
	var result jen.Code
	switch h.t.Kind {
	case ir.Set:
		if result = g.bridge("ToSet").Call(v.code, depth, g.toFunc(h.elem)); h.embeds {
			result = jen.Add(h.code).Values(jen.Id("Set").Op(":").Add(result))
		}
	case ir.Seq:
		result = g.convertFunc("ToSlice").Call(v.code, depth, g.toFunc(h.elem))
	case ir.Array:
		body, result = []jen.Code{
			jen.Var().Add(x, h.code),
			jen.For(jen.Add(i).Op(":=").Range().Add(x)).Block(jen.Add(x).Index(i).Op("=").Add(g.toHost(h.elem, g.element(v, i), depth))),
		}, x
	case ir.Tuple:
		var fields []jen.Code
		for i, f := range h.fields {
			fields = append(fields, jen.Id(f.name).Op(":").Add(g.toHost(f.hostType, g.field(v, i), depth)))
		}
		result = jen.Add(h.code).Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, fields...)
	default:
		result = g.toHost(h, v, depth)
	}
	g.decls = append(g.decls, jen.Func().Id(h.to).Params(jen.Add(v.code, g.rt("Value")), jen.Add(depth, g.convertFunc("Depth"))).Add(h.code).
		Block(append(body, jen.Return(result))...))
	return jen.Id(h.to)
}
