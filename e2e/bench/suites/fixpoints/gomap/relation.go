package main

// A relation is a set of pairs, indexed both ways, that remembers which pairs are still to be visited.
type relation[T comparable] struct {
	has      map[[2]T]bool
	from, to map[T][]T
	work     [][2]T
}

func newRelation[T comparable]() *relation[T] {
	return &relation[T]{has: map[[2]T]bool{}, from: map[T][]T{}, to: map[T][]T{}}
}

func (r *relation[T]) add(x, y T) {
	if p := [2]T{x, y}; !r.has[p] {
		r.has[p] = true
		r.from[x] = append(r.from[x], y)
		r.to[y] = append(r.to[y], x)
		r.work = append(r.work, p)
	}
}

// drain visits each pair that has not been visited, those added meanwhile too.
func (r *relation[T]) drain(visit func(x, y T)) {
	for len(r.work) > 0 {
		p := r.work[len(r.work)-1]
		r.work = r.work[:len(r.work)-1]
		visit(p[0], p[1])
	}
}
