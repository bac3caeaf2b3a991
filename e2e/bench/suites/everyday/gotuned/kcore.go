// The graph is compressed rows, and removing a vertex only lowers an array of degrees.
// The vertices that satisfy the search are kept incrementally in a bitset, taken least first.

package main

import "fmt"

func kcore(n int) {
	pairs := make([]pair, 0, 16*n)
	for range 8 * n {
		if u, v := int32(random(n)), int32(random(1+random(n))); u != v {
			pairs = append(pairs, pair{u, v}, pair{v, u})
		}
	}
	adj := newRelation(n, pairs)

	degree := make([]int32, n) // negative once the vertex has left
	for v := range degree {
		degree[v] = int32(adj.degree(v))
	}
	core := make([]int32, n)
	ready := newMinSet(n)
	var degeneracy int32
	for k, left := int32(0), n; left > 0; k++ {
		for v, d := range degree {
			if 0 <= d && d <= k {
				ready.add(v)
			}
		}
		for v := ready.getel(); v >= 0; v = ready.getel() {
			core[v], degeneracy, degree[v] = k, k, -1
			left--
			for _, u := range adj.row(v) {
				if degree[u]--; degree[u] == k {
					ready.add(int(u))
				}
			}
		}
	}

	innermost, sum := 0, 0
	for _, k := range core {
		sum += int(k)
		if k == degeneracy {
			innermost++
		}
	}
	fmt.Println("degeneracy", degeneracy, "innermost", innermost, "sum", sum)
}
