package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// appendsTo reports whether e may be the string in v with more after it. Calls are followed one level deep.
func appendsTo(e ir.Expr, v *ir.Var, followCalls bool) bool {
	switch e := e.(type) {
	case *ir.Cond:
		return appendsTo(e.Then, v, followCalls) || appendsTo(e.Else, v, followCalls)
	case *ir.LetIn:
		return appendsTo(e.Body, v, followCalls) || isRef(e.Value, v) && appendsTo(e.Body, e.Var, followCalls)
	case *ir.Call:
		i := slices.IndexFunc(e.Args, func(arg ir.Expr) bool { return isRef(arg, v) })
		return followCalls && i >= 0 && contains(block(e.Routine.Body), func(n ir.Node) bool {
			s, ok := n.(*ir.Assign)
			return ok && assigned(s) == e.Routine.Result && appendsTo(s.Value, e.Routine.Params[i], false)
		})
	}
	return isRef(appendedTo(e), v)
}
