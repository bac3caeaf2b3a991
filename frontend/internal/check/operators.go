package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/constant"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// An operator is what a binary operator lowers to, and the kinds of operand it takes besides anytype.
type operator struct {
	op    ir.Op
	kinds []ir.Kind
	takes string
}

var (
	numberKinds     = []ir.Kind{ir.Integer, ir.Real}
	collectionKinds = []ir.Kind{ir.Set, ir.Seq}
	orderedKinds    = []ir.Kind{ir.Boolean, ir.Integer, ir.Real, ir.Char, ir.String, ir.Tuple, ir.Seq}
	valueKinds      = append([]ir.Kind{ir.Set, ir.Array}, orderedKinds...)
)

const ordered = "numbers, chars, strings, booleans, tuples or sequences"

var operators = map[scan.Kind]operator{
	scan.Plus:      {ir.Add, []ir.Kind{ir.Integer, ir.Real, ir.Char, ir.String, ir.Seq}, "numbers, strings or sequences"},
	scan.Minus:     {ir.Sub, []ir.Kind{ir.Integer, ir.Real, ir.Set, ir.Seq}, "numbers, sets or sequences"},
	scan.Star:      {ir.Mul, numberKinds, "numbers"},
	scan.Slash:     {ir.Quo, numberKinds, "numbers"},
	scan.Div:       {ir.Div, []ir.Kind{ir.Integer}, "integers"},
	scan.Mod:       {ir.Mod, []ir.Kind{ir.Integer}, "integers"},
	scan.Union:     {ir.Union, collectionKinds, "sets or sequences"},
	scan.Inter:     {ir.Inter, collectionKinds, "sets or sequences"},
	scan.Subset:    {ir.Subset, collectionKinds, "sets or sequences"},
	scan.And:       {ir.And, []ir.Kind{ir.Boolean}, "booleans"},
	scan.Or:        {ir.Or, []ir.Kind{ir.Boolean}, "booleans"},
	scan.Equal:     {ir.Equal, valueKinds, "values"},
	scan.NotEqual:  {ir.NotEqual, valueKinds, "values"},
	scan.Less:      {ir.Less, orderedKinds, ordered},
	scan.LessEq:    {ir.LessEq, orderedKinds, ordered},
	scan.Greater:   {ir.Greater, orderedKinds, ordered},
	scan.GreaterEq: {ir.GreaterEq, orderedKinds, ordered},
}

func (op operator) accepts(o operand) bool {
	return o.shape.Kind == ir.Any || types.Is(&ir.Type{Kind: o.shape.Kind}, op.kinds...)
}

func not(at ast.Node, x ir.Expr) ir.Expr {
	return constant.Fold(&ir.Builtin{Typed: typed(at, ir.BooleanType), Func: ir.Not, Args: []ir.Expr{x}})
}

func (c *checker) unary(e *ast.Unary) ir.Expr {
	if l, ok := e.X.(*ast.Literal); ok && l.Kind == scan.Integer && e.Op.Kind == scan.Minus {
		return c.scalarLiteral(l, "-")
	}
	o := c.operand(e.X)
	if e.Op.Kind == scan.Not {
		if o.valid() && !o.shape.Fits(ir.BooleanType) {
			if !c.missingParentheses(e) {
				c.errorf(e.X, "'%s' takes a boolean, not %s", e.Op.Text, c.describe(o))
			}
			return c.bad(e)
		}
		if x := c.convert(o, ir.BooleanType); valid(x) {
			return not(e, x)
		}
		return c.bad(e)
	}
	x := c.ofKind(o, "a number", ir.Integer, ir.Real, ir.Any)
	switch {
	case e.Op.Kind == scan.Minus:
		return c.apply(e, ir.Neg, x.Type(), x)
	case x.Type().Kind == ir.Any:
		// Multiplying fails, as the sign must, unless the value is a number.
		one := coerce(&ir.Literal{Typed: typed(e, ir.IntegerType), Int: 1}, ir.AnyType)
		return &ir.Binary{Typed: typed(e, ir.AnyType), Op: ir.Mul, X: x, Y: one}
	}
	return x
}

func (c *checker) binary(e *ast.Binary) operand {
	if e.Op.Kind.IsComparison() {
		c.noteStrays(e.X, e)
		c.noteStrays(e.Y, e)
	}
	x, y := c.operand(e.X), c.operand(e.Y)
	if !x.valid() || !y.valid() {
		return c.invalid(e)
	}
	switch e.Op.Kind {
	case scan.In:
		return value(e, c.membership(e.Op, x, y))
	case scan.NotIn:
		if in := c.membership(e.Op, x, y); valid(in) {
			return value(e, not(e.Op, in))
		}
		return c.invalid(e)
	}
	op := operators[e.Op.Kind]
	for _, o := range []operand{x, y} {
		if !op.accepts(o) {
			if !c.missingParentheses(e) {
				c.errorf(e.Op, "'%s' takes %s, not %s", e.Op.Text, op.takes, c.describe(o))
				c.hint(operatorHint(e.Op.Kind, o))
			}
			return c.invalid(e)
		}
	}
	shape, ok := types.Join(x.shape, y.shape)
	if !ok {
		c.errorf(e.Op, "the operands of '%s' do not agree: %s and %s", e.Op.Text, c.describe(x), c.describe(y))
		c.hint(disagreementHint(x, y))
		return c.invalid(e)
	}
	return c.operation(e, op.op, shape, x, y)
}

// operation lowers an operator whose operands agree on shape.
func (c *checker) operation(e *ast.Binary, op ir.Op, shape *types.Shape, x, y operand) operand {
	switch {
	case op == ir.Quo:
		shape = types.Fixed(ir.RealType)
	case op == ir.Div || op == ir.Mod:
		shape = types.Fixed(ir.IntegerType)
	case op == ir.And || op == ir.Or:
		shape = types.Fixed(ir.BooleanType)
	case op == ir.Add && shape.Kind == ir.Char:
		shape = types.Fixed(ir.StringType)
	case op == ir.Sub && (shape.Kind == ir.Set || shape.Kind == ir.Seq):
		op = ir.Diff
	}
	compute := func(t *ir.Type) ir.Expr {
		b := &ir.Binary{Typed: typed(e.Op, t), Op: op, X: c.convert(x, t), Y: c.convert(y, t)}
		if op.Has(traits.Comparison) {
			b.T = ir.BooleanType
		}
		return constant.Fold(b)
	}
	if op.Has(traits.Comparison) {
		return value(e, compute(shape.Natural()))
	}
	own := x.shape.Fixed
	if own == nil {
		own = y.shape.Fixed
	}
	if own == nil || x.expr != nil && y.expr != nil || shape.Kind == ir.Any || ir.Identical(own, shape.Fixed) {
		return c.late(e, shape, compute)
	}
	// S ∪ {x}, where x is an anytype. If the result is to be of S's type, x converts to S's elements,
	// and not all of S to anytype and back.
	return operand{node: e, shape: shape, build: func(want *ir.Type) ir.Expr {
		if ir.Identical(own, want) {
			return compute(own)
		}
		return c.convert(value(e, compute(shape.Fixed)), want)
	}}
}

// membership lowers "x ∈ y".
func (c *checker) membership(op scan.Token, x, y operand) ir.Expr {
	if !c.isCollection(y) {
		return c.bad(op)
	}
	collection := y.shape.Natural()
	// The elements of a literal take x as their context; but an anytype is better tested against them as they are.
	if y.shape.Fixed == nil && x.shape.Kind != ir.Any {
		if joined, ok := types.Join(y.shape.Parts[0], x.shape); ok {
			collection = types.CollectionOf(collection.Kind, joined.Natural())
		}
	}
	t := x.shape.Widen(types.Elem(collection))
	if !x.shape.Fits(t) {
		c.errorf(op, "%s cannot be an element of %s", c.describe(x), c.describe(y))
		if x.shape.Fits(collection) {
			c.hint("to compare two sets, write '⊂'")
		}
		c.hint(starHint(y))
		return c.bad(op)
	}
	return &ir.Binary{Typed: typed(op, ir.BooleanType), Op: ir.In, X: c.convert(x, t), Y: c.convert(y, collection)}
}

// noteStrays remembers the logical operators in e, an operand of a comparison.
func (c *checker) noteStrays(e ast.Expr, comparison *ast.Binary) {
	switch e := e.(type) {
	case *ast.Unary:
		if e.Op.Kind == scan.Not {
			c.strays[e] = comparison
		}
		c.noteStrays(e.X, comparison)
	case *ast.Binary:
		if e.Op.Kind == scan.And || e.Op.Kind == scan.Or {
			c.strays[e] = comparison
		}
		if !e.Op.Kind.IsComparison() {
			c.noteStrays(e.X, comparison)
			c.noteStrays(e.Y, comparison)
		}
	}
}

// missingParentheses reports an error, if that is why the logical operator e has the wrong operands.
func (c *checker) missingParentheses(e ast.Expr) bool {
	comparison := c.strays[e]
	if comparison == nil {
		return false
	}
	c.errorf(comparison, "a comparison beside 'and', 'or' or 'not' needs parentheses")
	if len(c.errs) <= maxSuggestions {
		c.hint("write " + ast.Regroup(c.file.Text, comparison))
	}
	return true
}

// operatorHint is for an operand of a kind that op does not take.
func operatorHint(op scan.Kind, o operand) string {
	onSets := op == scan.Union || op == scan.Inter || op == scan.Subset
	switch isSet := o.shape.Kind == ir.Set; {
	case isSet && scan.Less <= op && op <= scan.GreaterEq:
		return "test for a subset with '⊂', or compare sizes with card"
	case isSet && (op == scan.Plus || op == scan.Or):
		return "the union of sets is '∪' or 'union'"
	case isSet && (op == scan.Star || op == scan.And):
		return "the intersection of sets is '∩' or 'inter'; in a former, conditions follow commas"
	case onSets && starHint(o) != "":
		return starHint(o)
	case op == scan.Subset:
		return "test for an element with '∈'"
	case onSets:
		return "the set of one element is {x}"
	case o.shape.Kind == ir.Char:
		return "ord(c) is the number of a char, and chr(n) the char of a number"
	}
	return ""
}

func disagreementHint(x, y operand) string {
	if y.shape.Kind == ir.Set || y.shape.Kind == ir.String {
		x, y = y, x
	}
	if x.shape.Kind == ir.Set || x.shape.Kind == ir.String {
		return conversionHint(y, x.shape.Natural())
	}
	return ""
}
