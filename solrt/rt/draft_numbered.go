package rt

import (
	"math"
	"slices"
)

// numberedPairs collects pairs of values that have bodies, such as strings. Adding each to its row would
// wait for memory a dozen times. Here equal ends get one number, and each row is built once, at the end.
type numberedPairs struct {
	keys  []Value  // by number
	slots []uint64 // a hash in the high half and a number + 1 in the low, or zero
	hasher

	waiting []Value  // ends not yet numbered, source and target in turn
	pairs   []uint64 // a source's number in the high half and a target's in the low
	touched uint64   // keeps alive the loads whose only purpose is to fill the cache
}

const (
	// numberingBatch is how many ends are looked up together, so that their cache misses overlap.
	numberingBatch = 128
	// manyPairs is the size from which repeated pairs are weeded out before the list grows.
	manyPairs = 1 << 23
)

// isFull reports whether numbers or places might no longer fit in 32 bits.
func (p *numberedPairs) isFull() bool { return max(len(p.keys), len(p.pairs)) > math.MaxInt32/2 }

func (p *numberedPairs) add(x, y Value) {
	if p.waiting = append(p.waiting, x.frozenKey(), y.frozenKey()); len(p.waiting) == numberingBatch {
		p.numberWaiting()
	}
}

func (p *numberedPairs) numberWaiting() {
	p.makeRoom()
	var hashes, found [numberingBatch]uint64
	for i, k := range p.waiting {
		hashes[i] = k.partHash() >> 32
	}
	for i := range p.waiting {
		found[i] = p.slots[p.home(hashes[i])]
	}
	var likely [numberingBatch]Value
	for i, slot := range found[:len(p.waiting)] {
		if slot != 0 {
			likely[i] = p.keys[uint32(slot)-1]
		}
	}
	p.touch(likely[:])
	for i := 0; i < len(p.waiting); i += 2 {
		source, target := p.number(p.waiting[i], hashes[i]), p.number(p.waiting[i+1], hashes[i+1])
		p.pairs = append(p.pairs, source<<32|target)
	}
	p.waiting = p.waiting[:0]
}

func (p *numberedPairs) touch(values []Value) {
	var sum byte
	for _, v := range values {
		if v.p != nil {
			sum += *(*byte)(v.p)
		}
	}
	p.touched += uint64(sum)
}

func (p *numberedPairs) number(k Value, hash uint64) uint64 {
	for i := p.home(hash); ; i = (i + 1) & (len(p.slots) - 1) {
		switch slot := p.slots[i]; {
		case slot == 0:
			p.keys = append(p.keys, k)
			p.slots[i] = hash<<32 | uint64(len(p.keys))
			return uint64(len(p.keys) - 1)
		case slot>>32 == hash:
			number := uint32(slot) - 1
			if old := p.keys[number]; old.Kind() == KindString && k.Kind() == KindString && old.Text() == k.Text() || sameKey(old, k) {
				return uint64(number)
			}
		}
	}
}

// growFor makes room for one batch.
func (p *numberedPairs) makeRoom() {
	if len(p.pairs)+numberingBatch > cap(p.pairs) {
		if len(p.pairs) >= manyPairs {
			slices.Sort(p.pairs)
			p.pairs = slices.Compact(p.pairs)
		}
		p.pairs = slices.Grow(p.pairs, len(p.pairs)/2+numberingBatch)
	}
	if !needsGrowth(len(p.keys)+numberingBatch, len(p.slots)) {
		return
	}
	old := p.slots
	p.slots = make([]uint64, slotsFor(len(p.keys)+numberingBatch))
	p.hasher = newHasher(len(p.slots))
	p.keys = slices.Grow(p.keys, len(p.keys))
	for _, slot := range old {
		if slot != 0 {
			i := p.home(slot >> 32)
			for p.slots[i] != 0 {
				i = (i + 1) & (len(p.slots) - 1)
			}
			p.slots[i] = slot
		}
	}
}

// bySource returns the targets grouped by source, and for each source where its group ends.
func (p *numberedPairs) bySource() (targets, ends []uint32) {
	targets, ends = make([]uint32, len(p.pairs)), make([]uint32, len(p.keys))
	for _, pair := range p.pairs {
		ends[pair>>32]++
	}
	var start uint32
	for source, n := range ends {
		ends[source], start = start, start+n
	}
	for _, pair := range p.pairs {
		targets[ends[pair>>32]] = uint32(pair)
		ends[pair>>32]++
	}
	return targets, ends
}

// moveTo adds the pairs to a map, and leaves p empty.
func (p *numberedPairs) moveTo(m *Map) {
	p.numberWaiting()
	targets, ends := p.bySource()
	keys, isTarget := p.keys, make([]bool, len(p.keys))
	*p = numberedPairs{}

	rng := m.rng
	m.rng = nil // each target joins it once, below
	var start uint32
	var row []Value
	for source, end := range ends {
		group := targets[start:end]
		slices.Sort(group)
		start, row = end, row[:0]
		for _, target := range slices.Compact(group) {
			row, isTarget[target] = append(row, keys[target]), true
		}
		p.touch(row)
		m.AddAll(keys[source], fromKeys(row).Yield())
	}
	m.rng = rng
	for i := 0; rng != nil && i < len(keys); i++ {
		if isTarget[i] {
			rng.addKey(keys[i])
		}
	}
}
