package rt

import (
	"math/bits"
	"unsafe"

	"github.com/sol/sol/solrt/internal/hashing"
	"github.com/sol/sol/solrt/internal/sorted"
)

// A Set is a set of values. The zero Set is empty, and every empty Set is the zero Set.
//
// If h is nil, w is a mask of the integers 0 to 63. If h is a static header, the set is inline: w encodes the elements,
// in a way that depends on the form. Otherwise h points at a body, the low half of w is the number of elements, and the
// high half is a cached hash or zero.
type Set struct {
	h *header
	w uint64
}

// A form is a representation of sets. A set moves between them as it grows and shrinks.
type form uint8

const (
	formSingle       form = iota // w is the one element
	formLanes                    // w is two to eight small integers or chars
	formWindow                   // w has a bit for each of 64 consecutive integers or chars, from windowBase on
	formSortedWords              // a sorted array of words after the header
	formSortedValues             // a sorted array of Values after the header
	formBitset                   // a bitset with an offset
	formBitMatrix                // a bitset of pairs, row by row
	formWordList                 // a long ascending array of words
	formHashedWords              // an open-addressing hash table of words
	formValueList                // an array of Values, with a hash index once it is searched
)

// A largeBody is the body of the forms from formBitset on.
type largeBody struct {
	header
	firstWord int64    // bitsets: words[0] starts at bit number 64*firstWord
	words     []uint64 // the bits, the list, or the slots of formHashedWords
	count     int
	// The size at which this bitset may change form again. It keeps conversions amortised O(1). Removals lower it, so
	// that they count as changes too. See addOutOfRange. In formWordList, it is how many more searches may do without
	// a hash table.
	convertAt int
	caches    *setCaches
	hashing.Hasher
	columnBias int32 // formBitMatrix: what is added to the second field
	rowBits    uint8 // formBitMatrix: a row has 1<<rowBits bits
	searches   uint8 // how often an ∃ has run over the set without sorting it
	sink       uint8 // see prefetcher
	isQueue    bool  // formWordList: it is changed where it lies while it is short
}

func (s Set) large() *largeBody { return (*largeBody)(unsafe.Pointer(s.h)) }

func (b *largeBody) set() Set { return Set{&b.header, uint64(b.count)} }

func (s Set) tag() tag {
	if s.h == nil {
		return tagInt
	}
	return s.h.tag
}

func (s Set) is(f form) bool { return s.h != nil && s.h.form == f }

func (s Set) isLarge() bool { return s.h != nil && s.h.form >= formBitset }

// Value boxes a set.
func (s Set) Value() Value {
	if s.h == nil {
		return Value{unsafe.Pointer(&statics.tags[tagMask]), s.w}
	}
	return Value{unsafe.Pointer(s.h), s.w}
}

// Set unboxes a set.
func (v Value) Set() Set {
	if v.p == unsafe.Pointer(&statics.tags[tagMask]) {
		return Set{nil, v.n}
	}
	return Set{(*header)(v.p), v.n}
}

// Retain adds a reference to s, and returns s.
func (s Set) Retain() Set {
	if s.h != nil {
		s.h.retain()
	}
	return s
}

// Release drops a reference to s.
func (s Set) Release() {
	if s.h != nil {
		s.h.release()
	}
}

// Yield drops a reference to s, and returns s as a temporary.
func (s Set) Yield() Set {
	s.Release()
	return s
}

// Assign stores t in the owner s, and releases the old set.
func (s *Set) Assign(t Set) { s.replace(t.Retain()) }

// replace is like Assign, for a set t that is already retained.
func (s *Set) replace(t Set) {
	s.Release()
	*s = t
}

// Move clears the owner s, and returns its old set as a temporary.
func (s *Set) Move() Set {
	t := *s
	*s = Set{}
	return t.Yield()
}

// IsEmpty reports whether s has no elements.
func (s Set) IsEmpty() bool { return s == Set{} }

// Len returns the number of elements.
func (s Set) Len() int64 {
	switch {
	case s.h != nil && !isStatic(unsafe.Pointer(s.h)): // testing the address avoids a cache miss on the body
		return int64(uint32(s.w))
	case s.h != nil && s.h.form < formWindow:
		return int64(s.h.size)
	}
	return int64(bits.OnesCount64(s.w))
}

// HasInt reports whether x is in s, a set of integers.
func (s Set) HasInt(x int64) bool {
	if s.h == nil {
		return s.w>>uint64(x)&1 != 0
	}
	return s.hasInt(x)
}

// hasInt requires s.h != nil. It handles the commonest forms itself, and nosplit saves them the stack check.
//
//go:nosplit
func (s Set) hasInt(x int64) bool {
	switch h := s.h; {
	case h.tag != tagInt:
	case h.form == formBitset:
		return s.large().hasBit(x)
	case h.form <= formLanes:
		return s.hasLane(x)
	case h.form == formWindow:
		return s.w>>uint64(x-h.windowBase())&1 != 0
	}
	return s.hasWord(tagInt, x)
}

// bitsetFor returns the body of s if s has one of the bitset forms and v is a word with its tag, and otherwise nil.
func (s Set) bitsetFor(v Value) *largeBody {
	if h := s.h; h != nil && h.form-formBitset <= formBitMatrix-formBitset && v.p == h.tag.pointer() {
		return s.large()
	}
	return nil
}

// Has reports whether v is in s.
func (s Set) Has(v Value) bool {
	h := s.h
	if h == nil || h.tag == tagMixed || v.p != h.tag.pointer() {
		return s.hasKey(v.key())
	}
	switch h.form {
	case formBitset, formBitMatrix:
		bit, ok := s.large().bitOf(v.Int())
		return ok && s.large().hasBit(bit)
	case formHashedWords:
		_, found := s.large().findWord(v.Int())
		return found
	case formSortedWords:
		return sorted.Contains(s.wordArray(), v.Int())
	}
	return s.hasWord(h.tag, v.Int())
}

func (s Set) hasKey(k Value) bool {
	switch {
	case !k.isWord():
		return s.hasValue(k)
	case s.h == nil:
		return k.p == tagInt.pointer() && s.w>>k.n&1 != 0
	}
	return s.hasWord(k.header().tag, k.Int())
}

// hasWord requires s.h != nil.
func (s Set) hasWord(t tag, x int64) bool {
	h := s.h
	if h.tag != t {
		return s.hasValue(word(t, x))
	}
	if h.form == formBitset {
		return s.large().hasBit(x)
	}
	switch h.form {
	case formSingle:
		return int64(s.w) == x
	case formLanes:
		return s.hasLane(x)
	case formWordList:
		return s.large().hasListedWord(x)
	case formWindow:
		return s.w>>uint64(x-h.windowBase())&1 != 0
	case formSortedWords:
		return sorted.Contains(s.wordArray(), x)
	case formBitMatrix:
		k, ok := s.large().bitOf(x)
		return ok && s.large().hasBit(k)
	}
	_, found := s.large().findWord(x)
	return found
}

func (s Set) hasValue(k Value) bool {
	switch {
	case s.is(formSortedValues):
		return indexOfKey(s.valueArray(), k) >= 0
	case s.is(formValueList):
		return s.listed().has(k)
	}
	return false
}

// AddInt puts x in s, a set of integers.
func (s *Set) AddInt(x int64) { s.addWord(tagInt, x) }

// Add puts v in s, and reports whether it is new.
func (s *Set) Add(v Value) bool {
	switch {
	case s.bitsetFor(v) != nil:
		return s.addBit(v.Int())
	case v.isWord():
		return s.addWord(v.header().tag, v.Int())
	}
	return s.addKey(v.key())
}

func (s *Set) addKey(k Value) bool {
	if k.isWord() {
		return s.addWord(k.header().tag, k.Int())
	}
	return s.addValue(k)
}

func (s *Set) addWord(t tag, x int64) bool {
	h := s.h
	switch {
	case h != nil && h.form == formBitset && h.tag == t:
		b := s.large()
		if i, bit := uint64(x>>6-b.firstWord), uint64(1)<<(x&63); i < uint64(len(b.words)) {
			if b.words[i]&bit != 0 {
				return false
			}
			if b.refs == 1 && b.caches == nil {
				b.words[i] |= bit
				b.count++
				s.w = uint64(b.count)
				return true
			}
		}
	case h == nil && t == tagInt && uint64(x) < 64:
		old := s.w
		s.w |= 1 << uint64(x)
		return s.w != old
	case h == nil && s.w == 0:
		*s = Set{&statics.singles[t], uint64(x)}
		return true
	case s.tag() != t:
		return s.addValue(word(t, x))
	case h == nil || h.form < formSortedWords:
		return s.addInline(t, x)
	case h.form == formSortedWords:
		return s.addSortedWord(x)
	case h.form == formHashedWords:
		return s.addHashedWord(x)
	case h.form == formWordList:
		return s.addListedWord(x)
	}
	return s.addBit(x)
}

// RemoveInt takes x out of s, a set of integers.
func (s *Set) RemoveInt(x int64) { s.removeKey(Int(x)) }

// Remove takes v out of s, and reports whether it was there.
func (s *Set) Remove(v Value) bool { return s.removeKey(v.key()) }

func (s *Set) removeKey(k Value) bool {
	switch t := s.tag(); {
	case t != tagMixed && k.p != t.pointer():
		return false
	case s.h == nil:
		old := s.w
		s.w &^= 1 << k.n
		return s.w != old
	case s.h.form < formSortedWords:
		return s.removeInline(k.Int())
	case s.h.form == formSortedWords:
		return s.removeSortedWord(k.Int())
	case s.h.form == formSortedValues:
		return s.removeSortedValue(k)
	}
	return s.removeLarge(k)
}

// SetOf returns the set of the given values.
func SetOf(elems ...Value) Set {
	var s Set
	for _, e := range elems {
		s.Add(e)
	}
	return s.Yield()
}

// WithInt returns s ∪ {x} for a set of integers.
func (s Set) WithInt(x int64) Set {
	if s.h == nil && uint64(x) < 64 {
		s.w |= 1 << x
		return s
	}
	return s.withInt(x)
}

func (s Set) withInt(x int64) Set {
	if s.is(formWindow) {
		if i := uint64(x - s.h.windowBase()); i < 64 {
			return Set{s.h, s.w | 1<<i}
		}
	}
	return s.With(Int(x))
}

// With returns s ∪ {v}.
func (s Set) With(v Value) Set {
	s.Retain()
	s.Add(v)
	return s.Yield()
}

// WithoutInt returns s - {x} for a set of integers.
func (s Set) WithoutInt(x int64) Set {
	if s.h == nil {
		return Set{nil, s.w &^ (1 << uint64(x))}
	}
	return s.withoutInt(x)
}

//go:noinline
func (s Set) withoutInt(x int64) Set {
	if s.h.form <= formLanes && !s.hasLane(x) || !s.hasInt(x) {
		return s
	}
	return s.Without(Int(x))
}

// Without returns s - {v}.
func (s Set) Without(v Value) Set {
	s.Retain()
	s.Remove(v)
	return s.Yield()
}
