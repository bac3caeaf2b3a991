package rt

import "unsafe"

// Nearly every look-up in a large map is a cache miss, and the processor cannot run far enough ahead to start the next
// look-up meanwhile. Independent loads in a tight loop do overlap, and so cost much less each. This file and
// lookahead.go therefore collect a batch of keys, prefetch the memory that their look-ups will need, and only then do
// the look-ups.

const (
	// largeMap is the number of pairs from which a map is assumed not to fit in the CPU cache.
	largeMap      = 1 << 14
	batchSize     = 64
	prefetchCount = 8 // how many of a set's least elements Foresee prefetches rows for
)

// A prefetcher brings memory into the CPU cache by reading it. It adds what it reads to sink, since the Go compiler
// would remove a load whose result is unused.
type prefetcher struct{ sink uint64 }

// rowAddress returns the likely address of the row of k, without reading the row. A hash collision makes the address
// wrong, which only wastes a prefetch. Compact rows have no address, so it prefetches the cell and returns &noRow.
func (p *prefetcher) rowAddress(r *rows, k Value) *Set {
	if i := k.n - r.first; i < uint64(len(r.dense)) {
		return &r.dense[i]
	} else if i < uint64(len(r.cells)) {
		p.sink += uint64(r.cells[i])
	}
	if r.slots != nil {
		return &r.slots[r.hasher.Home(k.n)].row
	}
	return &noRow
}

var noRow Set

// prefetchRows prefetches the rows, then the headers of their bodies, and then the elements of those that are sorted
// arrays of words. Each step needs the result of the one before, so each is a loop of its own whose loads can overlap.
func (p *prefetcher) prefetchRows(addresses []*Set) {
	for _, row := range addresses {
		p.sink += row.w
	}
	for _, row := range addresses {
		p.prefetchBody(*row)
	}
	for _, row := range addresses {
		if row.is(formSortedWords) {
			for n := uintptr(uint32(row.w)); n >= wordsPerCacheLine; n -= wordsPerCacheLine {
				p.sink += *(*uint64)(unsafe.Add(unsafe.Pointer(row.h), n*8))
			}
		}
	}
}

const wordsPerCacheLine = 8

func (p *prefetcher) prefetchBody(row Set) {
	if row.h != nil {
		p.sink += uint64(row.h.size)
	}
}

// prefetchElement prefetches the slot for k, if s is a hashed set.
func (p *prefetcher) prefetchElement(s *Set, k Value) {
	switch {
	case s == nil:
	case s.is(formHashedWords):
		p.sink += s.large().words[s.large().Home(slotOf(k.Int()))]
	case s.is(formHashedValues):
		p.sink += s.large().values[s.large().Home(k.n)].n
	}
}

// A deferredChange is a call of [Map.Add] or [Map.Define] that is queued, to be applied in a batch.
type deferredChange struct {
	m      *Map
	x, y   Value
	define bool
}

// AddLater is like f.Add, but may defer the change until the next Settle. Until then, the caller must not read f, its
// domain or its range, or change them other than by adding.
func (m *Machine) AddLater(f *Map, x, y Value) { m.deferChange(deferredChange{f, x, y, false}) }

// DefineLater is like f.Define, but may defer the change as AddLater does. Until Settle, every other change to f must
// also go through AddLater or DefineLater, so that the changes stay in order.
func (m *Machine) DefineLater(f *Map, x, y Value) { m.deferChange(deferredChange{f, x, y, true}) }

// deferChange queues c. A change to a small map is applied at once, unless it would overtake a queued one.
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

// Settle applies the deferred changes.
func (m *Machine) Settle() {
	if len(m.deferred) > 0 {
		m.applyDeferred()
	}
}

func (m *Machine) applyDeferred() {
	var buffer [2 * batchSize]*Set
	addresses := buffer[:0]
	for i := range m.deferred {
		c := &m.deferred[i]
		if addresses = append(addresses, m.prefetcher.rowAddress(&c.m.forward, c.x)); c.m.inverse != nil {
			addresses = append(addresses, m.prefetcher.rowAddress(c.m.inverse, c.y))
		}
		m.prefetcher.prefetchElement(c.m.domain, c.x)
		m.prefetcher.prefetchElement(c.m.rng, c.y)
	}
	m.prefetcher.prefetchRows(addresses)
	for i := range m.deferred {
		m.deferred[i].apply()
	}
	m.deferred = m.deferred[:0]
}

// A batch buffers pairs to be added to rows, so that the rows can be prefetched. Call flush after the last add.
type batch struct {
	rows  *rows
	n     int
	pairs [batchSize][2]Value
	prefetcher
}

func (b *batch) add(k, v Value) {
	b.pairs[b.n] = [2]Value{k, v}
	if b.n++; b.n == batchSize {
		b.flush()
	}
}

func (b *batch) flush() {
	var addresses [batchSize]*Set
	for i := range b.n {
		addresses[i] = b.rowAddress(b.rows, b.pairs[i][0])
	}
	b.prefetcher.prefetchRows(addresses[:b.n])
	for _, pair := range b.pairs[:b.n] {
		b.rows.add(pair[0], pair[1])
	}
	b.n = 0
}
