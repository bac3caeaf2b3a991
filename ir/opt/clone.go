package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// maxCopied is the size, in nodes, of the largest expression that a pass will duplicate.
const maxCopied = 150

// copyable reports whether clone may be used on e: it is small, assigns no witness, and moves no variable. A nil e is
// copyable.
func copyable(e ir.Expr) bool {
	size := 0
	return e == nil || !contains(e, func(n ir.Node) bool {
		_, isStatement := n.(ir.Stmt)
		_, isMove := n.(*ir.Move)
		size++
		return isStatement || isMove || size > maxCopied
	})
}

// clone copies an expression that is copyable.
func clone(e ir.Expr) ir.Expr { return new(cloner).expr(e) }

// A cloner copies expressions. A copy binds new variables where the original binds any.
type cloner struct {
	renamed map[*ir.Var]*ir.Var
	values  map[*ir.Var]ir.Expr // what to put in place of some variables

	call  *ir.Inlining // if set, the copy is reached through this call
	calls map[*ir.Inlining]*ir.Inlining
}

// pos returns the position of a copy.
func (c *cloner) pos(p ir.Pos) ir.Pos {
	switch {
	case c.call == nil:
	case p.Inlined == nil:
		p.Inlined = c.call
	default:
		if c.calls[p.Inlined] == nil {
			c.calls[p.Inlined] = &ir.Inlining{Pos: c.pos(p.Inlined.Pos), Routine: p.Inlined.Routine}
		}
		p.Inlined = c.calls[p.Inlined]
	}
	return p
}

// bind returns the variable that the copy binds in place of v, which may be nil.
func (c *cloner) bind(v *ir.Var) *ir.Var {
	if v == nil {
		return nil
	}
	if c.renamed == nil {
		c.renamed = map[*ir.Var]*ir.Var{}
	}
	c.renamed[v] = new(*v)
	return c.renamed[v]
}

func (c *cloner) use(v *ir.Var) *ir.Var {
	if renamed := c.renamed[v]; renamed != nil {
		return renamed
	}
	return v
}

func (c *cloner) expr(e ir.Expr) ir.Expr {
	if e == nil {
		return nil
	}
	if name, ok := e.(*ir.VarRef); ok && c.values[name.Var] != nil {
		return clone(c.values[name.Var])
	}
	e = c.node(e, ir.Typed{Pos: c.pos(e.Position()), T: e.Type()})
	ir.Visitor{Expr: func(part *ir.Expr) { *part = c.expr(*part) }, Stmts: func(*[]ir.Stmt) {}}.Parts(e)
	return e
}

// node copies e without its parts.
func (c *cloner) node(e ir.Expr, t ir.Typed) ir.Expr {
	switch e := e.(type) {
	case *ir.Literal:
		return &ir.Literal{Typed: t, Int: e.Int, Float: e.Float, Text: e.Text}
	case *ir.ConstRef:
		return &ir.ConstRef{Typed: t, Const: e.Const}
	case *ir.VarRef:
		return &ir.VarRef{Typed: t, Var: c.use(e.Var)}
	case *ir.Range:
		return &ir.Range{Typed: t, Lo: e.Lo, Hi: e.Hi}
	case *ir.Select:
		return &ir.Select{Typed: t, X: e.X, Field: e.Field}
	case *ir.Index:
		return &ir.Index{Typed: t, X: e.X, I: e.I}
	case *ir.Convert:
		return &ir.Convert{Typed: t, X: e.X}
	case *ir.Binary:
		return &ir.Binary{Typed: t, Op: e.Op, X: e.X, Y: e.Y}
	case *ir.Cond:
		return &ir.Cond{Typed: t, If: e.If, Then: e.Then, Else: e.Else}
	case *ir.LetIn:
		return &ir.LetIn{Typed: t, Var: c.bind(e.Var), Value: e.Value, Body: e.Body}
	case *ir.Once:
		return &ir.Once{Typed: t, Var: c.use(e.Var), Value: e.Value}
	case *ir.Search:
		return &ir.Search{Typed: t, X: e.X, Fields: e.Fields, Keys: slices.Clone(e.Keys)}
	case *ir.Interval:
		copied := *e
		copied.Typed, copied.Keys = t, slices.Clone(e.Keys)
		return &copied
	case *ir.Make:
		return &ir.Make{Typed: t, Elems: slices.Clone(e.Elems)}
	case *ir.Builtin:
		return &ir.Builtin{Typed: t, Func: e.Func, Args: slices.Clone(e.Args), Of: e.Of}
	case *ir.Call:
		return &ir.Call{Typed: t, Routine: e.Routine, Args: slices.Clone(e.Args)}
	case *ir.MapGet:
		return &ir.MapGet{Typed: t, MapRef: e.MapRef, Inverse: e.Inverse, View: e.View, Args: slices.Clone(e.Args)}
	case *ir.Query:
		q := *e
		q.Typed, q.Clauses, q.SoFar, q.Next = t, c.clauses(e.Clauses), c.bind(e.SoFar), c.bind(e.Next)
		return &q
	}
	panic("opt: cannot copy " + ir.ExprString(e))
}

// clauses copies the clauses without their parts. It leaves out the hints, which name variables.
func (c *cloner) clauses(list []ir.Clause) []ir.Clause {
	list = slices.Clone(list)
	for i, clause := range list {
		switch pos := c.pos(clause.Position()); clause := clause.(type) {
		case *ir.Each:
			list[i] = &ir.Each{Pos: pos, Var: c.bind(clause.Var), Source: clause.Source, Unordered: clause.Unordered}
		case *ir.Bind:
			list[i] = &ir.Bind{Pos: pos, Var: c.bind(clause.Var), Value: clause.Value}
		case *ir.Test:
			list[i] = &ir.Test{Pos: pos, Cond: clause.Cond}
		}
	}
	return list
}
