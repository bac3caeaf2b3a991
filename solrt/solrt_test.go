package solrt

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/sol/sol/solrt/internal/host"
	"github.com/sol/sol/solrt/rt"
)

func ExampleSetOf() {
	s := SetOf("pear", "fig", "pear")
	fmt.Println(s, s.Len(), s.Has("fig"))
	for fruit := range s.All() {
		fmt.Println(fruit)
	}
	// Output:
	// { "fig", "pear" } 2 true
	// fig
	// pear
}

func ExampleAnyOf() {
	type pair struct{ X, Y int }
	for a := range SetOf(AnyOf(pair{1, 2}), AnyOf("s"), AnyOf(1.0), AnyOf(1), AnyOf([]bool{true})).All() {
		fmt.Println(a.Kind(), a)
	}
	// Output:
	// integer 1
	// real 1.0
	// string "s"
	// tuple [ 1, 2 ]
	// sequence << true >>
}

// Package bridge casts between each of these and its field.
func TestLayouts(t *testing.T) {
	for outer, inner := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[Set[string]]():     reflect.TypeFor[[]string](),
		reflect.TypeFor[Any]():             reflect.TypeFor[host.Tree](),
		reflect.TypeFor[Map[bool, rune]](): reflect.TypeFor[host.Relation[bool, rune]](),
	} {
		if outer.NumField() != 1 || outer.Field(0).Type != inner {
			t.Errorf("%v is not just a %v", outer, inner)
		}
	}
}

func TestString(t *testing.T) {
	type hidden struct {
		s Set[int]
		a Any
	}
	for want, s := range map[string]fmt.Stringer{
		`{ }`:                             Set[int]{},
		`{ -1, 'a' }`:                     SetOf('a', -1),
		`{ false, true }`:                 SetOf(true, false, true),
		`{ NaN, 0.0, 1e+16 }`:             SetOf(1e16, 0, math.Copysign(0, -1), math.NaN()),
		`{ "\n", "\xff" }`:                SetOf("\xff", "\n"),
		`{ 1, 18446744073709551615 }`:     SetOf[uint64](math.MaxUint64, 1),
		`{ { }, { 1 }, { 1, 2 }, { 2 } }`: SetOf(SetOf(2), SetOf(2, 1), SetOf(1), SetOf[int]()),
		`{ << >>, << 1 >> }`:              SetOf([]int{1}, nil, []int{}),
		`{ [ { 1 }, << "x" >> ] }`:        SetOf(hidden{SetOf(1), AnyOf([]string{"x"})}),
	} {
		if got := s.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSetsShareNoSlices(t *testing.T) {
	type item struct{ Rows [1][][]int }
	x := item{[1][][]int{{{1}}}}
	s := SetOf(x)
	x.Rows[0][0][0] = 2
	s.Slice()[0].Rows[0][0][0] = 3
	for y := range s.All() {
		y.Rows[0][0][0] = 4
	}
	if s.Has(x) || !s.Has(item{[1][][]int{{{1}}}}) {
		t.Errorf("the set became %v", s)
	}
}

func TestPanics(t *testing.T) {
	type list []list
	cycle := make(list, 1)
	cycle[0] = cycle
	for i, c := range []struct {
		f    func()
		want string
	}{
		{func() { SetOf(cycle) }, "cyclic"},
		{func() { AnyOf(cycle) }, "cyclic"},
		{func() { SetOf(new(int)) }, "no values of type *int"},
		{func() { AnyOf(map[int]int{}) }, "no values of type map"},
		{func() { AnyOf([]any{nil}) }, "no nil"},
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, c.want) {
					t.Errorf("case %d: got %s, want %s", i, got, c.want)
				}
			}()
			c.f()
		}()
	}
}

func TestJSON(t *testing.T) {
	var doc struct {
		Empty, Bytes Set[uint8]
		Nested       Set[Set[string]]
		Mixed        Set[Any]
	}
	in := `{"Empty":null,"Bytes":[2,1,2],"Nested":[["b","a"],[]],"Mixed":[[1],{"sol":"'c'"},"s",2.0,2,true]}`
	want := `{"Empty":[],"Bytes":[1,2],"Nested":[[],["a","b"]],"Mixed":[true,2,2.0,{"sol":"'c'"},"s",{"sol":"\u003c\u003c 1 \u003e\u003e"}]}`
	if err := json.Unmarshal([]byte(in), &doc); err != nil {
		t.Fatal(err)
	}
	if got, err := json.Marshal(doc); err != nil || string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
	for _, bad := range []string{`{}`, `[{}]`, `[{"sol":"{1"}]`, `[1e999]`, `[9223372036854775808]`} {
		if err := json.Unmarshal([]byte(bad), &doc.Mixed); err == nil || doc.Mixed.Len() != 6 {
			t.Errorf("%s gave %v, %v", bad, doc.Mixed, err)
		}
	}
	if got, err := json.Marshal(AnyOf(math.NaN())); err == nil {
		t.Errorf("NaN gave %s", got)
	}
}

func randomAny(r *rand.Rand, depth int) Any {
	n := r.IntN(3)
	scalars := []any{n == 0, n - 1, float64(n) - 1, 'a' + rune(n), strings.Repeat("é", n)}
	if depth == 0 || r.IntN(3) == 0 {
		return AnyOf(scalars[r.IntN(len(scalars))])
	}
	parts := []Any{randomAny(r, depth-1), randomAny(r, depth-1)}
	return AnyOf([]any{parts[:n], SetOf(parts[:n]...), [2]Any(parts), struct{ A, B Any }{parts[0], parts[1]}}[r.IntN(4)])
}

// The runtime is the judge of order, equality and printing.
func TestAgreesWithTheRuntime(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		a, b := randomAny(r, 3), randomAny(r, 3)
		v, w := host.FromTree(a.tree, 0), host.FromTree(b.tree, 0)
		if got, want := compareByReflection(a, b), rt.Compare(v, w); got != want {
			t.Fatalf("%v against %v is %d, want %d", a, b, got, want)
		}
		if back := (Any{host.ToTree(v, 0)}); !back.Equal(a) || a.String() != v.String() {
			t.Fatalf("%v is %v to the runtime, and comes back as %v", a, v, back)
		}
		if kind := a.Kind(); kind != "tuple" && kind != "indexedset" && !AnyOf(a.Value()).Equal(a) {
			t.Fatalf("%v has the value %v", a, a.Value())
		}
	}
}
