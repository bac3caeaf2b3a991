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
// Only the assignment of a name or a literal is removed, since any other value might fail or have an effect.
func (o *optimiser) dropDeadStores() {
	read := o.exported()
	o.inspect(func(n ir.Node) {
		if ref, ok := n.(*ir.VarRef); ok {
			read[ref.Var]++
		}
		read[assigned(n)]--
	})
	doomed := map[ir.Stmt]bool{}
	o.eachWithLiveness(func(n ir.Node, dead func(*ir.Var) bool) {
		used := map[*ir.Var]bool{}
		o.eachUse(n, func(v *ir.Var) { used[v] = true })
		ir.Inspect(n, func(part ir.Node) bool {
			if v := assigned(part); v != nil && isImmutable(part.(*ir.Assign).Value) {
				unread := v.Kind == ir.Global && read[v] == 0 && !o.MayHaveMaps(v)
				doomed[part.(ir.Stmt)] = unread || dead(v) && !used[v]
			}
			return true
		})
	})
	o.rewrite(nil, func(s ir.Stmt) ir.Stmt {
		if doomed[s] {
			return nil
		}
		return s
	})
}
