package rt

import (
	"math/rand/v2"
	"testing"
)

func TestAdoptAgreesWithAdd(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{0, 1, 64, 65, 20_000} {
		randomValue := func() Value {
			n := random.Int64N(int64(size)/20 + 3)
			return [...]Value{Int(n), String(itoa(n)), String(""), Tuple(String("t"), Int(n)), SetOf(Int(n)).Value()}[random.IntN(5)]
		}
		var m Machine
		var sets [4]Set
		added, adopted := m.NewMap("f", &sets[0], &sets[1]), m.NewMap("g", &sets[2], &sets[3])
		var draft Draft
		for range size {
			x, y := randomValue().Retain(), randomValue().Retain()
			added.Add(x, y)
			draft.Add(x, y)
		}
		adopted.Adopt(&draft)
		expectInvariants(t, roots{maps: []*Map{added, adopted}})
		state := func(f *Map) Value {
			return Tuple(Int(f.Len()), f.Inverse().Pairs().Value(), f.domain.Value(), f.rng.Value())
		}
		if got, want := state(adopted), state(added); !Same(got, want) {
			t.Errorf("%d pairs: got %s, want %s", size, got.Brief(), want.Brief())
		}
	}
}
