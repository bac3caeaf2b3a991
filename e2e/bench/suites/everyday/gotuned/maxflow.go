// The graph is compressed rows with each capacity stored beside its arc, so the search hashes no pair.
// Seen is a bitset, pred an array, and the queue a reused array.

package main

import (
	"fmt"
	"math"
	"slices"
)

type network struct {
	adj         relation
	capacity    []int
	seen        bitset
	pred, queue []int32
}

func (g *network) arc(u, v int32) *int {
	i, _ := slices.BinarySearch(g.adj.row(int(u)), v)
	return &g.capacity[int(g.adj.start[u])+i]
}

func (g *network) search(source, sink int32) bool {
	seen, pred := g.seen, g.pred
	clear(seen)
	seen.add(int(source))
	queue := append(g.queue[:0], source)
	for head := 0; head < len(queue) && !seen.has(int(sink)); head++ {
		u := queue[head]
		capacity := g.capacity[g.adj.start[u]:]
		for i, v := range g.adj.row(int(u)) {
			if !seen.has(int(v)) && capacity[i] > 0 {
				seen.add(int(v))
				pred[v] = u
				queue = append(queue, v)
			}
		}
	}
	return seen.has(int(sink))
}

func maxflow(n int) {
	pairs, amounts := make([]pair, 0, 11*n), make([]int, 0, 6*n)
	connect := func(u, v, c int) {
		if u != v {
			pairs = append(pairs, pair{int32(u), int32(v)}, pair{int32(v), int32(u)})
			amounts = append(amounts, c)
		}
	}
	for range 5 * n {
		connect(1+random(n), 1+random(n), 1+random(100))
	}
	for range n / 100 {
		connect(0, 1+random(n), 1+random(200))
		connect(1+random(n), n+1, 1+random(200))
	}
	adj := newRelation(n+2, pairs).inverse() // the same pairs, in ascending rows
	g := network{adj, make([]int, len(adj.images)), newBitset(n + 2), make([]int32, n+2), make([]int32, n+2)}
	for i, c := range amounts {
		*g.arc(pairs[2*i].x, pairs[2*i].y) += c
	}

	source, sink := int32(0), int32(n+1)
	flow := 0
	for g.search(source, sink) {
		delta := math.MaxInt
		for x := sink; x != source; x = g.pred[x] {
			delta = min(delta, *g.arc(g.pred[x], x))
		}
		for x := sink; x != source; x = g.pred[x] {
			*g.arc(g.pred[x], x) -= delta
			*g.arc(x, g.pred[x]) += delta
		}
		flow += delta
	}
	fmt.Println("flow", flow, "source side", g.seen.card())
}
