package rt

import "testing"

// begin begins an evaluation, with a tracker that never gives up.
func begin(m *Machine, t *Tracker) {
	if t.balance = 1 << 40; !m.ScanPays(t, 1<<20, 0) {
		panic("the tracker is idle")
	}
}

var boxesOfEachForm = map[string]func(x int64) Value{
	"dense":   Int,
	"sparse":  func(x int64) Value { return Int(x << 24) },
	"pairs":   func(x int64) Value { return Pair(x/20, x%20<<(x/300)) },
	"strings": func(x int64) Value { return String(itoa(x)) },
	"masks":   func(x int64) Value { return Set{nil, uint64(x)}.Value() },
}

func TestAWatchMissesNoChangeToASet(t *testing.T) {
	d, m, reached := newDice(7), newTestMachine(), map[string]bool{}
	for _, box := range boxesOfEachForm {
		var tracker Tracker
		var s, shared Set
		some := func(n int) (elements Set) {
			for range n {
				elements.Add(box(d.Int64N(600)))
			}
			return elements.Yield()
		}
		var before []Value
		for range 1500 {
			begin(m, &tracker)
			changed := tracker.Changes(0, s).Retain()
			added := tracker.Additions(1, s, false).Retain()
			if lost := tracker.IsLost(0); !lost {
				old := SetOf(before...).Retain()
				if !s.minus(old).SubsetOf(added) || !added.SubsetOf(s) || !old.minus(s).Union(s.minus(old)).SubsetOf(changed) {
					t.Fatalf("%s became %s, but the changes are %s and the additions %s", old.Value(), s.Value(), changed.Value(), added.Value())
				}
				reached["a journal"] = reached["a journal"] || tracker.watches[0].journal != nil
				reached["a copy"] = reached["a copy"] || tracker.watches[0].copy.isLarge()
			} else {
				reached["lost"] = reached["lost"] || !tracker.fresh
			}
			before = s.ToSeq().values()
			for range oneOf(d, 0, 1, 1, 1, 2, 3) {
				switch n := oneOf(d, 1, 1, 3, 40, 400); d.IntN(12) {
				case 0, 1, 2, 3:
					s.UnionWith(some(n))
				case 4, 5, 6:
					s.DiffWith(some(n))
				case 7:
					s.InterWith(some(3 * n))
				case 8:
					shared.Assign(s)
				case 9:
					s.Assign(shared)
				case 10:
					for range n {
						s.Add(box(d.Int64N(600)))
						s.Remove(box(d.Int64N(600)))
					}
				default:
					s.Add(box(0))
					s.TakeMin(0)
				}
			}
			expectInvariants(t, setVariables(s, shared))
		}
		if tracker.Forget(); s.isLarge() && s.large().caches != nil && s.large().caches.journals != nil {
			t.Error("a journal outlives its tracker")
		}
	}
	expectReached(t, reached, "a journal", "a copy", "lost")
}

func TestAWatchMissesNoChangeToAMap(t *testing.T) {
	d, m := newDice(8), newTestMachine()
	for _, box := range boxesOfEachForm {
		var nodes, labels, before Set
		var tracker Tracker
		plain, family := m.NewMap("f", &nodes, &nodes), m.NewFamily("g", &labels, &nodes, &nodes)
		some := func() Value { return box(d.Int64N(30)) }
		followed := 0
		for step := range 3000 {
			f, pairs, first := plain, plain.Forward().Pairs(), 0
			begin(m, &tracker)
			var sources, targets, added Set
			if step < 1500 {
				sources, targets = tracker.ChangedSources(0, f.Watched(false)), tracker.ChangedSources(1, f.Watched(true))
				added = tracker.AddedPairs(2, f, false)
			} else {
				sources, targets = tracker.ChangedSources(0, family.Watched(false)), tracker.ChangedSources(1, family.Watched(true))
				added = tracker.AddedTriples(2, family, false)
				f, pairs, first = family.Open(Int(d.Int64N(3))), family.Triples(), 1
			}
			if pairs.Retain(); !tracker.IsLost(0) {
				followed++
				for it := pairs.minus(before).Union(before.minus(pairs)).AnyOrder(); it.More(); {
					if p := it.Next(); !sources.Has(p.Field(first)) || !targets.Has(p.Field(first+1)) || added.Has(p) != pairs.Has(p) {
						t.Fatalf("step %d: the change of %s is missed", step, p)
					}
				}
			}
			switch before = pairs; d.IntN(40) / 4 {
			case 0, 1, 2:
				f.Add(some(), some())
			case 3:
				f.Define(some(), some())
			case 4:
				f.AddAll(some(), SetOf(some(), some()))
			case 5:
				f.DefineAll(some(), SetOf(some(), some()))
			case 6:
				f.DeleteAll(some(), nodes)
			case 7:
				m.Carrier(&nodes).Remove(some())
			case 8:
				m.AddLater(f, some(), some())
				m.Settle()
			default:
				oneOf(d, func() { f.Share(f.Inverse()) }, func() { m.Carrier(&labels).RemoveInt(1) }, func() { f.Delete(some(), some()) })()
			}
		}
		if followed < 2500 {
			t.Errorf("only %d steps were followed", followed)
		}
	}
}

func TestATrackerWaitsUntilItPays(t *testing.T) {
	m := newTestMachine()
	tracked := func(steps, changes int64) (n int) {
		var tracker Tracker
		for range 100_000 {
			if m.SearchPays(&tracker, 1000) {
				n++
				tracker.Spend(changes)
			} else {
				tracker.Spend(steps)
			}
		}
		return n
	}
	if n := tracked(3, 1); n != 0 {
		t.Errorf("%d searches that end at once were tracked", n)
	}
	if n := tracked(500, 5); n < 99_990 {
		t.Errorf("only %d long searches were tracked", n)
	}
	if n := tracked(100, 1000); n == 0 || n > 200 {
		t.Errorf("%d searches were tracked, though each change touches everything", n)
	}
}

func TestAFailureOrASweepLosesTrack(t *testing.T) {
	m := newTestMachine()
	m.UseSymbols()
	var tracker Tracker
	isLostAfter := func(event func()) bool {
		begin(m, &tracker)
		event()
		begin(m, &tracker)
		return tracker.IsLost(0)
	}
	epoch := m.Epoch()
	if isLostAfter(func() { m.Do(t.Context(), func() {}) }) {
		t.Error("a call that succeeded lost track")
	}
	if !isLostAfter(func() { m.Do(t.Context(), func() { Fail(0, "stop") }) }) || !isLostAfter(func() { m.Sweep(&epoch) }) {
		t.Error("a failure or a sweep went unnoticed")
	}
}
