package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A hostType is a Go type that people use, with the SOL type that it stands for at the boundary.
type hostType struct {
	t     *ir.Type
	code  jen.Code
	title string // for the names of its converters

	converted bool        // of a scalar: it is not the Go type that the runtime uses
	elem      *hostType   // of a set, a sequence or an array
	embeds    bool        // of a set: it is a struct that embeds the solrt.Set, as a recursive type must be
	fields    []hostField // of a tuple

	from, to string // its converters, once generated
}

type hostField struct {
	name string
	*hostType
}

// maxHostBytes bounds an array or a struct, which Go passes on the stack.
const maxHostBytes = 16 << 20

// hostBytes estimates the largest array or struct in a value of type t, and the size of t itself.
func hostBytes(t *ir.Type, sizes map[*ir.Type]int64) (largest int64) {
	if _, ok := sizes[t]; ok || isScalar(t) {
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
