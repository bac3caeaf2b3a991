package rt

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/sol/sol/solrt/internal/sorted"
)

// A sorter sorts values without following their pointers at every comparison. It reduces the first part of each value
// to an integer, its sort key, and radix-sorts by that. Each run of equal keys is then sorted by the next part.
type sorter struct {
	values []Value
	depth  int   // the caller's depth of recursion
	tuples *Type // the type of the values, if they are tuples of which some fields are symbols
}

const (
	minByParts = 48 // fewer values than this are sorted by comparison
	maxByParts = 32 // values that tie on this many parts are sorted by comparison
)

// sortedIndexes returns the indexes of the values, ordered by value. The sort is stable.
func (s sorter) sortedIndexes() []int64 {
	indexes := make([]int64, len(s.values))
	for i := range indexes {
		indexes[i] = int64(i)
	}
	s.sort(indexes, make([]int64, len(indexes)), 0)
	return indexes
}

// sortedValues returns the values in ascending order, in a new array.
func sortedValues(values []Value, depth int) []Value {
	if len(values) < minByParts {
		values = slices.Clone(values)
		slices.SortFunc(values, func(x, y Value) int { return compareAt(x, y, depth, true) })
		return values
	}
	return permuted(values, sorter{values: values, depth: depth}.sortedIndexes())
}

func permuted(values []Value, indexes []int64) []Value {
	result := make([]Value, len(values))
	for i, index := range indexes {
		result[i] = values[index]
	}
	return result
}

// sort orders ascending indexes by their values, which must tie on all parts before the given one. It uses sortKeys,
// which has the same length, as scratch space.
func (s sorter) sort(indexes, sortKeys []int64, part int) {
	exact, ok := false, false
	if len(indexes) >= minByParts && part < maxByParts {
		exact, ok = s.fillSortKeys(indexes, sortKeys, part)
	}
	if !ok {
		slices.SortFunc(indexes, func(a, b int64) int {
			return cmp.Or(s.tuples.compareAt(s.values[a], s.values[b], s.depth), cmp.Compare(a, b))
		})
		return
	}
	// Pack each index into the low bits of a word, with as many leading bits of its sort key as fit above it.
	indexBits, lo := bits.Len(uint(len(s.values))), slices.Min(sortKeys)
	lostBits := max(0, bits.Len64(uint64(slices.Max(sortKeys)-lo))+indexBits-63)
	low := int64(1)<<indexBits - 1
	for i, key := range sortKeys {
		indexes[i] |= int64(uint64(key-lo)>>lostBits) << indexBits
	}
	sorted.SortHighBits(indexes, uint64(low))
	switch {
	case lostBits > 0: // the keys were truncated, so ties are sorted by the same part again
	case exact:
		part++
	default:
		part = maxByParts
	}
	for len(indexes) > 0 {
		n, first := 0, indexes[0]
		for ; n < len(indexes) && indexes[n]|low == first|low; n++ {
			indexes[n] &= low
		}
		if n > 1 {
			s.sort(indexes[:n], sortKeys[:n], part)
		}
		indexes = indexes[n:]
	}
}

// fillSortKeys computes the sort key of the given part of each value. A value without that part gets the least key. It
// is not ok unless the values are of one kind and the parts are all strings, or all words with one tag that sorts as
// int64s do. If exact is true, parts with the same key are equal.
func (s sorter) fillSortKeys(indexes, sortKeys []int64, part int) (exact, ok bool) {
	kind := s.values[indexes[0]].Kind()
	var class unsafe.Pointer // the tag of the parts, or &emptyStringData for strings
	for i, index := range indexes {
		v := s.values[index]
		if v.Kind() != kind || kind == KindSet && v.Set().tag() == tagMixed {
			return false, false
		}
		x, found := partOf(v, kind, part)
		switch sortKeys[i] = math.MinInt64; {
		case !found:
			continue
		case x.isWord() && x.header().tag != tagMask:
			sortKeys[i] = x.Int()
		case x.Kind() == KindString:
			x.p, sortKeys[i] = unsafe.Pointer(&emptyStringData), leadingBytes(x.Text())
		default:
			return false, false
		}
		if class = cmp.Or(class, x.p); class != x.p {
			return false, false
		}
	}
	if s.tuples != nil && part < s.tuples.Arity() && s.tuples.Field(part).isNumbered() {
		s.tuples.Field(part).rank(sortKeys)
	}
	return class != unsafe.Pointer(&emptyStringData), class != nil
}

// partOf returns part i of v. A scalar has one part, itself. The parts of a string are its bytes, eight at a time.
func partOf(v Value, kind Kind, i int) (part Value, found bool) {
	switch {
	case kind < KindString:
		part, found = v, i == 0
	case kind == KindString:
		return Int(leadingBytes(v.Text()[min(8*i, v.length()):])), 8*i < v.length()
	case kind == KindSet:
		it := v.Set().Ascending()
		for ; i >= 0 && it.More(); i-- {
			part = it.Next()
		}
		found = i < 0
	case kind == KindSeq:
		if found = int64(i) < v.Seq().Len(); found {
			part = v.Seq().at(i)
		}
	case i < v.Arity():
		part, found = v.Field(i), true
	}
	if part.p == nil {
		part = Int(0)
	}
	return part, found
}

// leadingBytes returns the first eight bytes of text, padded with zeros, as an integer that sorts as they do.
func leadingBytes(text string) int64 {
	var x int64
	for i := range min(8, len(text)) {
		x |= int64(text[i]) << (56 - 8*i)
	}
	return x ^ math.MinInt64
}
