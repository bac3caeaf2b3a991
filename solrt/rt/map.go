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

	name        string
	domain, rng *Set    // nil for a set that the program never reads
	family      *Family // nil unless the map is a member of a family
	label       Value
}

// A View gives read-only access to a map or to its inverse.
type View struct {
	*rows
	m *Map
}

// Forward returns the view from sources to targets.
func (m *Map) Forward() View { return View{&m.forward, m} }

// Inverse returns the view from targets to sources.
func (m *Map) Inverse() View {
	if m.inverse == nil {
		m.invert()
	}
	return View{m.inverse, m}
}

func (m *Map) invert() {
	m.inverse = new(rows)
	if m.rng != nil && m.pairs >= largeMap {
		m.inverse.reserve(*m.rng, int(min(m.pairs, m.rng.Len())))
	}
	pending := batch{rows: m.inverse}
	for x, y := range m.Forward().all {
		pending.add(y, x)
	}
	pending.flush()
}

// Images returns the set of the images of x.
func (v View) Images(x Value) Set { return v.rows.get(x) }

// ImagesInt is Images for a view whose sources are all integers.
func (v View) ImagesInt(x int64) Set {
	if uint64(x) < uint64(len(v.fromZero)) {
		return v.fromZero[x]
	}
	return v.getInt(x)
}

// getInt is the slow path of ImagesInt. It is a separate function so that the fast path can be inlined.
//
//go:noinline
func (r *rows) getInt(x int64) Set {
	k := Int(x)
	if r.slots != nil {
		return r.slots[r.probe(k)].row
	}
	return r.get(k)
}

// Image returns the image of x, and fails if there is none. If there are several, a forward view fails, and an inverse
// view returns the least.
func (v View) Image(x Value, at Site) Value {
	if cell := v.cell(x); cell != nil && *cell != 0 {
		return v.imageIn(*cell)
	}
	row := v.rows.get(x)
	if row.is(formSingle) {
		return word(row.h.tag, int64(row.w))
	}
	inverse := v.rows != &v.m.forward
	switch n := row.Len(); {
	case n == 0 && inverse:
		Fail(at, x.Brief()+" is not an image under "+v.m.displayName())
	case n == 0:
		Fail(at, x.Brief()+" has no image under "+v.m.displayName())
	case n > 1 && !inverse:
		Fail(at, x.Brief()+" has "+itoa(n)+" images under "+v.m.displayName()+": "+row.Value().Brief()+"; "+v.m.name+"* gives them all")
	}
	return row.Min(at)
}

func (m *Map) displayName() string {
	if m.family != nil {
		return m.name + "{" + m.label.Brief() + "}"
	}
	return m.name
}

// ImageOf returns the images of all the elements of xs.
func (v View) ImageOf(xs Set) Set {
	var images Set
	var it Iter
	it.AnyOrder(xs)
	for it.More() {
		images.UnionWith(v.rows.get(it.Next()))
	}
	return images.Yield()
}

// Sources returns the set of the values that have at least one image.
func (v View) Sources() Set { return v.rows.keySet() }

// Len returns the number of pairs.
func (m *Map) Len() int64 { return m.pairs }

func (m *Map) addToCount(delta int64) {
	m.pairs += delta
	if m.family != nil {
		m.family.triples += delta
	}
}

// all yields the pairs in no particular order. The map must not change meanwhile. The rows are prefetched in batches.
func (v View) all(yield func(x, y Value) bool) {
	var keys [batchSize]Value
	var rows [batchSize]Set
	var p prefetcher
	n := 0
	flush := func() bool {
		for _, row := range rows[:n] {
			p.prefetchBody(row)
		}
		for i, row := range rows[:n] {
			var it Iter
			it.AnyOrder(row)
			for it.More() {
				if !yield(keys[i], it.Next()) {
					return false
				}
			}
		}
		n = 0
		return true
	}
	for x, row := range v.rows.all {
		keys[n], rows[n] = x, row
		if n++; n == batchSize && !flush() {
			return
		}
	}
	flush()
}

// Pairs returns the set of pairs [x, y].
func (v View) Pairs() Set {
	var pairs Set
	for x, y := range v.all {
		pairs.Add(Tuple(x, y))
	}
	return pairs.Yield()
}

// Groups returns the set of pairs [x, images of x].
func (v View) Groups() Set {
	var groups Set
	for x, row := range v.rows.all {
		groups.Add(Tuple(x, row.Value()))
	}
	return groups.Yield()
}

// Add adds the pair [x, y].
func (m *Map) Add(x, y Value) {
	x, y = x.frozenKey(), y.frozenKey()
	row := m.forward.rowForUpdate(x)
	isNewSource := row.IsEmpty()
	if row.addKey(y) {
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
	if m.inverse != nil || m.family != nil {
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

// noteTargetAdded records the pair [x, y] in the inverse and in the family's index. It does not update the range.
func (m *Map) noteTargetAdded(x, y Value) {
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
	x = x.frozenKey()
	ys.Retain() // ys may be a row, the domain or the range, which must not be changed in place while ys is read
	if m.inverse != nil || m.family != nil && m.family.targets.labels != nil {
		var it Iter
		it.AnyOrder(ys)
		for it.More() {
			m.noteTargetAdded(x, it.Next())
		}
	}
	row := m.forward.rowForUpdate(x)
	before := row.Len()
	row.UnionWith(ys)
	m.addToCount(row.Len() - before)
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
	x, y = x.frozenKey(), y.frozenKey()
	if m.forward.remove(x, y) {
		m.addToCount(-1)
		if m.inverse != nil {
			m.inverse.remove(y, x)
		}
	}
}

// DeleteAll removes the pair [x, y] for each y in ys.
func (m *Map) DeleteAll(x Value, ys Set) {
	x = x.frozenKey()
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
	x, y = x.frozenKey(), y.frozenKey()
	var old Set
	if cell := m.forward.cellForUpdate(x, y); cell != nil {
		if old, *cell = m.forward.rowIn(*cell), cellOf(y); old.IsEmpty() {
			m.forward.noteRowAdded(x)
		}
	} else {
		row := m.forward.rowForUpdate(x)
		old, *row = *row, Set{}
		row.addKey(y)
	}
	m.notePairsRemoved(x, old)
	old.Release()
	m.notePairAdded(x, y, old.IsEmpty())
}

// DefineAll makes ys the images of x.
func (m *Map) DefineAll(x Value, ys Set) {
	x = x.frozenKey()
	ys.Retain()
	m.dropSource(x)
	m.AddAll(x, ys)
	ys.Release()
}

// notePairsRemoved updates the count and the inverse after row, the images of x, has been removed from the forward
// rows.
func (m *Map) notePairsRemoved(x Value, row Set) {
	m.addToCount(-row.Len())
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
	column.Release()
}

// clear removes all pairs.
func (m *Map) clear() {
	m.addToCount(-m.pairs)
	m.forward, m.inverse = rows{}, nil
}

// Assign replaces all pairs with a set of pairs.
func (m *Map) Assign(pairs Set) {
	m.clear()
	m.addPairs(pairs)
}

// AssignView replaces all pairs with those of a view, which may be a view of m. The rows are shared, and copied on
// write.
func (m *Map) AssignView(v View) {
	copied := Map{pairs: v.m.pairs}
	for x, row := range v.rows.all {
		*copied.forward.rowForUpdate(x) = row.Retain()
	}
	m.adoptRows(&copied)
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
