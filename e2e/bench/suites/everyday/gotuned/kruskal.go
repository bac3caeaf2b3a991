// An edge is packed in one word, and E is appended to and radix-sorted once, when it is first read.
// parent and rank are arrays.

package main

import (
	"fmt"
	"math/bits"
)

func find(parent []int32, x int32) int32 {
	p := parent[x]
	if parent[p] != p {
		p = find(parent, p)
		parent[x] = p
	}
	return p
}

func kruskal(n int) {
	const weightBits = 20
	width := bits.Len(uint(n)) & 31
	mask := uint64(1)<<width - 1
	edges := make([]uint64, 4*n)
	for i := range edges {
		weight, u, v := random(1000000), 1+random(n), 1+random(n)
		edges[i] = uint64((weight<<width|u)<<width | v)
	}
	parent, rank := make([]int32, n+1), make([]uint8, n+1)
	for v := range parent {
		parent[v] = int32(v)
	}

	tree := make([]uint64, 0, n)
	for _, e := range sortedSet(edges, weightBits+2*width) {
		a, b := find(parent, int32(e>>width&mask)), find(parent, int32(e&mask))
		if a == b {
			continue
		}
		tree = append(tree, e)
		if rank[a] > rank[b] {
			parent[b] = a
		} else {
			parent[a] = b
			if rank[a] == rank[b] {
				rank[b]++
			}
		}
	}
	var weight uint64
	for _, e := range tree {
		weight += e >> (2 * width)
	}
	fmt.Println("edges", len(tree), "weight", weight)
}
