package rt

import (
	"math/bits"
	"slices"
)

// A seqIndex groups the positions of a sequence by some fields of their elements, or by the whole elements. It is built
// once the sequence has been searched several times. It then follows the elements that are appended, replaced or
// popped, and is dropped at any other change to what it compares.
type seqIndex struct {
	fields   uint64 // bit i is set if field i is indexed; zero for whole elements
	groups   rows   // from the hash of those fields to positions, counted from 1
	covered  int    // how many elements are in groups
	searches int
	idle     int // changes since the last search
}

const (
	minIndexedSeq = 24 // the length below which scanning is as quick as an index
	maxSeqScans   = 8  // how many searches scan a sequence before it is indexed
)

func (x *seqIndex) groupOf(s Seq, i int) (group Value) {
	if x.fields == 0 {
		return extendGroup(group, s.at(i), 0)
	}
	for n, rest := 0, x.fields; rest != 0; n, rest = n+1, rest&(rest-1) {
		if field := bits.TrailingZeros64(rest); s.b.form == seqRows {
			group = extendGroup(group, word(s.b.shape.tag(field), s.b.full().row(i)[field]), n)
		} else {
			group = extendGroup(group, s.at(i).Field(field), n)
		}
	}
	return group
}

// index returns an index on the fields that covers all of s, or nil if a scan is better.
func (s Seq) index(fields uint64) *seqIndex {
	if s.Len() < minIndexedSeq || s.b.form == seqBytes {
		return nil
	}
	extra := s.b.full().ensureExtra()
	i := slices.IndexFunc(extra.indexes, func(x *seqIndex) bool { return x.fields == fields })
	if i < 0 {
		i, extra.indexes = len(extra.indexes), append(extra.indexes, &seqIndex{fields: fields})
	}
	x := extra.indexes[i]
	if x.searches++; x.searches <= maxSeqScans {
		return nil
	}
	for x.idle = 0; x.covered < int(s.b.length); x.covered++ {
		x.groups.add(x.groupOf(s, x.covered), Int(int64(x.covered+1)))
	}
	return x
}

// Search narrows down the positions in s of the elements that have given values in some fields, as [Set.Search] narrows
// down elements. If fields is zero, the one key is for the whole element.
func (s Seq) Search(fields uint64, keys ...Value) Set {
	x := s.index(fields)
	if x == nil {
		return rangeOfWords(tagInt, 1, s.Len())
	}
	var group Value
	for i, key := range keys {
		group = extendGroup(group, key, i)
	}
	return x.groups.get(group)
}

// Has reports whether v is in s.
func (s Seq) Has(v Value) bool {
	if s.IsEmpty() {
		return false
	}
	k := v.key()
	if x := s.index(0); x != nil {
		var it Iter
		it.AnyOrder(x.groups.get(extendGroup(Value{}, k, 0)))
		for it.More() {
			if Same(s.at(int(it.Next().Int()-1)), k) {
				return true
			}
		}
		return false
	}
	switch b := s.b; b.form {
	case seqWords:
		return k.p == b.tag.pointer() && slices.Contains(b.words(), k.Int())
	case seqBytes:
		return k.p == b.tag.pointer() && k.Int() == int64(int8(k.n)) && slices.Contains(b.bytes(), int8(k.n))
	case seqItems:
		return slices.ContainsFunc(b.items(), func(e Value) bool { return Same(e, k) })
	}
	var buffer [maxFlat]int64
	fields := buffer[:s.b.shape.arity()]
	for i := int(s.b.length) * int(Ord(k.copyFields(s.b.shape, fields))); i > 0; i-- {
		if slices.Equal(s.b.full().row(i-1), fields) {
			return true
		}
	}
	return false
}

// reindex takes element i out of the indexes before it is replaced, or puts it in afterwards.
func (b *seq) reindex(i int, adding bool) {
	b.extra.indexes = slices.DeleteFunc(b.extra.indexes, func(x *seqIndex) bool {
		switch position := Int(int64(i + 1)); {
		case i >= x.covered:
		case adding:
			x.groups.add(x.groupOf(Seq{&b.seqHead}, i), position)
		default:
			x.groups.remove(x.groupOf(Seq{&b.seqHead}, i), position)
		}
		x.idle++
		return x.idle > 2*int(b.length)
	})
}

// unindexLast takes the last element, which is at index i, out of the indexes.
func (b *seq) unindexLast(i int) {
	b.reindex(i, false)
	for _, x := range b.extra.indexes {
		x.covered = min(x.covered, i)
	}
}

// dropIndexes drops the indexes that depend on a field, counted from 0, or all of them if field is -1.
func (b *seq) dropIndexes(field int) {
	if b.extra != nil && len(b.extra.indexes) > 0 {
		b.extra.indexes = slices.DeleteFunc(b.extra.indexes, func(x *seqIndex) bool {
			return field < 0 || x.fields == 0 || x.fields>>field&1 != 0
		})
	}
}
