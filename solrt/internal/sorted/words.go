// Package sorted sorts, searches and merges arrays of 64-bit words, and has a [List] that stays in order as it changes.
// Except in sorting, an array is ascending and has no duplicates.
package sorted

import (
	"math/bits"
	"slices"
)

// Sort puts words in ascending order.
func Sort(words []int64) { SortHighBits(words, 0) }

// SortHighBits sorts words with a least-significant-digit radix sort, skipping the bits in which they all agree. It
// also skips the bits in the mask low, by which the words must already be sorted.
func SortHighBits(words []int64, low uint64) {
	if len(words) < 256 {
		slices.Sort(words)
		return
	}
	var differing uint64
	for _, x := range words {
		differing |= uint64(x ^ words[0])
	}
	from, to := words, make([]int64, len(words))
	for differing &^= low; differing != 0; {
		shift := bits.TrailingZeros64(differing)
		differing &^= 0xff << shift
		digit := func(x int64) uint8 { return uint8((uint64(x) ^ 1<<63) >> shift) }
		var next [256]int
		for _, x := range from {
			next[digit(x)]++
		}
		for d, start := 0, 0; d < len(next); d++ {
			next[d], start = start, start+next[d]
		}
		for _, x := range from {
			to[next[digit(x)]] = x
			next[digit(x)]++
		}
		from, to = to, from
	}
	copy(words, from)
}

// Search returns the number of words that are less than x. It is a branchless binary search.
func Search(words []int64, x int64) int {
	at, n := 0, len(words)
	for n > 1 {
		half := n / 2
		at += half & -oneIf(words[at+half-1] < x)
		n -= half
	}
	if n == 1 {
		at += oneIf(words[at] < x)
	}
	return at
}

// Contains reports whether x is among the words.
func Contains(words []int64, x int64) bool {
	i := Search(words, x)
	return i < len(words) && words[i] == x
}

// Merge appends the union of two sorted arrays to merged.
func Merge(merged, a, b []int64) []int64 {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		x, y := a[i], b[j]
		merged = append(merged, min(x, y))
		i += oneIf(x <= y)
		j += oneIf(y <= x)
	}
	return append(append(merged, a[i:]...), b[j:]...)
}

// CountCommon returns the number of words that two sorted arrays have in common. It uses a tiny hash table rather than
// a merge, because the look-ups are independent and the processor can overlap them. A word that collides in the table
// is looked up by binary search instead. The shorter array must have from 1 to 256 words.
func CountCommon(a, b []int64) (count int64) {
	if len(b) < len(a) {
		a, b = b, a
	}
	var ranks [512]uint8 // indexes into a; an unused entry is 0, so it stands for a[0]
	slot := func(x int64) *uint8 { return &ranks[uint64(x)*0x9e3779b97f4a7c15>>55] }
	for i, x := range a {
		if rank := slot(x); *rank == 0 && (i == 0 || rank != slot(a[0])) {
			*rank = uint8(i)
		} else if j := Search(b, x); j < len(b) && b[j] == x {
			count++
		}
	}
	for _, y := range b {
		count += int64(oneIf(a[*slot(y)] == y))
	}
	return count
}

// oneIf compiles to code with no branch.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
