package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// skipUnreadSets marks the domain and range sets that the program never reads. Adding a pair does not update those.
//
// Before:
//
//	map age: Person → Years
//	addmap age(p) = 40
//	writeln(Person)
//
// After:
//
//	map age: Person → Years (not filled)
//	addmap age(p) = 40
//	writeln(Person)
func (o *optimiser) skipUnreadSets() {
	uses := o.exported()
	o.inspect(func(n ir.Node) {
		switch n := n.(type) {
		case *ir.VarRef:
			uses[n.Var]++
		case *ir.Transfer:
			if n.Map != nil && n.Save {
				uses[n.Map.Domain]++
				uses[n.Map.Range]++
			}
		}
	})
	maps := slices.Clone(o.program.Maps)
	for _, r := range o.program.Routines {
		maps = append(maps, r.Maps...)
		uses[r.Result]++
	}
	unread := func(m *ir.Map, v *ir.Var) bool {
		if uses[v] > 0 || v.Kind == ir.RefParam {
			return false
		}
		o.remark(m, "%s is not filled, since nothing looks at it", v.Name)
		return true
	}
	for _, m := range maps {
		m.SkipDomain, m.SkipRange = unread(m, m.Domain), unread(m, m.Range)
	}
}
