package rt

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
	pending := pairBuffer{into: new(rows)}
	for x, y := range m.Forward().all {
		pending.add(y.key(), x)
		// If the first few thousand targets are nearly all distinct, the table is made large enough for the rest at once.
		if r := pending.into; r.list != nil && r.count == largeTable && pending.added < largeTable+largeTable/8 && cap(r.list.keys) < int(m.pairs) {
			r.reserveListed(int(m.pairs))
		}
	}
	pending.flush()
	m.inverse = pending.into
}

func (v View) isInverse() bool { return v.rows != &v.m.forward }

// Types returns the types of the view's sources and images. Each is nil unless it has symbols in it.
func (v View) Types() (source, image *Type) {
	d := v.m.declared
	switch {
	case d == nil:
		return nil, nil
	case v.isInverse():
		return d.target, d.source
	}
	return d.source, d.target
}

// Images returns the set of the images of x.
func (v View) Images(x Value) Set { return v.rows.get(x) }

// ImagesInt is Images for a view whose sources are all integers.
func (v View) ImagesInt(x int64) Set { return v.rows.imagesOr(x, (*rows).getInt) }

func (r *rows) imagesOr(x int64, otherwise func(*rows, int64) Set) Set {
	if i := uint64(x) - r.first; i < r.span && i < uint64(len(r.sets)) {
		return r.sets[i]
	}
	return otherwise(r, x)
}

//go:noinline
func (r *rows) getInt(x int64) Set {
	if i := uint64(x) - r.first; i < r.span && i < uint64(len(r.cells)) {
		if r.cells[i] == 0 {
			return Set{}
		}
		return singleton(r.imageTag, wordInCell(r.cells[i]))
	}
	return r.get(Int(x))
}

// CountImages returns the number of images of x.
func (v View) CountImages(x Value) int64 { return v.rows.countOr(x, (*rows).countOf) }

func (r *rows) countOr(x Value, otherwise func(*rows, Value) int64) int64 {
	if i := x.n - r.first; i < r.span && i < uint64(len(r.cells)) && x.p == r.keyTag {
		return int64(min(r.cells[i], 1))
	}
	return otherwise(r, x)
}

// HasPair reports whether y is an image of x.
func (v View) HasPair(x, y Value) bool { return v.rows.hasPair(x, y) }

// Image returns the image of x, and fails if there is none. If there are several, a forward view fails, and an inverse
// view returns the least.
func (v View) Image(x Value, at Site) Value {
	switch i := v.place(x); {
	case i < 0:
	case v.width == widthCells:
		if cell := v.cells[i]; cell != 0 {
			return word(v.imageTag, wordInCell(cell))
		}
	case v.width == widthWords:
		if slot := v.words[i]; slot != 0 {
			return word(v.imageTag, wordOf(slot))
		}
	case v.width == widthValues:
		if y := v.values[i]; y.p != nil {
			return y
		}
	case v.sets[i].is(formSingle):
		return word(v.sets[i].h.tag, int64(v.sets[i].w))
	}
	return v.leastImage(x, at)
}

// IntImage is Image for a view from integers to integers.
func (v View) IntImage(x int64, at Site) int64 { return v.intImageOr(x, at, View.anyIntImage) }

func (v View) intImageOr(x int64, at Site, otherwise func(View, int64, Site) int64) int64 {
	if i := uint64(x) - v.first; i < v.span && i < uint64(len(v.cells)) && v.cells[i] != 0 {
		return int64(int32(v.cells[i] ^ 1<<31))
	}
	return otherwise(v, x, at)
}

//go:noinline
func (v View) anyIntImage(x int64, at Site) int64 { return v.Image(Int(x), at).Int() }

// leastImage is the slow path of Image.
func (v View) leastImage(x Value, at Site) Value {
	row := v.rows.get(x)
	source, image := v.Types()
	switch n := row.Len(); {
	case n == 0 && v.isInverse():
		Fail(at, source.Decode(x).Brief()+" is not an image under "+v.m.displayName())
	case n == 0:
		Fail(at, source.Decode(x).Brief()+" has no image under "+v.m.displayName())
	case n > 1 && !v.isInverse():
		Fail(at, source.Decode(x).Brief()+" has "+itoa(n)+" images under "+v.m.displayName()+": "+image.decodeSet(row).Value().Brief()+"; "+v.m.declared.name+"* gives them all")
	case image != nil:
		return image.Min(row.Value(), at)
	}
	return row.Min(at)
}

// ImageOf returns the images of all the elements of xs.
func (v View) ImageOf(xs Set) Set {
	var images Set
	var it Iter
	it.AnyOrder(xs)
	for it.More() {
		switch i := v.place(it.Next()); {
		case i < 0:
		case v.width == widthSets:
			images.UnionWith(v.sets[i])
		case v.has(i):
			images.Add(v.image(i))
		}
	}
	return images.Yield()
}

// Sources returns the set of the values that have at least one image.
func (v View) Sources() Set { return v.rows.keySet() }

// Equal reports whether two views have the same pairs.
func (v View) Equal(w View) bool { return v.m.pairs == w.m.pairs && v.rows.equal(w.rows) }

// all yields the pairs in no particular order. The map must not change meanwhile. A target need not be a key.
func (v View) all(yield func(x, y Value) bool) {
	var p prefetcher
	for i := range v.places {
		if v.width != widthSets {
			if !yield(v.keyAt(i), v.image(i)) {
				return
			}
			continue
		}
		if i%batchSize == 0 {
			for _, row := range v.sets[i:min(i+batchSize, len(v.sets))] {
				p.prefetchBody(row)
			}
		}
		var it Iter
		it.AnyOrder(v.sets[i])
		for x := v.keyAt(i); it.More(); {
			if !yield(x, it.Next()) {
				return
			}
		}
	}
}

// Pairs returns the set of pairs [x, y].
func (v View) Pairs() Set {
	c := Collector{distinct: true}
	for x, y := range v.all {
		c.Add(Tuple(x, y))
	}
	return c.build().Yield()
}

// Groups returns the set of pairs [x, images of x].
func (v View) Groups() Set {
	c := Collector{distinct: true}
	for x, row := range v.rows.all {
		c.Add(Tuple(x, row.Value()))
	}
	return c.build().Yield()
}

// A PairIter iterates over the pairs of a map, which must not change meanwhile. It builds no set of the sources or of
// a single image:
//
//	for it.More() { x, y := it.Source(), it.Image() }
type PairIter struct {
	view          View
	source, image Value
	place, left   int  // the next place to look at, and how many rows there are still to come
	sources       Iter // the sources, if the places are not in their order
	bySources     bool
	row           Iter
	ordered       bool
}

// Start initialises a zero PairIter.
func (it *PairIter) Start(v View, ordered bool) {
	it.view, it.left, it.ordered = v, v.count, ordered
	if source, _ := v.Types(); ordered && (v.span == 0 || source != nil || v.keyTag == tagMask.pointer()) {
		it.bySources = true
		it.sources.InOrder(v.Sources(), source)
	}
}

// More moves to the next pair, and reports whether there is one.
func (it *PairIter) More() bool {
	if r := it.view.rows; r.span > 0 && r.width == widthCells && !it.bySources {
		for i := it.place; i < len(r.cells); i++ {
			if cell := r.cells[i]; cell != 0 {
				it.source, it.image = Value{r.keyTag, r.first + uint64(i)}, word(r.imageTag, wordInCell(cell))
				it.place, it.left = i+1, it.left-1
				return true
			}
		}
		return false
	}
	if it.row.More() {
		it.image = it.row.Next()
		return true
	}
	if it.left == 0 {
		return false
	}
	it.left--
	r, i := it.view.rows, it.place
	if it.bySources {
		it.sources.More()
		i = r.place(it.sources.Next())
	}
	for !r.has(i) {
		i++
	}
	if it.place, it.source = i+1, r.keyAt(i); r.width != widthSets {
		it.image = r.image(i)
		return true
	}
	if it.row = (Iter{}); it.ordered {
		_, image := it.view.Types()
		it.row.InOrder(r.sets[i], image)
	} else {
		it.row.AnyOrder(r.sets[i])
	}
	return it.More()
}

// Source returns the source of the current pair.
func (it *PairIter) Source() Value { return it.source }

// Image returns the image of the current pair.
func (it *PairIter) Image() Value { return it.image }
