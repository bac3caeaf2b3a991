package rt

import (
	"reflect"
	"runtime"
	"slices"
	"strings"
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
	if s.is(formValueList) {
		return s.listed().missCost()
	}
	if s.is(formHashedWords) {
		return missCost(len(b.words), func(i int) bool { return b.words[i] != 0 })
	}
	return 1
}

func rowsMissCost(r *rows) int {
	if r.list != nil {
		return r.list.missCost()
	}
	return missCost(len(r.slots), func(i int) bool { return r.slots[i] != 0 })
}

// missCost reads the slots by reflection, since no program needs an Index to show them.
func (l *keyList) missCost() int {
	l.ensureIndex()
	slots := reflect.ValueOf(l.index).FieldByName("slots")
	return missCost(slots.Len(), func(i int) bool { return slots.Index(i).Uint() != 0 })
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

// Each of these prepares something of size n, and returns step i of a loop that must not copy it each time.
var cheapSteps = map[string]func(n int64) func(i int64){
	"appending text": func(n int64) func(int64) {
		text := Own(strings.Repeat("é", int(n)))
		return func(int64) { text = joiner.Join(text, "aé", 0) }
	},
	"appending text to a field": func(n int64) func(int64) {
		v := Tuple(Int(1), String(strings.Repeat("a", int(n)))).Retain()
		return func(int64) { v.Cell(1).Assign(Text(joiner.Join(v.Field(1).Text(), "a", 0))) }
	},
	"a prefix and a piece of text": func(n int64) func(int64) {
		text := Own(strings.Repeat("é", int(n)))
		return func(i int64) { TextSlice(TextSlice(text, 1, n-i%9, 0), i+1, 3, 0) }
	},
	"appending":                     onSeq(func(s *Seq, i int64) { s.Assign(s.Move().Concat(SeqOf(Int(i)), 0)) }),
	"prepending":                    onSeq(func(s *Seq, i int64) { s.Assign(SeqOf(Int(i)).Concat(s.Move(), 0)) }),
	"both ends":                     onSeq(func(s *Seq, i int64) { s.Prepend(SeqOf(Int(i)), 0); s.Append(SeqOf(Int(i)), 0) }),
	"a queue":                       onSeq(func(s *Seq, i int64) { s.Delete(1, 0); s.Push(Int(i)) }),
	"a queue backwards":             onSeq(func(s *Seq, i int64) { s.Insert(1, Int(i), 0); s.Pop(0) }),
	"slicing":                       onSeq(func(s *Seq, i int64) { s.Slice(1+i%100, s.Len()/3+i, 0) }),
	"the rest of a shared sequence": onSeq(func(s *Seq, i int64) { s.Assign(s.Retain().Slice(2, s.Len(), 0)) }),
	"appending after a slice":       onSeq(func(s *Seq, i int64) { s.Slice(2, s.Len(), 0); s.Push(Int(i)) }),
	"changing what a slice shared once": onSeq(func(s *Seq, i int64) {
		if s.Put(i+1, Int(i), 0); i == 0 {
			s.Slice(2, s.Len(), 0)
		}
	}),
	"appending to an element": func(n int64) func(int64) {
		s := SeqOf(RangeSeq(Int(1), Int(n), 0).Value()).Retain()
		return func(i int64) {
			cell := s.Cell(1, 0)
			cell.Assign(cell.Move().Seq().Concat(SeqOf(Int(i)), 0).Value())
		}
	},
	"lending an element": func(n int64) func(int64) {
		s := SeqOf(RangeSeq(Int(1), Int(n), 0).Value()).Retain()
		return func(i int64) {
			lent := s.Cell(1, 0).Move().Seq().Retain()
			lent.Put(1, Int(i), 0)
			s.Put(1, lent.Move().Value(), 0)
		}
	},
	"assigning a map": func(n int64) func(int64) {
		var m Machine
		var nodes Set
		f, g := m.NewMap("f", &nodes, &nodes), m.NewMap("g", &nodes, &nodes)
		for x := range n {
			g.Define(Int(x), Int(x/2))
		}
		return func(int64) { f.Share(g.Forward()) }
	},
	"changing a map that was assigned once": func(n int64) func(int64) {
		var f, g Map
		for x := range n {
			g.Define(Int(x), Int(x/2))
		}
		f.Share(g.Forward())
		return func(i int64) { f.Define(Int(i), Int(0)); g.Define(Int(i), Int(1)) }
	},
}

func onSeq(step func(s *Seq, i int64)) func(n int64) func(int64) {
	return func(n int64) func(int64) {
		s := RangeSeq(Int(1), Int(n), 0).Retain()
		return func(i int64) { step(&s, i) }
	}
}

func TestStepsDoNotCopyTheWhole(t *testing.T) {
	const n, steps = 20_000, 5000
	for name, prepare := range cheapSteps {
		step := prepare(n)
		bytes := allocatedBy(func() {
			for i := range int64(steps) {
				step(i)
			}
		})
		// A copy at every tenth step would take at least 2000 bytes a step.
		if bytes/steps > 500 {
			t.Errorf("%s: %d bytes a step", name, bytes/steps)
		}
	}
}

func TestRepeatedSearchesKeepTheirIndex(t *testing.T) {
	var list, table Seq
	indexes := map[*seqIndex]bool{}
	for i := range int64(3000) {
		list.UnionWith(SeqOf(Int(i), Int(i/2+1)).Pack(), 0)
		table.PushFlat(2, i, 0)
		if i%2 == 0 {
			table.PutField(i/2+1, 2, 1, i, 0)
		} else if i > 2000 {
			table.CellFor(i/2+1, 1, 0).Cell(1).Assign(Int(i))
		}
		found := table.Search(1, Int(i/2))
		if !list.Has(Int(i)) || !found.HasInt(i/2+1) || i > minIndexedSeq+maxSeqScans && found.Len() != 1 {
			t.Fatalf("step %d: the search offers %s", i, found.Value().Brief())
		}
		if i > minIndexedSeq+maxSeqScans {
			indexes[list.index(0)], indexes[table.index(1)] = true, true
		}
	}
	if len(indexes) != 2 || indexes[nil] {
		t.Errorf("two sequences have had %d indexes", len(indexes))
	}
}

func TestComparingMapsLooksAtNoPairs(t *testing.T) {
	var f, g, h Map
	for x := range int64(100) {
		f.Define(Int(x), String(itoa(x)))
		h.Define(Int(x/2), String(itoa(x)))
	}
	g.Share(f.Forward())
	// With the arrays gone, a look at any pair would panic.
	f.forward.values, g.forward.values, h.forward.values = nil, nil, nil
	if !f.Forward().Equal(g.Forward()) || f.Forward().Equal(h.Forward()) {
		t.Error("shared maps differ, or maps of unequal sizes do not")
	}
}

func TestRowsNeedNoAllocationEach(t *testing.T) {
	const n = 20_000
	for name, fill := range map[string]func(){
		"sequence": func() {
			var s Seq
			for i := range int64(n) {
				s.PushFlat(3, i, i<<40, 0)
				s.PutField(i+1, 3, 2, s.FieldsAt(i+1, 3, 0).Field(0), 0)
			}
		},
		"set": func() {
			var s Set
			for i := range int64(n) {
				s.AddFlat(3, -i, i<<40, 0)
			}
		},
	} {
		if allocations := testing.AllocsPerRun(1, fill); allocations > n/40 {
			t.Errorf("a %s of %d rows takes %v allocations", name, n, allocations)
		}
	}
}

func TestNothingIsHashedUntilItIsSearched(t *testing.T) {
	var words, values Collector
	values.distinct = true
	var f Map
	for _, i := range newDice(1).Perm(2 * minSortedList) {
		values.Add(Pair(int64(i), 1<<40))
	}
	for i := range int64(500) {
		words.Add(Int(i << 30))
	}
	list, rows := words.build(), values.build()
	if list.ToSeq(); !list.is(formWordList) || rows.ToSeq().Len() != rows.Len() || rows.listed().index.IsBuilt() {
		t.Errorf("reading in order has made a hash table of %s or %s", formName(list), formName(rows))
	}
	if f.Define(Int(1), list.Value()); f.Forward().Image(Int(1), 0).hashed() {
		t.Error("a target that is only stored has been hashed")
	}
	for range list.Len() {
		list.HasInt(1)
	}
	if !list.is(formHashedWords) {
		t.Errorf("a set that is searched again and again is still a %s", formName(list))
	}
}

// Trimming allocates nothing, so only the time shows whether it visits what it drops. That must not grow with n.
func BenchmarkTrimmingASlice(b *testing.B) {
	for _, n := range []int64{1000, 100_000} {
		b.Run(itoa(n), func(b *testing.B) {
			s := RangeSeq(Int(1), Int(n), 0).Retain()
			for b.Loop() {
				s.Slice(2, n, 0).Slice(1, 40, 0)
			}
		})
	}
}
