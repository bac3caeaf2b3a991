package main

// A worklist is a set that needs no index.
type worklist[T comparable] struct {
	has  map[T]bool
	work []T
}

func (w *worklist[T]) add(x T) bool {
	if w.has[x] {
		return false
	}
	if w.has == nil {
		w.has = map[T]bool{}
	}
	w.has[x] = true
	w.work = append(w.work, x)
	return true
}

func (w *worklist[T]) drain(visit func(T)) {
	for len(w.work) > 0 {
		x := w.work[len(w.work)-1]
		w.work = w.work[:len(w.work)-1]
		visit(x)
	}
}
