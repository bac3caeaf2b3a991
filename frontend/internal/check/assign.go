package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

const assigning = "assign to %s"

func (c *checker) assign(s *ast.Assign) ir.Stmt {
	if _, ok := s.Target.(*ast.Tuple); ok {
		block := &ir.Block{Pos: pos(s)}
		t := c.targets(s.Target, block)
		c.unpack(t, c.operand(s.Value), block)
		return block
	}
	t := c.target(s.Target, assigning)
	o := c.operand(s.Value)
	errs := len(c.errs)
	x := c.convert(o, t.typ)
	if len(c.errs) > errs && t.use.Map != nil && !t.use.isFamily() {
		other := t.use
		if other.star = !other.star; o.shape.Fits(other.wholeType()) {
			name := mapName(other.MapRef)
			c.hint(name + " takes pairs [x, y], and " + name + "* takes pairs [x, {y, …}]")
		}
	}
	return t.store(x)
}

// targets checks a target in a tuple, and adds to block the evaluation of its indexes and labels.
func (c *checker) targets(e ast.Expr, block *ir.Block) target {
	t := target{node: e}
	if tuple, ok := e.(*ast.Tuple); ok {
		for _, elem := range tuple.Elems {
			t.parts = append(t.parts, c.targets(elem, block))
		}
		return t
	}
	if id, ok := e.(*ast.Ident); ok && id.Name == ast.Wildcard {
		return t
	}
	t = c.target(e, assigning)
	if t.use.Label != nil {
		t.use.Label = hold(e, t.use.Label, block)
	}
	holdIndexes(e, t.place, block)
	return t
}

func holdIndexes(at ast.Node, place ir.Expr, block *ir.Block) {
	switch x := place.(type) {
	case *ir.Select:
		holdIndexes(at, x.X, block)
	case *ir.Index:
		holdIndexes(at, x.X, block)
		x.I = hold(at, x.I, block)
	}
}

// hold has block evaluate x now, and returns an expression for that value.
func hold(at ast.Node, x ir.Expr, block *ir.Block) ir.Expr {
	if _, ok := x.(*ir.Literal); ok {
		return x
	}
	return ref(at, let(at, x, block))
}

func let(at ast.Node, x ir.Expr, block *ir.Block) *ir.Var {
	v := bound(at, "", x.Type())
	block.Body = append(block.Body, &ir.Let{Pos: v.Pos, Var: v, Value: x})
	return v
}

// unpack adds to block the statements that store o in t.
func (c *checker) unpack(t target, o operand, block *ir.Block) {
	switch {
	case t.typ != nil:
		block.Body = append(block.Body, t.store(c.convert(o, t.typ)))
	case t.parts != nil:
		x := c.asTuple(t.node, c.convert(o, t.context(o.shape)), len(t.parts))
		if !valid(x) {
			return
		}
		whole := let(o.node, x, block)
		for i, part := range t.parts {
			c.unpack(part, value(part.node, selectField(part.node, ref(part.node, whole), i)), block)
		}
	}
}

// context returns the type that t expects of a value of the given shape.
func (t target) context(shape *types.Shape) *ir.Type {
	switch {
	case shape == nil:
		return ir.AnyType
	case t.typ != nil && t.typ != types.Invalid && shape.Fixed == nil:
		return t.typ
	case shape.Kind != ir.Tuple || len(t.parts) == 0 || len(shape.Parts) != len(t.parts):
		return shape.Natural()
	}
	fields := make([]*ir.Type, len(t.parts))
	for i, part := range t.parts {
		fields[i] = part.context(shape.Parts[i])
	}
	return ir.TupleOf(fields...)
}

// asTuple returns x as a tuple of n fields, for a target or a pattern to take apart.
func (c *checker) asTuple(pattern ast.Expr, x ir.Expr, n int) ir.Expr {
	switch t := x.Type(); {
	case t.Kind == ir.Any:
		return &ir.Convert{Typed: typed(pattern, types.AnyTuple(n)), X: x}
	case len(t.Fields) == n:
		return x
	case valid(x):
		c.errorf(pattern, "'%s' takes apart a tuple of %s, not %s", c.text(pattern), plural(n, "field"), types.Describe(t))
	}
	return c.bad(pattern)
}
