package rt

import (
	"math/bits"
	"unsafe"
)

// An Iter iterates over a set or a sequence, which must not change meanwhile:
//
//	for it.More() { v := it.Next() }
//
// Elements are delivered in batches of up to 64 nearby words, each batch as a bit mask. More and Next only handle the
// current batch, which keeps them small enough to inline.
type Iter struct {
	mask uint64 // the batch: for each bit i, the value {p, base+i}
	base uint64
	p    unsafe.Pointer

	array unsafe.Pointer // the elements array[i:n] come next
	i, n  int
	body  *largeBody
	chunk int32
	mode  iterMode
}

type iterMode uint8

const (
	iterDone iterMode = iota
	iterWords
	iterValues
	iterSecond // the second element of a formTwo set comes next, and is stored in i
	iterBitset
	iterHashedWords
	iterHashedValues
)

// More reports whether there is another element.
func (it *Iter) More() bool { return it.mask != 0 || it.mode != iterDone && it.refill() }

// Next returns the element that More has found.
func (it *Iter) Next() Value {
	mask := it.mask
	it.mask &= mask - 1
	return Value{it.p, it.base + uint64(bits.TrailingZeros64(mask))}
}

func (it *Iter) refill() bool {
	if it.mode == iterWords && it.i < it.n {
		it.mask, it.base = 1, *(*uint64)(unsafe.Add(it.array, it.i*8))
		if it.i++; it.i == it.n && it.body == nil {
			it.mode = iterDone
		}
		return true
	}
	b := it.body
	switch it.mode {
	case iterValues:
		if it.i < it.n {
			v := unsafe.Slice((*Value)(it.array), it.n)[it.i]
			it.mask, it.base, it.p = 1, v.n, v.p
			it.i++
			return true
		}
		fallthrough
	case iterWords:
		return b != nil && it.nextChunk() && it.refill()
	case iterSecond:
		it.mask, it.base, it.mode = 1, uint64(it.i), iterDone
		return true
	case iterBitset:
		if i := it.i; i < len(b.words) && b.words[i] != 0 {
			it.mask, it.base, it.i = b.words[i], uint64(b.firstElementOf(i)), i+1
			return true
		}
		if i := b.seek(it.i, 1); i >= 0 {
			it.mask, it.base, it.i = b.words[i], uint64(b.firstElementOf(i)), i+1
			return true
		}
	case iterHashedWords:
		for i := it.i; i < len(b.words); i++ {
			if b.words[i] != 0 {
				it.mask, it.base, it.i = 1, uint64(wordOf(b.words[i])), i+1
				return true
			}
		}
	case iterHashedValues:
		for i := it.i; i < len(b.values); i++ {
			if v := b.values[i]; v.p != nil {
				it.mask, it.base, it.p, it.i = 1, v.n, v.p, i+1
				return true
			}
		}
	}
	return false
}

func (it *Iter) nextChunk() bool {
	a, c := it.body.caches, int(it.chunk)
	switch {
	case it.mode == iterWords && c < len(a.orderedWords.Chunks()):
		it.array, it.n = unsafe.Pointer(&a.orderedWords.Chunks()[c][0]), len(a.orderedWords.Chunks()[c])
	case it.mode == iterValues && c < len(a.orderedValues.Chunks()):
		it.array, it.n = unsafe.Pointer(&a.orderedValues.Chunks()[c][0]), len(a.orderedValues.Chunks()[c])
	default:
		return false
	}
	it.i = 0
	it.chunk++
	return true
}

// Generated code initialises its iterators in place, because returning an Iter costs as much as a short loop.

// Ascending initialises a zero Iter to iterate over s in ascending order.
func (it *Iter) Ascending(s Set) {
	if s.h == nil {
		it.mask, it.p = s.w, unsafe.Pointer(&statics)
	} else {
		it.start(s, 0)
	}
}

// AnyOrder initialises a zero Iter to iterate over s in any order, which saves sorting it.
func (it *Iter) AnyOrder(s Set) {
	if s.h == nil {
		it.mask, it.p = s.w, unsafe.Pointer(&statics)
	} else {
		it.start(s, unordered)
	}
}

const unordered = -1

// start requires s.h != nil. Depth is the caller's depth of recursion, from which any sorting of s continues, or
// unordered if any order will do.
func (it *Iter) start(s Set, depth int) {
	h := s.h
	if h.tag != tagMixed {
		it.p = h.tag.pointer()
	}
	switch h.form {
	case formSingle:
		it.mask, it.base = 1, s.w
	case formTwo:
		lo, hi := s.twoWords()
		it.mask, it.base, it.i, it.mode = 1, uint64(lo), int(hi), iterSecond
	case formWindow:
		it.mask, it.base = s.w, uint64(h.windowBase())
	case formSortedWords:
		it.array, it.n, it.mode = unsafe.Add(unsafe.Pointer(h), unsafe.Sizeof(*h)), int(uint32(s.w)), iterWords
	case formSortedValues:
		it.array, it.n, it.mode = unsafe.Add(unsafe.Pointer(h), unsafe.Sizeof(*h)), int(uint32(s.w)), iterValues
	default:
		it.body = s.large()
		it.mode = it.body.iterMode(depth)
	}
}

func (b *largeBody) iterMode(depth int) iterMode {
	switch {
	case depth != unordered && b.ordersWords():
		b.orderedWords()
		return iterWords
	case depth != unordered && b.ordersValues():
		b.orderedValues(depth)
		return iterValues
	case b.form == formHashedWords:
		return iterHashedWords
	case b.form == formHashedValues:
		return iterHashedValues
	}
	return iterBitset
}

// Ascending returns an iterator over s in order.
func (s Set) Ascending() Iter { return s.ascending(0) }

// AnyOrder returns an iterator over s that does not sort.
func (s Set) AnyOrder() (it Iter) {
	it.AnyOrder(s)
	return it
}

func (s Set) ascending(depth int) (it Iter) {
	if s.h == nil {
		it.Ascending(s)
	} else {
		it.start(s, depth)
	}
	return it
}

// Elements returns an iterator over s in order.
func (s Seq) Elements() Iter {
	switch b := s.b; {
	case s.Len() == 0:
		return Iter{}
	case b.tag == tagMixed:
		return Iter{array: unsafe.Pointer(&b.items[0]), n: len(b.items), mode: iterValues}
	default:
		return Iter{p: b.tag.pointer(), array: unsafe.Pointer(&b.words[0]), n: len(b.words), mode: iterWords}
	}
}
