package rt

// A Cover shortens a loop over a set that wants only the elements whose images all lie in another set.
// Such an element has no image, or is found from that other set through the opposite view. Collecting those
// has a cost, so the loop first runs plainly for about as long: one that stops early loses nothing.
// The zero Cover does nothing.
type Cover struct {
	left, spent int64 // rounds
	source, by  Set
	m           *Map
	inverse     bool
}

// minCovered is the size of the least set that is worth narrowing.
const minCovered = 256

// Start begins for a loop over source, in ascending order, that tests whether images under m or its inverse lie in by.
func (c *Cover) Start(source Set, m *Map, inverse bool, by Set) {
	if source.is(formBitset) && source.Len() >= minCovered && source.h.tag != tagMask {
		rounds := 16 + 2*by.Len() + int64(len(source.large().words)/8)
		*c = Cover{rounds, rounds, source, by, m, inverse}
	}
}

// Step is called in each round, after the element has been taken from the iterator, which it may replace.
func (c *Cover) Step(it *Iter) {
	if c.left--; c.left == 0 {
		c.narrow(it)
	}
}

func (c *Cover) narrow(it *Iter) {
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
	// The source may have no holder, and must not be reused for the difference.
	candidates := c.source.Retain().Diff(tested.Sources()).Retain()
	c.source.Release()
	candidates.UnionWith(opposite.ImageOf(c.by).Inter(c.source))
	for *it = candidates.Ascending(); it.More(); it.Next() {
		if ahead := *it; ahead.Next().Int() >= next.Int() {
			return
		}
	}
}
