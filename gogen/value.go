package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A value is a Go expression for a SOL value. Its code has no side effects, though it may fail. Unless it is atomic,
// the code must be used exactly once.
type value struct {
	code jen.Code
	t    *ir.Type
	prec precedence

	boxed     bool // the code is an rt.Value, whatever t is
	pointer   bool // the code is the address of the value
	atomic    bool // the code is a name or a literal, so it may be repeated
	stable    bool // the value cannot change while it is in scope, so it need not be copied or retained
	unaliased bool // the code is the only pointer to the value, so its storage can be taken over without a copy
	untyped   bool // an untyped Go constant

	fields []jen.Code // if the code builds a boxed tuple, the boxed fields, which may be used instead of the code
	depth  int        // how deeply the expression is nested
}

// A precedence is how loosely an expression binds.
type precedence uint8

const (
	primary precedence = iota
	unary
	comparison
	conjunction
	disjunction
)

// operand returns the code, in parentheses if it binds more loosely than limit.
func (v value) operand(limit precedence) jen.Code {
	if v.prec > limit {
		return jen.Parens(v.code)
	}
	return v.code
}

// call returns a method call on v. It works whether or not v is a pointer, since Go takes the address of a receiver or
// dereferences it as needed.
func (v value) call(method string, args ...jen.Code) *jen.Statement {
	return jen.Add(v.operand(primary)).Dot(method).Call(args...)
}

// direct returns v, dereferenced if it is a pointer.
func (v value) direct() value {
	if v.pointer {
		v.code, v.prec, v.pointer = jen.Op("*").Add(v.operand(primary)), unary, false
	}
	return v
}

// storage returns the code for the value itself, as opposed to its address.
func (v value) storage() jen.Code { return v.direct().code }

func (v value) address() jen.Code {
	if v.pointer {
		return v.code
	}
	return jen.Op("&").Add(v.code)
}

// derive returns a value that is computed from v.
func (v value) derive(t *ir.Type, code jen.Code) value {
	return value{code: code, t: t, depth: v.depth + 1}
}

// boxedPart returns a boxed field or element of v. It is stable if v is.
func (v value) boxedPart(t *ir.Type, code jen.Code) value {
	return value{code: code, t: t, boxed: true, stable: v.stable, depth: v.depth + 1}
}

// computed returns a value that is computed from the operands.
func computed(t *ir.Type, code jen.Code, operands ...value) value {
	v := value{code: code, t: t}
	for _, operand := range operands {
		v.depth = max(v.depth, operand.depth+1)
	}
	return v
}

// markBoxed records that the code of v is already an rt.Value. It generates no conversion.
func markBoxed(v value) value {
	v.boxed = true
	return v
}

var (
	boxers   = map[ir.Kind]string{ir.Boolean: "Bool", ir.Integer: "Int", ir.Real: "Real", ir.Char: "Char", ir.String: "String"}
	unboxers = map[ir.Kind]string{ir.Boolean: "Bool", ir.Integer: "Int", ir.Real: "Real", ir.Char: "Char", ir.String: "Text", ir.Set: "Set", ir.Seq: "Seq"}
)

// box returns code that converts v to an rt.Value.
func (g *generator) box(v value) jen.Code {
	switch {
	case v.boxed || v.t.Kind == ir.Any:
		return v.storage()
	case boxers[v.t.Kind] != "":
		return g.rt(boxers[v.t.Kind]).Call(v.storage())
	}
	return v.call(g.method(v.t, "Value"))
}

func (g *generator) boxAll(values []value) []jen.Code {
	boxes := make([]jen.Code, len(values))
	for i, v := range values {
		boxes[i] = g.box(v)
	}
	return boxes
}

// boxed is like box, but returns a value.
func (g *generator) boxed(v value) value {
	if v.boxed || v.t.Kind == ir.Any {
		return markBoxed(v.direct())
	}
	return value{code: g.box(v), t: v.t, boxed: true, stable: v.stable && !isComposite(v.t), depth: v.depth + 1}
}

// unboxed converts v to the Go type that represents its SOL type, such as int64 or rt.Set.
func (g *generator) unboxed(v value) value {
	switch {
	case !v.boxed || v.t.Kind == ir.Any:
		v.boxed = false
		return v
	case isComposite(v.t):
		byPointer := g.layout(v.t).byPointer
		return value{code: jen.Id(g.unboxer(v.t)).Call(v.code), t: v.t, pointer: byPointer, unaliased: byPointer, stable: v.stable, depth: v.depth + 1}
	}
	return value{code: v.call(unboxers[v.t.Kind]), t: v.t, stable: v.stable, depth: v.depth + 1}
}

// native returns the code for v as an argument or a result: unboxed, and a pointer if its type is passed by pointer.
func (g *generator) native(v value) jen.Code {
	if v = g.unboxed(v); g.layout(v.t).byPointer {
		return v.address()
	}
	return v.storage()
}

// on returns a method call on v, which it unboxes first.
func (g *generator) on(v value, method string, args ...jen.Code) *jen.Statement {
	return g.unboxed(v).call(method, args...)
}

// isRefCounted reports whether v has a reference count, or parts that do. Unless such a value is retained, other code
// may change it in place. A boxed tuple or array counts, even if all its parts are scalars.
func (g *generator) isRefCounted(v value) bool {
	return g.layout(v.t).refCounted || v.boxed && isComposite(v.t)
}

// refCountStatements returns the statements that call the named method, Retain, Release or Yield, on v. The code of v
// must be safe to repeat. For a small tuple there is a call for each reference-counted field, since a method call on
// the tuple would copy it.
func (g *generator) refCountStatements(v value, name string) jen.Code {
	if l := g.layout(v.t); v.boxed || v.t.Kind != ir.Tuple || l.byPointer {
		return g.refCountCall(v, name)
	}
	statements := jen.Null()
	for i, field := range v.t.Fields {
		if !g.layout(field.Type).refCounted {
			continue
		}
		if len(*statements) > 1 {
			statements.Line()
		}
		statements.Add(g.refCountStatements(g.field(v, i), name))
	}
	return statements
}

// refCountCall returns a single call of Retain, Release or Yield on v.
func (g *generator) refCountCall(v value, name string) *jen.Statement {
	if v.boxed {
		return v.call(name)
	}
	return v.call(g.method(v.t, name))
}
