package rt

import (
	"math/bits"

	"github.com/sol/sol/solrt/internal/bitset"
)

// In both bitset forms, bit numbers ascend in the same order as the elements. In formBitset the bit number is the word
// itself. In formBitMatrix the pair [x, y] has the bit number x<<rowBits + y + columnBias. The bias is zero, or half a
// row if some y is negative.

const maxRowBits = 26

// newBitset returns a retained, empty bitset of n words, in the same form as b. A short one is a single allocation.
func (b *largeBody) newBitset(firstWord int64, n int) (body *largeBody) {
	switch {
	case n <= 5:
		short := new(struct {
			largeBody
			bits [5]uint64
		})
		body, short.words = &short.largeBody, short.bits[:n]
	default:
		body = &largeBody{words: make([]uint64, n)}
	}
	body.header, body.firstWord, body.rowBits, body.columnBias = b.header, firstWord, b.rowBits, b.columnBias
	body.refs = 1
	return body
}

// bitOf returns the bit number of the word x. It is not ok for a pair whose second field does not fit in a row.
func (b *largeBody) bitOf(x int64) (bit int64, ok bool) {
	if b.form == formBitset {
		return x, true
	}
	x += int64(b.columnBias)
	return x>>32<<(b.rowBits&63) | int64(uint32(x)), uint32(x)>>(b.rowBits&31) == 0
}

// firstElementOf returns the element for the lowest bit of words[i].
func (b *largeBody) firstElementOf(i int) int64 {
	bit := (b.firstWord + int64(i)) << 6
	if b.form == formBitset {
		return bit
	}
	return bit>>(b.rowBits&63)<<32 | bit&(1<<(b.rowBits&63)-1) - int64(b.columnBias)
}

func (b *largeBody) hasBit(bit int64) bool {
	i := uint64(bit>>6 - b.firstWord)
	return i < uint64(len(b.words)) && b.words[i]>>(bit&63)&1 != 0
}

// bitsFrom returns the 64 bits from a bit number on.
func (b *largeBody) bitsFrom(bit int64) (w uint64) {
	i := uint64(bit>>6 - b.firstWord)
	if i < uint64(len(b.words)) {
		w = b.words[i] >> (bit & 63)
	}
	if i+1 < uint64(len(b.words)) {
		w |= b.words[i+1] << (64 - uint64(bit&63))
	}
	return w
}

func (s *Set) addBit(x int64) bool {
	b := s.large()
	bit, ok := b.bitOf(x)
	i := uint64(bit>>6 - b.firstWord)
	if ok && i < uint64(len(b.words)) {
		if b.words[i]>>(bit&63)&1 != 0 {
			return false
		}
		if b.refs != 1 {
			b = s.makeUnique()
		}
	} else if ok && s.extendTo(bit>>6, bit>>6+1, 1) {
		b = s.large()
		i = uint64(bit>>6 - b.firstWord)
	} else {
		s.addOutOfRange(x)
		return true
	}
	b.words[i] |= 1 << (bit & 63)
	b.count++
	s.w = uint64(b.count)
	if b.caches != nil {
		b.caches.summary.Mark(int(i))
		b.noteAdded(word(b.tag, x))
	}
	return true
}

// addOutOfRange adds a word that the bitset cannot be extended to cover. Usually the set is rebuilt in whichever form
// suits it. But a sizeable bitset that has hardly changed since it was built becomes a hash table. Otherwise adding and
// removing a few outliers could rebuild it over and over.
func (s *Set) addOutOfRange(x int64) {
	b := s.large()
	if b.count >= b.convertAt || b.count <= maxSortedWords {
		s.rebuildWith(word(b.tag, x))
		return
	}
	s.convertTo(hashedWordsOf(b.tag, append(s.appendWords(make([]int64, 0, b.count+1)), x)))
	s.large().noteAdded(word(b.tag, x))
}

// countRemovals records n removals. It lowers convertAt by twice as much as count, so that a removal brings the two
// closer by one, just as an insertion does.
func (b *largeBody) countRemovals(n int) { b.count, b.convertAt = b.count-n, max(0, b.convertAt-2*n) }

// extendTo makes s the only owner of a bitset that covers the words numbered from lo up to but not including hi. It
// returns false, and changes nothing, if that bitset would be too sparse even with extra new elements.
func (s *Set) extendTo(lo, hi int64, extra int) bool {
	b := s.large()
	end := b.firstWord + int64(len(b.words))
	if lo >= b.firstWord && hi <= end {
		s.makeUnique()
		return true
	}
	lo, hi = min(lo, b.firstWord), max(hi, end)
	if !mayGrowBitset(b.count+extra, uint64(hi-lo)) {
		return false
	}
	slack := int64(len(b.words) / 2)
	if lo < b.firstWord && lo >= 0 {
		lo = max(0, min(lo, b.firstWord-slack))
	} else if lo < b.firstWord {
		lo = min(lo, b.firstWord-slack)
	}
	if hi > end {
		hi = max(hi, end+slack)
	}
	grown := b.newBitset(lo, int(hi-lo))
	grown.count, grown.convertAt = b.count, b.convertAt
	copy(grown.words[b.firstWord-lo:], b.words)
	s.convertTo(grown.set())
	return true
}

// longGap is the number of consecutive zero words after which a search builds a summary.
const longGap = 32

// seek is like [bitset.Summary.Next]. It builds the summary the first time that it meets a long gap.
func (b *largeBody) seek(i, step int) int {
	if b.caches == nil || b.caches.summary == nil {
		for range longGap {
			if uint(i) >= uint(len(b.words)) {
				return -1
			}
			if b.words[i] != 0 {
				return i
			}
			i += step
		}
		b.ensureCaches().summary = bitset.Summarize(b.words)
	}
	return b.caches.summary.Next(b.words, i, step)
}

// aligned reports whether s and t are bitsets with the same bit numbering, so that they can be combined word by word.
func aligned(s, t Set) bool {
	return s.h != nil && t.h != nil && s.h.form == t.h.form && s.h.tag == t.h.tag &&
		(s.h.form == formBitset || s.h.form == formBitMatrix && s.large().rowBits == t.large().rowBits && s.large().columnBias == t.large().columnBias)
}

// overlap returns the words of two aligned bitsets in the range that both cover, and the index of inA in a.words.
func overlap(a, b *largeBody) (inA, inB []uint64, start int) {
	lo, hi := max(a.firstWord, b.firstWord), min(a.firstWord+int64(len(a.words)), b.firstWord+int64(len(b.words)))
	if lo >= hi {
		return nil, nil, 0
	}
	return a.words[lo-a.firstWord : hi-a.firstWord], b.words[lo-b.firstWord : hi-b.firstWord], int(lo - a.firstWord)
}

// isBits reports whether s has one of the bitset forms.
func (s Set) isBits() bool { return s.h != nil && s.h.form-formBitset <= formBitMatrix-formBitset }

// canWidenTo reports whether s and t are matrices that would be aligned if s had longer rows, and whether both are dense
// enough for that to be quicker than going through either.
func (s Set) canWidenTo(t Set) bool {
	if !s.is(formBitMatrix) || !t.is(formBitMatrix) || s.h.tag != t.h.tag {
		return false
	}
	a, b := s.large(), t.large()
	return a.rowBits < b.rowBits && a.columnBias == 0 && b.columnBias == 0 &&
		int64(len(a.words))<<(b.rowBits-a.rowBits) <= 16*int64(min(a.count, b.count))
}

// widened returns a retained copy of a matrix with longer rows.
func (b *largeBody) widened(rowBits uint8) *largeBody {
	place := func(i int) int64 {
		word := b.firstWord + int64(i)
		return word>>(b.rowBits-6)<<(rowBits-6) | word&(1<<(b.rowBits-6)-1)
	}
	wide := b.newBitset(place(0), int(place(len(b.words)-1)-place(0))+1)
	wide.rowBits, wide.count, wide.convertAt = rowBits, b.count, b.convertAt
	for i, w := range b.words {
		if w != 0 {
			wide.words[place(i)-wide.firstWord] = w
		}
	}
	return wide
}

// uniteBits adds the bitset t to the bitset s word by word, and reports whether it could.
func (s *Set) uniteBits(t Set) bool {
	b := s.large()
	// Caches follow one element at a time. If there are many, it is better to go on in a copy that has no caches.
	isMany := t.Len() > int64(len(b.words))/4 && t.Len() > s.Len()/8
	switch {
	case !isMany && !s.allowsBulkChange():
		return false
	case s.canWidenTo(t):
		s.replace(b.widened(t.large().rowBits).set())
	case t.canWidenTo(*s):
		t = t.large().widened(b.rowBits).set()
	case !aligned(*s, t):
		return false
	}
	if !s.allowsBulkChange() {
		s.replace(b.clone().set())
	}
	return s.orBits(t.large())
}

// orBits adds the aligned bitset t to s. It returns false, and changes nothing, if the result would be too sparse.
func (s *Set) orBits(t *largeBody) bool {
	lo, hi := bitset.NonZeroRange(t.words)
	if !s.extendTo(t.firstWord+int64(lo), t.firstWord+int64(hi), t.count) {
		return false
	}
	b := s.large()
	from := t.words[lo:hi]
	start := int(t.firstWord - b.firstWord + int64(lo))
	count := b.count + bitset.Or(b.words[start:], from)
	if b.caches != nil {
		for i := range from {
			b.caches.summary.Mark(start + i)
		}
	}
	b.count, s.w = count, uint64(count)
	return true
}

func commonBits(a, b *largeBody) int {
	x, y, _ := overlap(a, b)
	return bitset.CountCommon(x, y)
}

// bitsWithin reports whether every bit of a is in the aligned bitset b.
func bitsWithin(a, b *largeBody) bool {
	x, y, start := overlap(a, b)
	before, after := a.words[:start], a.words[start+len(x):]
	return bitset.Within(x, y) && bitset.AllZero(before) && bitset.AllZero(after)
}

// andNotBits takes the aligned bitset t out of s.
func (s *Set) andNotBits(t *largeBody) {
	a := s.large()
	if a.count <= t.count && bitsWithin(a, t) {
		s.replace(Set{})
		return
	}
	common := commonBits(a, t)
	if common == 0 {
		return
	}
	if left := a.count - common; a.refs != 1 && left <= maxSortedWords && !suitsBitset(left, uint64(len(a.words))) {
		s.replace(extractBits(a, t, ^uint64(0)))
		return
	}
	a = s.makeUnique()
	x, y, _ := overlap(a, t)
	bitset.AndNot(x, y)
	a.countRemovals(common)
	s.afterRemoval()
}

// andBits returns the intersection of two aligned bitsets, as a retained set.
func andBits(a, b *largeBody) Set {
	count := commonBits(a, b)
	if count == 0 {
		return Set{}
	}
	x, y, start := overlap(a, b)
	if count <= maxSortedWords && !suitsBitset(count, uint64(len(x))) {
		if len(b.words) < len(a.words) {
			a, b = b, a
		}
		return extractBits(a, b, 0)
	}
	both := a.newBitset(a.firstWord+int64(start), len(x))
	both.count = count
	bitset.And(both.words, x, y)
	s := both.set()
	s.afterRemoval()
	return s
}

// extractBits returns, as a retained set, a ∩ b if flip is zero and a - b if flip is all ones. The caller has checked
// that the result has at most maxSortedWords elements.
func extractBits(a, b *largeBody, flip uint64) Set {
	var buffer [maxSortedWords]int64
	words := buffer[:0]
	for i, w := range a.words {
		if j := uint64(a.firstWord + int64(i) - b.firstWord); j < uint64(len(b.words)) {
			w &= b.words[j] ^ flip
		} else {
			w &= flip
		}
		for ; w != 0; w &= w - 1 {
			words = append(words, a.firstElementOf(i)+int64(bits.TrailingZeros64(w)))
		}
	}
	return fromSorted(a.tag, words)
}
