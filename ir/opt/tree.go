package opt

import (
	"slices"

	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// This file has the helpers that the passes share for walking, comparing and copying the IR.

func (o *optimiser) routines() []*ir.Routine {
	return append(slices.Clip(o.program.Routines), o.program.Main)
}

// inspect calls f for every statement and expression of the program.
func (o *optimiser) inspect(f func(ir.Node)) {
	for _, r := range o.routines() {
		ir.Inspect(block(r.Body), func(n ir.Node) bool { f(n); return true })
	}
}

// rewrite applies expr to every expression and stmt to every statement, bottom up, and replaces each node with the
// result. Either function may be nil. If stmt returns nil, the statement is removed.
func (o *optimiser) rewrite(expr func(ir.Expr) ir.Expr, stmt func(ir.Stmt) ir.Stmt) {
	v := rewriter(expr, stmt)
	for _, r := range o.routines() {
		v.Stmts(&r.Body)
	}
}

func rewriter(expr func(ir.Expr) ir.Expr, stmt func(ir.Stmt) ir.Stmt) *ir.Visitor {
	v := new(ir.Visitor)
	v.Expr = func(e *ir.Expr) {
		if v.Parts(*e); expr != nil {
			*e = expr(*e)
		}
	}
	v.Stmts = func(list *[]ir.Stmt) {
		for i, s := range *list {
			if v.Parts(s); stmt != nil {
				(*list)[i] = stmt(s)
			}
		}
		*list = slices.DeleteFunc(*list, func(s ir.Stmt) bool { return s == nil })
	}
	return v
}

func block(body []ir.Stmt) *ir.Block { return &ir.Block{Body: body} }

// mentions reports whether n refers to a variable that satisfies match.
func mentions(n ir.Node, match func(*ir.Var) bool) bool {
	return contains(n, func(n ir.Node) bool {
		v := scope.Uses(n)
		return v != nil && match(v)
	})
}

// contains reports whether n, or a node under it, satisfies match.
func contains(n ir.Node, match func(ir.Node) bool) (found bool) {
	ir.Inspect(n, func(n ir.Node) bool {
		found = found || match(n)
		return !found
	})
	return found
}

func mentionsVar(n ir.Node, v *ir.Var) bool {
	return mentions(n, func(w *ir.Var) bool { return v == w })
}

// boundIn returns the Bound variables that are introduced inside n.
func boundIn(n ir.Node) map[*ir.Var]bool {
	vars := map[*ir.Var]bool{}
	ir.Inspect(n, func(n ir.Node) bool {
		for _, v := range scope.Binds(n) {
			vars[v] = true
		}
		return true
	})
	return vars
}

func isRef(e ir.Expr, v *ir.Var) bool {
	ref, ok := e.(*ir.VarRef)
	return ok && ref.Var == v
}

// sameSyntax reports whether two expressions are structurally equal. It is conservative: for the kinds of node that it
// does not compare, such as queries, it reports false.
func sameSyntax(a, b ir.Expr) bool {
	if a == nil || b == nil {
		return a == b
	}
	if !ir.Identical(a.Type(), b.Type()) {
		return false
	}
	switch a := a.(type) {
	case *ir.VarRef:
		return isRef(b, a.Var)
	case *ir.Literal:
		b, ok := b.(*ir.Literal)
		return ok && a.Int == b.Int && a.Float == b.Float && a.Text == b.Text
	case *ir.ConstRef:
		b, ok := b.(*ir.ConstRef)
		return ok && a.Const == b.Const
	case *ir.Select:
		b, ok := b.(*ir.Select)
		return ok && a.Field == b.Field && sameSyntax(a.X, b.X)
	case *ir.Index:
		b, ok := b.(*ir.Index)
		return ok && sameSyntax(a.X, b.X) && sameSyntax(a.I, b.I)
	case *ir.Convert:
		b, ok := b.(*ir.Convert)
		return ok && sameSyntax(a.X, b.X)
	case *ir.Binary:
		b, ok := b.(*ir.Binary)
		return ok && a.Op == b.Op && sameSyntax(a.Y, b.Y) && sameSyntax(a.X, b.X)
	case *ir.Cond:
		b, ok := b.(*ir.Cond)
		return ok && sameSyntax(a.If, b.If) && sameSyntax(a.Then, b.Then) && sameSyntax(a.Else, b.Else)
	case *ir.Make:
		b, ok := b.(*ir.Make)
		return ok && slices.EqualFunc(a.Elems, b.Elems, sameSyntax)
	case *ir.Builtin:
		b, ok := b.(*ir.Builtin)
		return ok && a.Func == b.Func && a.Of == b.Of && slices.EqualFunc(a.Args, b.Args, sameSyntax)
	case *ir.Call:
		b, ok := b.(*ir.Call)
		return ok && a.Routine == b.Routine && slices.EqualFunc(a.Args, b.Args, sameSyntax)
	case *ir.MapGet:
		b, ok := b.(*ir.MapGet)
		return ok && sameMap(a.MapRef, b.MapRef) && a.Inverse == b.Inverse && a.View == b.View && slices.EqualFunc(a.Args, b.Args, sameSyntax)
	}
	return false
}

func sameMap(a, b ir.MapRef) bool { return a.Map == b.Map && sameSyntax(a.Label, b.Label) }

// describe returns the text of an expression for use in a remark, truncated if it is long.
func describe(e ir.Expr) string {
	const limit = 40
	if found, ok := e.(*ir.Search); ok {
		return "what is found in " + describe(found.X)
	}
	if interval, ok := e.(*ir.Interval); ok {
		return "a part of " + describe(interval.X)
	}
	if len(boundIn(e)) > 0 || !copyable(e) || mentions(e, func(v *ir.Var) bool { return v.Name == "" || v.Synthetic }) {
		return "this value"
	}
	if text := []rune(ir.ExprString(e)); len(text) > limit {
		return string(text[:limit]) + "…"
	}
	return ir.ExprString(e)
}

// exported returns initial use counts, in which each exported variable has one use, since Go may read it.
func (o *optimiser) exported() map[*ir.Var]int {
	counts := map[*ir.Var]int{}
	for _, e := range o.program.Exports {
		counts[e.Var] = 1
	}
	return counts
}
