// Sets of states are bitsets, one for each interned atom too. The transitions are one flat array in the order
// of their sources, so that EX and AX are a pass over it without branches.

package main

import (
	"fmt"
	"slices"
)

type kripke struct {
	states bitset
	next   []pair
	ends   []int32 // where the transitions end, for each word of states
}

// preimage sets into to the states with a successor in y, or with one outside y if flip is 1.
func (k *kripke) preimage(into, y bitset, flip int) {
	from := int32(0)
	for i, end := range k.ends {
		var w uint64
		for _, t := range k.next[from:end] {
			w |= uint64(y.bit(int(t.y))^flip) << (t.x & 63)
		}
		into[i], from = w, end
	}
}

// fixpoint starts from first and applies step to each word of the set and its preimage, until nothing changes.
func (k *kripke) fixpoint(first bitset, flip int, step func(i int, y, pre uint64) uint64) bitset {
	y, pre := slices.Clone(first), make(bitset, len(first))
	for changed := uint64(1); changed != 0; {
		k.preimage(pre, y, flip)
		changed = 0
		for i, old := range y {
			y[i] = step(i, old, pre[i])
			changed |= y[i] ^ old
		}
	}
	return y
}

func (k *kripke) eu(a, b bitset) bitset {
	return k.fixpoint(b, 0, func(i int, y, pre uint64) uint64 { return y | a[i]&pre })
}

func (k *kripke) eg(a bitset) bitset {
	return k.fixpoint(a, 0, func(_ int, y, pre uint64) uint64 { return y & pre })
}

func (k *kripke) af(a bitset) bitset {
	return k.fixpoint(a, 1, func(i int, y, escapes uint64) uint64 { return y | k.states[i]&^escapes })
}

func (k *kripke) ag(a bitset) bitset { return k.not(k.eu(k.states, k.not(a))) }

func (k *kripke) not(a bitset) bitset {
	rest := make(bitset, len(a))
	for i, w := range a {
		rest[i] = k.states[i] &^ w
	}
	return rest
}

func ctl(n int) {
	k := &kripke{newBitset(n), make([]pair, 0, 3*n), make([]int32, wordsFor(n))}
	p, q, r := newBitset(n), newBitset(n), newBitset(n)
	for s := range n {
		k.states.add(s)
		for range random(3) + 1 {
			k.next = append(k.next, pair{int32(s), int32(random(n))})
		}
		k.ends[s>>6] = int32(len(k.next))
		if random(10) < 7 {
			p.add(s)
		}
		if random(50) == 0 {
			q.add(s)
		}
		if random(10) < 3 {
			r.add(s)
		}
	}
	response := k.not(q)
	for i, w := range k.af(r) {
		response[i] |= w
	}
	fmt.Println("EU", k.eu(p, q).card(), "EG", k.eg(p).card(), "AF", k.af(r).card(),
		"nested", k.eu(k.eg(p), k.af(q)).card(), "response", k.ag(response).card())
}
