// A* search for n routes across a grid with walls, in eight directions and with real costs.

package main

import (
	"container/heap"
	"fmt"
	"math"
)

const side = 200

type cell struct{ x, y int }

func (a cell) distance(b cell) float64 {
	return math.Sqrt(float64((a.x-b.x)*(a.x-b.x) + (a.y-b.y)*(a.y-b.y)))
}

type openCell struct {
	estimate float64
	at       cell
}

type openHeap []openCell

func (h openHeap) Len() int      { return len(h) }
func (h openHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *openHeap) Push(x any)   { *h = append(*h, x.(openCell)) }
func (h *openHeap) Pop() any     { return pop((*[]openCell)(h)) }

func (h openHeap) Less(i, j int) bool {
	a, b := h[i], h[j]
	if a.estimate != b.estimate {
		return a.estimate < b.estimate
	}
	if a.at.x != b.at.x {
		return a.at.x < b.at.x
	}
	return a.at.y < b.at.y
}

func astar(n int) {
	walls := map[cell]bool{}
	free := func(c cell) bool {
		return c.x >= 0 && c.x < side && c.y >= 0 && c.y < side && !walls[c]
	}
	freeCell := func() cell {
		for {
			if c := (cell{random(side), random(side)}); free(c) {
				return c
			}
		}
	}
	neighbours := func(c cell) []cell {
		cells := make([]cell, 0, 8)
		for dx := -1; dx <= 1; dx++ {
			for dy := -1; dy <= 1; dy++ {
				if d := (cell{c.x + dx, c.y + dy}); d != c && free(d) {
					cells = append(cells, d)
				}
			}
		}
		return cells
	}

	routes, steps, expanded, total := 0, 0, 0, 0.0
	search := func(start, goal cell) {
		cost := map[cell]float64{start: 0}
		parent := map[cell]cell{}
		closed := map[cell]bool{}
		open := &openHeap{{start.distance(goal), start}}
		for open.Len() > 0 {
			c := heap.Pop(open).(openCell).at
			if c == goal {
				routes++
				total += cost[goal]
				for ; c != start; c = parent[c] {
					steps++
				}
				return
			}
			if closed[c] {
				continue
			}
			closed[c] = true
			expanded++
			for _, d := range neighbours(c) {
				if closed[d] {
					continue
				}
				g := cost[c] + c.distance(d)
				if old, ok := cost[d]; !ok || g < old {
					cost[d] = g
					parent[d] = c
					heap.Push(open, openCell{g + d.distance(goal), d})
				}
			}
		}
	}

	for range side * side / 3 {
		walls[freeCell()] = true
	}
	for range n {
		search(freeCell(), freeCell())
	}
	fmt.Printf("routes %d steps %d expanded %d length %.3f\n", routes, steps, expanded, total)
}
