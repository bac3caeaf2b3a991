package opt

import (
	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// borrow marks the parameters and loop sources that need no reference or copy of their own, since nothing changes
// them while they are in use.
//
// Before:
//
//	function size(X: set of integer)
//	  for x ∈ X
//
// After:
//
//	function size(borrowed X: set of integer)
//	  for x ∈ stable X
func (o *optimiser) borrow() {
	o.eachLoop(func(l loop) {
		for i, c := range *l.clauses {
			if each, ok := c.(*ir.Each); ok && !isRange(each.Source) {
				// A source with a side effect, such as pop(s), may share its body with a variable that it does not
				// mention. So only a pure source can be shown to be stable.
				source := o.Of(each.Source)
				each.Stable = source.Pure() && !o.Disturbs(o.bodyEffect(l, i), source)
				if _, isView := each.Source.(*ir.MapGet); !each.Stable && (isView || ir.Root(each.Source) != nil) {
					o.remark(each, "copy kept: %s is copied if the loop does change it, since the loop runs over it as it was", describe(each.Source))
				}
			}
		}
	})
	o.inspect(o.borrowNames)
	disturbed := map[*ir.Var]bool{}
	o.inspect(func(n ir.Node) {
		if call, ok := n.(*ir.Call); ok {
			for i, param := range call.Routine.Params {
				if _, moved := call.Args[i].(*ir.Move); !moved && mayBorrow(param) && o.Disturbs(o.Of(call), o.Of(call.Args[i])) {
					disturbed[param] = true
				}
			}
		}
	})
	for _, r := range o.program.Routines {
		body := o.Of(block(r.Body))
		for _, param := range r.Params {
			copied := map[bool]string{true: "is copied", false: "is shared, and copied if either side changes it"}[hasArray(param.Type)]
			switch {
			case !mayBorrow(param) || r.External != nil:
			case o.Accesses(body, param)&effects.Write != 0:
				o.remark(param, "%s %s: %s changes it or hands it on", param.Name, copied, r.Name)
			case disturbed[param]:
				o.remark(param, "%s %s: a call of %s may change the variable that is passed", param.Name, copied, r.Name)
			default:
				param.Borrowed = true
				o.remark(param, "%s is borrowed", param.Name)
			}
		}
	}
}

func mayBorrow(param *ir.Var) bool {
	return param.Kind == ir.Param && (isShareable(param.Type) || hasArray(param.Type))
}

// borrowNames marks the variables that n binds to a value which something else holds, unchanged, for as long as the
// variable is in scope.
func (o *optimiser) borrowNames(n ir.Node) {
	mark := func(v *ir.Var, value ir.Expr, scope func() *effects.Effect) {
		if value != nil && (isShareable(v.Type) || hasArray(v.Type) || v.Type.Kind == ir.Tuple) && isHeld(value) {
			own := o.Of(value)
			v.Borrowed = own.Pure() && !o.Disturbs(scope(), own)
		}
	}
	if let, ok := n.(*ir.LetIn); ok {
		mark(let.Var, let.Value, func() *effects.Effect { return o.Of(let.Body) })
	} else if l, ok := loopOf(n); ok {
		for i, c := range *l.clauses {
			if bind, ok := c.(*ir.Bind); ok {
				mark(bind.Var, bind.Value, func() *effects.Effect { return o.bodyEffect(l, i) })
			}
		}
	}
}

// isHeld reports whether e is a variable or a part of one, and so no temporary.
func isHeld(e ir.Expr) bool { return ir.Root(e) != nil }
