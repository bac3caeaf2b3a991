package opt

import (
	"fmt"

	"github.com/sol/sol/ir"
)

// rewriteTypes gives the variables and expressions their new types, and converts operands where they differ.
func (n *numbering) rewriteTypes() {
	plainTypes := make([]*ir.Type, len(n.flows))
	for i, f := range n.flows {
		plainTypes[i] = (*f.slot).Type()
	}
	for v, s := range n.vars {
		n.remarkOn(v, s)
		v.Type = n.retype(v.Type, s)
	}
	for e, s := range n.exprs {
		typeOf(e).T = n.retype(e.Type(), s)
	}
	for i, f := range n.flows {
		if wanted := n.retype(plainTypes[i], f.to); !ir.Identical(wanted, (*f.slot).Type()) {
			*f.slot = &ir.Convert{Typed: typed(*f.slot, wanted), X: *f.slot}
		}
	}
}

// The reasons to keep strings plain. Each follows the words "strings that".
const (
	appendedReason  = "are appended to"
	externalReason  = "go to or come from an external routine"
	labelReason     = "label an exported map"
	convertedReason = "are converted to or from another type, such as anytype"
)

func (n *numbering) remarkOn(v *ir.Var, s *shape) {
	if v.Kind == ir.Bound || s == nil {
		return
	}
	// A single string follows the collections that it passes between, so their remarks say enough.
	if v.Type.Kind == ir.String {
		return
	}
	if n.isNumbered(s) {
		n.remark(v, "numbered: the strings in %s are stored as numbers", v.Name)
	}
	s.eachLeaf(map[*shape]bool{}, func(class *shape) {
		if class.keyed && class.plain {
			n.remark(v, "hashing kept: strings in %s are not numbered, since they are, or mix with, strings that %s", v.Name, class.reason)
		}
	})
}

// typeOf returns the part of e that has its type.
func typeOf(e ir.Expr) *ir.Typed {
	switch e := e.(type) {
	case *ir.ConstRef:
		return &e.Typed
	case *ir.VarRef:
		return &e.Typed
	case *ir.Make:
		return &e.Typed
	case *ir.Select:
		return &e.Typed
	case *ir.Index:
		return &e.Typed
	case *ir.Convert:
		return &e.Typed
	case *ir.Binary:
		return &e.Typed
	case *ir.Builtin:
		return &e.Typed
	case *ir.Call:
		return &e.Typed
	case *ir.Cond:
		return &e.Typed
	case *ir.LetIn:
		return &e.Typed
	case *ir.Once:
		return &e.Typed
	case *ir.Search:
		return &e.Typed
	case *ir.Interval:
		return &e.Typed
	case *ir.MapGet:
		return &e.Typed
	case *ir.Query:
		return &e.Typed
	}
	panic(fmt.Sprintf("opt: %T has no strings to number", e))
}
