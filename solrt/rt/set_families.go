package rt

import "math/bits"

// maxPow is the size of the largest set that Pow accepts.
const maxPow = 24

// Pow returns the set of all subsets.
func (s Set) Pow(at Site) Set {
	if s.Len() > maxPow {
		Fail(at, "pow of a set of "+itoa(s.Len())+" elements is too large to build: the limit is "+itoa(maxPow))
	}
	elems := s.ToSeq()
	var all Set
	for choice := range uint(1) << s.Len() {
		var subset Set
		for rest := choice; rest != 0; rest &= rest - 1 {
			subset.addKey(elems.at(bits.TrailingZeros(rest)))
		}
		all.Add(subset.Value())
	}
	return all.Yield()
}

// UnionAll returns the union of the sets that the iterator yields.
func UnionAll(it Iter) Set {
	var union Set
	for it.More() {
		union.UnionWith(it.Next().Set())
	}
	return union.Yield()
}

// Nth returns the element at i, counted from 1 in ascending order.
func (s Set) Nth(i int64, at Site) Value {
	it := s.Ascending()
	return it.nth(i, s.Len(), at)
}
