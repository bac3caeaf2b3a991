// Names are interned, so env is an array. A term is a 32-byte node with its children's pointers inline,
// allocated in the order of evaluation and passed by reference.

package main

import "fmt"

const (
	exprNumber = iota
	exprVariable
	exprPlus
	exprTimes
	exprLess
	exprChoice
	exprLet
)

const modulus = 10007

type expr struct {
	op, name uint8
	value    int32
	kids     [3]*expr
}

func generateExpr(depth int, letters []uint8) *expr {
	e := new(expr)
	if depth == 0 {
		if e.op = uint8(random(2)); e.op == exprNumber {
			e.value = int32(random(100))
		} else {
			e.name = letters[random(8)]
		}
		return e
	}
	if e.op = uint8(2 + random(5)); e.op == exprLet {
		e.name = letters[random(8)]
	}
	e.kids[0] = generateExpr(depth-1, letters)
	e.kids[1] = generateExpr(depth-1, letters)
	if e.op == exprChoice {
		e.kids[2] = generateExpr(depth-1, letters)
	}
	return e
}

// evaluate is inlined, so a leaf costs no call.
func (e *expr) evaluate(env *[256]int) int {
	if e.op == exprVariable {
		return env[e.name]
	}
	return e.apply(env)
}

func (e *expr) apply(env *[256]int) int {
	switch e.op {
	case exprNumber:
		return int(e.value)
	case exprPlus:
		return int(uint(e.kids[0].evaluate(env)+e.kids[1].evaluate(env)) % modulus)
	case exprTimes:
		return int(uint(e.kids[0].evaluate(env)*e.kids[1].evaluate(env)) % modulus)
	case exprLess:
		less := 0
		if e.kids[0].evaluate(env) < e.kids[1].evaluate(env) {
			less = 1
		}
		return less
	case exprChoice:
		return e.kids[2-e.kids[0].evaluate(env)&1].evaluate(env)
	default:
		saved := env[e.name]
		env[e.name] = e.kids[0].evaluate(env)
		result := e.kids[1].evaluate(env)
		env[e.name] = saved
		return result
	}
}

func eval(n int) {
	names := newTable()
	var letters []uint8
	for _, name := range []string{"x", "y", "z", "acc", "tmp", "count", "left", "right"} {
		letters = append(letters, uint8(names.intern(textKey([]byte(name)))))
	}
	var trees [20]*expr
	for i := range trees {
		trees[i] = generateExpr(8, letters)
	}
	var env [256]int
	check := 0
	for range n {
		for _, name := range letters {
			env[name] = random(modulus)
		}
		for _, t := range trees {
			check = (check*31 + t.evaluate(&env)) % 1000000007
		}
	}
	fmt.Println("check", check)
}
