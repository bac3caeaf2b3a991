package rt

import "unsafe"

// A Lookahead runs ahead of a loop that looks up each element in a map. The zero Lookahead does nothing.
type Lookahead struct {
	left  int // rounds until the next batch
	field int
	rows  *rows
	it    Iter
	prefetcher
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
		a.rows = m.inverse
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
		places[a.left] = a.rowAddress(a.rows, k)
		a.left++
	}
	a.prefetcher.prefetchRows(places[:a.left])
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
	if m.pairs >= largeMap && s.is(formHashedWords) && s.h.tag != tagMask {
		s.prefetchLeast(m, inverse, field)
	}
}

func (s Set) prefetchLeast(m *Map, inverse bool, field int) {
	if least := s.large().leastWords(); len(least)%prefetchedLeast == 0 {
		var ahead Lookahead
		ahead.start(&Iter{p: s.h.tag.pointer(), array: unsafe.Pointer(&least[0]), n: prefetchedLeast, mode: iterWords}, m, inverse, field)
		ahead.Step()
	}
}
