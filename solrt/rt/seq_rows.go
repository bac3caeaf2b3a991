package rt

import "unsafe"

// A sequence whose static type has flat tuples is read and changed through these methods, which keep it in seqRows.
// An element then needs no allocation, and a field is a load or a store.

// Fields points at the fields of an element. It is valid until the sequence is next changed or used in another way.
type Fields struct{ first *int64 }

// Field returns the Int of field i, counted from 0.
func (f Fields) Field(i uintptr) int64 { return *(*int64)(unsafe.Add(unsafe.Pointer(f.first), 8*i)) }

// FieldsAt returns the fields of the element at i, to be read.
func (s Seq) FieldsAt(i int64, shape Shape, at Site) Fields {
	return s.fieldsOr(i, shape, at, Seq.layOutFields)
}

func (s Seq) fieldsOr(i int64, shape Shape, at Site, otherwise func(Seq, int64, Shape, Site) Fields) Fields {
	if b := (*seq)(unsafe.Pointer(s.b)); b != nil && b.shape != 0 && uint64(i-1) < uint64(b.length) {
		return Fields{(*int64)(unsafe.Add(b.data, (i-1)*8*int64(shape&15)))}
	}
	return otherwise(s, i, shape, at)
}

//go:noinline
func (s Seq) layOutFields(i int64, shape Shape, at Site) Fields {
	j := s.offset(i, s.Len(), at)
	s.b.full().relayOut(rowsLayout(shape))
	return Fields{(*int64)(s.b.full().place(j))}
}

// ownRows makes s, which must have a body, the only owner of one in seqRows.
func (s *Seq) ownRows(shape Shape, room int) *seq {
	b := s.makeUnique(room)
	if b.shape != shape {
		b.relayOut(rowsLayout(shape))
	}
	return b
}

// PutField replaces one field, counted from 0, of the element at i.
func (s *Seq) PutField(i int64, shape Shape, field int, x int64, at Site) {
	if h := s.b; h.isPlain(seqRows) && uint64(i-1) < uint64(h.length) {
		*(*int64)(unsafe.Add(h.full().place(int(i-1)), 8*field)) = x
		return
	}
	j := s.offset(i, s.Len(), at)
	b := s.ownRows(shape, 0)
	b.ownPlace(j)
	b.dropIndexes(field)
	b.row(j)[field] = x
}

// PutFlat is Put for the tuple that Flat would make.
func (s *Seq) PutFlat(i int64, at Site, shape Shape, fields ...int64) {
	j := s.offset(i, s.Len(), at)
	b := s.ownRows(shape, 0)
	if b.extra == nil {
		copy(b.row(j), fields)
		return
	}
	b.ownPlace(j)
	b.reindex(j, false)
	copy(b.row(j), fields)
	b.reindex(j, true)
}

// PushFlat is Push for the tuple that Flat would make.
func (s *Seq) PushFlat(shape Shape, fields ...int64) {
	if s.hasNoBody() {
		s.b = &newSeq(rowsLayout(shape), 2).seqHead
	}
	if h := s.b; h.isPlain(seqRows) && h.shape == shape && h.length < h.full().capacity {
		h.length++
	} else {
		s.ownRows(shape, 1).growBack(1)
	}
	b := s.b.full()
	row := b.row(int(b.length - 1))
	//lint:ignore S1001 copy would call memmove for just a few words.
	for i, x := range fields {
		row[i] = x
	}
}

// PopFields removes the last element, and returns its fields.
func (s *Seq) PopFields(shape Shape, at Site) Fields {
	last := s.lastIndex(at)
	fields := s.FieldsAt(int64(last)+1, shape, at)
	s.keep(0, last)
	return fields
}
