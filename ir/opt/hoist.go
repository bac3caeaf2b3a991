package opt

import (
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// hoist is loop-invariant code motion: it computes once what does not change during a loop.
//
// Before:
//
//	for i from 1 to n
//	  writeln({i} ∈ pow(S))
//
// After:
//
//	lazy $1
//	for i from 1 to n
//	  writeln({i} ∈ once($1 = pow(S)))
//
// The value is computed when it is first needed. So if the loop never reaches it, it costs nothing and cannot fail.
func (o *optimiser) hoist() {
	var v ir.Visitor
	v.Expr = func(e *ir.Expr) {
		o.hoistFromClauses(*e)
		v.Parts(*e)
	}
	v.Stmts = func(list *[]ir.Stmt) {
		for i, s := range *list {
			if o.hoistFromClauses(s); labelOf(s) != nil {
				(*list)[i] = o.hoistFromStatement(s)
			}
			v.Parts(s)
		}
	}
	for _, r := range o.routines() {
		v.Stmts(&r.Body)
	}
}

func (o *optimiser) hoistFromClauses(n ir.Node) {
	if l, ok := loopOf(n); ok {
		first := (*l.clauses)[slices.IndexFunc(*l.clauses, isEach)].(*ir.Each)
		for _, v := range o.wrapInvariants(n, &first.Source) {
			*l.clauses = slices.Insert(*l.clauses, 0, ir.Clause(&ir.Bind{Pos: v.Pos, Var: v}))
		}
	}
}

func (o *optimiser) hoistFromStatement(s ir.Stmt) ir.Stmt {
	var vars []*ir.Var
	switch s := s.(type) {
	case *ir.For:
		vars = o.wrapInvariants(s, &s.From, &s.To)
	case *ir.While, *ir.Repeat:
		vars = o.wrapInvariants(s)
	}
	if vars == nil {
		return s
	}
	return withOnceVars(vars, s)
}

// withOnceVars returns a block that declares vars, which cache the values of Once nodes, and then runs body.
func withOnceVars(vars []*ir.Var, body ...ir.Stmt) ir.Stmt {
	outer := &ir.Block{Pos: body[0].Position()}
	for _, v := range vars {
		outer.Body = append(outer.Body, &ir.Let{Pos: outer.Pos, Var: v})
	}
	outer.Body = append(outer.Body, body...)
	return outer
}

// wrapInvariants wraps each costly loop-invariant expression in a Once, and returns the variables that the caller must
// declare for them. It skips the expressions in atStart, which the loop evaluates only once anyway.
func (o *optimiser) wrapInvariants(loop ir.Node, atStart ...*ir.Expr) (vars []*ir.Var) {
	var loopEffect *effects.Effect
	var boundInLoop map[*ir.Var]bool
	isInvariant := func(e ir.Expr) bool {
		if loopEffect == nil {
			loopEffect, boundInLoop = o.Of(loop), boundIn(loop)
		}
		own := o.Of(e)
		if !own.Pure() || o.Disturbs(loopEffect, own) {
			return false
		}
		boundInExpr := boundIn(e)
		return !mentions(e, func(v *ir.Var) bool { return boundInLoop[v] && !boundInExpr[v] })
	}
	unbuilt := map[ir.Expr]bool{} // collections that are used without being built
	var v ir.Visitor
	visit := func(n ir.Node) {
		for _, e := range unbuiltOperands(n) {
			unbuilt[e] = true
		}
		v.Parts(n)
	}
	v.Expr = func(slot *ir.Expr) {
		switch e := *slot; {
		case slices.Contains(atStart, slot):
		case isOnce(e):
		case isCostly(e) && !unbuilt[e] && e.Type() != nil && !hasArray(e.Type()) && len(e.Type().Fields) <= 8 && isInvariant(e):
			o.remark(e, "%s is computed once for the loop on line %d", describe(e), loop.Position().Line)
			vars = append(vars, newVar(e, e.Type()))
			*slot = &ir.Once{Typed: typed(e, e.Type()), Var: vars[len(vars)-1], Value: e}
		default:
			visit(e)
		}
	}
	v.Stmts = func(list *[]ir.Stmt) {
		for _, s := range *list {
			visit(s)
		}
	}
	visit(loop)
	return vars
}

func isOnce(e ir.Expr) bool {
	_, ok := e.(*ir.Once)
	return ok
}

// unbuiltOperands returns the operands of n that must not be hoisted. Most are collections that n can use without
// building them, such as the range in x ∈ {1 ~ n}; hoisting would build them. The other is the call in a Do, which must
// remain a call.
func unbuiltOperands(n ir.Node) (operands []ir.Expr) {
	if l, ok := loopOf(n); ok {
		for _, c := range *l.clauses {
			if each, ok := c.(*ir.Each); ok && (isRange(each.Source) || viewOf(each.Source, ir.Pairs) != nil || viewOf(each.Source, ir.Groups) != nil) {
				operands = append(operands, each.Source)
			}
		}
	}
	switch n := n.(type) {
	case *ir.Binary:
		if isRange(n.Y) && (n.Op == ir.In || n.Op == ir.Subset) {
			operands = append(operands, n.Y)
		}
		if viewOf(n.X, ir.Pairs) != nil && viewOf(n.Y, ir.Pairs) != nil && (n.Op == ir.Equal || n.Op == ir.NotEqual) {
			operands = append(operands, n.X, n.Y)
		}
	case *ir.MapAssign:
		if viewOf(n.Value, ir.Pairs) != nil {
			operands = append(operands, n.Value)
		}
	case *ir.Do:
		operands = append(operands, n.X)
	}
	return operands
}

// isCostly reports whether the outermost operation of e may take more than a small constant time.
func isCostly(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Query, *ir.Call, *ir.Range:
		return true
	case *ir.LetIn:
		return hasCostlyPart(e.Body)
	case *ir.Binary:
		kind := e.X.Type().Kind
		return e.Op != ir.In && (kind == ir.Set || kind == ir.Seq)
	case *ir.MapGet:
		return e.View == ir.Images || e.View == ir.ImageOf || e.View == ir.Pairs || e.View == ir.Groups
	case *ir.Convert:
		return e.T.Kind == ir.Set || e.T.Kind == ir.Seq
	case *ir.Builtin:
		return e.Func.Has(traits.Costly) || e.Func.Has(traits.CostlyUnlessSet) && e.Args[0].Type().Kind != ir.Set
	}
	return false
}

func hasCostlyPart(n ir.Node) bool {
	return contains(n, func(n ir.Node) bool {
		e, ok := n.(ir.Expr)
		_, isLet := n.(*ir.LetIn) // its body is visited anyway
		return ok && !isLet && isCostly(e)
	})
}
