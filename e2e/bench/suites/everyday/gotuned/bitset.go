package main

import "math/bits"

// A bitset is a set of small natural numbers.
type bitset []uint64

func wordsFor(size int) int { return (size + 63) >> 6 }

func newBitset(size int) bitset { return make(bitset, wordsFor(size)) }

func (s bitset) bit(x int) int  { return int(s[x>>6] >> (x & 63) & 1) }
func (s bitset) has(x int) bool { return s[x>>6]&(1<<(x&63)) != 0 }
func (s bitset) add(x int)      { s[x>>6] |= 1 << (x & 63) }
func (s bitset) remove(x int)   { s[x>>6] &^= 1 << (x & 63) }

func (s bitset) card() int {
	count := 0
	for _, w := range s {
		count += bits.OnesCount64(w)
	}
	return count
}

// all yields the elements in ascending order.
func (s bitset) all(yield func(int) bool) {
	for i, w := range s {
		for ; w != 0; w &= w - 1 {
			if !yield(i<<6 + bits.TrailingZeros64(w)) {
				return
			}
		}
	}
}

// A bitRows is a relation with one bitset for each source, all in one array.
type bitRows struct {
	width int
	words []uint64
}

func newBitRows(rows, size int) bitRows {
	return bitRows{wordsFor(size), make([]uint64, rows*wordsFor(size))}
}

func (m bitRows) row(x int) bitset { return m.words[x*m.width:][:m.width] }

// A minSet is a bitset with two levels of summary, so that its least element is found at once.
type minSet struct {
	leaves, middle, top bitset
	low                 int // the words of top before this one are zero
}

func newMinSet(size int) *minSet {
	return &minSet{leaves: newBitset(size), middle: newBitset(size>>6 + 1), top: newBitset(size>>12 + 1)}
}

func (s *minSet) add(x int) {
	s.leaves.add(x)
	s.middle.add(x >> 6)
	s.top.add(x >> 12)
	s.low = min(s.low, x>>18)
}

// getel removes and returns the least element, or returns -1 if there is none.
func (s *minSet) getel() int {
	for ; s.low < len(s.top); s.low++ {
		if s.top[s.low] == 0 {
			continue
		}
		i := s.low<<6 + bits.TrailingZeros64(s.top[s.low])
		j := i<<6 + bits.TrailingZeros64(s.middle[i])
		x := j<<6 + bits.TrailingZeros64(s.leaves[j])
		if s.leaves[j] &= s.leaves[j] - 1; s.leaves[j] == 0 {
			if s.middle[i] &= s.middle[i] - 1; s.middle[i] == 0 {
				s.top[s.low] &= s.top[s.low] - 1
			}
		}
		return x
	}
	return -1
}
