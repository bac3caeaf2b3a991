// A clause is one word of ascending 16-bit literals. A formula is a flat list on a stack, updated in place when
// the old one is dead; its repeats cannot be observed, and its least empty or unit clause is found as it is built.

package main

import (
	"fmt"
	"math/bits"
)

// A clause holds l + zeroLiteral for each literal l, the least in the top lane, and 0 in the lanes left over.
type clause uint64

const (
	zeroLiteral = 1 << 14
	everyLane   = 0x0001000100010001
	noClause    = ^clause(0)
)

func lanes(l int) clause { return clause(l+zeroLiteral) * everyLane }

// match returns the top bit of each lane in which c and d agree.
func (c clause) match(d clause) clause { return ^((c ^ d) + 0x7fff*everyLane) & (0x8000 * everyLane) }

func (c clause) has(l int) bool { return c.match(lanes(l)) != 0 }
func (c clause) card() int      { return 4 - bits.TrailingZeros64(uint64(c))>>4 }
func (c clause) least() int     { return int(c>>48) - zeroLiteral }

func (c clause) with(l int) clause {
	if c == 0 || l < c.least() {
		return lanes(l)<<48 | c>>16
	}
	return c>>48<<48 | (c<<16).with(l)>>16
}

// assign writes f with l true to the front of into, which may be f. It returns that formula and
// the least of its clauses that have at most one literal.
func assign(into, f []clause, l int) ([]clause, clause) {
	yes, no := lanes(l), lanes(-l)
	kept, short := 0, noClause
	for _, c := range f {
		if m := c.match(no); m != 0 {
			below := m<<1 - 1
			c = c&^below | c<<16&below
		}
		into[kept] = c
		if c.match(yes) == 0 {
			kept++
		}
		if c<<16 == 0 && c != yes<<48 {
			short = min(short, c)
		}
	}
	return into[:kept], short
}

// solve may overwrite f and the stack beyond it, up to f's capacity.
func solve(f []clause, short clause, decisions *int) bool {
	for short != 0 && short != noClause {
		f, short = assign(f, f, short.least())
	}
	if len(f) == 0 || short == 0 {
		return len(f) == 0
	}
	shortest, v := 4, zeroLiteral
	for _, c := range f {
		shortest = min(shortest, c.card())
	}
	for _, c := range f {
		if c.card() == shortest {
			for ; c != 0; c <<= 16 {
				v = min(v, max(c.least(), -c.least()))
			}
		}
	}
	*decisions++
	g, short := assign(f[len(f):cap(f)], f, v)
	if solve(g, short, decisions) {
		return true
	}
	g, short = assign(f, f, -v)
	return solve(g, short, decisions)
}

func dpll(n int) {
	clauses := n * 426 / 100
	stack := make([]clause, clauses*(n+2))
	satisfiable, decisions := 0, 0
	for range 10 {
		f := stack[:clauses]
		for i := range f {
			var c clause
			for c.card() < 3 {
				if v := 1 + random(n); !c.has(v) && !c.has(-v) {
					if random(2) != 0 {
						v = -v
					}
					c = c.with(v)
				}
			}
			f[i] = c
		}
		if solve(f, noClause, &decisions) {
			satisfiable++
		}
	}
	fmt.Println("satisfiable", satisfiable, "decisions", decisions)
}
