package rt

import "math"

// A joined is a set of pairs that takes part in a join. One field of each pair is its key, and the other is its end.
type joined struct {
	Set
	key int // 0 or 1
}

// Compose joins two sets of pairs on one field of each, counted from 0. It returns the pairs of the other two fields.
// With the keys 1 and 0 it is {[x, z] | [x, y] ∈ a, [y, z] ∈ b}.
//
// It goes through one set and looks each pair up in an index of the other. Where that would take longer than to multiply
// two matrices of bits, it does that.
func (m *Machine) Compose(a Set, keyOfA int, b Set, keyOfB int, at Site) Set {
	if a.IsEmpty() || b.IsEmpty() {
		return Set{}
	}
	sides := [2]joined{{a, keyOfA}, {b, keyOfB}}
	looked := int(Ord(b.Len() <= a.Len())) // the smaller one is looked up, unless the larger has an index
	if larger := sides[1-looked]; larger.isWorthIndexing(sides[looked].Len()) {
		looked = 1 - looked
	}
	steps := sides[1-looked].Len() * lookUpSteps
	if !sides[looked].hasEnds() {
		steps += sides[looked].Len() * indexingSteps
	}
	limit := int64(math.MaxInt64)
	p, isDense := planProduct(sides, steps)
	if isDense {
		limit = p.cost/wordsPerStep - steps
	}
	if !isDense || limit > p.leastMatches {
		if pairs, finished := m.joinByIndex(sides, looked, limit, at); finished {
			return pairs
		}
	}
	return p.multiply().Yield()
}

// The costs of a join are counted in steps, each of which yields one pair.
const (
	lookUpSteps   = 1
	indexingSteps = 2
)

// ends returns the record of the index from keys to ends, or nil if nothing has asked for that index.
func (r joined) ends() *fieldIndex {
	if r.isLarge() && r.large().caches != nil {
		for _, x := range r.large().caches.indexes {
			if x.ofEnds && x.fields == 1<<r.key {
				return x
			}
		}
	}
	return nil
}

func (r joined) hasEnds() bool { return r.ends() != nil && r.ends().groups != nil }

func (r joined) askForEnds() *fieldIndex {
	x := r.ends()
	if x == nil {
		if x = (&fieldIndex{fields: 1 << r.key, ofEnds: true}); r.isLarge() {
			caches := r.large().ensureCaches()
			caches.indexes = append(caches.indexes, x)
		}
	}
	x.idle = 0
	return x
}

// isWorthIndexing reports whether to look up a few pairs in r, rather than to go through all of it. As in
// [Set.Search], one join is not worth an index.
func (r joined) isWorthIndexing(others int64) bool {
	if r.hasEnds() || r.Len() < 4*others {
		return r.hasEnds()
	}
	asked := r.ends() != nil
	r.askForEnds()
	return asked
}

// joinByIndex gives up, and reports that it has not finished, once it has found more than limit matches.
func (m *Machine) joinByIndex(sides [2]joined, looked int, limit int64, at Site) (pairs Set, finished bool) {
	scanned, index := sides[1-looked], sides[looked].askForEnds()
	if index.groups == nil {
		index.groups = index.build(sides[looked].Set)
	}
	c := m.Collect(false)
	var it, ends Iter
	for it.AnyOrder(scanned.Set); limit >= 0 && it.More(); {
		key, end := it.Next().fieldsOfPair()
		if scanned.key == 1 {
			key, end = end, key
		}
		row := index.groups.get(key)
		if row.IsEmpty() {
			continue
		}
		m.Poll(at)
		limit, ends = limit-row.Len(), Iter{}
		for ends.AnyOrder(row); ends.More(); {
			if other := ends.Next(); looked == 1 {
				c.Add(pairOf(end, other))
			} else {
				c.Add(pairOf(other, end))
			}
		}
	}
	if limit < 0 {
		c.words, c.set = c.words[:0], Set{}
	}
	return m.Collected(), limit >= 0
}

func (v Value) fieldsOfPair() (x, y Value) {
	if v.p == tagPair.pointer() {
		return Int((v.Int() + 1<<31) >> 32), Int(int64(int32(v.n)))
	}
	return v.Field(0), v.Field(1)
}

func pairOf(x, y Value) Value {
	if x.p == tagInt.pointer() && y.p == x.p {
		return Pair(x.Int(), y.Int())
	}
	return Tuple(x, y)
}
