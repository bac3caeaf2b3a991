package rt

// A loop that changes a map and does not read it may let the changes wait. They are then made in batches, whose rows
// are prefetched together, or all at once by a pairBuffer.

// A deferredChange is a call of [Map.Add] or [Map.Define] that is queued, to be applied in a batch.
type deferredChange struct {
	m      *Map
	x, y   Value
	define bool
}

// AddLater is like f.Add, but may defer the change until the next Settle. Until then, the caller must not read f, its
// domain or its range, or change them other than by adding.
func (m *Machine) AddLater(f *Map, x, y Value) {
	if f.pending == nil && f.inverse == nil && f.family == nil && f.journals == nil {
		m.considerBuffering(f)
	}
	if f.pending == nil || !f.pending.accepts(x, y) {
		if f.pending != nil && !f.pending.numbersSources && f.pairs > int64(f.forward.count+f.forward.count/4) {
			f.flushPending()
			f.pending.numbersSources = true
		}
		m.deferChange(deferredChange{f, x, y, false})
		return
	}
	known := len(f.pending.sources)
	if f.pending.add(x, y); f.domain != nil && (f.pending.numbers == nil || len(f.pending.sources) > known) {
		f.domain.addKey(x)
	}
	if f.rng != nil {
		f.rng.addKey(y)
	}
	if int64(f.pending.count) >= max(maxBufferedPairs, f.pairs) {
		f.flushPending()
	}
}

// A trial watches the first additions that a loop makes to a map.
type trial struct {
	loop      int   // the value of Machine.settled while it runs
	additions int64 // how many there have been
	pairs     int64 // how many pairs there were before
}

// considerBuffering gives f a pairBuffer once the loop has shown that it adds many pairs, and mostly new ones.
func (m *Machine) considerBuffering(f *Map) {
	if f.trial.loop != m.settled || f.trial.additions == 0 {
		f.trial = trial{m.settled, 0, f.pairs}
	}
	if f.trial.additions++; f.trial.additions != minBulk {
		return
	}
	if m.applyDeferred(); f.pairs-f.trial.pairs > minBulk/2 && f.forward.list == nil {
		f.pending, m.buffering = &pairBuffer{into: &f.forward}, append(m.buffering, f)
	}
}

func (m *Map) flushPending() {
	m.pending.flush()
	m.addToCount(m.pending.added)
	m.pending.added = 0
}

// DefineLater is like f.Define, but may defer the change as AddLater does. Until Settle, every other change to f must
// also go through AddLater or DefineLater, so that the changes stay in order.
func (m *Machine) DefineLater(f *Map, x, y Value) {
	switch {
	case f.pending != nil:
		m.Settle()
	case len(m.deferred) == 0 && f.forward.span > 0 && f.forward.width <= widthWords && f.inverse == nil:
		f.Define(x, y) // a store to an array does not wait for memory
		return
	}
	m.deferChange(deferredChange{f, x, y, true})
}

// deferChange queues c. A change to a small map is applied at once, unless it would overtake a queued one.
func (m *Machine) deferChange(c deferredChange) {
	if len(m.deferred) == 0 && c.m.pairs < largeMap && (c.m.family == nil || c.m.family.triples < largeMap) {
		c.apply()
		return
	}
	if c.x = c.x.key().freeze(); c.define && !c.m.watchesTargets() {
		c.y.Retain() // never released, which at most costs a copy
	} else {
		c.y = c.y.key().freeze()
	}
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
	if m.settled++; len(m.deferred)+len(m.buffering) > 0 {
		m.settle()
	}
}

func (m *Machine) settle() {
	m.applyDeferred()
	for _, f := range m.buffering {
		f.flushPending()
		f.pending = nil
	}
	clear(m.buffering)
	m.buffering = m.buffering[:0]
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
	clear(m.deferred)
	m.deferred = m.deferred[:0]
}
