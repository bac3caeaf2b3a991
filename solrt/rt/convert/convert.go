// Package convert checks and copies the scalars and slices that cross between Go and SOL, and guards calls of
// external functions. Only generated code calls it.
//
// A value that cannot be converted causes a panic with a [Fault], which [GuardCall] or package bridge recovers.
package convert

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/unwind"
	"github.com/sol/sol/solrt/rt"
)

// A Fault says why a value cannot be converted between Go and SOL.
type Fault string

// Refuse panics with a Fault.
func Refuse(format string, args ...any) { panic(Fault(fmt.Sprintf(format, args...))) }

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// Integer checks an integer from Go.
func Integer[T integer](x T) int64 {
	if x > 0 && int64(x) < 0 {
		Refuse("%d is too large for an integer", uint64(x))
	}
	return int64(x)
}

// Narrow converts x to the Go integer type T, and panics with a Fault if it is out of range.
func Narrow[T integer](x int64) T {
	y := T(x)
	if int64(y) != x || (y < 0) != (x < 0) {
		Refuse("%d is out of range for the Go type %T", x, y)
	}
	return y
}

// Real checks a real from Go.
func Real(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		Refuse("%v is not a finite real", x)
	}
	if x == 0 {
		return 0 // SOL has no negative zero
	}
	return x
}

// GoReal returns a real for Go code. It turns -0.0 into 0.0, since SOL has no negative zero and Go code could detect
// one.
func GoReal(x float64) float64 {
	if x == 0 {
		return 0
	}
	return x
}

// Char checks a char from Go.
func Char(c rune) rune {
	if !utf8.ValidRune(c) {
		Refuse("%#x is not a valid code point", c)
	}
	return c
}

// String checks a string from Go.
func String(s string) string {
	if len(s) > rt.MaxString {
		Refuse("a string of %d bytes is too long: the limit is %d", len(s), rt.MaxString)
	}
	if !utf8.ValidString(s) {
		Refuse("%.40q is not valid UTF-8", s)
	}
	return rt.Own(s)
}

// NotNil checks the pointer that Go gave for a var parameter.
func NotNil[T any](p *T, name string) {
	if p == nil {
		Refuse("%s is a nil pointer", name)
	}
}

// A Depth is the nesting depth of a part of a value: the number of collections that enclose it.
type Depth int

// MaxDepth is how deep a value from Go may be nested. The limit also catches cyclic values.
const MaxDepth = 100_000

// Inward returns the depth of the parts of a value from Go, and panics with a Fault if that exceeds MaxDepth.
func (d Depth) Inward() Depth {
	if d >= MaxDepth {
		Refuse("the value is cyclic, or nested more than %d deep", MaxDepth)
	}
	return d + 1
}

// Descend calls f with the depth of the parts of a value. Every 4096 levels it does so on a fresh stack, since a SOL
// value may be nested to any depth, and Go cannot recover from a stack overflow.
func (d Depth) Descend(f func(Depth)) {
	if d&0xfff != 0xfff {
		f(d + 1)
		return
	}
	unwind.OnFreshStack(func() { f(d + 1) })
}

// A From copies a Go value into SOL.
type From[T any] func(T, Depth) rt.Value

// A To copies a SOL value into Go.
type To[T any] func(rt.Value, Depth) T

// FromSlice copies a slice into a sequence.
func FromSlice[T any](xs []T, depth Depth, from From[T]) rt.Value {
	depth = depth.Inward()
	var s rt.Seq
	for _, x := range xs {
		s.Push(from(x, depth))
	}
	return s.Yield().Value()
}

// ToSlice copies a sequence, or a set in ascending order, into a slice, which is nil if it is empty.
func ToSlice[T any](v rt.Value, depth Depth, to To[T]) []T {
	n := v.Len(0)
	if n == 0 {
		return nil
	}
	xs := make([]T, n)
	depth.Descend(func(depth Depth) {
		it := v.Elements(0)
		for i := 0; it.More(); i++ {
			xs[i] = to(it.Next(), depth)
		}
	})
	return xs
}
