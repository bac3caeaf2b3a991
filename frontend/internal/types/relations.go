// Package types holds SOL's rules about types: which converts to which, and what type a literal takes.
package types

import (
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// Invalid is the type of what has had its error reported. No other type has it as a part.
var Invalid = &ir.Type{Kind: 255}

// IsCollection reports whether t is a set or a sequence.
func IsCollection(t *ir.Type) bool { return t.Kind == ir.Set || t.Kind == ir.Seq }

// IsScalar reports whether t has values that have no parts.
func IsScalar(t *ir.Type) bool { return t.Kind != Invalid.Kind && t.Kind.Has(traits.Scalar) }

// Is reports whether t is of one of the kinds.
func Is(t *ir.Type, kinds ...ir.Kind) bool { return slices.Contains(kinds, t.Kind) }

// promotes reports whether from is an integer and to a real, or from a char and to a string.
func promotes(from, to *ir.Type) bool {
	return from.Kind == ir.Integer && to.Kind == ir.Real || from.Kind == ir.Char && to.Kind == ir.String
}

// Convertible reports whether a value of type from may stand where to is expected.
func Convertible(from, to *ir.Type) bool {
	return promotes(from, to) || ir.Identical(from, to) || merge(from, to) != nil
}

// merge returns the type that has anytype wherever a or b has, or nil if they differ elsewhere.
// If they are identical, it is the first that has names for its fields.
func merge(a, b *ir.Type) *ir.Type {
	if ir.Identical(a, b) {
		if !hasNames(a) && hasNames(b) {
			return b
		}
		return a
	}
	// A declared type is better than a new one, if it has the right names.
	switch t := (merger{}).merge(a, b); {
	case t == nil:
		return nil
	case ir.Identical(t, a) && (hasNames(a) || !hasNames(b)):
		return a
	case ir.Identical(t, b) && sameNames(t, b, map[[2]*ir.Type]bool{}):
		return b
	default:
		return t
	}
}

// sameNames reports whether two identical types name their fields alike.
func sameNames(a, b *ir.Type, seen map[[2]*ir.Type]bool) bool {
	if a == b || seen[[2]*ir.Type{a, b}] {
		return true
	}
	seen[[2]*ir.Type{a, b}] = true
	return slices.EqualFunc(a.Fields, b.Fields, func(f, g ir.Field) bool {
		return f.Name == g.Name && sameNames(f.Type, g.Type, seen)
	}) && sameNames(a.Elem, b.Elem, seen)
}

// A merger remembers the pairs it has met, since types share parts and may be recursive.
type merger map[[2]*ir.Type]*ir.Type

func (m merger) merge(a, b *ir.Type) *ir.Type {
	switch {
	case a.Kind == ir.Any || a == b:
		return a
	case b.Kind == ir.Any:
		return b
	case a.Kind != b.Kind || len(a.Fields) != len(b.Fields) || a.Index != b.Index || a.Lo != b.Lo || a.Hi != b.Hi:
		return nil
	case IsScalar(a):
		return a
	case m[[2]*ir.Type{a, b}] != nil:
		return m[[2]*ir.Type{a, b}]
	}
	t := &ir.Type{Kind: a.Kind, Index: a.Index, Lo: a.Lo, Hi: a.Hi, Fields: slices.Clone(a.Fields)}
	m[[2]*ir.Type{a, b}] = t
	if a.Elem != nil {
		if t.Elem = m.merge(a.Elem, b.Elem); t.Elem == nil {
			return nil
		}
	}
	for i := range t.Fields {
		f := &t.Fields[i]
		if f.Type = m.merge(f.Type, b.Fields[i].Type); f.Type == nil {
			return nil
		}
		if f.Name == "" {
			f.Name = b.Fields[i].Name
		}
	}
	return t
}

func hasNames(t *ir.Type) bool {
	return Find(t, func(t *ir.Type) bool { return len(t.Fields) > 0 && t.Fields[0].Name != "" }) != nil
}

// Find returns t or a part of it, at any depth, for which wanted is true; or nil.
func Find(t *ir.Type, wanted func(*ir.Type) bool) *ir.Type {
	seen := map[*ir.Type]bool{}
	for work := []*ir.Type{t}; len(work) > 0; work = work[1:] {
		t := work[0]
		if seen[t] {
			continue
		}
		if seen[t] = true; wanted(t) {
			return t
		}
		if t.Elem != nil {
			work = append(work, t.Elem)
		}
		for _, f := range t.Fields {
			work = append(work, f.Type)
		}
	}
	return nil
}

// CollectionOf returns the type of sets or of sequences of elem.
func CollectionOf(kind ir.Kind, elem *ir.Type) *ir.Type { return &ir.Type{Kind: kind, Elem: elem} }

// Elem returns the type of the elements of a set, a sequence or an anytype.
func Elem(t *ir.Type) *ir.Type {
	if t.Elem == nil {
		return t
	}
	return t.Elem
}

// AnyTuple returns the type of tuples of n anytypes.
func AnyTuple(n int) *ir.Type { return ir.TupleOf(slices.Repeat([]*ir.Type{ir.AnyType}, n)...) }
