package interp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sol/sol/ir"
)

// A value knows its own kind, which is never Any: an Any is just the value that it holds.
type value struct {
	kind  ir.Kind
	size  int32   // the number of parts at all depths, and bytes of text
	n     int64   // Boolean, Integer, Char, File
	f     float64 // Real
	text  string  // String
	parts []value // Tuple, Array, Seq; Set, ascending and distinct
}

func integer(n int64) value { return value{kind: ir.Integer, n: n} }
func char(r rune) value     { return value{kind: ir.Char, n: int64(r)} }
func text(s string) value   { return value{kind: ir.String, text: s, size: int32(len(s))} }

func boolean(b bool) value {
	if b {
		return value{kind: ir.Boolean, n: 1}
	}
	return value{kind: ir.Boolean}
}

// compound takes the parts as they are.
func compound(kind ir.Kind, parts []value) value {
	size := len(parts)
	for i := range parts {
		size += int(parts[i].size)
	}
	return value{kind: kind, parts: parts, size: int32(min(size, maxSize+1))}
}

func tuple(parts ...value) value { return compound(ir.Tuple, parts) }
func seq(parts []value) value    { return compound(ir.Seq, parts) }

func set(elems []value) value {
	return compound(ir.Set, slices.CompactFunc(slices.SortedFunc(slices.Values(elems), compare), same))
}

// collect makes a value of any compound kind.
func collect(kind ir.Kind, parts []value) value {
	if kind == ir.Set {
		return set(parts)
	}
	return compound(kind, parts)
}

func (v value) isTrue() bool       { return v.n != 0 }
func (v value) isNumber() bool     { return v.kind == ir.Integer || v.kind == ir.Real }
func (v value) isText() bool       { return v.kind == ir.Char || v.kind == ir.String }
func (v value) isCollection() bool { return v.kind == ir.Set || v.kind == ir.Seq }

// compare is the order of elements. UTF-8 sorts by bytes as it does by code points.
func compare(a, b value) int {
	switch {
	case a.kind != b.kind:
		return cmp.Compare(a.kind, b.kind)
	case a.kind == ir.Real:
		return cmp.Compare(a.f, b.f)
	case a.kind == ir.String:
		return strings.Compare(a.text, b.text)
	case a.kind <= ir.Char:
		return cmp.Compare(a.n, b.n)
	}
	return slices.CompareFunc(a.parts, b.parts, compare)
}

func same(a, b value) bool { return compare(a, b) == 0 }

// has reports whether x is an element of the set or sequence v.
func (v value) has(x value) bool {
	if v.kind == ir.Set {
		_, found := slices.BinarySearchFunc(v.parts, x, compare)
		return found
	}
	return slices.ContainsFunc(v.parts, func(e value) bool { return same(e, x) })
}

// filter is the set or sequence of the elements of v that keep accepts.
func (v value) filter(keep func(value) bool) value {
	kept := make([]value, 0, len(v.parts))
	for _, e := range v.parts {
		if keep(e) {
			kept = append(kept, e)
		}
	}
	return compound(v.kind, kept)
}

// union merges two sets.
func union(s, t value) value {
	a, b := s.parts, t.parts
	merged := make([]value, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch order := compare(a[0], b[0]); {
		case order < 0:
			merged, a = append(merged, a[0]), a[1:]
		case order > 0:
			merged, b = append(merged, b[0]), b[1:]
		default:
			b = b[1:]
		}
	}
	return compound(ir.Set, append(append(merged, a...), b...))
}

// start is the value with which a variable of type t begins.
func (m *machine) start(t *ir.Type) value {
	var parts []value
	switch t.Kind {
	case ir.Any:
		return integer(0)
	case ir.File:
		m.files = append(m.files, &file{})
		return value{kind: ir.File, n: int64(len(m.files) - 1)}
	case ir.Tuple:
		for _, f := range t.Fields {
			parts = append(parts, m.start(f.Type))
		}
	case ir.Array:
		m.afford(t.Len() <= maxSize, "size")
		parts = slices.Repeat([]value{m.start(t.Elem)}, int(t.Len()))
	}
	return compound(t.Kind, parts)
}

// fit converts v to type t, if it can.
func fit(v value, t *ir.Type) (value, bool) {
	switch {
	case t.Kind == ir.Any:
		return v, true
	case t.Kind == ir.Real && v.kind == ir.Integer:
		return value{kind: ir.Real, f: float64(v.n)}, true
	case t.Kind == ir.String && v.kind == ir.Char:
		return text(string(rune(v.n))), true
	case t.Kind != v.kind,
		t.Kind == ir.Tuple && len(v.parts) != len(t.Fields),
		t.Kind == ir.Array && int64(len(v.parts)) != t.Len():
		return value{}, false
	case len(v.parts) == 0:
		return v, true
	}
	parts := make([]value, len(v.parts))
	for i, p := range v.parts {
		var ok bool
		if parts[i], ok = fit(p, partType(t, i)); !ok {
			return value{}, false
		}
	}
	return collect(v.kind, parts), true
}

// holds reports whether v is of type t without any conversion.
func holds(v value, t *ir.Type) bool {
	fitted, ok := fit(v, t)
	return ok && same(fitted, v)
}

func partType(t *ir.Type, i int) *ir.Type {
	if t.Kind == ir.Tuple {
		return t.Fields[i].Type
	}
	return t.Elem
}
