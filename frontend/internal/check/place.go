package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// place checks something that is to be changed. The action is for messages, and has a %s for the place.
func (c *checker) place(e ast.Expr, action string) ir.Expr {
	return c.asPlace(c.placeOperand(e), action)
}

// placeOperand checks an expression that may turn out to be a place.
func (c *checker) placeOperand(e ast.Expr) operand {
	_, c.resultPart = base(e)
	return c.operand(e)
}

// base returns what a chain of indexes and fields starts from, and the index applied directly to it.
func base(e ast.Expr) (start ast.Expr, index *ast.Call) {
	for {
		switch x := e.(type) {
		case *ast.Call:
			e, index = x.Fun, x
		case *ast.Select:
			e, index = x.X, nil
		default:
			return e, index
		}
	}
}

// placeRoot returns the variable of which o is all or a part, or nil if o is not a place.
func placeRoot(o operand) *ir.Var {
	start, _ := base(o.node)
	if _, named := start.(*ast.Ident); named && o.expr != nil {
		if v := ir.Root(o.expr); v != nil && v.Kind != ir.Bound {
			return v
		}
	}
	return nil
}

func (c *checker) asPlace(o operand, action string) ir.Expr {
	if v := placeRoot(o); v != nil {
		c.changed[v] = true
		return o.expr
	}
	if !o.valid() {
		return c.bad(o.node)
	}
	reason, hint := "it is not a variable", ""
	start, _ := base(o.node)
	switch obj := c.find(start); {
	case c.isMap(start):
		reason, hint = "a map is changed only whole, or by its own statements", "write defmap f(x) = y, or addmap or delmap"
	case obj == nil:
	case obj.Kind == BoundName:
		reason = "'" + obj.Name + "' is bound by a loop, former or quantifier, and is read-only"
		hint = "copy it to a declared variable"
	case obj.Kind == Constant:
		reason = "'" + obj.Name + "' is a constant"
	case obj.Kind == Function && c.variable(obj) == nil:
		reason = "a function's result can be changed only in its own body"
	}
	c.errorf(o.node, "cannot "+action+": %s", "'"+c.text(o.node)+"'", reason)
	c.hint(hint)
	return c.bad(o.node)
}

// isFixedPlace reports whether a place stays where it is whatever else is assigned.
func isFixedPlace(x ir.Expr) bool {
	for {
		switch step := x.(type) {
		case *ir.Select:
			x = step.X
		case *ir.Index:
			if x = step.X; x.Type().Kind != ir.Array {
				return false
			}
		default:
			return true
		}
	}
}

// A target is where an assignment or a read stores: a place, a map, a tuple of targets, or nowhere.
type target struct {
	node  ast.Expr
	typ   *ir.Type // nil for a tuple or a wildcard
	place ir.Expr
	use   mapUse
	parts []target
}

// target checks a place or a map.
func (c *checker) target(e ast.Expr, action string) target {
	if !c.isMap(e) {
		errs := len(c.errs)
		x := c.place(e, action)
		if id, ok := e.(*ast.Ident); ok && len(c.errs) > errs && c.errs[errs].Hint == "" && c.find(id) == nil && id.Name != ast.Wildcard {
			c.hint("an assignment declares nothing: write 'var " + id.Name + " : …;' before the 'begin'")
		}
		return target{node: e, typ: x.Type(), place: x}
	}
	if use, ok := c.changedMap(e); ok {
		return target{node: e, typ: use.wholeType(), use: use}
	}
	return target{node: e, typ: types.Invalid}
}

// store returns the statement that puts x in a place or a map.
func (t target) store(x ir.Expr) ir.Stmt {
	if t.use.Map != nil {
		return &ir.MapAssign{Pos: pos(t.node), MapRef: t.use.MapRef, Grouped: t.use.star, Value: x}
	}
	return &ir.Assign{Pos: pos(t.node), Place: t.place, Value: x}
}
