package gocode

import (
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// A Value is a Go expression for a SOL value. Its code has no side effects, though it may fail. Unless it is atomic,
// the code must be used exactly once.
type Value struct {
	Code jen.Code
	Type *ir.Type
	Prec Precedence

	Boxed     bool // the code is an rt.Value, whatever Type is
	Pointer   bool // the code is the address of the value
	Atomic    bool // the code is a name or a literal, so it may be repeated
	Stable    bool // the value cannot change while it is in scope, so it need not be copied or retained
	Unaliased bool // the code is the only pointer to the value, so its storage can be taken over without a copy
	Untyped   bool // an untyped Go constant

	Fields []jen.Code // if the code builds a boxed tuple, the arguments that it passes, which may be used instead of the code
	Depth  int        // how deeply the expression is nested
}

// A Precedence is how loosely an expression binds.
type Precedence uint8

// The precedences, from the tightest to the loosest.
const (
	Primary Precedence = iota
	Unary
	Comparison
	Conjunction
	Disjunction
)

// Operand returns the code, in parentheses if it binds more loosely than limit.
func (v Value) Operand(limit Precedence) jen.Code {
	if v.Prec > limit {
		return jen.Parens(v.Code)
	}
	return v.Code
}

// Call returns a method call on v. It works whether or not v is a pointer, since Go takes the address of a receiver or
// dereferences it as needed.
func (v Value) Call(method string, args ...jen.Code) *jen.Statement {
	return jen.Add(v.Operand(Primary)).Dot(method).Call(args...)
}

// Direct returns v, dereferenced if it is a pointer.
func (v Value) Direct() Value {
	if v.Pointer {
		v.Code, v.Prec, v.Pointer = jen.Op("*").Add(v.Operand(Primary)), Unary, false
	}
	return v
}

// Storage returns the code for the value itself, as opposed to its address.
func (v Value) Storage() jen.Code { return v.Direct().Code }

// Address returns the code for a pointer to v.
func (v Value) Address() jen.Code {
	if v.Pointer {
		return v.Code
	}
	return jen.Op("&").Add(v.Code)
}

// Derive returns a value that is computed from v.
func (v Value) Derive(t *ir.Type, code jen.Code) Value {
	return Value{Code: code, Type: t, Depth: v.Depth + 1}
}

// BoxedPart returns a boxed field or element of v. It is stable if v is.
func (v Value) BoxedPart(t *ir.Type, code jen.Code) Value {
	return Value{Code: code, Type: t, Boxed: true, Stable: v.Stable, Depth: v.Depth + 1}
}

// Computed returns a value that is computed from the operands.
func Computed(t *ir.Type, code jen.Code, operands ...Value) Value {
	v := Value{Code: code, Type: t}
	for _, operand := range operands {
		v.Depth = max(v.Depth, operand.Depth+1)
	}
	return v
}

// MarkBoxed records that the code of v is already an rt.Value. It generates no conversion.
func MarkBoxed(v Value) Value {
	v.Boxed = true
	return v
}

// The runtime's functions that box each kind, and its methods that unbox each.
var (
	Boxers   = map[ir.Kind]string{ir.Boolean: "Bool", ir.Integer: "Int", ir.Real: "Real", ir.Char: "Char", ir.String: "Text", ir.Symbol: "Int"}
	Unboxers = map[ir.Kind]string{ir.Boolean: "Bool", ir.Integer: "Int", ir.Real: "Real", ir.Char: "Char", ir.String: "Text", ir.Symbol: "Int", ir.Set: "Set", ir.Seq: "Seq"}
)

// Box returns code that converts v to an rt.Value.
func (b *Builder) Box(v Value) jen.Code {
	switch {
	case v.Boxed || v.Type.Kind == ir.Any:
		return v.Storage()
	case Boxers[v.Type.Kind] != "":
		return b.RT(Boxers[v.Type.Kind]).Call(v.Storage())
	}
	return v.Call(b.Method(v.Type, "Value"))
}

// BoxAll boxes each of the values.
func (b *Builder) BoxAll(values []Value) []jen.Code {
	boxes := make([]jen.Code, len(values))
	for i, v := range values {
		boxes[i] = b.Box(v)
	}
	return boxes
}

// Boxed is like Box, but returns a Value.
func (b *Builder) Boxed(v Value) Value {
	if v.Boxed || v.Type.Kind == ir.Any {
		return MarkBoxed(v.Direct())
	}
	return Value{Code: b.Box(v), Type: v.Type, Boxed: true, Stable: v.Stable && !repr.IsComposite(v.Type), Depth: v.Depth + 1}
}

// Unboxed converts v to the Go type that represents its SOL type, such as int64 or rt.Set.
func (b *Builder) Unboxed(v Value) Value {
	switch {
	case !v.Boxed || v.Type.Kind == ir.Any:
		v.Boxed = false
		return v
	case repr.IsComposite(v.Type):
		byPointer := b.Layout(v.Type).ByPointer
		return Value{Code: jen.Id(b.unboxer(v.Type)).Call(v.Storage()), Type: v.Type, Pointer: byPointer, Unaliased: byPointer, Stable: v.Stable, Depth: v.Depth + 1}
	}
	return Value{Code: v.Call(Unboxers[v.Type.Kind]), Type: v.Type, Stable: v.Stable, Depth: v.Depth + 1}
}

// Native returns the code for v as an argument or a result: unboxed, and a pointer if its type is passed by pointer.
func (b *Builder) Native(v Value) jen.Code {
	if v = b.Unboxed(v); b.Layout(v.Type).ByPointer {
		return v.Address()
	}
	return v.Storage()
}

// On returns a method call on v, which it unboxes first.
func (b *Builder) On(v Value, method string, args ...jen.Code) *jen.Statement {
	return b.Unboxed(v).Call(method, args...)
}

// IsRefCounted reports whether v has a reference count, or parts that do. Unless such a value is retained, other code
// may change it in place. A boxed tuple or array counts, even if all its parts are scalars.
func (b *Builder) IsRefCounted(v Value) bool {
	return b.Layout(v.Type).RefCounted || v.Boxed && repr.IsComposite(v.Type)
}

// RefCountStatements returns the statements that call the named method, Retain, Release or Yield, on v. The code of v
// must be safe to repeat. For a small tuple there is a call for each reference-counted field, since a method call on
// the tuple would copy it.
func (b *Builder) RefCountStatements(v Value, name string) jen.Code {
	if l := b.Layout(v.Type); v.Boxed || v.Type.Kind != ir.Tuple || l.ByPointer {
		return b.RefCountCall(v, name)
	}
	statements := jen.Null()
	for i, field := range v.Type.Fields {
		if !b.Layout(field.Type).RefCounted {
			continue
		}
		if len(*statements) > 1 {
			statements.Line()
		}
		statements.Add(b.RefCountStatements(b.Field(v, i), name))
	}
	return statements
}

// RefCountCall returns a single call of Retain, Release or Yield on v.
func (b *Builder) RefCountCall(v Value, name string) *jen.Statement {
	if v.Boxed {
		return v.Call(name)
	}
	return v.Call(b.Method(v.Type, name))
}

// Integer returns x as an untyped Go constant.
func Integer(x int64) jen.Code { return jen.Op(strconv.FormatInt(x, 10)) }

// Literal returns the value of e, which is an untyped Go constant.
func Literal(e *ir.Literal) Value {
	v := Value{Type: e.T, Atomic: true, Stable: true, Untyped: true}
	switch e.T.Kind {
	case ir.Boolean:
		v.Code = jen.Lit(e.Int != 0)
	case ir.Integer:
		v.Code = Integer(e.Int)
	case ir.Real:
		v.Code = jen.Lit(e.Float)
	case ir.Char:
		v.Code = jen.LitRune(rune(e.Int))
	case ir.String:
		v.Code = jen.Lit(e.Text)
	}
	if e.Int < 0 || e.Float < 0 {
		v.Prec = Unary
	}
	return v
}
