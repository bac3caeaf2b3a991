package rt

import (
	"math/bits"
	"math/rand/v2"
	"unsafe"

	"github.com/sol/sol/solrt/internal/unwind"
)

var wordSeed = rand.Uint64()

// mix hashes x, differently for each salt. The high bits of the result are the best distributed.
//
// It folds the two halves of a 128-bit product together, as Wang Yi's wyhash does. The low half alone would not do:
// keys that differ only in their high bits, such as multiples of 2^47, then cluster under some salts.
func mix(x, salt uint64) uint64 {
	hi, lo := bits.Mul64(x^salt, 0x9e3779b97f4a7c15)
	return (hi ^ lo) * 0xd6e8feb86659fd93
}

// permuteHash scrambles the top 30 bits of h, which are the bits that hashField keeps. It must be a permutation.
// Otherwise the hashes of ever more deeply nested values would start to repeat after about 30,000 levels.
func permuteHash(h uint64) uint64 {
	const kept = 1<<64 - 1<<34
	h = (h ^ wordSeed) & kept * 0x2c1b3c6d
	h = (h ^ h>>15) & kept * 0x297a2d39
	return (h ^ h>>15) & kept
}

// hashField moves the top bits of h to where Value.n caches a hash. The result is never zero, which means no hash.
func hashField(h uint64) uint64 { return h>>33<<32 | 1<<32 }

// key returns the canonical form in which v is stored in sets and maps: a word if v can be represented as one, and
// otherwise a body with its hash.
func (v Value) key() Value {
	if v.isWord() {
		return v
	}
	return v.keyAt(0)
}

// frozenKey is like key, but also freezes the result. It is for an operation that keeps using the key while it changes
// sets, since v may be one of those sets.
func (v Value) frozenKey() Value {
	if v.isWord() {
		return v
	}
	return v.keyAt(0).freeze()
}

// keyAt is key at the given depth of recursion.
func (v Value) keyAt(depth int) Value {
	switch {
	case v.p == nil:
		return Int(0)
	case v.isWord(), v.n>>32 != 0 && !v.isStatic():
		return v
	case v.header().kind == KindSet:
		return v.Set().key()
	case v.header().kind == KindSeq && v.Seq().Len() == 0:
		return Seq{}.Value()
	case v.header().kind == KindTuple:
		if w, ok := pack(v.cells()); ok {
			return w
		}
	}
	if needsStack(depth) {
		return keyOnFreshStack(v, depth+1)
	}
	h := uint64(v.header().kind) << 34
	if v.header().kind == KindSeq {
		b := (*seq)(v.p)
		for _, x := range b.words {
			h = permuteHash(h + word(b.tag, x).partHash())
		}
	}
	cells := v.cells()
	for i := range cells {
		k := cells[i].keyAt(depth + 1)
		if k.p == cells[i].p {
			cells[i].n = k.n // cache the part's hash, so that it is not computed again
		}
		h = permuteHash(h + k.partHash())
	}
	return Value{v.p, v.n | hashField(h)}
}

func keyOnFreshStack(v Value, depth int) (k Value) {
	unwind.OnFreshStack(func() { k = v.keyAt(depth) })
	return k
}

// partHash returns what the key v contributes to the hash of a value that contains it.
func (v Value) partHash() uint64 {
	if v.isWord() {
		return mix(v.n, wordSeed+uint64(v.header().tag)*0x632be59bd9b4e019)
	}
	return permuteHash(v.n>>33<<34 + v.n<<34)
}

func (s Set) key() Value {
	var mask, sum uint64
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		e := it.Next()
		if e.p == tagInt.pointer() && e.n < 64 {
			mask |= 1 << e.n
		}
		sum += e.partHash()
	}
	n := s.Len()
	if int64(bits.OnesCount64(mask)) == n {
		return word(tagMask, int64(mask))
	}
	if s.h.form < formSortedWords {
		// An inline set has no room for its hash.
		var buffer [64]int64
		if words := s.appendWords(buffer[:0]); s.h.tag == tagMask {
			s = sortedValuesOf([]Value{word(tagMask, words[0])}).Yield()
		} else if len(words) > maxSortedWords {
			s = largeOfWords(s.h.tag, words).Yield()
		} else {
			s = sortedWordsOf(s.h.tag, words).Yield()
		}
	}
	return Value{unsafe.Pointer(s.h), hashField(permuteHash(sum)) | uint64(n)}
}

// sameKey reports whether two keys are the same value.
func sameKey(a, b Value) bool { return a.n == b.n && (a.p == b.p || sameBody(a, b)) }

// sameBody is the slow path of sameKey, for keys whose n is equal and whose pointers differ.
func sameBody(a, b Value) bool {
	switch {
	case a.isWord() || b.isWord():
		return false
	case !a.hasHeader():
		return a.Text() == b.Text()
	case b.header().kind == KindTuple:
		return a.hasFields(b.cells())
	}
	return Same(a, b)
}

// hasFields reports whether v is a tuple with the given fields. It requires a body with that many parts.
func (v Value) hasFields(fields []Value) bool {
	if v.header().kind != KindTuple {
		return false
	}
	for i, cell := range cellsAfter(v.header(), len(fields)) {
		if cell != fields[i] && compareAt(cell, fields[i], 1, false) != 0 {
			return false
		}
	}
	return true
}

// A hasher maps keys to the slots of a hash table whose size is a power of two. Each table has its own salt. With a
// common one, inserting keys in the slot order of another table would make them cluster.
type hasher struct {
	salt  uint64
	shift uint8
}

func newHasher(slots int) hasher {
	return hasher{rand.Uint64(), uint8(64 - bits.TrailingZeros(uint(slots)))}
}

// resized returns a hasher for a table of a new size. A table that grows keeps its salt, so that rehashing goes through
// both tables sequentially.
func (h hasher) resized(slots int) hasher {
	next := newHasher(slots)
	if h.shift != 0 && next.shift < h.shift {
		next.salt = h.salt
	}
	return next
}

// home returns the slot at which probing for n starts.
func (h hasher) home(n uint64) int { return int(mix(n, h.salt) >> (h.shift & 63)) }

// newSlots allocates a hash table and writes to each of its pages. A fresh page that is first read and then written
// would take two page faults instead of one.
func newSlots[T any](n int) []T {
	slots := make([]T, n)
	var zero T
	for i := 0; i < n; i += 4096 / int(unsafe.Sizeof(zero)) {
		slots[i] = zero
	}
	return slots
}

// needsGrowth reports whether a table has reached the maximum load factor of 5/8, and must grow before an insertion.
func needsGrowth(count, slots int) bool { return count >= slots/2+slots/8 }

// slotsFor returns the size of a table for count keys. It leaves room for an eighth more, so that the cost of building
// the table is amortised over the insertions before it next grows.
func slotsFor(count int) int {
	slots := 8
	for needsGrowth(count+count/8, slots) {
		slots *= 2
	}
	return slots
}

// longRun is the length of a run of occupied slots that is too long to arise by chance. Such a run forms when a table
// is filled from a copy of itself, which has the same salt. The table is then rebuilt.
const longRun = 512

// shouldCheckRun reports whether an insertion at slot i should look for a long run. To keep insertion cheap, only one
// slot in 32 does.
func shouldCheckRun(i int) bool { return i&31 == 0 }

// afterLongRun reports whether slot i follows a long run. The number of slots is a power of two.
func afterLongRun[T comparable](slots []T, i int) bool {
	var vacant T
	for back := 1; back <= longRun; back++ {
		if slots[(i-back)&(len(slots)-1)] == vacant {
			return false
		}
	}
	return true
}

// canShiftBack reports whether backward-shift deletion may move the key at slot i into the hole. It may unless that
// would put the key before its home slot, where probing would miss it.
func canShiftBack(hole, i, home, mask int) bool { return (i-home)&mask >= (i-hole)&mask }
