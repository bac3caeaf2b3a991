package opt

import (
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// walkIntervals uses the order of a set to answer comparisons.
//
// Before:
//
//	for a ∈ S, if a ≥ lo, if a < hi
//	greatest(for e ∈ Log, if e.key = k: e.time)
//
// After:
//
//	for a ∈ interval(S, ≥ lo, < hi), if a ≥ lo, if a < hi
//	greatest(for e ∈ interval(Log, .key = k, greatest), if e.key = k: e.time)
//
// As with an index, the tests stay.
func (o *optimiser) walkIntervals() {
	o.eachLoop(func(l loop) {
		for i, c := range *l.clauses {
			each, ok := c.(*ir.Each)
			if ok && i < len(*l.clauses)-1 && isStored(each.Source) && !hasAny(each.Var.Type) {
				b := &bounding{search: o.newSearch(l, i), ranges: map[int]*ir.Interval{}}
				b.scanTests(b.use)
				b.apply(slices.IndexFunc(*l.clauses, isEach) == i)
			}
		}
	})
}

// isStored reports whether e is a set that outlives the loop, so that it may be worth sorting.
func isStored(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Search:
		return isStored(e.X)
	case *ir.Cond:
		return isStored(e.Else)
	case *ir.Once, *ir.ConstRef:
	default:
		if ir.Root(e) == nil && viewOf(e, ir.Images) == nil {
			return false
		}
	}
	return e.Type().Kind == ir.Set
}

// wholeElement stands for the element itself where a field's number is wanted.
const wholeElement = -1

// maxIntervalKeys is the most equal fields that the runtime takes before the bounded one.
const maxIntervalKeys = 3

// A bounding is a search that also collects the bounds on each field.
type bounding struct {
	*search
	ranges map[int]*ir.Interval
	used   []int // the field of each test that has been used
}

// fieldOf returns which field of the element e is.
func (b *bounding) fieldOf(e ir.Expr) (field int, ok bool) {
	if s, isField := b.resolve(e).(*ir.Select); isField && b.isElement(s.X) {
		return s.Field, true
	}
	return wholeElement, b.isElement(e)
}

// rebuildsElement reports whether e is a tuple of the element's first fields, in their order. It is then least when the
// element is.
func (b *bounding) rebuildsElement(e ir.Expr) bool {
	tuple, ok := e.(*ir.Make)
	if !ok || e.Type().Kind != ir.Tuple {
		return false
	}
	for i, part := range tuple.Elems {
		if field, ok := b.fieldOf(part); !ok || field != i {
			return false
		}
	}
	return true
}

var mirrored = map[ir.Op]ir.Op{
	ir.Less: ir.Greater, ir.LessEq: ir.GreaterEq, ir.Greater: ir.Less, ir.GreaterEq: ir.LessEq, ir.Equal: ir.Equal, ir.Same: ir.Same,
}

var negated = map[ir.Op]ir.Op{ir.Less: ir.GreaterEq, ir.LessEq: ir.Greater, ir.Greater: ir.LessEq, ir.GreaterEq: ir.Less}

func (b *bounding) use(cond ir.Expr) bool {
	if in := membershipOf(cond); in != nil && isRange(in.Y) && !b.Of(cond).Fails {
		lo, hi := b.bound(in.X, ir.GreaterEq, in.Y.(*ir.Range).Lo), b.bound(in.X, ir.LessEq, in.Y.(*ir.Range).Hi)
		if lo && hi {
			b.used = b.used[:len(b.used)-1]
		} else if lo || hi {
			b.used[len(b.used)-1] = maxClauses // only half of the test is used
		}
		return lo || hi
	}
	comparison, ok := cond.(*ir.Binary)
	op := ir.Add
	if inner, isNegated := argumentOf(cond, ir.Not).(*ir.Binary); isNegated { // as ∀ leaves it
		comparison, op = inner, negated[inner.Op]
	} else if ok {
		op = comparison.Op
	}
	return mirrored[op] != ir.Add && (b.bound(comparison.X, op, comparison.Y) || b.bound(comparison.Y, mirrored[op], comparison.X))
}

// bound records that a part of the element stands in that relation to limit, if it can.
func (b *bounding) bound(part ir.Expr, op ir.Op, limit ir.Expr) bool {
	field, ok := b.fieldOf(part)
	if !ok || field > maxIntervalKeys || field == wholeElement && !part.Type().Kind.Has(traits.Scalar) && part.Type().Kind != ir.Tuple {
		return false
	}
	if b.ranges[field] == nil {
		b.ranges[field] = new(ir.Interval)
	}
	r := b.ranges[field]
	switch op {
	case ir.Greater, ir.GreaterEq:
		if ok = r.Lo == nil; ok {
			r.Lo, r.OpenLo = b.key(limit), op == ir.Greater
			ok = r.Lo != nil
		}
	case ir.Less, ir.LessEq:
		if ok = r.Hi == nil; ok {
			r.Hi, r.OpenHi = b.key(limit), op == ir.Less
			ok = r.Hi != nil
		}
	default:
		if ok = r.Keys == nil && field != wholeElement; ok {
			if key := b.key(limit); key != nil {
				r.Keys = []ir.Expr{key}
			}
			ok = r.Keys != nil
		}
	}
	if ok {
		b.used = append(b.used, field)
	}
	return ok
}

// apply replaces the source with an interval, if the tests bound the first field that they do not fix.
func (b *bounding) apply(isOutermost bool) {
	interval, field, tests := &ir.Interval{Typed: typed(b.source, b.source.Type()), X: b.source, Guard: b.guard}, 0, 0
	if whole := b.ranges[wholeElement]; whole != nil && (whole.Lo != nil || whole.Hi != nil) || b.each.Var.Type.Kind != ir.Tuple {
		field = wholeElement
	}
	for ; field != wholeElement && field < maxIntervalKeys && b.ranges[field] != nil && b.ranges[field].Keys != nil; field++ {
		interval.Keys, tests = append(interval.Keys, b.ranges[field].Keys[0]), tests+1
	}
	if r := b.ranges[field]; r != nil {
		interval.Lo, interval.OpenLo, interval.Hi, interval.OpenHi = r.Lo, r.OpenLo && r.Lo != nil, r.Hi, r.OpenHi && r.Hi != nil
		if r.Keys == nil {
			tests += countOf(b.used, func(f int) bool { return f == field })
		}
	}
	interval.ByField = field != wholeElement
	if q, ok := b.Node.(*ir.Query); ok && isOutermost && b.guard == nil && (q.Into == ir.Least || q.Into == ir.Greatest) {
		// One element is enough if all in the interval pass, and the yield is in their order.
		yielded, isPart := b.fieldOf(q.Yield)
		if b.rebuildsElement(q.Yield) {
			yielded, isPart = wholeElement, true
		}
		isBind := func(c ir.Clause) bool { _, ok := c.(*ir.Bind); return ok && b.Of(c).Harmless() }
		if isPart && (yielded == field || yielded == wholeElement) && countOf(b.later, isBind)+tests == len(b.later) && tests > 0 {
			interval.Only = q.Into
		}
	}
	if interval.Lo != nil || interval.Hi != nil || interval.Only != ir.IntoSet {
		b.remark(b.each, "order used: only the part of %s that the comparisons allow is tried", describe(b.source))
		b.each.Source = interval
	}
}
