package rt

import (
	"math/bits"
	"sort"
)

// A Walk iterates over the elements of a set that lie between two bounds. It finds the first by binary search, and stops
// after the last. It may also give elements outside the bounds, so the caller must still test each one: a set that is
// small, or would have to be sorted for just one or two walks, is simply scanned.
//
//	var w rt.Walk
//	w.Bound(rt.Lower, false, 0, rt.Int(5))
//	w.Start(s, nil, rt.InOrder)
//	for w.More() { v := w.Next() }
type Walk struct {
	it       Iter
	next     Value
	stops    bool // the elements come in order, and there is an upper bound
	elements *Type
	bounds   [2]bound
}

// A Side is one end of a [Walk].
type Side uint8

// The sides.
const (
	Lower Side = iota
	Upper
)

// A Need says which of the elements between the bounds a [Walk] must give.
type Need uint8

// The needs.
const (
	InOrder Need = iota
	InAnyOrder
	TheLeast
	TheGreatest
)

// maxBoundFields is the most fields that a bound can have.
const maxBoundFields = 4

// A bound is an element, or the first fields of one. The zero bound excludes nothing.
type bound struct {
	keys        [maxBoundFields]Value
	fields      uint8 // or 0 if the one key is a whole element
	given, open bool
}

// Bound sets one side of the walk. If open is set, the elements that equal the bound lie outside. The keys are the first
// fields of a tuple, at most four, or if fields is 0, one whole element.
func (w *Walk) Bound(side Side, open bool, fields uint8, keys ...Value) {
	b := &w.bounds[side&1]
	b.fields, b.given, b.open = fields, true, open
	copy(b.keys[:], keys)
}

// isBeyond reports whether v lies outside the bound on that side.
func (w *Walk) isBeyond(side Side, v Value) bool {
	b, order := &w.bounds[side&1], 0
	if !b.given {
		return false
	}
	if b.fields == 0 {
		order = w.elements.Compare(v, b.keys[0])
	}
	for i := 0; i < int(b.fields) && order == 0; i++ {
		field := w.elements
		if field != nil {
			field = field.Field(i)
		}
		order = field.Compare(v.Field(i), b.keys[i])
	}
	return order == 2*int(side)-1 || order == 0 && b.open
}

// minWalked is the size below which scanning a set is as quick as searching it.
const minWalked = 24

// Start begins the walk. The type is that of the elements if they have symbols in them, and otherwise nil.
func (w *Walk) Start(s Set, elements *Type, need Need) {
	w.elements = elements
	switch {
	case s.Len() >= minWalked && s.isLarge() && (need == InOrder || s.large().repaysOrder(elements)):
		if s.rowList() != nil {
			s.listed() // a search needs the list of keys
		}
		w.it.InOrder(s, elements)
		w.position(need)
	case need == InOrder:
		w.it.InOrder(s, elements)
	default:
		w.it.AnyOrder(s)
	}
}

// repaysOrder counts a search of b, and reports whether b is in order or has been searched often enough to be sorted.
func (b *largeBody) repaysOrder(elements *Type) bool {
	if b.searches >= maxUnsortedSearches || elements == nil && !b.ordersWords() && !b.ordersValues() {
		return true
	}
	b.searches++
	return false
}

// position moves a fresh iterator over a large set to the first element that is needed.
func (w *Walk) position(need Need) {
	if need == TheGreatest {
		last, found := w.it.seek(func(v Value) bool { return w.isBeyond(Upper, v) })
		if w.it = (Iter{}); found {
			w.it.only(last)
		}
		return
	}
	w.it.seek(func(v Value) bool { return !w.isBeyond(Lower, v) })
	if w.stops = w.bounds[Upper].given; need == TheLeast && w.it.More() {
		first := w.it.Next()
		w.it = Iter{}
		w.it.only(first)
	}
}

// More reports whether there is another element.
func (w *Walk) More() bool {
	if !w.it.More() {
		return false
	}
	w.next = w.it.Next()
	return !w.stops || !w.isBeyond(Upper, w.next)
}

// Next returns the element that More has found.
func (w *Walk) Next() Value { return w.next }

// seek moves a fresh iterator over a large set, in order, to the first element that has reached some point. Every later
// element must have reached it too. It returns the last element that it has passed over, if there is one.
func (it *Iter) seek(reached func(Value) bool) (last Value, found bool) {
	switch it.mode {
	case iterBitset:
		return it.seekBit(reached)
	case iterOrderedWords:
		bounds := (*largeBody)(it.body).caches.orderedWords.Bounds()
		last, found = it.seekChunk(len(bounds), func(i int) Value { return Value{it.p, uint64(bounds[i])} }, reached)
	case iterOrderedValues:
		bounds := (*setCaches)(it.body).orderedValues.Bounds()
		last, found = it.seekChunk(len(bounds), func(i int) Value { return bounds[i] }, reached)
	}
	at := func(i int) Value {
		it.i = i
		return it.nextInArray()
	}
	i := sort.Search(it.n, func(i int) bool { return reached(at(i)) })
	if it.i = 0; i > 0 {
		return at(i - 1), true
	}
	return last, found
}

// seekChunk makes the batch the first of n chunks whose last element has reached the point.
func (it *Iter) seekChunk(n int, lastOf func(chunk int) Value, reached func(Value) bool) (last Value, found bool) {
	if it.next = sort.Search(n, func(i int) bool { return reached(lastOf(i)) }); it.next > 0 {
		last, found = lastOf(it.next-1), true
	}
	it.refill()
	return last, found
}

func (it *Iter) seekBit(reached func(Value) bool) (last Value, found bool) {
	b := (*largeBody)(it.body)
	at := func(word, bit int) Value { return Value{it.p, uint64(b.firstElementOf(word) + int64(bit))} }
	// Only elements are compared, since a bit that is not set may stand for no value at all.
	word := sort.Search(len(b.words), func(i int) bool {
		i = b.seek(i, 1)
		return i < 0 || reached(at(i, bits.Len64(b.words[i])-1))
	})
	before := -1
	if word > 0 {
		before = b.seek(word-1, -1)
	}
	if before >= 0 {
		last, found = at(before, bits.Len64(b.words[before])-1), true
	}
	it.next = word
	for it.refill(); it.mask != 0; it.mask &= it.mask - 1 {
		v := Value{it.p, it.base + uint64(bits.TrailingZeros64(it.mask))}
		if reached(v) {
			break
		}
		last, found = v, true
	}
	return last, found
}
