// The moves are compressed rows, the partition is one array cut into blocks, and a signature is
// a short sorted list of packed pairs, built in a reused buffer and interned.

package main

import (
	"fmt"
	"slices"
)

// insertSorted adds x to a short ascending list, unless it is there.
func insertSorted(list []uint32, x uint32) []uint32 {
	for i, y := range list {
		if x == y {
			return list
		}
		list[i], x = min(x, y), max(x, y)
	}
	return append(list, x)
}

func bisim(n int) {
	const actionShift = 28
	kinds := n / 8
	size := 8 * kinds
	moves := make([]pair, 0, 3*size)
	for k := range kinds {
		for range random(3) + 1 {
			a, t := random(3), random(kinds)
			for c := range 8 {
				moves = append(moves, pair{int32(c*kinds + k), int32(a<<actionShift | (random(8)*kinds + t))})
			}
		}
	}
	step := group(size, moves)

	states, refined := make([]int32, size), make([]int32, size)
	for s := range states {
		states[s] = int32(s)
	}
	cuts, newCuts := []int32{0, int32(size)}, []int32(nil)
	block, class := make([]uint32, size), make([]int32, size)
	var signatures listTable
	var signature []uint32
	var next []int32
	rounds := 0
	for before := 0; len(cuts) != before; rounds++ {
		before = len(cuts)
		for i := 1; i < len(cuts); i++ {
			for _, s := range states[cuts[i-1]:cuts[i]] {
				block[s] = uint32(i)
			}
		}
		newCuts = append(newCuts[:0], 0)
		for i := 1; i < len(cuts); i++ {
			members := states[cuts[i-1]:cuts[i]]
			signatures.reset()
			next = next[:0]
			for j, s := range members {
				signature = signature[:0]
				for _, m := range step.row(int(s)) {
					t := m & (1<<actionShift - 1)
					signature = insertSorted(signature, uint32(m-t)|block[t])
				}
				id, fresh := signatures.intern(signature)
				if fresh {
					next = append(next, 0)
				}
				class[j] = id
				next[id]++
			}
			at := cuts[i-1]
			for id, count := range next {
				next[id] = at
				at += count
				newCuts = append(newCuts, at)
			}
			for j, s := range members {
				refined[next[class[j]]] = s
				next[class[j]]++
			}
		}
		states, refined, cuts, newCuts = refined, states, newCuts, cuts
	}
	check := 0
	for i := 1; i < len(cuts); i++ {
		members := states[cuts[i-1]:cuts[i]]
		check += int(slices.Min(members)) * len(members)
	}
	fmt.Println("blocks", len(cuts)-1, "rounds", rounds, "check", check)
}
