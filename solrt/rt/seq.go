package rt

import (
	"unsafe"
)

// A Seq is a sequence of values. The zero Seq is empty.
type Seq struct{ b *seqHead }

// The forms of a sequence.
const (
	seqWords form = iota // the elements are words with one tag, and their 64 bits are stored
	seqItems             // whole Values are stored
	seqRows              // the elements are flat tuples of one shape, and their fields are stored one after another
	seqBytes             // a frozen sequence of small scalars, with a byte for each directly after the seqHead
)

// A seqHead begins the body of a sequence. Its tag is tagMixed for seqItems and seqRows.
type seqHead struct {
	header
	length uint32
	shape  Shape // zero except in seqRows
}

// A seq is the body of every form but seqBytes. The elements are a part of an array, which may have room at both ends.
type seq struct {
	seqHead
	data     unsafe.Pointer // the first element, or nil if capacity is 0
	capacity uint32         // counted from data
	front    uint32         // how many places of the array come before data
	extra    *seqExtra
}

// A seqExtra has what few sequences need.
type seqExtra struct {
	sharing
	indexes []*seqIndex
}

func (h *seqHead) full() *seq { return (*seq)(unsafe.Pointer(h)) }

func (h *seqHead) words() []int64 { return unsafe.Slice((*int64)(h.full().data), h.length) }

func (h *seqHead) bytes() []int8 {
	return unsafe.Slice((*int8)(unsafe.Add(unsafe.Pointer(h), unsafe.Sizeof(*h))), h.length)
}

// items returns the stored Values, of which only seqItems has any.
func (h *seqHead) items() []Value {
	if h == nil || h.form != seqItems {
		return nil
	}
	return unsafe.Slice((*Value)(h.full().data), h.length)
}

// place returns the address of element i, counted from 0.
func (b *seq) place(i int) unsafe.Pointer { return unsafe.Add(b.data, i*int(b.size)) }

func (b *seq) row(i int) []int64 { return unsafe.Slice((*int64)(b.place(i)), b.shape.arity()) }

func (b *seq) ensureExtra() *seqExtra {
	if b.extra == nil {
		b.extra = new(seqExtra)
	}
	return b.extra
}

// Value boxes a sequence.
func (s Seq) Value() Value {
	if s.b == nil {
		return Value{unsafe.Pointer(&statics.emptySeq), 0}
	}
	return Value{unsafe.Pointer(s.b), 0}
}

// Seq unboxes a sequence.
func (v Value) Seq() Seq { return Seq{(*seqHead)(v.p)} }

// hasNoBody reports whether s is the zero Seq, or what that becomes when it is boxed and unboxed.
func (s Seq) hasNoBody() bool { return s.b == nil || s.b == &statics.emptySeq.seqHead }

// Retain adds a reference to s, and returns s.
func (s Seq) Retain() Seq {
	if s.b != nil {
		s.b.retain()
	}
	return s
}

// Yield drops a reference to s, and returns s as a temporary. The elements stay counted.
func (s Seq) Yield() Seq {
	if s.b != nil {
		s.b.release()
	}
	return s
}

// Release drops a reference to s. If that was the last one, it releases the elements too.
func (s Seq) Release() { s.releaseOr(Seq.releaseLast) }

func (s Seq) releaseOr(last func(Seq)) {
	if b := s.b; b != nil && b.refs > 0 {
		if b.refs--; b.refs == 0 && b.form == seqItems {
			last(s)
		}
	}
}

//go:noinline
func (s Seq) releaseLast() {
	s.b.refs = 1
	s.Value().release(0)
}

// Assign stores t in the owner s, and releases the old sequence.
func (s *Seq) Assign(t Seq) {
	t.Retain()
	s.Release()
	*s = t
}

// Move clears the owner s, and returns its old sequence as a temporary.
func (s *Seq) Move() Seq {
	t := *s
	*s = Seq{}
	return t.Yield()
}

// Len returns the number of elements.
func (s Seq) Len() int64 {
	if s.b == nil {
		return 0
	}
	return int64(s.b.length)
}

// IsEmpty reports whether s has no elements.
func (s Seq) IsEmpty() bool { return s.Len() == 0 }

// at returns element i, counted from 0.
func (s Seq) at(i int) Value {
	switch b := s.b; b.form {
	case seqWords:
		return word(b.tag, b.words()[i])
	case seqItems:
		return b.items()[i]
	case seqBytes:
		return word(b.tag, int64(b.bytes()[i]))
	default:
		return Flat(b.shape, b.full().row(i)...)
	}
}

// values returns the elements in an array that must not be changed. Rows share one allocation.
func (s Seq) values() []Value {
	if s.b == nil || s.b.form == seqItems {
		return s.b.items()
	}
	values := make([]Value, s.b.length)
	var slab []int64
	for i := range values {
		if s.b.form != seqRows {
			values[i] = s.at(i)
		} else if packed, ok := pack(s.b.shape, s.b.full().row(i)); ok {
			values[i] = packed
		} else {
			row := s.b.full().row(i)
			if len(slab) == 0 {
				slab = make([]int64, len(row)*min(len(values)-i, maxSlabRows))
			}
			values[i], slab = rowAt(&slab[0], s.b.shape), slab[copy(slab, row):]
		}
	}
	return values
}

// offset returns i - 1. It fails unless 1 ≤ i ≤ last.
func (s Seq) offset(i, last int64, at Site) int {
	if uint64(i-1) >= uint64(last) {
		s.failIndex(i, at)
	}
	return int(i - 1)
}

func (s Seq) failIndex(i int64, at Site) {
	Fail(at, "index "+itoa(i)+" is out of range for a sequence of length "+itoa(s.Len()))
}

// At returns the element at i, counted from 1.
func (s Seq) At(i int64, at Site) Value { return s.at(s.offset(i, s.Len(), at)) }

// ItemAt is At for elements that are seldom words, such as sets and records.
func (s Seq) ItemAt(i int64, at Site) Value { return s.itemOr(i, at, Seq.At) }

func (s Seq) itemOr(i int64, at Site, otherwise func(Seq, int64, Site) Value) Value {
	if b := s.b; b != nil && b.form == seqItems && uint64(i-1) < uint64(b.length) {
		return *(*Value)(unsafe.Add((*seq)(unsafe.Pointer(b)).data, uintptr(i-1)*unsafe.Sizeof(Value{})))
	}
	return otherwise(s, i, at)
}

// WordAt returns the Int of the element at i, which is a word.
func (s Seq) WordAt(i int64, at Site) int64 { return s.wordOr(i, at, Seq.anyWordAt) }

func (s Seq) wordOr(i int64, at Site, otherwise func(Seq, int64, Site) int64) int64 {
	if b := s.b; b != nil && b.form == seqWords && uint64(i-1) < uint64(b.length) {
		return *(*int64)(unsafe.Add((*seq)(unsafe.Pointer(b)).data, (i-1)*8))
	}
	return otherwise(s, i, at)
}

//go:noinline
func (s Seq) anyWordAt(i int64, at Site) int64 {
	j := s.offset(i, s.Len(), at)
	if s.b.form == seqBytes {
		return int64(s.b.bytes()[j])
	}
	return s.at(j).Int()
}

// key is Value.keyAt for a sequence.
func (s Seq) key(depth int) Value {
	h := partsHash{others: uint64(KindSeq) << 34}
	switch b := s.b; {
	case b.length == 0:
		return Seq{}.Value()
	case b.form == seqItems:
		return Value{unsafe.Pointer(b), hashParts(KindSeq, b.items(), depth)}
	case b.form == seqWords:
		for _, x := range b.words() {
			h.words = foldWord(h.words, b.tag, x)
		}
	default:
		for i := range int(b.length) {
			h.add(s.at(i).key())
		}
	}
	return Value{unsafe.Pointer(s.b), h.field()}
}

// maxCompacted is the length of the longest sequence that is copied to be a key. Longer ones are shared.
const maxCompacted = 256

// compacted returns a frozen copy of s in seqBytes, or nil if it does not qualify. States such as boards and
// permutations then take a few bytes in a set, and the variable that they came from can go on changing in place.
func (s Seq) compacted() *seqHead {
	b := s.b
	if b.form != seqWords || b.tag > tagBool || b.length > maxCompacted {
		return nil
	}
	var spread int64
	for _, x := range b.words() {
		spread |= x + 128
	}
	if uint64(spread) > 255 {
		return nil
	}
	h := (*seqHead)(unsafe.Pointer(&make([]uint64, (uintptr(b.length)+unsafe.Sizeof(*b)+7)/8)[0]))
	h.header, h.length = header{refs: frozen, kind: KindSeq, form: seqBytes, tag: b.tag, size: 1}, b.length
	bytes := h.bytes()
	for i, x := range b.words() {
		bytes[i] = int8(x)
	}
	return h
}

// SeqOf returns the sequence of the given values.
func SeqOf(elems ...Value) Seq {
	if len(elems) == 0 {
		return Seq{}
	}
	b := newSeq(layoutFor(elems[0]), len(elems))
	s := Seq{&b.seqHead}
	if b.form == seqItems {
		b.length = uint32(len(elems))
		for i, e := range elems {
			b.items()[i] = e.Retain()
		}
		return s.Yield()
	}
	for _, e := range elems {
		s.Push(e)
	}
	return s.Yield()
}

// seqFrom returns the sequence of the n values that an iterator has left.
func seqFrom(it *Iter, n int64) (s Seq) {
	for it.More() {
		v := it.Next()
		if s.b == nil {
			s.b = &newSeq(layoutFor(v), int(n)).seqHead
		}
		s.Push(v)
	}
	return s.Yield()
}

// RangeSeq returns the sequence of the integers or chars from lo to hi.
func RangeSeq(lo, hi Value, at Site) Seq {
	n := rangeLen(lo, hi, at)
	b := newSeq(layoutFor(lo.key()), n)
	words := unsafe.Slice((*int64)(b.data), n)
	for x := range int64(n) {
		if x += lo.Int(); b.tag != tagChar || !isSurrogate(x) {
			words[b.length] = x
			b.length++
		}
	}
	return Seq{&b.seqHead}.Yield()
}
