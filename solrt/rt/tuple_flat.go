package rt

import "unsafe"

// A tuple is flat if it has at most maxFlat fields, and each is an integer, a char, a boolean or a real. Such a tuple
// is packed into one word if it fits. Otherwise it is a row: its fields' 64 bits, one after another, with no header and
// no pointers. A row never changes, so it is not counted, and many rows can share one allocation.

const maxFlat = 12

// A Shape describes the fields of a flat tuple. Its low four bits are their number. Then come two bits for each field,
// the first field lowest: 0 for an integer, 1 for a char, 2 for a boolean and 3 for a real.
type Shape uint32

func (s Shape) arity() int { return int(s & 15) }

func (s Shape) tag(i int) tag { return tag(s >> (4 + 2*i) & 3) }

// rowBit marks a row in Value.n, whose lower bits are then its Shape. No string is long enough to have this bit.
const rowBit = 1 << 31

// isRow reports whether v is a row. It requires that v is not static.
func (v Value) isRow() bool { return v.n&(headlessBit|rowBit) == headlessBit|rowBit }

func (v Value) rowShape() Shape { return Shape(v.n & (rowBit - 1)) }

func (v Value) rowWords() []int64 { return unsafe.Slice((*int64)(v.p), v.rowShape().arity()) }

// rowAt returns the row whose fields are at p, and must never change.
func rowAt(p *int64, shape Shape) Value {
	return Value{unsafe.Pointer(p), headlessBit | rowBit | uint64(shape)}
}

func rowHash(shape Shape, words []int64) uint64 {
	h := uint64(shape)
	for _, x := range words {
		h = foldWord(h, tagInt, x)
	}
	return partsHash{words: h}.field()
}

// A packing describes the tuples that are packed into words with one tag. Such a tuple has two to four fields, none of
// them a real. The fields are signed numbers of equal width, and the word is their weighted sum: the pair [x, y] is
// x<<32 + y. Words therefore sort in the same order as the tuples.
type packing struct {
	shape        Shape
	arity, width uint8
}

const maxPacked = 4

// The tags for tuples of integers only.
const (
	tagTriple = tagPair + 3*3
	tagQuad   = tagTriple + 3*3*3
)

// packings gives the packing of each tag from tagPair on, and packedTags the tag of each shape that has one.
var packings, packedTags = func() (all [tagCount]packing, tags [1 << (4 + 2*maxPacked)]tag) {
	first := [...]tag{2: tagPair, 3: tagTriple, 4: tagQuad, 5: tagCount}
	for arity := uint8(2); arity <= maxPacked; arity++ {
		for t := first[arity]; t < first[arity+1]; t++ {
			shape := Shape(arity)
			for i, digits := 0, t-first[arity]; digits > 0; i, digits = i+1, digits/3 {
				shape |= Shape(digits%3) << (4 + 2*i)
			}
			all[t], tags[shape] = packing{shape, arity, 64 / arity}, t
		}
	}
	return all, tags
}()

// pack returns the tuple of the fields as a word, and reports whether it fits in one.
func pack(shape Shape, fields []int64) (Value, bool) {
	if int(shape) >= len(packedTags) || packedTags[shape] == 0 {
		return Value{}, false
	}
	// A field fits if adding the limit gives a number from 0 to twice the limit.
	const limit2, limit3, limit4 = 1<<31 - 1, 1<<20 - 1, 1<<15 - 1
	var x int64
	var fits bool
	switch f := fields; len(f) {
	case 2:
		x, fits = f[0]<<32+f[1], max(uint64(f[0]+limit2), uint64(f[1]+limit2)) <= 2*limit2
	case 3:
		x, fits = f[0]<<42+f[1]<<21+f[2], max(uint64(f[0]+limit3), uint64(f[1]+limit3), uint64(f[2]+limit3)) <= 2*limit3
	case 4:
		x = f[0]<<48 + f[1]<<32 + f[2]<<16 + f[3]
		fits = max(uint64(f[0]+limit4), uint64(f[1]+limit4), uint64(f[2]+limit4), uint64(f[3]+limit4)) <= 2*limit4
	}
	return word(packedTags[shape], x), fits
}

// packOr packs the commonest wide tuple, a triple of small natural numbers, without a call.
func packOr(shape Shape, f []int64, otherwise func(Shape, []int64) (Value, bool)) (Value, bool) {
	if shape == 3 && uint64(f[0]|f[1]|f[2]) < 1<<20 {
		return Value{unsafe.Pointer(&statics.tags[tagTriple]), uint64(f[0]<<42 + f[1]<<21 + f[2])}, true
	}
	return otherwise(shape, f)
}

// unpack returns field i of a packed tuple.
func unpack(x int64, i, arity uint) int64 {
	// A negative field borrows from the field above it. Rounding, rather than truncating, undoes the borrow.
	width := 64 / arity
	below := (arity - 1 - i) * width
	return (x + int64(uint64(1)<<below>>1)) << (64 - width - below) >> (64 - width)
}

// Flat boxes a flat tuple. Each field is given as the Int of its Value.
func Flat(shape Shape, fields ...int64) Value {
	if v, ok := pack(shape, fields); ok {
		return v
	}
	row := make([]int64, len(fields))
	copy(row, fields)
	return rowAt(&row[0], shape)
}

// flatten returns the tuple of the fields, if it is flat.
func flatten(fields []Value) (Value, bool) {
	if len(fields) > maxFlat {
		return Value{}, false
	}
	var words [maxFlat]int64
	shape := Shape(len(fields))
	for i, f := range fields {
		if f.p != nil {
			if !f.isWord() || f.header().tag > tagReal {
				return Value{}, false
			}
			shape |= Shape(f.header().tag) << (4 + 2*i)
		}
		words[i] = f.Int()
	}
	return Flat(shape, words[:len(fields)]...), true
}

// copyFields copies the fields of v to words, and reports whether v is a flat tuple of that shape.
func (v Value) copyFields(shape Shape, words []int64) bool {
	switch {
	case v.isWord():
		if packings[v.header().tag].shape != shape {
			return false
		}
		for i := range words {
			words[i] = unpack(v.Int(), uint(i), uint(len(words)))
		}
		return true
	case v.Kind() != KindTuple:
		return false
	case v.isRow():
		return v.rowShape() == shape && copy(words, v.rowWords()) > 0
	}
	flat, ok := flatten(v.cells())
	return ok && flat.copyFields(shape, words)
}

// Pair boxes a tuple of two integers.
func Pair(x, y int64) Value { return pairOr(x, y, widePair) }

// pairOr has its slow path as a parameter, since Go's inliner counts a call of a parameter as cheap. Several other
// functions in this package are split in the same way.
func pairOr(x, y int64, wide func(x, y int64) Value) Value {
	const limit = 1<<31 - 1
	if uint64(x+limit) <= 2*limit && uint64(y+limit) <= 2*limit {
		return Value{unsafe.Pointer(&statics.tags[tagPair]), uint64(x<<32 + y)}
	}
	return wide(x, y)
}

//go:noinline
func widePair(x, y int64) Value { return Flat(2, x, y) }

// Triple boxes a tuple of three integers.
func Triple(x, y, z int64) Value { return tripleOr(x, y, z, anyTriple) }

func tripleOr(x, y, z int64, otherwise func(x, y, z int64) Value) Value {
	if uint64(x|y|z) < 1<<20 {
		return Value{unsafe.Pointer(&statics.tags[tagTriple]), uint64(x<<42 + y<<21 + z)}
	}
	return otherwise(x, y, z)
}

//go:noinline
func anyTriple(x, y, z int64) Value { return Flat(3, x, y, z) }

// First returns the first field of a tuple of two integers.
func (v Value) First() int64 {
	if v.p == unsafe.Pointer(&statics.tags[tagPair]) {
		return (int64(v.n) + 1<<31) >> 32
	}
	return v.WideField(0)
}

// Second returns the second field of a tuple of two integers.
func (v Value) Second() int64 {
	if v.p == unsafe.Pointer(&statics.tags[tagPair]) {
		return int64(int32(v.n))
	}
	return v.WideField(1)
}

// IsPacked reports whether the tuple v is one word.
func (v Value) IsPacked() bool { return v.isWord() }

// PackedField returns the Int of field i of a tuple that is one word. With constant arguments, it is two shifts.
func (v Value) PackedField(i, arity uint) int64 { return unpack(int64(v.n), i, arity) }

// WideField returns the Int of field i of a tuple that is not one word, where that field is a word.
func (v Value) WideField(i uintptr) int64 {
	const header, stride = unsafe.Sizeof(header{}) + unsafe.Offsetof(v.n), unsafe.Sizeof(v)
	return *(*int64)(unsafe.Add(v.p, 8*i+uintptr(^v.n>>63)*(header+i*(stride-8))))
}

// IntField returns the Int of field i, a word, of a tuple of two to four fields.
func (v Value) IntField(i, arity uint) int64 { return fieldBy(v, i, arity, Value.WideField, unpack) }

func fieldBy(v Value, i, arity uint, wide func(Value, uintptr) int64, packed func(int64, uint, uint) int64) int64 {
	if uintptr(v.p)-uintptr(unsafe.Pointer(&statics)) < unsafe.Sizeof(statics.tags) {
		return packed(int64(v.n), i, arity)
	}
	return wide(v, uintptr(i))
}

func compareWords(a, b []int64) int {
	for i, x := range a[:min(len(a), len(b))] {
		if y := b[i]; x != y {
			return int(2*Ord(x > y) - 1)
		}
	}
	return int(Ord(len(a) > len(b)) - Ord(len(a) < len(b)))
}
