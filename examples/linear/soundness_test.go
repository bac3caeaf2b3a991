package linear_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var programCount = flag.Int("programs", 300, "how many random programs TestSoundness tries")

const atomNames = "abc"

// A bag counts each atom.
type bag [len(atomNames)]int

func (b bag) plus(other bag) bag {
	for i := range b {
		b[i] += other[i]
	}
	return b
}

func (b bag) minus(other bag) (rest bag, ok bool) {
	for i := range b {
		if b[i] -= other[i]; b[i] < 0 {
			return bag{}, false
		}
	}
	return b, true
}

// parts lists every bag that b contains.
func (b bag) parts() []bag {
	parts := []bag{{}}
	for i, count := range b {
		for _, part := range parts {
			for part[i] = 1; part[i] <= count; part[i]++ {
				parts = append(parts, part)
			}
		}
	}
	return parts
}

func (b bag) join(separator string) string {
	var names []string
	for i, count := range b {
		for range count {
			names = append(names, atomNames[i:i+1])
		}
	}
	return strings.Join(names, separator)
}

func randomBag(r *rand.Rand, size int) (b bag) {
	for range size {
		b[r.IntN(len(b))]++
	}
	return b
}

type connective int

const (
	one connective = iota
	par
	implies
	tensor
)

// A clause has b as the atoms of a par, or b and c as the operands of -o or a tensor.
type clause struct {
	head, b, c bag
	body       connective
}

func randomClause(r *rand.Rand) clause {
	c := clause{randomBag(r, 1+r.IntN(2)), randomBag(r, 1), randomBag(r, 1), connective(r.IntN(4))}
	if c.body == par {
		c.b = randomBag(r, r.IntN(4))
	}
	return c
}

func (c clause) String() string {
	body := "1"
	switch {
	case c.body == par && c.b == bag{}:
		body = "bot"
	case c.body == par:
		body = c.b.join(" | ")
	case c.body == implies:
		body = c.b.join("") + " -o " + c.c.join("")
	case c.body == tensor:
		body = c.b.join("") + " * " + c.c.join("")
	}
	return c.head.join(" | ") + " :- " + body + ".\n"
}

// A query asks for a proof of left -> right no higher than height.
type query struct {
	left, right bag
	height      int
}

// A prover follows the definition of provability and tries every split of a
// tensor's context, so it has no method in common with linear.sol.
type prover struct {
	clauses []clause
	known   map[query]bool
}

func (p prover) proves(left, right bag, height int) bool {
	if left == right && len(left.join("")) == 1 {
		return true
	}
	q := query{left, right, height}
	if proved, ok := p.known[q]; ok || height == 0 {
		return proved
	}
	for _, c := range p.clauses {
		if rest, ok := right.minus(c.head); ok && p.provesBody(c, left, rest, height-1) {
			p.known[q] = true
			return true
		}
	}
	p.known[q] = false
	return false
}

func (p prover) provesBody(c clause, left, rest bag, height int) bool {
	switch c.body {
	case one:
		return left == bag{} && rest == bag{}
	case par:
		return p.proves(left, rest.plus(c.b), height)
	case implies:
		return p.proves(left.plus(c.b), rest.plus(c.c), height)
	}
	for _, left1 := range left.parts() {
		for _, right1 := range rest.parts() {
			left2, _ := left.minus(left1)
			right2, _ := rest.minus(right1)
			if p.proves(left1, right1.plus(c.b), height) && p.proves(left2, right2.plus(c.c), height) {
				return true
			}
		}
	}
	return false
}

// TestSoundness checks that no provable goal is refuted, and that the search
// through the refined graph never runs out of rules before it finds a proof.
func TestSoundness(t *testing.T) {
	t.Parallel()
	const height = 6
	var provable, refuted int
	for seed := range *programCount {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		p := prover{known: map[query]bool{}}
		program := ""
		for range 2 + r.IntN(3) {
			c := randomClause(r)
			p.clauses = append(p.clauses, c)
			program += c.String()
		}

		// Few random goals are provable, so most programs draw until one is, other than by Id.
		var left, right bag
		for range 100 {
			left, right = randomBag(r, r.IntN(3)), randomBag(r, 1+r.IntN(3))
			if seed%5 == 0 || p.proves(left, right, height) && !p.proves(left, right, 0) {
				break
			}
		}
		goal := left.join(" ") + " -> " + right.join(" ")

		got := run(t, program, "analyse", "p.ll", goal)
		isRefuted := strings.Contains(got.Stdout, "\nrefuted\n")
		if got.Status != 0 || isRefuted == strings.Contains(got.Stdout, "\nnot refuted\n") {
			t.Fatalf("seed %d: no verdict on %s in\n%s%+v", seed, goal, program, got)
		}
		if isRefuted {
			refuted++
		}
		if !p.proves(left, right, height) {
			continue
		}
		provable++
		if isRefuted {
			t.Errorf("seed %d: %s is provable, but refuted, in\n%s", seed, goal, program)
		}
		var nodes int
		if fmt.Sscanf(got.Stdout, "sizes: %d", &nodes); nodes > 100 {
			continue // prove would repeat an analysis that takes seconds
		}
		got = run(t, program, "prove", "-steps", "200", "p.ll", goal)
		if !strings.HasPrefix(got.Stdout, "yes\n") && !strings.HasPrefix(got.Stdout, "stopped: ") {
			t.Errorf("seed %d: %s is provable in\n%sbut prove gave %+v", seed, goal, program, got)
		}
	}
	t.Logf("%d programs: %d goals provable, %d refuted", *programCount, provable, refuted)
	if provable < *programCount/2 || refuted < *programCount/10 {
		t.Error("too few goals are provable or refuted for the test to mean much")
	}
}
