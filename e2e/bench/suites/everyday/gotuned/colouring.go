// The graph is compressed rows, and its copy only an array of degrees. Both searches are kept incrementally:
// the nodes of low degree in a bitset, the greatest degree in a lazy heap. A set of colours is one word.

package main

import (
	"fmt"
	"math/bits"
)

func colouring(n int) {
	const k = 16
	var live []int32
	pairs := make([]pair, 0, 32*n)
	for t := int32(1); t <= int32(n); t++ {
		kept := live[:0]
		for _, u := range live {
			if random(14) != 0 {
				kept = append(kept, u)
			}
		}
		for _, u := range kept {
			pairs = append(pairs, pair{t, u}, pair{u, t})
		}
		live = append(kept, t)
	}
	interferes := newRelation(n+1, pairs)

	degree := make([]int32, n+1) // negative once the node has left
	low := newMinSet(n + 1)
	// An entry's x is the degree that node y had when it was entered; degrees only fall.
	high := heap[pair]{less: func(a, b pair) bool { return a.x > b.x || a.x == b.x && a.y < b.y }}
	for v := 1; v <= n; v++ {
		if degree[v] = int32(interferes.degree(v)); degree[v] < k {
			low.add(v)
		} else {
			high.push(pair{degree[v], int32(v)})
		}
	}
	stack := make([]int32, 0, n)
	for len(stack) < n {
		v := low.getel()
		for v < 0 {
			if e := high.pop(); degree[e.y] == e.x {
				v = int(e.y)
			} else if degree[e.y] >= 0 {
				high.push(pair{degree[e.y], e.y})
			}
		}
		stack = append(stack, int32(v))
		degree[v] = -1
		for _, u := range interferes.row(v) {
			if degree[u]--; degree[u] == k-1 {
				low.add(int(u))
			}
		}
	}

	colour := make([]uint8, n+1) // 0 for none
	spills, check := 0, 0
	for i := n - 1; i >= 0; i-- {
		v := int(stack[i])
		free := uint64(1<<(k+1) - 2)
		for _, u := range interferes.row(v) {
			free &^= 1 << (colour[u] & 63)
		}
		if free == 0 {
			spills++
			continue
		}
		c := bits.TrailingZeros64(free)
		colour[v] = uint8(c)
		check = (check*31 + v*c) % 1000000007
	}
	fmt.Println("edges", len(interferes.images)/2, "spills", spills, "check", check)
}
