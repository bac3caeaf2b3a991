package rt

import (
	"cmp"
	"slices"

	"github.com/sol/sol/solrt/internal/unwind"
)

// Values with symbols in them are stored in the order of the numbers, but must be seen in the order of the strings.
// The operations here do what the methods of Set and Seq do, given the type of the elements.

// Compare is the function Compare for two values of type t.
func (t *Type) Compare(a, b Value) int { return t.compareAt(a, b, 0) }

func (t *Type) compareAt(a, b Value, depth int) int {
	switch {
	case !t.isNumbered():
		return compareAt(a, b, depth, true)
	case t.kind == KindString:
		return t.symbols.Compare(int(a.Int()), int(b.Int()))
	case a == b:
		return 0
	case needsStack(depth):
		return t.compareOnFreshStack(a, b, depth+1)
	case t.kind == KindSet:
		return t.elem.compareSets(a.Set(), b.Set(), depth+1)
	case t.kind == KindSeq:
		x, y := a.Seq(), b.Seq()
		for i := range int(min(x.Len(), y.Len())) {
			if c := t.elem.compareAt(x.at(i), y.at(i), depth+1); c != 0 {
				return c
			}
		}
		return cmp.Compare(x.Len(), y.Len())
	}
	if a.isRow() && b.isRow() && !a.isStatic() && !b.isStatic() {
		return t.compareRows(a.rowWords(), b.rowWords())
	}
	for i := range t.Arity() {
		if x, y := a.Field(i), b.Field(i); x != y {
			if c := t.Field(i).compareAt(x, y, depth+1); c != 0 {
				return c
			}
		}
	}
	return 0
}

func (t *Type) compareRows(a, b []int64) int {
	for i, x := range a {
		if y := b[i]; x != y && t.fields[i].isNumbered() {
			return t.symbols.Compare(int(x), int(y))
		} else if x != y {
			return int(2*Ord(x > y) - 1)
		}
	}
	return 0
}

func (t *Type) compareOnFreshStack(a, b Value, depth int) (c int) {
	unwind.OnFreshStack(func() { c = t.compareAt(a, b, depth) })
	return c
}

// compareSets compares two sets of t without sorting them. They agree up to the least element that only one of them
// has. The other set goes on with a greater element, or ends there.
func (t *Type) compareSets(a, b Set, depth int) int {
	x, inA := t.leastOutside(a, b, depth)
	y, inB := t.leastOutside(b, a, depth)
	switch {
	case inA && inB:
		return t.compareAt(x, y, depth)
	case inA:
		return 1 - 2*int(Ord(t.hasGreater(b, x, depth)))
	case inB:
		return 2*int(Ord(t.hasGreater(a, y, depth))) - 1
	}
	return 0
}

func (t *Type) leastOutside(s, other Set, depth int) (least Value, found bool) {
	for it := s.AnyOrder(); it.More(); {
		if k := it.Next(); !other.hasKey(k) && (!found || t.compareAt(k, least, depth) < 0) {
			least, found = k, true
		}
	}
	return least, found
}

func (t *Type) hasGreater(s Set, x Value, depth int) bool {
	for it := s.AnyOrder(); it.More(); {
		if t.compareAt(it.Next(), x, depth) > 0 {
			return true
		}
	}
	return false
}

// sorted returns the values, which are of type t, in ascending order and in a new array.
func (t *Type) sorted(values []Value, depth int) []Value {
	switch {
	case !t.isNumbered():
		return sortedValues(values, depth)
	case len(values) < minByParts:
		values = slices.Clone(values)
		slices.SortFunc(values, t.Compare)
		return values
	}
	return permuted(values, t.sortedIndexes(values))
}

// sortedIndexes returns the indexes of the values, ordered by value. The sort is stable.
func (t *Type) sortedIndexes(values []Value) []int64 {
	if !t.isNumbered() {
		return sorter{values: values}.sortedIndexes()
	}
	if t.kind == KindTuple && !slices.ContainsFunc(t.fields, func(f *Type) bool { return f.kind != KindString && f.isNumbered() }) {
		return sorter{values: values, tuples: t}.sortedIndexes()
	}
	decoded := make([]Value, len(values))
	for i, v := range values {
		decoded[i] = t.Decode(v)
	}
	return sorter{values: decoded}.sortedIndexes()
}

// rank replaces each of the numbers, which are symbols of type t, with one that sorts as its text does.
func (t *Type) rank(numbers []int64) {
	var ranks rows
	var distinct []Value
	for i, x := range numbers {
		if (i == 0 || x != numbers[i-1]) && ranks.countOf(Int(x)) == 0 {
			ranks.add(Int(x), Int(0))
			distinct = append(distinct, Int(x))
		}
	}
	for rank, x := range t.sorted(distinct, 0) {
		ranks.put(ranks.place(x), Int(int64(rank)))
	}
	for i, x := range numbers {
		numbers[i] = ranks.image(ranks.place(Int(x))).Int()
	}
}

// isInTextOrder reports whether a list that has no order yet happens to be in order. It looks only once.
func (b *listBody) isInTextOrder(t *Type) bool {
	if !b.wasComparedByText {
		b.wasComparedByText, b.ascendingByText = true, slices.IsSortedFunc(b.keys, t.Compare)
	}
	return b.ascendingByText
}

// InOrder initialises a zero Iter to iterate in ascending order over s, a set of t.
func (it *Iter) InOrder(s Set, t *Type) {
	var buffer [maxLanes]int64
	switch n := s.Len(); {
	case n < 2 || !t.isNumbered():
		it.Ascending(s)
	case s.rowList() != nil && s.rowsAreInOrder(t):
		it.overRows(s.rowList())
	case s.is(formValueList) && s.listed().isInTextOrder(t):
		it.overValues(s.listed().keys)
	case s.isLarge():
		it.overOrder(s.large().orderedValues(t, 0))
	case s.is(formLanes):
		words, _ := s.fewWords(&buffer)
		t.sortWords(tagInt, words)
		it.start(packLanes(tagInt, words), 0)
	case s.tag() != tagMixed:
		words := s.appendWords(make([]int64, 0, n))
		t.sortWords(s.tag(), words)
		it.p = s.tag().pointer()
		it.overWords(words)
	default:
		it.overValues(t.sorted(s.valueArray(), 0))
	}
}

// sortWords sorts a few words with one tag, which are values of type t.
func (t *Type) sortWords(wordTag tag, words []int64) {
	if t.kind == KindString {
		slices.SortFunc(words, func(x, y int64) int { return t.symbols.Compare(int(x), int(y)) })
	} else {
		slices.SortFunc(words, func(x, y int64) int { return t.Compare(word(wordTag, x), word(wordTag, y)) })
	}
}

// ToSeq returns the elements of s, a set of t, in ascending order.
func (t *Type) ToSeq(s Set) Seq {
	var it Iter
	it.InOrder(s, t)
	return seqFrom(&it, s.Len())
}

// Nth returns the element at i, counted from 1 in ascending order, of s, a set of t.
func (t *Type) Nth(s Set, i int64, at Site) Value {
	var it Iter
	it.InOrder(s, t)
	return it.nth(i, s.Len(), at)
}

// Min returns the least element of c, a set or a sequence of t.
func (t *Type) Min(c Value, at Site) Value { return t.end(c, -1, "min", at) }

// Max returns the greatest element of c, a set or a sequence of t.
func (t *Type) Max(c Value, at Site) Value { return t.end(c, 1, "max", at) }

// First returns the element that getel would take from s, a set of t.
func (t *Type) First(s Set, at Site) Value { return t.end(s.Value(), -1, "getel", at) }

func (t *Type) end(c Value, direction int, routine string, at Site) Value {
	if c.Kind() == KindSet && c.Set().isLarge() {
		if direction > 0 {
			return c.Set().large().orderedValues(t, 0).orderedValues.End(true)
		}
		return c.Set().large().leastValue(t)
	}
	it := c.anyOrder()
	if !it.More() {
		Fail(at, routine+" of an empty "+c.Kind().String())
	}
	best := it.Next()
	for it.More() {
		best = t.Extreme(best, it.Next(), direction)
	}
	return best
}

// Extreme is the function Extreme for two values of type t.
func (t *Type) Extreme(a, b Value, direction int) Value {
	if t.Compare(b, a) == direction {
		return b
	}
	return a
}

// Sort returns the elements of s, a sequence of t, in ascending order.
func (t *Type) Sort(s Seq) Seq { return t.SortBy(s, s) }

// SortBy returns the elements of s ordered by their keys, which are of type t. The i-th key belongs to the i-th element.
// The sort is stable.
func (t *Type) SortBy(s, keys Seq) Seq {
	var it Iter
	it.overValues(permuted(s.values(), t.sortedIndexes(keys.values())))
	return seqFrom(&it, s.Len())
}
