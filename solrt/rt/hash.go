package rt

import (
	"hash/maphash"
	"math/rand/v2"
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
	"github.com/sol/sol/solrt/internal/sorted"
	"github.com/sol/sol/solrt/internal/unwind"
)

var (
	wordSeed   = rand.Uint64()
	stringSeed = maphash.MakeSeed()
)

// permuteHash scrambles the top 30 bits of h, which are the bits that hashField keeps. It must be a permutation.
// Otherwise the hashes of ever more deeply nested values would start to repeat after about 30,000 levels.
func permuteHash(h uint64) uint64 {
	const kept = 1<<64 - 1<<34
	h = (h ^ wordSeed) & kept * 0x2c1b3c6d
	h = (h ^ h>>15) & kept * 0x297a2d39
	return (h ^ h>>15) & kept
}

// hashedBit is set in Value.n, for a value that is not static, once it caches a hash.
const hashedBit = 1 << 32

// hashField moves the top bits of h to where Value.n caches a hash.
func hashField(h uint64) uint64 { return h>>33<<32 | hashedBit }

func (v Value) hashed() bool { return v.n&hashedBit != 0 && !v.isStatic() }

// foldWord adds a word to h, the hash of the words before it in a tuple or a sequence.
func foldWord(h uint64, t tag, x int64) uint64 {
	return hashing.Fold(h+uint64(x), wordSeed) + uint64(t)
}

// key returns the canonical form in which v is stored in sets and maps: a word or an inline set if v can be
// represented as one, and otherwise a value with its hash.
func (v Value) key() Value {
	if uintptr(v.p)-uintptr(unsafe.Pointer(&statics)) < unsafe.Offsetof(statics.singles) {
		return v
	}
	return v.keyAt(0)
}

// isInlineKey reports whether v is a word or a set of formLanes, which are keys as they stand.
func (v Value) isInlineKey() bool {
	return uintptr(v.p)-uintptr(unsafe.Pointer(&statics)) < unsafe.Offsetof(statics.singles)
}

// steadyKey is like key, but freezes a set. It is for an operation that keeps using the key while it changes sets,
// since v may be one of those sets.
func (v Value) steadyKey() Value {
	if v.isWord() {
		return v
	}
	return v.steadyKeyOfBody()
}

func (v Value) steadyKeyOfBody() Value {
	k := v.keyAt(0)
	if k.hasBody() && k.header().kind == KindSet {
		k.header().refs = frozen
	}
	return k
}

// freeze returns the key k in the form in which a set or a map stores it, which never changes. That is k itself with
// its body frozen, or a compact copy of a sequence or a hash table.
func (k Value) freeze() Value {
	if k.hasHeader() && k.header().refs >= 0 {
		return k.freezeBody()
	}
	return k
}

func (k Value) freezeBody() Value {
	if k.header().kind == KindSeq {
		if compact := k.Seq().compacted(); compact != nil {
			return Value{unsafe.Pointer(compact), k.n}
		}
	}
	if s := k.Set(); s.h.kind == KindSet && s.is(formHashedWords) && s.Len() <= maxListedKey && s.h.tag != tagMask {
		words := s.appendWords(make([]int64, 0, s.Len()))
		sorted.Sort(words)
		k.p = unsafe.Pointer(wordListOf(s.h.tag, words).h)
	}
	k.header().refs = frozen
	return k
}

// maxListedKey is the size of the largest hash table that is sorted into a list when it becomes a key.
const maxListedKey = 4096

// keyAt is key at the given depth of recursion.
func (v Value) keyAt(depth int) Value {
	switch {
	case v.p == nil:
		return Int(0)
	case v.isStatic():
		if h := v.header(); v.isWord() || h.form == formLanes || h.kind == KindSeq || h.form == formSingle && (v.n >= 64 || h.tag != tagInt) {
			return v
		}
		return v.Set().key()
	case v.n&hashedBit != 0:
		return v
	case v.isRow():
		return Value{v.p, v.n | rowHash(v.rowShape(), v.rowWords())}
	case !v.hasHeader():
		return v.withTextHash()
	case v.header().kind == KindSet:
		return v.Set().key()
	case needsStack(depth):
		return keyOnFreshStack(v, depth+1)
	case v.header().kind == KindSeq:
		return v.Seq().key(depth)
	case v.header().kind == KindTuple:
		if flat, ok := flatten(v.cells()); ok {
			return flat.key()
		}
	}
	return Value{v.p, v.n | hashParts(v.header().kind, v.cells(), depth)}
}

func (v Value) withTextHash() Value {
	return Value{v.p, v.n | hashField(maphash.String(stringSeed, v.Text()))}
}

func keyOnFreshStack(v Value, depth int) (k Value) {
	unwind.OnFreshStack(func() { k = v.keyAt(depth) })
	return k
}

// hashParts returns the hash field of a tuple, an indexed set or a sequence with these parts.
func hashParts(kind Kind, parts []Value, depth int) uint64 {
	h := partsHash{others: uint64(kind) << 34}
	for i, k := range parts {
		if !k.isWord() && !k.hashed() {
			if k = k.keyAt(depth + 1); k.p == parts[i].p {
				parts[i].n = k.n // cache the part's hash, so that it is not computed again
			}
		}
		h.add(k)
	}
	return h.field()
}

// A partsHash is the hash of some parts so far. Words are hashed apart from the others, since they can be mixed more
// quickly: they cannot be nested, so the mixing need not be a permutation.
type partsHash struct{ words, others uint64 }

func (h *partsHash) add(k Value) {
	if k.isWord() {
		h.words = foldWord(h.words, k.header().tag, k.Int())
	} else {
		h.others = permuteHash(h.others + k.partHash())
	}
}

func (h partsHash) field() uint64 { return hashField(h.others + h.words*0xd6e8feb86659fd93&^(1<<34-1)) }

// partHash returns what the key v contributes to the hash of a value that contains it.
func (v Value) partHash() uint64 {
	if v.isStatic() {
		return hashing.Mix(v.n, wordSeed+uint64(uintptr(v.p))*0x632be59bd9b4e019)
	}
	return permuteHash(v.n>>33<<34 + v.n<<34)
}

func (s Set) key() Value {
	n := s.Len()
	var buffer [maxLanes]int64
	if words, ok := s.fewWords(&buffer); ok {
		if inline, ok := inlineKeyOf(s.tag(), words); ok {
			return inline.Value()
		}
		return s.withHash(sumOfHashes(s.h.tag, words))
	}
	var sum uint64
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		sum += it.Next().partHash()
	}
	if n <= 64 {
		if inline, ok := s.asInline(); ok {
			return inline.Value()
		}
	}
	return s.withHash(sum)
}

func sumOfHashes(t tag, words []int64) (sum uint64) {
	salt := wordSeed + uint64(uintptr(t.pointer()))*0x632be59bd9b4e019
	for _, x := range words {
		sum += hashing.Mix(uint64(x), salt)
	}
	return sum
}

// withHash returns the key of a set that has a body, given the sum of its elements' hashes.
func (s Set) withHash(sum uint64) Value {
	return Value{unsafe.Pointer(s.h), hashField(permuteHash(sum)) | uint64(uint32(s.w))}
}

// sameKey reports whether two keys are the same value.
func sameKey(a, b Value) bool { return a.n == b.n && (a.p == b.p || sameBody(a, b)) }

// sameBody is the slow path of sameKey, for keys whose n is equal and whose pointers differ.
func sameBody(a, b Value) bool {
	switch {
	case a.isStatic() || b.isStatic():
		return false
	case a.isRow():
		return compareWords(a.rowWords(), b.rowWords()) == 0
	case !a.hasHeader():
		return a.Text() == b.Text()
	case b.header().kind == KindTuple:
		return a.hasFields(b.cells())
	}
	return compareAt(a, b, 0, false) == 0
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
