package rt

import (
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
)

// This file chooses how a table of rows finds its keys, and rebuilds it as it grows and shrinks.

// largeTable is the number of rows from which a hash table is no longer sure to stay in the CPU's nearest caches.
const largeTable = 2048

// sparseness is how many places a dense array with that many rows may have for each. The narrower a place is, the more
// there may be. A small table has fewer, since hashing it is quick, and it may not live long enough to repay the array.
func (r *rows) sparseness(count int) uint64 {
	places := uint64(12)
	if r.width == widthCells {
		places = 32
	}
	if count < largeTable {
		return places / 3
	}
	return places
}

// growFor rebuilds r with room for the key k: as an array if the keys are dense enough, and otherwise with a hash table.
func (r *rows) growFor(k Value) {
	if r.count == 0 && k.isWord() {
		r.keyTag, r.span, r.grid, r.slots, r.column = k.p, 0, grid{}, nil, column{width: r.width}
	}
	if k.p != r.keyTag || k.Int() == vacantWord {
		r.rebuild(true)
		return
	}
	if r.makeGrid(k) {
		return
	}
	lo, hi := r.extend(k.Int(), k.Int())
	maxSpan := r.sparseness(r.count) * uint64(r.count+1)
	if r.span > 0 {
		maxSpan += maxSpan / 2
	}
	if r.grid.height > 0 || !isDense(lo, hi, maxSpan) {
		r.rebuild(false)
		return
	}
	r.makeDense(r.withSlack(k, lo, hi))
}

// extend returns the least range that covers both the given one and the places of r, whose keys are words.
func (r *rows) extend(lo, hi int64) (int64, int64) {
	if r.span > 0 {
		lo, hi = min(lo, int64(r.first)), max(hi, int64(r.first+r.span-1))
	}
	for _, slot := range r.slots {
		if slot != 0 {
			lo, hi = min(lo, wordOf(slot)), max(hi, wordOf(slot))
		}
	}
	return lo, hi
}

// reserve makes the keys dense, if they will be so after n words from lo to hi have been added.
func (r *rows) reserve(keyTag unsafe.Pointer, lo, hi int64, n int) {
	if r.list != nil || r.grid.height > 0 || r.count > 0 && r.keyTag != keyTag || r.count > 2*n {
		return
	}
	if lo, hi = r.extend(lo, hi); isDense(lo, hi, r.sparseness(n)*uint64(n)) {
		if r.keyTag = keyTag; uint64(hi-lo+1) != r.span {
			r.makeDense(lo, hi)
		}
	}
}

// isDense reports whether the keys from lo to hi are close enough together to be stored in an array.
func isDense(lo, hi int64, maxSpan uint64) bool {
	const far = 1 << 62 // so that withSlack cannot overflow
	return uint64(hi-lo) < maxSpan && lo >= -far && hi <= far
}

// withSlack returns the bounds of a new array that covers the keys from lo to hi, among them the new key k. It adds
// spare room at the end that is growing, so that growth is amortised O(1).
func (r *rows) withSlack(k Value, lo, hi int64) (int64, int64) {
	// Keys that arrive in random order soon stop extending the range. So the slack starts at 1/32 of the range, and
	// that fraction doubles with each growth until it reaches 1.
	slack := (hi-lo)>>(5-min(r.growths, 5)) + 2
	r.growths = min(r.growths+1, 5)
	if r.span == 0 || lo < int64(r.first) {
		if lo -= slack; lo < 0 && lo+slack >= 0 {
			lo = 0
		}
	}
	if r.span == 0 || k.Int() == hi {
		hi += slack
	}
	return lo, hi
}

// makeDense moves the rows, whose keys are words, to an array that covers the keys from lo to hi.
func (r *rows) makeDense(lo, hi int64) {
	dense := r.blank(int(hi - lo + 1))
	if r.span > 0 {
		dense.copyPlaces(int(int64(r.first)-lo), &r.column, 0, int(r.span))
	}
	for i, slot := range r.slots {
		if slot != 0 {
			dense.copyPlace(int(wordOf(slot)-lo), &r.column, i)
		}
	}
	r.first, r.span, r.column, r.slots = uint64(lo), uint64(hi-lo+1), dense, nil
}

// maxQuadrupled is the size up to which a hash table grows fourfold, which spares a short-lived one most of its rehashing.
const maxQuadrupled = 256

// rebuild moves the rows to a keyList or to a hash table of words, with room for one more.
func (r *rows) rebuild(listed bool) {
	old := *r
	r.span, r.growths, r.grid, r.slots = 0, 0, grid{}, nil
	if listed {
		r.keyTag, r.list, r.column = nil, &keyList{keys: make([]Value, 0, r.count+1)}, r.blank(r.count+1)
		for i := range old.places {
			r.copyPlace(len(r.list.keys), &old.column, i)
			r.list.append(old.keyAt(i))
		}
		return
	}
	n := hashing.SlotsFor(r.count + 1)
	if n == 2*len(old.slots) && n <= maxQuadrupled {
		n *= 2
	}
	r.slots, r.hasher, r.column = hashing.NewSlots[uint64](n), r.hasher.Resized(n), r.blank(n)
	for i := range old.places {
		x := old.keyAt(i).Int()
		j, _ := r.probe(x)
		r.slots[j] = slotOf(x)
		r.copyPlace(j, &old.column, i)
	}
}

// vacantTag is the p of no value.
var vacantTag = unsafe.Pointer(new(header))

// reserveListed makes room for n keys in a table that has a keyList.
func (r *rows) reserveListed(n int) {
	grown := r.blank(n)
	grown.copyPlaces(0, &r.column, 0, len(r.list.keys))
	r.column, r.list.keys = grown, append(make([]Value, 0, n), r.list.keys...)
	r.list.buildIndexFor(n)
}
