package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// isShareable reports whether values of type t are passed on by sharing.
func isShareable(t *ir.Type) bool {
	return t.Kind == ir.Set || t.Kind == ir.Seq || t.Kind == ir.Any ||
		!hasArray(t) && slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return isShareable(f.Type) })
}

// hasArray reports whether passing on a value of type t copies an array. It gives up, with true, on a huge type.
func hasArray(t *ir.Type) bool {
	budget := 256
	var search func(t *ir.Type) bool
	search = func(t *ir.Type) bool {
		budget--
		return t.Kind == ir.Array || budget < 0 || slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return search(f.Type) })
	}
	return search(t)
}
