package main

// A heap keeps its least element first.
type heap[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (h *heap[T]) push(x T) {
	i := len(h.items)
	h.items = append(h.items, x)
	for ; i > 0 && h.less(x, h.items[(i-1)/2]); i = (i - 1) / 2 {
		h.items[i] = h.items[(i-1)/2]
	}
	h.items[i] = x
}

func (h *heap[T]) pop() T {
	last := len(h.items) - 1
	least, x := h.items[0], h.items[last]
	i := 0
	for c := 1; c < last; c = 2*i + 1 {
		if c+1 < last && h.less(h.items[c+1], h.items[c]) {
			c++
		}
		if !h.less(h.items[c], x) {
			break
		}
		h.items[i], i = h.items[c], c
	}
	h.items[i] = x
	h.items = h.items[:last]
	return least
}
