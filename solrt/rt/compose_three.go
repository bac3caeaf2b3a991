package rt

import "math"

// ComposeThree is [Machine.Compose] for a chain of three sets. Each is given with its field that faces the beginning of
// the chain. Which two are joined first can make the result between them many times larger or smaller, so it counts
// the matches if there are many. It tries the first two if startsFirst is set, and otherwise the last two.
func (m *Machine) ComposeThree(into *Collector, a Set, leftOfA int, b Set, leftOfB int, c Set, leftOfC int, startsFirst bool, except Set, at Site) {
	if a.IsEmpty() || b.IsEmpty() || c.IsEmpty() {
		return
	}
	inner := func(first bool) indexJoin {
		if first {
			return m.newJoin(joined{a, 1 - leftOfA}, joined{b, leftOfB}, at)
		}
		return m.newJoin(joined{b, 1 - leftOfB}, joined{c, leftOfC}, at)
	}
	// While the first join yields few pairs, it is not worth making a set of them just to drop the duplicates.
	j, middle := inner(startsFirst), m.Collect(true)
	isSparse := !a.is(formBitMatrix) && !b.is(formBitMatrix) && !c.is(formBitMatrix)
	j.into = middle
	isFew := isSparse && j.run(2*j.scanned.Len()+minMultiplied)
	if middle.distinct = false; isSparse && !isFew {
		matches := j.matches(math.MaxInt64)
		if other := inner(!startsFirst); other.steps() < matches && other.steps()+other.matches(matches) < matches {
			m.Collected()
			j, middle, startsFirst = other, m.Collect(false), !startsFirst
		}
	}
	if !isFew {
		j.finish(middle, Set{})
	}
	outer := indexJoin{machine: m, into: into, except: except, at: at, scanned: joined{key: 0}, looked: joined{a, 1 - leftOfA}}
	if startsFirst {
		outer.scanned.key, outer.looked, outer.isFirst = 1, joined{c, leftOfC}, true
	}
	if isFew && outer.looked.hasEnds() && !middle.mixed && middle.set.IsEmpty() {
		outer.rest.overWords(middle.words)
		if outer.rest.p = middle.tag; outer.run(8*int64(len(middle.words)) + minMultiplied) {
			middle.words = middle.words[:0]
		}
	}
	if pairs := m.Collected(); startsFirst {
		m.Compose(into, pairs, 1, c, leftOfC, except, at)
	} else {
		m.Compose(into, a, 1-leftOfA, pairs, 0, except, at)
	}
}
