package opt

import "github.com/sol/sol/ir"

// guardFor returns a condition under which the copyable expression e cannot fail. For example, the guard for a div b is
// b > 0. The guard itself never fails, and is nil if e needs none. If no guard is known, ok is false.
func (o *optimiser) guardFor(e ir.Expr) (guard ir.Expr, ok bool) {
	if !o.Of(e).Fails {
		return nil, true
	}
	own, ok := ownGuard(e)
	if !ok {
		return nil, false
	}
	ir.Visitor{Expr: func(part *ir.Expr) {
		inner, known := o.guardFor(*part)
		guard, ok = and(guard, inner), ok && known
	}}.Parts(e)
	return and(guard, own), ok
}

// ownGuard is like guardFor, but covers only the outermost operation of e, and not its operands.
func ownGuard(e ir.Expr) (guard ir.Expr, ok bool) {
	small := func(x ir.Expr, limit int64) ir.Expr {
		if l, ok := x.(*ir.Literal); ok && -limit <= l.Int && l.Int <= limit {
			return nil
		}
		return between(clone(x), integer(x, -limit), integer(x, limit))
	}
	switch e := e.(type) {
	case *ir.Select, *ir.Make:
		return nil, true
	case *ir.Convert:
		return nil, e.T.Kind == ir.Any
	case *ir.Binary:
		switch {
		case e.T.Kind != ir.Integer:
		case e.Op == ir.Add || e.Op == ir.Sub:
			return and(small(e.X, 1<<61), small(e.Y, 1<<61)), true
		case e.Op == ir.Mul:
			return and(small(e.X, 1<<31), small(e.Y, 1<<31)), true
		default:
			return test(clone(e.Y), ir.Greater, integer(e, 0)), true
		}
	case *ir.Index:
		switch t := e.X.Type(); {
		case t.Kind == ir.Seq:
			return between(clone(e.I), integer(e, 1), card(clone(e.X))), true
		case t.Kind == ir.Array && t.Index == ir.Integer:
			return between(clone(e.I), integer(e, t.Lo), integer(e, t.Hi)), true
		}
	case *ir.MapGet:
		if e.View != ir.Image {
			return nil, true
		}
		return test(card(images(cloneRef(e.MapRef), e.Inverse, clone(e.Args[0]))), ir.Equal, integer(e, 1)), true
	}
	return nil, false
}
