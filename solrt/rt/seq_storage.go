package rt

import (
	"math"
	"unsafe"
)

// This file allocates, copies and shares the arrays of sequences.

// A seqLayout says how the elements of a sequence are stored.
type seqLayout struct {
	form  form
	tag   tag
	shape Shape
}

var itemsLayout = seqLayout{form: seqItems, tag: tagMixed}

func rowsLayout(shape Shape) seqLayout { return seqLayout{seqRows, tagMixed, shape} }

// layoutFor returns the layout for a sequence whose first element is v.
func layoutFor(v Value) seqLayout {
	if v.isWord() {
		return seqLayout{form: seqWords, tag: v.header().tag}
	}
	return itemsLayout
}

// layout returns the layout for a copy of h that can be changed.
func (h *seqHead) layout() seqLayout {
	if h.form == seqBytes {
		return seqLayout{form: seqWords, tag: h.tag}
	}
	return seqLayout{h.form, h.tag, h.shape}
}

func (l seqLayout) size() int {
	if l.form == seqItems {
		return int(unsafe.Sizeof(Value{}))
	}
	return 8 * max(1, l.shape.arity())
}

// withArray allocates a body and a short array together.
func withArray[Array any]() (*seq, unsafe.Pointer, int) {
	both := new(struct {
		seq
		array Array
	})
	return &both.seq, unsafe.Pointer(&both.array), int(unsafe.Sizeof(both.array))
}

// newSeq returns a retained, empty body with room for at least n elements.
func newSeq(l seqLayout, n int) (b *seq) {
	var data unsafe.Pointer
	size := l.size()
	switch bytes := n * size; {
	case l.form == seqItems && n <= 2:
		b, data, bytes = withArray[[2]Value]()
		n = bytes / size
	case l.form == seqItems && n == 3:
		b, data, bytes = withArray[[3]Value]()
		n = bytes / size
	case l.form == seqItems && n == 4:
		b, data, bytes = withArray[[4]Value]()
		n = bytes / size
	case l.form != seqItems && bytes <= 3*8:
		b, data, bytes = withArray[[3]int64]()
		n = bytes / size
	case l.form != seqItems && bytes <= 7*8:
		b, data, bytes = withArray[[7]int64]()
		n = bytes / size
	case l.form != seqItems && bytes <= 13*8:
		b, data, bytes = withArray[[13]int64]()
		n = bytes / size
	default:
		b, data = new(seq), l.newArray(n)
	}
	b.header = header{refs: 1, kind: KindSeq, form: l.form, tag: l.tag, size: uint8(size)}
	b.shape, b.data, b.capacity = l.shape, data, uint32(n)
	return b
}

func (l seqLayout) newArray(n int) unsafe.Pointer {
	if uint64(n) > math.MaxUint32 {
		Fail(0, "a sequence would need room for more than "+itoa(math.MaxUint32)+" elements")
	}
	if l.form == seqItems {
		return unsafe.Pointer(unsafe.SliceData(make([]Value, n)))
	}
	return unsafe.Pointer(unsafe.SliceData(make([]int64, n*l.size()/8)))
}

// copyElements copies n elements in the layout of h. It changes no reference count.
func (h *seqHead) copyElements(to, from unsafe.Pointer, n int) {
	if h.form == seqItems {
		copy(unsafe.Slice((*Value)(to), n), unsafe.Slice((*Value)(from), n))
	} else {
		copy(unsafe.Slice((*byte)(to), n*int(h.size)), unsafe.Slice((*byte)(from), n*int(h.size)))
	}
}

// copyOf returns a retained body with the elements from index from up to to, and room for more after them.
func (s Seq) copyOf(from, to, room int) *seq {
	b := newSeq(s.b.layout(), to-from+room)
	b.length = uint32(to - from)
	b.fillFrom(0, s.b, from, to-from)
	return b
}

// fillFrom stores n elements of another body with the same layout in unused places of b, from index i on.
func (b *seq) fillFrom(i int, other *seqHead, from, n int) {
	switch {
	case n == 0:
	case other.form == seqBytes:
		words := b.words()[i:]
		for j, x := range other.bytes()[from : from+n] {
			words[j] = int64(x)
		}
	default:
		b.copyElements(b.place(i), other.full().place(from), n)
		if b.form == seqItems {
			for _, v := range b.items()[i : i+n] {
				v.Retain()
			}
		}
	}
}

// reallocate moves the elements to an array of their own, with room before and after them.
func (b *seq) reallocate(before, after int) {
	n, old := int(b.length), b.data
	b.data = unsafe.Add(b.layout().newArray(before+n+max(after, 1)), before*int(b.size))
	b.front, b.capacity = uint32(before), uint32(n+max(after, 1))
	b.copyElements(b.data, old, n)
	if b.sharesStorage() {
		for _, v := range b.items() {
			v.Retain()
		}
		b.extra.sharing = sharing{}
	}
}

// relayOut stores the elements in another layout, which must suit them all. No owner can tell, so the body may be shared.
func (b *seq) relayOut(l seqLayout) {
	values, shared := Seq{&b.seqHead}.values(), b.sharesStorage()
	b.data, b.capacity, b.front = l.newArray(len(values)+1), uint32(len(values)+1), 0
	b.form, b.tag, b.shape, b.size = l.form, l.tag, l.shape, uint8(l.size())
	if shared {
		b.extra.sharing = sharing{}
	}
	for i, v := range values {
		b.store(i, v)
	}
}

// store puts v, which is already counted, in place i. It reports false if v does not suit the layout.
func (b *seq) store(i int, v Value) bool {
	switch b.form {
	case seqItems:
		*(*Value)(b.place(i)) = v
		return true
	case seqRows:
		return v.copyFields(b.shape, b.row(i))
	}
	if v.p != b.tag.pointer() {
		return false
	}
	*(*int64)(b.place(i)) = v.Int()
	return true
}

// Slices of a long sequence share its array. Each body then knows which places others can see, and copies its elements
// before it changes any of those. The places beyond either end belong to the first body that takes them. Elements in a
// shared array are counted once, and never released. Places are counted from the start of the array.
type sharing struct {
	taken  *span // the places that any body has used; nil if the array is not shared
	shared span  // the places of this body that others may see
	copied int   // how many elements have been copied for slices, rather than shared
}

type span struct{ lo, hi uint32 }

// maxCopiedSlice is the length up to which a slice is always a copy.
const maxCopiedSlice = 32

func (h *seqHead) sharesStorage() bool {
	return h.form != seqBytes && h.full().extra != nil && h.full().extra.taken != nil
}

// isShared reports whether another body may see element i.
func (b *seq) isShared(i int) bool {
	return b.sharesStorage() && b.front+uint32(i)-b.extra.shared.lo < b.extra.shared.hi-b.extra.shared.lo
}

// slice returns a temporary with the elements from index from up to to.
func (s Seq) slice(from, to int) Seq {
	if to-from <= maxCopiedSlice || s.b.form == seqBytes {
		return Seq{&s.copyOf(from, to, 0).seqHead}.Yield()
	}
	b := s.b.full()
	x := b.ensureExtra()
	// Sharing may later cost a copy of the whole sequence. So short slices are copied until they have cost as much.
	if n := int(b.length); x.taken == nil && to-from <= n/2 && x.copied < n {
		x.copied += to - from
		return Seq{&s.copyOf(from, to, 0).seqHead}.Yield()
	}
	part := span{b.front + uint32(from), b.front + uint32(to)}
	if x.taken == nil {
		x.taken, x.shared = &span{b.front, b.front + b.length}, part
	}
	x.shared = span{min(x.shared.lo, part.lo), max(x.shared.hi, part.hi)}
	view := &seq{b.seqHead, b.place(from), b.capacity - uint32(from), part.lo, &seqExtra{sharing: sharing{taken: x.taken, shared: part}}}
	view.refs, view.length = 0, uint32(to-from)
	return Seq{&view.seqHead}
}

// growBack adds n unused places after the last element.
func (b *seq) growBack(n int) {
	length := int(b.length)
	switch shared := b.sharesStorage(); {
	case length+n <= int(b.capacity) && !shared:
	case length+n <= int(b.capacity) && b.extra.taken.hi == b.front+b.length:
		b.extra.taken.hi += uint32(n)
	case !shared && int(b.front) >= length+n:
		// A queue has left more room at its front than it takes up.
		start := b.place(-int(b.front))
		b.copyElements(start, b.data, length)
		clear(b.items())
		b.data, b.capacity, b.front = start, b.capacity+b.front, 0
	default:
		b.reallocate(min(int(b.front), length), max(n, max(8, grownCapacity(length))-length))
	}
	b.length += uint32(n)
}

// growFront adds n unused places before the first element.
func (b *seq) growFront(n int) {
	switch shared := b.sharesStorage(); {
	case n <= int(b.front) && !shared:
	case n <= int(b.front) && b.extra.taken.lo == b.front:
		b.extra.taken.lo -= uint32(n)
	default:
		b.reallocate(n+int(b.length), int(min(b.capacity-b.length, b.length)))
	}
	b.data = b.place(-n)
	b.front, b.capacity, b.length = b.front-uint32(n), b.capacity+uint32(n), b.length+uint32(n)
}

// keep drops all but the elements from index from up to to.
func (b *seq) keep(from, to int) {
	if b.sharesStorage() {
		// Places that only this body has used can be taken again.
		if x := b.extra; x.taken.hi == b.front+b.length && b.front+uint32(to) >= x.shared.hi {
			x.taken.hi = b.front + uint32(to)
		}
	} else if items := b.items(); items != nil {
		releaseAndClear(items[:from])
		releaseAndClear(items[to:])
	}
	if from == to && b.sharesStorage() {
		b.data, b.capacity, b.front, b.extra.sharing = nil, 0, 0, sharing{}
	} else if from < to {
		b.data, b.capacity, b.front = b.place(from), b.capacity-uint32(from), b.front+uint32(from)
	}
	b.length = uint32(to - from)
}

func releaseAndClear(items []Value) {
	for i, v := range items {
		v.Release()
		items[i] = Value{}
	}
}
