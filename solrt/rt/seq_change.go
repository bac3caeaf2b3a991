package rt

import "unsafe"

// makeUnique makes s the only owner of its body, which must exist, by copying the body if it is shared. A copy has room
// for that many more elements.
func (s *Seq) makeUnique(room int) *seq {
	if old := s.b; old.refs != 1 {
		s.b = &s.copyOf(0, int(old.length), room).seqHead
		old.release()
	}
	return s.b.full()
}

// prepareFor makes s the only owner of a body that can store v, and has room for one more element if it is new.
func (s *Seq) prepareFor(v Value, room int) *seq {
	if s.hasNoBody() {
		s.b = &newSeq(layoutFor(v), 1).seqHead
	}
	b := s.makeUnique(room)
	var fields [maxFlat]int64
	switch {
	case b.form == seqItems, b.form == seqWords && v.p == b.tag.pointer():
	case b.form == seqRows && v.copyFields(b.shape, fields[:b.shape.arity()]):
	case b.form == seqWords && b.length == 0 && v.isWord():
		b.tag = v.header().tag
	default:
		b.relayOut(itemsLayout)
	}
	return b
}

// isPlain reports whether h has that form, and can be changed with no more ado.
func (h *seqHead) isPlain(f form) bool {
	return h != nil && h.refs == 1 && h.form == f && h.full().extra == nil
}

// Push appends v.
func (s *Seq) Push(v Value) {
	if h := s.b; h.isPlain(seqWords) && v.p == h.tag.pointer() && h.length < h.full().capacity {
		*(*int64)(unsafe.Add(h.full().data, uintptr(h.length)*8)) = v.Int()
		h.length++
		return
	}
	v.Retain() // before s is made unique, in case v is s itself
	if h := s.b; h.isPlain(seqItems) && h.length < h.full().capacity {
		*(*Value)(h.full().place(int(h.length))) = v
		h.length++
		return
	}
	b := s.prepareFor(v, 1)
	b.growBack(1)
	b.store(int(b.length-1), v)
}

// PushOneOf is Push for a sequence that is built from nothing, and will have n elements.
func (s *Seq) PushOneOf(n int64, v Value) {
	if s.b == nil {
		s.b = &newSeq(layoutFor(v), int(max(n, 1))).seqHead
	}
	s.Push(v)
}

// Put replaces the element at i.
func (s *Seq) Put(i int64, v Value, at Site) {
	if h := s.b; h.isPlain(seqWords) && v.p == h.tag.pointer() && uint64(i-1) < uint64(h.length) {
		*(*int64)(unsafe.Add(h.full().data, (i-1)*8)) = v.Int()
		return
	}
	j := s.offset(i, s.Len(), at)
	v.Retain()
	b := s.prepareFor(v, 0)
	if b.extra != nil {
		b.ownPlace(j)
		b.reindex(j, false)
	}
	if b.form == seqItems {
		b.items()[j].Release()
	}
	if b.store(j, v); b.extra != nil {
		b.reindex(j, true)
	}
}

// ownPlace copies the elements if another body can see the one at index i.
func (b *seq) ownPlace(i int) {
	if b.isShared(i) {
		b.reallocate(0, 0)
	}
}

// Cell returns a pointer to the element at i, so that it can be changed. It first copies a shared body.
func (s *Seq) Cell(i int64, at Site) *Value { return s.CellFor(i, -1, at) }

// CellFor is Cell for a change to just one field of the element, counted from 0, or to any if field is -1.
func (s *Seq) CellFor(i int64, field int, at Site) *Value {
	j := s.offset(i, s.Len(), at)
	b := s.makeUnique(0)
	if b.form != seqItems {
		b.relayOut(itemsLayout)
	}
	if b.extra != nil {
		b.ownPlace(j)
		b.dropIndexes(field)
	}
	return (*Value)(b.place(j))
}

// SeqCell is [Seq.Cell] for the sequence in the owner v.
func (v *Value) SeqCell(i int64, at Site) *Value { return v.SeqCellFor(i, -1, at) }

// SeqCellFor is [Seq.CellFor] for the sequence in the owner v.
func (v *Value) SeqCellFor(i int64, field int, at Site) *Value {
	s := v.Seq()
	cell := s.CellFor(i, field, at)
	*v = s.Value()
	return cell
}

// Insert puts v at i, and moves the later elements up.
func (s *Seq) Insert(i int64, v Value, at Site) {
	j := s.offset(i, s.Len()+1, at)
	if int64(j) == s.Len() {
		s.Push(v)
		return
	}
	v.Retain()
	b := s.prepareFor(v, 1)
	if b.dropIndexes(-1); j == 0 {
		b.growFront(1)
	} else {
		if b.sharesStorage() {
			b.reallocate(0, 1)
		}
		b.growBack(1)
		b.copyElements(b.place(j+1), b.place(j), int(b.length)-j-1)
	}
	b.store(j, v)
}

// Delete removes the element at i.
func (s *Seq) Delete(i int64, at Site) {
	if h := s.b; i == 1 && h.isPlain(seqWords) && h.length > 1 {
		b := h.full()
		b.data, b.length, b.capacity, b.front = unsafe.Add(b.data, 8), b.length-1, b.capacity-1, b.front+1
		return
	}
	j, n := s.offset(i, s.Len(), at), int(s.Len())
	switch j {
	case n - 1:
		s.keep(0, j)
	case 0:
		s.keep(1, n)
	default:
		b := s.makeUnique(0)
		if b.dropIndexes(-1); b.sharesStorage() {
			b.reallocate(0, 0)
		}
		var removed Value
		if b.form == seqItems {
			removed = b.items()[j]
		}
		if b.copyElements(b.place(j), b.place(j+1), n-j-1); b.form == seqItems {
			b.items()[n-1] = removed
		}
		b.keep(0, n-1)
	}
}

// keep drops all but the elements from index from up to to.
func (s *Seq) keep(from, to int) {
	switch {
	case s.hasNoBody():
	case s.b.refs != 1:
		s.Assign(s.slice(from, to))
	default:
		b := s.b.full()
		if from > 0 {
			b.dropIndexes(-1)
		}
		for i := int(b.length) - 1; i >= to && b.extra != nil && len(b.extra.indexes) > 0; i-- {
			b.unindexLast(i)
		}
		b.keep(from, to)
	}
}

// Trim replaces s with its slice from i to j.
func (s *Seq) Trim(i, j int64, at Site) {
	s.checkSlice(i, j, at)
	if s.keep(int(i-1), int(j)); s.b != nil && s.b.refs == 1 && s.b.length <= maxCopiedSlice && s.b.full().front+s.b.full().capacity > 32*maxCopiedSlice {
		s.b.full().reallocate(0, 0) // so that a long array can be freed
	}
}

// Pop removes and returns the last element.
func (s *Seq) Pop(at Site) Value {
	if h := s.b; h.isPlain(seqWords) && h.length > 0 {
		v := word(h.tag, h.words()[h.length-1])
		h.length--
		return v
	}
	last := s.lastIndex(at)
	v := s.at(last).Retain()
	s.keep(0, last)
	return v.Yield()
}

func (s Seq) lastIndex(at Site) int {
	if s.IsEmpty() {
		Fail(at, "pop of an empty sequence")
	}
	return int(s.Len() - 1)
}

// maxSeq is the length of the longest sequence that concatenation may produce.
const maxSeq = 100_000_000

func (s Seq) checkLength(more int64, at Site) {
	if s.Len()+more > maxSeq {
		Fail(at, "the sequence would be too long: the limit is "+itoa(maxSeq)+" elements")
	}
}

// Append appends the elements of t.
func (s *Seq) Append(t Seq, at Site) {
	s.checkLength(t.Len(), at)
	switch n, m := int(s.Len()), int(t.Len()); {
	case m == 0:
	case n == 0 && (s.hasNoBody() || m > maxCopiedSlice):
		s.Assign(t)
	case s.b.layout() == t.b.layout():
		b := s.makeUnique(m)
		b.growBack(m)
		b.fillFrom(n, t.b, 0, m) // if t is s, its first m elements are still the same
	default:
		s.makeUnique(m)
		for i := range m {
			s.Push(t.at(i))
		}
	}
}

// Prepend puts the elements of t before those of s.
func (s *Seq) Prepend(t Seq, at Site) {
	s.checkLength(t.Len(), at)
	if m := t.Len(); m > s.Len() || s.b == nil || s.b == t.b || s.b.refs != 1 {
		s.Assign(t.joinedAtEnd(*s, at))
	} else {
		t.Retain() // t may be an element of s
		for i := int(m) - 1; i >= 0; i-- {
			s.Insert(1, t.at(i), at)
		}
		t.Yield()
	}
}
