package rt

import (
	"math"
	"unsafe"
)

// A Kind is a class of values. Values of different kinds sort in this order.
type Kind uint8

// The kinds. KindAny describes a [Type], never a value.
const (
	KindBoolean Kind = iota
	KindInteger
	KindReal
	KindChar
	KindString
	KindTuple
	KindSet
	KindArray
	KindSeq
	KindAny
)

// String returns the name of k, as the SOL routine "kind" reports it.
func (k Kind) String() string {
	return [...]string{"boolean", "integer", "real", "char", "string", "tuple", "set", "indexedset", "sequence", "anytype"}[k]
}

// A Value is any SOL value. The zero Value is the integer 0.
//
// If p points into statics, that header says what the value is and all 64 bits of n are its data. Otherwise the low
// half of n is a length, and bits 32 to 62 are a cached hash, or zero if there is none. The top bit of n is then set
// for a string or a row, whose p points at its bytes or fields rather than at a header.
type Value struct {
	p unsafe.Pointer
	n uint64
}

const headlessBit = 1 << 63

// A header begins every body.
type header struct {
	refs int32 // the reference count, or negative if frozen; a count that overflows therefore freezes the body
	kind Kind
	form form  // of a set or a sequence
	tag  tag   // of a word, or of the words in a collection
	size uint8 // by form: the number of lanes, the position of a window, the capacity of a sorted set, or bytes per element
}

const frozen = -1

func (h *header) retain() {
	if h.refs >= 0 {
		h.refs++
	}
}

func (h *header) release() {
	if h.refs > 0 {
		h.refs--
	}
}

// A tag says how to interpret the 64 bits of a word. Words with the same tag sort as int64s do, except for tagMask.
type tag uint8

const (
	tagInt tag = iota
	tagChar
	tagBool
	tagReal
	tagMask  // a set of integers from 0 to 63
	tagPair  // two integers; this is the first of the tags for packed tuples (see packing)
	tagCount = tagPair + 3*3 + 3*3*3 + 3*3*3*3
	tagMixed = tagCount // marks a collection that stores whole Values rather than 64-bit words
)

// statics holds the shared headers of values that need no body. They never change after start-up. Keeping them in one
// variable lets isWord and isStatic compare addresses instead of loading a header.
var statics struct {
	tags     [tagCount]header
	lanes    [tagChar + 1][maxLanes + 1]header // like words, these are always keys
	singles  [tagCount]header
	windows  [tagChar + 1][256]header
	emptySeq seq
}

func init() {
	scalars := [...]Kind{tagInt: KindInteger, tagChar: KindChar, tagBool: KindBoolean, tagReal: KindReal, tagMask: KindSet}
	for t := range tagCount {
		statics.tags[t] = header{refs: frozen, kind: KindTuple, tag: t}
		if t < tagPair {
			statics.tags[t].kind = scalars[t]
		}
		statics.singles[t] = header{refs: frozen, kind: KindSet, form: formSingle, tag: t, size: 1}
	}
	for t := range tagChar + 1 {
		for n := range statics.lanes[t] {
			statics.lanes[t][n] = header{refs: frozen, kind: KindSet, form: formLanes, tag: t, size: uint8(n)}
		}
		for i := range statics.windows[t] {
			statics.windows[t][i] = header{refs: frozen, kind: KindSet, form: formWindow, tag: t, size: uint8(i)}
		}
	}
	statics.emptySeq.header = header{refs: frozen, kind: KindSeq, size: 8}
}

func (t tag) pointer() unsafe.Pointer { return unsafe.Pointer(&statics.tags[t]) }

func word(t tag, x int64) Value { return Value{t.pointer(), uint64(x)} }

func (v Value) isWord() bool {
	return uintptr(v.p)-uintptr(unsafe.Pointer(&statics)) < unsafe.Sizeof(statics.tags)
}

func (v Value) isStatic() bool { return isStatic(v.p) }

func isStatic(p unsafe.Pointer) bool {
	return uintptr(p)-uintptr(unsafe.Pointer(&statics)) < unsafe.Sizeof(statics)
}

// hasHeader reports whether v's count may be updated through p. It is true of every value with a body, and false of
// every string and row. For a word or an inline set it may be either, which is harmless since static headers are frozen.
func (v Value) hasHeader() bool { return int64(v.n) >= 0 && v.p != nil }

func (v Value) hasBody() bool { return v.hasHeader() && !v.isStatic() }

func (v Value) header() *header { return (*header)(v.p) }

func (v Value) length() int { return int(uint32(v.n)) }

// Kind returns the kind of v.
func (v Value) Kind() Kind {
	switch {
	case v.p == nil:
		return KindInteger
	case int64(v.n) < 0 && !v.isStatic():
		return KindString + Kind(v.n>>31&1) // KindTuple for a row
	}
	return v.header().kind
}

// Int boxes an integer.
func Int(x int64) Value { return Value{unsafe.Pointer(&statics.tags[tagInt]), uint64(x)} }

// Char boxes a char.
func Char(c rune) Value { return Value{unsafe.Pointer(&statics.tags[tagChar]), uint64(c)} }

// Bool boxes a boolean.
func Bool(b bool) Value { return word(tagBool, Ord(b)) }

// Real boxes a finite real. It encodes x so that reals sort as int64s do, and so that -0 and 0 are the same word.
func Real(x float64) Value {
	magnitude := int64(math.Float64bits(x) &^ (1 << 63))
	if x < 0 {
		return word(tagReal, -magnitude)
	}
	return word(tagReal, magnitude)
}

// Int unboxes an integer.
func (v Value) Int() int64 { return int64(v.n) }

// Char unboxes a char.
func (v Value) Char() rune { return rune(v.n) }

// Bool unboxes a boolean.
func (v Value) Bool() bool { return v.n != 0 }

// Real unboxes a real.
func (v Value) Real() float64 {
	if int64(v.n) < 0 {
		return -math.Float64frombits(-v.n)
	}
	return math.Float64frombits(v.n)
}

// Text unboxes a string.
func (v Value) Text() string { return unsafe.String((*byte)(v.p), v.length()) }

// Retain adds a reference to v, and returns v.
func (v Value) Retain() Value {
	if v.hasHeader() {
		v.header().retain()
	}
	return v
}

// Yield drops a reference to v, and returns v as a temporary. The parts of v stay counted.
func (v Value) Yield() Value {
	if v.hasHeader() {
		v.header().release()
	}
	return v
}

// Release drops a reference to v. If that was the last one, it releases the parts of v too.
func (v Value) Release() {
	if int64(v.n) >= 0 && v.p != nil && (*header)(v.p).refs > 0 {
		v.release(0)
	}
}

// maxReleaseDepth bounds the recursion of release. Deeper parts keep a count that is too high, which is safe.
const maxReleaseDepth = 1000

func (v Value) release(depth int) {
	h := v.header()
	h.refs--
	if h.refs > 0 || h.kind == KindSet || h.kind == KindSeq && v.Seq().b.sharesStorage() || depth == maxReleaseDepth {
		return
	}
	for _, part := range v.cells() {
		if part.hasHeader() && part.header().refs > 0 {
			part.release(depth + 1)
		}
	}
}

// cells returns the Values stored in the body of a tuple, an array or a sequence.
func (v Value) cells() []Value {
	if v.header().kind == KindSeq {
		return v.Seq().b.items()
	}
	return cellsAfter(v.header(), v.length())
}

// Assign stores x in the owner v, and releases the old value.
func (v *Value) Assign(x Value) {
	x.Retain()
	v.Release()
	*v = x
}

// Move clears the owner v, and returns its old value as a temporary.
func (v *Value) Move() Value {
	x := *v
	*v = Value{}
	return x.Yield()
}

// newCells allocates a header followed by n Values. The header occupies the integer half of an extra Value, so that the
// garbage collector sees an ordinary []Value.
func newCells(h header, n int) (*header, []Value) {
	block := make([]Value, n+1)
	p := (*header)(unsafe.Pointer(&block[0].n))
	*p = h
	return p, block[1:]
}

func cellsAfter(h *header, n int) []Value {
	return unsafe.Slice((*Value)(unsafe.Add(unsafe.Pointer(h), unsafe.Sizeof(*h))), n)
}
