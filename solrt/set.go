package solrt

import (
	"encoding/json"
	"iter"
	"reflect"
	"slices"

	"github.com/sol/sol/solrt/internal/host"
	"github.com/sol/sol/solrt/rt"
	"github.com/sol/sol/solrt/rt/convert"
)

// A Set is a SOL set. It never changes, so it may be copied and read from several goroutines.
// The zero Set is empty.
//
// T may be a boolean, number or string type, an [Any], or a struct, array, slice or Set of such types.
// Elements are ordered as in SOL: composite ones part by part, a prefix first. Slices in an element, other
// than in unexported fields, are copied on the way in and on the way out.
type Set[T any] struct {
	elems []T // ascending, and nil if empty
}

// SetOf returns the set of its arguments.
// It panics if one is cyclic, or if T is not among the types that [Set] allows.
func SetOf[T any](elems ...T) Set[T] {
	if len(elems) == 0 {
		return Set[T]{}
	}
	traits, sorted := traitsOf[T](), slices.Clone(elems)
	if traits.hasSlices {
		detach(reflect.ValueOf(sorted), 0, true)
	}
	slices.SortFunc(sorted, traits.compare)
	return Set[T]{slices.CompactFunc(sorted, traits.same)}
}

// Len returns the number of elements.
func (s Set[T]) Len() int { return len(s.elems) }

// Has reports whether x is an element. It takes logarithmic time.
func (s Set[T]) Has(x T) bool {
	if len(s.elems) == 0 {
		return false
	}
	_, found := slices.BinarySearchFunc(s.elems, x, traitsOf[T]().compare)
	return found
}

// Equal reports whether s and t have the same elements.
func (s Set[T]) Equal(t Set[T]) bool {
	return len(s.elems) == len(t.elems) && (len(s.elems) == 0 || slices.EqualFunc(s.elems, t.elems, traitsOf[T]().same))
}

// All yields the elements in ascending order.
func (s Set[T]) All() iter.Seq[T] {
	if len(s.elems) == 0 || !traitsOf[T]().hasSlices {
		return slices.Values(s.elems)
	}
	return func(yield func(T) bool) {
		for _, x := range s.elems {
			detach(reflect.ValueOf(&x).Elem(), 0, false)
			if !yield(x) {
				return
			}
		}
	}
}

// Slice returns the elements in ascending order, in a new slice.
func (s Set[T]) Slice() []T {
	return slices.AppendSeq(slices.Grow([]T(nil), len(s.elems)), s.All())
}

// String returns the set as SOL prints it, such as { 1, 2, 3 }. An int32 is taken for a char.
func (s Set[T]) String() string {
	t := host.Of(rt.KindSet)
	t.Parts = treesOf(reflect.ValueOf(s.elems), convert.Depth(0), false)
	return t.String()
}

// MarshalJSON encodes the set as an array in ascending order.
func (s Set[T]) MarshalJSON() ([]byte, error) {
	elems := make([]any, len(s.elems)) // a []T could be a []byte, which is no array in JSON
	for i, x := range s.elems {
		elems[i] = x
	}
	return json.Marshal(elems)
}

// UnmarshalJSON replaces s with the set of the elements of an array. A null leaves it alone.
func (s *Set[T]) UnmarshalJSON(data []byte) error {
	var elems *[]T
	if err := json.Unmarshal(data, &elems); err != nil || elems == nil {
		return err
	}
	*s = SetOf(*elems...)
	return nil
}

// A set is a Set of any type, or a struct that embeds one.
type set interface{ isSet() }

func (Set[T]) isSet() {}
