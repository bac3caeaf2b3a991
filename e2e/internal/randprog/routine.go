package randprog

import (
	"fmt"
	"slices"
	"strings"
)

const functionPrefix = "fun"

// A signature is how a routine is called. The type of a var parameter is marked with a leading &.
type signature struct {
	name   string
	params []typ
	result typ    // "" for a procedure
	fuel   string // a last parameter that falls with each recursive call, or ""
}

// routine finds a finished routine that accept takes, or else writes one with signature s.
func (g *generator) routine(s signature, accept func(signature) bool) (signature, bool) {
	found := slices.DeleteFunc(visible(g, func(b *block) []*block { return b.routines }), func(b *block) bool {
		return b.result != s.result || !accept(b.signature)
	})
	switch room := g.routines-g.smalls < maxRoutines; {
	case len(found) > 0 && (!room || g.chance(70)):
		return pick(g, found...).signature, true
	case room:
		return g.define(s), true
	}
	return s, false
}

// exactRoutine is the name of a routine with just these parameters.
func (g *generator) exactRoutine(result typ, params []typ) (string, bool) {
	s, ok := g.routine(signature{params: params, result: result}, func(s signature) bool {
		return s.fuel == "" && slices.Equal(s.params, params)
	})
	return s.name, ok
}

// recursiveCall is a call of a function with these parameters that calls itself.
func (g *generator) recursiveCall(result typ, params []typ) (string, bool) {
	s, ok := g.routine(signature{params: params, result: result, fuel: g.name("d")}, func(s signature) bool { return s.fuel != "" })
	if !ok {
		return "", false
	}
	return g.invoke(s, pick(g, "1", "2")), true
}

// call is a call of any routine with this result.
func (g *generator) call(result typ) (string, bool) {
	s := signature{result: result}
	for range g.IntN(4) {
		x := g.elementType()
		s.params = append(s.params, pick[typ](g, "", "&")+pick(g, x, setOf(x), setOf(x), setOf(g.key), g.variableType()))
	}
	if g.chance(35) || g.uses(&symbols) && g.chance(50) {
		s.fuel = g.name("d")
	}
	s, ok := g.routine(s, func(signature) bool { return true })
	if !ok {
		return "", false
	}
	return g.invoke(s, pick(g, "1", "2", "3")), true
}

func (g *generator) invoke(s signature, fuel string) string {
	var args []string
	for _, t := range s.params {
		if t.is("&") {
			args = append(args, g.place(t[1:]))
		} else {
			args = append(args, g.given(t))
		}
	}
	if s.fuel != "" {
		args = append(args, fuel)
	}
	return s.name + "(" + strings.Join(args, ", ") + ")"
}

// recursion is a statement that calls a routine around it, while that has fuel.
func (g *generator) recursion() (string, bool) {
	for b := g.block; b != nil && g.rounds == 0; b = b.outer {
		if b.fuel == "" {
			continue
		}
		call := g.invoke(b.signature, b.fuel+" - 1")
		if b.result != "" {
			call = g.place(b.result) + " ← " + call
		}
		return fmt.Sprintf("if %s > 0 then %s fi;", b.fuel, call), true
	}
	return "", false
}

// define writes a routine, at the top level or inside the current one.
func (g *generator) define(s signature) signature {
	g.routines++
	around := g.context
	defer func() { g.context = around }()
	b := &block{signature: s, outer: pick(g, g.top, g.block, g.block)}
	g.context = context{block: b, depth: 2, nesting: 1, rounds: min(g.rounds, 1), focus: g.focus}
	head := g.heading(b)

	var body []string
	if plain := s.result != "" && s.fuel == "" && g.chance(35); !plain {
		body = g.routineBody(b)
	}
	if s.result != "" && s.fuel != "" && g.uses(&symbols) && g.chance(70) {
		// The sweep on leaving the call has strings to drop, and others that only the result holds.
		dropped := b.declare(variable{g.name("t"), "{{T}}"}).name
		body = append(body, dropped+" ← "+g.varied("{{T}}", s.fuel)+";", "write(card("+dropped+"));", "return "+g.varied(s.result, s.fuel)+";")
	} else if s.result != "" {
		body = append(body, pick(g, b.name+" ← ", "return ")+g.given(s.result)+";")
	}
	b.text = head + "\n" + b.source(body) + ";"
	b.outer.routines = append(b.outer.routines, b)
	g.lines += countLines(body) + 2
	return b.signature
}

// smallFunction is the name of a function that may be inlined, or that just misses that.
func (g *generator) smallFunction(result typ, params []typ) (string, bool) {
	found := slices.DeleteFunc(visible(g, func(b *block) []*block { return b.routines }), func(b *block) bool {
		return b.result != result || b.fuel != "" || !slices.Equal(b.params, params)
	})
	if len(found) > 0 && (g.smalls == maxSmalls || g.chance(50)) {
		return pick(g, found...).name, true
	} else if g.smalls == maxSmalls {
		return "", false
	}
	g.smalls++
	g.routines++
	around := g.context
	defer func() { g.context = around }()
	b := &block{signature: signature{params: params, result: result}, outer: pick(g, g.top, g.block)}
	g.context = context{block: b, depth: 1 + g.IntN(2), nesting: 1, rounds: min(g.rounds, 1), focus: g.focus, risky: g.risky, pure: true}
	head := g.heading(b)
	if !g.chance(10) { // reading the result or a local before it is set needs a real call
		b.vars = b.vars[:len(params)]
	}

	var body []string
	for range g.IntN(3) {
		switch t := pick(g, result, "I", pick(g, b.vars...).typ); g.IntN(10) {
		case 0, 1, 2:
			first := g.expr(t)
			body = append(body, b.declare(variable{g.name("t"), t}).name+" ← "+first+";")
		case 3, 4:
			body = append(body, "if "+g.expr("B")+" then return "+g.given(result)+" fi;")
		case 5, 6:
			v := pick(g, b.vars...)
			body = append(body, "if "+g.expr("B")+" then "+v.name+" ← "+g.expr(v.typ)+" fi;")
		case 7:
			body = append(body, b.name+" ← "+g.expr(result)+";", "if "+g.expr("B")+" then return fi;")
		case 8:
			b.declare(variable{g.name("t"), t})
		default:
			body = append(body, g.place(t)+" ← "+g.leaf(t)+";")
		}
	}
	body = append(body, pick(g, b.name+" ← ", "return ")+g.nested(result, &pure)+";")
	b.text = head + "\n" + b.source(body) + ";"
	b.outer.routines = append(b.outer.routines, b)
	g.lines += countLines(body)
	return b.name, true
}

// heading names a routine and its parameters.
func (g *generator) heading(b *block) string {
	var params []string
	for _, t := range b.params {
		v := variable{g.name("a"), typ(strings.TrimPrefix(string(t), "&"))}
		b.vars = append(b.vars, v)
		param := v.name + " : " + v.typ.source()
		if t.is("&") {
			param = "var " + param
		}
		params = append(params, param)
	}
	if b.fuel != "" {
		params = append(params, b.fuel+" : integer")
	}
	list := "(" + strings.Join(params, "; ") + ")"
	if b.result == "" {
		b.name = g.name("proc")
		return "procedure " + b.name + list + ";"
	}
	b.name = g.name(functionPrefix)
	if b.result.is("{BIRCT") { // indexing the result of another type would read as a call
		b.vars = append(b.vars, variable{b.name, b.result})
	}
	return "function " + b.name + list + " : " + b.result.source() + ";"
}

func (g *generator) routineBody(b *block) []string {
	var body []string
	for range g.IntN(3) {
		t := pick(g, setOf(g.elementType()), g.variableType())
		first := g.leaf(t)
		body = append(body, b.declare(variable{g.name("t"), t}).name+" ← "+first+";")
	}
	if slices.Contains(b.params, "&"+setOf(g.key)) && g.chance(60) || g.uses(&relations) && g.chance(25) {
		body = append(body, g.fillMap(g.declareMap(g.key, pick(g, g.key, g.image))))
	}
	for range 1 + g.IntN(3) {
		body = append(body, g.statement())
	}
	if b.fuel != "" {
		g.rounds = 0
		call, _ := g.recursion()
		body = slices.Insert(body, g.IntN(len(body)+1), call)
	}
	if len(b.maps) > 0 || g.numbers.maxRounds > 1 && g.chance(60) {
		body = append(body, g.dump(b)...)
	}
	return body
}
