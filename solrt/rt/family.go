package rt

// A Family is a labelled map: a [Map] for each element of a set variable.
type Family struct {
	numbers     rows   // from a label to its index in members
	members     []*Map // nil where a label was removed
	freeNumbers []int64
	triples     int64

	last      *Map // the member found last, which loops mostly ask for again
	lastLabel Value
	unknown   Map // stands for any label that has no member, and stays empty

	labels           *Set
	sources, targets labelIndex
}

// labelIndex tells which members to visit when an element is removed, so that the others cost nothing.
// It is built for the first removal from a family with many members, and may list members that no longer qualify.
type labelIndex struct {
	labels *rows
	budget int64 // how many more may be noted before it is dropped, so that stale ones do not pile up
}

// manyMembers is the size from which a family keeps its mentions.
const manyMembers = 8

func (s *labelIndex) add(k, label Value) {
	if s.labels != nil && s.labels.add(k, label) {
		if s.budget--; s.budget < 0 {
			s.labels = nil
		}
	}
}

// Get returns the member for a label, to read or to delete from.
func (f *Family) Get(label Value) *Map {
	if label == f.lastLabel && f.last != nil {
		return f.last
	}
	return f.find(label)
}

func (f *Family) find(label Value) *Map {
	label = label.key()
	number := f.numbers.get(label)
	if number.IsEmpty() {
		f.unknown.label = label.freeze()
		return &f.unknown
	}
	f.last = f.members[number.w]
	f.lastLabel = f.last.label
	return f.last
}

// Open returns the member for a label, which joins the set of labels.
func (f *Family) Open(label Value) *Map {
	if m := f.Get(label); m != &f.unknown {
		return m
	}
	m := &Map{name: f.unknown.name, domain: f.unknown.domain, rng: f.unknown.rng, family: f, label: f.unknown.label}
	number := int64(len(f.members))
	if n := len(f.freeNumbers); n > 0 {
		number, f.freeNumbers = f.freeNumbers[n-1], f.freeNumbers[:n-1]
		f.members[number] = m
	} else {
		f.members = append(f.members, m)
	}
	*f.numbers.rowForUpdate(m.label) = Set{&statics.singles[tagInt], uint64(number)}
	if f.labels != nil {
		f.labels.addKey(m.label)
	}
	return m
}

func (f *Family) all(yield func(*Map) bool) {
	for _, number := range f.numbers.all {
		if !yield(f.members[number.w]) {
			return
		}
	}
}

// Len returns the number of triples.
func (f *Family) Len() int64 { return f.triples }

// Triples returns the set of triples [label, x, y].
func (f *Family) Triples() Set {
	var triples Set
	for m := range f.all {
		for x, y := range m.Forward().all {
			triples.Add(Tuple(m.label, x, y))
		}
	}
	return triples.Yield()
}

// clear removes all triples.
func (f *Family) clear() { *f = Family{unknown: f.unknown, labels: f.labels} }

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
	if number := f.numbers.take(label); !number.IsEmpty() {
		f.members[number.w].clear()
		f.members[number.w], f.last = nil, nil
		f.freeNumbers = append(f.freeNumbers, int64(number.w))
	}
}

func (f *Family) dropSource(x Value) { f.visit(&f.sources, (*Map).Forward, x, (*Map).dropSource) }

func (f *Family) dropTarget(y Value) { f.visit(&f.targets, (*Map).Inverse, y, (*Map).dropTarget) }

// visit drops k from each member in whose view it has a row.
func (f *Family) visit(s *labelIndex, view func(*Map) View, k Value, drop func(*Map, Value)) {
	if s.labels == nil && f.numbers.count < manyMembers {
		for m := range f.all {
			drop(m, k)
		}
		return
	}
	if s.labels == nil {
		s.labels, s.budget = new(rows), f.Len()+int64(f.numbers.count)+64
		for m := range f.all {
			for key := range view(m).rows.all {
				s.labels.add(key, m.label)
			}
		}
	}
	for it := s.labels.take(k).AnyOrder(); it.More(); {
		drop(f.Get(it.Next()), k)
	}
}
