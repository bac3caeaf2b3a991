package opt

import (
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// simplify answers questions about collections without building them.
//
// Before:
//
//	card(S ∩ T)
//	S - T = ∅
//	x ∈ S ∪ T
//
// After:
//
//	cardinter(S, T)
//	S ⊆ T
//	x ∈ S or x ∈ T
func (o *optimiser) simplify() { o.rewrite(o.simplified, nil) }

func (o *optimiser) simplified(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Builtin:
		switch e.Func {
		case ir.Not:
			return not(e.Args[0])
		case ir.Card:
			return o.size(e)
		}
	case *ir.Binary:
		if e.Op == ir.In {
			return o.membership(e)
		}
		if c, empty := emptinessTest(e); c != nil && empty {
			return o.isEmpty(c)
		} else if c != nil {
			return not(o.isEmpty(c))
		}
	}
	return e
}

// emptinessTest matches tests such as c = ∅, c ≠ ∅ and card(c) > 0. It returns c, or nil if e is no such test, and
// whether e is true when c is empty.
func emptinessTest(e *ir.Binary) (c ir.Expr, empty bool) {
	isEmptyLiteral := func(e ir.Expr) bool {
		literal, ok := e.(*ir.Make)
		return ok && len(literal.Elems) == 0
	}
	equality := e.Op == ir.Equal || e.Op == ir.NotEqual
	switch {
	case equality && isEmptyLiteral(e.Y):
		return e.X, e.Op == ir.Equal
	case equality && isEmptyLiteral(e.X):
		return e.Y, e.Op == ir.Equal
	}
	c = argumentOf(e.X, ir.Card)
	if zero, ok := e.Y.(*ir.Literal); ok && zero.Int == 0 && c != nil && c.Type().Kind != ir.Any && (equality || e.Op == ir.Greater) {
		return c, e.Op == ir.Equal
	}
	return nil, false
}

func (o *optimiser) isEmpty(c ir.Expr) ir.Expr {
	if b := setOperation(c, ir.Inter); b != nil {
		o.remark(b, "the intersection is tested, not built")
		return builtin(ir.Disjoint, ir.BooleanType, b.X, b.Y)
	}
	if b := setOperation(c, ir.Diff); b != nil && !isRange(b.Y) {
		o.remark(b, "the difference is tested, not built")
		return test(b.X, ir.Subset, b.Y)
	}
	if pairs := viewOf(c, ir.Pairs); pairs != nil {
		return test(pairCount(pairs), ir.Equal, integer(c, 0))
	}
	return builtin(ir.IsEmpty, ir.BooleanType, c)
}

func pairCount(pairs *ir.MapGet) ir.Expr {
	return &ir.MapGet{Typed: typed(pairs, ir.IntegerType), MapRef: pairs.MapRef, View: ir.PairCount}
}

func (o *optimiser) size(e *ir.Builtin) ir.Expr {
	c := e.Args[0]
	if b := setOperation(c, ir.Inter); b != nil {
		o.remark(b, "the intersection is counted, not built")
		return builtin(ir.CardInter, e.T, b.X, b.Y)
	}
	if b := setOperation(c, ir.Union); b != nil {
		o.remark(b, "the union is counted, not built")
		return builtin(ir.CardUnion, e.T, b.X, b.Y)
	}
	if b := setOperation(c, ir.Diff); b != nil && formerOf(b.X) == nil {
		o.remark(b, "the difference is counted, not built")
		return letIn(b.X, func(x func() ir.Expr) ir.Expr {
			return &ir.Binary{Typed: e.Typed, Op: ir.Sub, X: card(x()), Y: builtin(ir.CardInter, e.T, x(), b.Y)}
		})
	}
	if pairs := viewOf(c, ir.Pairs); pairs != nil {
		return pairCount(pairs)
	}
	if groups := viewOf(c, ir.Groups); groups != nil {
		groups.View, groups.T = ir.Sources, targetsOf(groups.Map, !groups.Inverse)
	}
	return e
}

// maxCompared is the size of the largest literal for which x ∈ {a, b} becomes (x = a) or (x = b).
const maxCompared = 3

func (o *optimiser) membership(e *ir.Binary) ir.Expr {
	if e.Y.Type().Kind == ir.Any || !ir.Identical(e.X.Type(), e.Y.Type().Elem) {
		return e
	}
	if pairs := viewOf(e.Y, ir.Pairs); pairs != nil {
		o.remark(e, "the pair is looked up in the map")
		return o.hasPair(e.X, pairs)
	}
	if sources := viewOf(e.Y, ir.Sources); sources != nil && o.Of(e.X, sources.Label).Pure() {
		return not(builtin(ir.IsEmpty, e.T, images(sources.MapRef, sources.Inverse, e.X)))
	}
	if b := setOperation(e.Y, ir.Union, ir.Inter, ir.Diff); b != nil && copyable(b) && o.Of(b).Harmless() {
		o.remark(b, "membership is tested on each side, and no set is built")
		return letIn(e.X, func(x func() ir.Expr) ir.Expr {
			in := func(side ir.Expr) ir.Expr { return o.membership(test(x(), ir.In, side).(*ir.Binary)) }
			switch b.Op {
			case ir.Union:
				return test(in(b.X), ir.Or, in(b.Y))
			case ir.Inter:
				return and(in(b.X), in(b.Y))
			}
			return and(in(b.X), not(in(b.Y)))
		})
	}
	if literal, ok := e.Y.(*ir.Make); ok && e.X.Type().Kind.Has(traits.Scalar) && len(literal.Elems) > 0 && len(literal.Elems) <= maxCompared && o.Of(literal).Harmless() {
		return letIn(e.X, func(x func() ir.Expr) ir.Expr {
			found := test(x(), ir.Equal, literal.Elems[0])
			for _, element := range literal.Elems[1:] {
				found = test(found, ir.Or, test(x(), ir.Equal, element))
			}
			return found
		})
	}
	return e
}

func (o *optimiser) hasPair(x ir.Expr, pairs *ir.MapGet) ir.Expr {
	lookUp := func(parts []ir.Expr) ir.Expr {
		m := pairs.MapRef
		if isWholeFamily(m) {
			m.Label, parts = parts[0], parts[1:]
		}
		return &ir.MapGet{Typed: typed(pairs, ir.BooleanType), MapRef: m, Inverse: pairs.Inverse, View: ir.HasPair, Args: parts}
	}
	if tuple, ok := x.(*ir.Make); ok && (pairs.Label == nil || o.Of(x, pairs.Label).Pure()) {
		return lookUp(slices.Clip(tuple.Elems))
	}
	return letIn(x, func(tuple func() ir.Expr) ir.Expr {
		parts := make([]ir.Expr, len(x.Type().Fields))
		for i := range parts {
			parts[i] = field(tuple(), i)
		}
		return lookUp(parts)
	})
}
