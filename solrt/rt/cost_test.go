package rt

import (
	"runtime"
	"slices"
	"testing"
)

// These tests measure costs by counting bytes and probes, which do not depend on how busy the machine is.

func allocatedBy(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// missCost returns the mean number of slots that a search for an absent key looks at.
func missCost(slots int, taken func(i int) bool) int {
	total, run := 0, 0
	for i := range slots {
		run = (run + 1) * int(Ord(taken(i)))
		total += run + 1
	}
	return total / max(1, slots)
}

func setMissCost(s Set) int {
	b := s.large()
	if s.is(formHashedValues) {
		return missCost(len(b.values), func(i int) bool { return b.values[i].p != nil })
	}
	if s.is(formHashedWords) {
		return missCost(len(b.words), func(i int) bool { return b.words[i] != 0 })
	}
	return 1
}

func rowsMissCost(r *rows) int {
	return missCost(len(r.slots), func(i int) bool { return r.slots[i].key.p != nil })
}

var collidingKeys = map[string]func(i int64) Value{
	"multiples of 2^16": func(i int64) Value { return Int(i << 16) },
	"multiples of 2^32": func(i int64) Value { return Int(i << 32) },
	"multiples of 2^47": func(i int64) Value { return Int(i << 47) },
	"both halves alike": func(i int64) Value { return Int(i<<32 | i) },
	"reals":             func(i int64) Value { return Real(float64(i)) },
	"wide pairs":        func(i int64) Value { return Pair(i<<40, -i<<40) },
	"sets of one sum":   func(i int64) Value { return SetOf(Int(i), Int(-i)).Value() },
	"nested tuples":     func(i int64) Value { return Tuple(Tuple(Int(i%200)), Tuple(Int(i/200))) },
	"common prefixes":   func(i int64) Value { return String(string(make([]byte, 200)) + itoa(i)) },
}

// maxKeys is the most keys that a table of 1<<15 slots takes before it grows. Random keys then have a missCost of 4.
const maxKeys = 20480

func TestCollidingKeysSpread(t *testing.T) {
	for name, key := range collidingKeys {
		var s, refilled Set
		var m, inverse Map
		for i := range int64(maxKeys) {
			s.Add(key(i))
			m.Add(key(i), key(i))
		}
		worst := max(setMissCost(s), rowsMissCost(&m.forward))
		for x, y := range m.Forward().all {
			if inverse.Add(y, x); inverse.Len()%500 == 0 {
				worst = max(worst, rowsMissCost(&inverse.forward))
			}
		}
		for it := s.AnyOrder(); it.More(); {
			if refilled.Add(it.Next()); refilled.Len()%500 == 0 {
				worst = max(worst, setMissCost(refilled))
			}
		}
		if worst > 12 {
			t.Errorf("%s: a miss looks at %d slots", name, worst)
		}
	}
}

// A copy of a table has the same salt as the original. Inserting keys in the slot order of the original therefore makes
// them cluster in the copy.
func TestFillingFromACopy(t *testing.T) {
	for _, name := range []string{"multiples of 2^32", "wide pairs"} {
		for _, percent := range []int64{10, 30, 38, 42, 50} {
			const slots = 1 << 17
			key, worst := collidingKeys[name], 0
			var a, b Set
			for i := range int64(slots * 5 / 8) {
				a.Add(key(i))
			}
			b.Assign(a)
			for i := range int64(slots * 5 / 8) {
				b.Remove(key(i))
				if i < slots*percent/100 {
					b.Add(key(-1 - i))
				}
			}
			for it := a.AnyOrder(); it.More(); {
				if b.Add(it.Next()); b.Len()%2000 == 0 {
					worst = max(worst, setMissCost(b))
				}
			}
			if worst > 60 {
				t.Errorf("%s, %d%% full: a miss looks at %d slots", name, percent, worst)
			}
		}
	}
}

func TestDeepNestingsHashApart(t *testing.T) {
	const depth = 200_000
	for name, wrap := range map[string]func(Value) Value{
		"sets":      func(v Value) Value { return SetOf(Int(1), v).Value() },
		"tuples":    func(v Value) Value { return Tuple(Int(1), v) },
		"sequences": func(v Value) Value { return SeqOf(v, Int(1)).Value() },
	} {
		// About one hash seed in several thousand starts on a short cycle, so try two starting values.
		most := int64(0)
		for start := int64(0); start < 2 && most < depth; start++ {
			var hashes Set
			for v, i := Int(start), 0; i < depth; i++ {
				v = wrap(v).key()
				hashes.AddInt(v.Int())
			}
			most = max(most, hashes.Len())
		}
		if most < depth {
			t.Errorf("%d nested %s have %d hashes", depth, name, most)
		}
	}
}

// A container is a set, or the sources of a map.
type container struct{ add, remove func(x int64) }

var containers = map[string]func() container{
	"set": func() container { s := new(Set); return container{s.AddInt, s.RemoveInt} },
	"set in order": func() container {
		s := new(Set)
		return container{func(x int64) { s.AddInt(x); s.Max(0) }, s.RemoveInt}
	},
	"set by operators": func() container {
		s := new(Set)
		return container{func(x int64) { s.UnionWith(SetOf(Int(x))) }, func(x int64) { s.DiffWith(SetOf(Int(x))) }}
	},
	"searched pairs": func() container {
		s := new(Set)
		return container{func(x int64) { s.Add(Pair(x>>6, x&63)); s.Search(2, Int(1)) }, func(x int64) { s.Remove(Pair(x>>6, x&63)) }}
	},
	"map": func() container {
		m := new(Map)
		m.Inverse()
		return container{func(x int64) { m.Add(Int(x), Int(-x)) }, func(x int64) { m.Delete(Int(x), Int(-x)) }}
	},
}

// Each workload performs step i of a series of changes to a container that began with the integers below n.
var workloads = map[string]func(c container, n, i int64){
	"one far outlier": func(c container, n, i int64) { c.add(1 << 36); c.remove(1 << 36) },
	"one more":        func(c container, n, i int64) { c.add(n); c.remove(n) },
	"outliers in reach": func(c container, n, i int64) {
		x := 64 * (n*[]int64{-30, 1, 17, 41}[i%4]/10 - i/4) // each just beyond what a bitset has grown to
		c.add(x)
		c.remove(x)
	},
	"outliers ever further": func(c container, n, i int64) { x := (n + 64*i) * (1 - i%2*2); c.add(x); c.remove(x) },
	"a queue":               func(c container, n, i int64) { c.add(n + i); c.remove(i) },
	"a queue that grows sparse": func(c container, n, i int64) {
		c.add(n + 200*i)
		c.remove(min(i, n-1) + 200*max(0, i-n+1) - 199*Ord(i >= n))
	},
	"growing downwards": func(c container, n, i int64) { c.add(-1 - 7*i) },
	"draining":          func(c container, n, i int64) { c.remove(i); c.add(i); c.remove(i) },
}

func TestRepeatedChangesAreNotQuadratic(t *testing.T) {
	const steps = 8000
	for kind, fresh := range containers {
		for name, workload := range workloads {
			for _, n := range []int64{5119, 5120} { // around a threshold of growth
				c := fresh()
				for x := range n {
					c.add(x)
				}
				bytes := allocatedBy(func() {
					for i := range int64(steps) {
						workload(c, n, i)
					}
				})
				// Building the container again at every tenth step would take over 4000 bytes a step.
				if bytes/steps > 1500 {
					t.Errorf("%s of %d, %s: %d bytes a step", kind, n, name, bytes/steps)
				}
			}
		}
	}
}

func TestQueueStaysABitset(t *testing.T) {
	s := RangeSet(Int(0), Int(999), 0).Retain()
	for i := range int64(2_000_000) {
		if s.AddInt(1000 + i); s.TakeMin(0).Int() != i || !s.is(formBitset) {
			t.Fatalf("at step %d the queue is %s and starts at %s", i, formName(s), s.Min(0))
		}
	}
}

func TestSharingCopiesOnce(t *testing.T) {
	s, list := RangeSet(Int(0), Int(99_999), 0).Retain(), RangeSeq(Int(0), Int(9999), 0).Retain()
	var other Set
	var otherList Seq
	other.Assign(s)
	otherList.Assign(list)
	// AllocsPerRun does not count its first run, which makes the copies.
	allocations := testing.AllocsPerRun(100, func() {
		s.Retain().Release()
		s.AddInt(s.TakeMin(0).Int())
		list.Retain().Release()
		list.Push(list.Pop(0))
	})
	if allocations != 0 || s.h == other.h || list.b == otherList.b {
		t.Errorf("%v allocations a round, or no copy at all", allocations)
	}
}

func TestRemovalVisitsOnlyItsOwnMembers(t *testing.T) {
	const n = 2000
	var m Machine
	var labels, nodes Set
	f := m.NewFamily("f", &labels, &nodes, &nodes)
	for i := range int64(n) {
		f.Open(Int(i)).Add(Int(i), Int(i+1))
	}
	visits := 0
	for i := range int64(n) {
		f.Open(Int(n-i)).Add(Int(n+i), Int(i))
		f.dropFromMembers(&f.sources, (*Map).Forward, Int(i), func(member *Map, x Value) { visits++; member.dropSource(x) })
	}
	if visits != n || f.Len() != n {
		t.Errorf("%d removals visited %d members and left %d triples", n, visits, f.Len())
	}
}

func TestGrowingQueueSortsOnlyItsFront(t *testing.T) {
	for seed, box := range []func(int64) Value{Int, func(x int64) Value { return Tuple(Real(0.5), Int(x)) }} {
		d := newDice(seed)
		var s Set
		var want []int64
		for step := range int64(10 * minPartial) {
			for range 3 {
				x := (step+d.Int64N(50_000))<<32 + d.Int64N(1<<30)
				if i, found := slices.BinarySearch(want, x); !found {
					want = slices.Insert(want, i, x)
				}
				s.Add(box(x))
			}
			if least := s.TakeMin(0); !Same(least, box(want[0])) {
				t.Fatalf("at step %d the least is %s, want %s", step, least, box(want[0]))
			}
			if want = want[1:]; step%1000 == 0 {
				expectInvariants(t, setVariables(s))
			}
		}
		if a := s.large().caches; !a.orderIsPartial || Compare(a.orderLimit, box(want[len(want)/2])) > 0 {
			t.Errorf("more than half of %s is kept in order", formName(s))
		}
		for it := s.Ascending(); it.More(); want = want[1:] {
			if next := it.Next(); !Same(next, box(want[0])) {
				t.Fatalf("%s comes in place of %s", next, box(want[0]))
			}
		}
		if len(want) > 0 {
			t.Errorf("%d elements are missing from the order", len(want))
		}
	}
}
