package check

import (
	"strconv"
	"unicode/utf8"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// operand checks an expression that has a value.
func (c *checker) operand(e ast.Expr) operand {
	o := c.dispatch(e)
	o.node = e
	if c.info != nil && o.shape.Fixed != nil {
		c.info.Types[e] = o.shape.Fixed
	}
	return o
}

func (c *checker) dispatch(e ast.Expr) operand {
	switch e := e.(type) {
	case *ast.Ident:
		return c.name(e)
	case *ast.Literal:
		return value(e, c.scalarLiteral(e, ""))
	case *ast.Paren:
		return c.operand(e.X)
	case *ast.Unary:
		return value(e, c.unary(e))
	case *ast.Binary:
		return c.binary(e)
	case *ast.Binding:
		return c.binary(&ast.Binary{Span: e.Span, X: e.Pattern, Op: e.Op, Y: e.Source})
	case *ast.Call:
		return value(e, c.call(e))
	case *ast.Select:
		return value(e, c.selection(e))
	case *ast.MapRef:
		return value(e, c.wholeMap(e))
	case *ast.Tuple:
		return c.tuple(e)
	case *ast.Collection:
		if len(e.Elems) == 1 {
			if r, ok := e.Elems[0].(*ast.Range); ok {
				return c.rangeLiteral(e, r)
			}
		}
		return c.literal(e, collectionKind(e.Seq), e.Elems)
	case *ast.Filter:
		return c.filter(e)
	case *ast.Former:
		return c.former(e)
	case *ast.Quantifier:
		return value(e, c.quantifier(e))
	case *ast.IfExpr:
		return c.conditional(e)
	case *ast.Formatted:
		c.errorf(e, "only an argument of write or writeln takes a width")
	case *ast.Range:
		c.errorf(e, "a range needs its brackets here")
		c.hint("write {" + c.text(e) + "}")
	case *ast.CollectionType, *ast.TupleType, *ast.IndexedType:
		c.errorf(e, "expected a value, found a type")
	}
	return c.invalid(e)
}

// discard checks expressions that an error has left without a use, for the errors of their own.
func (c *checker) discard(exprs ...ast.Expr) {
	for _, e := range exprs {
		switch x := e.(type) {
		case *ast.Formatted:
			c.discard(x.X, x.Width)
		case *ast.Range:
			c.discard(x.Lo, x.Hi)
		case *ast.Ident:
			if x.Name != ast.Wildcard {
				c.resolve(x)
			}
		case *ast.CollectionType, *ast.TupleType, *ast.IndexedType:
			c.typ(e)
		default:
			c.operand(e)
		}
	}
}

func (c *checker) name(id *ast.Ident) operand {
	if v := c.standIns[id]; v != nil {
		return value(id, ref(id, v))
	}
	obj := c.resolve(id)
	switch v := c.variable(obj); {
	case obj == nil || obj.Type == types.Invalid:
	case obj.Kind == TypeName:
		c.errorf(id, "'%s' is a type, not a value", id.Name)
	case obj.Type != nil && obj.Type.Kind == ir.File:
		c.errorf(id, "'%s' is a file, not a value", id.Name)
		c.hint("a file stands only as the first argument of the routines for files, or for a var parameter")
	case v != nil:
		return value(id, ref(id, v))
	case obj.Kind == Constant:
		return c.constantUse(id, obj)
	case obj.Kind == Map:
		return value(id, c.wholeMap(id))
	default:
		return value(id, c.functionCall(&ast.Call{Span: id.Span, Fun: id}, obj))
	}
	return c.invalid(id)
}

// scalarLiteral takes the sign, since the least integer has no positive counterpart.
func (c *checker) scalarLiteral(e *ast.Literal, sign string) ir.Expr {
	switch e.Kind {
	case scan.Integer:
		n, err := strconv.ParseInt(sign+e.Value, 10, 64)
		if err == nil {
			return &ir.Literal{Typed: typed(e, ir.IntegerType), Int: n}
		}
		c.errorf(e, "this integer does not fit in 64 bits")
		c.hint("the greatest is maxint, 9223372036854775807; a real has a point or an exponent")
	case scan.Real:
		f, err := strconv.ParseFloat(e.Value, 64)
		if err == nil {
			return &ir.Literal{Typed: typed(e, ir.RealType), Float: f}
		}
		c.errorf(e, "this real is too large")
	case scan.Char:
		r, _ := utf8.DecodeRuneInString(e.Value)
		return &ir.Literal{Typed: typed(e, ir.CharType), Int: int64(r)}
	default:
		return &ir.Literal{Typed: typed(e, ir.StringType), Text: e.Value}
	}
	return c.bad(e)
}

// operands checks a list, and reports whether all are valid.
func (c *checker) operands(exprs []ast.Expr) ([]operand, bool) {
	list, ok := make([]operand, len(exprs)), true
	for i, e := range exprs {
		list[i] = c.operand(e)
		ok = ok && list[i].valid()
	}
	return list, ok
}

// assemble makes a t of parts.
func (c *checker) assemble(e ast.Expr, t *ir.Type, parts []operand) ir.Expr {
	m := &ir.Make{Typed: typed(e, t), Elems: make([]ir.Expr, len(parts))}
	for i, part := range parts {
		if m.Elems[i] = c.convert(part, types.Part(t, i)); !valid(m.Elems[i]) {
			return c.bad(e)
		}
	}
	return m
}

func (c *checker) tuple(e *ast.Tuple) operand {
	parts, ok := c.operands(e.Elems)
	if !ok {
		return c.invalid(e)
	}
	shape := types.Outline(ir.Tuple)
	for _, part := range parts {
		shape.Parts = append(shape.Parts, part.shape)
	}
	return c.composite(e, shape, func(t *ir.Type) ir.Expr {
		count := int64(len(t.Fields))
		if t.Kind == ir.Array {
			count = t.Len()
		}
		if count != int64(len(parts)) {
			c.errorf(e, "expected %s, which has %s, found %d", types.Describe(t), plural(int(count), "component"), len(parts))
			return c.bad(e)
		}
		if c.limitSize(e, t) == types.Invalid {
			return c.bad(e)
		}
		return c.assemble(e, t, parts)
	})
}

// literal checks a set or sequence that lists its elements.
func (c *checker) literal(e ast.Expr, kind ir.Kind, elems []ast.Expr) operand {
	parts, ok := c.operands(elems)
	if !ok {
		return c.invalid(e)
	}
	var common *types.Shape
	for _, part := range parts {
		common = types.Common(common, part.shape)
	}
	return c.composite(e, types.Outline(kind, common), func(t *ir.Type) ir.Expr { return c.assemble(e, t, parts) })
}

// bounds checks the two ends of a range or a for loop. If both are anytype, they are taken as fallback.
func (c *checker) bounds(from, to ast.Expr, fallback *ir.Type) (lo, hi ir.Expr) {
	const what = "an integer or a char"
	lo = c.ofKind(c.operand(from), what, ir.Integer, ir.Char, ir.Any)
	hi = c.ofKind(c.operand(to), what, ir.Integer, ir.Char, ir.Any)
	t := fallback
	switch {
	case lo.Type().Kind != ir.Any:
		t = lo.Type()
	case hi.Type().Kind != ir.Any:
		t = hi.Type()
	}
	return c.convert(value(from, lo), t), c.convert(value(to, hi), t)
}

func (c *checker) rangeLiteral(e *ast.Collection, r *ast.Range) operand {
	lo, hi := c.bounds(r.Lo, r.Hi, ir.IntegerType)
	if !valid(lo) || !valid(hi) {
		return c.invalid(e)
	}
	shape := types.Outline(collectionKind(e.Seq), types.Fixed(lo.Type()))
	o := operand{node: e, shape: shape}
	o.build = func(want *ir.Type) ir.Expr {
		if !shape.Fits(want) {
			return c.mismatch(o, want)
		}
		return coerce(&ir.Range{Typed: typed(e, shape.Natural()), Lo: lo, Hi: hi}, want)
	}
	return o
}

func (c *checker) conditional(e *ast.IfExpr) operand {
	var conds []ir.Expr
	var branches []operand
	for i, cond := range e.Conds {
		conds = append(conds, c.exprAs(cond, ir.BooleanType))
		branches = append(branches, c.operand(e.Values[i]))
	}
	branches = append(branches, c.operand(e.Else))
	var shape *types.Shape
	for _, branch := range branches {
		if !branch.valid() {
			return c.invalid(e)
		}
		joined, ok := types.Join(shape, branch.shape)
		if !ok {
			c.errorf(branch.node, "the branches do not agree: this is %s, and an earlier one is %s", c.describe(branch), types.Describe(shape.Natural()))
			return c.invalid(e)
		}
		shape = joined
	}
	return c.late(e, shape, func(t *ir.Type) ir.Expr {
		x := c.convert(branches[len(conds)], t)
		for i := len(conds) - 1; i >= 0; i-- {
			x = &ir.Cond{Typed: typed(e, t), If: conds[i], Then: c.convert(branches[i], t), Else: x}
		}
		return x
	})
}
