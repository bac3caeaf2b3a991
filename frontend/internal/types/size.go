package types

import "github.com/sol/sol/ir"

// MaxCells is the most scalar cells that a tuple or an indexed set may have. A set or sequence is one cell.
const MaxCells = 100_000_000

// Sizes remembers the cells of the types it has been asked about, which may share parts.
type Sizes map[*ir.Type]int64

// Cells returns the number of cells of t, or MaxCells+1 if there are more than MaxCells.
func (s Sizes) Cells(t *ir.Type) int64 {
	if !Is(t, ir.Tuple, ir.Array) {
		return 1
	}
	n, known := s[t]
	if known {
		return n
	}
	for _, f := range t.Fields {
		n += s.Cells(f.Type)
	}
	if t.Kind == ir.Array {
		n = (int64(min(uint64(t.Hi-t.Lo), MaxCells)) + 1) * s.Cells(t.Elem)
	}
	s[t] = min(n, MaxCells+1)
	return s[t]
}

// MaxDepth is how deeply a type may nest, through the names of other types too.
const MaxDepth = 1000

// Depths remembers the depths of the types it has been asked about.
type Depths map[*ir.Type]int

// Depth returns how many composite types lie within each other in t, going once round a recursive one.
func (d Depths) Depth(t *ir.Type) int {
	n, known := d[t]
	if known || t.Elem == nil && t.Fields == nil {
		return n
	}
	if d[t] = 0; t.Elem != nil {
		n = d.Depth(t.Elem)
	}
	for _, f := range t.Fields {
		n = max(n, d.Depth(f.Type))
	}
	d[t] = n + 1
	return n + 1
}
