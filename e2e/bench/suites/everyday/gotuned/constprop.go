// An environment is an array of 100 bytes, copied and compared whole, and out is an array of them.
// The graph is compressed rows, and the worklist a bitset taken least first.

package main

import "fmt"

const (
	opLiteral = iota
	opCopy
	opAdd
	opInput
)

// An environment holds each value plus bias, so that 0 can mean no image.
const (
	variables = 100
	undefined = 0
	bias      = 2
	varying   = -1 + bias
)

type environment [variables]uint8

type statement struct{ op, target, left, right uint8 }

func (env *environment) execute(s statement) {
	switch s.op {
	case opLiteral:
		env[s.target] = s.target%4 + bias
	case opInput:
		env[s.target] = varying
	case opCopy:
		env[s.target] = env[s.left]
	case opAdd:
		switch x, y := env[s.left], env[s.right]; {
		case x == varying || y == varying:
			env[s.target] = varying
		case x == undefined || y == undefined:
			env[s.target] = undefined
		default:
			env[s.target] = (x-bias+y-bias)%4 + bias
		}
	}
}

func (env *environment) meet(other *environment) {
	for v, c := range other {
		if c != undefined {
			if old := env[v]; old != undefined && old != c {
				c = varying
			}
			env[v] = c
		}
	}
}

func constprop(n int) {
	code := make([]statement, 0, variables+4*n)
	ends := make([]int32, n+1)
	for v := range variables {
		code = append(code, statement{opLiteral, uint8(v), 0, 0})
	}
	ends[1] = variables
	arcs := make([]pair, 0, 2*n)
	for k := 2; k <= n; k++ {
		arcs = append(arcs, pair{int32(k - 1), int32(k)})
		if random(3) == 0 {
			arcs = append(arcs, pair{int32(max(1, k-2-random(6))), int32(k)})
		}
		if random(12) == 0 {
			arcs = append(arcs, pair{int32(k), int32(max(2, k-random(20)))})
		}
		for range 4 {
			op := uint8(max(0, random(10)-6))
			code = append(code, statement{op, uint8(random(variables)), uint8(random(variables)), uint8(random(variables))})
		}
		ends[k] = int32(len(code))
	}
	succ := newRelation(n+1, arcs)
	pred := succ.inverse()

	out := make([]environment, n+1)
	work := newMinSet(n + 1)
	for b := 1; b <= n; b++ {
		work.add(b)
	}
	visits := 0
	for b := work.getel(); b >= 0; b = work.getel() {
		visits++
		var env environment
		for _, p := range pred.row(b) {
			env.meet(&out[p])
		}
		for _, s := range code[ends[b-1]:ends[b]] {
			env.execute(s)
		}
		if env != out[b] {
			out[b] = env
			for _, s := range succ.row(b) {
				work.add(int(s))
			}
		}
	}
	constants := 0
	for b := range out {
		for _, c := range &out[b] {
			if c > varying {
				constants++
			}
		}
	}
	fmt.Println("visits", visits, "constants", constants)
}
