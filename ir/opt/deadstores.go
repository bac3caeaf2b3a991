package opt

import "github.com/sol/sol/ir"

// dropDeadStores removes assignments that nothing reads. Most are of loop variables and witnesses.
//
// Before:
//
//	for $1 ∈ S
//	  v ← $1
//	  writeln($1)
//
// After:
//
//	for $1 ∈ S
//	  writeln($1)
//
// An assignment is removed only if its value is a literal, a constant or a Bound variable. Those cannot fail and have
// no side effects.
func (o *optimiser) dropDeadStores() {
	reads := o.exported()
	o.inspect(func(n ir.Node) {
		if ref, ok := n.(*ir.VarRef); ok {
			reads[ref.Var]++
		}
		reads[assigned(n)]--
	})
	isDeadStore := map[ir.Stmt]bool{}
	o.eachWithLiveness(func(n ir.Node, dead func(*ir.Var) bool) {
		used := map[*ir.Var]bool{}
		o.eachUse(n, func(v *ir.Var) { used[v] = true })
		ir.Inspect(n, func(part ir.Node) bool {
			if v := assigned(part); v != nil && isImmutable(part.(*ir.Assign).Value) {
				unread := v.Kind == ir.Global && reads[v] == 0 && !o.MayHaveMaps(v)
				isDeadStore[part.(ir.Stmt)] = unread || dead(v) && !used[v]
			}
			return true
		})
	})
	o.rewrite(nil, func(s ir.Stmt) ir.Stmt {
		if isDeadStore[s] {
			return nil
		}
		return s
	})
}
