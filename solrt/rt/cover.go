package rt

// A Cover speeds up a loop that searches a set, source, for the elements whose images all lie in another set, by. Such
// an element either has no image, or has an image in by and so can be found from by through the opposite view. The
// Cover collects these candidates, and makes the loop skip all other elements.
//
// Collecting them takes time, so the loop first runs unchanged for about as long as that would take. A loop that exits
// early therefore never incurs the cost. The zero Cover does nothing.
type Cover struct {
	left, spent int64 // iterations until the next attempt to skip, and in total by then
	source, by  Set
	m           *Map
	inverse     bool
}

// minCovered is the size of the smallest source for which a Cover is worthwhile.
const minCovered = 256

// Start is called before a loop that visits source in ascending order, and tests whether the images of each element
// under m, or under its inverse, all lie in by.
func (c *Cover) Start(source Set, m *Map, inverse bool, by Set) {
	if source.is(formBitset) && source.Len() >= minCovered && source.h.tag != tagMask {
		iterations := 16 + 2*by.Len() + int64(len(source.large().words)/8)
		*c = Cover{iterations, iterations, source, by, m, inverse}
	}
}

// Step is called in each iteration, after the element has been taken from the iterator. It may replace the iterator.
func (c *Cover) Step(it *Iter) {
	if c.left--; c.left == 0 {
		c.skipToCandidates(it)
	}
}

// skipToCandidates replaces the iterator with one over the candidates that the loop has not yet visited. If collecting
// them would cost much more than the loop has spent so far, it schedules another attempt instead.
func (c *Cover) skipToCandidates(it *Iter) {
	tested, opposite := c.m.Forward(), c.m.Inverse()
	if c.inverse {
		tested, opposite = opposite, tested
	}
	var cost int64
	for by := c.by.AnyOrder(); by.More(); {
		cost += opposite.Images(by.Next()).Len()
	}
	if cost > 2*c.spent {
		c.left, c.spent = cost/2, c.spent+cost/2
		return
	}
	if !it.More() || !aligned(c.source, tested.Sources()) {
		return
	}
	next := it.Next()
	// The source may be a temporary. Retain it so that Diff does not reuse its body for the result.
	candidates := c.source.Retain().Diff(tested.Sources()).Retain()
	c.source.Release()
	candidates.UnionWith(opposite.ImageOf(c.by).Inter(c.source))
	for *it = candidates.Ascending(); it.More(); it.Next() {
		if ahead := *it; ahead.Next().Int() >= next.Int() {
			return
		}
	}
}
