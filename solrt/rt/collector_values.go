package rt

import (
	"slices"

	"github.com/sol/sol/solrt/internal/hashing"
)

// A valueBuffer is the part of a Collector for elements that are not all words with one tag. While few of them turn out
// to be duplicates, it only appends them, and looks for duplicates each time that they have grown severalfold. One pass
// over a table of the right size is much quicker than growing a table step by step, and the set need not keep it.
type valueBuffer struct {
	values  []Value   // the latest elements, as frozen keys
	earlier [][]Value // full buffers
	count   int       // how many elements are in earlier
	checked int       // what count was when duplicates were last removed
	slab    slab
	kept    []Value // see Revise

	// A hash table for the duplicates in one buffer. It is never cleared: an entry counts only if the position that it
	// names has been filled in this pass, and has the key.
	recent *[recentSlots]uint16
}

// recentSlots is so much more than maxBuffered that few searches meet another key.
const recentSlots = 8 << 10

// addValue adds a key that does not go in the buffer of words.
func (c *Collector) addValue(k Value) {
	switch {
	case !c.set.IsEmpty():
		c.set.addKey(k)
	case len(c.values) < maxBuffered:
		c.values = append(c.values, k.freeze())
	default:
		c.values = append(c.values, k.freeze())
		c.setBufferAside()
	}
}

// setBufferAside empties the buffer. If it finds that most elements are duplicates, they go straight to the set from
// then on.
func (c *Collector) setBufferAside() {
	before := c.count + len(c.values)
	if !c.distinct && c.count == 0 {
		c.dropRecentDuplicates()
	}
	c.earlier, c.count = append(c.earlier, slices.Clone(c.values)), c.count+len(c.values)
	clear(c.values)
	c.values = c.values[:0]
	if !c.distinct && len(c.earlier) > 1 && c.count >= 8*c.checked {
		all := withoutDuplicates(slices.Concat(c.earlier...))
		c.earlier, c.count = [][]Value{all}, len(all)
	}
	if len(c.earlier) == 1 {
		c.checked = c.count
	}
	if c.count < before/2 {
		c.set, c.earlier, c.count = fromKeys(c.earlier[0]), nil, 0
	}
}

// dropRecentDuplicates removes the duplicates in the buffer.
func (c *Collector) dropRecentDuplicates() {
	if len(c.values) > maxBuffered+1 || c.recent == nil && len(c.values) < maxBuffered/16 {
		c.values = c.values[:len(withoutDuplicates(c.values))]
		return
	}
	if c.recent == nil {
		c.recent = new([recentSlots]uint16)
	}
	values, n := c.values, 0
	var slots [maxBuffered + 1]uint16 // the slot of each position, which tells a live entry from a stale one
next:
	for _, k := range values {
		slot := uint16(hashing.Mix(k.n, wordSeed)>>48) % recentSlots
		for i := int(c.recent[slot]); i < n && slots[i] == slot; i = int(c.recent[slot]) {
			if sameKey(values[i], k) {
				continue next
			}
			slot = (slot + 1) % recentSlots
		}
		c.recent[slot], slots[n], values[n] = uint16(n), slot, k
		n++
	}
	clear(values[n:])
	c.values = values[:n]
}

// withoutDuplicates removes the duplicates from keys, in place.
func withoutDuplicates(keys []Value) []Value {
	if isAscending(keys) {
		return keys
	}
	list := keyList{keys: keys[:0], index: hashing.NewIndex(len(keys))}
	var p prefetcher
	for i, k := range keys {
		for j := i; i%batchSize == 0 && len(keys) >= largeMap && j < min(i+batchSize, len(keys)); j++ {
			p.sink += list.index.Prefetch(keys[j].n)
		}
		if at, probe := list.find(k); at < 0 {
			list.index.Insert(probe, len(list.keys))
			list.keys = append(list.keys, k)
		}
	}
	clear(keys[len(list.keys):])
	return list.keys
}

// buildValues moves all the buffered values to the set.
func (c *Collector) buildValues() {
	switch {
	case !c.set.IsEmpty() || c.count == 0 && len(c.values) <= maxSortedValues:
		for _, k := range c.values {
			c.set.addKey(k)
		}
	case c.count == 0:
		if !c.distinct {
			c.dropRecentDuplicates()
		}
		c.set = fromKeys(c.values)
	default:
		all := slices.Concat(append(c.earlier, c.values)...)
		if c.earlier = nil; !c.distinct {
			all = withoutDuplicates(all)
		}
		c.set = valueListOf(all)
	}
	clear(c.values)
	c.values, c.count, c.checked = c.values[:0], 0, 0
}

// beginRows moves the buffered values to the list of rows, if they are all rows of that shape and few are duplicates.
func (c *Collector) beginRows(shape Shape) bool {
	isOther := func(k Value) bool { return k.isStatic() || !k.isRow() || k.rowShape() != shape }
	if len(c.values) != minRowList || c.count > 0 || !c.set.IsEmpty() || slices.ContainsFunc(c.values, isOther) {
		return false
	}
	if !c.distinct && len(withoutDuplicates(slices.Clone(c.values))) < minRowList-minRowList/16 {
		return false
	}
	c.rows.shape, c.checked = shape, minRowList
	for _, k := range c.values {
		c.rows.append(k.rowWords())
	}
	clear(c.values)
	c.values = c.values[:0]
	return true
}

// addRow appends a row. It looks for duplicates each time that the rows have grown severalfold, and once there are any,
// they all go straight to the set.
func (c *Collector) addRow(fields []int64) {
	if c.rows.append(fields); c.distinct || c.rows.count < 8*c.checked {
		return
	}
	if c.checked = c.rows.count; c.rows.mayHaveDuplicates() {
		c.buildRows()
	}
}

// buildRows moves the rows to the set, and then any other elements.
func (c *Collector) buildRows() {
	rows := c.rows
	c.rows = rowList{}
	if !c.set.IsEmpty() || c.count > 0 { // some tuples are small enough to be words
		c.buildValues()
	}
	others := c.set
	if c.distinct || !rows.mayHaveDuplicates() {
		c.set = rows.set()
	} else {
		c.set = fromKeys(withoutDuplicates(rows.keys()))
	}
	c.set.addAll(others)
	c.buildValues()
}

func (c *Collector) revise(element, v Value) {
	if v == element && len(c.kept) < maxBuffered {
		c.kept = append(c.kept, v)
	} else {
		c.Add(v)
	}
}

// maxRevised is the most other values that are looked for among the kept elements. Beyond it they are all hashed.
const maxRevised = 32

// mergeKept puts the kept elements among the others.
func (c *Collector) mergeKept() {
	kept := c.kept
	c.kept = kept[:0]
	if len(kept) <= maxSortedValues || len(c.words)+len(c.values) > maxRevised || c.count > 0 || !c.set.IsEmpty() {
		for _, k := range kept {
			c.Add(k)
		}
		clear(kept)
		return
	}
	if !c.mixed {
		c.mix()
	}
	// A bit for each of the others rules out nearly all of the kept elements at once.
	var filter [16]uint64
	bitOf := func(k Value) (word, bit uint64) {
		return k.n * 0x9e3779b97f4a7c15 >> 60, 1 << (k.n * 0x9e3779b97f4a7c15 >> 54 & 63)
	}
	others := c.values[:0]
	for _, k := range c.values {
		if word, bit := bitOf(k); filter[word]&bit == 0 || indexOfKey(others, k) < 0 {
			filter[word] |= bit
			others = append(others, k)
		}
	}
	n := 0
	for _, k := range kept {
		if word, bit := bitOf(k); filter[word]&bit == 0 || indexOfKey(others, k) < 0 {
			kept[n] = k
			n++
		}
	}
	c.set = fromKeys(append(kept[:n], others...))
	clear(kept[:min(cap(kept), len(kept)+len(others))])
	clear(c.values)
	c.values = c.values[:0]
}
