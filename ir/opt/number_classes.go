package opt

import (
	"cmp"
	"slices"

	"github.com/sol/sol/ir"
)

// A shape mirrors the type of one variable or expression, with a leaf for each place where a string stands. A type with
// no strings has the nil shape. Shapes are the nodes of a union-find structure, and a leaf's root is its class.
type shape struct {
	parent *shape
	parts  []*shape // the fields, or the one element; nil for a leaf

	isolated bool   // a single string flows to or from this class by conversion, without joining it
	plain    bool   // the class must not be numbered
	reason   string // why not, for a remark
	keyed    bool   // it lies inside the elements of a set
}

func (s *shape) root() *shape {
	for s.parent != nil {
		if s.parent.parent != nil {
			s.parent = s.parent.parent
		}
		s = s.parent
	}
	return s
}

func (s *shape) part(i int) *shape {
	if s == nil {
		return nil
	}
	return s.root().parts[i]
}

// isIsolated reports whether s is no shape to unify with.
func (s *shape) isIsolated() bool { return s == nil || s.root().isolated }

// eachLeaf calls f for the classes under s. It passes over the shapes in seen, and adds to them.
func (s *shape) eachLeaf(seen map[*shape]bool, f func(class *shape)) {
	if s == nil || seen[s.root()] {
		return
	}
	s = s.root()
	if seen[s] = true; s.parts == nil {
		f(s)
	}
	for _, part := range s.parts {
		part.eachLeaf(seen, f)
	}
}

type classes struct {
	sets       []*shape
	hasStrings map[*ir.Type]bool
	numbered   map[*shape]bool // for a root, whether it has a numbered class under it
	retyped    map[retyping]*ir.Type
}

type retyping struct {
	t *ir.Type
	s *shape
}

func newClasses() *classes {
	return &classes{hasStrings: map[*ir.Type]bool{}, numbered: map[*shape]bool{}, retyped: map[retyping]*ir.Type{}}
}

func partsOf(t *ir.Type) (parts []*ir.Type) {
	if t.Elem != nil {
		return []*ir.Type{t.Elem}
	}
	for _, f := range t.Fields {
		parts = append(parts, f.Type)
	}
	return parts
}

func (c *classes) mentionsString(t *ir.Type) bool {
	if known, ok := c.hasStrings[t]; ok {
		return known
	}
	seen := map[*ir.Type]bool{}
	var search func(*ir.Type) bool
	search = func(t *ir.Type) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		return t.Kind == ir.String || slices.ContainsFunc(partsOf(t), search)
	}
	c.hasStrings[t] = search(t)
	return c.hasStrings[t]
}

// instance returns a shape for t whose leaves are in classes of their own.
func (c *classes) instance(t *ir.Type) *shape {
	if !c.mentionsString(t) {
		return nil
	}
	made := map[*ir.Type]*shape{} // this ends the recursion on a recursive type
	var build func(*ir.Type) *shape
	build = func(t *ir.Type) *shape {
		if !c.mentionsString(t) || made[t] != nil {
			return made[t]
		}
		s := new(shape)
		if t.Kind == ir.Set {
			c.sets = append(c.sets, s)
		}
		for _, part := range partsOf(t) {
			made[t] = s
			s.parts = append(s.parts, build(part))
		}
		return s
	}
	return build(t)
}

// compose returns the shape of a tuple or a sequence with these parts.
func (c *classes) compose(parts ...*shape) *shape {
	if cmp.Or(parts...) == nil {
		return nil
	}
	return &shape{parts: parts}
}

func (c *classes) setOf(elem *shape) *shape {
	s := c.compose(elem)
	if s != nil {
		c.sets = append(c.sets, s)
	}
	return s
}

// unify joins the classes that correspond in two shapes of identical types.
func (c *classes) unify(a, b *shape) {
	if a == nil || b == nil || a.root() == b.root() {
		return
	}
	a, b = a.root(), b.root()
	b.parent = a
	a.isolated, a.plain, a.reason = a.isolated || b.isolated, a.plain || b.plain, cmp.Or(a.reason, b.reason)
	for i, part := range b.parts {
		c.unify(a.parts[i], part)
	}
}

// keepPlain keeps all the classes under s from being numbered.
func (c *classes) keepPlain(s *shape, reason string) {
	s.eachLeaf(map[*shape]bool{}, func(class *shape) { class.plain, class.reason = true, reason })
}

// isolate is like keepPlain, and if s is a single string, keeps other classes from joining it.
func (c *classes) isolate(s *shape, reason string) {
	if c.keepPlain(s, reason); s != nil && s.parts == nil {
		s.root().isolated = true
	}
}

// decide is called once all the flows are known.
func (c *classes) decide() {
	seen := map[*shape]bool{}
	for _, set := range c.sets {
		set.eachLeaf(seen, func(class *shape) { class.keyed = true })
	}
}

func (c *classes) isNumbered(s *shape) bool {
	if s == nil {
		return false
	}
	found, ok := c.numbered[s.root()]
	if !ok {
		s.eachLeaf(map[*shape]bool{}, func(class *shape) { found = found || class.keyed && !class.plain })
		c.numbered[s.root()] = found
	}
	return found
}

// retype returns t with Symbol in place of each string whose class in s is numbered.
func (c *classes) retype(t *ir.Type, s *shape) *ir.Type {
	if !c.isNumbered(s) {
		return t
	}
	key := retyping{t, s.root()}
	if c.retyped[key] != nil {
		return c.retyped[key]
	}
	copied := new(*t)
	c.retyped[key] = copied
	switch {
	case t.Kind == ir.String:
		copied.Kind = ir.Symbol
	case t.Elem != nil:
		copied.Elem = c.retype(t.Elem, s.part(0))
	default:
		copied.Fields = slices.Clone(t.Fields)
		for i, f := range t.Fields {
			copied.Fields[i].Type = c.retype(f.Type, s.part(i))
		}
	}
	return copied
}
