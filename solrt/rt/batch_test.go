package rt

import (
	"context"
	"math/rand/v2"
	"testing"
)

func TestDeferredChangesAgreeWithImmediate(t *testing.T) {
	for name, box := range map[string]func(int64) Value{
		"dense":   Int,
		"sparse":  func(n int64) Value { return Int(n << 33) },
		"strings": func(n int64) Value { return String(itoa(n)) },
	} {
		random := rand.New(rand.NewPCG(1, 2))
		var m Machine
		var sets [4]Set
		now, later := m.NewMap("f", &sets[0], &sets[1]), m.NewMap("g", &sets[2], &sets[3])
		deferred := false
		failure := m.Do(context.Background(), func() {
			for i := range 4 * largeMap {
				x, y := box(random.Int64N(largeMap)), box(random.Int64N(largeMap))
				if i%5 == 0 {
					now.Define(x, y)
					m.DefineLater(later, x, y)
				} else {
					now.Add(x, y)
					m.AddLater(later, x, y)
				}
				if deferred = deferred || len(m.deferred) > 0; i == 3*largeMap {
					m.Settle()
					later.Inverse()
				}
			}
			Fail(0, "deferred changes must be applied even after a failure")
		})
		expectInvariants(t, roots{maps: []*Map{now, later}})
		state := func(f *Map) Value {
			return Tuple(Int(f.Len()), f.Forward().Pairs().Value(), f.Inverse().Pairs().Value(), f.domain.Value(), f.rng.Value())
		}
		if failure == nil || !deferred || !Same(state(now), state(later)) {
			t.Errorf("%s: failure %v, deferred %v, got %s, want %s", name, failure, deferred, state(later).Brief(), state(now).Brief())
		}
	}
}

func TestLookaheadStaysAhead(t *testing.T) {
	var m Machine
	f := m.NewMap("f", nil, nil)
	var keys Set
	for i := range int64(cacheBytes / 16) {
		f.Add(Int(i), Int(i<<40))
		f.Add(Int(i), Int(i))
		keys.Add(Pair(-i, 2*i))
	}
	it := keys.Ascending()
	var ahead Lookahead
	ahead.Start(&it, f, false, 1)
	for it.More() {
		it.Next()
		if ahead.Step(); ahead.left <= 0 {
			t.Fatal("the look-ahead has fallen behind the loop")
		}
	}
	if ahead.it.More() || ahead.sink == 0 {
		t.Error("the look-ahead did not load every row")
	}
}

func TestTuplesByFieldsAgreeWithBoxed(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var byFields, boxed Set
	for i := range 20_000 {
		n := random.Int64N(int64(3 + i/200))
		fields := []Value{{}, Int(n), [...]Value{Int(n), Int(n << 40), String(itoa(n)), SetOf(Int(n)).Value()}[random.IntN(4)]}
		if got, want := byFields.HasTuple(fields...), boxed.Has(Tuple(fields...)); got != want {
			t.Fatalf("%s: got %v, want %v", Tuple(fields...), got, want)
		}
		if random.IntN(2) == 0 {
			byFields.AddTuple(fields...)
			boxed.Add(Tuple(fields...))
		} else {
			byFields.RemoveTuple(fields...)
			boxed.Remove(Tuple(fields...))
		}
	}
	if !byFields.is(formValueList) || !byFields.Equal(boxed) {
		t.Errorf("got %s, want the table %s", byFields.Value().Brief(), boxed.Value().Brief())
	}
}
