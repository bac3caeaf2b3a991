package rt

import "unsafe"

// A large map waits for memory on nearly every look-up, and the processor cannot see past one to the next.
// Loads that do not depend on each other do overlap, and so cost a fraction. This file and lookahead.go therefore
// gather keys, load what their look-ups will need, and only then do the work.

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
