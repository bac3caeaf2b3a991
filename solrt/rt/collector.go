package rt

import (
	"slices"
	"unsafe"

	"github.com/sol/sol/solrt/internal/bitset"
	"github.com/sol/sol/solrt/internal/sorted"
)

// A Collector gathers the elements of a set that nothing looks at until it is complete, such as that of a former. It
// appends them to a buffer, and builds the set once, in the form and the size that suit it. Adding them one by one
// would go through every smaller form on the way.
//
// The machine keeps the collectors and their buffers on a stack, and uses them again.
type Collector struct {
	tag   unsafe.Pointer // of the words
	words []int64        // the latest elements, while all are words with one tag
	valueBuffer
	rows     rowList // the latest elements, while many in a row are rows
	mixed    bool
	set      Set // the earlier elements, once a buffer has been flushed
	distinct bool
	unique   int  // how many words there were when duplicates were last removed from the buffer
	target   *Set // the variable that gets the elements even if the program fails, or nil
	known    *Set // elements that may be left out, or nil
}

const (
	// maxBuffered is how many elements are buffered before any is looked at. It bounds the memory that duplicates take.
	maxBuffered = 1024
	// minSortedList is the size from which words are sorted rather than hashed, since their table would not fit in the
	// CPU cache.
	minSortedList = 1 << 15
	// maxKeptWords is the size of the largest buffer of words that is used again.
	maxKeptWords = 64 * maxBuffered
	// maxAddedSingly is how many elements CollectedInto adds one by one.
	maxAddedSingly = 8
)

// Collect begins a set. Distinct says that no element will be added twice.
func (m *Machine) Collect(distinct bool) *Collector {
	if m.collecting == len(m.collectors) {
		m.collectors = append(m.collectors, new(Collector))
	}
	c := m.collectors[m.collecting]
	c.distinct = distinct
	m.collecting++
	return c
}

// CollectFor begins a set of additions to a variable that can still be seen after a failure.
func (m *Machine) CollectFor(target *Set) *Collector {
	c := m.Collect(false)
	c.target = target
	return c
}

// CollectNew begins a set of additions to a variable, which must not change until they have been added with
// CollectedInto.
func (m *Machine) CollectNew(known *Set) *Collector {
	c := m.Collect(false)
	c.known = known
	return c
}

// AddAll adds the elements of s.
func (c *Collector) AddAll(s Set) {
	if s.isBits() && s.Len() > maxBuffered && !c.mixed && (len(c.words) == 0 && c.set.IsEmpty() || c.tag == s.h.tag.pointer()) {
		c.tag = s.h.tag.pointer()
		c.set.UnionWith(s)
		return
	}
	var it Iter
	for it.AnyOrder(s); it.More(); {
		c.Add(it.Next())
	}
}

// Collected ends the set that was begun last, and returns it.
func (m *Machine) Collected() Set {
	m.collecting--
	c := m.collectors[m.collecting]
	s := c.build()
	if cap(c.words) > maxKeptWords || s.is(formWordList) && unsafe.SliceData(s.large().wordList()) == unsafe.SliceData(c.words) {
		c.words = nil
	}
	if cap(c.values) > 4*maxBuffered {
		c.values = nil
	}
	c.words, c.slab, c.mixed, c.set, c.unique, c.target, c.known = c.words[:0], nil, false, Set{}, 0, nil, nil
	return s.Yield()
}

// CollectedInto ends the set that was begun last, and adds its elements to target.
func (m *Machine) CollectedInto(target *Set) {
	// Additions to a work list, or to a larger set, are not worth a set of their own.
	if c := m.collectors[m.collecting-1]; int64(len(c.words)+len(c.values)) <= max(maxAddedSingly, 2*target.Len()) && c.count+c.rows.count == 0 && !target.IsEmpty() {
		if len(c.words) > 0 {
			target.addWords(c.wordTag(), c.words)
		}
		for _, k := range c.values {
			target.addKey(k)
		}
		clear(c.values)
		c.words, c.values = c.words[:0], c.values[:0]
	}
	target.UnionWith(m.Collected())
}

// endCollectors ends the sets that a failure has left open, down to a depth.
func (m *Machine) endCollectors(depth int) {
	for m.collecting > depth {
		target := m.collectors[m.collecting-1].target
		if s := m.Collected(); target != nil {
			target.UnionWith(s)
		}
	}
}

// Add adds v.
func (c *Collector) Add(v Value) { c.addOr(v, (*Collector).add) }

func (c *Collector) addOr(v Value, otherwise func(*Collector, Value)) {
	if v.p == c.tag && len(c.words) < cap(c.words) {
		c.words = append(c.words, int64(v.n))
	} else {
		otherwise(c, v)
	}
}

// Revise is Add for a former that yields one value for each of some elements of a set, and often that element itself.
// The elements that it keeps cannot be duplicates of each other, so only the other values need be looked for.
func (c *Collector) Revise(element, v Value) { c.reviseOr(element, v, (*Collector).revise) }

func (c *Collector) reviseOr(element, v Value, otherwise func(*Collector, Value, Value)) {
	if v == element && len(c.kept) < cap(c.kept) {
		c.kept = append(c.kept, v)
	} else {
		otherwise(c, element, v)
	}
}

// AddFlat adds the tuple that Flat would make.
func (c *Collector) AddFlat(shape Shape, fields ...int64) {
	if k, ok := packOr(shape, fields, pack); ok {
		c.Add(k)
	} else if c.rows.count > 0 || len(c.values) >= minRowList && c.beginRows(shape) {
		c.addRow(fields)
	} else if c.set.is(formValueList) {
		c.set.addListed(borrowedRow(shape, fields), true, c.distinct)
	} else {
		c.add(c.slab.copyRow(borrowedRow(shape, fields), c.count+len(c.values)))
	}
}

func (c *Collector) add(v Value) {
	if n := len(c.values); v.isInlineKey() && c.mixed && n < min(cap(c.values), maxBuffered) && c.set.IsEmpty() {
		c.values = c.values[:n+1]
		c.values[n] = v
		return
	}
	k := v.key()
	switch {
	case c.mixed:
	case k.isWord() && (k.p == c.tag || len(c.words) == 0 && c.set.IsEmpty()):
		if c.tag = k.p; len(c.words) == cap(c.words) {
			c.makeRoom()
		}
		c.words = append(c.words, k.Int())
		return
	default:
		c.mix()
	}
	if n := len(c.values); n < cap(c.values) && n < maxBuffered && c.set.IsEmpty() {
		c.values = append(c.values, k.freeze())
	} else {
		c.addValue(k)
	}
}

func (c *Collector) wordTag() tag { return (*header)(c.tag).tag }

// mix makes c hold whole Values from now on.
func (c *Collector) mix() {
	for _, x := range c.words {
		c.values = append(c.values, Value{c.tag, uint64(x)})
	}
	c.words, c.tag, c.mixed = c.words[:0], vacantTag, true
	if !c.set.IsEmpty() {
		c.buildValues()
	}
}

// makeRoom empties the buffer of words into the set, if adding to the set is cheap. Otherwise the buffer grows.
func (c *Collector) makeRoom() {
	n := len(c.words)
	// Most of what a fixpoint derives is known already, and the rest goes straight into the set.
	unsifted := 0
	if c.known != nil && c.known.isLarge() {
		unsifted = max(minSortedList, int(c.known.Len()*Ord(!c.known.isBits()))/2)
	}
	if unsifted > 0 && n >= unsifted {
		if c.words = c.known.without(c.wordTag(), c.words); len(c.words) < n/2 {
			return
		}
	}
	switch {
	case n < maxBuffered, n < unsifted:
	case c.set.IsEmpty() && c.unique == 0 && (c.fillBitset() || !c.distinct && n >= 8*maxBuffered && n < minSortedList):
		c.flushWords()
		return
	case !c.set.IsEmpty() && (!c.set.is(formHashedWords) || c.set.Len() < minSortedList):
		c.flushWords()
		return
	case !c.distinct && n >= max(4*c.unique, minSortedList):
		c.sortWords()
		if c.unique = len(c.words); c.unique < n/2 {
			return
		}
	}
	c.words = append(make([]int64, 0, max(16, grownCapacity(n))), c.words...)
}

// fillBitset makes the set, which must be empty, a bitset of the buffered words if they are dense enough.
func (c *Collector) fillBitset() bool {
	b := extentOf(c.words).bitset(c.wordTag(), len(c.words))
	if b == nil {
		return false
	}
	for _, x := range c.words {
		bit, _ := b.bitOf(x)
		b.words[bit>>6-b.firstWord] |= 1 << (bit & 63)
	}
	b.count = bitset.Count(b.words)
	c.set, c.words = b.set(), c.words[:0]
	c.set.afterRemoval() // most of the words may have been duplicates
	return true
}

func (c *Collector) flushWords() {
	if len(c.words) == 0 {
		return
	}
	t := c.wordTag()
	if c.set.IsEmpty() && !slices.Contains(c.words, vacantWord) {
		c.set = newHashedWords(t, min(len(c.words), minSortedList)).set()
	}
	c.set.addWords(t, c.words)
	c.words = c.words[:0]
}

func (c *Collector) sortWords() {
	if !slices.IsSorted(c.words) {
		sorted.Sort(c.words)
	}
	c.words = slices.Compact(c.words)
}

// build returns the retained set.
func (c *Collector) build() Set {
	if len(c.kept) > 0 {
		c.mergeKept()
	}
	if c.rows.count > 0 {
		c.buildRows()
	}
	n := len(c.words)
	switch {
	case c.mixed:
		c.buildValues()
	case n == 0:
	case c.set.IsEmpty() && n <= 64:
		c.sortWords()
		return fromSorted(c.wordTag(), c.words)
	case c.set.IsEmpty() && c.fillBitset():
	case n >= minSortedList && !c.set.isBits() || c.set.IsEmpty() && slices.IsSorted(c.words):
		return c.buildList()
	default:
		c.flushWords()
	}
	return c.set
}

func (c *Collector) buildList() Set {
	t := c.wordTag()
	if c.set.tag() != t && !c.set.IsEmpty() {
		c.flushWords()
		return c.set
	}
	c.words = c.set.appendWords(c.words)
	switch c.sortWords(); {
	case len(c.words) <= 64 || extentOf(c.words).suitsBitset(t, len(c.words)):
		return fromSorted(t, c.words)
	case cap(c.words) > 4*maxBuffered && len(c.words) > cap(c.words)/2: // the set takes over the buffer
		return wordListOf(t, c.words)
	}
	return wordListOf(t, slices.Clone(c.words))
}
