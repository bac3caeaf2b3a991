package rt

import (
	"math/bits"
	"slices"

	"github.com/sol/sol/solrt/internal/sorted"
)

// This file chooses the form of a set. Its unexported functions return retained sets.

// A set becomes a bitset if that takes at most 2 to 4 machine words per element. A bitset may then grow to about 8
// words per element, and is abandoned at about 32. This hysteresis keeps a set that alternates between dense and sparse
// from changing form each time.

// minBitset is the fewest elements for which a bitset is chosen.
const minBitset = 8

func suitsBitset(count int, words uint64) bool {
	return count >= minBitset && words <= 2*uint64(count) || count > maxSortedWords && words <= 4*uint64(count)
}

func mayGrowBitset(count int, words uint64) bool { return words <= 8*uint64(count)+32 }

func tooSparse(count, words int) bool { return (words-256)/32 > count }

// fromSorted returns the set of the given words, which must be distinct and ascending.
func fromSorted(t tag, words []int64) Set {
	if s, ok := inlineOf(t, words); ok {
		return s
	}
	switch n, lo, hi := len(words), words[0], words[len(words)-1]; {
	case t == tagMask && n <= maxSortedValues:
		return fromKeys(boxWords(t, words))
	case t != tagMask && n <= maxSortedWords && !suitsBitset(n, uint64(hi>>6-lo>>6)+1) && !suitsBitMatrix(t, words):
		return sortedWordsOf(t, words)
	}
	return largeOfWords(t, words)
}

// suitsBitMatrix reports whether a few ascending words are pairs that lie close together.
func suitsBitMatrix(t tag, words []int64) bool {
	n := len(words)
	return t >= tagPair && t < tagTriple && suitsBitset(n, uint64(words[n-1]-words[0])>>32) && extentOf(words).suitsBitset(t, n)
}

// fromWords returns the set of the given words, which must be distinct. It may reorder them.
func fromWords(t tag, words []int64) Set {
	if len(words) <= 64 {
		slices.Sort(words)
		return fromSorted(t, words)
	}
	return largeOfWords(t, words)
}

// An extent is the range of some words. It determines how large a bitset of them would be.
type extent struct {
	lo, hi int64
	// For pairs, these give the width of a row: the bitwise OR of the second fields' magnitudes, and of their signs.
	columns, signs int32
}

func (e *extent) add(x int64) {
	e.lo, e.hi, e.columns, e.signs = min(e.lo, x), max(e.hi, x), e.columns|(int32(x)^int32(x)>>31), e.signs|int32(x)
}

func extentOf(words []int64) extent {
	e := extent{lo: words[0], hi: words[0]}
	for _, x := range words {
		e.add(x)
	}
	return e
}

// layOut returns the form of a bitset of that extent, with no words, and how many words it would have.
func (e extent) layOut(t tag) (b largeBody, words uint64) {
	b.header = header{refs: 1, kind: KindSet, form: formBitset, tag: t}
	if t >= tagPair && packings[t].arity == 2 && e.columns < 1<<maxRowBits {
		b.form, b.rowBits = formBitMatrix, uint8(max(6, bits.Len32(uint32(e.columns))+int(Ord(e.signs < 0))))
		b.columnBias = int32(Ord(e.signs < 0)) << (b.rowBits - 1)
	}
	lo, _ := b.bitOf(e.lo)
	hi, _ := b.bitOf(e.hi)
	b.firstWord = lo >> 6
	return b, uint64(hi>>6-lo>>6) + 1
}

func (e extent) suitsBitset(t tag, count int) bool {
	_, words := e.layOut(t)
	return suitsBitset(count, words)
}

// bitset returns an empty bitset for count words of that extent, or nil if they are too sparse.
func (e extent) bitset(t tag, count int) *largeBody {
	b, words := e.layOut(t)
	if !suitsBitset(count, words) {
		return nil
	}
	body := b.newBitset(b.firstWord, int(words))
	body.convertAt = count + count/8
	return body
}

func largeOfWords(t tag, words []int64) Set {
	b := extentOf(words).bitset(t, len(words))
	if b == nil {
		return hashedWordsOf(t, words)
	}
	return b.fillWith(words)
}

func hashedWordsOf(t tag, words []int64) Set {
	if slices.Contains(words, vacantWord) {
		return valueListOf(boxWords(t, words))
	}
	return newHashedWords(t, len(words)).fillWith(words)
}

func (b *largeBody) fillWith(words []int64) Set {
	for _, x := range words {
		b.putWord(x)
	}
	return b.set()
}

// putWord adds a new word to a body that has room for it.
func (b *largeBody) putWord(x int64) {
	b.count++
	if b.form == formHashedWords {
		i, _ := b.findWord(x)
		b.words[i] = slotOf(x)
		return
	}
	k, _ := b.bitOf(x)
	b.words[k>>6-b.firstWord] |= 1 << (k & 63)
}

func boxWords(t tag, words []int64) []Value {
	keys := make([]Value, len(words))
	for i, x := range words {
		keys[i] = word(t, x)
	}
	return keys
}

// fromKeys returns the set of the given keys, which must be distinct and frozen. It may reorder them.
func fromKeys(keys []Value) Set {
	if len(keys) == 0 {
		return Set{}
	}
	first := keys[0]
	uniform := first.isWord() && !slices.ContainsFunc(keys, func(k Value) bool { return k.p != first.p })
	switch {
	case uniform && (first.header().tag != tagMask || len(keys) > maxSortedValues):
		words := make([]int64, len(keys))
		for i, k := range keys {
			words[i] = k.Int()
		}
		return fromWords(first.header().tag, words)
	case len(keys) <= maxSortedValues:
		slices.SortFunc(keys, Compare)
		return sortedValuesOf(keys)
	}
	return valueListOf(slices.Clone(keys))
}

// rebuildWith rebuilds s in the form that suits it best, adding the extra keys. They must be frozen and not in s.
func (s *Set) rebuildWith(extra ...Value) {
	var rebuilt Set
	n := int(s.Len()) + len(extra)
	if t := s.tag(); t != tagMixed && (extra == nil || extra[0].p == t.pointer()) {
		words := s.appendWords(make([]int64, 0, n))
		for _, k := range extra {
			words = append(words, k.Int())
		}
		rebuilt = fromWords(t, words)
	} else {
		keys := make([]Value, 0, n)
		for it := s.AnyOrder(); it.More(); {
			keys = append(keys, it.Next())
		}
		rebuilt = fromKeys(append(keys, extra...))
	}
	s.convertTo(rebuilt)
	if s.isLarge() {
		for _, k := range extra {
			s.large().noteAdded(k)
		}
	}
}

// convertTo replaces s with t, a retained set that was rebuilt from it. If s was the only owner of its body, t inherits
// the caches.
func (s *Set) convertTo(t Set) {
	if s.isLarge() && t.isLarge() && s.h.refs == 1 {
		t.large().takeCaches(s.large())
	}
	s.replace(t)
}

// appendWords appends the elements of s, a set of words. They are ascending unless s is hashed or they are masks.
func (s Set) appendWords(words []int64) []int64 {
	var it Iter
	it.AnyOrder(s)
	for it.More() {
		words = append(words, it.Next().Int())
	}
	return words
}

// makeUnique makes s the only owner of its large body, by copying the body if it is shared. A copy has no caches.
func (s *Set) makeUnique() *largeBody {
	if s.h.refs != 1 {
		s.replace(s.large().clone().set())
	}
	return s.large()
}

func (b *largeBody) clone() *largeBody {
	switch b.form {
	case formValueList:
		list := *b.set().listed()
		list.refs, list.caches, list.slab, list.keyList = 1, nil, nil, list.keyList.clone()
		return &list.largeBody
	case formBitset, formBitMatrix:
		copied := b.newBitset(b.firstWord, len(b.words))
		copied.count, copied.convertAt = b.count, b.convertAt
		copy(copied.words, b.words)
		return copied
	}
	copied := *b
	copied.refs, copied.caches, copied.words = 1, nil, slices.Clone(b.words)
	return &copied
}

func (s *Set) removeLarge(k Value) bool {
	b := s.large()
	if b.form == formWordList && int64(b.words[0]) != k.Int() && !b.isShortQueue() {
		b.hashList()
	}
	switch b.form {
	case formWordList:
		i := 0
		if int64(b.words[0]) != k.Int() {
			if i = sorted.Search(b.wordList(), k.Int()); i == b.count || int64(b.words[i]) != k.Int() {
				return false
			}
		}
		b = s.makeUnique()
		b.words = sorted.DeleteAt(b.words, i)
	case formHashedWords:
		i, found := b.findWord(k.Int())
		if !found {
			return false
		}
		s.makeUnique().deleteWordSlot(i)
	case formValueList:
		if k = s.removeListed(k); k.p == nil {
			return false
		}
	default:
		bit, ok := b.bitOf(k.Int())
		if !ok || !b.hasBit(bit) {
			return false
		}
		s.makeUnique().words[bit>>6-b.firstWord] &^= 1 << (bit & 63)
	}
	b = s.large()
	b.countRemovals(1)
	b.noteRemoved(k)
	s.afterRemoval()
	return true
}

// afterRemoval updates the length in s after elements were removed from its large body, which s alone must own. It
// rebuilds a set that has become too sparse.
func (s *Set) afterRemoval() {
	b := s.large()
	s.w = uint64(b.count)
	switch {
	case b.count == 0:
		*s = Set{}
	case b.form < formWordList && tooSparse(b.count, len(b.words)),
		b.form == formHashedWords && (len(b.words)-32)/16 > b.count,
		b.form == formValueList && s.listed().isMostlyEmpty():
		s.rebuildWith()
	}
}

// maxRange is the size of the largest range that may be built as a set or a sequence.
const maxRange = 100_000_000

// rangeLen returns the number of words from lo to hi.
func rangeLen(lo, hi Value, at Site) int {
	if lo.Int() > hi.Int() {
		return 0
	}
	if hi.n-lo.n >= maxRange {
		Fail(at, "the range "+lo.Brief()+" ~ "+hi.Brief()+" is too large to build: the limit is "+itoa(maxRange)+" elements")
	}
	return int(hi.n-lo.n) + 1
}

// The UTF-16 surrogates are not characters, so a range of chars skips them.
const firstSurrogate, lastSurrogate = 0xD800, 0xDFFF

func isSurrogate(x int64) bool { return firstSurrogate <= x && x <= lastSurrogate }

// RangeSet returns the set of the integers or chars from lo to hi.
func RangeSet(lo, hi Value, at Site) Set {
	n := rangeLen(lo, hi, at)
	if n == 0 {
		return Set{}
	}
	t := lo.key().header().tag
	if t == tagChar && lo.n < firstSurrogate && hi.n > lastSurrogate {
		return RangeSet(lo, Char(firstSurrogate-1), at).Union(RangeSet(Char(lastSurrogate+1), hi, at))
	}
	return rangeOfWords(t, lo.Int(), int64(n))
}

// rangeOfWords returns, as a temporary, the set of the n words from lo on.
func rangeOfWords(t tag, lo, n int64) Set {
	hi := lo + n - 1
	if n == 0 {
		return Set{}
	}
	if s, base, ok := window(t, lo, hi); ok {
		return Set{s.h, (1<<n - 1) << (lo - base)}
	}
	if n < minBitset {
		var buffer [minBitset]int64
		for i := range n {
			buffer[i] = lo + i
		}
		return fromSorted(t, buffer[:n]).Yield()
	}
	b := extent{lo: lo, hi: hi}.bitset(t, int(n))
	for i := range b.words {
		b.words[i] = ^uint64(0)
	}
	b.words[0] <<= lo & 63
	b.words[len(b.words)-1] &= ^uint64(0) >> (63 - hi&63)
	b.count = int(n)
	return b.set().Yield()
}
