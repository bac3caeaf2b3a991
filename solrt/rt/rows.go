package rt

import (
	"slices"
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
)

// rows is a table from keys to non-empty sets, and stores one direction of a map. Each key has a place in a column of
// images. The place is found in one of four ways:
//
//   - by subtraction, while the keys are words of one tag that lie close together;
//   - in a grid, while they are pairs that lie close together;
//   - in a hash table with linear probing, for other words of one tag;
//   - by the key's number in a keyList, for any keys.
type rows struct {
	keyTag unsafe.Pointer // of words
	first  uint64         // the key of place 0, if the keys are dense
	span   uint64         // the number of places if the keys are dense, and otherwise 0
	column

	grid   grid
	slots  []uint64       // the hash table, as in formHashedWords
	hasher hashing.Hasher // not embedded, since View would export its methods
	list   *keyList

	count   int    // the number of non-empty rows
	growths uint8  // how often the dense array has grown, up to 5; see withSlack
	keys    *Set   // the set of keys, built on demand and then kept up to date
	sharers *int32 // if not nil, how many tables have these same arrays; see shared
	isTwin  bool   // it got its arrays from shared, and so did no work to fill them
}

// place returns the place of the key k, or -1. A place may be empty.
func (r *rows) place(k Value) int { return r.placeOr(k, (*rows).search) }

func (r *rows) placeOr(k Value, search func(*rows, Value) int) int {
	if i := k.n - r.first; i < r.span && k.p == r.keyTag {
		return int(i)
	}
	return search(r, k)
}

// search is the slow path of place. It also takes a value that is not yet a key.
func (r *rows) search(k Value) int {
	switch {
	case r.slots != nil && k.p == r.keyTag:
		i, _ := r.probe(k.Int())
		return i
	case r.grid.height > 0 && k.p == r.keyTag:
		return r.grid.place(k.n)
	case r.list != nil:
		i, _ := r.list.find(k.key())
		return i
	case k.isWord() || r.count == 0:
		return -1
	}
	if k = k.key(); k.isWord() {
		return r.place(k)
	}
	return -1
}

// probe returns the slot that has x, or the vacant one where it belongs.
func (r *rows) probe(x int64) (i int, found bool) {
	want, slots := slotOf(x), r.slots
	for i = r.hasher.Home(want); ; i = (i + 1) & (len(slots) - 1) {
		if slot := slots[i]; slot == 0 || slot == want {
			return i, slot != 0
		}
	}
}

func (r *rows) keyAt(i int) Value {
	switch {
	case r.list != nil:
		return r.list.keys[i]
	case r.slots != nil:
		return Value{r.keyTag, uint64(wordOf(r.slots[i]))}
	case r.grid.height > 0:
		return Value{r.keyTag, r.grid.pairAt(i)}
	}
	return Value{r.keyTag, r.first + uint64(i)}
}

// get returns the row of k, which is empty if there is none.
func (r *rows) get(k Value) Set {
	i := r.place(k)
	switch {
	case i < 0:
		return Set{}
	case r.width == widthSets:
		return r.sets[i]
	case r.width == widthValues && r.values[i].hasBodyOrText():
		// Making a set for each look-up would cost more than keeping them.
		r.own()
		r.widen(widthSets)
	}
	return r.row(i)
}

func (v Value) hasBodyOrText() bool { return v.p != nil && !v.isWord() }

// countOf returns the size of the row of k.
func (r *rows) countOf(k Value) int64 {
	switch i := r.place(k); {
	case i < 0:
		return 0
	case r.width == widthSets:
		return r.sets[i].Len()
	default:
		return Ord(r.has(i))
	}
}

// hasPair reports whether y is in the row of k.
func (r *rows) hasPair(k, y Value) bool {
	switch i := r.place(k); {
	case i < 0:
		return false
	case r.width == widthSets:
		return r.sets[i].Has(y)
	default:
		return r.has(i) && Same(r.image(i), y)
	}
}

// shared returns a table with the same pairs, in O(1). The two use the same arrays until one of them calls own.
func (r *rows) shared() rows {
	if r.sharers == nil {
		r.sharers = new(int32)
		*r.sharers = 1
	}
	*r.sharers++
	twin := *r
	twin.isTwin = true
	if r.keys != nil {
		twin.keys = new(Set)
		twin.keys.Assign(*r.keys)
	}
	return twin
}

// own must be called before any change.
func (r *rows) own() {
	if r.sharers != nil {
		r.unshare()
	}
}

func (r *rows) unshare() {
	if *r.sharers--; *r.sharers > 0 {
		r.column, r.slots = r.column.clone(), slices.Clone(r.slots)
		if r.list != nil {
			list := r.list.clone()
			r.list = &list
		}
	}
	r.sharers = nil
}

// successor returns an empty table for pairs that are likely to resemble those of r. If r made good use of its dense
// array, the new table begins with one like it, which the work of filling r has paid for.
func (r *rows) successor() rows {
	if r.span == 0 || r.span > 8*uint64(r.count) || r.isTwin && r.sharers != nil {
		return rows{}
	}
	return rows{keyTag: r.keyTag, first: r.first, span: r.span, column: r.blank(int(r.span))}
}

// discard is called on a table that is no longer used.
func (r *rows) discard() {
	if r.sharers != nil {
		*r.sharers--
	}
}

// claim returns the place of the key k, and makes one if need be. If the place is empty, the caller must fill it and
// call noteRowAdded.
func (r *rows) claim(k Value) int {
	r.own()
	if i := k.n - r.first; i < r.span && k.p == r.keyTag {
		return int(i)
	}
	switch {
	case r.list != nil:
		return r.claimListed(k)
	case r.grid.height > 0 && k.p == r.keyTag && k.Int() != vacantWord:
		if i := r.grid.place(k.n); i >= 0 {
			return i
		}
	case r.slots != nil && k.p == r.keyTag && k.Int() != vacantWord:
		i, found := r.probe(k.Int())
		if found || !hashing.NeedsGrowth(r.count, len(r.slots)) && !(hashing.ShouldCheckRun(i) && hashing.AfterLongRun(r.slots, i)) {
			r.slots[i] = slotOf(k.Int())
			return i
		}
	}
	r.growFor(k)
	return r.claim(k)
}

func (r *rows) claimListed(k Value) int {
	i, probe := r.list.find(k)
	if i >= 0 {
		return i
	}
	r.list.insert(k.freeze(), probe)
	if i = len(r.list.keys) - 1; i == r.len() {
		grown := r.blank(cap(r.list.keys))
		grown.copyPlaces(0, &r.column, 0, i)
		r.column = grown
	}
	return i
}

// noteRowAdded updates the count and the set of keys after k has gained a row.
func (r *rows) noteRowAdded(k Value) {
	r.count++
	if r.keys != nil {
		r.keys.addKey(k)
	}
}

// putOnly makes y the image in the empty place i.
func (r *rows) putOnly(i int, y Value) {
	if r.count == 0 && y.isWord() {
		r.imageTag = y.header().tag
	}
	if w := r.widthFor(y); w != r.width {
		r.widen(w)
	}
	r.put(i, y)
}

// add adds the key y to the row of the key k. It reports whether y is new there, and whether the row is new.
func (r *rows) add(k, y Value) (added, isNewRow bool) {
	i := r.claim(k)
	if !r.has(i) {
		r.putOnly(i, y)
		r.noteRowAdded(k)
		return true, true
	}
	if r.width != widthSets {
		if Same(r.image(i), y) {
			return false, false
		}
		r.widen(widthSets)
	}
	return r.sets[i].addKey(y), false
}

// addNew is add for a y that is known not to be in the row, so that a long row need not be searched.
func (r *rows) addNew(k, y Value) {
	if i := r.place(k); i >= 0 && r.width == widthSets && r.sharers == nil && r.sets[i].is(formValueList) {
		r.sets[i].addListed(y, false, true)
	} else {
		r.add(k, y)
	}
}

// addAll adds the elements of ys, which is not empty, to the row of the key k. It returns the size of the row before.
func (r *rows) addAll(k Value, ys Set) (before, after int64) {
	i := r.claim(k)
	if r.width != widthSets && !r.has(i) && ys.Len() == 1 {
		r.putOnly(i, ys.Min(0))
		r.noteRowAdded(k)
		return 0, 1
	}
	if r.width != widthSets {
		r.widen(widthSets)
	}
	if before = r.sets[i].Len(); before == 0 {
		r.noteRowAdded(k)
	}
	r.sets[i].UnionWith(ys)
	return before, r.sets[i].Len()
}

// remove takes the key y out of the row of the key k, and reports whether it was there.
func (r *rows) remove(k, y Value) bool {
	i := r.place(k)
	if i < 0 || (r.sharers != nil || r.width != widthSets) && !r.hasPair(k, y) {
		return false
	}
	if r.own(); r.width != widthSets {
		r.release(i)
	} else if !r.sets[i].removeKey(y) {
		return false
	}
	if !r.has(i) {
		r.vacate(i)
	}
	return true
}

// take removes the row of the key k and returns it, retained.
func (r *rows) take(k Value) Set {
	i := r.place(k)
	if i < 0 || !r.has(i) {
		return Set{}
	}
	r.own()
	row := r.row(i).Retain()
	r.release(i)
	r.vacate(i)
	return row
}

// vacate deletes the key of place i after its row has become empty, and shrinks the table if it is mostly unused.
func (r *rows) vacate(i int) {
	r.count--
	if r.keys != nil {
		r.keys.removeKey(r.keyAt(i))
	}
	switch {
	case r.list != nil:
		r.list.ensureIndex()
		r.list.removeAt(i)
		r.copyPlace(i, &r.column, len(r.list.keys))
		r.forget(len(r.list.keys))
	case r.slots != nil:
		hole, mask := i, len(r.slots)-1
		for i := (hole + 1) & mask; r.slots[i] != 0; i = (i + 1) & mask {
			if hashing.CanShiftBack(hole, i, r.hasher.Home(r.slots[i]), mask) {
				r.copyPlace(hole, &r.column, i)
				r.slots[hole], hole = r.slots[i], i
			}
		}
		r.slots[hole] = 0
		r.forget(hole)
	}
	if (r.len()-256)/4/int(r.sparseness(largeTable)) > r.count {
		r.rebuild(r.list != nil)
	}
}

// places yields the places that have a row, in no particular order.
func (r *rows) places(yield func(i int) bool) {
	for i, left := 0, r.count; left > 0; i++ {
		if r.has(i) {
			if left--; !yield(i) {
				return
			}
		}
	}
}

// all yields the keys and their rows in no particular order.
func (r *rows) all(yield func(Value, Set) bool) {
	for i := range r.places {
		if !yield(r.keyAt(i), r.row(i)) {
			return
		}
	}
}

func (r *rows) keySet() Set {
	if r.keys == nil {
		c := Collector{distinct: true}
		for i := range r.places {
			c.Add(r.keyAt(i))
		}
		r.keys = new(Set)
		*r.keys = c.build()
	}
	return *r.keys
}

// equal reports whether two tables with the same number of pairs have the same pairs.
func (r *rows) equal(other *rows) bool {
	switch {
	case r.count != other.count:
		return false
	case r.sharers != nil && r.sharers == other.sharers:
		return true
	case r.span > 0 && r.span == other.span && r.first == other.first && r.keyTag == other.keyTag &&
		r.width == other.width && r.width <= widthWords && r.imageTag == other.imageTag:
		return slices.Equal(r.cells, other.cells) && slices.Equal(r.words, other.words)
	}
	for i := range r.places {
		if k := r.keyAt(i); r.width != widthSets {
			if !other.hasPair(k, r.image(i)) {
				return false
			}
		} else if j := other.place(k); j < 0 || !r.sets[i].Equal(other.row(j)) {
			return false
		}
	}
	return true
}
