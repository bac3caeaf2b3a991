package rt

import "testing"

func TestComposeAgreesWithNestedLoops(t *testing.T) {
	d, m, reached := newDice(9), newTestMachine(), map[string]bool{}
	for range 200 {
		box := oneOf(d, Int, Int, Int, Int, func(x int64) Value { return Int(x - 9) }, func(x int64) Value { return Int(x << 28) }, boxesOfEachForm["strings"])
		keys := oneOf[int64](d, 3, 40, 70, 200)
		random := func(key int) (s Set) {
			first, ends := oneOf[int64](d, 0, 0, 130), oneOf[int64](d, 5, 64, 65, 300)
			for range oneOf(d, 0, 1, 9, 100, 900) {
				fields := [2]Value{box(first + d.Int64N(ends)), box(first + d.Int64N(ends))}
				fields[key] = box(d.Int64N(keys))
				s.Add(Tuple(fields[:]...))
			}
			return s
		}
		i, j := d.IntN(2), d.IntN(2)
		a, b, except := random(i), random(j), random(0)
		if a.tag() == tagPair && b.tag() == tagPair {
			if p, ok := planProduct([2]joined{{a, i}, {b, j}}); ok {
				reached[[...]string{"the first is wide", "the second is wide"}[p.wide]] = true
			}
		}
		// Later joins find indexes, which must have followed the changes.
		for range scansPerIndex + 2 {
			var want Set
			for _, p := range a.ToSeq().values() {
				for it := b.AnyOrder(); it.More(); {
					if q := it.Next(); Same(p.Field(i), q.Field(j)) {
						want.Add(Tuple(p.Field(1-i), q.Field(1-j)))
					}
				}
			}
			want.DiffWith(except)
			m.Compose(m.Collect(false), a, i, b, j, except, 0)
			got := m.Collected().Retain()
			if expectInvariants(t, setVariables(a, b, got)); !got.ToSeq().Equal(want.ToSeq()) {
				t.Fatalf("a %s of %d and a %s of %d give %d pairs, want %d", formName(a), a.Len(), formName(b), b.Len(), got.Len(), want.Len())
			}
			reached[formName(got)] = true
			if a.Add(Tuple(box(1), box(2))); !b.IsEmpty() {
				b.TakeMin(0)
			}
		}
	}
	expectReached(t, reached, "the first is wide", "the second is wide", "bitMatrix", "hashedWords", "valueList")
}

func TestThreeSetsComposeAsTwoAndOne(t *testing.T) {
	d, m := newDice(16), newTestMachine()
	two := func(a Set, keyOfA int, b Set, keyOfB int) Set {
		m.Compose(m.Collect(false), a, keyOfA, b, keyOfB, Set{}, 0)
		return m.Collected().Retain()
	}
	for range 100 {
		box := oneOf(d, Int, Int, func(x int64) Value { return Int(x << 22) }, boxesOfEachForm["strings"])
		var sets [3]Set
		for i := range sets {
			sources, targets := oneOf[int64](d, 9, 300, 3000), oneOf[int64](d, 9, 300, 3000)
			for range oneOf(d, 1, 50, 700) {
				sets[i].Add(Tuple(box(d.Int64N(sources)), box(d.Int64N(targets))))
			}
		}
		i, j, k := d.IntN(2), d.IntN(2), d.IntN(2)
		want := two(two(sets[0], 1-i, sets[1], j), 1, sets[2], k)
		for range 2 * scansPerIndex {
			m.ComposeThree(m.Collect(false), sets[0], i, sets[1], j, sets[2], k, d.oneIn(2), Set{}, 0)
			if got := m.Collected().Retain(); !got.Equal(want) {
				t.Fatalf("got %d pairs, want %d", got.Len(), want.Len())
			}
		}
	}
}

func TestMatricesOfUnequalWidthsCombine(t *testing.T) {
	d := newDice(10)
	matrix := func(first, rows, columns int64) (s Set, listed []Value) {
		for range rows * columns / 3 {
			s.Add(Pair(first+d.Int64N(rows), d.Int64N(columns)))
		}
		return s, s.ToSeq().values()
	}
	for range 40 {
		a, inA := matrix(oneOf[int64](d, -5, 0, 9), 30, oneOf[int64](d, 50, 100, 300))
		b, inB := matrix(oneOf[int64](d, -5, 0, 9), 20, oneOf[int64](d, 50, 100, 300))
		var union, difference Set
		for _, p := range inA {
			if union.Add(p); !b.Has(p) {
				difference.Add(p)
			}
		}
		for _, p := range inB {
			union.Add(p)
		}
		gotUnion, gotDifference := a.Union(b).Retain(), a.Diff(b).Retain()
		expectInvariants(t, setVariables(a, b, gotUnion, gotDifference))
		if !gotUnion.ToSeq().Equal(union.ToSeq()) || !gotDifference.ToSeq().Equal(difference.ToSeq()) || a.Len() != int64(len(inA)) {
			t.Fatalf("got %d and %d pairs, want %d and %d", gotUnion.Len(), gotDifference.Len(), union.Len(), difference.Len())
		}
	}
}
