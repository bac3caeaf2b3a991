package rt

import (
	"slices"

	"github.com/sol/sol/solrt/internal/bitset"
	"github.com/sol/sol/solrt/internal/sorted"
)

func (c *checker) checkInlineSet(s Set) {
	switch {
	case s.h == nil, s.is(formSingle):
	case s.is(formLanes):
		words, _ := s.fewWords(new([maxLanes]int64))
		c.checkAscending(boxWords(s.h.tag, words))
		canonical, _ := inlineKeyOf(s.h.tag, words)
		c.require(canonical == s, "a set of lanes should have another form")
	default:
		c.require(s.is(formWindow) && s.w != 0, "an empty set is not the zero Set")
	}
}

// checkSet checks a set that has a body.
func (c *checker) checkSet(s Set) {
	n := int(s.Len())
	holdsValues := s.is(formSortedValues) || s.is(formValueList)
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
	case formBitset, formBitMatrix, formWordList, formHashedWords, formValueList:
		b := s.large()
		if c.require(b.count == n && c.countElements(b) == n, "the count of a set's elements is wrong") && b.caches != nil {
			c.checkCaches(b, b.caches)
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
	case b.form == formWordList:
		c.checkAscending(boxWords(b.tag, b.wordList()))
		count = len(b.words)
	case b.set().rowList() != nil:
		keys := b.set().rowList().keys()
		if b.set().rowsAreInOrder(nil) {
			c.checkAscending(keys)
		}
		c.steps += len(keys)
		count = len(withoutDuplicates(keys))
	case b.form == formValueList:
		list := b.set().listed()
		if c.checkKeyList(&list.keyList); list.ascending {
			c.checkAscending(list.keys)
		}
		count = len(list.keys)
	}
	return count
}

func (c *checker) checkCaches(b *largeBody, caches *setCaches) {
	if !c.passes(caches.summary.Check(b.words)) {
		return
	}
	if caches.orderedWords != nil && c.require(b.ordersWords(), "a set has an order that its form does not keep") {
		checkOrder(c, b, caches, caches.orderedWords, func(x int64) Value { return word(b.tag, x) },
			func(k Value) bool { return k.Int() <= caches.orderLimit.Int() })
	}
	if caches.orderedValues != nil && c.require(b.ordersValues() || caches.elements != nil, "a set has an order that its form does not keep") {
		checkOrder(c, b, caches, caches.orderedValues, func(k Value) Value { return k },
			func(k Value) bool { return Compare(k, caches.orderLimit) <= 0 })
	}
	for _, index := range caches.indexes {
		if index.groups != nil {
			c.checkIndex(b.set(), index)
		}
	}
	for _, j := range caches.journals {
		c.require(j.body == b && !j.isClosed(), "a set has a journal that is closed, or is of another set")
	}
	if caches.byText != nil {
		c.checkCaches(b, caches.byText)
	}
}

// checkOrder checks that the list has the elements of b in order: all of them, or if it is partial, those within its limit.
func checkOrder[T any](c *checker, b *largeBody, caches *setCaches, list *sorted.List[T], box func(T) Value, withinLimit func(Value) bool) {
	if !c.passes(list.Check(func(x, y T) int { return caches.elements.Compare(box(x), box(y)) })) {
		return
	}
	var listed []Value
	for _, chunk := range list.Chunks() {
		for _, x := range chunk {
			listed = append(listed, box(x))
		}
	}
	wanted := func(k Value) bool { return !caches.orderIsPartial || withinLimit(k) }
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
		c.require(index.groups.hasPair(index.entryFor(it.Next())), "an index does not match its set")
	}
}
