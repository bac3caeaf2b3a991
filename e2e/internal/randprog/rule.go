package randprog

import (
	"slices"
	"strings"
)

// A rule is one way to write a statement, or an expression of type result. The text of an expression
// is a primary, and has its type without the help of a context.
type rule struct {
	weight int
	result typ
	text   string
}

// A topic is a group of rules. Those of its statements have no result.
type topic []rule

// choose expands a rule with the given result, trying others when one cannot be used here.
func (g *generator) choose(result typ, topics ...*topic) (string, bool) {
	var candidates []*expansion
	for _, t := range topics {
		for _, r := range *t {
			if (r.result == "") != (result == "") {
				continue
			}
			e := &expansion{g: g, text: r.text, types: map[typ]typ{"K": g.key, "L": g.image, "Z": g.inTrees}}
			if result == "" || match(r.result, result, e.types) {
				candidates = append(candidates, slices.Repeat([]*expansion{e}, r.weight)...)
			}
		}
	}
	for len(candidates) > 0 {
		e := pick(g, candidates...)
		if text, ok := e.expand(); ok {
			return text, true
		}
		candidates = slices.DeleteFunc(candidates, func(other *expansion) bool { return other == e })
	}
	return "", false
}

func (g *generator) statement() string {
	if g.risky && g.chance(60) {
		if text, ok := g.choose("", pick(g, &failures, &failures, &reports)); ok {
			return text
		}
	}
	text, _ := g.choose("", g.topics...) // some rules of core always apply
	return text
}

func (g *generator) statements() string {
	g.nesting++
	text := g.statement()
	for range g.IntN(3) {
		text += "\n" + g.statement()
	}
	return text
}

func (g *generator) expr(t typ) string {
	topics := g.topics
	if g.pure {
		topics = []*topic{&pure}
	}
	switch {
	case g.depth <= 0 || g.chance(30) && t != "B":
		return g.leaf(t)
	case g.risky && g.chance(30):
		topics = []*topic{&failures}
	case g.pure:
	case t == "T" && g.uses(&symbols) && g.chance(60):
		topics = []*topic{&symbols}
	case t.is("[") && len(t.parts()) != 2 && g.chance(50):
		return "[" + join(t.parts(), g.leaf) + "]"
	case t.is("RCT") && g.chance(50):
		topics = []*topic{&scalars}
	case t.is("<") && g.chance(50):
		topics = []*topic{&sequences}
	}
	return g.nested(t, topics...)
}

func (g *generator) nested(t typ, topics ...*topic) string {
	g.depth--
	defer func() { g.depth++ }()
	if text, ok := g.choose(t, topics...); ok {
		return text
	}
	return g.leaf(t)
}

// given is an expression for a context that expects type t, and so may convert.
func (g *generator) given(t typ) string {
	switch {
	case t == "A" && g.chance(70):
		return g.expr(pick(g, g.heldType(), g.elementType(), g.variableType()))
	case !g.chance(10):
	case t == "R":
		return g.expr("I")
	case t == "T":
		return g.expr("C")
	case t == "{A}":
		return g.expr(setOf(g.elementType()))
	case t.is("{") && g.chance(30):
		return "∅"
	case t.is("<") && g.chance(30):
		return "⟨⟩"
	case g.uses(&anytype):
		return "box(" + g.expr(t) + ")"
	}
	return g.expr(t)
}

// number is an integer that arithmetic is unlikely to overflow on.
func (g *generator) number() string {
	if g.numbers.extreme() && !g.risky {
		return "(" + g.expr("I") + " mod 1000)"
	}
	return g.expr("I")
}

func (g *generator) elementType() typ {
	if slices.Contains(g.palette, g.focus) && g.chance(75) {
		return g.focus
	}
	return pick(g, g.palette...)
}

func (g *generator) variableType() typ {
	if vars := g.variables(); len(vars) > 0 {
		return pick(g, vars...).typ
	}
	return setOf(g.key)
}

// jump is a break or continue for some loop around.
func (g *generator) jump() (string, bool) {
	if len(g.labels) == 0 {
		return "", false
	}
	return strings.TrimSpace(pick(g, "break ", "continue ") + pick(g, g.labels...)), true
}
