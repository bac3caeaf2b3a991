package rt

import (
	"slices"

	"github.com/sol/sol/solrt/internal/bitset"
	"github.com/sol/sol/solrt/internal/sorted"
)

func (c *checker) checkInlineSet(s Set) {
	switch {
	case s.h == nil, s.is(formSingle):
	case s.is(formTwo):
		lo, hi := s.twoWords()
		c.require(lo < hi, "the two words of a set are out of order")
	default:
		c.require(s.is(formWindow) && s.w != 0, "an empty set is not the zero Set")
	}
}

// checkSet checks a set that has a body.
func (c *checker) checkSet(s Set) {
	n := int(s.Len())
	holdsValues := s.is(formSortedValues) || s.is(formHashedValues)
	if !c.require(n > 0, "an empty set is not the zero Set") || !c.require(holdsValues == (s.h.tag == tagMixed), "a set's tag does not match its form") {
		return
	}
	switch s.h.form {
	case formSortedWords:
		c.steps += n
		c.require(s.h.tag != tagMask, "masks are sorted as words")
		if c.require(n <= int(s.h.size) && s.h.size <= maxSortedWords, "a sorted array overruns its capacity") {
			c.checkAscending(boxWords(s.h.tag, s.wordArray()))
		}
	case formSortedValues:
		if c.require(n <= int(s.h.size) && s.h.size <= maxSortedValues, "a sorted array overruns its capacity") {
			c.checkAscending(s.valueArray())
			for _, k := range s.valueArray() {
				c.key(k)
			}
		}
	case formBitset, formBitMatrix, formHashedWords, formHashedValues:
		b := s.large()
		if c.require(b.count == n && c.countElements(b) == n, "the count of a set's elements is wrong") && b.caches != nil {
			c.checkCaches(b)
		}
	default:
		c.require(false, "a body has an inline form")
	}
}

func (c *checker) checkAscending(values []Value) {
	for i := 1; i < len(values); i++ {
		c.require(Compare(values[i-1], values[i]) < 0, "elements are out of order")
	}
}

// countElements also checks that a search would find each element of a hash table.
func (c *checker) countElements(b *largeBody) (count int) {
	switch {
	case b.form == formBitset || b.form == formBitMatrix:
		c.steps += len(b.words)
		count = bitset.Count(b.words)
	case b.form == formHashedWords && c.checkSlots(b.Hasher, len(b.words), b.count):
		for i, slot := range b.words {
			if slot != 0 {
				at, _ := b.findWord(wordOf(slot))
				c.require(at == i, "a search misses an element, or it stands twice")
				count++
			}
		}
	case b.form == formHashedValues && c.checkSlots(b.Hasher, len(b.values), b.count):
		for i, k := range b.values {
			if k.p != nil {
				c.key(k)
				at, _ := b.findValue(k)
				c.require(at == i, "a search misses an element, or it stands twice")
				count++
			}
		}
	}
	return count
}

func (c *checker) checkCaches(b *largeBody) {
	caches := b.caches
	if !c.passes(caches.summary.Check(b.words)) {
		return
	}
	if caches.orderedWords != nil && c.require(b.ordersWords(), "a set has an order that its form does not keep") {
		checkOrder(c, b, caches.orderedWords, func(x int64) Value { return word(b.tag, x) },
			func(k Value) bool { return k.Int() <= caches.orderLimit.Int() })
	}
	if caches.orderedValues != nil && c.require(b.ordersValues(), "a set has an order that its form does not keep") {
		checkOrder(c, b, caches.orderedValues, func(k Value) Value { return k },
			func(k Value) bool { return Compare(k, caches.orderLimit) <= 0 })
	}
	for _, index := range caches.indexes {
		if index.groups != nil {
			c.checkIndex(b.set(), index)
		}
	}
}

// checkOrder checks that the list has the elements of b in order: all of them, or if it is partial, those within its limit.
func checkOrder[T any](c *checker, b *largeBody, list *sorted.List[T], box func(T) Value, withinLimit func(Value) bool) {
	if !c.passes(list.Check(func(x, y T) int { return Compare(box(x), box(y)) })) {
		return
	}
	var listed []Value
	for _, chunk := range list.Chunks() {
		for _, x := range chunk {
			listed = append(listed, box(x))
		}
	}
	wanted := func(k Value) bool { return !b.caches.orderIsPartial || withinLimit(k) }
	count := 0
	for it := b.set().AnyOrder(); it.More(); {
		count += int(Ord(wanted(it.Next())))
	}
	stray := slices.ContainsFunc(listed, func(k Value) bool { return !wanted(k) || !b.set().hasKey(k) })
	c.require(count == len(listed) && !stray, "an order does not match its set")
}

func (c *checker) checkIndex(s Set, index *fieldIndex) {
	c.require(c.checkRows(index.groups) == s.Len(), "an index does not match its set")
	for it := s.AnyOrder(); it.More() && c.broken == ""; {
		k := it.Next()
		c.require(index.groups.get(index.groupOf(k)).hasKey(k), "an index does not match its set")
	}
}
