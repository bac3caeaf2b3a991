package rt

import "unsafe"

// A large map waits for memory on nearly every look-up, and the processor cannot see past one to the next.
// Loads that do not depend on each other do overlap, and so cost a fraction. This file therefore gathers keys,
// loads what their look-ups will need, and only then does the work.

const (
	// largeMap is the number of pairs from which a map is taken not to fit in the cache.
	largeMap  = 1 << 14
	batchSize = 64
	foreseen  = 8 // of the least elements of a set
)

// A warmer loads memory for the sake of the cache. What it has read must be kept, or the loads would be dropped.
type warmer struct{ read uint64 }

// place returns where the row of k is, unless it was displaced by a collision. It loads nothing but a narrow cell.
func (w *warmer) place(r *rows, k Value) *Set {
	if i := k.n - r.first; i < uint64(len(r.dense)) {
		return &r.dense[i]
	} else if i < uint64(len(r.cells)) {
		w.read += uint64(r.cells[i])
	}
	if r.slots != nil {
		return &r.slots[r.home(k.n)].row
	}
	return &noRow
}

var noRow Set

// rows loads the rows at the given places, then the start of their bodies, and then the rest of the short ones.
func (w *warmer) rows(places []*Set) {
	for _, row := range places {
		w.read += row.w
	}
	for _, row := range places {
		w.body(*row)
	}
	for _, row := range places {
		if row.is(formShort) {
			for n := uintptr(uint32(row.w)); n >= wordsInLine; n -= wordsInLine {
				w.read += *(*uint64)(unsafe.Add(unsafe.Pointer(row.h), n*8))
			}
		}
	}
}

const wordsInLine = 8

func (w *warmer) body(row Set) {
	if row.h != nil {
		w.read += uint64(row.h.size)
	}
}

// element loads the slot for k, if s is a hashed set.
func (w *warmer) element(s *Set, k Value) {
	switch {
	case s == nil:
	case s.is(formHashed):
		w.read += s.big().words[s.big().home(slotOf(k.Int()))]
	case s.is(formTable):
		w.read += s.big().values[s.big().home(k.n)].n
	}
}

// A change is a call of [Map.Add] or [Map.Define] that has been put off.
type change struct {
	m      *Map
	x, y   Value
	define bool
}

// AddLater is f.Add, done by the next Settle at the latest. Until then nothing may look at f or its sets,
// or change them other than by adding.
func (m *Machine) AddLater(f *Map, x, y Value) { m.later(change{f, x, y, false}) }

// DefineLater is to f.Define as AddLater is to f.Add. Until Settle, every change to f must be put off.
func (m *Machine) DefineLater(f *Map, x, y Value) { m.later(change{f, x, y, true}) }

func (m *Machine) later(c change) {
	if len(m.changes) == 0 && c.m.pairs < largeMap && (c.m.family == nil || c.m.family.triples < largeMap) {
		c.apply()
		return
	}
	c.x, c.y = c.x.frozenKey(), c.y.frozenKey()
	if m.changes = append(m.changes, c); len(m.changes) == batchSize {
		m.settle()
	}
}

func (c *change) apply() {
	if c.define {
		c.m.Define(c.x, c.y)
	} else {
		c.m.Add(c.x, c.y)
	}
}

// Settle makes the changes that were put off.
func (m *Machine) Settle() {
	if len(m.changes) > 0 {
		m.settle()
	}
}

func (m *Machine) settle() {
	var buffer [2 * batchSize]*Set
	places := buffer[:0]
	for i := range m.changes {
		c := &m.changes[i]
		if places = append(places, m.warmer.place(&c.m.forward, c.x)); c.m.back != nil {
			places = append(places, m.warmer.place(c.m.back, c.y))
		}
		m.warmer.element(c.m.domain, c.x)
		m.warmer.element(c.m.rng, c.y)
	}
	m.warmer.rows(places)
	for i := range m.changes {
		m.changes[i].apply()
	}
	m.changes = m.changes[:0]
}

// A batch adds pairs to rows, several at a time.
type batch struct {
	rows  *rows
	n     int
	pairs [batchSize][2]Value
	warmer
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
		places[i] = b.place(b.rows, b.pairs[i][0])
	}
	b.warmer.rows(places[:b.n])
	for _, pair := range b.pairs[:b.n] {
		b.rows.add(pair[0], pair[1])
	}
	b.n = 0
}

// A Lookahead runs ahead of a loop that looks up each element in a map. The zero Lookahead does nothing.
type Lookahead struct {
	left  int // rounds until the next batch
	field int
	rows  *rows
	it    Iter
	warmer
}

// Start begins with a copy of the loop's iterator. The keys are the given field of each element,
// counted from 0, or for -1 the elements themselves.
func (a *Lookahead) Start(it *Iter, m *Map, inverse bool, field int) {
	if m.pairs >= largeMap {
		a.start(it, m, inverse, field)
	}
}

func (a *Lookahead) start(it *Iter, m *Map, inverse bool, field int) {
	if a.rows = &m.forward; inverse {
		a.rows = m.back
	}
	// Small rows that are close together stay in the cache, however many pairs they hold.
	if a.rows != nil && a.rows.count >= largeMap/2 {
		a.left, a.field, a.it = 1, field, *it
	}
}

// Step is called once in each round.
func (a *Lookahead) Step() {
	if a.left--; a.left == 0 {
		a.fetch()
	}
}

func (a *Lookahead) fetch() {
	var places [batchSize / 2]*Set
	for a.left < len(places) && a.it.More() {
		k := a.it.Next()
		if a.field >= 0 {
			k = k.Field(a.field)
		}
		places[a.left] = a.place(a.rows, k)
		a.left++
	}
	a.warmer.rows(places[:a.left])
}

// removeFromAll removes v from the row of each key in keys.
func (r *rows) removeFromAll(keys Set, v Value) {
	var it Iter
	it.AnyOrder(keys)
	var ahead Lookahead
	if r.count >= largeMap && keys.Len() > 1 {
		ahead = Lookahead{left: 1, field: -1, rows: r, it: it}
	}
	for it.More() {
		ahead.Step()
		r.remove(it.Next(), v)
	}
}

// Foresee is called before the least element is taken from a set, if that or a field of it is then looked up in a map.
// Now and then it loads the rows for the next few.
func (s Set) Foresee(m *Map, inverse bool, field int) {
	if m.pairs >= largeMap && s.is(formHashed) && s.h.tag != tagMask {
		s.foresee(m, inverse, field)
	}
}

func (s Set) foresee(m *Map, inverse bool, field int) {
	if least := s.big().leastWords(); len(least)%foreseen == 0 {
		var ahead Lookahead
		ahead.start(&Iter{p: s.h.tag.pointer(), array: unsafe.Pointer(&least[0]), n: foreseen, mode: iterWords}, m, inverse, field)
		ahead.Step()
	}
}
