// dom is a bit matrix with the size of each row beside it, and New one reused bitset.
// The graph is compressed rows, and the frontier an open-addressing table of pairs.

package main

import (
	"fmt"
	"math/bits"
	"slices"
)

func dominators(n int) {
	arcs := make([]pair, 0, 2*n)
	for v := 2; v <= n; v++ {
		arcs = append(arcs, pair{int32(v), int32(max(1, v-1-random(3)))})
		if random(3) == 0 {
			arcs = append(arcs, pair{int32(v), int32(max(1, v-1-random(10)))})
		}
		if random(10) == 0 {
			arcs = append(arcs, pair{int32(max(2, v-random(30))), int32(v)})
		}
	}
	pred := newRelation(n+1, arcs)

	nodes, next := newBitset(n+1), newBitset(n+1)
	for v := 1; v <= n; v++ {
		nodes.add(v)
	}
	dom, size := newBitRows(n+1, n+1), make([]int32, n+1)
	dom.row(1).add(1)
	size[1] = 1
	for v := 2; v <= n; v++ {
		copy(dom.row(v), nodes)
		size[v] = int32(n)
	}
	for changed := true; changed; {
		changed = false
		for v := 2; v <= n; v++ {
			copy(next, nodes)
			for _, p := range pred.row(v) {
				for i, w := range dom.row(int(p))[:len(next)] {
					next[i] &= w
				}
			}
			next.add(v)
			if !slices.Equal(next, dom.row(v)) {
				copy(dom.row(v), next)
				size[v] = int32(next.card())
				changed = true
			}
		}
	}

	pairs, idoms := 0, 0
	for v := 1; v <= n; v++ {
		pairs += int(size[v])
		want := size[v] - 1
		for d := range dom.row(v).all {
			if size[d] == want {
				idoms += d
			}
		}
	}
	frontier := newTable()
	for y := 1; y <= n; y++ {
		copy(next, dom.row(y))
		next.remove(y)
		for _, p := range pred.row(y) {
			for i, w := range dom.row(int(p))[:len(next)] {
				for w &^= next[i]; w != 0; w &= w - 1 {
					frontier.intern(key{uint64(i<<6 + bits.TrailingZeros64(w)), uint64(y)})
				}
			}
		}
	}
	fmt.Println("dom", pairs, "idom", idoms, "frontier", len(frontier.keys))
}
