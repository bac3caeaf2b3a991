package rt

import (
	"slices"
	"unsafe"

	"github.com/sol/sol/solrt/internal/sorted"
)

// A Seq is a sequence of values. The zero Seq is empty.
type Seq struct{ b *seq }

// A seq is the body of a sequence. While its elements are words with one tag, it stores just their 64 bits in words.
// Otherwise it stores whole Values in items.
type seq struct {
	header
	words []int64
	items []Value // if the tag is tagMixed
}

// Value boxes a sequence.
func (s Seq) Value() Value {
	if s.b == nil {
		return Value{unsafe.Pointer(&statics.emptySeq), 1 << 32}
	}
	return Value{unsafe.Pointer(s.b), 0}
}

// Seq unboxes a sequence.
func (v Value) Seq() Seq {
	if v.p == unsafe.Pointer(&statics.emptySeq) {
		return Seq{}
	}
	return Seq{(*seq)(v.p)}
}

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
func (s Seq) Release() {
	if s.b != nil && s.b.refs > 0 {
		Value{p: unsafe.Pointer(s.b)}.release(0)
	}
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
	return int64(len(s.b.words) + len(s.b.items))
}

// IsEmpty reports whether s has no elements.
func (s Seq) IsEmpty() bool { return s.Len() == 0 }

func (s Seq) at(i int) Value {
	if s.b.tag == tagMixed {
		return s.b.items[i]
	}
	return word(s.b.tag, s.b.words[i])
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
func (s Seq) At(i int64, at Site) Value {
	if b := s.b; b != nil {
		if uint64(i-1) < uint64(len(b.words)) {
			return word(b.tag, b.words[i-1])
		}
		if uint64(i-1) < uint64(len(b.items)) {
			return b.items[i-1]
		}
	}
	s.failIndex(i, at)
	return Value{}
}

// makeUnique makes s the only owner of its body, by copying the body if it is shared.
func (s *Seq) makeUnique() *seq {
	switch old := s.b; {
	case old == nil:
		s.b = &seq{header: header{refs: 1, kind: KindSeq}}
	case old.refs != 1:
		*s = s.copyOf(0, int(s.Len())).Retain()
		old.release()
	}
	return s.b
}

func (s Seq) copyOf(from, to int) Seq {
	b := &seq{header: header{kind: KindSeq, tag: s.b.tag}}
	if b.tag != tagMixed {
		b.words = slices.Clone(s.b.words[from:to])
		return Seq{b}
	}
	b.items = slices.Clone(s.b.items[from:to])
	for _, v := range b.items {
		v.Retain()
	}
	return Seq{b}
}

// prepareFor changes the storage of b, if necessary, so that it can store v. It reports whether v goes in b.words
// rather than b.items.
func (b *seq) prepareFor(v Value) bool {
	switch {
	case b.tag == tagMixed:
		return false
	case v.p == b.tag.pointer():
		return true
	case len(b.words) == 0 && v.isWord():
		b.tag = v.header().tag
		return true
	}
	b.box()
	return false
}

func (b *seq) box() {
	if b.tag != tagMixed {
		b.items, b.words, b.tag = boxWords(b.tag, b.words), nil, tagMixed
	}
}

// Push appends v.
func (s *Seq) Push(v Value) {
	v.Retain() // before makeUnique, in case v is s itself
	if b := s.makeUnique(); b.prepareFor(v) {
		b.words = append(b.words, v.Int())
	} else {
		b.items = append(b.items, v)
	}
}

// Put replaces the element at i.
func (s *Seq) Put(i int64, v Value, at Site) {
	j := s.offset(i, s.Len(), at)
	v.Retain()
	if b := s.makeUnique(); b.prepareFor(v) {
		b.words[j] = v.Int()
	} else {
		b.items[j].Release()
		b.items[j] = v
	}
}

// Cell returns a pointer to the element at i, so that it can be changed. It first copies a shared body.
func (s *Seq) Cell(i int64, at Site) *Value {
	j := s.offset(i, s.Len(), at)
	b := s.makeUnique()
	b.box()
	return &b.items[j]
}

// SeqCell is [Seq.Cell] for the sequence in the owner v.
func (v *Value) SeqCell(i int64, at Site) *Value {
	s := v.Seq()
	cell := s.Cell(i, at)
	*v = s.Value()
	return cell
}

// Insert puts v at i, and moves the later elements up.
func (s *Seq) Insert(i int64, v Value, at Site) {
	j := s.offset(i, s.Len()+1, at)
	v.Retain()
	if b := s.makeUnique(); b.prepareFor(v) {
		b.words = slices.Insert(b.words, j, v.Int())
	} else {
		b.items = slices.Insert(b.items, j, v)
	}
}

// Delete removes the element at i.
func (s *Seq) Delete(i int64, at Site) {
	j := s.offset(i, s.Len(), at)
	if b := s.makeUnique(); b.tag != tagMixed {
		b.words = sorted.DeleteAt(b.words, j)
	} else {
		b.items[j].Release()
		b.items = sorted.DeleteAt(b.items, j)
	}
}

// Pop removes and returns the last element.
func (s *Seq) Pop(at Site) Value {
	last := int(s.Len()) - 1
	if last < 0 {
		Fail(at, "pop of an empty sequence")
	}
	b := s.makeUnique()
	v := s.at(last)
	if b.tag != tagMixed {
		b.words = b.words[:last]
		return v
	}
	b.items[last] = Value{}
	b.items = b.items[:last]
	return v.Yield()
}

// SeqOf returns the sequence of the given values.
func SeqOf(elems ...Value) Seq {
	var s Seq
	for _, e := range elems {
		s.Push(e)
	}
	return s.Yield()
}

// RangeSeq returns the sequence of the integers or chars from lo to hi.
func RangeSeq(lo, hi Value, at Site) Seq {
	b := &seq{header: header{kind: KindSeq, tag: lo.key().header().tag}, words: make([]int64, rangeLen(lo, hi, at))}
	for i := range b.words {
		b.words[i] = lo.Int() + int64(i)
	}
	if b.tag == tagChar {
		b.words = slices.DeleteFunc(b.words, isSurrogate)
	}
	return Seq{b}
}
