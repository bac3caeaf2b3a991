package rt

import (
	"cmp"
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
)

// A model is a simple, immutable representation of a value, against which the tests check the runtime.
type model struct {
	kind  Kind
	n     int64
	x     float64
	text  string
	parts []model // of a set: ascending and distinct
}

func intModel(n int64) model { return model{kind: KindInteger, n: n} }

func composite(kind Kind, parts ...model) model {
	if parts = slices.Clone(parts); kind == KindSet {
		slices.SortFunc(parts, compareModels)
		parts = slices.CompactFunc(parts, sameModel)
	}
	return model{kind: kind, parts: parts}
}

func intsModel(kind Kind, ns ...int64) model {
	var parts []model
	for _, n := range ns {
		parts = append(parts, intModel(n))
	}
	return composite(kind, parts...)
}

func compareModels(a, b model) int {
	if c := cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.n, b.n), cmp.Compare(a.x, b.x), cmp.Compare(a.text, b.text)); c != 0 {
		return c
	}
	return slices.CompareFunc(a.parts, b.parts, compareModels)
}

func sameModel(a, b model) bool { return compareModels(a, b) == 0 }

var stream = flag.Uint64("stream", 7, "give the property tests the random choices with this `number`")

// A dice makes the random choices of one seeded test run.
type dice struct{ *rand.Rand }

func newDice(seed int) dice { return dice{rand.New(rand.NewPCG(uint64(seed), *stream))} }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func oneOf[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

var edgeInts = []int64{0, 1, -1, 63, 64, -32, 4095, 4096, -4096, -4097, 1<<15 - 1, 1 << 15, -1 << 15, 1<<20 - 1, 1 << 20, -1 << 20,
	1<<31 - 1, 1 << 31, 1 - 1<<31, -1 << 31, 1 << 32, 1<<53 + 1, math.MaxInt64, math.MinInt64, math.MinInt64 + 1, vacantWord}

func (d dice) model(depth int) model {
	switch kind := Kind(d.IntN(5 + 4*min(depth, 1))); {
	case kind == KindInteger || d.oneIn(4):
		return intModel(oneOf(d, d.Int64N(4), d.Int64N(200)-70, oneOf(d, edgeInts...)))
	case kind == KindBoolean:
		return model{kind: kind, n: d.Int64N(2)}
	case kind == KindReal:
		return model{kind: kind, x: oneOf(d, 0, 1, -1, 0.5, 5e-324, -5e-324, math.MaxFloat64, -math.MaxFloat64)}
	case kind == KindChar:
		return model{kind: kind, n: oneOf[int64](d, 0, 1, 'a', 'b', 'é', 0x10ffff)}
	case kind == KindString:
		return model{kind: kind, text: oneOf(d, "", "a", "ab", "b", "é", "\U0010ffff")}
	default:
		parts := make([]model, d.IntN(5)+int(Ord(kind == KindTuple || kind == KindArray)))
		for i := range parts {
			parts[i] = d.model(depth - 1)
		}
		return composite(kind, parts...)
	}
}

// build returns m as a temporary, constructed at random in one of the ways that a program might use.
func (d dice) build(m model) Value {
	switch m.kind {
	case KindBoolean:
		return Bool(m.n != 0)
	case KindInteger:
		if m.n == 0 && d.oneIn(2) {
			return Value{}
		}
		return Int(m.n)
	case KindReal:
		if m.x == 0 && d.oneIn(2) {
			return Real(math.Copysign(0, -1))
		}
		return Real(m.x)
	case KindChar:
		return Char(rune(m.n))
	case KindString:
		return String(strings.Clone(m.text))
	}
	parts := make([]Value, len(m.parts))
	for i, part := range m.parts {
		parts[i] = d.build(part)
	}
	unrelated := func() Value { return oneOf(d, Int(987654321), Int(-77), String("unrelated")) }
	switch m.kind {
	case KindSet:
		d.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		if extra := unrelated(); d.oneIn(2) && !SetOf(parts...).Has(extra) {
			return SetOf(extra).Union(SetOf(parts...)).Without(extra).Value()
		}
		return SetOf(parts...).Value()
	case KindSeq:
		s := SeqOf(parts...).Retain()
		if d.oneIn(2) {
			s.Push(unrelated())
			s.Pop(0)
		}
		return s.Yield().Value()
	case KindArray:
		return oneOf(d, Array(parts...), ArrayOf(len(parts), func(i int) Value { return parts[i] }))
	}
	if len(parts) == 2 && both(KindInteger, parts[0], parts[1]) && d.oneIn(3) {
		return Pair(parts[0].Int(), parts[1].Int())
	}
	v := Tuple(parts...).Retain()
	if d.oneIn(2) {
		v.Cell(0).Assign(parts[0])
	}
	return v.Yield()
}

// modelOf returns the model of v. It keeps the parts in iteration order, so that a wrong order shows.
func modelOf(v Value) model {
	m := model{kind: v.Kind()}
	switch m.kind {
	case KindReal:
		m.x = v.Real()
	case KindString:
		m.text = v.Text()
	case KindTuple, KindArray:
		for i := range v.Arity() {
			m.parts = append(m.parts, modelOf(v.Field(i)))
		}
	case KindSet, KindSeq:
		for it := v.Elements(0); it.More(); {
			m.parts = append(m.parts, modelOf(it.Next()))
		}
	default:
		m.n = v.Int()
	}
	return m
}

func expectModel(t *testing.T, what string, v Value, want model) {
	expectInvariants(t, roots{temporaries: []Value{v}})
	if !sameModel(modelOf(v), want) {
		t.Helper()
		t.Fatalf("%s is %s, want %s", what, v.Brief(), newDice(0).build(want).Brief())
	}
}

// A universe numbers some values in ascending order, so that a set of them can be modelled by a sorted list of numbers.
// Each pool lists the numbers of values that drive a set into particular forms.
type universe struct {
	models []model
	values []Value
	pools  [][]int
}

var theUniverse = sync.OnceValue(func() *universe {
	d := newDice(1)
	var pools [][]model
	pool := func(n int64, f func(i int64) model) {
		pools = append(pools, nil)
		for i := range n {
			pools[len(pools)-1] = append(pools[len(pools)-1], f(i))
		}
	}
	for _, p := range [][3]int64{{64, 0, 1}, {64, 64, 1}, {90, -45, 1}, {500, -100, 1}, {400, 0, 150}, {300, -9000, 700}, {300, 0, 1 << 40},
		{100, math.MaxInt64, -1}, {100, math.MinInt64, 3}, {100, vacantWord - 50, 1}, {100, vacantWord, 1 << 33}} {
		pool(p[0], func(i int64) model { return intModel(p[1] + i*p[2]) })
	}
	pool(int64(len(edgeInts)), func(i int64) model { return intModel(edgeInts[i]) })
	pool(150, func(i int64) model { return model{kind: KindChar, n: 32 + i} })
	pool(100, func(i int64) model { return model{kind: KindReal, x: float64(i-50) / 4} })
	pool(200, func(i int64) model { return model{kind: KindString, text: "a common prefix " + itoa(i)} })
	pool(400, func(i int64) model { return intsModel(KindTuple, i/20-5, i%20) })
	pool(300, func(i int64) model { return intsModel(KindTuple, i%5, i) })
	pool(200, func(i int64) model { return intsModel(KindTuple, i%9<<(i%3*16), 50-i) })
	pool(200, func(i int64) model { return intsModel(KindTuple, i%3, -i%7, i) })
	pool(200, func(i int64) model { return intsModel(KindTuple, i%3, i<<40, -i, 0, i%2) })
	pool(200, func(i int64) model { return intsModel(KindSeq, i%5, i-40, i%2) })
	pool(200, func(i int64) model { return intsModel(KindSet, 3*i, 70, 70+i%7*i) })
	pool(128, func(i int64) model {
		return intsModel(KindSet, slices.DeleteFunc([]int64{0, 1, 2, 3, 4, 5, 6}, func(b int64) bool { return i>>b&1 == 0 })...)
	})
	pool(150, func(int64) model { return intsModel(KindSet, d.Int64N(64), d.Int64N(64), d.Int64N(64)) })
	pool(300, func(int64) model { return d.model(2) })
	u := &universe{models: composite(KindSet, slices.Concat(pools...)...).parts}
	for _, m := range u.models {
		u.values = append(u.values, d.build(m).key().freeze())
	}
	for _, p := range pools {
		var numbers []int
		for _, m := range p {
			i, _ := slices.BinarySearchFunc(u.models, m, compareModels)
			numbers = append(numbers, i)
		}
		u.pools = append(u.pools, numbers)
	}
	return u
})

// collected is setOf by way of a Collector, which gives a list if the numbers ascend.
func (u *universe) collected(d dice, numbers []int) Set {
	var c Collector
	for _, i := range numbers {
		c.Add(d.build(u.models[i]))
	}
	return c.build().Yield()
}

func (u *universe) setOf(d dice, numbers []int) Set {
	var s Set
	for _, i := range numbers {
		s.Add(d.build(u.models[i]))
	}
	return s.Yield()
}

// expect checks the elements of s without making it build a sorted order.
func (u *universe) expect(t *testing.T, what string, s Set, want []int) {
	expectInvariants(t, roots{temporaries: []Value{s.Value()}})
	count := 0
	for it := s.AnyOrder(); it.More(); it.Next() {
		count++
	}
	missing := slices.ContainsFunc(want, func(i int) bool { return !s.Has(u.values[i]) })
	if missing || count != len(want) || s.Len() != int64(count) || s.IsEmpty() != (count == 0) {
		t.Helper()
		t.Fatalf("%s (%s) has length %d and elements %s, want %s", what, formName(s), s.Len(), s.Value().Brief(), u.setOf(newDice(0), want).Value().Brief())
	}
}

func (u *universe) expectOrder(t *testing.T, it Iter, want []int) {
	t.Helper()
	for rank, i := range want {
		if !it.More() || !Same(it.Next(), u.values[i]) {
			t.Fatalf("element %d of %d is not %s", rank+1, len(want), u.values[i])
		}
	}
	if it.More() {
		t.Fatalf("%s follows the last element", it.Next())
	}
}

var formNames = []string{"single", "lanes", "window", "sortedWords", "sortedValues", "bitset", "bitMatrix",
	"wordList", "hashedWords", "valueList", "mask"}

func formName(s Set) string {
	if s.h == nil {
		return "mask"
	}
	return formNames[s.h.form]
}

func distinct(numbers ...[]int) []int {
	all := slices.Concat(numbers...)
	slices.Sort(all)
	return slices.Compact(all)
}

// keeping returns the numbers of a that are in the sorted list b, or, if in is false, those that are not.
func keeping(a, b []int, in bool) []int {
	return slices.DeleteFunc(slices.Clone(a), func(i int) bool {
		_, found := slices.BinarySearch(b, i)
		return found != in
	})
}

func expectReached(t *testing.T, reached map[string]bool, states ...string) {
	t.Helper()
	for _, state := range states {
		if !reached[state] {
			t.Errorf("never reached: %s", state)
		}
	}
}

// messageOf returns the message with which f fails, or "" if it succeeds.
func messageOf(f func()) string {
	var m Machine
	m.Init("test.sol")
	if failure := m.Do(context.Background(), f); failure != nil {
		return failure.Message()
	}
	return ""
}
