// The labelled map and its inverse are bit matrices, so "for each image not yet there" is a difference of
// rows, a word at a time. The worklist is a bitset of packed arcs, taken least first.

package main

import (
	"fmt"
	"math/bits"
)

func cfl(n int) {
	const (
		kinds, symbolBits              = 8, 6
		start, plain, open, shut, tail = 0, 1, 10, 20, 30
		symbols                        = tail + kinds + 1
	)
	type rule struct{ head, left, right int }
	unary := []rule{{head: start, left: plain}}
	binary := []rule{{start, start, start}}
	for i := 1; i <= kinds; i++ {
		binary = append(binary, rule{start, open + i, tail + i})
	}
	for i := 1; i <= kinds; i++ {
		binary = append(binary, rule{tail + i, start, shut + i})
	}

	nodeBits := bits.Len(uint(n))
	out, in := newBitRows(symbols*n, n), newBitRows(symbols*n, n)
	work := newMinSet(n << symbolBits << nodeBits)
	var count [symbols]int
	add := func(u, a, v int) {
		if row := out.row(a*n + u); !row.has(v) {
			row.add(v)
			in.row(a*n + v).add(u)
			count[a]++
			work.add((u<<symbolBits|a)<<nodeBits | v)
		}
	}
	for x := range n {
		add(x, start, x)
		if random(10) < 7 {
			add(x, plain, (x+1+random(20))%n)
		}
		add(x, open+1+random(kinds), (x+1+random(200))%n)
		if random(4) == 0 {
			add(x, shut+1+random(kinds), (x+1+random(200))%n)
		}
	}

	for e := work.getel(); e >= 0; e = work.getel() {
		u, b, v := e>>nodeBits>>symbolBits, e>>nodeBits&(1<<symbolBits-1), e&(1<<nodeBits-1)
		for _, r := range unary {
			if r.left == b {
				add(u, r.head, v)
			}
		}
		for _, r := range binary {
			if r.left == b {
				known := out.row(r.head*n + u)
				for i, w := range out.row(r.right*n + v) {
					for w &^= known[i]; w != 0; w &= w - 1 {
						add(u, r.head, i<<6+bits.TrailingZeros64(w))
					}
				}
			}
			if r.right == b {
				known := in.row(r.head*n + v)
				for i, w := range in.row(r.left*n + u) {
					for w &^= known[i]; w != 0; w &= w - 1 {
						add(i<<6+bits.TrailingZeros64(w), r.head, v)
					}
				}
			}
		}
	}
	edges := 0
	for _, c := range count {
		edges += c
	}
	fmt.Println("edges", edges, "matched", count[start])
}
