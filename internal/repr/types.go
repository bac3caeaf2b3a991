package repr

import (
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// IsScalar reports whether t is a boolean, a number, a char, a string or a symbol.
func IsScalar(t *ir.Type) bool { return t.Kind.Has(traits.Scalar) }

// IsWord reports whether t is a scalar that the runtime stores as 64 bits.
func IsWord(t *ir.Type) bool { return IsScalar(t) && t.Kind != ir.String }

// IsInt reports whether the runtime takes the values of t for integers.
func IsInt(t *ir.Type) bool { return t.Kind == ir.Integer || t.Kind == ir.Symbol }

// IsComposite reports whether t is a tuple or an array, whose parts are stored in it.
func IsComposite(t *ir.Type) bool { return t.Kind == ir.Tuple || t.Kind == ir.Array }

func allFields(t *ir.Type, ok func(*ir.Type) bool) bool {
	return t.Kind == ir.Tuple && !slices.ContainsFunc(t.Fields, func(f ir.Field) bool { return !ok(f.Type) })
}

// IsIntTuple reports whether t is a tuple of n integers or symbols.
func IsIntTuple(t *ir.Type, n int) bool { return len(t.Fields) == n && allFields(t, IsInt) }

// maxFlat is the most fields that the runtime stores flat.
const maxFlat = 12

// IsFlat reports whether t is a tuple of words, which the runtime stores with no header and no pointers.
func IsFlat(t *ir.Type) bool { return len(t.Fields) <= maxFlat && allFields(t, IsWord) }

// MayBeFlat reports whether some values of t are flat tuples.
func MayBeFlat(t *ir.Type) bool {
	return len(t.Fields) <= maxFlat && allFields(t, func(f *ir.Type) bool { return IsWord(f) || f.Kind == ir.Any })
}

// MayPack reports whether the runtime packs the small values of t, a flat tuple, into one word.
func MayPack(t *ir.Type) bool {
	return len(t.Fields) >= 2 && len(t.Fields) <= 4 && allFields(t, func(f *ir.Type) bool { return f.Kind != ir.Real })
}

// Shape returns the rt.Shape of a flat tuple.
func Shape(t *ir.Type) uint32 {
	shape := uint32(len(t.Fields))
	for i, f := range t.Fields {
		shape |= map[ir.Kind]uint32{ir.Char: 1, ir.Boolean: 2, ir.Real: 3}[f.Type.Kind] << (4 + 2*i)
	}
	return shape
}

// eachType calls f for t and the types of its parts, at any depth. It passes over those in seen, and adds to them.
func eachType(t *ir.Type, seen map[*ir.Type]bool, f func(*ir.Type)) {
	if t == nil || seen[t] {
		return
	}
	seen[t] = true
	f(t)
	eachType(t.Elem, seen, f)
	for _, field := range t.Fields {
		eachType(field.Type, seen, f)
	}
}

// HasSymbols reports whether the values of t are symbols, or have symbols in them.
func (a *Analysis) HasSymbols(t *ir.Type) bool {
	found, ok := a.hasSymbols[t]
	if !ok {
		eachType(t, map[*ir.Type]bool{}, func(t *ir.Type) { found = found || t.Kind == ir.Symbol })
		a.hasSymbols[t] = found
	}
	return found
}

// Plain returns t with strings in place of symbols.
func (a *Analysis) Plain(t *ir.Type) *ir.Type {
	if t == nil || !a.HasSymbols(t) {
		return t
	}
	if a.plain[t] == nil {
		copied := new(*t)
		if a.plain[t] = copied; t.Kind == ir.Symbol {
			copied.Kind = ir.String
		}
		copied.Elem, copied.Fields = a.Plain(t.Elem), slices.Clone(t.Fields)
		for i, f := range t.Fields {
			copied.Fields[i].Type = a.Plain(f.Type)
		}
	}
	return a.plain[t]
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
