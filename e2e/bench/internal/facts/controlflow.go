package facts

import "fmt"

// The shape of the Rust-like code that liveness and borrow checking read.
const (
	statementsPerFunction = 400
	parameters            = 3
	deepestNesting        = 4
)

type variable struct {
	name          string
	region        string // empty unless it holds a reference
	hasDestructor bool
}

type action int

const (
	compute action = iota // the target gets a value made from the operands
	borrow                // the target gets a reference to the one operand
	branch                // the one operand decides where to go
	drop                  // the one operand's destructor runs
	leave                 // the one operand is returned
)

// A statement has two points, as in rustc's facts. It takes effect at the second.
type statement struct {
	start, mid string
	action     action
	target     variable // with no name, unless the action is compute or borrow
	operands   []variable
}

// A body is one function's statements and the edges between their points.
type body struct {
	name       string
	statements []statement
	edges      [][2]string

	random           *random
	scope            []variable
	variables        int
	block, inBlock   int
	fallsThroughFrom []string
}

// bodies visits functions that have about that many statements in all.
func bodies(r *random, statements int, visit func(*body)) {
	for i := 0; i < statements; i += statementsPerFunction {
		b := &body{name: fmt.Sprint("f", i/statementsPerFunction), random: r}
		for range parameters {
			b.add(compute, b.declare(r.chance(50)))
		}
		b.sequence(min(statementsPerFunction, statements-i), 0)
		b.add(leave, variable{}, pick(r, b.scope))
		visit(b)
	}
}

// sequence adds about n statements. What they declare is dropped at the end.
func (b *body) sequence(n, depth int) {
	r, outer := b.random, len(b.scope)
	for end := len(b.statements) + n; len(b.statements) < end; {
		room := end - len(b.statements)
		switch nests := depth < deepestNesting && room >= 6 && r.chance(12); {
		case nests && r.chance(40):
			b.loop(2+r.below(room/2), depth+1)
		case nests:
			b.conditional(1+r.below(room/3), depth+1)
		default:
			b.assignment()
		}
	}
	for i := len(b.scope) - 1; i >= outer; i-- {
		if b.scope[i].hasDestructor {
			b.add(drop, variable{}, b.scope[i])
		}
	}
	b.scope = b.scope[:outer]
}

func (b *body) loop(n, depth int) {
	b.newBlock(b.fallsThroughFrom...)
	test := b.add(branch, variable{}, pickRecent(b.random, b.scope))
	b.newBlock(test.mid)
	b.sequence(n, depth)
	b.connect(test.start)
	b.newBlock(test.mid)
}

func (b *body) conditional(n, depth int) {
	test := b.add(branch, variable{}, pickRecent(b.random, b.scope))
	var ends []string
	for _, length := range []int{n, b.random.below(n)} {
		b.newBlock(test.mid)
		b.sequence(length, depth)
		ends = append(ends, b.fallsThroughFrom...)
	}
	b.newBlock(ends...)
}

func (b *body) assignment() {
	r := b.random
	first, second := pickRecent(r, b.scope), pick(r, b.scope)
	switch roll := r.below(100); {
	case roll < 25:
		b.add(borrow, b.declare(true), first)
	case roll < 50:
		b.add(compute, pickRecent(r, b.scope), first, second)
	default:
		b.add(compute, b.declare(r.chance(40)), first, second)
	}
}

func (b *body) declare(holdsReference bool) variable {
	b.variables++
	v := variable{name: fmt.Sprintf("%s::_%d", b.name, b.variables), hasDestructor: b.random.chance(15)}
	if holdsReference {
		v.region = fmt.Sprintf("%s::'r%d", b.name, b.variables)
	}
	b.scope = append(b.scope, v)
	return v
}

func (b *body) add(a action, target variable, operands ...variable) statement {
	place := fmt.Sprintf("(%s::bb%d[%d])", b.name, b.block, b.inBlock)
	s := statement{"Start" + place, "Mid" + place, a, target, operands}
	b.connect(s.start)
	b.edges = append(b.edges, [2]string{s.start, s.mid})
	b.statements = append(b.statements, s)
	b.fallsThroughFrom = []string{s.mid}
	b.inBlock++
	return s
}

// connect makes point the one that control reaches next.
func (b *body) connect(point string) {
	for _, from := range b.fallsThroughFrom {
		b.edges = append(b.edges, [2]string{from, point})
	}
}

func (b *body) newBlock(predecessors ...string) {
	b.block, b.inBlock, b.fallsThroughFrom = b.block+1, 0, predecessors
}
