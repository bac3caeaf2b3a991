package rt

import "unsafe"

// A Lookahead prefetches rows for a loop that looks up each of its elements in a map. It runs ahead of the loop with
// its own copy of the iterator. The zero Lookahead does nothing.
type Lookahead struct {
	left  int // iterations until the next batch is prefetched
	field int
	rows  *rows
	it    Iter
	prefetcher
}

// Start is called before the loop, and copies its iterator if the map is large enough to be worth prefetching. The key
// to look up is the given field of each element, counted from 0, or the element itself if field is -1.
func (a *Lookahead) Start(it *Iter, m *Map, inverse bool, field int) {
	if m.pairs >= largeMap && (it.mode > iterLanes || it.n >= minLookahead) {
		a.start(it, m, inverse, field)
	}
}

const (
	minLookahead = 4       // the fewest elements that are worth a batch
	cacheBytes   = 3 << 19 // the size up to which a table is assumed to stay in the CPU cache
)

// bytes estimates the memory that look-ups in a table with that many pairs range over.
func (r *rows) bytes(pairs int64) int64 {
	return int64(4*len(r.cells)+8*(len(r.words)+len(r.slots))+16*(len(r.values)+len(r.sets))) + 8*max(0, pairs-3*int64(r.count))
}

func (a *Lookahead) start(it *Iter, m *Map, inverse bool, field int) {
	if a.rows = &m.forward; inverse {
		a.rows = m.inverse
	}
	if a.rows != nil && a.rows.bytes(m.pairs) >= cacheBytes {
		a.left, a.field, a.it = 1, field, *it
	}
}

// Step is called once in each iteration.
func (a *Lookahead) Step() {
	if a.left--; a.left == 0 {
		a.prefetchBatch()
	}
}

func (a *Lookahead) prefetchBatch() {
	var addresses [batchSize / 2]*Set
	for a.left < len(addresses) && a.it.More() {
		k := a.it.Next()
		if a.field >= 0 {
			k = k.Field(a.field)
		}
		addresses[a.left] = a.rowAddress(a.rows, k)
		a.left++
	}
	a.prefetcher.prefetchRows(addresses[:a.left])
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

// Foresee prefetches rows for a set that is used as a work list. It is called before the least element is taken from s,
// if that element or a field of it will be looked up in m. Every few calls, it prefetches the rows for the next few
// least elements. The parameters are those of [Lookahead.Start].
func (s Set) Foresee(m *Map, inverse bool, field int) {
	if m.pairs >= largeMap && s.is(formHashedWords) && s.h.tag != tagMask {
		s.prefetchLeast(m, inverse, field)
	}
}

func (s Set) prefetchLeast(m *Map, inverse bool, field int) {
	if least := s.large().leastWords(); len(least)%prefetchCount == 0 {
		var ahead Lookahead
		ahead.start(&Iter{p: s.h.tag.pointer(), array: unsafe.Pointer(&least[0]), n: prefetchCount}, m, inverse, field)
		ahead.Step()
	}
}
