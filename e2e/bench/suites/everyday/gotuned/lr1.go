// An item is packed in 32 bits and a set of lookaheads is one word; no sequence is sliced or joined. A closure is
// built in reused bitsets, and then interned as a sorted list; the states wait in a heap.

package main

import (
	"fmt"
	"math/bits"
	"slices"
)

// An item is a place in grammar.body and then a lookahead.
const (
	terminals = 12
	epsilon   = 1 << terminals
	lookBits  = 4
	ruleEnd   = -1
)

type grammar struct {
	body        []int32    // all right sides, each followed by ruleEnd
	rules       [][]uint32 // where those of each symbol begin
	first       []uint16
	items, work *minSet
	state       []uint32
}

// firstOf is the first set of the right side from place on, followed by a symbol whose first set is after.
func (g *grammar) firstOf(place uint32, after uint16) uint16 {
	var result uint16
	for ; g.body[place] != ruleEnd; place++ {
		f := g.first[g.body[place]]
		result |= f &^ epsilon
		if f&epsilon == 0 {
			return result
		}
	}
	return result | after
}

func (g *grammar) add(it uint32) {
	g.items.add(int(it))
	g.work.add(int(it))
}

// closure closes the items that were added. Its result is valid until the next call.
func (g *grammar) closure() []uint32 {
	for it := g.work.getel(); it >= 0; it = g.work.getel() {
		place := uint32(it >> lookBits)
		x := g.body[place]
		if x < terminals {
			continue
		}
		for f := g.firstOf(place+1, g.first[it%(1<<lookBits)]); f != 0; f &= f - 1 {
			for _, p := range g.rules[x] {
				if next := p<<lookBits | uint32(bits.TrailingZeros16(f)); !g.items.leaves.has(int(next)) {
					g.add(next)
				}
			}
		}
	}
	g.state = g.state[:0]
	for it := g.items.getel(); it >= 0; it = g.items.getel() {
		g.state = append(g.state, uint32(it))
	}
	return g.state
}

func newGrammar(n int) *grammar {
	symbols := terminals + n + 1
	g := &grammar{body: []int32{terminals, ruleEnd}, rules: make([][]uint32, symbols), first: make([]uint16, symbols)}
	g.rules[terminals+n] = []uint32{0}
	for a := range n {
		for k := 1; k <= 3; k++ {
			g.rules[terminals+a] = append(g.rules[terminals+a], uint32(len(g.body)))
			if k < 3 || random(4) > 0 {
				for range random(4) + 1 {
					if k == 3 || random(2) == 0 {
						g.body = append(g.body, int32(1+random(terminals-1)))
					} else {
						g.body = append(g.body, int32(terminals+(a+1+random(8))%n))
					}
				}
			}
			g.body = append(g.body, ruleEnd)
		}
	}
	for t := range terminals {
		g.first[t] = 1 << t
	}
	for changed := true; changed; {
		changed = false
		for x, places := range g.rules {
			for _, p := range places {
				if f := g.firstOf(p, epsilon); f&^g.first[x] != 0 {
					g.first[x] |= f
					changed = true
				}
			}
		}
	}
	g.items, g.work = newMinSet(len(g.body)<<lookBits), newMinSet(len(g.body)<<lookBits)
	return g
}

func lr1(n int) {
	g := newGrammar(n)
	var states listTable
	states.reset()
	work := heap[int32]{less: func(a, b int32) bool { return slices.Compare(states.list(a), states.list(b)) < 0 }}
	g.add(0)
	start, _ := states.intern(g.closure())
	work.push(start)
	symbols := newMinSet(len(g.rules))
	moves := 0
	for len(work.items) > 0 {
		state := states.list(work.pop())
		for _, it := range state {
			if x := g.body[it>>lookBits]; x != ruleEnd {
				symbols.add(int(x))
			}
		}
		for x := symbols.getel(); x >= 0; x = symbols.getel() {
			for _, it := range state {
				if int(g.body[it>>lookBits]) == x {
					g.add(it + 1<<lookBits)
				}
			}
			moves++
			if id, fresh := states.intern(g.closure()); fresh {
				work.push(id)
			}
		}
	}
	fmt.Println("states", states.card(), "moves", moves, "items", len(states.values))
}
