package rt

import (
	"math"

	"github.com/sol/sol/solrt/internal/hashing"
)

// Many large maps are functions from dense words to words that fit in 32 bits, such as a numbering or a table of
// distances. Such a map stores a 4-byte cell for each key instead of a 16-byte Set. An operation that needs a pointer
// to a row, such as Map.Add, expands the cells to ordinary rows, and the rows never become compact again.

// compactRows is the compact representation of rows. A cell encodes the only image of its key, or is zero if the key
// has no image.
type compactRows struct {
	cells     []uint32
	imageTag  tag
	disabled  bool // the rows have been found not to qualify, and must not become compact
	recheckAt int  // the number of rows at which to check again whether the keys are dense
}

// minCompact is the least number of rows that are made compact. Fewer fit in the CPU cache anyway.
const minCompact = 1024

// cellOf encodes an image as a cell, or returns zero if it does not fit in one. The sign bit is flipped, so that zero
// stands for math.MinInt32, which therefore does not fit, rather than for the common image 0.
func cellOf(y Value) uint32 {
	if !y.isWord() || y.Int() != int64(int32(y.n)) {
		return 0
	}
	return uint32(int32(y.n) ^ math.MinInt32)
}

// imageIn decodes a cell that is not zero.
func (c *compactRows) imageIn(cell uint32) Value {
	return word(c.imageTag, int64(int32(cell)^math.MinInt32))
}

// rowIn returns the row that a cell stands for. It does not allocate.
func (c *compactRows) rowIn(cell uint32) Set {
	switch x := c.imageIn(cell).n; {
	case cell == 0:
		return Set{}
	case c.imageTag == tagInt && x < 64:
		return Set{nil, 1 << x}
	default:
		return Set{&statics.singles[c.imageTag], x}
	}
}

// cell returns a pointer to the cell of the key k, or nil if there is none.
func (r *rows) cell(k Value) *uint32 {
	if i := k.n - r.first; i < uint64(len(r.cells)) && k.p == r.tag {
		return &r.cells[i]
	}
	return nil
}

// cellForUpdate returns the cell in which to store y as the image of k, and makes the rows compact if they qualify. It
// returns nil if the caller must use an ordinary row instead.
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

// makeCell tries to rebuild r as compact rows with a cell for k. If the keys are too far apart, or some key or row does
// not qualify, it leaves r with ordinary rows.
func (r *rows) makeCell(k Value) {
	lo, hi, maxSpan := k.Int(), k.Int(), 32*uint64(r.count)
	if r.cells != nil {
		lo, hi, maxSpan = min(lo, int64(r.first)), max(hi, int64(r.first)+int64(len(r.cells)-1)), 2*maxSpan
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
	if !isDense(lo, hi, maxSpan) {
		if r.recheckAt = r.count + r.count/2; r.cells != nil {
			r.rehash(r.count)
		}
		return
	}
	lo, hi = r.withSlack(k, lo, hi)
	cells := hashing.NewSlots[uint32](int(hi - lo + 1))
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

// expand converts any cells to ordinary rows, and prevents the rows from becoming compact again.
func (r *rows) expand() {
	switch r.disabled = true; {
	case r.cells == nil:
	case len(r.cells) > 16*r.count:
		r.rehash(r.count)
	default:
		r.makeDense(r.tag, int64(r.first), int64(r.first)+int64(len(r.cells)-1))
	}
}

// takeCell is take for compact rows.
func (r *rows) takeCell(k Value) (row Set) {
	if cell := r.cell(k); cell != nil && *cell != 0 {
		row, *cell = r.rowIn(*cell), 0
		r.noteRowRemoved(k)
	}
	return row
}
