package opt

import (
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// isShareable reports whether t has reference-counted parts and no array, so that assigning or passing a value shares
// its bodies instead of copying them.
func isShareable(t *ir.Type) bool {
	return t.Kind == ir.Set || t.Kind == ir.Seq || t.Kind == ir.Any ||
		!hasArray(t) && slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return isShareable(f.Type) })
}

// hasArray reports whether t is an array or a tuple that contains one, so that assigning or passing a value copies an
// array. For a type that is too large to search, it conservatively reports true.
func hasArray(t *ir.Type) bool {
	budget := 256
	var search func(t *ir.Type) bool
	search = func(t *ir.Type) bool {
		budget--
		return t.Kind == ir.Array || budget < 0 || slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return search(f.Type) })
	}
	return search(t)
}

func hasAny(t *ir.Type) bool { return hasKind(t, ir.Any) }

func hasSymbols(t *ir.Type) bool { return hasKind(t, ir.Symbol) }

// hasKind reports whether t is of that kind, or has a part that is.
func hasKind(t *ir.Type, kind ir.Kind) bool {
	seen := map[*ir.Type]bool{}
	var search func(t *ir.Type) bool
	search = func(t *ir.Type) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		return t.Kind == kind || slices.ContainsFunc(partsOf(t), search)
	}
	return search(t)
}

func isWord(t *ir.Type) bool { return t.Kind.Has(traits.Scalar) && t.Kind != ir.String }
