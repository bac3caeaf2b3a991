// An item is packed in 32 bits and next is a table. The open column is a bit matrix and a sorted worklist;
// of a closed column only its size and its index by the symbol after the dot are kept.

package main

import "fmt"

func appendExpression(text []byte, size int) []byte {
	if size == 1 {
		return append(text, "in"[random(2)])
	}
	if random(8) == 0 {
		if random(2) == 0 {
			text = append(text, 'i')
		}
		return append(appendExpression(append(text, '('), size-1), ')')
	}
	left := 1 + random(size-1)
	text = appendExpression(text, left)
	text = append(text, "+*"[random(2)])
	return appendExpression(text, size-left)
}

// An item is the number of a rule with its dot, below 64, and then an origin.
const (
	originBits = 26
	nextDot    = 1 << originBits
)

type column struct {
	dotted []uint64 // the dotted rules of each origin
	work   []uint32 // descending
	items  []uint32
}

func (c *column) has(it uint32) bool { return c.dotted[it%nextDot]&(1<<(it>>originBits)) != 0 }

func (c *column) add(it uint32) {
	c.dotted[it%nextDot] |= 1 << (it >> originBits)
	c.items = append(c.items, it)
	work := append(c.work, it)
	i := len(c.work)
	for ; i > 0 && work[i-1] < it; i-- {
		work[i] = work[i-1]
	}
	work[i], c.work = it, work
}

func earley(n int) {
	grammar := []struct {
		lhs byte
		rhs string
	}{
		{'Z', "L"}, {'L', "LS"}, {'L', "S"}, {'S', "i=E;"}, {'S', "E;"},
		{'E', "E+E"}, {'E', "E*E"}, {'E', "F"},
		{'F', "(E)"}, {'F', "i(E)"}, {'F', "i"}, {'F', "n"},
	}
	var text []byte
	for range n {
		if random(2) == 0 {
			text = append(text, "i="...)
		}
		text = append(appendExpression(text, 1+random(80)), ';')
	}

	var next, lhs [64]byte
	var rules [256][]uint32
	var number [256]int // of a nonterminal
	dotted, heads := 0, 0
	for _, p := range grammar {
		if rules[p.lhs] == nil {
			number[p.lhs] = heads
			heads++
		}
		rules[p.lhs] = append(rules[p.lhs], uint32(dotted)<<originBits)
		for _, x := range []byte(p.rhs + ".") {
			next[dotted], lhs[dotted] = x, p.lhs
			dotted++
		}
	}

	// waiting[ends[i]:ends[i+1]], with i = k*heads + number[x], is the items of column k whose next is x.
	// No rule is empty, so only closed columns are searched.
	var waiting []uint32
	ends := make([]int32, 1, (len(text)+1)*heads+1)
	open := make([][]uint32, heads)
	c := column{dotted: make([]uint64, len(text)+1)}
	scanned := []uint32{0}
	items := 0
	for k := 0; k <= len(text); k++ {
		for _, it := range c.items {
			c.dotted[it%nextDot] = 0
		}
		c.items = c.items[:0]
		for i := len(scanned) - 1; i >= 0; i-- {
			if !c.has(scanned[i]) {
				c.add(scanned[i])
			}
		}
		scanned = scanned[:0]
		for len(c.work) > 0 {
			it := c.work[len(c.work)-1]
			c.work = c.work[:len(c.work)-1]
			switch x := next[it>>originBits]; {
			case x == '.':
				i := int(it%nextDot)*heads + number[lhs[it>>originBits]]
				for _, parent := range waiting[ends[i]:ends[i+1]] {
					if !c.has(parent + nextDot) {
						c.add(parent + nextDot)
					}
				}
			case 'A' <= x && x <= 'Z':
				open[number[x]] = append(open[number[x]], it)
				for _, p := range rules[x] {
					if !c.has(p | uint32(k)) {
						c.add(p | uint32(k))
					}
				}
			case k < len(text) && text[k] == x:
				scanned = append(scanned, it+nextDot)
			}
		}
		for x, list := range open {
			waiting = append(waiting, list...)
			ends = append(ends, int32(len(waiting)))
			open[x] = list[:0]
		}
		items += len(c.items)
	}
	fmt.Println("tokens", len(text), "items", items, "accepted", c.has(nextDot))
}
