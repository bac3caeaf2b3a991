package solrt

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/sol/sol/solrt/rt"
	"github.com/sol/sol/solrt/rt/convert"
)

// traits are what a Set must know about its elements.
type traits[T any] struct {
	compare   func(a, b T) int
	hasSlices bool // through which an element could be changed
}

func (t traits[T]) same(a, b T) bool { return t.compare(a, b) == 0 }

func traitsOf[T any]() traits[T] {
	var compare any
	switch any((*T)(nil)).(type) {
	case *int64:
		compare = cmp.Compare[int64]
	case *string:
		compare = strings.Compare
	case *rune:
		compare = cmp.Compare[rune]
	case *float64:
		compare = cmp.Compare[float64]
	default:
		return traits[T]{compareByReflection[T], hasSlices(reflect.TypeFor[T]())}
	}
	return traits[T]{compare: compare.(func(a, b T) int)}
}

func compareByReflection[T any](a, b T) int {
	return compare(reflect.ValueOf(&a).Elem(), reflect.ValueOf(&b).Elem(), 0)
}

// compare orders two values of one type. A Set and an Any are laid out so that they need no case of their own.
func compare(a, b reflect.Value, depth convert.Depth) (c int) {
	switch kind := a.Kind(); {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case kind == reflect.Bool:
		return cmp.Compare(rt.Ord(a.Bool()), rt.Ord(b.Bool()))
	case kind == reflect.String:
		return strings.Compare(a.String(), b.String())
	case kind == reflect.Struct:
		for i := 0; c == 0 && i < a.NumField(); i++ {
			c = compare(a.Field(i), b.Field(i), depth)
		}
		return c
	}
	return compareLists(a, b, depth)
}

func compareLists(a, b reflect.Value, depth convert.Depth) (c int) {
	depth.Descend(func(depth convert.Depth) {
		for i := 0; c == 0 && i < min(a.Len(), b.Len()); i++ {
			c = compare(a.Index(i), b.Index(i), depth)
		}
	})
	return cmp.Or(c, cmp.Compare(a.Len(), b.Len()))
}

var typesWithSlices sync.Map // from reflect.Type to bool

// hasSlices reports whether a value of type t has slices that can be reached from outside its package.
// It panics if t cannot be the type of elements.
func hasSlices(t reflect.Type) bool {
	has, known := typesWithSlices.Load(t)
	if !known {
		has = inspect(t, map[reflect.Type]bool{})
		typesWithSlices.Store(t, has)
	}
	return has.(bool)
}

func inspect(t reflect.Type, seen map[reflect.Type]bool) (hasSlices bool) {
	switch kind := t.Kind(); {
	case kind == reflect.Slice:
		if !seen[t] {
			seen[t] = true
			inspect(t.Elem(), seen)
		}
		return true
	case kind == reflect.Array:
		return inspect(t.Elem(), seen)
	case kind == reflect.Struct:
		for i := range t.NumField() {
			hasSlices = inspect(t.Field(i).Type, seen) && t.Field(i).IsExported() || hasSlices
		}
	case kind > reflect.Float64 && kind != reflect.String:
		panic("solrt: SOL has no values of type " + t.String())
	}
	return hasSlices
}

// descend is Depth.Descend, but panics on a cycle if the value is foreign: not yet part of a Set or an Any.
func descend(depth convert.Depth, foreign bool, f func(convert.Depth)) {
	if foreign && depth > convert.MaxDepth {
		panic("solrt: the value is cyclic, or nested too deeply")
	}
	depth.Descend(f)
}

// detach replaces the slices in v with copies. If v is a slice that cannot be set, it is a copy already.
func detach(v reflect.Value, depth convert.Depth, foreign bool) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanSet() {
				detach(v.Field(i), depth, foreign)
			}
		}
	case reflect.Slice, reflect.Array:
		if v.Kind() == reflect.Slice && v.CanSet() && !v.IsNil() {
			v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		}
		if slices.Contains([]reflect.Kind{reflect.Struct, reflect.Slice, reflect.Array}, v.Type().Elem().Kind()) {
			descend(depth, foreign, func(depth convert.Depth) {
				for i := range v.Len() {
					detach(v.Index(i), depth, foreign)
				}
			})
		}
	}
}
