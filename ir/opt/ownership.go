package opt

import (
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// moveLastUses hands a collection on, instead of sharing it, where its variable is not read again.
func (o *optimiser) moveLastUses() {
	onlyRead := o.onlyRead()
	o.eachWithLiveness(func(n ir.Node, dead func(*ir.Var) bool) {
		if labelOf(n) != nil {
			return
		}
		uses := map[*ir.Var]int{}
		o.eachUse(n, func(v *ir.Var) { uses[v]++ })
		ir.Inspect(n, func(part ir.Node) bool {
			for _, slot := range kept(part, onlyRead) {
				use, ok := (*slot).(*ir.VarRef)
				if ok && uses[use.Var] == 1 && isShareable(use.T) && (dead(use.Var) || o.isOverwritten(use.Var, n)) {
					*slot = &ir.Move{Typed: use.Typed, Var: use.Var}
					o.remark(use, "%s is moved: this is its last use", use.Var.Name)
				}
			}
			switch part.(type) {
			case *ir.Query, *ir.Once, *ir.ForAll, *ir.For:
				return false // they may run a part more than once
			}
			return true
		})
	})
}

// onlyRead returns the parameters that gain nothing by a move: their routines neither change nor store them.
func (o *optimiser) onlyRead() map[*ir.Var]bool {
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
			for _, slot := range kept(n, params) {
				if use, ok := (*slot).(*ir.VarRef); ok && params[use.Var] {
					params[use.Var], changed = false, true
				}
			}
		})
	}
	return params
}

// isOverwritten reports whether n assigns v, and nothing else could see v empty meanwhile.
func (o *optimiser) isOverwritten(v *ir.Var, n ir.Node) bool {
	return assigned(n) == v && v.Kind != ir.RefParam && !o.Passed(v) && !o.MayCarry(v) && !(o.Library && v.Kind == ir.Global)
}

// kept returns the operands that n stores, or could change in place.
func kept(n ir.Node, onlyRead map[*ir.Var]bool) (slots []*ir.Expr) {
	switch n := n.(type) {
	case *ir.Assign:
		slots = append(slots, &n.Value)
	case *ir.Binary:
		if isShareable(n.T) && n.Op != ir.Inter {
			slots = append(slots, &n.X)
		}
	case *ir.Make:
		for i := range n.Elems {
			slots = append(slots, &n.Elems[i])
		}
	case *ir.Call:
		for i, param := range n.Routine.Params {
			if param.Kind == ir.Param && !onlyRead[param] {
				slots = append(slots, &n.Args[i])
			}
		}
	case *ir.Builtin:
		if n.Func == ir.Push || n.Func == ir.Insert {
			slots = append(slots, &n.Args[len(n.Args)-1])
		}
	}
	return slots
}

// isShareable reports whether values of type t are passed on by sharing.
func isShareable(t *ir.Type) bool {
	return t.Kind == ir.Set || t.Kind == ir.Seq || t.Kind == ir.Any ||
		!hasArray(t) && slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return isShareable(f.Type) })
}

// hasArray reports whether passing on a value of type t copies an array. It gives up, with true, on a huge type.
func hasArray(t *ir.Type) bool {
	budget := 256
	var search func(t *ir.Type) bool
	search = func(t *ir.Type) bool {
		budget--
		return t.Kind == ir.Array || budget < 0 || slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return search(f.Type) })
	}
	return search(t)
}

// borrow marks the loop sources and the parameters that need no copy of their own.
func (o *optimiser) borrow() {
	o.eachLoop(func(l loop) {
		for i, c := range *l.clauses {
			if each, ok := c.(*ir.Each); ok && !isRange(each.Source) {
				// A source with an effect may have been taken from where it was, and be shared with any variable.
				source := o.Of(each.Source)
				each.Stable = source.Pure() && !o.Disturbs(o.rounds(l, i), source)
				if _, isView := each.Source.(*ir.MapGet); !each.Stable && (isView || ir.Root(each.Source) != nil) {
					o.remark(each, "copy kept: %s is copied if the loop does change it, since the loop runs over it as it was", describe(each.Source))
				}
			}
		}
	})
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

// skipUnreadSets spares a map the filling of a set that the program never looks at.
func (o *optimiser) skipUnreadSets() {
	seen := o.exported()
	o.inspect(func(n ir.Node) {
		switch n := n.(type) {
		case *ir.VarRef:
			seen[n.Var]++
		case *ir.Transfer:
			if n.Map != nil && n.Save {
				seen[n.Map.Domain]++
				seen[n.Map.Range]++
			}
		}
	})
	maps := slices.Clone(o.program.Maps)
	for _, r := range o.program.Routines {
		maps = append(maps, r.Maps...)
		seen[r.Result]++
	}
	unread := func(m *ir.Map, v *ir.Var) bool {
		if seen[v] > 0 || v.Kind == ir.RefParam {
			return false
		}
		o.remark(m, "%s is not filled, since nothing looks at it", v.Name)
		return true
	}
	for _, m := range maps {
		m.SkipDomain, m.SkipRange = unread(m, m.Domain), unread(m, m.Range)
	}
}
