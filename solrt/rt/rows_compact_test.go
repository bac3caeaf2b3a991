package rt

import (
	"maps"
	"math"
	"slices"
	"testing"
)

func TestCompactRowsAgreeWithModel(t *testing.T) {
	const span = 4 * minCompact
	reached := map[string]bool{}
	for seed := range 40 {
		var machine Machine
		var domain, rng Set
		d, m, want := newDice(seed), machine.NewMap("f", &domain, &rng), map[Value]Value{}
		base, stride := oneOf[int64](d, 0, -span/2, 1<<40, math.MaxInt64-span), oneOf[int64](d, 1, 1, 20, 1000)
		boxImage := oneOf(d, Int, func(y int64) Value { return Char(rune(y & 0xff)) })
		key := func() Value { return Int(base + d.Int64N(span)*stride) }
		outlierStep := span + d.IntN(3*span)
		for step := range 3 * span {
			x, y := key(), boxImage(oneOf[int64](d, d.Int64N(100)-20, math.MaxInt32, math.MinInt32+1))
			if step == outlierStep {
				x = oneOf(d, x, x, Char('x'), String("x"), Int(base-1<<30))
				y = oneOf(d, y, y, Int(math.MinInt32), Int(1<<32), Bool(true), String("y"))
			}
			wasCompact := m.forward.cells != nil
			switch old, has := want[x]; {
			case step == outlierStep && d.oneIn(4) && !has:
				m.Add(x, y)
				want[x] = y
			case d.oneIn(10):
				machine.Carrier(&domain).Remove(x)
				delete(want, x)
			case d.oneIn(10):
				if m.Delete(x, y); has && old == y {
					delete(want, x)
				}
			default:
				m.Define(x, y)
				want[x] = y
			}
			if step == 2*span && d.oneIn(2) {
				m.Inverse()
				m.Forward().Sources()
			}
			reached["compact"] = reached["compact"] || wasCompact
			reached["dense"] = reached["dense"] || wasCompact && m.forward.dense != nil
			reached["hashed"] = reached["hashed"] || wasCompact && m.forward.slots != nil
			if step%2000 == 0 || step == outlierStep {
				expectInvariants(t, roots{maps: []*Map{m}})
			}
			expectImage(t, m, want, x)
			expectImage(t, m, want, key())
		}
		keys := slices.SortedFunc(maps.Keys(want), Compare)
		if !m.Forward().Sources().Equal(SetOf(keys...)) || m.Inverse().Pairs().Len() != int64(len(want)) {
			t.Fatalf("seed %d: the sources or the inverse are wrong", seed)
		}
		for _, x := range keys {
			if expectImage(t, m, want, x); !domain.Has(x) || !rng.Has(want[x]) || !m.Inverse().Images(want[x]).Has(x) {
				t.Fatalf("seed %d: the pair of %s is missing from the domain, the range or the inverse", seed, x)
			}
			m.Delete(x, want[x])
			delete(want, x)
		}
		if size := len(m.forward.cells); m.Len() != 0 || size > 2048 {
			t.Fatalf("seed %d: %d pairs and %d cells are left", seed, m.Len(), size)
		}
	}
	expectReached(t, reached, "compact", "dense", "hashed")
}

func expectImage(t *testing.T, m *Map, want map[Value]Value, x Value) {
	t.Helper()
	y, has := want[x]
	row := m.Forward().Images(x)
	if row.Len() != Ord(has) || has && (!row.Has(y) || m.Forward().Image(x, 0) != y) || m.Len() != int64(len(want)) {
		t.Fatalf("the images of %s are %s among %d pairs, want %s (%v) among %d", x, row.Value(), m.Len(), y, has, len(want))
	}
}
