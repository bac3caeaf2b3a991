package rt

// This file has the operations on an anytype whose value is a collection.

// isSet reports true for a set and false for a sequence, and fails for anything else.
func (v Value) isSet(at Site) bool {
	kind := v.Kind()
	if kind != KindSet && kind != KindSeq {
		v.failOperand("a set or a sequence", at)
	}
	return kind == KindSet
}

// AsSet unboxes v, and fails if it is not a set.
func (v Value) AsSet(at Site) Set {
	if v.Kind() != KindSet {
		v.failOperand("a set", at)
	}
	return v.Set()
}

// AsSeq unboxes v, and fails if it is not a sequence.
func (v Value) AsSeq(at Site) Seq {
	if v.Kind() != KindSeq {
		v.failOperand("a sequence", at)
	}
	return v.Seq()
}

// Elements returns an iterator over v in order.
func (v Value) Elements(at Site) Iter {
	if v.isSet(at) {
		return v.Set().Ascending()
	}
	return v.Seq().Elements()
}

// Len returns the number of elements.
func (v Value) Len(at Site) int64 {
	if v.isSet(at) {
		return v.Set().Len()
	}
	return v.Seq().Len()
}

// Has reports whether e is in v.
func (v Value) Has(e Value, at Site) bool {
	if v.isSet(at) {
		return v.Set().Has(e)
	}
	return v.Seq().Has(e)
}

// ToSet returns the set of the elements.
func (v Value) ToSet(at Site) Set {
	if v.isSet(at) {
		return v.Set()
	}
	return v.Seq().ToSet()
}

// ToSeq returns the elements in order.
func (v Value) ToSeq(at Site) Seq {
	if v.isSet(at) {
		return v.Set().ToSeq()
	}
	return v.Seq()
}

// SubsetOf reports whether every element of v is in w.
func (v Value) SubsetOf(w Value, at Site) bool { return v.ToSet(at).SubsetOf(w.ToSet(at)) }

// Min returns the least element.
func (v Value) Min(at Site) Value {
	if v.isSet(at) {
		return v.Set().Min(at)
	}
	return v.Seq().Min(at)
}

// Max returns the greatest element.
func (v Value) Max(at Site) Value {
	if v.isSet(at) {
		return v.Set().Max(at)
	}
	return v.Seq().Max(at)
}

// Nth returns the element at i, counted from 1.
func (v Value) Nth(i int64, at Site) Value {
	if v.isSet(at) {
		return v.Set().Nth(i, at)
	}
	return v.Seq().At(i, at)
}

// part converts the index i, counted from 1, to an offset. It fails unless v is a tuple or an indexed set with that
// part.
func (v Value) part(i int64, at Site) int {
	if kind := v.Kind(); kind != KindTuple && kind != KindArray {
		v.failOperand("a tuple, an indexed set or a sequence", at)
	}
	return Offset(i, 1, int64(v.Arity()), at)
}

// At returns part i, counted from 1, of a tuple, an indexed set or a sequence.
func (v Value) At(i int64, at Site) Value {
	if v.Kind() == KindSeq {
		return v.Seq().At(i, at)
	}
	return v.Field(v.part(i, at))
}

// AnyCell returns a pointer to the part that At would return, so that the part can be changed.
func (v *Value) AnyCell(i int64, at Site) *Value {
	if v.Kind() == KindSeq {
		return v.SeqCell(i, at)
	}
	return v.Cell(v.part(i, at))
}
