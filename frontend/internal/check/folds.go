package check

import (
	"slices"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// over returns a query, as yet without a type or a yield, that runs over the elements of source.
func over(at ast.Node, source ir.Expr, into ir.Consumer) (q *ir.Query, elem *ir.Var) {
	elem = bound(at, "", types.Elem(source.Type()))
	each := &ir.Each{Pos: source.Position(), Var: elem, Source: source}
	return &ir.Query{Typed: typed(at, nil), Clauses: []ir.Clause{each}, Into: into}, elem
}

// total checks sum or product.
func total(into ir.Consumer) function {
	return func(c *checker, e *ast.Call) ir.Expr {
		x := c.collection(e.Args[0])
		q, elem := over(e, x, into)
		if !types.Is(elem.Type, ir.Integer, ir.Real, ir.Any) {
			return c.unwanted(value(e.Args[0], x), "a set or sequence of numbers")
		}
		q.T, q.Yield = elem.Type, ref(e, elem)
		return q
	}
}

// applyNamed checks a call, on args, of the function or map that g names.
func (c *checker) applyNamed(g ast.Expr, args ...*ir.Var) ir.Expr {
	obj := c.find(g)
	switch {
	case c.isMap(g):
	case obj == nil:
		if c.operand(g).valid() {
			c.errorf(g, "expected the name of a function, found '%s'", c.text(g))
		}
		return c.bad(g)
	case obj.Kind != Function && obj.builtin.function == nil:
		c.errorf(g, "expected the name of a function, and '%s' is a %s", obj.Name, obj.Kind)
		return c.bad(g)
	case obj.Kind == Function && len(obj.Routine.Params) != len(args):
		c.errorf(g, "expected a function of %s, and '%s' takes %d", plural(len(args), "argument"), obj.Name, len(obj.Routine.Params))
		return c.bad(g)
	case obj.Kind == Function && slices.ContainsFunc(obj.Routine.Params, func(p *ir.Var) bool { return p.Kind == ir.RefParam }):
		c.errorf(g, "'%s' has a var parameter, and so cannot be applied to elements", obj.Name)
		return c.bad(g)
	}
	call := &ast.Call{Span: g.Extent(), Fun: g}
	for _, v := range args {
		id := &ast.Ident{Span: g.Extent()}
		c.standIns[id] = v
		call.Args = append(call.Args, id)
	}
	faults := c.faults
	x := c.call(call)
	if c.faults > faults || slices.ContainsFunc(args, func(v *ir.Var) bool { return v.Type == types.Invalid }) {
		return c.bad(g)
	}
	return x
}

func (c *checker) reduce(e *ast.Call) ir.Expr {
	g := e.Args[1]
	q, elem := over(e, c.collection(e.Args[0]), ir.Reduce)
	result := elem.Type
	if obj := c.find(g); obj != nil && obj.Kind == Function {
		result = obj.Type
	}
	unfit := func(t *ir.Type) ir.Expr {
		c.errorf(g, "the result of '%s' is %s, and so cannot take the place of an element, %s", c.text(g), types.Describe(t), types.Describe(elem.Type))
		return c.bad(e)
	}
	if result != types.Invalid && elem.Type != types.Invalid && !types.Convertible(elem.Type, result) {
		return unfit(result)
	}
	soFar, next := bound(e, "", result), bound(e, "", elem.Type)
	step := c.applyNamed(g, soFar, next)
	switch {
	case !valid(step):
		return step
	case !types.Convertible(step.Type(), result):
		return unfit(step.Type())
	case ir.Identical(elem.Type, result):
		q.T, q.Yield, q.SoFar, q.Next, q.Step = result, ref(e, elem), soFar, next, coerce(step, result)
		return q
	}
	// A query has one type for elements and results alike, and only anytype holds both as they are.
	q.T, q.Yield = ir.AnyType, coerce(ref(e, elem), ir.AnyType)
	q.SoFar, q.Next = bound(e, "", ir.AnyType), bound(e, "", ir.AnyType)
	q.Step = letIn(soFar, coerce(ref(e, q.SoFar), result), letIn(next, coerce(ref(e, q.Next), elem.Type), coerce(step, ir.AnyType)))
	return coerce(q, result)
}

func letIn(v *ir.Var, value, body ir.Expr) ir.Expr {
	return &ir.LetIn{Typed: ir.Typed{Pos: body.Position(), T: body.Type()}, Var: v, Value: value, Body: body}
}

// keys returns the sequence of g(x) for each x in the collection.
func (c *checker) keys(g ast.Expr, collection *ir.Var) *ir.Query {
	q, elem := over(g, ref(g, collection), ir.IntoSeq)
	q.Yield = c.applyNamed(g, elem)
	q.T = ir.SeqOf(q.Yield.Type())
	return q
}

func (c *checker) sort(e *ast.Call) ir.Expr {
	if len(e.Args) == 1 {
		return recollect(ir.Sort, ir.Seq)(c, e)
	}
	x := c.collection(e.Args[0])
	held := bound(e, "", x.Type())
	keys := c.keys(e.Args[1], held)
	if !valid(keys.Yield) {
		return keys.Yield
	}
	return letIn(held, x, c.apply(e, ir.SortBy, ir.SeqOf(types.Elem(x.Type())), ref(e, held), keys))
}

func (c *checker) partition(e *ast.Call) ir.Expr {
	x := c.collectionOf(ir.Set, c.operand(e.Args[0]))
	held := bound(e, "", x.Type())
	keys := c.keys(e.Args[1], held)
	if !valid(keys.Yield) {
		c.discard(e.Args[2:]...)
		return keys.Yield
	}
	if len(e.Args) == 2 {
		return letIn(held, x, c.apply(e, ir.Partition, ir.SetOf(x.Type()), ref(e, held), keys))
	}
	classes := c.classes(e.Args[2], keys)
	heldClasses := bound(e, "", classes.Type())
	blocks := c.apply(e, ir.Partition, ir.SetOf(x.Type()), ref(e, held), keys, ref(e, heldClasses))
	return letIn(held, x, letIn(heldClasses, classes, blocks))
}

// classes checks the third argument of partition, and brings it and the keys to agree.
func (c *checker) classes(e ast.Expr, keys *ir.Query) ir.Expr {
	o := c.operand(e)
	if !c.isCollection(o) {
		return c.bad(e)
	}
	if o.shape.Fixed != nil {
		if o = value(e, c.family(e, c.natural(o))); !o.valid() {
			return o.expr
		}
	}
	wanted := types.Outline(o.shape.Kind, types.Outline(ir.Set, types.Fixed(keys.Yield.Type())))
	shape, ok := types.Join(o.shape, wanted)
	if !ok {
		return c.mismatch(o, wanted.Natural())
	}
	classes := c.family(e, c.convert(o, shape.Natural()))
	if valid(classes) {
		key := classes.Type().Elem.Elem
		keys.T, keys.Yield = ir.SeqOf(key), coerce(keys.Yield, key)
	}
	return classes
}
