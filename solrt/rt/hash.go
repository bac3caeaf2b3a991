package rt

import (
	"math/bits"
	"math/rand/v2"
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
	"github.com/sol/sol/solrt/internal/unwind"
)

var wordSeed = rand.Uint64()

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
		return hashing.Mix(v.n, wordSeed+uint64(v.header().tag)*0x632be59bd9b4e019)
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
