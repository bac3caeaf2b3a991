package rt

import (
	"unsafe"

	"github.com/sol/sol/solrt/internal/bitset"
	"github.com/sol/sol/solrt/internal/hashing"
)

// rows is a table from keys to non-empty sets, and stores one direction of a map. It has three representations, of
// which at most one is in use:
//
//   - dense: an array indexed by key, when the keys are words of one tag that lie close together;
//   - cells: a smaller array for a map with at most one image per key (see compactRows);
//   - slots: a hash table with linear probing, for any keys.
type rows struct {
	tag      unsafe.Pointer // the tag of the keys, for dense and cells
	first    uint64         // the key at index 0 of dense or cells
	dense    []Set
	fromZero []Set // the same slice as dense if first is 0, and otherwise nil; for the fast path of ImagesInt

	compactRows

	slots  []slot
	hasher hashing.Hasher // not embedded, since View would export its methods

	count   int   // the number of non-empty rows
	growths uint8 // how often the array has grown, up to 5; see withSlack
	keys    *Set  // the set of keys, built on demand and then kept up to date
}

type slot struct {
	key Value
	row Set
}

// get returns the row of k, which is empty if there is none. k need not be in canonical form.
func (r *rows) get(k Value) Set {
	if i := k.n - r.first; i < uint64(len(r.dense)) && k.p == r.tag {
		return r.dense[i]
	}
	return r.lookUp(k)
}

// lookUp is the slow path of get. It converts v to a key, and handles every representation.
func (r *rows) lookUp(v Value) Set {
	k := v.key()
	if r.cells == nil {
		if row := r.find(k); row != nil {
			return *row
		}
	} else if cell := r.cell(k); cell != nil {
		return r.rowIn(*cell)
	}
	return Set{}
}

// find returns a pointer to the row of k. If k has no row, the result is nil or points to an empty set. The rows must
// not be compact.
func (r *rows) find(k Value) *Set {
	if i := k.n - r.first; i < uint64(len(r.dense)) && k.p == r.tag {
		return &r.dense[i]
	}
	if r.slots == nil {
		return nil
	}
	return &r.slots[r.probe(k)].row
}

// probe returns the index of the slot that contains k, or of the empty slot where k would be inserted.
func (r *rows) probe(k Value) int {
	slots := r.slots
	for i := r.hasher.Home(k.n); ; i = (i + 1) & (len(slots) - 1) {
		if at := slots[i].key; at.p == nil || at.n == k.n && (at.p == k.p || sameBody(at, k)) {
			return i
		}
	}
}

// rowForUpdate returns a pointer to the row of k, and creates the row if there is none. A new row is empty but is
// already counted, so the caller must add an element to it.
func (r *rows) rowForUpdate(k Value) *Set {
	var row *Set
	if i := k.n - r.first; i < uint64(len(r.dense)) && k.p == r.tag {
		if row = &r.dense[i]; !row.IsEmpty() {
			return row
		}
	} else if r.slots != nil {
		s := &r.slots[r.probe(k)]
		if row = &s.row; s.key.p != nil {
			return row
		}
		if hashing.NeedsGrowth(r.count, len(r.slots)) {
			row = nil
		} else {
			s.key = k.freeze()
		}
	}
	if row != nil {
		r.noteRowAdded(k)
		return row
	}
	if r.cells != nil {
		r.expand()
	} else {
		r.growFor(k)
	}
	return r.rowForUpdate(k)
}

// noteRowAdded updates the count and the set of keys after k has gained a row.
func (r *rows) noteRowAdded(k Value) {
	r.count++
	if r.keys != nil {
		r.keys.addKey(k)
	}
}

// noteRowRemoved deletes k after its row has become empty, and shrinks the table if it is mostly unused.
func (r *rows) noteRowRemoved(k Value) {
	r.count--
	if r.keys != nil {
		r.keys.removeKey(k)
	}
	if r.slots != nil {
		hole, mask := r.probe(k), len(r.slots)-1
		for i := (hole + 1) & mask; r.slots[i].key.p != nil; i = (i + 1) & mask {
			if hashing.CanShiftBack(hole, i, r.hasher.Home(r.slots[i].key.n), mask) {
				r.slots[hole], hole = r.slots[i], i
			}
		}
		r.slots[hole] = slot{}
	}
	if (len(r.dense)+len(r.cells)/4+len(r.slots)-256)/64 > r.count {
		r.rehash(r.count)
	}
}

func (r *rows) add(k, v Value) bool { return r.rowForUpdate(k).addKey(v) }

func (r *rows) remove(k, v Value) bool {
	if r.cells != nil {
		return r.get(k).hasKey(v) && !r.takeCell(k).IsEmpty()
	}
	row := r.find(k)
	if row == nil || !row.removeKey(v) {
		return false
	}
	if row.IsEmpty() {
		r.noteRowRemoved(k)
	}
	return true
}

// take removes the row of k and returns it, retained.
func (r *rows) take(k Value) (row Set) {
	if r.cells != nil {
		return r.takeCell(k)
	}
	if owner := r.find(k); owner != nil && !owner.IsEmpty() {
		row, *owner = *owner, Set{}
		r.noteRowRemoved(k)
	}
	return row
}

// all yields the keys and their rows in no particular order.
func (r *rows) all(yield func(Value, Set) bool) {
	for i, row := range r.dense {
		if !row.IsEmpty() && !yield(Value{r.tag, r.first + uint64(i)}, row) {
			return
		}
	}
	for i, cell := range r.cells {
		if cell != 0 && !yield(Value{r.tag, r.first + uint64(i)}, r.rowIn(cell)) {
			return
		}
	}
	for _, s := range r.slots {
		if s.key.p != nil && !yield(s.key, s.row) {
			return
		}
	}
}

func (r *rows) keySet() Set {
	if r.keys == nil {
		r.keys = new(Set)
		for k := range r.all {
			r.keys.addKey(k)
		}
	}
	return *r.keys
}

// growFor rebuilds r with room for k: as an array if the keys are dense enough, and otherwise as a hash table.
func (r *rows) growFor(k Value) {
	lo, hi, sameTag := k.Int(), k.Int(), k.isWord()
	maxSpan := 8*uint64(r.count) + 8
	if r.dense != nil {
		lo, hi = min(lo, int64(r.first)), max(hi, int64(r.first)+int64(len(r.dense)-1))
		sameTag, maxSpan = k.p == r.tag, 2*maxSpan
	}
	for i := 0; i < len(r.slots) && sameTag; i++ {
		if key := r.slots[i].key; key.p != nil {
			lo, hi, sameTag = min(lo, key.Int()), max(hi, key.Int()), key.p == k.p
		}
	}
	if !sameTag || !isDense(lo, hi, maxSpan) {
		r.rehash(r.count)
		return
	}
	lo, hi = r.withSlack(k, lo, hi)
	r.makeDense(k.p, lo, hi)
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
	isFirstArray := r.dense == nil && r.cells == nil
	if isFirstArray || lo < int64(r.first) {
		if lo -= slack; lo < 0 && lo+slack >= 0 {
			lo = 0
		}
	}
	if isFirstArray || k.Int() == hi {
		hi += slack
	}
	return lo, hi
}

// makeDense moves the rows to an array that covers the words with that tag from lo to hi. If lo is a little above 0,
// the array starts at 0 so that fromZero can be used.
func (r *rows) makeDense(tag unsafe.Pointer, lo, hi int64) {
	if 0 < lo && lo <= 16+(hi-lo)/8 {
		lo = 0
	}
	dense := hashing.NewSlots[Set](int(hi - lo + 1))
	for key, row := range r.all {
		dense[key.Int()-lo] = row
	}
	r.tag, r.first, r.dense, r.cells, r.slots = tag, uint64(lo), dense, nil, nil
	if r.fromZero = nil; lo == 0 {
		r.fromZero = dense
	}
}

// rehash moves the rows to a hash table with room for count of them.
func (r *rows) rehash(count int) {
	old := *r
	r.dense, r.fromZero, r.cells, r.growths, r.slots = nil, nil, nil, 0, hashing.NewSlots[slot](hashing.SlotsFor(count))
	r.hasher = r.hasher.Resized(len(r.slots))
	for k, row := range old.all {
		i := r.hasher.Home(k.n)
		for r.slots[i].key.p != nil {
			i = (i + 1) & (len(r.slots) - 1)
		}
		r.slots[i] = slot{k, row}
	}
}

// reserve preallocates r, which must be empty, for at most count rows whose keys are all elements of keys.
func (r *rows) reserve(keys Set, count int) {
	if !keys.is(formBitset) {
		r.rehash(count * 3 / 4)
		return
	}
	b := keys.large()
	if lo, hi := bitset.NonZeroRange(b.words); (hi-lo)*64 <= 2*count {
		r.makeDense(b.tag.pointer(), b.firstElementOf(lo), b.firstElementOf(hi-1)+63)
	}
}
