// Names are built on the stack, interned, and renumbered once in the order of strings. The arcs are compressed
// rows, index and low are one array, OnStack is a bitset, and the components are cut from one array.

package main

import "fmt"

type tarjan struct {
	arc            relation
	marks          []struct{ index, low int32 } // an index of 0 is no image
	onStack        bitset
	stack, members []int32
	cuts           []int32
	counter        int32
}

func (t *tarjan) visit(v int32) {
	t.counter++
	mark := &t.marks[v]
	mark.index, mark.low = t.counter, t.counter
	t.stack = append(t.stack, v)
	t.onStack.add(int(v))
	for _, w := range t.arc.row(int(v)) {
		if t.marks[w].index == 0 {
			t.visit(w)
			mark.low = min(mark.low, t.marks[w].low)
		} else if t.onStack.has(int(w)) {
			mark.low = min(mark.low, t.marks[w].index)
		}
	}
	if mark.low == mark.index {
		t.popComponent(v)
	}
}

func (t *tarjan) popComponent(root int32) {
	for u := int32(-1); u != root; {
		u, t.stack = t.stack[len(t.stack)-1], t.stack[:len(t.stack)-1]
		t.onStack.remove(int(u))
		t.members = append(t.members, u)
	}
	t.cuts = append(t.cuts, int32(len(t.members)))
}

func scc(n int) {
	nodes := newTable()
	name := func(i int) int32 { return nodes.intern(numbered("pkg/node", i)) }
	for i := range n {
		name(i)
	}
	pairs := make([]pair, 2*n)
	for i := range pairs {
		pairs[i] = pair{name(random(n)), name(random(n))}
	}
	rank := nodes.ranks()
	for i, p := range pairs {
		pairs[i] = pair{rank[p.y], rank[p.x]}
	}

	size := len(rank)
	t := tarjan{
		arc:     newRelation(size, pairs).inverse(),
		marks:   make([]struct{ index, low int32 }, size),
		onStack: newBitset(size),
		stack:   make([]int32, 0, size),
		members: make([]int32, 0, size),
		cuts:    make([]int32, 1, size+1),
	}
	for v := range t.marks {
		if t.marks[v].index == 0 {
			t.visit(int32(v))
		}
	}
	var largest int32
	for i := 1; i < len(t.cuts); i++ {
		largest = max(largest, t.cuts[i]-t.cuts[i-1])
	}
	fmt.Println("components", len(t.cuts)-1, "largest", largest)
}
