package rt

import (
	"math/bits"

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
	if t.is(formBitset) && s.h != nil && s.h.tag == t.h.tag && s.h.form <= formSortedWords {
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
	case aligned(*s, t) && s.allowsBulkChange() && s.orBits(t.large()):
		return
	case t.isLarge() && !s.isLarge():
		// Copying the large set is quicker than adding its elements to the small one.
		small := *s
		*s = t.Retain()
		s.addAll(small)
		small.Release()
		return
	case s.is(formSortedWords) && t.is(formSortedWords) && s.h.tag == t.h.tag && t.Len() > 4:
		var buffer [2 * maxSortedWords]int64
		if merged := sorted.Merge(buffer[:0], s.wordArray(), t.wordArray()); len(merged) > len(s.wordArray()) {
			s.replace(fromSorted(t.h.tag, merged))
		}
		return
	}
	s.addAll(t)
}

func (s *Set) addAll(t Set) {
	if t.is(formSortedWords) {
		for _, x := range t.wordArray() {
			s.addWord(t.h.tag, x)
		}
		return
	}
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
	var kept Set
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		if k := it.Next(); t.hasKey(k) == in {
			kept.addKey(k)
		}
	}
	return kept
}

// filterSmall is filter for a set of at most 64 words, in an inline form or formSortedWords.
func (s Set) filterSmall(t Set, in bool) Set {
	// Bit i of marks says whether the i-th smallest element is kept. Finding that out first means that the commonest
	// results, all of s and none of it, need no allocation.
	var marks uint64
	n := int(s.Len())
	if t.is(formBitset) && t.h.tag == s.tag() && !s.isMask() {
		marks = t.large().ranksIn(s)
	} else {
		var it Iter
		it.AnyOrder(s)
		for i := 0; it.More(); i++ {
			marks |= uint64(Ord(t.hasKey(it.Next()))) << (i & 63)
		}
	}
	if !in {
		marks ^= 1<<n - 1
	}
	switch bits.OnesCount64(marks) {
	case 0:
		return Set{}
	case n:
		return s.Retain()
	}
	return s.selectByRank(marks)
}

// selectByRank returns the retained subset of s, a small set of words, that has the i-th smallest element for each bit
// i in marks.
func (s Set) selectByRank(marks uint64) Set {
	var buffer [64]int64
	words, n := s.appendWords(buffer[:0]), 0
	for ; marks != 0; marks, n = marks&(marks-1), n+1 {
		words[n] = words[bits.TrailingZeros64(marks)]
	}
	return fromSorted(s.tag(), words[:n])
}

// SubsetOf reports whether every element of s is in t.
func (s Set) SubsetOf(t Set) bool {
	switch {
	case s.h == t.h && s.isMask():
		return s.w&^t.w == 0
	case s.is(formSingle):
		return t.hasKey(word(s.h.tag, int64(s.w)))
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
func (s Set) Equal(t Set) bool { return s == t || s.Len() == t.Len() && s.SubsetOf(t) }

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
	var count int64
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		count += Ord(t.hasKey(it.Next()))
	}
	return count
}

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
