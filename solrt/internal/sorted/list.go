package sorted

import "slices"

// A List holds distinct elements in ascending order. It is split into chunks, so that an insertion or a removal only
// moves the elements of one chunk.
type List[T any] struct {
	chunks [][]T // none is empty
	bounds []T   // the last element of each chunk, side by side for a quick search
}

const chunkSize = 128

// NewList returns a list of the elements, which must be ascending. It takes over their array.
func NewList[T any](all []T) *List[T] {
	l := new(List[T])
	for chunk := range slices.Chunk(all, chunkSize) {
		l.chunks, l.bounds = append(l.chunks, chunk), append(l.bounds, chunk[len(chunk)-1])
	}
	return l
}

// Locate returns the position at which x is, or at which it belongs.
func Locate(l *List[int64], x int64) (chunk, i int) {
	if len(l.chunks) == 0 || l.chunks[0][0] == x {
		return 0, 0
	}
	chunk = Search(l.bounds[:len(l.bounds)-1], x)
	return chunk, Search(l.chunks[chunk], x)
}

// Change inserts or removes x at the position that [Locate] returns for it.
func (l *List[T]) Change(chunk, i int, x T, adding bool) {
	if adding {
		l.insert(chunk, i, x)
		return
	}
	if c := l.chunks[chunk]; len(c) == 1 {
		l.chunks, l.bounds = DeleteAt(l.chunks, chunk), DeleteAt(l.bounds, chunk)
	} else {
		c = DeleteAt(c, i)
		l.chunks[chunk], l.bounds[chunk] = c, c[len(c)-1]
	}
}

func (l *List[T]) insert(chunk, i int, x T) {
	if len(l.chunks) == 0 {
		l.chunks, l.bounds = [][]T{{x}}, []T{x}
		return
	}
	c := slices.Insert(l.chunks[chunk], i, x)
	if l.chunks[chunk] = c; i == len(c)-1 && chunk == len(l.chunks)-1 {
		l.bounds[chunk] = x
	}
	if half := len(c) / 2; len(c) >= chunkSize {
		l.chunks[chunk] = c[:half]
		l.chunks = slices.Insert(l.chunks, chunk+1, append(make([]T, 0, chunkSize), c[half:]...))
		l.bounds = slices.Insert(l.bounds, chunk, c[half-1])
	}
}

// DeleteAt removes element i. It takes constant time at either end of the list.
func DeleteAt[T any](list []T, i int) []T {
	if i == 0 {
		clear(list[:1])
		return list[1:]
	}
	return slices.Delete(list, i, i+1)
}

// End returns the least or the greatest element. The list must not be empty.
func (l *List[T]) End(greatest bool) T {
	if greatest {
		last := l.chunks[len(l.chunks)-1]
		return last[len(last)-1]
	}
	return l.chunks[0][0]
}

// KeepLeast keeps the fewest leading chunks that have n elements between them, and drops the rest. If it dropped any,
// it returns the bound of the last chunk that it kept.
func (l *List[T]) KeepLeast(n int) (bound T, truncated bool) {
	for i, chunk := range l.chunks {
		if n -= len(chunk); n <= 0 && i+1 < len(l.chunks) {
			clear(l.chunks[i+1:])
			l.chunks, l.bounds = l.chunks[:i+1], l.bounds[:i+1]
			return l.bounds[i], true
		}
	}
	return bound, false
}

// Chunks returns the elements in order, in chunks that are not empty. They are valid until the list changes.
func (l *List[T]) Chunks() [][]T { return l.chunks }

// Bounds returns the last element of each chunk.
func (l *List[T]) Bounds() []T { return l.bounds }

// Check describes the first rule that the list breaks, or returns "".
func (l *List[T]) Check(compare func(T, T) int) (broken string) {
	if len(l.chunks) != len(l.bounds) {
		return "an order has not one bound for each chunk"
	}
	for i, chunk := range l.chunks {
		if len(chunk) == 0 {
			return "a chunk is empty"
		}
		if compare(chunk[len(chunk)-1], l.bounds[i]) != 0 || i > 0 && compare(l.bounds[i-1], chunk[0]) >= 0 {
			return "a chunk is outside its bounds"
		}
		for j := 1; j < len(chunk); j++ {
			if compare(chunk[j-1], chunk[j]) >= 0 {
				return "elements are out of order"
			}
		}
	}
	return ""
}
