// Package hashing has what the runtime's hash tables share: the hash function, their sizes, and the rules of linear
// probing. Each table keeps its own slots and its own probe loop, so that the loop is compiled for its type of key.
package hashing

import (
	"math/bits"
	"math/rand/v2"
	"unsafe"
)

// Mix hashes x, differently for each salt. The high bits of the result are the best distributed.
//
// It folds the two halves of a 128-bit product together, as Wang Yi's wyhash does. The low half alone would not do:
// keys that differ only in their high bits, such as multiples of 2^47, then cluster under some salts.
func Mix(x, salt uint64) uint64 {
	hi, lo := bits.Mul64(x^salt, 0x9e3779b97f4a7c15)
	return (hi ^ lo) * 0xd6e8feb86659fd93
}

// Fold is the first half of Mix. It is enough for each step of a hash whose result is mixed again.
func Fold(x, salt uint64) uint64 {
	hi, lo := bits.Mul64(x^salt, 0x9e3779b97f4a7c15)
	return hi ^ lo
}

// A Hasher maps keys to the slots of a hash table whose size is a power of two. Each table has its own salt. With a
// common one, inserting keys in the slot order of another table would make them cluster.
type Hasher struct {
	salt  uint64
	shift uint8
}

// New returns a Hasher with a random salt.
func New(slots int) Hasher {
	return Hasher{rand.Uint64(), uint8(64 - bits.TrailingZeros(uint(slots)))}
}

// Resized returns a Hasher for a table of a new size. A table that grows keeps its salt, so that rehashing goes through
// both tables sequentially.
func (h Hasher) Resized(slots int) Hasher {
	next := New(slots)
	if h.shift != 0 && next.shift < h.shift {
		next.salt = h.salt
	}
	return next
}

// Home returns the slot at which probing for n starts.
func (h Hasher) Home(n uint64) int { return int(Mix(n, h.salt) >> (h.shift & 63)) }

// NewSlots allocates a hash table and writes to each of its pages. A fresh page that is first read and then written
// would take two page faults instead of one.
func NewSlots[T any](n int) []T {
	slots := make([]T, n)
	var zero T
	for i := 0; i < n; i += 4096 / int(unsafe.Sizeof(zero)) {
		slots[i] = zero
	}
	return slots
}

// NeedsGrowth reports whether a table has reached the maximum load factor of 5/8, and must grow before an insertion.
func NeedsGrowth(count, slots int) bool { return count >= slots/2+slots/8 }

// SlotsFor returns the size of a table for count keys. It leaves room for an eighth more, so that the cost of building
// the table is amortised over the insertions before it next grows.
func SlotsFor(count int) int {
	slots := 8
	for NeedsGrowth(count+count/8, slots) {
		slots *= 2
	}
	return slots
}

// longRun is the length of a run of occupied slots that is too long to arise by chance. Such a run forms when a table
// is filled from a copy of itself, which has the same salt. The table is then rebuilt.
const longRun = 512

// ShouldCheckRun reports whether an insertion at slot i should look for a long run. To keep insertion cheap, only one
// slot in 32 does.
func ShouldCheckRun(i int) bool { return i&31 == 0 }

// AfterLongRun reports whether slot i follows a long run. The number of slots is a power of two.
func AfterLongRun[T comparable](slots []T, i int) bool {
	var vacant T
	for back := 1; back <= longRun; back++ {
		if slots[(i-back)&(len(slots)-1)] == vacant {
			return false
		}
	}
	return true
}

// CanShiftBack reports whether backward-shift deletion may move the key at slot i into the hole. It may unless that
// would put the key before its home slot, where probing would miss it.
func CanShiftBack(hole, i, home, mask int) bool { return (i-home)&mask >= (i-hole)&mask }

// Check describes the first rule that a table with this many slots and keys breaks, or returns "".
func (h Hasher) Check(slots, count int) (broken string) {
	switch {
	case slots != 1<<(64-h.shift):
		return "a table's size does not match its hasher"
	case count >= slots:
		return "a table has no vacant slot"
	}
	return ""
}
