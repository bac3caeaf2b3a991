package rt

import (
	"maps"
	"slices"
	"testing"
)

func TestCollectorAgreesWithAdding(t *testing.T) {
	boxes := map[string]func(x int64) Value{
		"dense":    Int,
		"sparse":   func(x int64) Value { return Int(x << 24) },
		"spaced":   func(x int64) Value { return Int(x*18 - 9) },
		"offset":   func(x int64) Value { return Int(x + 100) },
		"spreads":  func(x int64) Value { return Int(x << (x / 2000 * 24 % 48)) },
		"vacant":   func(x int64) Value { return Int(vacantWord + x<<20) },
		"pairs":    func(x int64) Value { return Pair(x/50, x%50) },
		"masks":    func(x int64) Value { return Set{nil, uint64(x)}.Value() },
		"far sets": func(x int64) Value { return Set{nil, uint64(x) << 30}.Value() },
		"strings":  func(x int64) Value { return String(itoa(1e6 + x)) },
		"widening": func(x int64) Value { return Pair(x, x<<20) },
	}
	// One machine serves every case, so that whatever a collector keeps from its last use shows.
	d, m, reached := newDice(1), newTestMachine(), map[string]bool{}
	var earlier, wantEarlier Set
	for _, name := range slices.Sorted(maps.Keys(boxes)) {
		for _, n := range []int64{0, 1, 7, 8, 64, 65, maxBuffered + 1, 9 * maxBuffered, 3 * minSortedList} {
			if n > minSortedList && (name != "sparse" && (testing.Short() || name != "vacant" && name != "far sets")) {
				continue
			}
			for _, order := range []string{"ascending", "distinct", "repeating", "few", "an outlier", "an outlier last"} {
				var want Set
				c, shuffled := m.Collect(order == "distinct" || order == "ascending" && d.oneIn(2)), d.Perm(int(n))
				for i := range n {
					v := boxes[name](int64(shuffled[i]))
					switch {
					case order == "ascending":
						v = boxes[name](i)
					case order == "repeating":
						v = boxes[name](d.Int64N(n))
					case order == "few":
						v = boxes[name](d.Int64N(3) * n / 3)
					case order == "an outlier" && i == n*3/4, order == "an outlier last" && i == n-1:
						v = oneOf(d, Value{}, Char('x'), String("x"))
					}
					c.Add(v)
					want.Add(v)
				}
				reached["mixed with a set"] = reached["mixed with a set"] || c.mixed && c.set.isLarge() && name == "dense"
				reached["a set and a long buffer"] = reached["a set and a long buffer"] || !c.set.IsEmpty() && len(c.words) >= minSortedList
				got := m.Collected().Retain()
				reached[formName(got)] = true
				expectInvariants(t, setVariables(got))
				if !got.ToSeq().Equal(want.ToSeq()) || !got.Equal(want) || !earlier.Equal(wantEarlier) {
					t.Fatalf("%d %s, %s: got %s of %d, want %d, or the set before has changed", n, name, order, formName(got), got.Len(), want.Len())
				}
				earlier, wantEarlier = got, want
			}
		}
	}
	expectReached(t, reached, append(slices.Clone(formNames), "mixed with a set", "a set and a long buffer")...)
}

func TestDuplicatesDoNotFillACollector(t *testing.T) {
	for _, different := range []int64{3, 5000, 2 * minSortedList} {
		var c Collector
		for i := range int64(20 * minSortedList) {
			if c.Add(Int(i % different << 24)); int64(cap(c.words)) > 8*max(different, 2*maxBuffered) {
				t.Fatalf("%d elements take a buffer of %d", different, cap(c.words))
			}
		}
		if got := c.build().Len(); got != different {
			t.Errorf("got %d elements, want %d", got, different)
		}
	}
}

func TestCollectorsNest(t *testing.T) {
	m := newTestMachine()
	outer := m.Collect(true)
	for n := range int64(3) {
		inner := m.Collect(false)
		for i := range n {
			inner.Add(Int(100 * i))
		}
		outer.Add(m.Collected().Value())
	}
	if got := m.Collected().Value().String(); got != "{ { }, { 0 }, { 0, 100 } }" {
		t.Errorf("got %s", got)
	}
}

// find runs the loop that is generated for an ∃ with a witness.
func find(s Set, elements *Type, test func(Value) bool) (witness Value, found, sorted bool) {
	var f Finder
	f.Start(s, elements)
	sorted = !f.unsorted
	for f.More() || f.Again() {
		if x := f.Next(); test(x) && f.IsLeast(x) {
			return x, true, sorted
		}
	}
	return Value{}, false, sorted
}

func TestFinderFindsTheLeastWitness(t *testing.T) {
	u, d, reached := theUniverse(), newDice(4), map[string]bool{}
	for _, pool := range u.pools {
		for _, n := range []int{0, 1, 5, len(pool)} {
			s := oneOf(d, u.setOf, u.collected)(d, pool[:n]).Retain()
			for search := range maxUnsortedSearches + 2 {
				passing := distinct(slices.DeleteFunc(slices.Clone(pool[:n]), func(int) bool { return search == 1 || !d.oneIn(3) }))
				got, found, sorted := find(s, nil, u.setOf(d, passing).Has)
				if found != (len(passing) > 0) || found && !Same(got, u.values[passing[0]]) || !sorted && search >= maxUnsortedSearches {
					t.Fatalf("search %d of %s finds %s (%v), sorted %v", search, formName(s), got, found, sorted)
				}
				if expectInvariants(t, setVariables(s)); !sorted {
					reached[formName(s)] = true
				}
			}
		}
	}
	expectReached(t, reached, "hashedWords", "valueList", "bitset")
}

func TestAFailureGivesCollectedElementsToTheirTargets(t *testing.T) {
	m := newTestMachine()
	outer, inner := SetOf(Int(1)).Retain(), Set{}
	failure := m.Do(t.Context(), func() {
		m.CollectFor(&outer).Add(Int(2))
		m.Collect(true).Add(Int(3))
		m.Do(t.Context(), func() {
			m.CollectFor(&inner).Add(String("x"))
			Fail(0, "inner")
		})
		Fail(0, "outer")
	})
	if got := Tuple(outer.Value(), inner.Value()).String(); got != `[ { 1, 2 }, { "x" } ]` || failure.Message() != "outer" || m.collecting != 0 {
		t.Errorf("got %s after %v, with %d collectors left", got, failure, m.collecting)
	}
}

func TestCollectedListsOwnTheirArrays(t *testing.T) {
	m := newTestMachine()
	var lists []Set
	sizes := []int64{100, 3 * maxBuffered, 4 * maxBuffered, 4*maxBuffered + 1, 100, 2 * minSortedList, 100}
	for round, n := range sizes {
		c := m.Collect(true)
		for i := range n {
			c.Add(Int(i<<24 + int64(round)))
		}
		lists = append(lists, m.Collected().Retain())
	}
	for round, s := range lists {
		if !s.is(formWordList) || s.Len() != sizes[round] || s.Min(0).Int() != int64(round) {
			t.Errorf("set %d is a %s of %d from %s", round, formName(s), s.Len(), s.Min(0))
		}
	}
}

func TestCollectedIntoAddsToTheTarget(t *testing.T) {
	m := newTestMachine()
	for _, box := range []func(int64) Value{Int, func(x int64) Value { return String(itoa(x)) }, func(x int64) Value { return Pair(x, x<<30) }} {
		var got, want Set
		for _, n := range []int64{0, 2, maxAddedSingly, maxAddedSingly + 1, 0, 3*maxBuffered + 1, 1} {
			c := m.Collect(false)
			for i := range n {
				c.Add(box(n + i))
				want.Add(box(n + i))
			}
			m.CollectedInto(&got)
			if expectInvariants(t, setVariables(got, want)); !got.Equal(want) || m.collecting != 0 {
				t.Fatalf("after %d more: got %d elements, want %d", n, got.Len(), want.Len())
			}
		}
	}
}
