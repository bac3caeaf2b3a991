// The graph is a bit matrix. P and X are short lists on one stack, filtered against a row without branches;
// card(P ∩ adj*(u)) builds no set, and of R only the size and the sum are kept.

package main

import "fmt"

type cliqueSearch struct {
	adj                      bitRows
	count, largest, checksum int
}

// keep writes the elements of list that are in s to the front of into, and returns how many they are.
func keep(into, list []int32, s bitset) int {
	kept := 0
	for _, v := range list {
		into[kept] = v
		kept += s.bit(int(v))
	}
	return kept
}

// extend finds P, which ascends, in stack[:np] and X in stack[np:np+nx]. The rest of the stack is free.
func (c *cliqueSearch) extend(size, sum int, stack []int32, np, nx int) {
	if np+nx == 0 {
		c.count++
		c.largest = max(c.largest, size)
		c.checksum += sum
		return
	}
	p := stack[:np]
	best, pivot := -1, int32(0)
	for _, u := range stack[:np+nx] {
		near, d := c.adj.row(int(u)), 0
		for _, v := range p {
			d += near.bit(int(v))
		}
		if d > best || d == best && u < pivot {
			best, pivot = d, u
		}
	}
	// P is now p[:skipped] and p[i:], and X grows into room for all of P.
	x, free := stack[np:np+nx], stack[2*np+nx:]
	nearPivot, skipped := c.adj.row(int(pivot)), 0
	for i, v := range p {
		if nearPivot.has(int(v)) {
			p[skipped] = v
			skipped++
			continue
		}
		near := c.adj.row(int(v))
		k := keep(free, p[:skipped], near)
		k += keep(free[k:], p[i:], near)
		c.extend(size+1, sum+int(v), free, k, keep(free[k:], x, near))
		x = append(x, v)
	}
}

func cliques(n int) {
	c := cliqueSearch{adj: newBitRows(n+1, n+1)}
	for u := 1; u <= n; u++ {
		for v := u + 1; v <= n; v++ {
			if random(100) < 10 {
				c.adj.row(u).add(v)
				c.adj.row(v).add(u)
			}
		}
	}
	// Each level holds at most twice a degree, and there are at most that degree and one levels.
	degree := 0
	for u := 1; u <= n; u++ {
		degree = max(degree, c.adj.row(u).card())
	}
	stack := make([]int32, 2*n+2*(degree+1)*(degree+1))
	for v := range n {
		stack[v] = int32(v + 1)
	}
	c.extend(0, 0, stack, n, 0)
	fmt.Println("cliques", c.count, "largest", c.largest, "checksum", c.checksum)
}
