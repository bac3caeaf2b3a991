package rt

import (
	"math/bits"
	"math/rand/v2"
	"unsafe"

	"github.com/sol/sol/solrt/internal/unwind"
)

var wordSeed = rand.Uint64()

// mix hashes x, differently for each salt. The high bits of the result are the best.
//
// It folds the two halves of a 128-bit product together, as Wang Yi's wyhash does. The low half alone would not do:
// keys that differ only in their high bits, such as multiples of 2^47, then cluster under some salts.
func mix(x, salt uint64) uint64 {
	hi, lo := bits.Mul64(x^salt, 0x9e3779b97f4a7c15)
	return (hi ^ lo) * 0xd6e8feb86659fd93
}

// permuteHash permutes the 30 bits that a Value has for a hash, and leaves them where hashField takes them from.
// Were it not a permutation, the hashes of ever deeper nestings would run into a cycle after some 30,000.
func permuteHash(h uint64) uint64 {
	const kept = 1<<64 - 1<<34
	h = (h ^ wordSeed) & kept * 0x2c1b3c6d
	h = (h ^ h>>15) & kept * 0x297a2d39
	return (h ^ h>>15) & kept
}

// hashField puts a hash where a Value keeps it. The field is never zero.
func hashField(h uint64) uint64 { return h>>33<<32 | 1<<32 }

// key returns the one form in which v is stored in sets and maps: a word if any value equal to v is one,
// and otherwise a body with its hash.
func (v Value) key() Value {
	if v.isWord() {
		return v
	}
	return v.keyAt(0)
}

// frozenKey is key for an operation that goes on using it while it changes sets, one of which may be v.
func (v Value) frozenKey() Value {
	if v.isWord() {
		return v
	}
	return v.keyAt(0).freeze()
}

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
			cells[i].n = k.n // so that hashing a tree again stops here
		}
		h = permuteHash(h + k.partHash())
	}
	return Value{v.p, v.n | hashField(h)}
}

func keyOnFreshStack(v Value, depth int) (k Value) {
	unwind.OnFreshStack(func() { k = v.keyAt(depth) })
	return k
}

// partHash hashes a key as a part of something else.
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

// sameKey reports whether two keys are one element.
func sameKey(a, b Value) bool { return a.n == b.n && (a.p == b.p || sameBody(a, b)) }

// sameBody compares keys that have the same second word.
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

// hasFields reports whether v, which has a body, is the tuple of the fields.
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

// A hasher places keys in a table whose size is a power of two. Each table has its own salt, so that
// filling one in the order of another does not pile the keys up.
type hasher struct {
	salt  uint64
	shift uint8
}

func newHasher(slots int) hasher {
	return hasher{rand.Uint64(), uint8(64 - bits.TrailingZeros(uint(slots)))}
}

// resized keeps the salt for a larger table, so that moving the keys runs through both tables in order.
func (h hasher) resized(slots int) hasher {
	next := newHasher(slots)
	if h.shift != 0 && next.shift < h.shift {
		next.salt = h.salt
	}
	return next
}

func (h hasher) home(n uint64) int { return int(mix(n, h.salt) >> (h.shift & 63)) }

// newSlots allocates a table. It writes to a large one at once, since a fresh page that is first read and
// then written faults twice.
func newSlots[T any](n int) []T {
	slots := make([]T, n)
	var zero T
	for i := 0; i < n; i += 4096 / int(unsafe.Sizeof(zero)) {
		slots[i] = zero
	}
	return slots
}

// needsGrowth reports whether a table should grow before it takes one more key.
func needsGrowth(count, slots int) bool { return count >= slots/2+slots/8 }

// slotsFor returns the size of a table for count keys and enough more to pay for building it.
func slotsFor(count int) int {
	slots := 8
	for needsGrowth(count+count/8, slots) {
		slots *= 2
	}
	return slots
}

// longRun is a number of taken slots in a row that chance does not produce. It is met when a table is filled
// from a copy of itself, which shares its salt, and is mended by rebuilding.
const longRun = 512

// checksForRun reports whether taking slot i is an occasion to look for a long run.
func checksForRun(i int) bool { return i&31 == 0 }

// afterLongRun reports whether slot i follows a long run. The count of slots is a power of two.
func afterLongRun[T comparable](slots []T, i int) bool {
	var vacant T
	for back := 1; back <= longRun; back++ {
		if slots[(i-back)&(len(slots)-1)] == vacant {
			return false
		}
	}
	return true
}

// canShiftBack reports whether the key at i, whose home is given, may move back into the hole.
func canShiftBack(hole, i, home, mask int) bool { return (i-home)&mask >= (i-hole)&mask }
