package rt

import "unsafe"

// Tuple boxes a tuple of at least one field.
func Tuple(fields ...Value) Value {
	if v, ok := flatten(fields); ok {
		return v
	}
	return newComposite(KindTuple, fields)
}

// Record is Tuple for fields that are known not to make a flat tuple.
func Record(fields ...Value) Value { return newComposite(KindTuple, fields) }

func newComposite(kind Kind, parts []Value) Value {
	h, cells := newCells(header{kind: kind}, len(parts))
	for i, part := range parts {
		cells[i] = part.Retain()
	}
	return Value{unsafe.Pointer(h), uint64(len(parts))}
}

// Arity returns the number of parts of a tuple or an indexed set.
func (v Value) Arity() int {
	switch {
	case v.isWord():
		return int(packings[v.header().tag].arity)
	case v.isRow():
		return v.rowShape().arity()
	}
	return v.length()
}

// Field returns part i, counted from 0, of a tuple or an indexed set.
func (v Value) Field(i int) Value {
	switch {
	case v.isWord():
		p := &packings[v.header().tag]
		below := (p.arity - 1 - uint8(i)) * p.width & 63
		x := (v.Int() + int64(uint64(1)<<below>>1)) >> below
		return word(p.shape.tag(i), x<<((64-p.width)&63)>>((64-p.width)&63))
	case v.isRow():
		return word(v.rowShape().tag(i), v.rowWords()[i])
	}
	return cellsAfter(v.header(), v.length())[i]
}

// Slot is like Field, for a value that is known to have a body: an indexed set, or a tuple that cannot be flat.
func (v Value) Slot(i int) Value {
	return *(*Value)(unsafe.Add(v.p, unsafe.Sizeof(header{})+uintptr(i)*unsafe.Sizeof(v)))
}

// Open prepares a tuple or an indexed set for destructuring. If v is a temporary, Open drops its references to its
// parts, so that they can be changed in place rather than copied.
func (v Value) Open() Value {
	if v.hasHeader() && v.header().refs == 0 {
		v.open()
	}
	return v
}

func (v Value) open() {
	v.header().refs = frozen
	for _, part := range v.cells() {
		part.Yield()
	}
}

// Cell returns a pointer to part i, counted from 0, of the tuple or indexed set in the owner v, so that the part can be
// changed. It first copies a shared body or unpacks a flat tuple, and it discards the cached hash.
func (v *Value) Cell(i int) *Value {
	n := v.Arity()
	if old := *v; !old.hasHeader() || old.header().refs != 1 {
		h, cells := newCells(header{refs: 1, kind: old.Kind()}, n)
		for j := range cells {
			cells[j] = old.Field(j).Retain()
		}
		old.Yield()
		v.p = unsafe.Pointer(h)
	}
	v.n = uint64(n)
	return &cellsAfter(v.header(), n)[i]
}
