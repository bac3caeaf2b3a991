package goapi

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// A hostType pairs a SOL type with the Go type that represents it in the user's code, such as []string for seqof
// string.
type hostType struct {
	t     *ir.Type
	code  jen.Code
	title string // used in the names of its conversion functions

	converted bool        // for a scalar: the Go type differs from the runtime's, as int does from int64
	elem      *hostType   // for a set, a sequence or an array
	embeds    bool        // for a set: the Go type is a struct that embeds solrt.Set, as a recursive one must be
	fields    []hostField // for a tuple

	from, to string // the names of its conversion functions, once they have been generated
}

type hostField struct {
	name string
	*hostType
}

// maxHostBytes is the size of the largest array or struct that may cross the boundary, since Go passes it on the stack.
const maxHostBytes = 16 << 20

// hostBytes estimates the size of the largest array or struct in a value of type t. It records the size of t itself in
// sizes.
func hostBytes(t *ir.Type, sizes map[*ir.Type]int64) (largest int64) {
	if _, ok := sizes[t]; ok || repr.IsScalar(t) {
		return 0
	}
	sizes[t] = 0
	inline := func(part *ir.Type) int64 {
		largest = max(largest, hostBytes(part, sizes))
		return max(sizes[part], 8)
	}
	switch t.Kind {
	case ir.Array:
		sizes[t] = t.Len() * inline(t.Elem)
	case ir.Tuple:
		for _, f := range t.Fields {
			sizes[t] += inline(f.Type)
		}
	case ir.Any:
		sizes[t] = 64
	default:
		sizes[t] = 24
		if t.Elem != nil {
			inline(t.Elem)
		}
	}
	return max(largest, sizes[t])
}

const tooLarge, tooLargeHint = "it mentions an indexed set or a tuple of more than 16 MB, which Go would copy on its stack", "use a sequence"

func isTooLarge(t *ir.Type) bool { return hostBytes(t, map[*ir.Type]int64{}) > maxHostBytes }
