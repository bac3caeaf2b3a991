package rt

import "unsafe"

// An indexFault is the panic value for an index outside the bounds of an indexed set.
type indexFault struct {
	i, lo, hi int64
	at        Site
	tag       tag
}

func (f indexFault) failure() *Failure {
	show := func(x int64) string { return word(f.tag, x).Brief() }
	return &Failure{at: f.at, message: "index " + show(f.i) + " is outside the bounds " + show(f.lo) + " ~ " + show(f.hi), status: 1}
}

// Offset returns the distance of an integer index from its lower bound. It fails if the index is out of bounds.
func Offset(i, lo, hi int64, at Site) int {
	if uint64(i-lo) > uint64(hi-lo) {
		panic(indexFault{i, lo, hi, at, tagInt})
	}
	return int(i - lo)
}

// CharOffset returns the distance of a char index from its lower bound. It fails if the index is out of bounds.
func CharOffset(c, lo, hi rune, at Site) int {
	if c < lo || c > hi {
		panic(indexFault{int64(c), int64(lo), int64(hi), at, tagChar})
	}
	return int(c - lo)
}

// Array boxes an indexed set of at least one element.
func Array(elems ...Value) Value { return newComposite(KindArray, elems) }

// ArrayOf boxes the indexed set whose element i, counted from 0, is elem(i).
func ArrayOf(n int, elem func(i int) Value) Value {
	h, cells := newCells(header{kind: KindArray}, n)
	for i := range cells {
		cells[i] = elem(i).Retain()
	}
	return Value{unsafe.Pointer(h), uint64(n)}
}

// New allocates a large variable, and keeps it off the stack.
//
//go:noinline
func New[T any]() *T { return new(T) }
