// Breadth-first search of the 3 × 4 sliding puzzle, until n positions have been expanded.

package main

import (
	"fmt"
	"slices"
)

const boardRows, boardColumns = 3, 4

type board [boardRows * boardColumns]int

func (b board) slide(hole, tile int) board {
	b[hole], b[tile] = b[tile], 0
	return b
}

func (b board) moves() []board {
	var moves []board
	p := slices.Index(b[:], 0)
	if p >= boardColumns {
		moves = append(moves, b.slide(p, p-boardColumns))
	}
	if p < (boardRows-1)*boardColumns {
		moves = append(moves, b.slide(p, p+boardColumns))
	}
	if p%boardColumns != 0 {
		moves = append(moves, b.slide(p, p-1))
	}
	if p%boardColumns != boardColumns-1 {
		moves = append(moves, b.slide(p, p+1))
	}
	return moves
}

func (b board) misplaced() int {
	count := 0
	for i, tile := range b {
		if tile != i {
			count++
		}
	}
	return count
}

func puzzle(n int) {
	var start board
	for i := range start {
		start[i] = i
	}
	for range 200 {
		next := start.moves()
		start = next[random(len(next))]
	}

	seen := map[board]bool{start: true}
	frontier := []board{start}
	depth, expanded, checksum := 0, 0, 0
search:
	for len(frontier) > 0 {
		var next []board
		for _, b := range frontier {
			if expanded == n {
				break search
			}
			expanded++
			checksum += b.misplaced()
			for _, c := range b.moves() {
				if !seen[c] {
					seen[c] = true
					next = append(next, c)
				}
			}
		}
		frontier = next
		depth++
	}
	fmt.Println("positions", len(seen), "depth", depth, "checksum", checksum)
}
