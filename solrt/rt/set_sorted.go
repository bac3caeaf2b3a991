package rt

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/sol/sol/solrt/internal/sorted"
)

// The sorted forms keep a sorted array directly after the header, in the same allocation. An array of words has no
// pointers, so the garbage collector does not scan it. Masks do not sort as int64s do, so a set of masks uses
// formSortedValues.

const (
	maxSortedWords  = 63
	maxSortedValues = 7
)

func (s Set) wordArray() []int64 {
	return unsafe.Slice((*int64)(unsafe.Add(unsafe.Pointer(s.h), unsafe.Sizeof(*s.h))), uint32(s.w))
}

func (s Set) valueArray() []Value { return cellsAfter(s.h, int(uint32(s.w))) }

// capacityFor returns a capacity of at least n that is one less than a power of two. Together with the header, the
// array then fills its allocation.
func capacityFor(n int) int { return 1<<bits.Len(uint(n)) - 1 }

// newSortedWords returns a retained set of n words, which the caller must fill in.
func newSortedWords(t tag, n int) Set { return newSortedWordsIn(t, n, capacityFor(n+n/3)) }

func newSortedWordsIn(t tag, n, capacity int) Set {
	block := make([]int64, min(capacity, maxSortedWords)+1)
	h := (*header)(unsafe.Pointer(&block[0]))
	*h = header{refs: 1, kind: KindSet, form: formSortedWords, tag: t, size: uint8(len(block) - 1)}
	return Set{h, uint64(n)}
}

func sortedWordsOf(t tag, ascending []int64) Set {
	s := newSortedWords(t, len(ascending))
	copy(s.wordArray(), ascending)
	return s
}

// exactSortedWordsOf is sortedWordsOf for a set that is not expected to grow.
func exactSortedWordsOf(t tag, ascending []int64) Set {
	s := newSortedWordsIn(t, len(ascending), len(ascending)|1)
	copy(s.wordArray(), ascending)
	return s
}

func sortedValuesOf(ascending []Value) Set {
	capacity := capacityFor(len(ascending))
	h, cells := newCells(header{refs: 1, kind: KindSet, form: formSortedValues, tag: tagMixed, size: uint8(capacity)}, capacity)
	copy(cells, ascending)
	return Set{h, uint64(len(ascending))}
}

func (s *Set) addSortedWord(x int64) bool {
	words := s.wordArray()
	i := len(words)
	if x <= words[i-1] {
		if i = sorted.Search(words, x); words[i] == x {
			return false
		}
	}
	if s.h.refs == 1 && len(words) < int(s.h.size) {
		s.w = uint64(len(words) + 1)
		if words = s.wordArray(); i+1 < len(words) {
			copy(words[i+1:], words[i:])
		}
		words[i] = x
		return true
	}
	if n := len(words) + 1; n < minBitset {
		grown := newSortedWords(s.h.tag, n)
		copy(grown.wordArray(), words[:i])
		grown.wordArray()[i] = x
		copy(grown.wordArray()[i+1:], words[i:])
		s.replace(grown)
		return true
	}
	var buffer [maxSortedWords + 1]int64
	s.replace(fromSorted(s.h.tag, append(append(append(buffer[:0], words[:i]...), x), words[i:]...)))
	return true
}

func (s *Set) removeSortedWord(x int64) bool {
	words := s.wordArray()
	i := sorted.Search(words, x)
	switch {
	case i == len(words) || words[i] != x:
		return false
	case len(words) == 1:
		s.replace(Set{})
		return true
	case s.h.refs != 1:
		s.replace(sortedWordsOf(s.h.tag, words))
		words = s.wordArray()
	}
	copy(words[i:], words[i+1:])
	s.w = uint64(len(words) - 1)
	return true
}

func indexOfKey(keys []Value, k Value) int {
	for i := range keys {
		if sameKey(keys[i], k) {
			return i
		}
	}
	return -1
}

// addValue adds a key that s must store as a whole Value, because it is not a word with the tag of s.
func (s *Set) addValue(k Value) bool {
	switch {
	case s.is(formValueList):
		return s.addListed(k, false, false)
	case s.hasValue(k):
		return false
	}
	k = k.freeze() // before s changes, in case k is s itself
	if s.Len() >= maxSortedValues {
		s.rebuildWith(k)
		return true
	}
	var buffer [maxSortedValues]Value
	keys := buffer[:0]
	inPlace := s.is(formSortedValues) && s.h.refs == 1 && s.Len() < int64(s.h.size)
	if inPlace {
		keys = cellsAfter(s.h, int(s.h.size))[:s.Len()]
	} else if !s.IsEmpty() {
		for it := s.Ascending(); it.More(); {
			keys = append(keys, it.Next())
		}
	}
	keys = append(keys, k)
	for i := len(keys) - 1; i > 0 && Compare(keys[i-1], k) > 0; i-- {
		keys[i], keys[i-1] = keys[i-1], k
	}
	if inPlace {
		s.w = uint64(len(keys))
	} else {
		s.replace(sortedValuesOf(keys))
	}
	return true
}

func (s *Set) removeSortedValue(k Value) bool {
	i := indexOfKey(s.valueArray(), k)
	switch {
	case i < 0:
		return false
	case s.Len() == 1:
		s.replace(Set{})
		return true
	case s.h.refs != 1:
		s.replace(sortedValuesOf(s.valueArray()))
	}
	s.w = uint64(len(slices.Delete(s.valueArray(), i, i+1)))
	return true
}
