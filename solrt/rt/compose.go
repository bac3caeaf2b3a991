package rt

import "math"

// A joined is a set of pairs that takes part in a join. One field of each pair is its key, and the other is its end.
type joined struct {
	Set
	key int // 0 or 1
}

// Compose joins two sets of pairs on one field of each, counted from 0. It gives the pairs of the other two fields.
// With the keys 1 and 0 it is {[x, z] | [x, y] ∈ a, [y, z] ∈ b}.
//
// It goes through one set and looks each pair up in an index of the other. Where that would take longer than to multiply
// two matrices of bits, it does that.
//
// The pairs go to a collector, except for those that are in a third set.
func (m *Machine) Compose(into *Collector, a Set, keyOfA int, b Set, keyOfB int, except Set, at Site) {
	if a.IsEmpty() || b.IsEmpty() {
		return
	}
	j := m.newJoin(joined{a, keyOfA}, joined{b, keyOfB}, at)
	j.finish(into, except)
}

// newJoin chooses which of two sets to look the other up in: the smaller one, unless the larger has an index.
func (m *Machine) newJoin(a, b joined, at Site) indexJoin {
	j := indexJoin{machine: m, scanned: a, looked: b, isFirst: true, at: at}
	if a.Len() < b.Len() && !b.isWorthIndexing(a.Len()) || a.Len() >= b.Len() && a.isWorthIndexing(b.Len()) {
		j.scanned, j.looked, j.isFirst = b, a, false
	}
	j.rest.AnyOrder(j.scanned.Set)
	return j
}

// steps returns the cost of the join, apart from its matches.
func (j *indexJoin) steps() int64 {
	if j.ends != nil || j.looked.hasEnds() {
		return j.scanned.Len() * lookUpSteps
	}
	return j.scanned.Len()*lookUpSteps + j.looked.Len()*indexingSteps
}

// finish does the join, by the index or as a product.
func (j *indexJoin) finish(into *Collector, except Set) {
	a, b, steps := j.scanned, j.looked, j.steps()
	if j.into, j.except = into, except; !j.isFirst {
		a, b = b, a
	}
	// Planning takes a pass over both sets, so the join first has a try, unless it is sure to be long.
	isLong := steps >= minMultiplied && (a.is(formBitMatrix) || b.is(formBitMatrix)) && a.costOfMeasuring()+b.costOfMeasuring() <= wordsPerStep*steps
	if !isLong && j.run(4*steps+(a.Len()+b.Len())/4+minMultiplied) {
		return
	}
	p, isDense := planProduct([2]joined{a, b})
	if limit := p.cost/wordsPerStep - steps; !isDense || limit > p.leastMatches && j.matches(limit) <= limit {
		j.run(math.MaxInt64)
		return
	}
	pairs := p.multiply()
	pairs.DiffWith(except)
	into.AddAll(pairs.Yield())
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

// scansPerIndex is how many passes over a set cost as much as an index of it.
const scansPerIndex = 3

// isWorthIndexing reports whether to look up a few pairs in r, rather than to go through all of it.
func (r joined) isWorthIndexing(others int64) bool {
	if r.hasEnds() || r.Len() < 4*others {
		return r.hasEnds()
	}
	x := r.askForEnds()
	x.scans++
	return x.scans > scansPerIndex
}

// An indexJoin goes through one set, and looks each key up in the other.
type indexJoin struct {
	machine         *Machine
	into            *Collector
	scanned, looked joined
	isFirst         bool // the scanned set gives the first field of the results
	except          Set
	at              Site

	rest Iter // of the scanned set
	ends *rows
}

func (j *indexJoin) index() *rows {
	if j.ends == nil {
		x := j.looked.askForEnds()
		if x.groups == nil {
			x.groups = x.build(j.looked.Set)
		}
		j.ends = x.groups
	}
	return j.ends
}

// run goes on until it has found more than limit matches, and reports whether it has finished.
func (j *indexJoin) run(limit int64) bool {
	index := j.index()
	var buffer [maxLanes]int64
	for limit >= 0 && j.rest.More() {
		key, end := j.scanned.keyAndEnd(j.rest.Next())
		row := index.get(key)
		if row.IsEmpty() {
			continue
		}
		limit -= row.Len()
		if others, ok := row.fewWords(&buffer); ok && row.tag() == tagInt && end.p == tagInt.pointer() {
			for _, other := range others {
				j.addInts(end.Int(), other)
			}
			continue
		}
		j.machine.Poll(j.at)
		var it Iter
		for it.AnyOrder(row); it.More(); {
			switch other := it.Next(); {
			case end.p == tagInt.pointer() && other.p == end.p:
				j.addInts(end.Int(), other.Int())
			case j.isFirst:
				j.add(Tuple(end, other))
			default:
				j.add(Tuple(other, end))
			}
		}
	}
	return limit >= 0
}

func (j *indexJoin) addInts(end, other int64) {
	if !j.isFirst {
		end, other = other, end
	}
	if pair := Pair(end, other); j.except.IsEmpty() || !j.except.Has(pair) {
		j.into.Add(pair)
	}
}

func (j *indexJoin) add(pair Value) {
	if !j.except.Has(pair) {
		j.into.Add(pair)
	}
}

// matches counts the matches that are left, and stops once there are more than limit.
func (j *indexJoin) matches(limit int64) (n int64) {
	for it := j.rest; n <= limit && it.More(); {
		key, _ := j.scanned.keyAndEnd(it.Next())
		n += j.index().countOf(key)
	}
	return n
}

func (r joined) keyAndEnd(pair Value) (key, end Value) {
	if pair.p == tagPair.pointer() {
		key, end = Int((pair.Int()+1<<31)>>32), Int(int64(int32(pair.n)))
	} else {
		key, end = pair.Field(0), pair.Field(1)
	}
	if r.key == 1 {
		return end, key
	}
	return key, end
}
