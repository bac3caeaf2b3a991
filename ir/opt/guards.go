package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// exposeGuards is partial inlining. If a loop only calls a procedure that does nothing unless a test passes, the loop
// makes that test itself, where the later passes can see it.
//
// Before:
//
//	procedure add(u, v)
//	  if not(v ∈ f.images(u)) …
//	for w ∈ S
//	  add(x, w)
//
// After:
//
//	for w ∈ S
//	  if not(w ∈ f.images(x))
//	    add(x, w)
func (o *optimiser) exposeGuards() {
	o.eachLoop(func(l loop) {
		s, ok := l.Node.(*ir.ForAll)
		if !ok || len(s.Body) != 1 {
			return
		}
		if do, ok := s.Body[0].(*ir.Do); ok {
			if call, ok := do.X.(*ir.Call); ok {
				if guard := o.guardOf(call); guard != nil {
					o.remark(call, "%s is called only if the test at its start passes", call.Routine.Name)
					s.Body[0] = ifElse(guard, []ir.Stmt{do})
				}
			}
		}
	})
}

// guardOf returns a harmless test for absence from a set, which fails only if the call would do nothing. It returns nil if
// there is none.
func (o *optimiser) guardOf(call *ir.Call) ir.Expr {
	r := call.Routine
	// A recursive call may fail by being nested too deeply, even if it does nothing.
	if len(r.Body) == 0 || r.Result != nil || len(r.Maps) > 0 || o.Recursive(r) {
		return nil
	}
	var guard ir.Expr
	switch first, _ := r.Body[0].(*ir.If); {
	case first == nil || len(first.Else) > 0 || !copyable(first.Cond):
		return nil
	case len(r.Body) == 1:
		guard = clone(first.Cond)
	case len(first.Then) == 1 && isReturn(first.Then[0]):
		guard = not(clone(first.Cond))
	default:
		return nil
	}
	isLocal := func(v *ir.Var) bool { return v.Owner == r && v.Kind == ir.Local }
	callsRoutine := func(n ir.Node) bool { _, ok := n.(*ir.Call); return ok }
	if membershipOf(argumentOf(guard, ir.Not)) == nil || !o.Of(guard).Harmless() || mentions(guard, isLocal) || contains(guard, callsRoutine) ||
		slices.ContainsFunc(call.Args, func(arg ir.Expr) bool { return !isImmutable(arg) && !isField(arg) }) {
		return nil
	}
	c := &cloner{values: map[*ir.Var]ir.Expr{}}
	for i, param := range r.Params {
		c.values[param] = call.Args[i]
	}
	return c.expr(guard)
}

func isReturn(s ir.Stmt) bool {
	_, ok := s.(*ir.Return)
	return ok
}
