package bridge

import (
	"unsafe"

	"github.com/sol/sol/solrt"
	"github.com/sol/sol/solrt/internal/host"
	"github.com/sol/sol/solrt/rt"
	"github.com/sol/sol/solrt/rt/convert"
)

// recast converts between a struct of package solrt and its only field, so that solrt need not export the field.
func recast[To, From any](x From) To { return *(*To)(unsafe.Pointer(&x)) }

// FromSet checks a set from Go and copies it.
func FromSet[T any](s solrt.Set[T], depth convert.Depth, from convert.From[T]) rt.Value {
	return host.FromElements(recast[[]T](s), depth, from)
}

// ToSet copies a set for Go.
func ToSet[T any](v rt.Value, depth convert.Depth, to convert.To[T]) solrt.Set[T] {
	return recast[solrt.Set[T]](convert.ToSlice(v, depth, to))
}

// FromAny checks an anytype from Go and copies it.
func FromAny(a solrt.Any, depth convert.Depth) rt.Value {
	return host.FromTree(recast[host.Tree](a), depth)
}

// ToAny copies an anytype for Go.
func ToAny(v rt.Value, depth convert.Depth) solrt.Any {
	return recast[solrt.Any](host.ToTree(v, depth))
}
