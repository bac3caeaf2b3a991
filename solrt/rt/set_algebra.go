package rt

import (
	"math/bits"
	"slices"

	"github.com/sol/sol/solrt/internal/sorted"
)

// Union returns s ∪ t.
func (s Set) Union(t Set) Set {
	if s.h == nil && t.h == nil {
		return Set{nil, s.w | t.w}
	}
	if t.Len() > s.Len() {
		s, t = t, s
	}
	s.Retain()
	s.UnionWith(t)
	return s.Yield()
}

// Diff returns s - t.
func (s Set) Diff(t Set) Set {
	if s.h == nil && t.h == nil {
		return Set{nil, s.w &^ t.w}
	}
	if t.is(formBitset) && s.tag() == t.h.tag && !s.isLarge() && !s.IsEmpty() {
		return s.filterSmall(t, false).Yield()
	}
	s.Retain()
	s.DiffWith(t)
	return s.Yield()
}

// Inter returns s ∩ t.
func (s Set) Inter(t Set) Set {
	switch {
	case s.h == t.h && s.isMask():
		return s.withMask(s.w & t.w)
	case aligned(s, t):
		return andBits(s.large(), t.large()).Yield()
	case t.Len() < s.Len():
		s, t = t, s
	}
	return s.filter(t, true).Yield()
}

// UnionWith adds the elements of t.
func (s *Set) UnionWith(t Set) {
	if s.h == nil && t.h == nil {
		s.w |= t.w
	} else {
		s.unionWith(t)
	}
}

func (s *Set) unionWith(t Set) {
	switch {
	case t.IsEmpty():
		return
	case s.IsEmpty():
		*s = t.Retain()
		return
	case s.h == t.h && s.isMask():
		s.w |= t.w
		return
	case s.h == t.h && s.h.form >= formSortedWords:
		return
	case s.isBits() && t.isBits() && s.uniteBits(t):
		return
	case t.isLarge() && !s.isLarge(), t.isBits() && !s.isBits() && t.Len() > 2*s.Len():
		// Copying the large set is quicker than adding its elements to the small one.
		small := *s
		*s = t.Retain()
		s.addAll(small)
		small.Release()
		return
	case !s.isLarge() && s.tag() == t.tag() && s.tag() != tagMask && (s.h == nil || s.h.refs != 1 || t.Len() > 4) && s.merge(t):
		return
	}
	s.addAll(t)
}

// merge adds the elements of t to s, which has the same tag, if both are small. It allocates at most once.
func (s *Set) merge(t Set) bool {
	var bufferS, bufferT [maxLanes]int64
	x, fewInS := s.fewWords(&bufferS)
	y, fewInT := t.fewWords(&bufferT)
	if !fewInS || !fewInT {
		return false
	}
	finish := func(merged []int64) {
		if len(merged) > len(x) {
			s.replace(fromSorted(t.tag(), merged))
		}
	}
	if len(x)+len(y) <= 2*maxLanes {
		finish(sorted.Merge(make([]int64, 0, 2*maxLanes), x, y))
	} else {
		finish(sorted.Merge(make([]int64, 0, 2*maxSortedWords), x, y))
	}
	return true
}

func (s *Set) addAll(t Set) {
	var it Iter
	it.AnyOrder(t)
	for it.More() {
		s.addKey(it.Next())
	}
}

// DiffWith removes the elements of t.
func (s *Set) DiffWith(t Set) {
	switch {
	case s.IsEmpty() || t.IsEmpty():
	case s.h == t.h && s.isMask():
		*s = s.withMask(s.w &^ t.w)
	case s.h == t.h && s.h.form >= formSortedWords:
		s.replace(Set{})
	case aligned(*s, t) && s.allowsBulkChange():
		s.andNotBits(t.large())
	case s.canWidenTo(t):
		s.replace(s.large().widened(t.large().rowBits).set())
		s.andNotBits(t.large())
	case t.canWidenTo(*s) && s.allowsBulkChange():
		s.andNotBits(t.large().widened(s.large().rowBits))
	case s.Len() <= t.Len() || !s.isLarge() && t.Len() > 2:
		s.replace(s.filter(t, false))
	default:
		var it Iter
		it.AnyOrder(t)
		for it.More() {
			s.removeKey(it.Next())
		}
	}
}

// InterWith removes the elements that are not in t.
func (s *Set) InterWith(t Set) { s.Assign(s.Inter(t)) }

// filter returns, as a retained set, s ∩ t if in is true and s - t otherwise.
func (s Set) filter(t Set, in bool) Set {
	if s.IsEmpty() {
		return s
	}
	if s.tag() != tagMixed && !s.isLarge() {
		return s.filterSmall(t, in)
	}
	var words []int64
	var values []Value
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		switch k := it.Next(); {
		case t.hasKey(k) != in:
		case s.h.tag == tagMixed:
			values = append(values, k)
		default:
			words = append(words, k.Int())
		}
	}
	switch n := int64(len(words) + len(values)); {
	case n == s.Len():
		return s.Retain()
	case words != nil:
		return fromWords(s.h.tag, words)
	}
	return fromKeys(values)
}

// filterSmall is filter for a set of at most 64 words, in an inline form or formSortedWords.
func (s Set) filterSmall(t Set, in bool) Set {
	if s.isMask() {
		var found uint64
		w := s.w
		if t.is(formBitset) && t.h.tag == s.tag() {
			found, w = w&t.large().bitsFrom(s.maskBase()), 0
		}
		for base := s.maskBase(); w != 0; w &= w - 1 {
			found |= w & -w & -uint64(Ord(t.hasKey(word(s.tag(), base+int64(bits.TrailingZeros64(w))))))
		}
		if !in {
			found ^= s.w
		}
		return s.withMask(found)
	}
	// Bit i of marks says whether the i-th smallest element is kept. Finding that out first means that the commonest
	// results, all of s and none of it, need no allocation.
	var buffer [maxLanes]int64
	words, _ := s.fewWords(&buffer)
	marks := t.marksOf(s.h.tag, words)
	if !in {
		marks ^= 1<<len(words) - 1
	}
	switch n := bits.OnesCount64(marks); {
	case n == 0:
		return Set{}
	case n == len(words):
		return s.Retain()
	case n <= maxLanes:
		return fromSorted(s.h.tag, appendMarked(make([]int64, 0, maxLanes), words, marks))
	}
	return fromSorted(s.h.tag, appendMarked(make([]int64, 0, maxSortedWords), words, marks))
}

func appendMarked(kept, words []int64, marks uint64) []int64 {
	for ; marks != 0; marks &= marks - 1 {
		kept = append(kept, words[bits.TrailingZeros64(marks)])
	}
	return kept
}

// marksOf returns a mask in which bit i is set if words[i], which has the tag t, is in s. There are at most 64 words.
func (s Set) marksOf(t tag, words []int64) (marks uint64) {
	switch {
	case s.is(formBitset) && s.h.tag == t:
		bits, first := s.large().words, s.large().firstWord
		for i := len(words) - 1; i >= 0; i-- {
			x := words[i]
			marks <<= 1
			if j := uint64(x>>6 - first); j < uint64(len(bits)) {
				marks |= bits[j] >> (x & 63) & 1
			}
		}
	case s.h != nil:
		for i, x := range words {
			marks |= uint64(Ord(s.hasWord(t, x))) << (i & 63)
		}
	case t == tagInt:
		for i, x := range words {
			marks |= s.w >> uint64(x) & 1 << (i & 63)
		}
	}
	return marks
}

// SubsetOf reports whether every element of s is in t.
func (s Set) SubsetOf(t Set) bool {
	switch {
	case t.is(formBitset) && s.h != nil && s.h.form <= formLanes && s.h.tag == t.h.tag:
		b, width := t.large(), lanes[s.h.size&15].width
		for w, n := s.w, s.h.size; n > 0; w, n = w>>(width&63), n-1 {
			if !b.hasBit(int64(w<<((64-width)&63)) >> ((64 - width) & 63)) {
				return false
			}
		}
		return true
	case s.h == t.h && s.isMask():
		return s.w&^t.w == 0
	case s.is(formSingle):
		return t.hasKey(word(s.h.tag, int64(s.w)))
	case t.is(formBitset) && s.tag() == t.h.tag && s.isMask():
		return s.w&^t.large().bitsFrom(s.maskBase()) == 0
	case s.Len() > t.Len():
		return false
	case s.h == t.h && s.h.form >= formSortedWords:
		return true
	case aligned(s, t):
		return bitsWithin(s.large(), t.large())
	}
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		if !t.hasKey(it.Next()) {
			return false
		}
	}
	return true
}

// Equal reports whether s and t have the same elements.
func (s Set) Equal(t Set) bool {
	if s == t || s.Len() != t.Len() {
		return s == t
	}
	if t.is(formWordList) { // searching a list is slow, and would turn it into a hash table
		s, t = t, s
	}
	if t.is(formWordList) && s.h.tag == t.h.tag {
		return slices.Equal(s.large().words, t.large().words)
	}
	return s.SubsetOf(t)
}

// CardInter returns the size of s ∩ t.
func (s Set) CardInter(t Set) int64 {
	switch {
	case s.h == t.h && s.isMask():
		return int64(bits.OnesCount64(s.w & t.w))
	case aligned(s, t):
		return int64(commonBits(s.large(), t.large()))
	case s.is(formSortedWords) && t.is(formSortedWords) && s.h.tag == t.h.tag:
		return sorted.CountCommon(s.wordArray(), t.wordArray())
	case t.Len() < s.Len():
		s, t = t, s
	}
	var buffer [maxLanes]int64
	if words, ok := s.fewWords(&buffer); ok {
		return int64(bits.OnesCount64(t.marksOf(s.tag(), words)))
	}
	var count int64
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		count += Ord(t.hasKey(it.Next()))
	}
	return count
}

// CardUnion returns the size of s ∪ t.
func (s Set) CardUnion(t Set) int64 { return s.Len() + t.Len() - s.CardInter(t) }

// Disjoint reports whether s ∩ t is empty.
func (s Set) Disjoint(t Set) bool {
	if s.h == t.h && s.isMask() || aligned(s, t) {
		return s.CardInter(t) == 0
	}
	if t.Len() < s.Len() {
		s, t = t, s
	}
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		if t.hasKey(it.Next()) {
			return false
		}
	}
	return true
}

// Within reports whether every element of s, a set of integers or chars, lies from lo to hi.
func (s Set) Within(lo, hi int64) bool {
	return s.IsEmpty() || lo <= s.Min(0).Int() && s.Max(0).Int() <= hi
}

// Reassign stores a ∪ b, a ∩ b or a - b in the owner s, where with is UnionWith, InterWith or DiffWith. If s is the
// only owner of a, the method can work in place.
func (s *Set) Reassign(a Set, with func(*Set, Set), b Set) {
	b.Retain()
	s.Assign(a)
	with(s, b)
	b.Release()
}

// minSifted is the size below which testing the elements one by one is as quick as sifting them.
const minSifted = 12

// Sift returns a subset of s that has at least the elements that are not in t. It leaves the others out only where it can
// do so many at a time.
func (s Set) Sift(t Set) Set {
	if s.h == nil && t.h == nil {
		return Set{nil, s.w &^ t.w}
	}
	return s.sift(t)
}

func (s Set) sift(t Set) Set {
	if t.is(formBitset) && s.tag() == t.h.tag && s.Len() >= minSifted && (!s.isLarge() || aligned(s, t)) {
		return s.Diff(t)
	}
	return s
}
