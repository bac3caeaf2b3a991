package rt

import (
	"slices"

	"github.com/sol/sol/solrt/internal/sorted"
)

// Concat returns s + t. It reuses the longer operand if that is a temporary.
func (s Seq) Concat(t Seq, at Site) Seq {
	if t.Len() > s.Len() && t.b.refs == 0 {
		t.Retain()
		t.Prepend(s, at)
		return t.Yield()
	}
	return s.joinedAtEnd(t, at)
}

func (s Seq) joinedAtEnd(t Seq, at Site) Seq {
	s.Retain()
	s.Append(t, at)
	return s.Yield()
}

// With returns s + ⟨v⟩.
func (s Seq) With(v Value, at Site) Seq {
	s.checkLength(1, at)
	s.Retain()
	s.Push(v)
	return s.Yield()
}

// Union returns s and then the elements of t that are not in s.
func (s Seq) Union(t Seq, at Site) Seq { return s.joinedAtEnd(t.Diff(s), at) }

// UnionWith appends the elements of t that are not in s.
func (s *Seq) UnionWith(t Seq, at Site) { s.Append(t.Diff(*s), at) }

// Inter returns the elements of s that are in t.
func (s Seq) Inter(t Seq) Seq { return s.filter(t, true) }

// Diff returns the elements of s that are not in t.
func (s Seq) Diff(t Seq) Seq { return s.filter(t, false) }

func (s Seq) filter(t Seq, in bool) Seq {
	var kept Seq
	for it := s.Elements(); it.More(); {
		if v := it.Next(); t.Has(v) == in {
			kept.Push(v)
		}
	}
	return kept.Yield()
}

// SubsetOf reports whether every element of s is in t.
func (s Seq) SubsetOf(t Seq) bool {
	for it := s.Elements(); it.More(); {
		if !t.Has(it.Next()) {
			return false
		}
	}
	return true
}

// Equal reports whether s and t have the same elements in the same order.
func (s Seq) Equal(t Seq) bool { return s == t || compareSeqs(s, t, 0, false) == 0 }

func (s Seq) checkSlice(i, j int64, at Site) {
	if i < 1 || j > s.Len() || j < i-1 {
		Fail(at, "the slice "+itoa(i)+" ~ "+itoa(j)+" is out of range for a sequence of length "+itoa(s.Len()))
	}
}

// Slice returns the elements from i to j.
func (s Seq) Slice(i, j int64, at Site) Seq {
	switch s.checkSlice(i, j, at); {
	case j < i:
		return Seq{}
	case s.b.refs == 0:
		s.Retain()
		s.Trim(i, j, at)
		return s.Yield()
	}
	return s.slice(int(i-1), int(j))
}

// forReordering returns a retained body with the elements of s, which is not empty, in an array that only it can see.
func (s Seq) forReordering() *seq {
	s.Retain()
	b := s.makeUnique(0)
	if b.dropIndexes(-1); b.sharesStorage() {
		b.reallocate(0, 0)
	}
	return b
}

// Reverse returns the elements from the last to the first.
func (s Seq) Reverse() Seq {
	if s.IsEmpty() {
		return s
	}
	b := s.forReordering()
	switch n := int(b.length); b.form {
	case seqWords:
		slices.Reverse(b.words())
	case seqItems:
		slices.Reverse(b.items())
	default:
		for i := range n / 2 {
			for j, other := range b.row(n - 1 - i) {
				b.row(i)[j], b.row(n - 1 - i)[j] = other, b.row(i)[j]
			}
		}
	}
	return Seq{&b.seqHead}.Yield()
}

// Pack returns the first occurrence of each element.
func (s Seq) Pack() Seq {
	var seen Set
	var packed Seq
	for it := s.Elements(); it.More(); {
		if v := it.Next(); seen.Add(v) {
			packed.Push(v)
		}
	}
	return packed.Yield()
}

// ToSet returns the set of the elements.
func (s Seq) ToSet() Set {
	var c Collector
	for it := s.Elements(); it.More(); {
		c.Add(it.Next())
	}
	return c.build().Yield()
}

// ToSeq returns the elements in ascending order.
func (s Set) ToSeq() Seq { return (*Type)(nil).ToSeq(s) }

// Sort returns the elements in ascending order.
func (s Seq) Sort() Seq {
	if s.IsEmpty() || s.b.layout().form != seqWords || s.b.tag == tagMask {
		return s.SortBy(s)
	}
	b := s.forReordering()
	sorted.Sort(b.words())
	return Seq{&b.seqHead}.Yield()
}

// SortBy returns the elements ordered by their keys, where the i-th key belongs to the i-th element. The sort is
// stable.
func (s Seq) SortBy(keys Seq) Seq { return (*Type)(nil).SortBy(s, keys) }

// Min returns the least element.
func (s Seq) Min(at Site) Value { return (*Type)(nil).Min(s.Value(), at) }

// Max returns the greatest element.
func (s Seq) Max(at Site) Value { return (*Type)(nil).Max(s.Value(), at) }
