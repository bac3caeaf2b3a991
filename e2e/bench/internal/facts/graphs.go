package facts

import (
	"math"
	"strconv"
)

// SparseGraph is a random directed graph with size nodes and twice as many edges.
// Most of its nodes are in one strongly connected component.
var SparseGraph = Generator{[]string{"edge"}, func(out tables, r *random, size int) {
	for range 2 * size {
		addEdge(out, r.below(size), r.below(size))
	}
}}

// Roads is a square grid of about size crossings, with streets that lead east and south. Some streets are
// missing. Others have a bend, which is a node too, so two ways between the same crossings can differ in length.
var Roads = Generator{[]string{"edge"}, func(out tables, r *random, size int) {
	side := int(math.Sqrt(float64(size)))
	nextBend := side * side
	street := func(from, to int) {
		if r.chance(35) {
			return
		}
		if r.chance(25) {
			addEdge(out, from, nextBend)
			from = nextBend
			nextBend++
		}
		addEdge(out, from, to)
	}
	for crossing := range side * side {
		if crossing%side < side-1 {
			street(crossing, crossing+1)
		}
		if crossing/side < side-1 {
			street(crossing, crossing+side)
		}
	}
}}

func addEdge(out tables, from, to int) { out.add("edge", strconv.Itoa(from), strconv.Itoa(to)) }
