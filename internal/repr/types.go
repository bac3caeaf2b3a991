package repr

import (
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// IsScalar reports whether t is a boolean, a number, a char or a string.
func IsScalar(t *ir.Type) bool { return t.Kind.Has(traits.Scalar) }

// IsComposite reports whether t is a tuple or an array, whose parts are stored in it.
func IsComposite(t *ir.Type) bool { return t.Kind == ir.Tuple || t.Kind == ir.Array }

// IsIntPair reports whether t is a tuple of two integers, for which the runtime has operations of its own.
func IsIntPair(t *ir.Type) bool {
	return len(t.Fields) == 2 && t.Fields[0].Type.Kind == ir.Integer && t.Fields[1].Type.Kind == ir.Integer
}

// MayBeWord reports whether the runtime could pack a tuple of type t into a word.
func MayBeWord(t *ir.Type) bool {
	return !slices.ContainsFunc(t.Fields, func(f ir.Field) bool {
		return !slices.Contains([]ir.Kind{ir.Boolean, ir.Integer, ir.Char, ir.Any}, f.Type.Kind)
	})
}

// Widens reports whether every boxed value of one type is also a valid value of the other, with no conversion or check.
// For example, setof integer widens to setof anytype.
func Widens(from, to *ir.Type) bool { return widens(from, to, map[[2]*ir.Type]bool{}) }

// The pairs in assumed end the recursion on recursive types.
func widens(from, to *ir.Type, assumed map[[2]*ir.Type]bool) bool {
	if to.Kind == ir.Any || assumed[[2]*ir.Type{from, to}] {
		return true
	}
	assumed[[2]*ir.Type{from, to}] = true
	if from.Kind != to.Kind || from.Len() != to.Len() || len(from.Fields) != len(to.Fields) {
		return false
	}
	for i, field := range from.Fields {
		if !widens(field.Type, to.Fields[i].Type, assumed) {
			return false
		}
	}
	return from.Elem == nil || widens(from.Elem, to.Elem, assumed)
}
