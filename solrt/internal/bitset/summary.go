package bitset

import "math/bits"

// A Summary lets a search skip the zero words of a sparse bitset. It has one bit for each word of the bitset, or of the
// summary below it, and the bit is set if the word may be non-zero. Removal does not update the summary: a search
// clears the stale bits that it meets.
type Summary struct {
	words []uint64
	above *Summary
}

// Summarize builds the summary of a bitset.
func Summarize(words []uint64) *Summary {
	s := &Summary{words: make([]uint64, (len(words)+63)/64)}
	for i, w := range words {
		s.words[i>>6] |= oneIf(w != 0) << (i & 63)
	}
	if len(s.words) > 4 {
		s.above = Summarize(s.words)
	}
	return s
}

// Mark records that word i may be non-zero. It does nothing to a nil summary.
func (s *Summary) Mark(i int) {
	for ; s != nil; s, i = s.above, i>>6 {
		s.words[i>>6] |= 1 << (i & 63)
	}
}

// Next returns the index of the first non-zero word, starting at i and moving by step (1 or -1), or -1 if there is
// none. A nil summary scans the words one by one.
func (s *Summary) Next(words []uint64, i, step int) int {
	for uint(i) < uint(len(words)) {
		if words[i] != 0 {
			return i
		}
		if s == nil {
			i += step
			continue
		}
		j := i >> 6
		s.words[j] &^= 1 << (i & 63)
		ahead := s.words[j] & (^uint64(0) << (i & 63))
		if step < 0 {
			ahead = s.words[j] &^ ahead
		}
		if ahead == 0 {
			if j = s.above.Next(s.words, j+step, step); j < 0 {
				break
			}
			ahead = s.words[j]
		}
		if i = j<<6 + bits.TrailingZeros64(ahead); step < 0 {
			i = j<<6 + bits.Len64(ahead) - 1
		}
	}
	return -1
}

// Check describes the first rule that the summary of these words breaks, or returns "".
func (s *Summary) Check(words []uint64) (broken string) {
	for ; s != nil; s, words = s.above, s.words {
		for i, w := range words {
			if w != 0 && (i>>6 >= len(s.words) || s.words[i>>6]>>(i&63)&1 == 0) {
				return "a summary misses a word"
			}
		}
	}
	return ""
}

// oneIf compiles to code with no branch.
func oneIf(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
