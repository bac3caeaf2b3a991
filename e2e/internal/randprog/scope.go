package randprog

import (
	"fmt"
	"slices"
	"strings"
)

type variable struct {
	name string
	typ  typ
}

// A relation is a declared map.
type relation struct {
	name            string
	from, to, index variable // index, the set of labels, has no name if there are none
	labels          []string // the usual ones
}

// A block is the program or a routine.
type block struct {
	signature
	outer    *block
	vars     []variable // parameters and the result too
	decls    []string
	maps     []relation
	routines []*block // those that are finished, so that calling them makes no cycle
	text     string
}

func (b *block) declare(v variable) variable {
	b.vars = append(b.vars, v)
	b.decls = append(b.decls, fmt.Sprintf("var %s : %s;", v.name, v.typ.source()))
	return v
}

func (b *block) source(body []string) string {
	lines := slices.Clone(b.decls)
	for _, r := range b.routines {
		if b.outer == nil {
			lines = append(lines, r.text)
		} else {
			lines = append(lines, indent(r.text))
		}
	}
	return strings.Join(append(lines, "begin", indent(strings.Join(body, "\n")), "end"), "\n")
}

// visible gathers something from each block around, the innermost twice to favour it.
func visible[T any](g *generator, of func(*block) []T) []T {
	list := slices.Clone(of(g.block))
	for b := g.block; b != nil; b = b.outer {
		list = append(list, of(b)...)
	}
	return list
}

// variables are those that can be assigned.
func (g *generator) variables() []variable {
	return slices.DeleteFunc(visible(g, func(b *block) []variable { return b.vars }), func(v variable) bool {
		return slices.Contains(g.bound, v)
	})
}

// declared are the variables of type t that a declaration or a loop may name.
func (g *generator) declared(t typ) []variable {
	return slices.DeleteFunc(g.variables(), func(v variable) bool {
		return v.typ != t || strings.HasPrefix(v.name, functionPrefix)
	})
}

func (g *generator) newGlobal(t typ) variable { return g.top.declare(variable{g.name("v"), t}) }

// variable is the name of a variable of type t.
func (g *generator) variable(t typ) string {
	if found := g.declared(t); len(found) > 0 {
		return pick(g, found...).name
	}
	return g.newGlobal(t).name
}

// paths lists the parts of v that have type t. Fields go by name only if v's type was declared.
func (g *generator) paths(v variable, t typ, named bool) []string {
	if v.typ == t {
		return []string{v.name}
	}
	var found []string
	switch v.typ[0] {
	case 'N':
		return g.paths(variable{v.name, g.treeFields()}, t, named)
	case '[':
		for i, field := range v.typ.parts() {
			selector := fmt.Sprintf("(%d)", i+1)
			if named {
				selector = "." + fieldName(i)
			}
			found = append(found, g.paths(variable{v.name + selector, field}, t, named)...)
		}
	case '#':
		return g.paths(variable{v.name + "(" + g.index() + ")", v.typ.elem()}, t, named)
	case '%':
		return g.paths(variable{v.name + pick(g, "(0, 'b')", "(0, 'b')", "(1, 'a')"), v.typ.elem()}, t, named)
	}
	return found
}

func (g *generator) index() string {
	if ints := g.declared("I"); len(ints) > 0 && g.chance(30) {
		return pick(g, ints...).name + " mod 3"
	}
	return pick(g, "-1", "0", "1", "1", "2")
}

func (g *generator) places(t typ) []string {
	var found []string
	for _, v := range g.variables() {
		found = append(found, g.paths(v, t, true)...)
	}
	return found
}

// place is a variable, field or element of type t.
func (g *generator) place(t typ) string {
	found := g.places(t)
	if len(found) > 2 || len(found) > 0 && g.chance(75) {
		return pick(g, found...)
	}
	holder := t
	if t.is("{<") && g.chance(30) {
		holder = pick(g, "#"+t, "#"+t, "%"+t, tupleOf(t, t, "I"), tupleOf("I", "#"+t))
	}
	return pick(g, g.paths(g.newGlobal(holder), t, true)...)
}

// leaf is an expression that has no effect and cannot fail.
func (g *generator) leaf(t typ) string {
	var near []string
	for _, v := range g.bound {
		near = append(near, g.paths(v, t, false)...)
	}
	found := g.places(t)
	switch {
	case len(near) > 0 && g.chance(70):
		return pick(g, near...)
	case len(found) > 0 && (g.chance(60) || t.is("{<") && g.chance(60)):
		return pick(g, found...)
	case t.is("{") && slices.Contains(g.palette, t.elem()) && g.chance(60):
		return g.place(t)
	case len(t) > 1 && !t.mentions("AN#%") && len(g.consts) < 2 && g.chance(15):
		name := g.name("c")
		g.consts = append(g.consts, name+" = "+g.literal(t))
		return name
	}
	return g.literal(t)
}

// relation is a map between the given types of elements.
func (g *generator) relation(from, to typ, accept func(relation) bool) (relation, bool) {
	found := slices.DeleteFunc(visible(g, func(b *block) []relation { return b.maps }), func(m relation) bool {
		return m.from.typ != setOf(from) || m.to.typ != setOf(to) || !accept(m)
	})
	if len(found) > 0 && (len(g.top.maps) > 1 || g.chance(90)) {
		return pick(g, found...), true
	}
	if len(g.top.maps) > 2 {
		return relation{}, false
	}
	around := g.context
	defer func() { g.context = around }()
	g.context = context{block: g.top}
	m := g.declareMap(from, to)
	return m, accept(m)
}

// declareMap adds a map to the current block.
func (g *generator) declareMap(from, to typ) relation {
	set := func(elem typ) variable {
		found := g.declared(setOf(elem))
		if g.chance(15) { // a set that only the rules about this map can name, and perhaps none does
			v := g.newGlobal(setOf(elem))
			g.top.vars = g.top.vars[:len(g.top.vars)-1]
			return v
		}
		if len(found) == 0 || g.block == g.top && g.chance(25) {
			return g.newGlobal(setOf(elem))
		}
		return pick(g, found...)
	}
	m := relation{name: g.name("m"), from: set(from), to: set(to)}
	head := m.name
	if g.chance(30) {
		label := pick(g, from, to, "T", "C")
		m.index, m.labels = set(label), []string{g.literal(label), g.literal(label)}
		head += "{" + m.index.name + "}"
	}
	g.block.maps = append(g.block.maps, m)
	g.block.decls = append(g.block.decls, fmt.Sprintf("map %s : %s → %s;", head, m.from.name, m.to.name))
	return m
}

// member names m, or one map of the family m.
func (g *generator) member(m relation) string {
	switch {
	case m.labels == nil:
		return m.name
	case g.chance(15):
		return m.name + "{" + g.leaf(m.index.typ.elem()) + "}"
	}
	return m.name + "{" + pick(g, m.labels[0], m.labels[0], m.labels[1]) + "}"
}
