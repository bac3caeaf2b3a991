// The links and their inverse are compressed rows, and rank is two arrays that take turns.
// The sums build no sequence, and Scores, which nothing reads, is not kept.

package main

import (
	"fmt"
	"slices"
)

func pagerank(n int) {
	const damping, rounds = 0.85, 20
	pairs := make([]pair, 6*n)
	for i := range pairs {
		pairs[i] = pair{int32(random(n)), int32(random(1 + random(n)))}
	}
	link := newRelation(n, pairs)
	inbound := link.inverse()

	size := float64(n)
	rank, next := make([]float64, n), make([]float64, n)
	for p := range rank {
		rank[p] = 1 / size
	}
	for range rounds {
		dangling := 0.0
		for p, r := range rank {
			if link.degree(p) == 0 {
				dangling += r
			}
		}
		for p := range next {
			sum := 0.0
			for _, q := range inbound.row(p) {
				sum += rank[q] / float64(link.degree(int(q)))
			}
			next[p] = (1-damping)/size + damping*(dangling/size+sum)
		}
		rank, next = next, rank
	}

	best, mean := slices.Max(rank), 0.0
	for p, r := range rank {
		mean += float64(p) * r
	}
	fmt.Printf("top %d score %.4f mean page %.2f\n", slices.Index(rank, best), best*size, mean)
}
