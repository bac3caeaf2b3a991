// Local value numbering and dead-code removal on blocks of three-address code.

package main

import (
	"fmt"
	"slices"
	"strconv"
)

const blockLength = 300

type instruction struct{ target, op, left, right string }

var (
	inputs    = []string{"a", "b", "c", "d"}
	operators = []string{"add", "mul", "sub", "copy"}
)

func temporary(i int) string { return "t" + strconv.Itoa(i) }

func operand(i int) string {
	if i == 1 || random(2) == 0 {
		return pick(inputs)
	}
	return temporary(i - 1 - random(min(i-1, 12)))
}

// numberValues rewrites code in place and returns how many computations were redundant.
func numberValues(code []instruction) (redundant int) {
	type expression struct {
		op          string
		left, right int
	}
	number := map[string]int{}
	table := map[expression]int{}
	var home []string
	valueOf := func(name string) int {
		v, ok := number[name]
		if !ok {
			v = len(home)
			home = append(home, name)
			number[name] = v
		}
		return v
	}
	for i := range code {
		s := &code[i]
		l, r := valueOf(s.left), valueOf(s.right)
		if (s.op == "add" || s.op == "mul") && l > r {
			l, r = r, l
		}
		if s.op == "copy" {
			number[s.target] = l
		} else if v, ok := table[expression{s.op, l, r}]; ok {
			l = v
			number[s.target] = l
			s.op = "copy"
			redundant++
		} else {
			table[expression{s.op, l, r}] = valueOf(s.target)
		}
		s.left, s.right = home[l], ""
		if s.op != "copy" {
			s.right = home[r]
		}
	}
	return redundant
}

// useful returns the instructions that every tenth temporary depends on.
func useful(code []instruction) []instruction {
	live := stringSet{}
	for i := 10; i <= blockLength; i += 10 {
		live[temporary(i)] = true
	}
	var kept []instruction
	for _, s := range slices.Backward(code) {
		if live[s.target] {
			delete(live, s.target)
			live[s.left] = true
			if s.op != "copy" {
				live[s.right] = true
			}
			kept = append(kept, s)
		}
	}
	slices.Reverse(kept)
	return kept
}

func valnum(n int) {
	redundant, kept, checksum := 0, 0, 0
	for range n {
		code := make([]instruction, 0, blockLength)
		for i := 1; i <= blockLength; i++ {
			code = append(code, instruction{temporary(i), pick(operators), operand(i), operand(i)})
		}
		redundant += numberValues(code)
		for _, s := range useful(code) {
			kept++
			checksum = (checksum*31 + len(s.op) + 2*len(s.left) + 3*len(s.right)) % 1000000007
		}
	}
	fmt.Println("redundant", redundant, "kept", kept, "checksum", checksum)
}
