package rt

// These methods take a tuple as its fields, and allocate it only if it has to be stored.

// findTuple looks up the tuple of the fields, which must not pack into a word, in a set of formHashedValues. It returns
// the element, or the zero Value if there is none, and the hash and length that the tuple has as a key.
func (s Set) findTuple(fields []Value) (element Value, n uint64) {
	h := uint64(KindTuple) << 34
	for _, field := range fields {
		h = permuteHash(h + field.key().partHash())
	}
	n = hashField(h) | uint64(len(fields))
	b := s.large()
	for i := b.Home(n); b.values[i].p != nil; i = (i + 1) & (len(b.values) - 1) {
		if slot := b.values[i]; slot.n == n && !slot.isWord() && slot.hasFields(fields) {
			return slot, n
		}
	}
	return Value{}, n
}

// HasTuple is Has for the tuple of the fields.
func (s Set) HasTuple(fields ...Value) bool {
	if k, ok := pack(fields); ok {
		return s.hasKey(k)
	}
	if !s.is(formHashedValues) {
		return s.tag() == tagMixed && s.Has(newComposite(KindTuple, fields))
	}
	element, _ := s.findTuple(fields)
	return element.p != nil
}

// AddTuple is Add for the tuple of the fields.
func (s *Set) AddTuple(fields ...Value) {
	if k, ok := pack(fields); ok {
		s.addKey(k)
	} else if !s.is(formHashedValues) {
		s.Add(newComposite(KindTuple, fields))
	} else if element, n := s.findTuple(fields); element.p == nil {
		s.addHashedValue(Value{newComposite(KindTuple, fields).p, n})
	}
}

// RemoveTuple is Remove for the tuple of the fields.
func (s *Set) RemoveTuple(fields ...Value) {
	if k, ok := pack(fields); ok {
		s.removeKey(k)
	} else if !s.is(formHashedValues) {
		s.Remove(newComposite(KindTuple, fields))
	} else if element, _ := s.findTuple(fields); element.p != nil {
		s.removeKey(element)
	}
}
