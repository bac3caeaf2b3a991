package rt

import "unsafe"

// rows maps keys to sets that are not empty: directly while the keys are dense words, and else by hashing.
type rows struct {
	tag      unsafe.Pointer // of the keys, while they are dense
	first    uint64
	dense    []Set
	fromZero []Set // dense, if it begins at 0

	compactRows // in place of dense

	slots []slot
	hasher

	count   int
	growths uint8
	keys    *Set // built on demand, and then kept current
}

type slot struct {
	key Value
	row Set
}

func (r *rows) get(k Value) Set {
	if i := k.n - r.first; i < uint64(len(r.dense)) && k.p == r.tag {
		return r.dense[i]
	}
	return r.lookUp(k)
}

// lookUp is get for any value, not only a key.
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

// find returns the holder of k's row, which may be empty, or nil. The rows must not be narrow.
func (r *rows) find(k Value) *Set {
	if i := k.n - r.first; i < uint64(len(r.dense)) && k.p == r.tag {
		return &r.dense[i]
	}
	if r.slots == nil {
		return nil
	}
	return &r.slots[r.probe(k)].row
}

// probe returns the slot that has k, or the vacant one where it belongs.
func (r *rows) probe(k Value) int {
	slots := r.slots
	for i := r.home(k.n); ; i = (i + 1) & (len(slots) - 1) {
		if at := slots[i].key; at.p == nil || at.n == k.n && (at.p == k.p || sameBody(at, k)) {
			return i
		}
	}
}

// rowForUpdate returns the holder of k's row. If that is empty, the caller must fill it.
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
		if needsGrowth(r.count, len(r.slots)) {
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

// noteRowAdded notes that k has gained a row.
func (r *rows) noteRowAdded(k Value) {
	r.count++
	if r.keys != nil {
		r.keys.addKey(k)
	}
}

// noteRowRemoved notes that the row of k has become empty.
func (r *rows) noteRowRemoved(k Value) {
	r.count--
	if r.keys != nil {
		r.keys.removeKey(k)
	}
	if r.slots != nil {
		hole, mask := r.probe(k), len(r.slots)-1
		for i := (hole + 1) & mask; r.slots[i].key.p != nil; i = (i + 1) & mask {
			if canShiftBack(hole, i, r.home(r.slots[i].key.n), mask) {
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

// take removes the row of k and returns it, held.
func (r *rows) take(k Value) (row Set) {
	if r.cells != nil {
		return r.takeCell(k)
	}
	if holder := r.find(k); holder != nil && !holder.IsEmpty() {
		row, *holder = *holder, Set{}
		r.noteRowRemoved(k)
	}
	return row
}

// all yields the keys and their rows in no order.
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

// growFor rebuilds r so that k has a place in it.
func (r *rows) growFor(k Value) {
	lo, hi, uniform := k.Int(), k.Int(), k.isWord()
	allowed := 8*uint64(r.count) + 8
	if r.dense != nil {
		lo, hi = min(lo, int64(r.first)), max(hi, int64(r.first)+int64(len(r.dense)-1))
		uniform, allowed = k.p == r.tag, 2*allowed
	}
	for i := 0; i < len(r.slots) && uniform; i++ {
		if key := r.slots[i].key; key.p != nil {
			lo, hi, uniform = min(lo, key.Int()), max(hi, key.Int()), key.p == k.p
		}
	}
	if !uniform || !isDense(lo, hi, allowed) {
		r.rehash(r.count)
		return
	}
	lo, hi = r.withSlack(k, lo, hi)
	r.makeDense(k.p, lo, hi)
}

// isDense reports whether an array from lo to hi is shorter than allowed.
func isDense(lo, hi int64, allowed uint64) bool {
	const far = 1 << 62 // keeps the slack from overflowing
	return uint64(hi-lo) < allowed && lo >= -far && hi <= far
}

// withSlack returns the bounds of the next array, which must reach from lo to hi for the sake of k.
func (r *rows) withSlack(k Value, lo, hi int64) (int64, int64) {
	// Keys that arrive in no order soon stop widening the range, so the slack starts small.
	slack := (hi-lo)>>(5-min(r.growths, 5)) + 2
	r.growths = min(r.growths+1, 5)
	first := r.dense == nil && r.cells == nil
	if first || lo < int64(r.first) {
		if lo -= slack; lo < 0 && lo+slack >= 0 {
			lo = 0
		}
	}
	if first || k.Int() == hi {
		hi += slack
	}
	return lo, hi
}

// makeDense moves the rows to an array for the words with that tag from lo to hi.
func (r *rows) makeDense(tag unsafe.Pointer, lo, hi int64) {
	if 0 < lo && lo <= 16+(hi-lo)/8 {
		lo = 0
	}
	dense := newSlots[Set](int(hi - lo + 1))
	for key, row := range r.all {
		dense[key.Int()-lo] = row
	}
	r.tag, r.first, r.dense, r.cells, r.slots = tag, uint64(lo), dense, nil, nil
	if r.fromZero = nil; lo == 0 {
		r.fromZero = dense
	}
}

// rehash moves the rows to a table with room for count of them.
func (r *rows) rehash(count int) {
	old := *r
	r.dense, r.fromZero, r.cells, r.growths, r.slots = nil, nil, nil, 0, newSlots[slot](slotsFor(count))
	r.hasher = r.resized(len(r.slots))
	for k, row := range old.all {
		i := r.home(k.n)
		for r.slots[i].key.p != nil {
			i = (i + 1) & (len(r.slots) - 1)
		}
		r.slots[i] = slot{k, row}
	}
}

// reserve spares empty rows their growth, given a set that has all their keys and how many those may be.
func (r *rows) reserve(keys Set, count int) {
	if !keys.is(formBitset) {
		r.rehash(count * 3 / 4)
		return
	}
	b := keys.large()
	if lo, hi := nonZeroRange(b.words); (hi-lo)*64 <= 2*count {
		r.makeDense(b.tag.pointer(), b.wordAt(lo), b.wordAt(hi-1)+63)
	}
}
