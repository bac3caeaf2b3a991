package rt

// A Family is a labelled map: a [Map] for each element of a set variable.
type Family struct {
	numbers     rows    // maps a label to its index in members
	members     []*Map  // nil where a label was removed
	freeNumbers []int64 // the indexes of the nil members, for reuse
	triples     int64

	last      *Map // caches the last look-up, since a loop usually asks for the same member again
	lastLabel Value
	unknown   Map // what Get returns for a label that has no member; always empty

	labels           *Set
	sources, targets labelIndex
	journals         journals
}

// A labelIndex maps an element to the labels of the members that have it as a source, or as a target. When the element
// is removed from the domain or the range, only those members need to be visited.
//
// The index is built at the first such removal in a family with many members. Deleting a pair does not update it, so it
// may have stale entries.
type labelIndex struct {
	labels *rows // nil if the index is not built
	budget int64 // how many entries may be added before the index is discarded, which bounds the stale ones
}

// manyMembers is the number of members from which a family builds a labelIndex.
const manyMembers = 8

func (index *labelIndex) add(k, label Value) {
	if index.labels == nil {
		return
	}
	if added, _ := index.labels.add(k, label); added {
		if index.budget--; index.budget < 0 {
			index.labels = nil
		}
	}
}

// Get returns the member for a label, or an empty map if there is none. The caller may read the result or delete from
// it, but must use Open to add pairs.
func (f *Family) Get(label Value) *Map {
	if label == f.lastLabel && f.last != nil {
		return f.last
	}
	return f.find(label)
}

func (f *Family) find(label Value) *Map {
	i := f.numbers.place(label)
	if i < 0 || f.numbers.cells[i] == 0 {
		f.unknown.label = label.key().freeze()
		return &f.unknown
	}
	f.last = f.member(i)
	f.lastLabel = f.last.label
	return f.last
}

// Open returns the member for a label. If there is none, it creates one and adds the label to the set of labels.
func (f *Family) Open(label Value) *Map {
	if m := f.Get(label); m != &f.unknown {
		return m
	}
	m := &Map{declared: f.unknown.declared, domain: f.unknown.domain, rng: f.unknown.rng, family: f, label: f.unknown.label}
	number := int64(len(f.members))
	if n := len(f.freeNumbers); n > 0 {
		number, f.freeNumbers = f.freeNumbers[n-1], f.freeNumbers[:n-1]
		f.members[number] = m
	} else {
		f.members = append(f.members, m)
	}
	f.numbers.add(m.label, Int(number))
	if f.labels != nil {
		f.labels.addKey(m.label)
	}
	return m
}

// member returns the member whose label has place i in numbers.
func (f *Family) member(i int) *Map { return f.members[wordInCell(f.numbers.cells[i])] }

func (f *Family) all(yield func(*Map) bool) {
	for i := range f.numbers.places {
		if !yield(f.member(i)) {
			return
		}
	}
}

// Len returns the number of triples.
func (f *Family) Len() int64 { return f.triples }

// Triples returns the set of triples [label, x, y].
func (f *Family) Triples() Set {
	triples := Collector{distinct: true}
	for m := range f.all {
		for x, y := range m.Forward().all {
			triples.Add(Tuple(m.label, x, y))
		}
	}
	return triples.build().Yield()
}

// clear removes all triples.
func (f *Family) clear() {
	f.journals.closeAll()
	*f = Family{unknown: f.unknown, labels: f.labels}
}

// Assign replaces all triples with a set of triples.
func (f *Family) Assign(triples Set) {
	f.clear()
	var it Iter
	it.AnyOrder(triples.Retain())
	for it.More() {
		t := it.Next()
		f.Open(t.Field(0)).Add(t.Field(1), t.Field(2))
	}
	triples.Release()
}

func (f *Family) dropLabel(label Value) {
	if row := f.numbers.take(label); !row.IsEmpty() {
		number := row.Min(0).Int()
		f.members[number].adoptRows(rows{}, 0)
		f.members[number], f.last = nil, nil
		f.freeNumbers = append(f.freeNumbers, number)
	}
}

func (f *Family) dropSource(x Value) {
	f.dropFromMembers(&f.sources, (*Map).Forward, x, (*Map).dropSource)
}

func (f *Family) dropTarget(y Value) {
	f.dropFromMembers(&f.targets, (*Map).Inverse, y, (*Map).dropTarget)
}

// dropFromMembers calls drop(m, k) for at least every member m in which k has a row in view(m).
func (f *Family) dropFromMembers(index *labelIndex, view func(*Map) View, k Value, drop func(*Map, Value)) {
	if index.labels == nil && f.numbers.count < manyMembers {
		for m := range f.all {
			drop(m, k)
		}
		return
	}
	if index.labels == nil {
		index.labels, index.budget = new(rows), f.Len()+int64(f.numbers.count)+64
		for m := range f.all {
			for i := range view(m).places {
				index.labels.add(view(m).keyAt(i), m.label)
			}
		}
	}
	for it := index.labels.take(k).AnyOrder(); it.More(); {
		drop(f.Get(it.Next()), k)
	}
}
