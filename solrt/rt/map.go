package rt

// A Map is a relation between two set variables. Its inverse is built when first needed, and then kept current.
type Map struct {
	forward rows
	inverse *rows
	pairs   int64

	name        string
	domain, rng *Set // nil for a set that nothing looks at
	family      *Family
	label       Value
}

// A View is a map or its inverse, for reading.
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
	adding := batch{rows: m.inverse}
	for x, y := range m.Forward().all {
		adding.put(y, x)
	}
	adding.finish()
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

// getInt is the rest of ImagesInt, apart so that the first part inlines.
//
//go:noinline
func (r *rows) getInt(x int64) Set {
	k := Int(x)
	if r.slots != nil {
		return r.slots[r.probe(k)].row
	}
	return r.get(k)
}

// Image returns the only image of x, or for an inverse the least.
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
		Fail(at, x.Brief()+" is not an image under "+v.m.title())
	case n == 0:
		Fail(at, x.Brief()+" has no image under "+v.m.title())
	case n > 1 && !inverse:
		Fail(at, x.Brief()+" has "+itoa(n)+" images under "+v.m.title()+": "+row.Value().Brief()+"; "+v.m.name+"* gives them all")
	}
	return row.Min(at)
}

func (m *Map) title() string {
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

// Sources returns what has an image.
func (v View) Sources() Set { return v.rows.keySet() }

// Len returns the number of pairs.
func (m *Map) Len() int64 { return m.pairs }

func (m *Map) addToCount(gained int64) {
	m.pairs += gained
	if m.family != nil {
		m.family.triples += gained
	}
}

// all yields the pairs in no order. The map must not change meanwhile.
func (v View) all(yield func(x, y Value) bool) {
	var keys [batchSize]Value
	var rows [batchSize]Set
	var w prefetcher
	n := 0
	flush := func() bool {
		for _, row := range rows[:n] {
			w.prefetchBody(row)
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
	fresh := row.IsEmpty()
	if row.addKey(y) {
		m.gainedPair(x, y, fresh)
	}
}

// gainedPair accounts for a new pair. If fresh, x had no image.
func (m *Map) gainedPair(x, y Value, fresh bool) {
	m.addToCount(1)
	if fresh {
		m.gainedSource(x)
	}
	if m.rng != nil {
		m.rng.addKey(y)
	}
	if m.inverse != nil || m.family != nil {
		m.gainedTarget(x, y)
	}
}

func (m *Map) gainedSource(x Value) {
	if m.domain != nil {
		m.domain.addKey(x)
	}
	if m.family != nil {
		m.family.sources.add(x, m.label)
	}
}

func (m *Map) gainedTarget(x, y Value) {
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
	ys.Retain() // it may be a row, or one of the map's own sets
	if m.inverse != nil || m.family != nil && m.family.targets.labels != nil {
		var it Iter
		it.AnyOrder(ys)
		for it.More() {
			m.gainedTarget(x, it.Next())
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
		m.gainedSource(x)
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
	gone := m.forward.get(x).Inter(ys).Retain()
	var it Iter
	it.AnyOrder(gone)
	for it.More() {
		m.Delete(x, it.Next())
	}
	gone.Release()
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
	m.lostPairs(x, old)
	old.Release()
	m.gainedPair(x, y, old.IsEmpty())
}

// DefineAll makes ys the images of x.
func (m *Map) DefineAll(x Value, ys Set) {
	x = x.frozenKey()
	ys.Retain()
	m.dropSource(x)
	m.AddAll(x, ys)
	ys.Release()
}

// lostPairs accounts for the loss of the pairs from x to the row.
func (m *Map) lostPairs(x Value, row Set) {
	m.addToCount(-row.Len())
	if m.inverse != nil && !row.IsEmpty() {
		m.inverse.removeFromAll(row, x)
	}
}

func (m *Map) dropSource(x Value) {
	row := m.forward.take(x)
	m.lostPairs(x, row)
	row.Release()
}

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

// AssignView replaces all pairs with those of a view, which may be of m. The two share their rows until they change.
func (m *Map) AssignView(v View) {
	fresh := Map{pairs: v.m.pairs}
	for x, row := range v.rows.all {
		*fresh.forward.rowForUpdate(x) = row.Retain()
	}
	m.adoptRows(&fresh)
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

// AssignGroups replaces all pairs from a set of pairs [x, images]. Every x joins the domain.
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
