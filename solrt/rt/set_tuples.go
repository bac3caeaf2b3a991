package rt

import "unsafe"

// These methods take a tuple as its fields, and allocate it only if it has to be stored.

// borrowedRow returns the key for a flat tuple that is no word, without copying its fields. The key must not be stored
// or outlive the call that was given the fields. Go cannot see that, so the pointer is hidden from its escape analysis.
//
//go:nocheckptr
func borrowedRow(shape Shape, fields []int64) Value {
	address := uintptr(unsafe.Pointer(&fields[0]))
	k := rowAt(*(**int64)(unsafe.Pointer(&address)), shape)
	k.n |= rowHash(shape, fields)
	return k
}

// HasFlat is Has for the tuple that Flat would make.
func (s Set) HasFlat(shape Shape, fields ...int64) bool {
	if k, ok := packOr(shape, fields, pack); ok {
		return s.Has(k)
	}
	return s.hasValue(borrowedRow(shape, fields))
}

// InsertFlat is AddFlat, and reports whether the tuple is new.
func (s *Set) InsertFlat(shape Shape, fields ...int64) bool {
	if k, ok := packOr(shape, fields, pack); ok {
		return s.addWord(k.header().tag, k.Int())
	}
	before := s.Len()
	s.AddFlat(shape, fields...)
	return s.Len() > before
}

// AddFlat is Add for the tuple that Flat would make.
func (s *Set) AddFlat(shape Shape, fields ...int64) {
	if k, ok := packOr(shape, fields, pack); ok {
		s.Add(k)
	} else if s.is(formValueList) {
		s.addListed(borrowedRow(shape, fields), true, false)
	} else {
		s.Add(Flat(shape, fields...))
	}
}

// RemoveFlat is Remove for the tuple that Flat would make.
func (s *Set) RemoveFlat(shape Shape, fields ...int64) {
	k, ok := pack(shape, fields)
	if !ok {
		k = borrowedRow(shape, fields)
	}
	s.removeKey(k)
}

// findRecord looks up the tuple of the fields, which must not be flat, in a set of formValueList. It returns the
// element, or the zero Value if there is none, and the hash and length that the tuple has as a key.
func (s Set) findRecord(fields []Value) (element Value, n uint64) {
	h := partsHash{others: uint64(KindTuple) << 34}
	for _, field := range fields {
		h.add(field.key())
	}
	n = h.field() | uint64(len(fields))
	list := &s.listed().keyList
	list.ensureIndex()
	probe := list.index.Probe(n)
	for i := list.index.Next(&probe); i >= 0; i = list.index.Next(&probe) {
		if k := list.keys[i]; k.n == n && !k.isStatic() && k.hasFields(fields) {
			return k, n
		}
	}
	return Value{}, n
}

// HasTuple is Has for the tuple of the fields.
func (s Set) HasTuple(fields ...Value) bool {
	if k, ok := flatten(fields); ok {
		return s.Has(k)
	}
	if !s.is(formValueList) {
		return s.tag() == tagMixed && s.Has(Record(fields...))
	}
	element, _ := s.findRecord(fields)
	return element.p != nil
}

// AddTuple is Add for the tuple of the fields.
func (s *Set) AddTuple(fields ...Value) {
	if k, ok := flatten(fields); ok {
		s.Add(k)
	} else if !s.is(formValueList) || !s.listed().index.IsBuilt() {
		s.Add(Record(fields...))
	} else if element, n := s.findRecord(fields); element.p == nil {
		s.addListed(Value{Record(fields...).p, n}, false, true)
	}
}

// RemoveTuple is Remove for the tuple of the fields.
func (s *Set) RemoveTuple(fields ...Value) {
	if k, ok := flatten(fields); ok {
		s.Remove(k)
	} else if !s.is(formValueList) {
		s.Remove(Record(fields...))
	} else if element, _ := s.findRecord(fields); element.p != nil {
		s.removeKey(element)
	}
}
