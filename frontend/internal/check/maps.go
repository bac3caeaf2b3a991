package check

import (
	"fmt"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// A mapUse is a map as it is written somewhere.
type mapUse struct {
	ir.MapRef
	star, inverse bool
}

// isFamily reports whether the use is of a labelled map without a label.
func (u mapUse) isFamily() bool { return u.Map.Labels != nil && u.Label == nil }

// ends returns the types of the argument and of one image.
func (u mapUse) ends() (from, to *ir.Type) {
	if u.inverse {
		return u.Map.Range.Type.Elem, u.Map.Domain.Type.Elem
	}
	return u.Map.Domain.Type.Elem, u.Map.Range.Type.Elem
}

// wholeType is the type of the map's value when it stands alone.
func (u mapUse) wholeType() *ir.Type {
	from, to := u.ends()
	switch {
	case u.isFamily():
		return ir.SetOf(ir.TupleOf(u.Map.Labels.Type.Elem, from, to))
	case u.star:
		to = ir.SetOf(to)
	}
	return ir.SetOf(ir.TupleOf(from, to))
}

func (u mapUse) get(at ast.Node, view ir.MapView, t *ir.Type, args ...ir.Expr) ir.Expr {
	return &ir.MapGet{Typed: typed(at, t), MapRef: u.MapRef, Inverse: u.inverse, View: view, Args: args}
}

// isMap reports whether e is written as a map is.
func (c *checker) isMap(e ast.Expr) bool {
	_, marked := e.(*ast.MapRef)
	obj := c.find(e)
	return marked || obj != nil && obj.Kind == Map
}

// mapUse checks what must be a map, or a whole family.
func (c *checker) mapUse(e ast.Expr) (use mapUse, ok bool) {
	written, marked := e.(*ast.MapRef)
	if id, bare := e.(*ast.Ident); bare {
		written = &ast.MapRef{Name: id}
	} else if !marked {
		if c.operand(e).valid() {
			c.errorf(e, "expected a map, found '%s'", c.text(e))
		}
		return use, false
	}
	obj := c.resolve(written.Name)
	switch {
	case obj == nil || obj.Type == types.Invalid:
	case obj.Kind != Map:
		c.errorf(written.Name, "'%s' is a %s, not a map", obj.Name, obj.Kind)
	case written.Label != nil && obj.Map.Labels == nil:
		c.errorf(written.Label, "the map '%s' has no labels", obj.Name)
		return use, false
	default:
		use = mapUse{ir.MapRef{Map: obj.Map}, written.Star, written.Inverse}
		if written.Label != nil {
			use.Label = c.exprAs(written.Label, obj.Map.Labels.Type.Elem)
		}
		return use, !marked || c.hasLabel(e, use)
	}
	if c.faults++; written.Label != nil {
		c.discard(written.Label)
	}
	return use, false
}

// hasLabel reports whether use names one map, and is an error if it names a family.
func (c *checker) hasLabel(e ast.Expr, use mapUse) bool {
	if use.isFamily() {
		c.errorf(e, "the map '%s' needs a label here", use.Map.Name)
		c.hint(fmt.Sprintf("write %s{l}, with l an element of %s", use.Map.Name, use.Map.Labels.Name))
	}
	return !use.isFamily()
}

// singleMap checks a map that is not a whole family.
func (c *checker) singleMap(e ast.Expr) (mapUse, bool) {
	use, ok := c.mapUse(e)
	return use, ok && c.hasLabel(e, use)
}

// changedMap checks a map or family that is to be changed.
func (c *checker) changedMap(e ast.Expr) (mapUse, bool) {
	use, ok := c.mapUse(e)
	if ok && use.inverse {
		c.errorf(e, "the inverse of a map cannot be changed")
		c.hint("change the map itself, and its inverse follows")
	}
	return use, ok && !use.inverse
}

func (c *checker) wholeMap(e ast.Expr) ir.Expr {
	switch use, ok := c.mapUse(e); {
	case !ok:
		return c.bad(e)
	case use.star:
		return use.get(e, ir.Groups, use.wholeType())
	default:
		return use.get(e, ir.Pairs, use.wholeType())
	}
}

func (c *checker) applyMap(e *ast.Call) ir.Expr {
	use, ok := c.singleMap(e.Fun)
	if ok && len(e.Args) != 1 {
		c.errorf(e, "a map takes 1 argument, not %d", len(e.Args))
		if len(e.Args) > 1 {
			c.hint("several values make one argument as a tuple: f([a, b])")
		}
	}
	if !ok || len(e.Args) != 1 {
		c.discard(e.Args...)
		return c.bad(e)
	}
	from, to := use.ends()
	if use.star {
		return use.get(e, ir.Images, ir.SetOf(to), c.exprAs(e.Args[0], from))
	}
	return use.get(e, ir.Image, to, c.exprAs(e.Args[0], from))
}

var mapOps = map[scan.Kind]ir.MapOp{scan.DefMap: ir.Define, scan.AddMap: ir.Include, scan.DelMap: ir.Exclude}

func (c *checker) mapStatement(s *ast.MapStmt) ir.Stmt {
	use, ok := c.changedMap(s.Map)
	if !ok || !c.hasLabel(s.Map, use) {
		c.discard(s.Key, s.Value)
		return nil
	}
	from, one := use.ends()
	want, other := one, ir.SetOf(one)
	if use.star {
		want, other = other, want
	}
	update := &ir.MapUpdate{Pos: pos(s), MapRef: use.MapRef, Op: mapOps[s.Keyword], Many: use.star, Key: c.exprAs(s.Key, from)}
	o := c.operand(s.Value)
	errs := len(c.errs)
	if update.Value = c.convert(o, want); len(c.errs) > errs && starHint(o) == "" && o.shape.Fits(other) {
		c.hint(fmt.Sprintf("%[1]s %[2]s(x) takes one image, and %[1]s %[2]s*(x) a set of them", s.Keyword, mapName(use.MapRef)))
	}
	return update
}

// mapEnds lowers domain(f), or with inverse range(f).
func mapEnds(inverse bool) function {
	return func(c *checker, e *ast.Call) ir.Expr {
		use, ok := c.singleMap(e.Args[0])
		if !ok {
			return c.bad(e)
		}
		use.inverse = use.inverse != inverse
		from, _ := use.ends()
		return use.get(e, ir.Sources, ir.SetOf(from))
	}
}

func (c *checker) image(e *ast.Call) ir.Expr {
	use, ok := c.singleMap(e.Args[0])
	if !ok {
		c.discard(e.Args[1])
		return c.bad(e)
	}
	from, to := use.ends()
	return use.get(e, ir.ImageOf, ir.SetOf(to), c.exprAs(e.Args[1], ir.SetOf(from)))
}
