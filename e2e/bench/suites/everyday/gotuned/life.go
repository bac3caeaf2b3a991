// A set of cells is a bitset over the square that 100 generations can reach, still visited a cell at a time.
// neighbours is unrolled into its callers and builds no set.

package main

import "fmt"

func life(n int) {
	const generations = 100
	reach := n + generations + 1
	side := 2*reach + 1
	live, next, candidates := newBitset(side*side), newBitset(side*side), newBitset(side*side)
	for x := -n; x <= n; x++ {
		for y := -n; y <= n; y++ {
			if random(100) < 35 {
				live.add((x+reach)*side + y + reach)
			}
		}
	}
	for range generations {
		copy(candidates, live)
		for c := range live.all {
			candidates.add(c - side - 1)
			candidates.add(c - side)
			candidates.add(c - side + 1)
			candidates.add(c - 1)
			candidates.add(c + 1)
			candidates.add(c + side - 1)
			candidates.add(c + side)
			candidates.add(c + side + 1)
		}
		clear(next)
		for c := range candidates.all {
			k := live.bit(c-side-1) + live.bit(c-side) + live.bit(c-side+1) +
				live.bit(c-1) + live.bit(c+1) +
				live.bit(c+side-1) + live.bit(c+side) + live.bit(c+side+1)
			if k == 3 || k == 2 && live.has(c) {
				next.add(c)
			}
		}
		live, next = next, live
	}
	checksum := 0
	for c := range live.all {
		checksum += 31*(c/side-reach) + c%side - reach
	}
	fmt.Println("live", live.card(), "checksum", checksum)
}
