package rt

import "unsafe"

// A shape describes the tuples that are packed into words with one tag. Such a tuple has two to four fields, each an
// integer, a char or a boolean. The fields are signed numbers of equal width, and the word is their weighted sum: the
// pair [x, y] is x<<32 + y. Words therefore sort in the same order as the tuples.
type shape struct {
	arity, width uint8
	fields       [maxPacked]tag
}

const maxPacked = 4

// firstShape is the first tag for each arity. The tags of the fields, read as a number in base 3, are added to it.
var firstShape = [maxPacked + 1]tag{2: tagPair, 3: tagPair + 3*3, 4: tagPair + 3*3 + 3*3*3}

var shapes = func() (all [tagCount]shape) {
	for arity := uint8(2); arity <= maxPacked; arity++ {
		for t := firstShape[arity]; t < tagCount; t++ {
			all[t] = shape{arity: arity, width: 64 / arity}
			for i, digits := int(arity)-1, t-firstShape[arity]; i >= 0; i, digits = i-1, digits/3 {
				all[t].fields[i] = digits % 3
			}
		}
	}
	return all
}()

// pack returns the tuple of the fields as a word, and reports whether it fits in one.
func pack(fields []Value) (Value, bool) {
	if len(fields) < 2 || len(fields) > maxPacked {
		return Value{}, false
	}
	width := shapes[firstShape[len(fields)]].width
	limit := int64(1)<<(width-1) - 1
	var sum int64
	var digits tag
	for _, f := range fields {
		t := tagInt
		if f.isWord() {
			t = f.header().tag
		} else if f.p != nil {
			return Value{}, false
		}
		if t > tagBool || f.Int() > limit || f.Int() < -limit {
			return Value{}, false
		}
		sum, digits = sum<<width+f.Int(), digits*3+t
	}
	return word(firstShape[len(fields)]+digits, sum), true
}

// Pair boxes a tuple of two integers.
func Pair(x, y int64) Value {
	const limit = 1<<31 - 1
	if uint64(x+limit) <= 2*limit && uint64(y+limit) <= 2*limit {
		return Value{unsafe.Pointer(&statics.tags[tagPair]), uint64(x<<32 + y)}
	}
	return Tuple(Int(x), Int(y))
}

// First returns the first field of a tuple of two integers.
func (v Value) First() int64 {
	if v.p == unsafe.Pointer(&statics.tags[tagPair]) {
		return (int64(v.n) + 1<<31) >> 32
	}
	return int64((*[2]Value)(unsafe.Add(v.p, unsafe.Sizeof(header{})))[0].n)
}

// Second returns the second field of a tuple of two integers.
func (v Value) Second() int64 {
	if v.p == unsafe.Pointer(&statics.tags[tagPair]) {
		return int64(int32(v.n))
	}
	return int64((*[2]Value)(unsafe.Add(v.p, unsafe.Sizeof(header{})))[1].n)
}

// Tuple boxes a tuple of at least one field.
func Tuple(fields ...Value) Value {
	if v, ok := pack(fields); ok {
		return v
	}
	return newComposite(KindTuple, fields)
}

func newComposite(kind Kind, parts []Value) Value {
	h, cells := newCells(header{kind: kind}, len(parts))
	for i, part := range parts {
		cells[i] = part.Retain()
	}
	return Value{unsafe.Pointer(h), uint64(len(parts))}
}

// Arity returns the number of parts of a tuple or an indexed set.
func (v Value) Arity() int {
	if v.isWord() {
		return int(shapes[v.header().tag].arity)
	}
	return v.length()
}

// Field returns part i, counted from 0, of a tuple or an indexed set.
func (v Value) Field(i int) Value {
	if !v.isWord() {
		return cellsAfter(v.header(), v.length())[i]
	}
	s := &shapes[v.header().tag]
	// A negative field borrows from the field above it. Rounding, rather than truncating, undoes the borrow.
	below := (s.arity - 1 - uint8(i)) * s.width
	x := v.Int()
	if below > 0 {
		x = (x + 1<<(below-1)) >> below
	}
	return word(s.fields[i], x<<(64-s.width)>>(64-s.width))
}

// IntField is like Field, for an integer in a tuple of two to four fields. With constant arguments, unpacking a word
// inlines to two shifts.
func (v Value) IntField(i, arity uint) int64 {
	if v.isWord() {
		width := 64 / arity
		below := (arity - 1 - i) * width
		return int64(v.n+1<<below>>1) << (64 - width - below) >> (64 - width)
	}
	return int64((*Value)(unsafe.Add(v.p, uint(unsafe.Sizeof(header{}))+i*uint(unsafe.Sizeof(v)))).n)
}

// Part is like Field, for a value that is known to have a body: an indexed set, or a tuple that cannot be packed.
func (v Value) Part(i int) Value {
	return *(*Value)(unsafe.Add(v.p, unsafe.Sizeof(header{})+uintptr(i)*unsafe.Sizeof(v)))
}

// Open prepares a tuple or an indexed set for destructuring. If v is a temporary, Open drops its references to its
// parts, so that they can be changed in place rather than copied.
func (v Value) Open() Value {
	if v.header().refs == 0 {
		v.header().refs = frozen
		for _, part := range v.cells() {
			part.Yield()
		}
	}
	return v
}

// Cell returns a pointer to part i, counted from 0, of the tuple or indexed set in the owner v, so that the part can be
// changed. It first copies a shared body or unpacks a word, and it discards the cached hash.
func (v *Value) Cell(i int) *Value {
	n := v.Arity()
	if old := *v; old.header().refs != 1 {
		h, cells := newCells(header{refs: 1, kind: old.header().kind}, n)
		for j := range cells {
			cells[j] = old.Field(j).Retain()
		}
		old.header().release()
		v.p = unsafe.Pointer(h)
	}
	v.n = uint64(n)
	return &cellsAfter(v.header(), n)[i]
}
