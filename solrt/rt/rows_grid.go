package rt

import "math/bits"

// A grid finds the places of keys that are pairs within a rectangle, such as the cells of a board or the arguments of a
// memoised function. The places run through the rectangle row by row. The zero grid has none.
type grid struct {
	corner  uint64 // the pair at place 0
	height  uint32
	rowBits uint8 // a row has 1<<rowBits places
	builtAt int   // how many keys there were when it was laid out
}

// place returns the place of a pair, or -1 if it lies outside.
func (g *grid) place(pair uint64) int {
	d := pair - g.corner
	if d>>32 >= uint64(g.height) || uint32(d)>>(g.rowBits&31) != 0 {
		return -1
	}
	return int(d>>32<<(g.rowBits&31) | d&(1<<32-1))
}

func (g *grid) pairAt(i int) uint64 {
	return g.corner + uint64(i)>>g.rowBits<<32 + uint64(i)&(1<<g.rowBits-1)
}

func (g *grid) len() int { return int(g.height) << g.rowBits }

const (
	minGridKeys = 4
	// gridSparseness is how many places a grid may have for each key, and gridAllowance how many it may have besides.
	gridSparseness = 12
	gridAllowance  = 256
)

// makeGrid moves the rows to a grid that also covers the word k, and reports whether the keys suit one.
func (r *rows) makeGrid(k Value) bool {
	// A grid that is outgrown before it has gained many keys is given up, so that growth is amortised O(1).
	if t := k.header().tag; t < tagPair || t >= tagTriple || r.count < minGridKeys || r.count > 64 && r.count < r.grid.builtAt+r.grid.builtAt/8 {
		return false
	}
	x0, y0 := unpack(k.Int(), 0, 2), unpack(k.Int(), 1, 2)
	x1, y1, limit := x0, y0, min(gridSparseness*int64(r.count)+gridAllowance, 1<<30)
	for i := range r.places {
		pair := r.keyAt(i).Int()
		x, y := unpack(pair, 0, 2), unpack(pair, 1, 2)
		if x0, x1, y0, y1 = min(x0, x), max(x1, x), min(y0, y), max(y1, y); max(x1-x0, y1-y0) >= limit || (x1-x0)*(y1-y0) >= limit {
			return false
		}
	}
	// There is room on every side, but little below zero, where most programs never go.
	height, rowBits := (x1-x0)*3/2+12, bits.Len64(uint64((y1-y0)*3/2+8))
	if height<<rowBits > limit {
		return false
	}
	x0, y0 = max(x0-(height-(x1-x0))/2, min(x0, 0)*2), max(y0-(1<<rowBits-(y1-y0))/2, min(y0, 0)*2)
	old := *r
	r.span, r.slots, r.grid = 0, nil, grid{uint64(x0<<32 + y0), uint32(height), uint8(rowBits), r.count}
	r.column = r.blank(r.grid.len())
	for i := range old.places {
		r.copyPlace(r.grid.place(old.keyAt(i).n), &old.column, i)
	}
	return true
}
