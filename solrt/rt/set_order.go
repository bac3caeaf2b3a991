package rt

import (
	"math"
	"math/bits"
	"slices"
)

// A chunkedList lists the elements of a set in ascending order, for the forms that do not keep them sorted. It is split
// into chunks, so that an insertion or a removal only moves the elements of one chunk.
type chunkedList[T any] struct {
	chunks [][]T // none is empty
	bounds []T   // every element of chunks[i] ≤ bounds[i] < every element of chunks[i+1]
}

const chunkSize = 128

func newChunkedList[T any](all []T) *chunkedList[T] {
	o := new(chunkedList[T])
	for chunk := range slices.Chunk(all, chunkSize) {
		o.chunks, o.bounds = append(o.chunks, chunk), append(o.bounds, chunk[len(chunk)-1])
	}
	return o
}

func locateWord(o *chunkedList[int64], x int64) (chunk, i int) {
	if len(o.chunks) == 0 || o.chunks[0][0] == x {
		return 0, 0
	}
	chunk = searchWords(o.bounds[:len(o.bounds)-1], x)
	return chunk, searchWords(o.chunks[chunk], x)
}

func locateValue(o *chunkedList[Value], k Value) (chunk, i int) {
	if len(o.chunks) == 0 || o.chunks[0][0] == k {
		return 0, 0
	}
	chunk, _ = slices.BinarySearchFunc(o.bounds[:len(o.bounds)-1], k, Compare)
	i, _ = slices.BinarySearchFunc(o.chunks[chunk], k, Compare)
	return chunk, i
}

// change inserts or removes x at the position that locateWord or locateValue returned for it.
func (o *chunkedList[T]) change(chunk, i int, x T, adding bool) {
	if adding {
		o.insert(chunk, i, x)
		return
	}
	if c := o.chunks[chunk]; len(c) == 1 {
		o.chunks, o.bounds = deleteAt(o.chunks, chunk), deleteAt(o.bounds, chunk)
	} else {
		o.chunks[chunk] = deleteAt(c, i)
	}
}

func (o *chunkedList[T]) insert(chunk, i int, x T) {
	if len(o.chunks) == 0 {
		o.chunks, o.bounds = [][]T{{x}}, []T{x}
		return
	}
	c := slices.Insert(o.chunks[chunk], i, x)
	if o.chunks[chunk] = c; i == len(c)-1 && chunk == len(o.chunks)-1 {
		o.bounds[chunk] = x
	}
	if half := len(c) / 2; len(c) >= chunkSize {
		o.chunks[chunk] = c[:half]
		o.chunks = slices.Insert(o.chunks, chunk+1, append(make([]T, 0, chunkSize), c[half:]...))
		o.bounds = slices.Insert(o.bounds, chunk, c[half-1])
	}
}

// deleteAt removes element i. It takes constant time at either end of the list.
func deleteAt[T any](list []T, i int) []T {
	if i == 0 {
		clear(list[:1])
		return list[1:]
	}
	return slices.Delete(list, i, i+1)
}

func (o *chunkedList[T]) end(greatest bool) T {
	if greatest {
		last := o.chunks[len(o.chunks)-1]
		return last[len(last)-1]
	}
	return o.chunks[0][0]
}

func (b *largeBody) orderedWords() *chunkedList[int64] {
	a := b.ensureCaches()
	if a.idleChanges, a.needsFullOrder = 0, true; a.orderedWords == nil || a.orderIsPartial {
		b.sortUpTo(math.MaxInt64, b.count)
	}
	return a.orderedWords
}

// sortUpTo builds the order of the words that are at most limit. Expected is an estimate of how many there are.
func (b *largeBody) sortUpTo(limit int64, expected int) {
	words, n := make([]int64, expected+1), 0
	for _, slot := range b.words {
		words[n] = wordOf(slot)
		if n += int(Ord(slot != 0) & Ord(words[n] <= limit)); n == len(words) {
			words = append(words, words...)
		}
	}
	sortWords(words[:n])
	b.caches.orderedWords, b.caches.orderIsPartial, b.caches.orderLimit = newChunkedList(words[:n]), limit < math.MaxInt64, Int(limit)
}

// minPartial is the size from which a set uses a partial order: to find its least element, it sorts only about the
// smallest eighth of its elements.
const minPartial = 2048

// keepLeast keeps the fewest leading chunks that have n elements between them, and drops the rest. If it dropped any,
// it returns the bound of the last chunk that it kept.
func (o *chunkedList[T]) keepLeast(n int) (bound T, truncated bool) {
	for i, chunk := range o.chunks {
		if n -= len(chunk); n <= 0 && i+1 < len(o.chunks) {
			clear(o.chunks[i+1:])
			o.chunks, o.bounds = o.chunks[:i+1], o.bounds[:i+1]
			return o.bounds[i], true
		}
	}
	return bound, false
}

// leastWords returns one or more of the smallest words, in ascending order.
func (b *largeBody) leastWords() []int64 {
	a := b.ensureCaches()
	if a.idleChanges = 0; a.orderedWords != nil && len(a.orderedWords.chunks) > 0 {
		return a.orderedWords.chunks[0]
	}
	if b.count < minPartial {
		b.sortUpTo(math.MaxInt64, b.count)
		return a.orderedWords.chunks[0]
	}
	b.sortUpTo(b.firstOctile().Int(), b.count/5)
	return a.orderedWords.chunks[0]
}

func (b *largeBody) orderedValues(depth int) *chunkedList[Value] {
	a := b.ensureCaches()
	if a.idleChanges, a.needsFullOrder = 0, true; a.orderedValues == nil || a.orderIsPartial {
		a.orderIsPartial = false
		b.sortValues(depth)
	}
	return a.orderedValues
}

// sortValues builds the order of the elements. If the order is partial, it includes only those up to the limit.
func (b *largeBody) sortValues(depth int) {
	a := b.caches
	keys := make([]Value, 0, b.count/int(1+4*Ord(a.orderIsPartial)))
	for it := b.set().AnyOrder(); it.More(); {
		if k := it.Next(); !a.orderIsPartial || Compare(k, a.orderLimit) <= 0 {
			keys = append(keys, k)
		}
	}
	sortValues(keys, depth)
	a.orderedValues = newChunkedList(keys)
}

func (b *largeBody) leastValue() Value {
	a := b.ensureCaches()
	if a.idleChanges = 0; a.orderedValues == nil || len(a.orderedValues.chunks) == 0 {
		if a.orderIsPartial = b.count >= minPartial && b.form >= formHashedWords; a.orderIsPartial {
			a.orderLimit = b.firstOctile()
		}
		b.sortValues(0)
	}
	return a.orderedValues.end(false)
}

// firstOctile estimates the element of a hashed set that is greater than an eighth of the elements.
func (b *largeBody) firstOctile() Value {
	// The slots are in pseudo-random order, so the first elements are a fair sample.
	var sample [64]Value
	it := b.set().AnyOrder()
	for i := range sample {
		it.More()
		sample[i] = it.Next()
	}
	slices.SortFunc(sample[:], Compare)
	return sample[len(sample)/8]
}

// Min returns the least element.
func (s Set) Min(at Site) Value { return s.end(false, "min", at) }

// Max returns the greatest element.
func (s Set) Max(at Site) Value { return s.end(true, "max", at) }

// TakeMin removes and returns the least element.
func (s *Set) TakeMin(at Site) Value {
	k := s.end(false, "getel", at)
	s.removeKey(k)
	return k
}

func (s Set) end(greatest bool, routine string, at Site) Value {
	if s.IsEmpty() {
		Fail(at, routine+" of an empty set")
	}
	if s.isMask() {
		return word(s.tag(), s.maskBase()+endBit(s.w, greatest))
	}
	last := int(Ord(greatest))
	switch s.h.form {
	case formSingle:
		return word(s.h.tag, int64(s.w))
	case formTwo:
		lo, hi := s.twoWords()
		return word(s.h.tag, [2]int64{lo, hi}[last])
	case formSortedWords:
		return word(s.h.tag, s.wordArray()[last*(len(s.wordArray())-1)])
	case formSortedValues:
		return s.valueArray()[last*(len(s.valueArray())-1)]
	}
	b := s.large()
	switch {
	case b.ordersWords() && greatest:
		return word(b.tag, b.orderedWords().end(true))
	case b.ordersWords():
		least := b.leastWords()
		if len(least)%prefetchCount == 0 { // prefetch the slots of the words that are likely to be removed next
			for _, x := range least[:prefetchCount] {
				b.caches.sink += b.words[b.home(slotOf(x))]
			}
		}
		return word(b.tag, least[0])
	case b.ordersValues() && greatest:
		return b.orderedValues(0).end(true)
	case b.ordersValues():
		return b.leastValue()
	}
	i := b.seek(last*(len(b.words)-1), 1-2*last)
	return word(b.tag, b.firstElementOf(i)+endBit(b.words[i], greatest))
}

func endBit(w uint64, greatest bool) int64 {
	if greatest {
		return int64(bits.Len64(w) - 1)
	}
	return int64(bits.TrailingZeros64(w))
}
