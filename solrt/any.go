package solrt

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"

	"github.com/sol/sol/solrt/internal/host"
	"github.com/sol/sol/solrt/rt"
	"github.com/sol/sol/solrt/rt/convert"
)

// An Any is a value of SOL's anytype. It never changes, so it may be copied and read from several goroutines.
// The zero Any holds the integer 0.
type Any struct{ tree host.Tree }

// AnyOf returns a copy of x as an anytype. A rune (an int32) becomes a char, any other integer an integer,
// a struct a tuple, an array an indexed set, a slice a sequence and a [Set] a set. An interface stands for what it holds.
// It panics if x is cyclic, or has a part that is nil or of another type.
func AnyOf(x any) Any { return Any{treeOf(reflect.ValueOf(x), 0, true)} }

// Kind returns what SOL's routine kind does: "boolean", "integer", "real", "char", "string", "tuple", "set",
// "indexedset" or "sequence".
func (a Any) Kind() string { return a.tree.Kind().String() }

// Value returns what a holds: a bool, int64, float64, rune or string, a Set[Any] for a set, or a new []Any
// for a tuple, an indexed set or a sequence.
func (a Any) Value() any {
	switch t := a.tree; t.Kind() {
	case rt.KindBoolean:
		return t.Int != 0
	case rt.KindInteger:
		return t.Int
	case rt.KindReal:
		return t.Real
	case rt.KindChar:
		return rune(t.Int)
	case rt.KindString:
		return t.Text
	}
	var parts []Any
	for _, part := range a.tree.Parts {
		parts = append(parts, Any{part})
	}
	if a.tree.Kind() == rt.KindSet {
		return Set[Any]{parts}
	}
	return parts
}

// Equal reports whether a and b would be one element of a set. So 1 and 1.0 differ.
func (a Any) Equal(b Any) bool { return compareByReflection(a, b) == 0 }

// String returns the value as a SOL literal.
func (a Any) String() string { return a.tree.String() }

// literal is the JSON for a value that JSON has no form of its own for.
type literal struct {
	Text *string `json:"sol"`
}

// MarshalJSON encodes a as SOL's save does: a boolean, number or string as itself, and anything else as
// {"sol": "its literal"}.
func (a Any) MarshalJSON() ([]byte, error) {
	switch text := a.String(); a.tree.Kind() {
	case rt.KindBoolean, rt.KindInteger, rt.KindReal:
		return json.Marshal(json.RawMessage(text)) // which refuses NaN
	case rt.KindString:
		return json.Marshal(a.tree.Text)
	default:
		return json.Marshal(literal{&text})
	}
}

// UnmarshalJSON replaces a with a value in the form that MarshalJSON gives, or with the sequence for an array.
// A null leaves it alone.
func (a *Any) UnmarshalJSON(data []byte) error {
	switch data = bytes.TrimSpace(data); {
	case string(data) == "null":
		return nil
	case bytes.HasPrefix(data, []byte(`"`)):
		return decodeAs[string](a, data)
	case bytes.HasPrefix(data, []byte("[")):
		return decodeAs[[]Any](a, data)
	case bytes.HasPrefix(data, []byte("{")):
		return a.decodeLiteral(data)
	case string(data) == "true", string(data) == "false":
		return decodeAs[bool](a, data)
	case bytes.ContainsAny(data, ".eE"):
		return decodeAs[float64](a, data)
	}
	return decodeAs[int64](a, data)
}

func decodeAs[T any](a *Any, data []byte) error {
	var x T
	err := json.Unmarshal(data, &x)
	if err == nil {
		*a = AnyOf(x)
	}
	return err
}

func (a *Any) decodeLiteral(data []byte) error {
	var l literal
	if err := json.Unmarshal(data, &l); err != nil {
		return err
	}
	if l.Text == nil {
		return errors.New(`solrt: an object for an Any must be {"sol": "a literal"}`)
	}
	v, err := new(rt.Parser).Parse([]byte(*l.Text), rt.Basic(rt.KindAny))
	if err != nil {
		return fmt.Errorf("solrt: %.40q is no SOL literal: %w", *l.Text, err)
	}
	a.tree = host.ToTree(v, 0)
	return nil
}

func treeOf(v reflect.Value, depth convert.Depth, foreign bool) (t host.Tree) {
	switch kind := v.Kind(); {
	case kind == reflect.Invalid:
		panic("solrt: SOL has no nil")
	case kind == reflect.Interface:
		return treeOf(v.Elem(), depth, foreign)
	case kind == reflect.Bool:
		t = host.Of(rt.KindBoolean)
		t.Int = rt.Ord(v.Bool())
	case kind == reflect.Int32:
		t = host.Of(rt.KindChar)
		t.Int = v.Int()
	case v.CanInt():
		t.Int = v.Int()
	case v.CanUint():
		if t.Int = int64(min(v.Uint(), math.MaxInt64)); v.Uint() > math.MaxInt64 {
			t.Text = strconv.FormatUint(v.Uint(), 10)
		}
	case v.CanFloat():
		t = host.Of(rt.KindReal)
		t.Real = convert.GoReal(v.Float())
	case kind == reflect.String:
		t = host.Of(rt.KindString)
		t.Text = v.String()
	case kind == reflect.Slice:
		t = host.Of(rt.KindSeq)
		t.Parts = treesOf(v, depth, foreign)
	case kind == reflect.Array:
		t = host.Of(rt.KindArray)
		t.Parts = treesOf(v, depth, foreign)
	case kind == reflect.Struct:
		return treeOfStruct(v, depth, foreign)
	default:
		panic("solrt: SOL has no values of type " + v.Type().String())
	}
	return t
}

func treesOf(list reflect.Value, depth convert.Depth, foreign bool) (trees []host.Tree) {
	descend(depth, foreign, func(depth convert.Depth) {
		for i := range list.Len() {
			trees = append(trees, treeOf(list.Index(i), depth, foreign))
		}
	})
	return trees
}

func treeOfStruct(v reflect.Value, depth convert.Depth, foreign bool) host.Tree {
	t := host.Of(rt.KindTuple)
	switch {
	case v.Type() == reflect.TypeFor[Any]() && v.CanInterface():
		return v.Interface().(Any).tree
	case v.Type() == reflect.TypeFor[Any]():
		return copyTree(v.Field(0), depth)
	case v.NumField() == 1 && v.Type().Implements(reflect.TypeFor[set]()):
		t = treeOf(v.Field(0), depth, false)
		t.Rank = host.Of(rt.KindSet).Rank
		return t
	}
	for i := range v.NumField() {
		t.Parts = append(t.Parts, treeOf(v.Field(i), depth, foreign))
	}
	return t
}

// copyTree reads a host.Tree below an unexported field, which reflection will not hand out whole.
func copyTree(v reflect.Value, depth convert.Depth) host.Tree {
	t := host.Tree{Rank: int8(v.Field(0).Int()), Int: v.Field(1).Int(), Real: v.Field(2).Float(), Text: v.Field(3).String()}
	depth.Descend(func(depth convert.Depth) {
		for i, parts := 0, v.Field(4); i < parts.Len(); i++ {
			t.Parts = append(t.Parts, copyTree(parts.Index(i), depth))
		}
	})
	return t
}
