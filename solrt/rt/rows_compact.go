package rt

import (
	"math"
)

// A large map that is a function from dense words to small ones, as a numbering or a table of distances is, keeps
// four bytes for each key where a row takes sixteen. Whatever needs the holder of a row widens it for good.

// A compactRows is such a function. A cell is zero for no image.
type compactRows struct {
	cells     []uint32
	imageTag  tag
	disabled  bool // it is no such function, or has not stayed one
	recheckAt int  // the count of rows at which to look again whether the keys are dense
}

// minCompact is the number of rows below which they fit in the cache anyway.
const minCompact = 1024

// cellOf returns the cell for an image, which is zero if it has none.
func cellOf(y Value) uint32 {
	if !y.isWord() || y.Int() != int64(int32(y.n)) {
		return 0
	}
	return uint32(int32(y.n) ^ math.MinInt32)
}

func (n *compactRows) imageIn(cell uint32) Value {
	return word(n.imageTag, int64(int32(cell)^math.MinInt32))
}

func (n *compactRows) rowIn(cell uint32) Set {
	switch x := n.imageIn(cell).n; {
	case cell == 0:
		return Set{}
	case n.imageTag == tagInt && x < 64:
		return Set{nil, 1 << x}
	default:
		return Set{&statics.singles[n.imageTag], x}
	}
}

// cell returns where the image of the key k is kept, or nil.
func (r *rows) cell(k Value) *uint32 {
	if i := k.n - r.first; i < uint64(len(r.cells)) && k.p == r.tag {
		return &r.cells[i]
	}
	return nil
}

// cellForUpdate returns the cell in which y can be made the image of k, or nil if that takes a row.
func (r *rows) cellForUpdate(k, y Value) *uint32 {
	if r.disabled || r.cells == nil && r.count < max(r.recheckAt, minCompact) {
		return nil
	}
	if r.cells == nil && k.isWord() && y.isWord() {
		r.imageTag = y.header().tag
	}
	if y.p != r.imageTag.pointer() || cellOf(y) == 0 || !k.isWord() {
		r.expand()
		return nil
	}
	if r.cell(k) == nil {
		r.makeCell(k)
	}
	return r.cell(k)
}

// makeCell rebuilds r so that it has a cell for k, unless the keys are too far apart or it is no such function.
func (r *rows) makeCell(k Value) {
	lo, hi, allowed := k.Int(), k.Int(), 32*uint64(r.count)
	if r.cells != nil {
		lo, hi, allowed = min(lo, int64(r.first)), max(hi, int64(r.first)+int64(len(r.cells)-1)), 2*allowed
		if k.p != r.tag {
			r.expand()
			return
		}
	} else {
		for key, row := range r.all {
			if key.p != k.p || row.Len() != 1 || row.tag() != r.imageTag || cellOf(row.Min(0)) == 0 {
				r.disabled = true
				return
			}
			lo, hi = min(lo, key.Int()), max(hi, key.Int())
		}
	}
	if !isDense(lo, hi, allowed) {
		if r.recheckAt = r.count + r.count/2; r.cells != nil {
			r.rehash(r.count)
		}
		return
	}
	lo, hi = r.withSlack(k, lo, hi)
	cells := newSlots[uint32](int(hi - lo + 1))
	if r.cells != nil {
		copy(cells[int64(r.first)-lo:], r.cells)
	} else {
		for key, row := range r.all {
			cells[key.Int()-lo] = cellOf(row.Min(0))
			row.Release()
		}
	}
	r.tag, r.first, r.cells, r.dense, r.fromZero, r.slots = k.p, uint64(lo), cells, nil, nil, nil
}

// expand gives each key a row.
func (r *rows) expand() {
	switch r.disabled = true; {
	case r.cells == nil:
	case len(r.cells) > 16*r.count:
		r.rehash(r.count)
	default:
		r.makeDense(r.tag, int64(r.first), int64(r.first)+int64(len(r.cells)-1))
	}
}

// takeCell removes the image of k, and returns its row.
func (r *rows) takeCell(k Value) (row Set) {
	if cell := r.cell(k); cell != nil && *cell != 0 {
		row, *cell = r.rowIn(*cell), 0
		r.noteRowRemoved(k)
	}
	return row
}
