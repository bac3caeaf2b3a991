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
// wrong, which only wastes a prefetch. A narrow column has no rows, so it prefetches the place and returns &noRow.
func (p *prefetcher) rowAddress(r *rows, k Value) *Set {
	i := k.n - r.first
	switch {
	case i < r.span:
	case r.slots != nil:
		i = uint64(r.hasher.Home(slotOf(k.Int())))
		p.sink += r.slots[i]
	case r.list != nil && r.list.index.IsBuilt():
		p.sink += r.list.index.Prefetch(k.n)
		fallthrough
	default:
		return &noRow
	}
	switch r.width {
	case widthSets:
		return &r.sets[i]
	case widthCells:
		p.sink += uint64(r.cells[i])
	case widthWords:
		p.sink += r.words[i]
	default:
		p.sink += r.values[i].n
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
	case s.is(formValueList) && s.listed().index.IsBuilt():
		p.sink += s.listed().index.Prefetch(k.n)
	}
}

// prefetchWords prefetches the slots for some words, if s is a hash table that is too large for the CPU cache.
func (s Set) prefetchWords(words []int64) {
	if s.is(formHashedWords) && s.Len() >= largeMap {
		b, sum := s.large(), uint64(0)
		for _, x := range words {
			sum += b.words[b.Home(slotOf(x))]
		}
		b.sink = uint8(sum)
	}
}

// addWords adds words with the tag t.
func (s *Set) addWords(t tag, words []int64) {
	for len(words) > 0 {
		batch := words[:min(len(words), batchSize)]
		s.prefetchWords(batch)
		for rest := batch; len(rest) > 0; rest = rest[1:] {
			if s.is(formHashedWords) && s.h.tag == t && s.h.refs == 1 {
				if rest = s.addWhileThereIsRoom(rest); len(rest) == 0 {
					break
				}
			}
			s.addWord(t, rest[0])
		}
		words = words[len(batch):]
	}
}

// without removes the elements of s, which is large, from some words with the tag t. It returns the others.
func (s Set) without(t tag, words []int64) []int64 {
	n := 0
	for i, x := range words {
		if i%batchSize == 0 {
			s.prefetchWords(words[i:min(len(words), i+batchSize)])
		}
		words[n] = x
		n += int(Ord(!s.hasWord(t, x)))
	}
	return words[:n]
}
