package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A value is a Go expression for a SOL value. Its code has no effect, though it may fail.
// Unless it is simple, the code must be used exactly once.
type value struct {
	code jen.Code
	t    *ir.Type
	prec precedence

	boxed     bool // the code is an rt.Value, whatever t is
	pointer   bool // the code is the address of the value
	atomic    bool // the code is a name or a literal
	stable    bool // something else holds the value, unchanged, for as long as it is in scope
	unaliased bool // bulky, and nothing else points to it
	untyped   bool // an untyped Go constant

	fields []jen.Code // if the code boxes a tuple: its boxed fields, which may be used in its stead
	depth  int        // of the expression's nesting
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

// call calls a method, for which Go takes or follows an address as need be.
func (v value) call(method string, args ...jen.Code) *jen.Statement {
	return jen.Add(v.operand(primary)).Dot(method).Call(args...)
}

// direct returns v without the indirection.
func (v value) direct() value {
	if v.pointer {
		v.code, v.prec, v.pointer = jen.Op("*").Add(v.operand(primary)), unary, false
	}
	return v
}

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

// boxedPart returns an rt.Value that is found inside v.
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

// inBox marks the code of v as an rt.Value.
func inBox(v value) value {
	v.boxed = true
	return v
}

var (
	boxers   = map[ir.Kind]string{ir.Boolean: "Bool", ir.Integer: "Int", ir.Real: "Real", ir.Char: "Char", ir.String: "String"}
	unboxers = map[ir.Kind]string{ir.Boolean: "Bool", ir.Integer: "Int", ir.Real: "Real", ir.Char: "Char", ir.String: "Text", ir.Set: "Set", ir.Seq: "Seq"}
)

// box returns v as an rt.Value.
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

// boxed returns v with the code of an rt.Value.
func (g *generator) boxed(v value) value {
	if v.boxed || v.t.Kind == ir.Any {
		return inBox(v.direct())
	}
	return value{code: g.box(v), t: v.t, boxed: true, stable: v.stable && !isComposite(v.t), depth: v.depth + 1}
}

// unboxed returns v in the Go type of its own type.
func (g *generator) unboxed(v value) value {
	switch {
	case !v.boxed || v.t.Kind == ir.Any:
		v.boxed = false
		return v
	case isComposite(v.t):
		bulky := g.layout(v.t).byPointer
		return value{code: jen.Id(g.unboxer(v.t)).Call(v.code), t: v.t, pointer: bulky, unaliased: bulky, stable: v.stable, depth: v.depth + 1}
	}
	return value{code: v.call(unboxers[v.t.Kind]), t: v.t, stable: v.stable, depth: v.depth + 1}
}

// native returns v as it is passed and returned.
func (g *generator) native(v value) jen.Code {
	if v = g.unboxed(v); g.layout(v.t).byPointer {
		return v.address()
	}
	return v.storage()
}

// on calls a method of the Go type of v.
func (g *generator) on(v value, method string, args ...jen.Code) *jen.Statement {
	return g.unboxed(v).call(method, args...)
}

// isRefCounted reports whether v must be held to stay as it is.
func (g *generator) isRefCounted(v value) bool {
	return g.layout(v.t).refCounted || v.boxed && isComposite(v.t)
}

// refCountStatements returns the statements that call Retain, Release or Yield for v, whose code may be repeated.
// For a small tuple they name its parts, since Go would copy the whole for a method.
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

// refCountCall calls Retain, Release or Yield.
func (g *generator) refCountCall(v value, name string) *jen.Statement {
	if v.boxed {
		return v.call(name)
	}
	return v.call(g.method(v.t, name))
}
