package rt

import (
	"math/bits"
	"unsafe"
)

// An Iter iterates over a set or a sequence, which must not change meanwhile:
//
//	for it.More() { v := it.Next() }
//
// Elements are delivered in batches. A batch is an array, or up to 64 nearby words as a bit mask. More and Next only
// handle the current batch, which keeps them small enough to inline.
type Iter struct {
	mask uint64 // a batch with, for each bit i, the value {p, base+i}
	base uint64
	p    unsafe.Pointer // nil while the array is of Values

	array unsafe.Pointer // a batch: the words or Values array[i:n]
	i, n  int
	body  unsafe.Pointer // where the next batch comes from
	lanes uint64         // the bits of a set of formLanes, of the slots that are still to come before next, or a row's offset
	next  int            // the next batch's number, or its slot or lane
	mode  iterMode
}

// An iterMode says how to find the next batch.
type iterMode uint8

const (
	iterDone iterMode = iota
	iterLanes
	iterSeq
	iterOrderedValues
	iterRows
	iterBitset // from here on, body is a largeBody
	iterHashedWords
	iterOrderedWords
)

// More reports whether there is another element.
func (it *Iter) More() bool { return it.moreOr((*Iter).refill) }

func (it *Iter) moreOr(refill func(*Iter) bool) bool {
	return it.mask != 0 || it.i < it.n || it.mode != iterDone && refill(it)
}

// Next returns the element that More has found.
func (it *Iter) Next() Value { return it.nextOr((*Iter).nextInArray) }

func (it *Iter) nextOr(inArray func(*Iter) Value) Value {
	mask := it.mask
	if mask == 0 {
		return inArray(it)
	}
	it.mask &= mask - 1
	return Value{it.p, it.base + uint64(bits.TrailingZeros64(mask))}
}

func (it *Iter) nextInArray() Value {
	it.i++
	if it.p == nil {
		return *(*Value)(unsafe.Add(it.array, uintptr(it.i-1)*unsafe.Sizeof(Value{})))
	}
	return Value{it.p, *(*uint64)(unsafe.Add(it.array, (it.i-1)*8))}
}

// refill finds the next batch, and reports whether there is one.
func (it *Iter) refill() bool {
	b := (*largeBody)(nil)
	if it.mode >= iterBitset {
		b = (*largeBody)(it.body)
	}
	switch i := it.next; it.mode {
	case iterLanes:
		h := (*header)(it.body)
		it.mask, it.base = 1, uint64(Set{h, it.lanes}.lane(uint8(i)))
		if it.next++; it.next == int(h.size) {
			it.mode = iterDone
		}
		return true
	case iterBitset:
		if i >= len(b.words) || b.words[i] == 0 {
			i = b.seek(i, 1)
		}
		if i >= 0 {
			it.mask, it.base, it.next = b.words[i], uint64(b.firstElementOf(i)), i+1
			return true
		}
	case iterHashedWords:
		// The slots in use among the next 64 are found first, without a branch that could not be predicted.
		for it.lanes == 0 && i < len(b.words) {
			for j, slot := range b.words[i:min(i+64, len(b.words))] {
				it.lanes |= min(slot, 1) << (j & 63)
			}
			i += 64
		}
		if used := it.lanes; used != 0 {
			it.mask, it.base = 1, uint64(wordOf(b.words[i-64+bits.TrailingZeros64(used)]))
			it.lanes, it.next = used&(used-1), i
			return true
		}
	case iterOrderedWords:
		if chunks := b.caches.orderedWords.Chunks(); i < len(chunks) {
			it.overWords(chunks[i])
			it.next++
			return true
		}
	case iterOrderedValues:
		if chunks := (*setCaches)(it.body).orderedValues.Chunks(); i < len(chunks) {
			it.overValues(chunks[i])
			it.next++
			return true
		}
	case iterRows:
		if it.nextRow() {
			return true
		}
	case iterSeq:
		if s := (Seq{(*seqHead)(it.body)}); int64(i) < s.Len() {
			it.only(s.at(i))
			it.next++
			return true
		}
	}
	it.mode = iterDone
	return false
}

// only makes v the batch.
func (it *Iter) only(v Value) { it.mask, it.base, it.p = 1, v.n, v.p }

// overWords makes an array the batch. The caller must set p to the words' tag.
func (it *Iter) overWords(words []int64) {
	it.array, it.i, it.n = unsafe.Pointer(unsafe.SliceData(words)), 0, len(words)
}

func (it *Iter) overValues(values []Value) {
	it.array, it.i, it.n, it.p = unsafe.Pointer(unsafe.SliceData(values)), 0, len(values), nil
}

func (it *Iter) overOrder(a *setCaches) { it.body, it.mode = unsafe.Pointer(a), iterOrderedValues }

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
	case formLanes:
		it.mask, it.base, it.body, it.lanes, it.next, it.mode = 1, uint64(s.lane(0)), unsafe.Pointer(h), s.w, 1, iterLanes
	case formWindow:
		it.mask, it.base = s.w, uint64(h.windowBase())
	case formSortedWords, formSortedValues:
		it.array, it.n = unsafe.Add(unsafe.Pointer(h), unsafe.Sizeof(*h)), int(uint32(s.w))
	default:
		it.startLarge(s.large(), depth)
	}
}

func (it *Iter) startLarge(b *largeBody, depth int) {
	it.body = unsafe.Pointer(b)
	switch {
	case b.form == formWordList:
		it.overWords(b.wordList())
	case b.set().rowList() != nil && (depth == unordered || b.set().rowsAreInOrder(nil)):
		it.overRows(b.set().rowList())
	case b.form == formValueList && (depth == unordered || b.set().listed().sortOnce(depth)):
		it.overValues(b.set().listed().keys)
	case depth != unordered && b.ordersWords():
		b.orderedWords()
		it.mode = iterOrderedWords
	case depth != unordered && b.ordersValues():
		it.overOrder(b.orderedValues(nil, depth))
	case b.form == formHashedWords:
		it.mode = iterHashedWords
	default:
		it.mode = iterBitset
	}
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

// Elements initialises a zero Iter to iterate over s in order.
func (it *Iter) Elements(s Seq) {
	switch {
	case s.b == nil:
	case s.b.form == seqWords:
		it.p, it.array, it.n = s.b.tag.pointer(), s.b.full().data, int(s.b.length)
	case s.b.form == seqItems:
		it.array, it.n = s.b.full().data, int(s.b.length)
	default:
		it.body, it.mode = unsafe.Pointer(s.b), iterSeq
	}
}

// Elements returns an iterator over s in order.
func (s Seq) Elements() (it Iter) {
	it.Elements(s)
	return it
}

// nth returns the element at i, counted from 1, of the n that a fresh iterator over a set has.
func (it *Iter) nth(i, n int64, at Site) Value {
	if i < 1 || i > n {
		Fail(at, "index "+itoa(i)+" is out of range for a set of "+itoa(n)+" elements")
	}
	// Skip whole batches at once, rather than element by element.
	for it.More() {
		batch := int64(bits.OnesCount64(it.mask) + it.n - it.i)
		if i <= batch {
			break
		}
		i, it.mask, it.i = i-batch, 0, it.n
	}
	if it.mask == 0 {
		it.i, i = it.i+int(i-1), 1
	}
	for ; i > 1; i-- {
		it.Next()
	}
	return it.Next()
}
