// Package constant works out, at compile time, the values of IR expressions that depend on no variable.
package constant

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sol/sol/ir"
)

// A Value is any value. It knows its own kind, which is never Any.
type Value struct {
	kind  ir.Kind
	bits  int64 // a Boolean, Integer or Char, or the bits of a Real
	text  string
	parts []Value // of a set: ascending
}

func integer(n int64) Value { return Value{kind: ir.Integer, bits: n} }
func text(s string) Value   { return Value{kind: ir.String, text: s} }

func boolean(b bool) Value {
	if b {
		return Value{kind: ir.Boolean, bits: 1}
	}
	return Value{kind: ir.Boolean}
}

func (ev *Evaluator) real(f float64) Value {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		ev.fail("the result is not a finite real")
	}
	if f == 0 {
		f = 0 // drops the sign
	}
	return Value{kind: ir.Real, bits: int64(math.Float64bits(f))}
}

func (v Value) isTrue() bool   { return v.bits != 0 }
func (v Value) isNumber() bool { return v.kind == ir.Integer || v.kind == ir.Real }
func (v Value) isText() bool   { return v.kind == ir.Char || v.kind == ir.String }

func (v Value) float() float64 {
	if v.kind == ir.Integer {
		return float64(v.bits)
	}
	return math.Float64frombits(uint64(v.bits))
}

func (v Value) string() string {
	if v.kind == ir.Char {
		return string(rune(v.bits))
	}
	return v.text
}

// IsEmpty reports whether v is a set or a sequence with no elements.
func (v Value) IsEmpty() bool { return (v.kind == ir.Set || v.kind == ir.Seq) && len(v.parts) == 0 }

// Literal returns v, which must be a scalar, as an expression.
func (v Value) Literal(as ir.Typed) *ir.Literal {
	if v.kind == ir.Real {
		return &ir.Literal{Typed: as, Float: v.float()}
	}
	return &ir.Literal{Typed: as, Int: v.bits, Text: v.text}
}

// compare puts values in the order of a set's elements.
func (ev *Evaluator) compare(a, b Value) int {
	ev.spend(1 + min(len(a.text), len(b.text))/bytesPerStep)
	switch {
	case a.kind != b.kind:
		return cmp.Compare(a.kind, b.kind)
	case a.kind == ir.Real:
		return cmp.Compare(a.float(), b.float())
	case a.kind == ir.String:
		return strings.Compare(a.text, b.text)
	}
	return cmp.Or(cmp.Compare(a.bits, b.bits), slices.CompareFunc(a.parts, b.parts, ev.compare))
}

// composite makes a value of parts, which it may reorder.
func (ev *Evaluator) composite(kind ir.Kind, parts []Value) Value {
	ev.spend(len(parts) * stepsPerPart)
	if kind == ir.Set {
		slices.SortFunc(parts, ev.compare)
		parts = slices.CompactFunc(parts, func(a, b Value) bool { return ev.compare(a, b) == 0 })
	}
	return Value{kind: kind, parts: parts}
}

// elements returns the elements of what must be a set or a sequence.
func (ev *Evaluator) elements(v Value) []Value {
	ev.need(v.kind == ir.Set || v.kind == ir.Seq, v, "a set or a sequence")
	return v.parts
}

func (ev *Evaluator) has(c, x Value) bool {
	if c.kind == ir.Set {
		_, found := slices.BinarySearchFunc(c.parts, x, ev.compare)
		return found
	}
	return slices.ContainsFunc(ev.elements(c), func(y Value) bool { return ev.compare(x, y) == 0 })
}

// convert returns v as a t. Unless promote is set, an integer is no real and a char no string.
func (ev *Evaluator) convert(v Value, t *ir.Type, promote bool) (Value, bool) {
	ev.spend(1)
	switch {
	case t.Kind == ir.Any:
		return v, true
	case promote && t.Kind == ir.Real && v.isNumber():
		return ev.real(v.float()), true
	case promote && t.Kind == ir.String && v.isText():
		return text(v.string()), true
	case t.Kind != v.kind,
		t.Kind == ir.Tuple && len(t.Fields) != len(v.parts),
		t.Kind == ir.Array && t.Len() != int64(len(v.parts)):
		return v, false
	case len(v.parts) == 0:
		return v, true
	}
	parts := make([]Value, len(v.parts))
	for i, part := range v.parts {
		want, ok := t.Elem, false
		if t.Kind == ir.Tuple {
			want = t.Fields[i].Type
		}
		if parts[i], ok = ev.convert(part, want, promote); !ok {
			return v, false
		}
	}
	return ev.composite(v.kind, parts), true
}

var brackets = map[ir.Kind][2]string{ir.Tuple: {"[", "]"}, ir.Array: {"[", "]"}, ir.Set: {"{", "}"}, ir.Seq: {"<<", ">>"}}

var escaper = strings.NewReplacer("\n", `\n`, "\t", `\t`, "\r", `\r`, "\x00", `\0`, `\`, `\\`)

// format appends v as it is printed inside another value.
func (ev *Evaluator) format(out []byte, v Value) []byte {
	ev.spend(stepsPerPart + len(v.text)/bytesPerStep)
	switch v.kind {
	case ir.Boolean:
		return strconv.AppendBool(out, v.isTrue())
	case ir.Integer:
		return strconv.AppendInt(out, v.bits, 10)
	case ir.Real:
		f := v.float()
		if size := math.Abs(f); size >= 1e16 || size < 1e-4 && f != 0 {
			return strconv.AppendFloat(out, f, 'e', -1, 64)
		}
		if out = strconv.AppendFloat(out, f, 'f', -1, 64); f == math.Trunc(f) {
			out = append(out, ".0"...)
		}
		return out
	case ir.Char, ir.String:
		quote := `"`
		if v.kind == ir.Char {
			quote = "'"
		}
		return append(out, quote+strings.ReplaceAll(escaper.Replace(v.string()), quote, `\`+quote)+quote...)
	}
	out = append(out, brackets[v.kind][0]...)
	for i, part := range v.parts {
		if i > 0 {
			out = append(out, ',')
		}
		out = ev.format(append(out, ' '), part)
	}
	return append(out, " "+brackets[v.kind][1]...)
}
