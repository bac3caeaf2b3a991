package opt

import (
	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// moveLastUses moves a collection out of its variable, instead of sharing it, where the variable is not read again.
//
// Before:
//
//	S ← grown(S)
//
// After:
//
//	S ← grown(move(S))
//
// If S was the only owner, the routine can then change the collection without copying it.
func (o *optimiser) moveLastUses() {
	readOnly := o.readOnlyParams()
	o.eachWithLiveness(func(n ir.Node, dead func(*ir.Var) bool) {
		if labelOf(n) != nil {
			return
		}
		uses := map[*ir.Var]int{}
		o.eachUse(n, func(v *ir.Var) { uses[v]++ })
		ir.Inspect(n, func(part ir.Node) bool {
			for _, slot := range storedOperands(part, readOnly) {
				use, ok := (*slot).(*ir.VarRef)
				if ok && uses[use.Var] == 1 && isShareable(use.T) && (dead(use.Var) || o.isOverwritten(use.Var, n)) {
					*slot = &ir.Move{Typed: use.Typed, Var: use.Var}
					o.remark(use, "%s is moved: this is its last use", use.Var.Name)
				}
			}
			switch part.(type) {
			case *ir.Query, *ir.Once, *ir.ForAll, *ir.For, *ir.After:
				return false // these may evaluate an operand repeatedly or cache it, so nothing inside is moved
			}
			return true
		})
	})
}

// readOnlyParams returns the parameters that gain nothing by a move: their routines neither change nor store them.
func (o *optimiser) readOnlyParams() map[*ir.Var]bool {
	params := map[*ir.Var]bool{}
	for _, r := range o.program.Routines {
		body := o.Of(block(r.Body))
		for _, param := range r.Params {
			params[param] = o.Accesses(body, param)&effects.Write == 0
		}
	}
	for changed := true; changed; {
		changed = false
		o.inspect(func(n ir.Node) {
			for _, slot := range storedOperands(n, params) {
				if use, ok := (*slot).(*ir.VarRef); ok && params[use.Var] {
					params[use.Var], changed = false, true
				}
			}
		})
	}
	return params
}

// isOverwritten reports whether n assigns v, as in v ← f(v), so that the old value may be moved. The move leaves v
// empty until the assignment, which must not be visible through an alias, through a map, or to Go after a failure.
func (o *optimiser) isOverwritten(v *ir.Var, n ir.Node) bool {
	return assigned(n) == v && v.Kind != ir.RefParam && !o.Passed(v) && !o.MayHaveMaps(v) && !(o.Library && v.Kind == ir.Global)
}

// storedOperands returns the operands that n stores, or could change in place.
func storedOperands(n ir.Node, readOnly map[*ir.Var]bool) (slots []*ir.Expr) {
	switch n := n.(type) {
	case *ir.Assign:
		slots = append(slots, &n.Value)
	case *ir.Binary:
		if isShareable(n.T) && n.Op != ir.Inter {
			slots = append(slots, &n.X)
		}
		if n.T.Kind == ir.Seq && n.Op == ir.Add {
			slots = append(slots, &n.Y)
		}
	case *ir.Make:
		for i := range n.Elems {
			slots = append(slots, &n.Elems[i])
		}
	case *ir.Call:
		for i, param := range n.Routine.Params {
			if param.Kind == ir.Param && !readOnly[param] {
				slots = append(slots, &n.Args[i])
			}
		}
	case *ir.Builtin:
		if n.Func.Has(traits.StoresLast) {
			slots = append(slots, &n.Args[len(n.Args)-1])
		}
	}
	return slots
}
