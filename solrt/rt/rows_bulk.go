package rt

import (
	"slices"
	"unsafe"
)

// A pairBuffer collects pairs to be added to a table of rows. Adding a pair to a large relation misses the cache twice,
// and each row is reallocated several times as it grows. So while the pairs are words, the buffer
// keeps them all, groups them by source with a counting sort, and builds each row once. Call flush after the last add.
type pairBuffer struct {
	into             *rows
	keyTag, imageTag unsafe.Pointer
	chunks           []pairChunk
	count            int
	lo, hi           int64 // the range of the sources
	added            int64 // how many of the flushed pairs were new

	// Where sources are known to repeat, those that do not fit in 32 bits are numbered, and the chunks have the numbers.
	numbersSources bool
	numbers        *rows
	sources        []int64
}

// A pairChunk has the sources and images of some pairs. The high halves of the images are kept only if any is needed.
type pairChunk struct {
	sources, low []int32
	high         []int32
}

const (
	pairsPerChunk = 1 << 12
	// maxBufferedPairs bounds the memory that duplicates can take, until the table itself has as many pairs.
	maxBufferedPairs = 1 << 22
	// minBulk is the fewest pairs that are worth sorting.
	minBulk = 256
)

func (c *pairChunk) image(i int) int64 {
	if c.high == nil {
		return int64(c.low[i])
	}
	return int64(c.high[i])<<32 + int64(c.low[i])
}

// accepts reports whether the pair of the keys k and y can be buffered.
func (b *pairBuffer) accepts(k, y Value) bool {
	if b.count == 0 && k.isWord() && y.isWord() && y.header().tag != tagMask {
		b.keyTag, b.imageTag, b.lo, b.hi, b.numbers, b.sources = k.p, y.p, k.Int(), k.Int(), nil, nil
		if b.numbersSources {
			b.lo, b.hi, b.numbers = 0, 0, new(rows)
		}
	}
	return k.p != nil && k.p == b.keyTag && y.p == b.imageTag && (fitsCell(k.Int()) || b.numbers != nil)
}

// number returns the number of a source.
func (b *pairBuffer) number(k Value) Value {
	i := b.numbers.claim(k)
	if !b.numbers.has(i) {
		b.numbers.putOnly(i, Int(int64(len(b.sources))))
		b.numbers.noteRowAdded(k)
		b.sources = append(b.sources, k.Int())
	}
	return b.numbers.image(i)
}

// source returns the source that a chunk has as x.
func (b *pairBuffer) source(x int64) Value {
	if b.numbers != nil {
		x = b.sources[x]
	}
	return Value{b.keyTag, uint64(x)}
}

// add adds the pair of the keys k and y, now or later.
func (b *pairBuffer) add(k, y Value) {
	if !b.accepts(k, y) {
		added, _ := b.into.add(k, y)
		b.added += Ord(added)
		return
	}
	if b.numbers != nil {
		k = b.number(k)
	}
	if b.count%pairsPerChunk == 0 {
		n := pairsPerChunk * int(Ord(b.count > 0))
		b.chunks = append(b.chunks, pairChunk{sources: make([]int32, 0, n), low: make([]int32, 0, n)})
	}
	c := &b.chunks[len(b.chunks)-1]
	high := int32((y.Int() - int64(int32(y.n))) >> 32)
	if high != 0 && c.high == nil {
		c.high = make([]int32, len(c.low), cap(c.low))
	}
	if c.sources, c.low = append(c.sources, int32(k.n)), append(c.low, int32(y.n)); c.high != nil {
		c.high = append(c.high, high)
	}
	b.count, b.lo, b.hi = b.count+1, min(b.lo, k.Int()), max(b.hi, k.Int())
}

// flush adds the buffered pairs to the table.
func (b *pairBuffer) flush() {
	if b.count >= minBulk && b.hi-b.lo < 4*int64(b.count) {
		b.addGrouped()
	} else {
		b.addEach()
	}
	b.chunks, b.count = nil, 0
}

// addEach adds the pairs one by one, and prefetches their rows in batches.
func (b *pairBuffer) addEach() {
	var p prefetcher
	var addresses [batchSize]*Set
	for _, c := range b.chunks {
		for i, x := range c.sources {
			if i%batchSize == 0 && b.into.count >= largeMap {
				batch := c.sources[i:min(i+batchSize, len(c.sources))]
				for j, ahead := range batch {
					addresses[j] = p.rowAddress(b.into, b.source(int64(ahead)))
				}
				p.prefetchRows(addresses[:len(batch)])
			}
			added, _ := b.into.add(b.source(int64(x)), Value{b.imageTag, uint64(c.image(i))})
			b.added += Ord(added)
		}
	}
}

func (b *pairBuffer) addGrouped() {
	// Each group gets a place before it for a header, so that it can become a sorted array where it lies.
	ends := make([]uint32, b.hi-b.lo+1)
	for _, c := range b.chunks {
		for _, x := range c.sources {
			ends[int64(x)-b.lo]++
		}
	}
	size, sources := uint32(0), 0
	for i, n := range ends {
		size, sources = size+uint32(Ord(n > 0)), sources+int(Ord(n > 0))
		ends[i], size = size, size+n
	}
	groups := make([]int64, size)
	for n, c := range b.chunks {
		for i, x := range c.sources {
			end := &ends[int64(x)-b.lo]
			groups[*end] = c.image(i)
			*end++
		}
		b.chunks[n] = pairChunk{}
	}
	if b.into.own(); sources < b.count && b.into.width != widthSets {
		b.into.widen(widthSets)
	}
	if b.numbers == nil {
		b.into.reserve(b.keyTag, b.lo, b.hi, sources)
	}
	// Rows stay where they are only if that wastes little: any one of them keeps the whole array from being freed.
	inPlace := b.count >= 4*sources && b.imageTag != tagInt.pointer() || b.count >= 6*sources
	start := uint32(0)
	for i, end := range ends {
		if end > start {
			b.addRow(b.source(b.lo+int64(i)), groups[start:end], inPlace)
			start = end
		}
	}
}

// addRow adds the images in group[1:] to the row of k.
func (b *pairBuffer) addRow(k Value, group []int64, inPlace bool) {
	t, images := (*header)(b.imageTag).tag, group[1:]
	slices.Sort(images)
	images = slices.Compact(images)
	row, ok := inlineOf(t, images)
	switch n := len(images); {
	case ok:
	case inPlace && n <= maxSortedWords && !suitsBitset(n, uint64(images[n-1]>>6-images[0]>>6)+1):
		row = Set{(*header)(unsafe.Pointer(&group[0])), uint64(n)}
		*row.h = header{refs: 1, kind: KindSet, form: formSortedWords, tag: t, size: uint8(min(len(group)-1, maxSortedWords))}
	case n <= maxSortedWords && !suitsBitset(n, uint64(images[n-1]>>6-images[0]>>6)+1):
		row = exactSortedWordsOf(t, images)
	default:
		row = fromSorted(t, images)
	}
	before, after := b.into.addAll(k, row)
	row.Release()
	b.added += after - before
}
