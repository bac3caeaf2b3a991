package rt

// checkRows returns the number of pairs in r.
func (c *checker) checkRows(r *rows) (pairs int64) {
	c.steps += len(r.dense) + len(r.cells)
	c.require(Ord(r.dense != nil)+Ord(r.cells != nil)+Ord(r.slots != nil) <= 1, "rows have two forms at once")
	c.require(r.fromZero == nil || r.first == 0 && sameArray(r.fromZero, r.dense), "the shortcut to dense rows is stale")
	if r.slots != nil && c.checkSlots(r.hasher, len(r.slots), r.count) {
		for i, s := range r.slots {
			c.require((s.key.p == nil) == s.row.IsEmpty(), "a key has an empty row, or a row no key")
			c.require(s.key.p == nil || r.probe(s.key) == i, "a search misses a key, or it stands twice")
		}
	}
	count := 0
	for k, row := range r.all {
		c.key(k)
		c.reference(row.Value())
		c.require(r.keys == nil || r.keys.hasKey(k), "the set of keys misses one")
		count, pairs = count+1, pairs+row.Len()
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
		c.require(m.inverse == nil || m.inverse.get(y).hasKey(x), "an inverse does not match its map")
		c.require(m.domain == nil || m.domain.hasKey(x), "a source is not in the domain")
		c.require(m.rng == nil || m.rng.hasKey(y), "a target is not in the range")
		if f := m.family; f != nil {
			c.require(f.sources.lists(x, m.label) && f.targets.lists(y, m.label), "a family's index misses a member")
		}
	}
}

func (s *labelIndex) lists(k, label Value) bool {
	return s.labels == nil || s.labels.get(k).hasKey(label)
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
	for label, number := range f.numbers.all {
		if !c.require(number.w < uint64(len(f.members)) && f.members[number.w] != nil, "a label has no member") {
			return
		}
		m := f.members[number.w]
		c.require(m.family == f && sameKey(m.label, label), "a member is under the wrong label")
		c.require(f.labels == nil || f.labels.hasKey(label), "a label is not in the set of labels")
		c.checkMap(m)
		triples += m.pairs
		lastIsMember = lastIsMember || m == f.last && f.lastLabel == m.label
	}
	c.require(triples == f.triples, "the count of a family's triples is wrong")
	c.require(lastIsMember, "the member that was found last has gone")
}
