package rt

import (
	"math"
	"slices"
	"strings"
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
)

// numberedPairs collects pairs in which the source or the target is on the heap, such as a string. Adding each pair
// directly to its row would cause about a dozen cache misses. Instead, each distinct value is given a number, the pairs
// are stored as pairs of numbers, and each row is built once, at the end.
type numberedPairs struct {
	keys  []Value  // the distinct values, indexed by number
	slots []uint64 // a hash table: each slot has a hash in the high half and a number + 1 in the low, or is zero
	hashing.Hasher

	pending []Value  // the pairs not yet numbered, as alternating sources and targets
	texts   []byte   // the bytes of the borrowed strings among them
	pairs   []uint64 // a source's number in the high half and a target's in the low
	sink    uint64   // stops the Go compiler from removing the loads in prefetch
}

const (
	// numberingBatch is how many values are looked up together, so that their cache misses overlap.
	numberingBatch = 128
	// manyPairs is the length from which duplicate pairs are removed before the list grows.
	manyPairs = 1 << 23
)

// isFull reports whether a value's number or a pair's index might no longer fit in 32 bits.
func (p *numberedPairs) isFull() bool { return max(len(p.keys), len(p.pairs)) > math.MaxInt32/2 }

func (p *numberedPairs) add(x, y Value) {
	if p.pending = append(p.pending, x.key().freeze(), y.key().freeze()); len(p.pending) == numberingBatch {
		p.numberPending()
	}
}

// borrow returns a short string whose bytes last until the pending pairs are numbered.
func (p *numberedPairs) borrow(text []byte) Value {
	start := len(p.texts)
	p.texts = append(p.texts, text...)
	return Text(unsafe.String(unsafe.SliceData(p.texts[start:]), len(text)))
}

// numberPending numbers the pending pairs and appends them to pairs. It first prefetches the hash slots, the keys that
// they refer to and the bodies of those keys, each in a loop of its own so that the cache misses overlap.
func (p *numberedPairs) numberPending() {
	p.makeRoom()
	var hashes, found [numberingBatch]uint64
	for i, k := range p.pending {
		hashes[i] = k.partHash() >> 32
	}
	for i := range p.pending {
		found[i] = p.slots[p.Home(hashes[i])]
	}
	var likely [numberingBatch]Value
	for i, slot := range found[:len(p.pending)] {
		if slot != 0 {
			likely[i] = p.keys[uint32(slot)-1]
		}
	}
	p.prefetch(likely[:])
	for i := 0; i < len(p.pending); i += 2 {
		source, target := p.number(p.pending[i], hashes[i]), p.number(p.pending[i+1], hashes[i+1])
		p.pairs = append(p.pairs, source<<32|target)
	}
	p.pending, p.texts = p.pending[:0], p.texts[:0]
}

func (p *numberedPairs) prefetch(values []Value) {
	var sum byte
	for _, v := range values {
		if v.p != nil {
			sum += *(*byte)(v.p)
		}
	}
	p.sink += uint64(sum)
}

// number returns the number of k, and assigns the next one if k is new.
func (p *numberedPairs) number(k Value, hash uint64) uint64 {
	for i := p.Home(hash); ; i = (i + 1) & (len(p.slots) - 1) {
		switch slot := p.slots[i]; {
		case slot == 0:
			if k.Kind() == KindString && len(k.Text()) < minLongText {
				k.p = unhashedString(strings.Clone(k.Text())).p // it may be borrowed
			}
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

// makeRoom makes room for one batch.
func (p *numberedPairs) makeRoom() {
	if len(p.pairs)+numberingBatch > cap(p.pairs) {
		if len(p.pairs) >= manyPairs {
			slices.Sort(p.pairs)
			p.pairs = slices.Compact(p.pairs)
		}
		p.pairs = slices.Grow(p.pairs, len(p.pairs)/2+numberingBatch)
	}
	if !hashing.NeedsGrowth(len(p.keys)+numberingBatch, len(p.slots)) {
		return
	}
	old := p.slots
	p.slots = make([]uint64, hashing.SlotsFor(len(p.keys)+numberingBatch))
	p.Hasher = hashing.New(len(p.slots))
	p.keys = slices.Grow(p.keys, len(p.keys))
	for _, slot := range old {
		if slot != 0 {
			i := p.Home(slot >> 32)
			for p.slots[i] != 0 {
				i = (i + 1) & (len(p.slots) - 1)
			}
			p.slots[i] = slot
		}
	}
}

// bySource groups the targets by source with a counting sort. The group of source i ends just before targets[ends[i]].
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
	p.numberPending()
	targets, ends := p.bySource()
	keys, isTarget := p.keys, make([]bool, len(p.keys))
	*p = numberedPairs{}

	sourceType, targetType := m.Forward().Types()
	encoded := keys
	if targetType != nil {
		encoded = make([]Value, len(keys))
	}
	rng := m.rng
	m.rng = nil // so that each target is added to the range once, below, rather than once per pair
	var start uint32
	var row []Value
	for source, end := range ends {
		group := targets[start:end]
		slices.Sort(group)
		start, row = end, row[:0]
		for _, target := range slices.Compact(group) {
			if targetType != nil && !isTarget[target] {
				encoded[target] = targetType.Encode(keys[target]).key().freeze()
			}
			row, isTarget[target] = append(row, encoded[target]), true
		}
		if p.prefetch(row); len(row) > 0 {
			m.AddAll(sourceType.Encode(keys[source]), fromKeys(row).Yield())
		}
	}
	m.rng = rng
	for i := 0; rng != nil && i < len(keys); i++ {
		if isTarget[i] {
			rng.addKey(encoded[i])
		}
	}
}
