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
	sides := [2]joined{{a, keyOfA}, {b, keyOfB}}
	looked := int(Ord(b.Len() <= a.Len())) // the smaller one is looked up, unless the larger has an index
	if larger := sides[1-looked]; larger.isWorthIndexing(sides[looked].Len()) {
		looked = 1 - looked
	}
	j := indexJoin{machine: m, into: into, scanned: sides[1-looked], looked: sides[looked], isFirst: looked == 1, except: except, at: at}
	j.rest.AnyOrder(j.scanned.Set)
	steps := j.scanned.Len() * lookUpSteps
	if !j.looked.hasEnds() {
		steps += j.looked.Len() * indexingSteps
	}
	// Planning takes a pass over both sets, so the join first has a try, unless it is sure to be long.
	isLong := steps >= minMultiplied && (a.is(formBitMatrix) || b.is(formBitMatrix)) && a.costOfMeasuring()+b.costOfMeasuring() <= wordsPerStep*steps
	if !isLong && j.run(4*steps+(a.Len()+b.Len())/4+minMultiplied) {
		return
	}
	p, isDense := planProduct(sides)
	if limit := p.cost/wordsPerStep - steps; !isDense || limit > p.leastMatches && !j.hasMoreMatches(limit) {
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

// hasMoreMatches reports whether more than limit matches are left.
func (j *indexJoin) hasMoreMatches(limit int64) bool {
	for it := j.rest; limit >= 0 && it.More(); {
		key, _ := j.scanned.keyAndEnd(it.Next())
		limit -= j.index().countOf(key)
	}
	return limit < 0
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
