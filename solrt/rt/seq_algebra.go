package rt

import (
	"slices"

	"github.com/sol/sol/solrt/internal/sorted"
)

// maxSeq is the length of the longest sequence that concatenation may produce.
const maxSeq = 100_000_000

// Append appends the elements of t.
func (s *Seq) Append(t Seq, at Site) {
	if s.Len()+t.Len() > maxSeq {
		Fail(at, "the sequence would be too long: the limit is "+itoa(maxSeq)+" elements")
	}
	if s.IsEmpty() {
		s.Assign(t)
		return
	}
	// If t is s, the iterator still yields only the original elements.
	for it := t.Elements(); it.More(); {
		s.Push(it.Next())
	}
}

// Concat returns s + t.
func (s Seq) Concat(t Seq, at Site) Seq {
	s.Retain()
	s.Append(t, at)
	return s.Yield()
}

// Union returns s and then the elements of t that are not in s.
func (s Seq) Union(t Seq, at Site) Seq { return s.Concat(t.Diff(s), at) }

// Inter returns the elements of s that are in t.
func (s Seq) Inter(t Seq) Seq { return s.filter(t.ToSet(), true) }

// Diff returns the elements of s that are not in t.
func (s Seq) Diff(t Seq) Seq { return s.filter(t.ToSet(), false) }

func (s Seq) filter(t Set, in bool) Seq {
	var kept Seq
	for it := s.Elements(); it.More(); {
		if v := it.Next(); t.Has(v) == in {
			kept.Push(v)
		}
	}
	return kept.Yield()
}

// SubsetOf reports whether every element of s is in t.
func (s Seq) SubsetOf(t Seq) bool { return s.ToSet().SubsetOf(t.ToSet()) }

// Has reports whether v is in s.
func (s Seq) Has(v Value) bool {
	if s.b == nil {
		return false
	}
	if s.b.tag != tagMixed {
		k := v.key()
		return k.p == s.b.tag.pointer() && slices.Contains(s.b.words, k.Int())
	}
	return slices.ContainsFunc(s.b.items, func(e Value) bool { return Same(e, v) })
}

// Equal reports whether s and t have the same elements in the same order.
func (s Seq) Equal(t Seq) bool { return Same(s.Value(), t.Value()) }

// Slice returns the elements from i to j.
func (s Seq) Slice(i, j int64, at Site) Seq {
	if i < 1 || j > s.Len() || j < i-1 {
		Fail(at, "the slice "+itoa(i)+" ~ "+itoa(j)+" is out of range for a sequence of length "+itoa(s.Len()))
	}
	if j < i {
		return Seq{}
	}
	return s.copyOf(int(i-1), int(j))
}

// Reverse returns the elements from the last to the first.
func (s Seq) Reverse() Seq {
	s.Retain()
	b := s.makeUnique()
	slices.Reverse(b.words)
	slices.Reverse(b.items)
	return s.Yield()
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
	var set Set
	it := s.Elements()
	for it.More() {
		set.Add(it.Next())
	}
	return set.Yield()
}

// ToSeq returns the elements in ascending order.
func (s Set) ToSeq() Seq {
	var list Seq
	var it Iter
	it.Ascending(s)
	for it.More() {
		list.Push(it.Next())
	}
	return list.Yield()
}

// Sort returns the elements in ascending order.
func (s Seq) Sort() Seq {
	s.Retain()
	b := s.makeUnique()
	if b.tag == tagMask {
		b.box()
	}
	sorted.Sort(b.words)
	sortValues(b.items, 0)
	return s.Yield()
}

// SortBy returns the elements ordered by their keys, where the i-th key belongs to the i-th element. The sort is
// stable.
func (s Seq) SortBy(keys Seq) Seq {
	values := make([]Value, s.Len())
	for i := range values {
		values[i] = keys.at(i)
	}
	var result Seq
	for _, i := range (sorter{values: values}).sortedIndexes() {
		result.Push(s.at(int(i)))
	}
	return result.Yield()
}

// Min returns the least element.
func (s Seq) Min(at Site) Value { return s.end(-1, "min", at) }

// Max returns the greatest element.
func (s Seq) Max(at Site) Value { return s.end(1, "max", at) }

func (s Seq) end(direction int, routine string, at Site) Value {
	if s.IsEmpty() {
		Fail(at, routine+" of an empty sequence")
	}
	best := s.at(0)
	for it := s.Elements(); it.More(); {
		if v := it.Next(); Compare(v, best) == direction {
			best = v
		}
	}
	return best
}
