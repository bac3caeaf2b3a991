package rt

// A Map is a relation between two set variables, its domain and its range. A pair [x, y] has the source x and the
// target y, and y is called an image of x. The inverse is built when first needed, and then kept up to date.
//
// Adding a pair also adds its source to the domain and its target to the range. If the program never reads a map's
// domain or range set, adding a pair does not update that set.
type Map struct {
	forward rows
	inverse *rows
	pairs   int64
	pending *pairBuffer // additions that wait for Settle, or nil
	trial   trial

	journals journals // of a map that is in no family

	domain, rng *Set    // nil for a set that the program never reads
	family      *Family // nil unless the map is a member of a family
	label       Value
	declared    *declaration // nil for a map that is only being built
}

// A declaration has what the program says of a map or a family. Each type is nil unless it has symbols in it.
type declaration struct {
	name                  string
	label, source, target *Type
}

func (m *Map) displayName() string {
	if m.family != nil {
		return m.declared.name + "{" + m.declared.label.Decode(m.label).Brief() + "}"
	}
	return m.declared.name
}

// Len returns the number of pairs.
func (m *Map) Len() int64 { return m.pairs }

func (m *Map) addToCount(delta int64) {
	m.pairs += delta
	if m.family != nil {
		m.family.triples += delta
	}
}

// Add adds the pair [x, y].
func (m *Map) Add(x, y Value) {
	x, y = x.steadyKey(), y.steadyKey()
	if added, isNewSource := m.forward.add(x, y); added {
		m.notePairAdded(x, y, isNewSource)
	}
}

// notePairAdded updates everything but the forward rows after the pair [x, y] has been added to them. isNewSource means
// that x had no image before.
func (m *Map) notePairAdded(x, y Value, isNewSource bool) {
	m.addToCount(1)
	if isNewSource {
		m.noteSourceAdded(x)
	}
	if m.rng != nil {
		m.rng.addKey(y)
	}
	if m.inverse != nil || m.family != nil || m.journals != nil {
		m.noteTargetAdded(x, y)
	}
}

// noteSourceAdded updates the domain and the family's index after x has gained its first image.
func (m *Map) noteSourceAdded(x Value) {
	if m.domain != nil {
		m.domain.addKey(x)
	}
	if m.family != nil {
		m.family.sources.add(x, m.label)
	}
}

// noteTargetAdded records the pair [x, y] in the inverse, the family's index and the journals. It does not update the
// range.
func (m *Map) noteTargetAdded(x, y Value) {
	if m.isJournalled() {
		m.notePair(x, y)
	}
	if m.inverse != nil {
		m.inverse.add(y, x)
	}
	if m.family != nil {
		m.family.targets.add(y, m.label)
	}
}

// AddAll adds the pair [x, y] for each y in ys.
func (m *Map) AddAll(x Value, ys Set) {
	if ys.IsEmpty() {
		return
	}
	x = x.steadyKey()
	ys.Retain() // ys may be a row, the domain or the range, which must not be changed in place while ys is read
	if m.inverse != nil || m.family != nil && m.family.targets.labels != nil || m.isJournalled() {
		var it Iter
		it.AnyOrder(ys.minus(m.forward.get(x)))
		for it.More() {
			m.noteTargetAdded(x, it.Next())
		}
	}
	before, after := m.forward.addAll(x, ys)
	m.addToCount(after - before)
	if m.rng != nil {
		m.rng.UnionWith(ys)
	}
	ys.Release()
	if before == 0 {
		m.noteSourceAdded(x)
	}
}

// Delete removes the pair [x, y], if it is there.
func (m *Map) Delete(x, y Value) {
	x, y = x.steadyKey(), y.steadyKey()
	if m.forward.remove(x, y) {
		m.addToCount(-1)
		if m.inverse != nil {
			m.inverse.remove(y, x)
		}
		if m.isJournalled() {
			m.notePair(x, y)
		}
	}
}

// DeleteAll removes the pair [x, y] for each y in ys.
func (m *Map) DeleteAll(x Value, ys Set) {
	x = x.steadyKey()
	removed := m.forward.get(x).Inter(ys).Retain()
	var it Iter
	it.AnyOrder(removed)
	for it.More() {
		m.Delete(x, it.Next())
	}
	removed.Release()
}

// Define makes y the only image of x.
func (m *Map) Define(x, y Value) {
	// The commonest case has an array of small numbers, and nothing else that follows the pairs but the two sets.
	r := &m.forward
	i := x.n - r.first
	if i >= r.span || i >= uint64(len(r.cells)) || x.p != r.keyTag || y.p != r.imageTag.pointer() || !fitsCell(y.Int()) ||
		r.sharers != nil || m.inverse != nil || m.family != nil || m.journals != nil {
		m.define(x, y)
		return
	}
	old := r.cells[i]
	if r.cells[i] = cellOf(y.Int()); old == 0 {
		m.pairs++
		if r.count++; r.keys != nil {
			r.keys.addKey(x)
		}
		if m.domain != nil {
			m.domain.addKey(x)
		}
	}
	if m.rng != nil {
		m.rng.addWord(r.imageTag, y.Int())
	}
}

// watchesTargets reports whether anything but the forward rows must be told of a new target.
func (m *Map) watchesTargets() bool {
	return m.rng != nil || m.inverse != nil || m.family != nil && m.family.targets.labels != nil || m.isJournalled()
}

func (m *Map) define(x, y Value) {
	// A target that is only stored is not hashed, and can still be changed in place by its last owner.
	if x = x.steadyKey(); y.p == nil || m.watchesTargets() {
		y = y.steadyKey()
	}
	r := &m.forward
	if m.isJournalled() && r.countOf(x) == 1 && r.hasPair(x, y) {
		return // so that nothing is tried again for it
	}
	y.Retain() // it may be a part of the old image
	i := r.claim(x)
	isNewSource := !r.has(i)
	switch {
	case isNewSource:
	case r.width == widthSets || m.inverse != nil || m.isJournalled():
		m.notePairsRemoved(x, r.row(i))
	default:
		m.addToCount(-1)
	}
	r.release(i)
	if r.putOnly(i, y); isNewSource {
		r.noteRowAdded(x)
	}
	m.notePairAdded(x, y.Yield(), isNewSource)
}

// DefineAll makes ys the images of x.
func (m *Map) DefineAll(x Value, ys Set) {
	x = x.steadyKey()
	if m.isJournalled() && m.forward.get(x).Equal(ys) {
		return
	}
	ys.Retain()
	m.dropSource(x)
	m.AddAll(x, ys)
	ys.Release()
}

// notePairsRemoved updates the count, the inverse and the journals after row, the images of x, has been removed from
// the forward rows.
func (m *Map) notePairsRemoved(x Value, row Set) {
	if m.addToCount(-row.Len()); m.isJournalled() {
		m.noteRow(x, row)
	}
	if m.inverse != nil && !row.IsEmpty() {
		m.inverse.removeFromAll(row, x)
	}
}

// dropSource removes every pair whose source is x.
func (m *Map) dropSource(x Value) {
	row := m.forward.take(x)
	m.notePairsRemoved(x, row)
	row.Release()
}

// dropTarget removes every pair whose target is y.
func (m *Map) dropTarget(y Value) {
	column := m.Inverse().rows.take(y)
	m.addToCount(-column.Len())
	m.forward.removeFromAll(column, y)
	for it := column.AnyOrder(); m.isJournalled() && it.More(); {
		m.notePair(it.Next(), y)
	}
	column.Release()
}

// clear removes all pairs.
func (m *Map) clear() { m.adoptRows(m.forward.successor(), 0) }

func (m *Map) adoptRows(forward rows, pairs int64) {
	m.addToCount(pairs - m.pairs)
	m.forward.discard()
	m.allJournals().closeAll()
	m.forward, m.inverse = forward, nil
}

// Assign replaces all pairs with a set of pairs.
func (m *Map) Assign(pairs Set) {
	m.clear()
	m.addPairs(pairs)
}

// Successor returns an empty map that is on no sets, in which to build the pairs for Replace.
func (m *Map) Successor() *Map { return &Map{forward: m.forward.successor(), declared: m.declared} }

// Replace replaces all pairs with those of another map, which must not be used again.
func (m *Map) Replace(with *Map) {
	m.adoptRows(with.forward, with.pairs)
	m.noteAllAdded(true, true)
}

// Share replaces all pairs with those of a view, which may be a view of m. It copies nothing until one of the two maps
// changes. If the two are on the same sets, it takes O(1).
func (m *Map) Share(v View) {
	domain, rng := v.m.domain, v.m.rng
	if v.isInverse() {
		domain, rng = rng, domain
	}
	m.adoptRows(v.shared(), v.m.pairs)
	m.noteAllAdded(m.domain != domain, m.rng != rng)
}

// noteAllAdded updates the family's indexes, and as asked the domain and the range, after all pairs have been replaced.
func (m *Map) noteAllAdded(toDomain, toRange bool) {
	f := m.family
	if toDomain && m.domain != nil || f != nil && f.sources.labels != nil {
		for i := range m.forward.places {
			m.noteSourceAdded(m.forward.keyAt(i))
		}
	}
	if toRange && m.rng != nil || f != nil && f.targets.labels != nil {
		for x, y := range m.Forward().all {
			y = y.key()
			if m.noteTargetAdded(x, y); m.rng != nil {
				m.rng.addKey(y)
			}
		}
	}
}

// addPairs adds a set of pairs.
func (m *Map) addPairs(pairs Set) {
	var it Iter
	it.AnyOrder(pairs.Retain())
	for it.More() {
		pair := it.Next()
		m.Add(pair.Field(0), pair.Field(1))
	}
	pairs.Release()
}

// AssignGroups replaces all pairs with those given by a set of pairs [x, images]. Every x is added to the domain, even
// if its set of images is empty.
func (m *Map) AssignGroups(groups Set) {
	m.clear()
	var it Iter
	it.AnyOrder(groups.Retain())
	for it.More() {
		group := it.Next()
		m.AddAll(group.Field(0), group.Field(1).Set())
		if m.domain != nil {
			m.domain.Add(group.Field(0))
		}
	}
	groups.Release()
}
