package types

import (
	"slices"

	"github.com/sol/sol/ir"
)

// A Shape is what is known of an expression's type before its context has had its say. It is either a
// fixed type, or the outline of a literal or former, whose parts may still convert one by one.
// The elements of an empty literal have the nil shape.
type Shape struct {
	Fixed *ir.Type
	Kind  ir.Kind  // of an outline: Tuple, Set or Seq; or Any, for elements that have no common type
	Parts []*Shape // of an outline: a tuple's fields, or one for all the elements
}

var mixed = &Shape{Kind: ir.Any}

// Fixed returns the shape of a value of type t.
func Fixed(t *ir.Type) *Shape { return &Shape{Fixed: t, Kind: t.Kind} }

// Outline returns the shape of a literal or former.
func Outline(kind ir.Kind, parts ...*Shape) *Shape { return &Shape{Kind: kind, Parts: parts} }

// Common returns the shape of the elements of a literal that has elements of shapes a and b.
func Common(a, b *Shape) *Shape {
	if s, ok := Join(a, b); ok {
		return s
	}
	return mixed
}

// Join returns the shape on which a and b agree when each is the other's context.
func Join(a, b *Shape) (*Shape, bool) {
	switch {
	case a == nil:
		return b, true
	case b == nil:
		return a, true
	case a == mixed || b == mixed:
		return mixed, true
	case a.Fixed != nil && b.Fixed != nil:
		return joinFixed(a, b)
	case a.Fixed != nil:
		t := b.Widen(a.Fixed)
		return Fixed(t), b.Fits(t)
	case b.Fixed != nil:
		return Join(b, a)
	case a.Kind != b.Kind || len(a.Parts) != len(b.Parts):
		return nil, false
	}
	joined := Outline(a.Kind)
	for i := range a.Parts {
		part, ok := Join(a.Parts[i], b.Parts[i])
		if !ok {
			return nil, false
		}
		joined.Parts = append(joined.Parts, part)
	}
	return joined, true
}

func joinFixed(a, b *Shape) (*Shape, bool) {
	switch {
	case a.Fixed == b.Fixed || promotes(b.Fixed, a.Fixed):
		return a, true
	case promotes(a.Fixed, b.Fixed):
		return b, true
	}
	if t := merge(a.Fixed, b.Fixed); t != nil {
		return Fixed(t), true
	}
	return nil, false
}

// matches reports whether the outline s can be of type t, if its parts can.
func (s *Shape) matches(t *ir.Type) bool {
	switch {
	case s.Kind != ir.Tuple:
		return s.Kind == t.Kind
	case t.Kind == ir.Array:
		return t.Len() == int64(len(s.Parts))
	}
	return len(t.Fields) == len(s.Parts)
}

// Part returns the type of field i of a tuple, or of the elements of any other composite type.
func Part(t *ir.Type, i int) *ir.Type {
	if t.Kind == ir.Tuple {
		return t.Fields[i].Type
	}
	return t.Elem
}

// withPart returns t, or if that part of it is another, a copy that has part in its place.
func withPart(t *ir.Type, i int, part *ir.Type) *ir.Type {
	if part == Part(t, i) {
		return t
	}
	changed := *t
	changed.Name = ""
	if t.Kind == ir.Tuple {
		changed.Fields = slices.Clone(t.Fields)
		changed.Fields[i].Type = part
	} else {
		changed.Elem = part
	}
	return &changed
}

// Fits reports whether an expression of shape s may stand where t is expected.
func (s *Shape) Fits(t *ir.Type) bool {
	switch {
	case s == nil || t.Kind == ir.Any:
		return true
	case s.Fixed != nil:
		return Convertible(s.Fixed, t)
	case !s.matches(t):
		return false
	}
	for i, part := range s.Parts {
		if !part.Fits(Part(t, i)) {
			return false
		}
	}
	return true
}

// Widen returns t with anytype wherever s has a value of that type.
func (s *Shape) Widen(t *ir.Type) *ir.Type {
	switch {
	case s == nil || t.Kind == ir.Any:
	case s.Fixed != nil:
		if merged := merge(t, s.Fixed); merged != nil {
			return merged
		}
	case s.matches(t):
		for i, part := range s.Parts {
			t = withPart(t, i, part.Widen(Part(t, i)))
		}
	}
	return t
}

// Natural returns the type of an expression of shape s that has no context.
func (s *Shape) Natural() *ir.Type { return s.Settle(ir.AnyType) }

// Settle returns the type to compute a value of shape s in, when the result will be converted to want.
// It takes from want what s leaves open, but brings in no anytype that s does not need.
func (s *Shape) Settle(want *ir.Type) *ir.Type {
	switch {
	case s == nil:
		return want
	case s == mixed:
		return ir.AnyType
	case s.Fixed != nil:
		return s.Fixed
	case s.matches(want) && want.Kind == ir.Array && s.Fits(want):
		return want
	case !s.matches(want) || want.Kind == ir.Array:
		want = CollectionOf(s.Kind, ir.AnyType)
		if s.Kind == ir.Tuple {
			want = AnyTuple(len(s.Parts))
		}
	}
	t := &ir.Type{Kind: s.Kind, Fields: slices.Clone(want.Fields)}
	for i, part := range s.Parts {
		settled := part.Settle(Part(want, i))
		if promotes(settled, Part(want, i)) {
			settled = Part(want, i)
		}
		if s.Kind == ir.Tuple {
			t.Fields[i].Type = settled
		} else {
			t.Elem = settled
		}
	}
	return t
}
