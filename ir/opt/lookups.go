package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// shareLookUps eliminates common subexpressions that search a map, within one statement or two in a row.
//
// Before:
//
//	writeln(f(x) * f(x))
//
// After:
//
//	lazy $1
//	writeln(once($1 = f(x)) * once($1 = f(x)))
func (o *optimiser) shareLookUps() {
	var v ir.Visitor
	v.Expr = func(*ir.Expr) {}
	v.Stmts = func(list *[]ir.Stmt) {
		for i := 0; i < len(*list); i++ {
			s := (*list)[i]
			for width := min(2, len(*list)-i); width > 0; width-- {
				if vars := o.shareIn((*list)[i : i+width]); vars != nil {
					v.Parts((*list)[i+width-1])
					*list = slices.Replace(*list, i, i+width, withOnceVars(vars, (*list)[i:i+width]...))
					break
				}
			}
			v.Parts(s)
		}
	}
	for _, r := range o.routines() {
		v.Stmts(&r.Body)
	}
}

// maxShared bounds the nodes that are searched for look-ups to share.
const maxShared = 200

// shareIn wraps the repeated look-ups in the statements in Once nodes, and returns the variables that the caller must
// declare for them.
func (o *optimiser) shareIn(statements []ir.Stmt) (vars []*ir.Var) {
	whole := block(statements)
	if slices.ContainsFunc(statements, func(s ir.Stmt) bool { _, isLet := s.(*ir.Let); return isLet }) {
		return nil
	}
	var slots []*ir.Expr
	budget := maxShared
	var v ir.Visitor
	v.Expr = func(slot *ir.Expr) {
		if budget--; isLookUp(*slot) {
			slots = append(slots, slot)
		} else if budget > 0 && !isOnce(*slot) {
			v.Parts(*slot)
		}
	}
	v.Stmts = func(list *[]ir.Stmt) {
		for _, s := range *list {
			if budget--; budget > 0 {
				v.Parts(s)
			}
		}
	}
	if v.Parts(whole); budget <= 0 || len(slots) < 2 {
		return nil
	}
	effect, inner := o.Of(whole), boundIn(whole)
	for i, slot := range slots {
		e := *slot
		same := slices.DeleteFunc(slices.Clone(slots[i:]), func(other *ir.Expr) bool { return !sameSyntax(e, *other) })
		if own := o.Of(e); len(same) < 2 || !own.Pure() || o.Disturbs(effect, own) || mentions(e, func(v *ir.Var) bool { return inner[v] }) {
			continue
		}
		o.remark(e, "%s is looked up once", describe(e))
		vars = append(vars, newVar(e, e.Type()))
		for _, slot := range same {
			*slot = &ir.Once{Typed: typed(*slot, e.Type()), Var: vars[len(vars)-1], Value: *slot}
		}
	}
	return vars
}

// isLookUp reports whether e is a map look-up that is worth caching. In an unlabelled map, f*(i) for an integer i is
// not: repeating it is quicker.
func isLookUp(e ir.Expr) bool {
	get, ok := e.(*ir.MapGet)
	return ok && !hasArray(get.T) && len(get.T.Fields) <= 8 &&
		(get.View == ir.Image || get.View == ir.Images && (get.Label != nil || get.Args[0].Type().Kind != ir.Integer))
}
