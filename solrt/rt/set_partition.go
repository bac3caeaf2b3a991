package rt

// In all of these, the i-th key belongs to the i-th smallest element of the set.

// Partition groups the elements of s by key, and returns the set of the groups.
func (s Set) Partition(keys Seq) Set { return (*Type)(nil).Partition(s, keys) }

// PartitionBy is like Partition, but makes one group for each set that classes yields: the elements whose keys are in
// that set. Empty groups are left out.
func (s Set) PartitionBy(keys Seq, classes Iter) Set {
	return (*Type)(nil).PartitionBy(s, keys, classes)
}

// maxPartitionedInPlace is the size up to which a set is partitioned by comparing keys, with no hash table.
const maxPartitionedInPlace = 16

// Partition is [Set.Partition] for a set of t.
func (t *Type) Partition(s Set, keys Seq) Set {
	n, same := int(s.Len()), 0
	for same < n && Same(keys.at(same), keys.at(0)) {
		same++
	}
	switch {
	case n == 0:
		return Set{}
	case same == n:
		return SetOf(s.Value())
	case n <= maxPartitionedInPlace:
		return t.partitionFew(s, keys)
	}
	c := Collector{distinct: true}
	for _, block := range t.blocks(s, keys).all {
		c.Add(block.Value())
	}
	return c.build().Yield()
}

func (t *Type) partitionFew(s Set, keys Seq) Set {
	var blocks [maxPartitionedInPlace]struct {
		key Value
		row Set
	}
	var it Iter
	it.InOrder(s, t)
	n := 0
	for i := 0; it.More(); i++ {
		k, j := keys.at(i).key(), 0
		for j < n && !sameKey(blocks[j].key, k) {
			j++
		}
		blocks[j].key, n = k, max(n, j+1)
		blocks[j].row.addKey(it.Next())
	}
	var family Set
	for _, block := range blocks[:n] {
		family.Add(block.row.Value())
	}
	return family.Yield()
}

// blocks groups the elements of s by key.
func (t *Type) blocks(s Set, keys Seq) *rows {
	blocks := new(rows)
	var it Iter
	it.InOrder(s, t)
	for i := 0; it.More(); i++ {
		blocks.addNew(keys.at(i).key(), it.Next())
	}
	return blocks
}

// PartitionBy is [Set.PartitionBy] for a set of t.
func (t *Type) PartitionBy(s Set, keys Seq, classes Iter) Set {
	blocks := View{rows: t.blocks(s, keys)}
	var family Set
	for classes.More() {
		if block := blocks.ImageOf(classes.Next().Set()); !block.IsEmpty() {
			family.Add(block.Value())
		}
	}
	return family.Yield()
}
