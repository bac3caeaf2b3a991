package host

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/solrt/rt"
	"github.com/sol/sol/solrt/rt/convert"
)

// A Tree is a SOL value that shares nothing with an instance, and never changes. The zero Tree is the integer 0.
// Comparing trees field by field gives SOL's order.
type Tree struct {
	Rank  int8  // the kind, counted from that of integers
	Int   int64 // a boolean or a char too
	Real  float64
	Text  string // also the digits of a Go integer that is too large for Int
	Parts []Tree
}

// Of returns an empty tree of a kind.
func Of(kind rt.Kind) Tree { return Tree{Rank: int8(kind) - int8(rt.KindInteger)} }

// Kind returns what t holds.
func (t Tree) Kind() rt.Kind { return rt.Kind(t.Rank + int8(rt.KindInteger)) }

// ToTree copies a value.
func ToTree(v rt.Value, depth convert.Depth) Tree {
	t := Of(v.Kind())
	switch v.Kind() {
	case rt.KindBoolean, rt.KindInteger, rt.KindChar:
		t.Int = v.Int()
	case rt.KindReal:
		t.Real = v.Real()
	case rt.KindString:
		t.Text = v.Text()
	case rt.KindSet, rt.KindSeq:
		t.Parts = convert.ToSlice(v, depth, ToTree)
	default:
		parts := make([]Tree, v.Arity())
		depth.Descend(func(depth convert.Depth) {
			for i := range parts {
				parts[i] = ToTree(v.Field(i), depth)
			}
		})
		t.Parts = parts
	}
	return t
}

// FromTree checks a tree and copies it into a value.
func FromTree(t Tree, depth convert.Depth) rt.Value {
	switch t.Kind() {
	case rt.KindBoolean:
		return rt.Bool(t.Int != 0)
	case rt.KindInteger:
		if t.Text != "" {
			convert.Refuse("%s is too large for an integer", t.Text)
		}
		return rt.Int(t.Int)
	case rt.KindReal:
		return rt.Real(convert.Real(t.Real))
	case rt.KindChar:
		return rt.Char(convert.Char(rune(t.Int)))
	case rt.KindString:
		return rt.String(convert.String(t.Text))
	case rt.KindSet:
		return FromElements(t.Parts, depth, FromTree)
	case rt.KindSeq:
		return convert.FromSlice(t.Parts, depth, FromTree)
	}
	if len(t.Parts) == 0 {
		convert.Refuse("a tuple or an indexed set needs at least one part")
	}
	depth = depth.Inward()
	parts := make([]rt.Value, len(t.Parts))
	for i, part := range t.Parts {
		parts[i] = FromTree(part, depth)
	}
	if t.Kind() == rt.KindArray {
		return rt.Array(parts...)
	}
	return rt.Tuple(parts...)
}

// FromElements copies the elements of a set.
func FromElements[T any](xs []T, depth convert.Depth, from convert.From[T]) rt.Value {
	depth = depth.Inward()
	var s rt.Set
	for _, x := range xs {
		s.Add(from(x, depth))
	}
	return s.Yield().Value()
}

// String returns t as SOL prints it inside another value. What SOL cannot hold is printed as Go would.
func (t Tree) String() string {
	var b strings.Builder
	t.print(&b, 0)
	return b.String()
}

func (t Tree) print(b *strings.Builder, depth convert.Depth) {
	opening, closing := "[", " ]"
	switch kind := t.Kind(); {
	case kind <= rt.KindString:
		b.WriteString(t.scalar())
		return
	case kind == rt.KindSet:
		opening, closing = "{", " }"
	case kind == rt.KindSeq:
		opening, closing = "<<", " >>"
	}
	b.WriteString(opening)
	depth.Descend(func(depth convert.Depth) {
		separator := " "
		for _, part := range t.Parts {
			b.WriteString(separator)
			part.print(b, depth)
			separator = ", "
		}
	})
	b.WriteString(closing)
}

func (t Tree) scalar() string {
	switch kind := t.Kind(); {
	case kind == rt.KindInteger && t.Text != "":
		return t.Text
	case kind == rt.KindReal && (math.IsNaN(t.Real) || math.IsInf(t.Real, 0)):
		return strconv.FormatFloat(t.Real, 'g', -1, 64)
	case kind == rt.KindChar && !utf8.ValidRune(rune(t.Int)):
		return strconv.FormatInt(t.Int, 10)
	case kind == rt.KindString && (len(t.Text) > rt.MaxString || !utf8.ValidString(t.Text)):
		return strconv.Quote(t.Text)
	}
	return FromTree(t, 0).String()
}
