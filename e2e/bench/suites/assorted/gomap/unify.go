// Type inference by unification, with an occurs check, for random lambda terms.

package main

import "fmt"

type tree struct {
	tag  string
	id   int
	kids []*tree
}

func node(tag string, kids ...*tree) *tree { return &tree{tag: tag, kids: kids} }

func (t *tree) size() int {
	size := 1
	for _, k := range t.kids {
		size += k.size()
	}
	return size
}

// term returns a term in which the variables 1 to scope may occur.
func term(depth, scope int) *tree {
	if depth == 0 {
		if scope == 0 || random(8) == 0 {
			return node("number")
		}
		return &tree{tag: "name", id: 1 + random(scope)}
	}
	switch random(8) {
	case 0, 1, 2:
		return node("lambda", term(depth-1, scope+1))
	case 3:
		return node("apply", term(0, scope), term(depth-1, scope))
	case 4, 5:
		return node("let", term(depth-1, scope), term(depth-1, scope+1))
	}
	return node("pair", term(depth-1, scope), term(depth-1, scope))
}

type checker struct {
	bound              map[int]*tree
	variables, clashes int
}

func (c *checker) fresh() *tree {
	c.variables++
	return &tree{tag: "var", id: c.variables}
}

func (c *checker) resolve(t *tree) *tree {
	for t.tag == "var" {
		next, ok := c.bound[t.id]
		if !ok {
			break
		}
		t = next
	}
	return t
}

func (c *checker) occurs(v int, t *tree) bool {
	t = c.resolve(t)
	if t.tag == "var" {
		return t.id == v
	}
	for _, k := range t.kids {
		if c.occurs(v, k) {
			return true
		}
	}
	return false
}

func (c *checker) unified(a, b *tree) bool {
	a, b = c.resolve(a), c.resolve(b)
	switch {
	case a.tag == "var":
		if a == b {
			return true
		}
		if c.occurs(a.id, b) {
			return false
		}
		c.bound[a.id] = b
		return true
	case b.tag == "var":
		return c.unified(b, a)
	case a.tag != b.tag:
		return false
	}
	for i := range a.kids {
		if !c.unified(a.kids[i], b.kids[i]) {
			return false
		}
	}
	return true
}

func (c *checker) infer(e *tree, env []*tree) *tree {
	switch e.tag {
	case "number":
		return node("int")
	case "name":
		return env[e.id-1]
	case "pair":
		return node("*", c.infer(e.kids[0], env), c.infer(e.kids[1], env))
	case "let":
		return c.infer(e.kids[1], append(env, c.infer(e.kids[0], env)))
	case "lambda":
		a := c.fresh()
		return node("->", a, c.infer(e.kids[0], append(env, a)))
	}
	f, a, result := c.infer(e.kids[0], env), c.infer(e.kids[1], env), c.fresh()
	if !c.unified(f, node("->", a, result)) {
		c.clashes++
	}
	return result
}

func (c *checker) substitute(t *tree) *tree {
	t = c.resolve(t)
	kids := make([]*tree, len(t.kids))
	for i, k := range t.kids {
		kids[i] = c.substitute(k)
	}
	return &tree{t.tag, t.id, kids}
}

func unify(n int) {
	typed, clashes, checksum := 0, 0, 0
	for range n {
		c := checker{bound: map[int]*tree{}}
		t := c.infer(term(7, 0), nil)
		if c.clashes == 0 {
			typed++
		}
		clashes += c.clashes
		checksum += c.substitute(t).size() + len(c.bound)
	}
	fmt.Println("typed", typed, "clashes", clashes, "checksum", checksum)
}
