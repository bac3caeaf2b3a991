package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

func (c *checker) card(e *ast.Call) ir.Expr {
	return c.apply(e, ir.Card, ir.IntegerType, c.collection(e.Args[0]))
}

func (c *checker) nth(e *ast.Call) ir.Expr {
	x := c.collection(e.Args[0])
	return c.apply(e, ir.Nth, types.Elem(x.Type()), x, c.exprAs(e.Args[1], ir.IntegerType))
}

// extreme checks min or max, of a collection or of two values.
func extreme(ofCollection, ofTwo ir.Func) function {
	return func(c *checker, e *ast.Call) ir.Expr {
		if len(e.Args) == 1 {
			x := c.collection(e.Args[0])
			return c.apply(e, ofCollection, types.Elem(x.Type()), x)
		}
		pair, ok := c.operands(e.Args)
		if !ok {
			return c.bad(e)
		}
		for _, o := range pair {
			if !operators[scan.Less].accepts(o) {
				return c.unwanted(o, ordered)
			}
		}
		shape, ok := types.Join(pair[0].shape, pair[1].shape)
		if !ok {
			c.errorf(e, "the arguments do not agree: %s and %s", c.describe(pair[0]), c.describe(pair[1]))
			return c.bad(e)
		}
		t := shape.Natural()
		return c.apply(e, ofTwo, t, c.convert(pair[0], t), c.convert(pair[1], t))
	}
}

func (c *checker) pow(e *ast.Call) ir.Expr {
	x := c.collectionOf(ir.Set, c.operand(e.Args[0]))
	return c.apply(e, ir.Pow, ir.SetOf(x.Type()), x)
}

// family returns x as a set or sequence of sets.
func (c *checker) family(e ast.Expr, x ir.Expr) ir.Expr {
	if x.Type().Kind == ir.Any {
		x = c.apply(e, ir.ToSeq, ir.SeqOf(ir.AnyType), x)
	}
	switch t := x.Type(); types.Elem(t).Kind {
	case ir.Set:
		return x
	case ir.Any:
		return coerce(x, types.CollectionOf(t.Kind, ir.SetOf(ir.AnyType)))
	}
	return c.unwanted(value(e, x), "a set or sequence of sets")
}

func (c *checker) unionAll(e *ast.Call) ir.Expr {
	x := c.family(e.Args[0], c.collection(e.Args[0]))
	return c.apply(e, ir.UnionAll, types.Elem(x.Type()), x)
}

// recollect checks a routine that makes a collection of the given kind from the elements of any.
func recollect(f ir.Func, kind ir.Kind) function {
	return func(c *checker, e *ast.Call) ir.Expr {
		x := c.collection(e.Args[0])
		return c.apply(e, f, types.CollectionOf(kind, types.Elem(x.Type())), x)
	}
}

// rearrange checks a routine from a sequence to a sequence.
func rearrange(f ir.Func) function {
	return func(c *checker, e *ast.Call) ir.Expr {
		x := c.collectionOf(ir.Seq, c.operand(e.Args[0]))
		return c.apply(e, f, x.Type(), x)
	}
}

// changedCollection checks the first argument of a routine that changes it.
func (c *checker) changedCollection(e *ast.Call, kind ir.Kind) ir.Expr {
	x := c.place(e.Args[0], "change %s")
	if !valid(x) || types.Is(x.Type(), kind, ir.Any) {
		return x
	}
	c.unwanted(value(e.Args[0], x), "a "+types.KindName(kind))
	if x.Type().Kind == ir.Set {
		c.hint("a set is changed with S ← S ∪ {x}, S ← S - {x} or getel(S)")
	}
	return c.bad(e)
}

// take checks getel or pop.
func take(f ir.Func, kind ir.Kind) function {
	return func(c *checker, e *ast.Call) ir.Expr {
		x := c.changedCollection(e, kind)
		return c.apply(e, f, types.Elem(x.Type()), x)
	}
}

// edit checks push, insert or delete.
func edit(f ir.Func) procedure {
	return func(c *checker, e *ast.Call) []ir.Stmt {
		args := []ir.Expr{c.changedCollection(e, ir.Seq)}
		if f != ir.Push {
			args = append(args, c.exprAs(e.Args[1], ir.IntegerType))
		}
		if f != ir.Delete {
			args = append(args, c.exprAs(e.Args[len(args)], types.Elem(args[0].Type())))
		}
		return do(c.apply(e, f, nil, args...))
	}
}
