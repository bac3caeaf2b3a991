package rt

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestSortingByPartsAgreesWithComparing(t *testing.T) {
	for seed := range 300 {
		d := newDice(seed)
		number := func() int64 { return oneOf(d, d.Int64N(3), d.Int64N(70), d.Int64(), math.MinInt64, -d.Int64N(1<<33)) }
		text := func() string {
			return strings.Repeat("common prefix ", seed%3*seed%40) + strings.Repeat(oneOf(d, "a", "\x00", "é"), d.IntN(12))
		}
		scalars := []func() Value{
			func() Value { return Int(number()) },
			func() Value { return oneOf(d, Value{}, Int(d.Int64N(3)-1)) },
			func() Value { return Real(float64(number()) / 3) },
			func() Value { return String(text()) },
			func() Value { return Pair(d.Int64N(3), d.Int64N(3)-1) },
			func() Value { return oneOf(d, Int(1), Char('a'), SetOf(Int(d.Int64N(4))).Value()) },
		}
		kinds := []func() Value{oneOf(d, scalars...), oneOf(d, scalars...)}
		parts := func() []Value {
			list := make([]Value, 1+d.IntN(3))
			for i := range list {
				list[i] = kinds[i&seed&1]()
			}
			return list
		}
		shapes := []func() Value{
			kinds[0],
			func() Value { return Tuple(parts()...) },
			func() Value { return SetOf(parts()[1:]...).Value() },
			func() Value { return SeqOf(parts()[1:]...).Value() },
		}
		values, want := make([]Value, 700), make([]int64, 700)
		for i := range values {
			values[i], want[i] = shapes[(seed+int(Ord(seed%7 == 0 && d.oneIn(50))))%4]().Retain(), int64(i)
		}
		slices.SortStableFunc(want, func(a, b int64) int { return Compare(values[a], values[b]) })
		if got := (sorter{values: values}).sortedIndexes(); !slices.Equal(got, want) {
			t.Fatalf("seed %d: values like %s are out of order", seed, values[0])
		}
	}
}

func TestIntFieldAgreesWithField(t *testing.T) {
	d := newDice(0)
	for range 20_000 {
		fields := make([]Value, 2+d.IntN(3))
		limit := int64(1)<<(64/len(fields)-1) - 1
		for i := range fields {
			fields[i] = Int(oneOf(d, 0, -1, 1, limit, -limit, limit, -limit, limit+1))
		}
		for i, field := range fields {
			if got := Tuple(fields...).IntField(uint(i), uint(len(fields))); got != field.Int() {
				t.Fatalf("field %d of %s is %d", i, Tuple(fields...), got)
			}
		}
	}
}
