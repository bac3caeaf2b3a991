package rt

import "unsafe"

// A shape describes the tuples that one tag packs into a word. Each field is a signed number of equal
// width, and the word is their weighted sum, so that words sort as the tuples do.
type shape struct {
	arity, width uint8
	fields       [maxPacked]tag
}

const maxPacked = 4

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

// pack returns the word for a tuple, if it has one.
func pack(fields []Value) (Value, bool) {
	if len(fields) < 2 || len(fields) > maxPacked {
		return Value{}, false
	}
	width := shapes[firstShape[len(fields)]].width
	most := int64(1)<<(width-1) - 1
	var sum int64
	var digits tag
	for _, f := range fields {
		t := tagInt
		if f.isWord() {
			t = f.header().tag
		} else if f.p != nil {
			return Value{}, false
		}
		if t > tagBool || f.Int() > most || f.Int() < -most {
			return Value{}, false
		}
		sum, digits = sum<<width+f.Int(), digits*3+t
	}
	return word(firstShape[len(fields)]+digits, sum), true
}

// Pair boxes a tuple of two integers.
func Pair(x, y int64) Value {
	const most = 1<<31 - 1
	if uint64(x+most) <= 2*most && uint64(y+most) <= 2*most {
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
	// Rounding away the lower fields undoes what negative ones borrowed.
	below := (s.arity - 1 - uint8(i)) * s.width
	x := v.Int()
	if below > 0 {
		x = (x + 1<<(below-1)) >> below
	}
	return word(s.fields[i], x<<(64-s.width)>>(64-s.width))
}

// IntField is Field for an integer in a tuple of two to four fields. With constants, it inlines to two shifts.
func (v Value) IntField(i, arity uint) int64 {
	if v.isWord() {
		width := 64 / arity
		below := (arity - 1 - i) * width
		return int64(v.n+1<<below>>1) << (64 - width - below) >> (64 - width)
	}
	return int64((*Value)(unsafe.Add(v.p, uint(unsafe.Sizeof(header{}))+i*uint(unsafe.Sizeof(v)))).n)
}

// Part is Field for a value that cannot be a word, since it is an indexed set or a tuple of the wrong shape.
func (v Value) Part(i int) Value {
	return *(*Value)(unsafe.Add(v.p, unsafe.Sizeof(header{})+uintptr(i)*unsafe.Sizeof(v)))
}

// Open prepares a tuple or an indexed set for being taken apart. If nothing holds it, it lets go of its parts.
func (v Value) Open() Value {
	if v.header().refs == 0 {
		v.header().refs = frozen
		for _, part := range v.cells() {
			part.Yield()
		}
	}
	return v
}

// Cell returns the holder of part i, counted from 0, of the tuple or indexed set that v holds.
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
