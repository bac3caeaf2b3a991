package opt

import (
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// propagateCopies is copy propagation for loop variables and elements. Statements read the value itself, not the
// declared variable that it was assigned to.
//
// Before:
//
//	for $1 ∈ S
//	  v ← $1
//	  writeln(v)
//
// After:
//
//	for $1 ∈ S
//	  v ← $1
//	  writeln($1)
//
// The assignment is then often dead, and a string keeps the hash that it has in its collection.
func (o *optimiser) propagateCopies() {
	var v ir.Visitor
	v.Expr = func(*ir.Expr) {}
	v.Stmts = func(list *[]ir.Stmt) {
		for i := 0; i < len(*list); i++ {
			v.Parts((*list)[i])
			declared := assigned((*list)[i])
			if declared == nil || o.Passed(declared) {
				continue
			}
			assign := (*list)[i].(*ir.Assign)
			if declared.Type.Kind == ir.String && isElement(assign.Value) {
				name := newVar(assign, declared.Type)
				name.Name = declared.Name
				*list = slices.Insert(*list, i, ir.Stmt(&ir.Let{Pos: assign.Pos, Var: name, Value: assign.Value}))
				assign.Value = ref(assign, name)
				i++
			}
			if name, ok := assign.Value.(*ir.VarRef); ok && isImmutable(name) {
				o.propagate(name, declared, (*list)[i+1:])
			} else if ok && declared.Type.Kind == ir.Set {
				o.readOriginal(name.Var, declared, (*list)[i+1:])
			}
		}
	}
	for _, r := range o.routines() {
		v.Stmts(&r.Body)
	}
}

// isElement reports whether e takes a value out of a collection or a map.
func isElement(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Index:
		return e.X.Type().Kind == ir.Seq
	case *ir.MapGet:
		return true
	case *ir.Builtin:
		return e.Func.Has(traits.GivesElement)
	}
	return false
}

// maxPropagated is the number of statements that one copy is propagated through, at most.
const maxPropagated = 64

// propagate replaces reads of the declared variable with name. It stops at the first statement that may write the
// declared variable.
func (o *optimiser) propagate(name *ir.VarRef, declared *ir.Var, statements []ir.Stmt) {
	replace := rewriter(func(e ir.Expr) ir.Expr {
		if isRef(e, declared) {
			return ref(e, name.Var)
		}
		return e
	}, nil)
	for _, s := range statements[:min(len(statements), maxPropagated)] {
		if o.Accesses(o.Of(s), declared)&effects.Write != 0 {
			return
		}
		replace.Parts(s)
	}
}

// readOriginal turns Old ← S; S ← Old ∪ F(Old) into Old ← S; S ← S ∪ F(S), which the later passes see to be an update.
// The statements are those that follow the copy.
func (o *optimiser) readOriginal(set, old *ir.Var, statements []ir.Stmt) {
	statements = statements[:min(len(statements), maxPropagated)]
	end := slices.IndexFunc(statements, func(s ir.Stmt) bool {
		effect := o.Of(s)
		return (o.Accesses(effect, set)|o.Accesses(effect, old))&effects.Write != 0
	})
	if end < 0 || assigned(statements[end]) != set {
		return
	}
	passesPlace := func(n ir.Node) bool {
		call, ok := n.(*ir.Call)
		return ok && slices.ContainsFunc(call.Routine.Params, func(p *ir.Var) bool { return p.Kind == ir.RefParam })
	}
	for _, s := range statements[:end+1] {
		if assigned(s) == nil || !o.Of(s.(*ir.Assign).Value).Pure() || contains(s, passesPlace) {
			continue
		}
		rewriter(func(e ir.Expr) ir.Expr {
			if isRef(e, old) {
				return ref(e, set)
			}
			return e
		}, nil).Expr(&s.(*ir.Assign).Value)
	}
}
