package ir

import (
	"fmt"
	"slices"
)

// Verify reports the first way in which p breaks the rules that the comments of this package state:
// the types of operands, the scopes of variables, maps and labels, and that no node stands twice.
func Verify(p *Program) (err error) {
	defer func() {
		if r := recover(); r != nil {
			broken, ok := r.(violation)
			if !ok {
				panic(r)
			}
			err = fmt.Errorf("invalid IR at %s:%s", p.File, string(broken))
		}
	}()
	v := &verifier{
		seen: map[Node]bool{}, types: map[*Type]bool{}, consts: map[*Const]bool{}, routines: map[*Routine]bool{},
		vars: map[*Var]*Routine{}, maps: map[*Map]bool{}, bound: map[*Var]binding{}, labels: map[*Label]bool{},
	}
	v.program(p)
	return nil
}

// A violation is what the verifier panics with, and Verify returns.
type violation string

// A binding is the state of a Bound variable that has been introduced.
type binding uint8

const (
	ended  binding = iota + 1
	usable         // it is in scope and has a value
	lazy           // it is in scope, for a Once
)

type verifier struct {
	node    Node // being verified
	routine *Routine

	seen     map[Node]bool
	types    map[*Type]bool
	consts   map[*Const]bool
	routines map[*Routine]bool
	vars     map[*Var]*Routine // each declared variable's owner
	maps     map[*Map]bool
	bound    map[*Var]binding
	scope    []*Var          // the Bound variables in scope
	labels   map[*Label]bool // true while the loop is open
}

func (v *verifier) need(ok bool, format string, args ...any) {
	if !ok {
		at := v.node.Position()
		panic(violation(fmt.Sprintf("%d:%d: %T: %s", at.Line, at.Col, v.node, fmt.Sprintf(format, args...))))
	}
}

// enter makes n the node being verified, and returns the one that was.
func (v *verifier) enter(n Node) (outer Node) {
	v.need(n != nil, "a part is missing")
	outer, v.node = v.node, n
	v.need(!v.seen[n], "the node stands in the tree twice")
	v.seen[n] = true
	return outer
}

func (v *verifier) program(p *Program) {
	v.node = p
	for _, c := range p.Consts {
		v.expr(c.Value)
		v.consts[c] = true
	}
	v.declare(nil, p.Globals, Global)
	v.declareMaps(p.Maps)
	for _, r := range p.Routines {
		v.node, v.routine = r, r
		v.need(!v.routines[r] && (r.Parent == nil || v.routines[r.Parent]), "%s is listed twice, or before its parent", r.Name)
		v.need(r.External == nil || len(r.Body) == 0, "%s is external and has a body", r.Name)
		v.routines[r] = true
		v.declare(r, r.Params, Param, RefParam)
		v.declare(r, r.Locals, Local)
		if r.Result != nil {
			v.declare(r, []*Var{r.Result}, Local)
		}
		v.declareMaps(r.Maps)
	}
	v.node = p
	v.need(p.Main != nil && len(p.Main.Params)+len(p.Main.Locals)+len(p.Main.Maps) == 0, "Main is missing or has declarations")
	for _, r := range append(slices.Clone(p.Routines), p.Main) {
		v.node, v.routine = r, r
		v.stmts(r.Body)
	}
	for _, e := range p.Exports {
		v.node = e
		v.export(e)
	}
}

func (v *verifier) declare(owner *Routine, vars []*Var, kinds ...VarKind) {
	for _, x := range vars {
		_, twice := v.vars[x]
		v.need(!twice && x.Owner == owner && slices.Contains(kinds, x.Kind), "%s is declared twice, or with the wrong kind or owner", x.Name)
		v.wellFormed(x.Type)
		v.need(x.Type.Kind != File || x.Kind != Param, "the file %s is passed by value", x.Name)
		v.vars[x] = owner
	}
}

func (v *verifier) declareMaps(maps []*Map) {
	for _, m := range maps {
		v.need(!v.maps[m] && m.Owner == v.routine && m.Domain != nil && m.Range != nil, "the map %s is malformed", m.Name)
		for _, end := range []*Var{m.Domain, m.Range, m.Labels} {
			if end != nil {
				v.need(end.Kind != Bound && end.Type.Kind == Set, "%s, of the map %s, is no set variable", end.Name, m.Name)
				v.use(end)
			}
		}
		v.maps[m] = true
	}
}

func (v *verifier) export(e *Export) {
	targets := 0
	for _, set := range []bool{e.Const != nil, e.Type != nil, e.Var != nil, e.Map != nil, e.Routine != nil} {
		if set {
			targets++
		}
	}
	v.need(targets == 1, "%s has %d targets", e.Name, targets)
	v.need(e.Type != nil || v.consts[e.Const] || e.Var != nil && e.Var.Kind == Global ||
		v.maps[e.Map] && e.Map.Owner == nil || v.routines[e.Routine] && e.Routine.Parent == nil, "%s is not top-level", e.Name)
}

func (v *verifier) wellFormed(t *Type) {
	v.need(t != nil, "a type is missing")
	if v.types[t] {
		return
	}
	v.types[t] = true
	v.need(isListed(kindInfo, t.Kind) && (t.Kind == Tuple) == (len(t.Fields) > 0) && is(t, Set, Seq, Array) == (t.Elem != nil), "a type is malformed")
	v.need(t.Kind != Array || t.Lo <= t.Hi && (t.Index == Integer || t.Index == Char), "an array has bad bounds")
	parts := t.Fields
	if t.Elem != nil {
		parts = []Field{{Type: t.Elem}}
	}
	for _, part := range parts {
		v.wellFormed(part.Type)
		v.need(part.Type.Kind != File, "a file is part of a value")
	}
}

// inside reports whether the routine being verified is owner or is nested in it; nil is the top level.
func (v *verifier) inside(owner *Routine) bool {
	r := v.routine
	for r != nil && r != owner {
		r = r.Parent
	}
	return r == owner
}

// use checks that x is in scope, and returns its type.
func (v *verifier) use(x *Var) *Type {
	v.need(x != nil, "a variable is missing")
	owner, declared := v.vars[x]
	v.need(v.bound[x] == usable || declared && v.inside(owner), "the variable %q is not in scope", x.Name)
	return x.Type
}

// bind brings x into scope, with a value of type t; or if t is nil, for a Once.
func (v *verifier) bind(x *Var, t *Type) {
	v.need(x != nil && x.Kind == Bound, "the variable is missing or not Bound")
	v.need(v.bound[x] == 0, "the variable %q is introduced twice", x.Name)
	v.wellFormed(x.Type)
	v.bound[x], v.scope = lazy, append(v.scope, x)
	if t != nil {
		v.same(t, x.Type)
		v.bound[x] = usable
	}
}

// let is bind for a value that may be missing.
func (v *verifier) let(x *Var, value Expr) {
	if value == nil {
		v.bind(x, nil)
	} else {
		v.bind(x, v.expr(value))
	}
}

// endScope ends the variables bound since there were n in scope.
func (v *verifier) endScope(n int) {
	for _, x := range v.scope[n:] {
		v.bound[x] = ended
	}
	v.scope = v.scope[:n]
}

func is(t *Type, kinds ...Kind) bool { return t != nil && slices.Contains(kinds, t.Kind) }

func (v *verifier) same(got, want *Type) {
	v.need(got == want || got != nil && want != nil && Identical(got, want), "found the type %v, want %v", got, want)
}

// oneOf returns t, which must be of one of the kinds.
func (v *verifier) oneOf(t *Type, kinds ...Kind) *Type {
	v.need(is(t, kinds...), "found the type %v, want a kind among %v", t, kinds)
	return t
}

// elem returns the type of the elements of what must be a Set, a Seq or an Any.
func (v *verifier) elem(t *Type) *Type {
	if v.oneOf(t, Set, Seq, Any).Kind == Any {
		return t
	}
	return t.Elem
}

// convertible reports whether a Convert may turn a from into a to, or they are identical.
func (s assumptions) convertible(from, to *Type) bool {
	switch {
	case from.Kind == File || to.Kind == File:
		return false
	case from.Kind == Any || to.Kind == Any || from.Kind == Integer && to.Kind == Real || from.Kind == Char && to.Kind == String,
		from.Kind == String && to.Kind == Symbol || from.Kind == Symbol && to.Kind == String:
		return true
	case from.Kind != to.Kind || len(from.Fields) != len(to.Fields) || from.Index != to.Index || from.Lo != to.Lo || from.Hi != to.Hi:
		return false
	case s[[2]*Type{from, to}]:
		return true
	}
	s[[2]*Type{from, to}] = true
	for i, f := range from.Fields {
		if !s.convertible(f.Type, to.Fields[i].Type) {
			return false
		}
	}
	return from.Elem == nil || s.convertible(from.Elem, to.Elem)
}
