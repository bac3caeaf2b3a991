package rt

// checkRows returns the number of pairs in r.
func (c *checker) checkRows(r *rows) (pairs int64) {
	c.steps += r.len()
	c.require(Ord(r.span > 0)+Ord(r.grid.height > 0)+Ord(r.slots != nil)+Ord(r.list != nil) <= 1, "rows have two forms at once")
	c.require(r.list != nil && len(r.list.keys) == r.count && r.count <= r.len() || r.list == nil && int(r.span)+r.grid.len()+len(r.slots) == r.len(), "the keys and the column differ in size")
	if r.list != nil {
		c.checkKeyList(r.list)
	}
	if r.slots != nil && c.checkSlots(r.hasher, len(r.slots), r.count) {
		for i, slot := range r.slots {
			c.require((slot != 0) == r.has(i), "a key has an empty row, or a row no key")
			c.require(slot == 0 || r.place(r.keyAt(i)) == i, "a search misses a key, or it stands twice")
		}
	}
	// Tables that share their arrays count each reference once between them.
	hold := c.reference
	if r.sharers != nil {
		hold = c.visit
	}
	count := 0
	for i := 0; i < r.len() && c.broken == ""; i++ {
		if !r.has(i) {
			continue
		}
		if count++; r.width == widthSets {
			hold(r.sets[i].Value())
		} else {
			hold(r.image(i))
		}
		c.require(r.keys == nil || r.keys.hasKey(r.keyAt(i)), "the set of keys misses one")
		pairs += r.countOf(r.keyAt(i))
	}
	c.require(count == r.count, "the count of rows is wrong")
	if r.keys != nil {
		c.reference(r.keys.Value())
		c.require(r.keys.Len() == int64(count), "the set of keys has one with no row")
	}
	return pairs
}

func (c *checker) checkMap(m *Map) {
	c.require(c.checkRows(&m.forward) == m.pairs, "the count of a map's pairs is wrong")
	c.require(m.inverse == nil || c.checkRows(m.inverse) == m.pairs, "an inverse does not match its map")
	if c.broken != "" {
		return
	}
	c.steps += int(m.pairs)
	for x, y := range m.Forward().all {
		c.require(m.inverse == nil || m.inverse.hasPair(y, x), "an inverse does not match its map")
		c.require(m.domain == nil || m.domain.hasKey(x), "a source is not in the domain")
		c.require(m.rng == nil || m.rng.Has(y), "a target is not in the range")
		if f := m.family; f != nil {
			c.require(f.sources.lists(x, m.label) && f.targets.lists(y, m.label), "a family's index misses a member")
		}
	}
}

func (s *labelIndex) lists(k, label Value) bool {
	return s.labels == nil || s.labels.hasPair(k, label)
}

func (c *checker) checkFamily(f *Family) {
	c.checkRows(&f.numbers)
	c.require(f.unknown.pairs == 0, "the member for unknown labels has pairs")
	c.require(f.numbers.count+len(f.freeNumbers) == len(f.members), "a member is neither in use nor free")
	for _, index := range [...]labelIndex{f.sources, f.targets} {
		if index.labels != nil {
			c.checkRows(index.labels)
		}
	}
	var triples int64
	lastIsMember := f.last == nil
	for i := range f.numbers.places {
		label, number := f.numbers.keyAt(i), f.numbers.image(i)
		if !c.require(number.n < uint64(len(f.members)) && f.members[number.n] != nil, "a label has no member") {
			return
		}
		m := f.member(i)
		c.require(m.family == f && sameKey(m.label, label), "a member is under the wrong label")
		c.require(f.labels == nil || f.labels.hasKey(label), "a label is not in the set of labels")
		c.checkMap(m)
		triples += m.pairs
		lastIsMember = lastIsMember || m == f.last && f.lastLabel == m.label
	}
	c.require(triples == f.triples, "the count of a family's triples is wrong")
	c.require(lastIsMember, "the member that was found last has gone")
}
