package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/constant"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// An operand is a checked expression. One whose type depends on its context has no expr yet: build
// makes it, once, when that is known. So nothing is checked twice, however deeply literals nest.
type operand struct {
	node  ast.Expr
	shape *types.Shape
	expr  ir.Expr
	build func(want *ir.Type) ir.Expr // returns an expression of that type, or reports why it cannot
}

func value(e ast.Expr, x ir.Expr) operand {
	return operand{node: e, shape: types.Fixed(x.Type()), expr: x}
}

func (o operand) valid() bool { return o.shape.Fixed != types.Invalid }

func valid(x ir.Expr) bool { return x.Type() != types.Invalid }

// bad stands for an expression in which there is an error.
func (c *checker) bad(at ast.Node) *ir.Literal {
	c.faults++
	return &ir.Literal{Typed: typed(at, types.Invalid)}
}

func (c *checker) invalid(e ast.Expr) operand { return value(e, c.bad(e)) }

// expr checks e with no context.
func (c *checker) expr(e ast.Expr) ir.Expr { return c.natural(c.operand(e)) }

// exprAs checks e where a want is expected.
func (c *checker) exprAs(e ast.Expr, want *ir.Type) ir.Expr { return c.convert(c.operand(e), want) }

func (c *checker) natural(o operand) ir.Expr {
	if o.expr != nil {
		return o.expr
	}
	return o.build(o.shape.Natural())
}

// convert returns o as a want.
func (c *checker) convert(o operand, want *ir.Type) ir.Expr {
	switch {
	case !o.valid() || want == types.Invalid:
		return c.bad(o.node)
	case o.expr == nil:
		return o.build(want)
	case !types.Convertible(o.shape.Fixed, want):
		return c.mismatch(o, want)
	}
	return coerce(o.expr, want)
}

// coerce returns x as a want, to which it is known to convert.
func coerce(x ir.Expr, want *ir.Type) ir.Expr {
	if !valid(x) || ir.Identical(x.Type(), want) {
		return x
	}
	return constant.Fold(&ir.Convert{Typed: ir.Typed{Pos: x.Position(), T: want}, X: x})
}

func (c *checker) mismatch(o operand, want *ir.Type) ir.Expr {
	c.errorf(o.node, "expected %s, found %s", types.Describe(want), c.describe(o))
	c.hint(conversionHint(o, want))
	return c.bad(o.node)
}

// describe names the type of o for a message.
func (c *checker) describe(o operand) string {
	if s := o.shape; s.Fixed == nil && len(s.Parts) == 1 && s.Parts[0] == nil {
		return "an empty " + types.KindName(s.Kind)
	}
	return types.Describe(o.shape.Natural())
}

// unwanted reports that o is not what is described.
func (c *checker) unwanted(o operand, what string) ir.Expr {
	if o.valid() {
		c.errorf(o.node, "expected %s, found %s", what, c.describe(o))
	}
	return c.bad(o.node)
}

// ofKind returns o, which must be of one of the kinds that what describes.
func (c *checker) ofKind(o operand, what string, kinds ...ir.Kind) ir.Expr {
	if !types.Is(o.shape.Natural(), kinds...) {
		return c.unwanted(o, what)
	}
	return c.natural(o)
}

// isCollection reports whether o is a set, a sequence or an anytype, and is an error if it is not.
func (c *checker) isCollection(o operand) bool {
	switch kind := o.shape.Kind; {
	case kind == ir.Set || kind == ir.Seq || kind == ir.Any:
		return true
	case o.valid():
		c.unwanted(o, "a set or a sequence")
		switch kind {
		case ir.String:
			c.hint("length(t) is the size of a string, and chars(t) the sequence of its chars")
		case ir.Tuple:
			c.hint(tupleHint)
		}
		c.hint(starHint(o))
	}
	return false
}

// collection checks a set, a sequence or an anytype.
func (c *checker) collection(e ast.Expr) ir.Expr {
	if o := c.operand(e); c.isCollection(o) {
		return c.natural(o)
	}
	return c.bad(e)
}

// collectionOf checks a collection of one kind, to which an anytype is converted.
func (c *checker) collectionOf(kind ir.Kind, o operand) ir.Expr {
	switch {
	case o.shape.Kind == kind:
		return c.natural(o)
	case o.shape.Kind == ir.Any:
		return c.convert(o, types.CollectionOf(kind, ir.AnyType))
	case o.valid():
		c.unwanted(o, "a "+types.KindName(kind))
		c.hint(conversionHint(o, types.CollectionOf(kind, ir.AnyType)))
	}
	return c.bad(o.node)
}

// late returns an operand that is computed in a type settled between its shape and its context.
func (c *checker) late(e ast.Expr, shape *types.Shape, compute func(*ir.Type) ir.Expr) operand {
	if shape.Fixed != nil {
		return value(e, compute(shape.Fixed))
	}
	return operand{node: e, shape: shape, build: func(want *ir.Type) ir.Expr {
		return c.convert(value(e, compute(shape.Settle(want))), want)
	}}
}

// composite returns a literal or former, which assemble makes in a type of the shape's own kind.
func (c *checker) composite(e ast.Expr, shape *types.Shape, assemble func(*ir.Type) ir.Expr) operand {
	o := operand{node: e, shape: shape}
	o.build = func(want *ir.Type) ir.Expr {
		switch isTuple := shape.Kind == ir.Tuple; {
		case want.Kind == ir.Any && isTuple:
			return coerce(assemble(types.AnyTuple(len(shape.Parts))), want)
		case want.Kind == ir.Any:
			return coerce(assemble(types.CollectionOf(shape.Kind, ir.AnyType)), want)
		case want.Kind == shape.Kind || want.Kind == ir.Array && isTuple:
			return assemble(want)
		}
		return c.mismatch(o, want)
	}
	return o
}
