// Package bitset has the loops over bitsets that are plain slices of words, and a [Summary] that speeds up the search of
// a sparse one. A function that takes several slices pairs their words by index, so the caller aligns them.
package bitset

import "math/bits"

// NonZeroRange returns the range of words outside which all are zero.
func NonZeroRange(words []uint64) (lo, hi int) {
	hi = len(words)
	for lo < hi && words[lo] == 0 {
		lo++
	}
	for lo < hi && words[hi-1] == 0 {
		hi--
	}
	return lo, hi
}

// AllZero reports whether no bit is set.
func AllZero(words []uint64) bool {
	for ; len(words) >= 8; words = words[8:] {
		if words[0]|words[1]|words[2]|words[3]|words[4]|words[5]|words[6]|words[7] != 0 {
			return false
		}
	}
	lo, hi := NonZeroRange(words)
	return lo == hi
}

// Count returns the number of bits that are set.
func Count(words []uint64) (count int) {
	for _, w := range words {
		count += bits.OnesCount64(w)
	}
	return count
}

// CountCommon returns the number of bits that are in both x and y, which is at least as long.
func CountCommon(x, y []uint64) (count int) {
	y = y[:len(x)]
	for i, w := range x {
		count += bits.OnesCount64(w & y[i])
	}
	return count
}

// Within reports whether every bit of x is in y, which is at least as long.
func Within(x, y []uint64) bool {
	for ; len(x) >= 8 && len(y) >= 8; x, y = x[8:], y[8:] {
		if x[0]&^y[0]|x[1]&^y[1]|x[2]&^y[2]|x[3]&^y[3]|x[4]&^y[4]|x[5]&^y[5]|x[6]&^y[6]|x[7]&^y[7] != 0 {
			return false
		}
	}
	for i, w := range x {
		if w&^y[i] != 0 {
			return false
		}
	}
	return true
}

// Or adds the bits of from to into, which is at least as long. It returns how many of them are new.
func Or(into, from []uint64) (added int) {
	into = into[:len(from)]
	for i, w := range from {
		added += bits.OnesCount64(w &^ into[i])
		into[i] |= w
	}
	return added
}

// And fills into with the bits that are in both x and y, which are at least as long.
func And(into, x, y []uint64) {
	for i := range into {
		into[i] = x[i] & y[i]
	}
}

// AndNot clears the bits of x that are in y, which is at least as long.
func AndNot(x, y []uint64) {
	y = y[:len(x)]
	for i := range x {
		x[i] &^= y[i]
	}
}
