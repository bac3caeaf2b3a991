package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/constant"
	"github.com/sol/sol/frontend/internal/source"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

func (c *checker) constSpec(spec *ast.ConstSpec) {
	obj := &Object{Kind: Constant, Decl: spec, Doc: spec.Doc, Type: types.Invalid}
	defer c.declare(spec.Name, obj)
	faults := c.faults
	c.quiet++
	o := c.operand(spec.Value)
	x := c.natural(o)
	c.quiet--
	if c.faults > faults || c.limitSize(spec.Value, x.Type()) == types.Invalid {
		return
	}
	obj.constant = &ir.Const{Pos: pos(spec.Name), Name: spec.Name.Name, Value: x}
	if r, ok := x.(*ir.Range); ok {
		if r.Lo, r.Hi = c.scalar(spec.Value, r.Lo), c.scalar(spec.Value, r.Hi); c.faults == faults {
			obj.Type = r.T
		}
		return
	}
	value, ok := c.evaluate(spec.Value, x)
	if !ok {
		return
	}
	obj.Type = x.Type()
	switch {
	case types.IsScalar(obj.Type):
		obj.constant.Value = value.Literal(typed(spec.Value, obj.Type))
	case value.IsEmpty() && o.shape.Fixed == nil && o.shape.Parts[0] == nil:
		obj.empty = true
	default:
		c.evaluator.Define(obj.constant, value)
		c.emit(obj)
	}
}

// emit puts a constant among the program's.
func (c *checker) emit(obj *Object) {
	if !obj.emitted {
		obj.emitted = true
		c.program.Consts = append(c.program.Consts, obj.constant)
	}
}

// constantUse returns a use of a valid constant.
func (c *checker) constantUse(id *ast.Ident, obj *Object) operand {
	again := func(x ir.Expr) ir.Expr {
		l := *x.(*ir.Literal)
		l.Pos = pos(id)
		return &l
	}
	switch x := obj.constant.Value.(type) {
	case *ir.Literal:
		return value(id, again(x))
	case *ir.Range:
		return value(id, &ir.Range{Typed: typed(id, x.T), Lo: again(x.Lo), Hi: again(x.Hi)})
	}
	if obj.empty {
		return c.literal(id, obj.Type.Kind, nil)
	}
	return value(id, &ir.ConstRef{Typed: typed(id, obj.Type), Const: obj.constant})
}

// evaluate works out x, the lowering of at, in which no error was found.
func (c *checker) evaluate(at ast.Node, x ir.Expr) (constant.Value, bool) {
	if c.evaluator.Exhausted() {
		c.faults++
		return constant.Value{}, false
	}
	v, failure := c.evaluator.Eval(x)
	if failure != nil {
		c.errorf(c.locate(at, failure.At), "%s", failure.Message)
		c.hint(failure.Hint)
	}
	return v, failure == nil
}

// locate returns the largest part of n that reports its failures at p, or else n.
func (c *checker) locate(n ast.Node, p ir.Pos) source.Span {
	span, found := n.Extent(), false
	ast.Inspect(n, func(part ast.Node) bool {
		if b, ok := part.(*ast.Binary); ok {
			part = b.Op
		}
		if !found && pos(part) == p {
			span, found = part.Extent(), true
		}
		return !found
	})
	return span
}

// scalar works out x as evaluate does, and returns it as a Literal, which is invalid if there is no value.
func (c *checker) scalar(at ast.Node, x ir.Expr) *ir.Literal {
	if v, ok := c.evaluate(at, x); ok {
		return v.Literal(typed(at, x.Type()))
	}
	return c.bad(at)
}

// constantScalar checks that e is a constant of one of the scalar kinds, which what describes.
func (c *checker) constantScalar(e ast.Expr, what string, kinds ...ir.Kind) *ir.Literal {
	faults := c.faults
	x := c.ofKind(c.operand(e), what, kinds...)
	if c.faults > faults {
		return c.bad(e)
	}
	return c.scalar(e, x)
}
