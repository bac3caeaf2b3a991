package rt

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"unsafe"
)

func sortWords(words []int64) { sortHighBits(words, 0) }

// sortHighBits sorts by radix, on the bytes in which the words differ. They are in order by the low bits already.
func sortHighBits(words []int64, low uint64) {
	if len(words) < 256 {
		slices.Sort(words)
		return
	}
	var differing uint64
	for _, x := range words {
		differing |= uint64(x ^ words[0])
	}
	from, to := words, make([]int64, len(words))
	for differing &^= low; differing != 0; {
		shift := bits.TrailingZeros64(differing)
		differing &^= 0xff << shift
		digit := func(x int64) uint8 { return uint8((uint64(x) ^ 1<<63) >> shift) }
		var next [256]int
		for _, x := range from {
			next[digit(x)]++
		}
		for d, start := 0, 0; d < len(next); d++ {
			next[d], start = start, start+next[d]
		}
		for _, x := range from {
			to[next[digit(x)]] = x
			next[digit(x)]++
		}
		from, to = to, from
	}
	copy(words, from)
}

// A sorter orders values without following their pointers at every comparison. It reads one part of each as a number,
// sorts by that, and goes on to the next part where the numbers tie.
type sorter struct {
	values []Value
	depth  int // of the walk that this is a part of
}

const (
	minByParts = 48 // values; fewer are compared
	maxByParts = 32 // parts; values that tie on so many are compared
)

// ranks returns the indexes of the values in the order of the values, and in their own where those are equal.
func (s sorter) ranks() []int64 {
	indexes := make([]int64, len(s.values))
	for i := range indexes {
		indexes[i] = int64(i)
	}
	s.sort(indexes, make([]int64, len(indexes)), 0)
	return indexes
}

// sortValues sorts in place.
func sortValues(values []Value, depth int) {
	if len(values) < minByParts {
		slices.SortFunc(values, func(x, y Value) int { return compareAt(x, y, depth, true) })
		return
	}
	unsorted := slices.Clone(values)
	for i, index := range (sorter{unsorted, depth}).ranks() {
		values[i] = unsorted[index]
	}
}

// sort takes ascending indexes of values that tie before the given part, and as much room for their numbers.
func (s sorter) sort(indexes, numbers []int64, part int) {
	exact, ok := false, false
	if len(indexes) >= minByParts && part < maxByParts {
		exact, ok = s.number(indexes, numbers, part)
	}
	if !ok {
		slices.SortFunc(indexes, func(a, b int64) int {
			return cmp.Or(compareAt(s.values[a], s.values[b], s.depth, true), cmp.Compare(a, b))
		})
		return
	}
	// A word takes an index, and above it as much of the number as fits.
	indexBits, lo := bits.Len(uint(len(s.values))), slices.Min(numbers)
	lost := max(0, bits.Len64(uint64(slices.Max(numbers)-lo))+indexBits-63)
	low := int64(1)<<indexBits - 1
	for i, number := range numbers {
		indexes[i] |= int64(uint64(number-lo)>>lost) << indexBits
	}
	sortHighBits(indexes, uint64(low))
	switch {
	case lost > 0:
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
			s.sort(indexes[:n], numbers[:n], part)
		}
		indexes = indexes[n:]
	}
}

// number gives each value a number for one part, which is the least of all if it has no such part. That fails
// unless the parts are alike. If it is exact, parts with one number are equal.
func (s sorter) number(indexes, numbers []int64, part int) (exact, ok bool) {
	kind := s.values[indexes[0]].Kind()
	var class unsafe.Pointer // the tag of the parts, or &emptyStringData for strings
	for i, index := range indexes {
		v := s.values[index]
		if v.Kind() != kind || kind == KindSet && v.Set().tag() == tagMixed {
			return false, false
		}
		x, found := partOf(v, kind, part)
		switch numbers[i] = math.MinInt64; {
		case !found:
			continue
		case x.isWord() && x.header().tag != tagMask:
			numbers[i] = x.Int()
		case x.Kind() == KindString:
			x.p, numbers[i] = unsafe.Pointer(&emptyStringData), leadingBytes(x.Text())
		default:
			return false, false
		}
		if class = cmp.Or(class, x.p); class != x.p {
			return false, false
		}
	}
	return class != unsafe.Pointer(&emptyStringData), class != nil
}

// partOf returns part i of v. A scalar is its own only part, and those of a string are its bytes, eight at a time.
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

func leadingBytes(text string) int64 {
	var x int64
	for i := range min(8, len(text)) {
		x |= int64(text[i]) << (56 - 8*i)
	}
	return x ^ math.MinInt64
}
