package rt

import "unsafe"

// A large map waits for memory on nearly every look-up, and the processor cannot see past one to the next.
// Loads that do not depend on each other do overlap, and so cost a fraction. This file and lookahead.go therefore
// gather keys, load what their look-ups will need, and only then do the work.

const (
	// largeMap is the number of pairs from which a map is taken not to fit in the cache.
	largeMap        = 1 << 14
	batchSize       = 64
	prefetchedLeast = 8 // of the least elements of a set
)

// A prefetcher loads memory for the sake of the cache. What it has read must be kept, or the loads would be dropped.
type prefetcher struct{ sink uint64 }

// rowAddress returns where the row of k is, unless it was displaced by a collision. It loads nothing but a narrow cell.
func (w *prefetcher) rowAddress(r *rows, k Value) *Set {
	if i := k.n - r.first; i < uint64(len(r.dense)) {
		return &r.dense[i]
	} else if i < uint64(len(r.cells)) {
		w.sink += uint64(r.cells[i])
	}
	if r.slots != nil {
		return &r.slots[r.home(k.n)].row
	}
	return &noRow
}

var noRow Set

// prefetchRows loads the rows at the given places, then the start of their bodies, and then the rest of the short ones.
func (w *prefetcher) prefetchRows(places []*Set) {
	for _, row := range places {
		w.sink += row.w
	}
	for _, row := range places {
		w.prefetchBody(*row)
	}
	for _, row := range places {
		if row.is(formSortedWords) {
			for n := uintptr(uint32(row.w)); n >= wordsInLine; n -= wordsInLine {
				w.sink += *(*uint64)(unsafe.Add(unsafe.Pointer(row.h), n*8))
			}
		}
	}
}

const wordsInLine = 8

func (w *prefetcher) prefetchBody(row Set) {
	if row.h != nil {
		w.sink += uint64(row.h.size)
	}
}

// prefetchElement loads the slot for k, if s is a hashed set.
func (w *prefetcher) prefetchElement(s *Set, k Value) {
	switch {
	case s == nil:
	case s.is(formHashedWords):
		w.sink += s.large().words[s.large().home(slotOf(k.Int()))]
	case s.is(formHashedValues):
		w.sink += s.large().values[s.large().home(k.n)].n
	}
}

// A deferredChange is a call of [Map.Add] or [Map.Define] that has been put off.
type deferredChange struct {
	m      *Map
	x, y   Value
	define bool
}

// AddLater is f.Add, done by the next Settle at the latest. Until then nothing may look at f or its sets,
// or change them other than by adding.
func (m *Machine) AddLater(f *Map, x, y Value) { m.deferChange(deferredChange{f, x, y, false}) }

// DefineLater is to f.Define as AddLater is to f.Add. Until Settle, every change to f must be put off.
func (m *Machine) DefineLater(f *Map, x, y Value) { m.deferChange(deferredChange{f, x, y, true}) }

func (m *Machine) deferChange(c deferredChange) {
	if len(m.deferred) == 0 && c.m.pairs < largeMap && (c.m.family == nil || c.m.family.triples < largeMap) {
		c.apply()
		return
	}
	c.x, c.y = c.x.frozenKey(), c.y.frozenKey()
	if m.deferred = append(m.deferred, c); len(m.deferred) == batchSize {
		m.applyDeferred()
	}
}

func (c *deferredChange) apply() {
	if c.define {
		c.m.Define(c.x, c.y)
	} else {
		c.m.Add(c.x, c.y)
	}
}

// Settle makes the changes that were put off.
func (m *Machine) Settle() {
	if len(m.deferred) > 0 {
		m.applyDeferred()
	}
}

func (m *Machine) applyDeferred() {
	var buffer [2 * batchSize]*Set
	places := buffer[:0]
	for i := range m.deferred {
		c := &m.deferred[i]
		if places = append(places, m.prefetcher.rowAddress(&c.m.forward, c.x)); c.m.inverse != nil {
			places = append(places, m.prefetcher.rowAddress(c.m.inverse, c.y))
		}
		m.prefetcher.prefetchElement(c.m.domain, c.x)
		m.prefetcher.prefetchElement(c.m.rng, c.y)
	}
	m.prefetcher.prefetchRows(places)
	for i := range m.deferred {
		m.deferred[i].apply()
	}
	m.deferred = m.deferred[:0]
}

// A batch adds pairs to rows, several at a time.
type batch struct {
	rows  *rows
	n     int
	pairs [batchSize][2]Value
	prefetcher
}

func (b *batch) put(k, v Value) {
	b.pairs[b.n] = [2]Value{k, v}
	if b.n++; b.n == batchSize {
		b.finish()
	}
}

func (b *batch) finish() {
	var places [batchSize]*Set
	for i := range b.n {
		places[i] = b.rowAddress(b.rows, b.pairs[i][0])
	}
	b.prefetcher.prefetchRows(places[:b.n])
	for _, pair := range b.pairs[:b.n] {
		b.rows.add(pair[0], pair[1])
	}
	b.n = 0
}
