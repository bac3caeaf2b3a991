package rt

import (
	"fmt"
	"slices"
	"testing"
)

// A setRun applies random operations to a few set variables that share bodies, and the same ones to their models.
type setRun struct {
	*testing.T
	dice
	*universe
	pool, other []int
	sets        [3]Set
	want        [3][]int
	reached     map[string]bool
}

func (r *setRun) element() int {
	if r.oneIn(150) {
		return oneOf(r.dice, r.other...)
	}
	return oneOf(r.dice, r.pool...)
}

func (r *setRun) note(before string, s Set) {
	r.reached[before+" to "+formName(s)] = true
	if s.isLarge() && s.large().caches != nil {
		a := s.large().caches
		for name, built := range map[string]bool{"summary": a.summary != nil, "summary of a summary": a.summary != nil && len(s.large().words) > 4*64,
			"ordered words": a.orderedWords != nil && len(a.orderedWords.Chunks()) > 1, "ordered values": a.orderedValues != nil && len(a.orderedValues.Chunks()) > 1,
			"ordered masks": a.orderedValues != nil && s.h.tag == tagMask} {
			r.reached[name] = r.reached[name] || built
		}
	}
}

func (r *setRun) change(i, e int, adding bool) {
	s, before := &r.sets[i], formName(r.sets[i])
	at, had := slices.BinarySearch(r.want[i], e)
	v := r.build(r.models[e])
	isInt := v.Kind() == KindInteger && s.tag() == tagInt
	if s.Has(v) != had || isInt && s.HasInt(v.Int()) != had {
		r.Fatalf("%s in %s is not %v", v, before, had)
	}
	changed := had != adding
	switch how := r.IntN(8); {
	case how == 0 && adding:
		s.Assign(s.Move().With(v))
	case how == 0:
		s.Assign(s.Move().Without(v))
	case how == 1 && isInt && adding:
		s.Assign(s.WithInt(v.Int()))
	case how == 1 && isInt:
		s.Assign(s.WithoutInt(v.Int()))
	case adding:
		changed = s.Add(v)
	default:
		changed = s.Remove(v)
	}
	if adding && !had {
		r.want[i] = slices.Insert(r.want[i], at, e)
	} else if had && !adding {
		r.want[i] = slices.Delete(r.want[i], at, at+1)
	}
	if changed != (had != adding) || s.Len() != int64(len(r.want[i])) {
		r.Fatalf("adding=%v %s: %s reports %v and length %d, want %d", adding, v, before, changed, s.Len(), len(r.want[i]))
	}
	r.reached[before+" to "+formName(*s)] = true
}

func (r *setRun) changeMany(i int) {
	adding, ordered := r.IntN(11), r.oneIn(3)
	for range oneOf(r.dice, 1, 3, 12, 80, 400) {
		if r.IntN(10) < adding || len(r.want[i]) == 0 {
			r.change(i, r.element(), true)
		} else {
			r.change(i, oneOf(r.dice, r.element(), oneOf(r.dice, r.want[i]...), oneOf(r.dice, r.want[i]...)), false)
		}
		if ordered && r.oneIn(4) {
			r.checkEnds(i)
		}
	}
}

func (r *setRun) checkEnds(i int) {
	s, want := &r.sets[i], r.want[i]
	if len(want) == 0 {
		return
	}
	n := r.IntN(len(want))
	r.expectOrder(r.T, SeqOf(s.Min(0), s.Nth(int64(n+1), 0), s.Max(0)).Elements(), []int{want[0], want[n], want[len(want)-1]})
	if r.oneIn(3) {
		expectModel(r.T, "getel", s.TakeMin(0), r.models[want[0]])
		r.want[i] = want[1:]
	}
}

var setOperators = []struct {
	name    string
	pure    func(Set, Set) Set
	inPlace func(*Set, Set)
	model   func(a, b []int) []int
}{
	{"union", Set.Union, (*Set).UnionWith, func(a, b []int) []int { return distinct(a, b) }},
	{"intersection", Set.Inter, (*Set).InterWith, func(a, b []int) []int { return keeping(a, b, true) }},
	{"difference", Set.Diff, (*Set).DiffWith, func(a, b []int) []int { return keeping(a, b, false) }},
}

func (r *setRun) operate(i, j, k int) {
	op := oneOf(r.dice, setOperators...)
	switch r.IntN(4) {
	case 0:
		op.inPlace(&r.sets[i], r.sets[k])
		j = i
	case 1:
		r.sets[i].Reassign(r.sets[j], op.inPlace, r.sets[k])
	case 2:
		r.sets[i].Assign(op.pure(r.setOf(r.dice, r.want[j]), r.sets[k]))
	default:
		r.sets[i].Assign(op.pure(r.sets[j], r.sets[k]))
	}
	r.want[i] = op.model(r.want[j], r.want[k])
}

// changeList makes the set a list, and uses it as a queue, which a list can be with no hash table.
func (r *setRun) changeList(i int) {
	s, pool := &r.sets[i], distinct(r.pool)
	n := r.IntN(len(pool))
	s.Assign(r.collected(r.dice, pool[:n]))
	r.want[i] = slices.Clone(pool[:n])
	if j := r.IntN(3); j != i {
		r.sets[j].Assign(*s)
		r.want[j] = slices.Clone(r.want[i])
	}
	for _, e := range pool[n:min(len(pool), n+10)] {
		s.Add(r.build(r.models[e]))
		if r.want[i] = append(r.want[i], e); r.oneIn(2) {
			expectModel(r.T, "getel", s.TakeMin(0), r.models[r.want[i][0]])
			r.want[i] = r.want[i][1:]
		}
		expectInvariants(r.T, setVariables(r.sets[:]...))
	}
	r.reached["a queue of words"] = r.reached["a queue of words"] || s.is(formWordList)
	r.reached["a queue of values"] = r.reached["a queue of values"] || s.is(formValueList) && !s.listed().index.IsBuilt()
	if r.oneIn(2) {
		r.change(i, r.element(), r.oneIn(2))
	}
}

func (r *setRun) step() {
	i, j := r.IntN(3), r.IntN(3)
	before := formName(r.sets[i])
	switch r.IntN(13) {
	case 0:
		r.sets[i].Assign(r.sets[j])
		r.want[i] = slices.Clone(r.want[j])
	case 1, 2:
		r.operate(i, j, r.IntN(3))
	case 3: // iterate over a snapshot while the variable changes
		retained, was := r.sets[i].Retain(), slices.Clone(r.want[i])
		it := retained.Ascending()
		r.changeMany(i)
		r.expectOrder(r.T, it, was)
		retained.Release()
	case 4: // make the set an element of another, then change the variable
		family, was := SetOf(r.sets[i].Value()), slices.Clone(r.want[i])
		r.changeMany(i)
		r.expect(r.T, "a frozen set", family.Min(0).Set(), was)
		if !family.Has(r.setOf(r.dice, was).Value()) {
			r.Fatalf("%s is not found when built afresh", family.Min(0).Brief())
		}
	case 5:
		r.expectOrder(r.T, r.sets[i].Ascending(), r.want[i])
	case 6:
		r.changeList(i)
	default:
		r.changeMany(i)
	}
	r.note(before, r.sets[i])
	expectInvariants(r.T, setVariables(r.sets[:]...))
	for i, s := range r.sets {
		r.expect(r.T, "a variable", s, r.want[i])
	}
}

func TestSharedSetsAgreeWithModel(t *testing.T) {
	u, reached := theUniverse(), map[string]bool{}
	for seed := range 14 * len(u.pools) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := newDice(seed)
			r := setRun{T: t, dice: d, universe: u, pool: u.pools[seed%len(u.pools)], reached: reached}
			r.other = oneOf(d, r.pool, oneOf(d, u.pools...), u.pools[max(0, seed%len(u.pools)-1)])
			for range 40 {
				r.step()
			}
		})
	}
	expectReached(t, reached, "summary", "summary of a summary", "ordered words", "ordered values", "ordered masks",
		"mask to single", "mask to window", "mask to sortedWords", "mask to sortedValues", "mask to bitset",
		"mask to valueList", "single to lanes", "single to window", "single to sortedWords", "single to sortedValues",
		"lanes to single", "lanes to sortedWords", "window to sortedWords", "window to bitset", "sortedWords to bitset",
		"sortedWords to bitMatrix", "sortedWords to hashedWords", "sortedWords to valueList",
		"sortedValues to valueList", "sortedValues to hashedWords", "sortedValues to bitset",
		"bitset to hashedWords", "bitset to valueList", "bitset to sortedWords", "bitMatrix to valueList",
		"hashedWords to bitset", "hashedWords to sortedWords", "hashedWords to valueList",
		"valueList to sortedValues", "a queue of words", "a queue of values", "wordList to hashedWords", "lanes to lanes",
		"lanes to window", "lanes to mask", "mask to lanes", "window to lanes")
}

func TestOperatorsAcrossForms(t *testing.T) {
	u, d, reached := theUniverse(), newDice(2), map[string]bool{}
	var samples [][]int
	var sets []Set
	for _, pool := range u.pools {
		for _, n := range []int{d.IntN(2), 2, 6, 40, 250} {
			var numbers []int
			for range n {
				numbers = append(numbers, oneOf(d, pool[:min(len(pool), oneOf(d, 3*n, 500))]...))
			}
			samples, sets = append(samples, distinct(numbers)), append(sets, u.setOf(d, numbers).Retain())
		}
	}
	// Searches turn a list of words into a hash table, so each use needs a fresh one.
	lists := len(sets)
	for _, pool := range [...]int{5, 6} {
		samples, sets = append(samples, distinct(u.pools[pool][:100])), append(sets, Set{})
	}
	operand := func(i int) Set {
		if i < lists {
			return sets[i]
		}
		return u.collected(d, samples[i]).Retain()
	}
	for i := range sets {
		for j := range sets {
			a, b := operand(i), operand(j)
			x, y, forms := samples[i], samples[j], formName(a)+" and "+formName(b)
			reached[forms] = true
			for _, op := range setOperators {
				u.expect(t, op.name+" of "+forms, op.pure(operand(i), operand(j)), op.model(x, y))
			}
			common := len(keeping(x, y, true))
			if a.CardInter(b) != int64(common) || a.CardUnion(b) != int64(len(x)+len(y)-common) ||
				a.Disjoint(b) != (common == 0) || a.SubsetOf(b) != (common == len(x)) || !a.Inter(b).SubsetOf(b) ||
				a.Equal(b) != slices.Equal(x, y) || Compare(a.Value(), b.Value()) != slices.Compare(x, y) {
				t.Fatalf("a test on %s is wrong: %s, %s", forms, a.Value().Brief(), b.Value().Brief())
			}
		}
		u.expect(t, "an operand", operand(i), samples[i])
	}
	for _, a := range formNames {
		for _, b := range formNames {
			expectReached(t, reached, a+" and "+b)
		}
	}
}

func TestRangesAreTheSameHoweverBuilt(t *testing.T) {
	for _, lo := range []int64{-4097, -64, -1, 0, 32, 64, 4064, 1<<63 - 200, -1 << 63} {
		for _, n := range []int64{1, 2, 7, 8, 63, 64, 65, 200} {
			var want model
			for i := range n {
				want.parts = append(want.parts, intModel(lo+i))
			}
			want.kind = KindSet
			s := RangeSet(Int(lo), Int(lo+n-1), 0)
			family := SetOf(s.Value(), newDice(0).build(want))
			expectModel(t, "the family", family.Value(), composite(KindSet, want))
			if stored := family.Min(0).Set(); stored.is(formSortedWords) && stored.Len() > int64(stored.h.size) {
				t.Errorf("%d elements from %d overrun their array", n, lo)
			}
			if !s.Within(lo, lo+n-1) || n > 1 && s.Within(lo+1, lo+n-1) {
				t.Errorf("Within is wrong for %d elements from %d", n, lo)
			}
		}
	}
	lo, hi := Char(firstSurrogate-2), Char(lastSurrogate+2)
	if s := RangeSet(lo, hi, 0); s.Len() != 4 || !s.Equal(RangeSeq(lo, hi, 0).ToSet()) {
		t.Errorf("the range over the surrogates has %d elements", s.Len())
	}
}

func TestSetAsItsOwnElement(t *testing.T) {
	u, d := theUniverse(), newDice(3)
	for _, pool := range u.pools {
		for _, n := range []int{0, 1, 3, 7, 25} {
			s := u.setOf(d, pool[:n]).Retain()
			was := modelOf(s.Value())
			s.Add(s.Value())
			expectModel(t, "S ∪ {S}", s.Value(), composite(KindSet, append(slices.Clone(was.parts), was)...))
		}
	}
}

func TestTemporariesAreReused(t *testing.T) {
	s := RangeSet(Int(0), Int(999), 0)
	body := s.h
	if s = s.WithoutInt(5).Diff(SetOf(Int(7))).Union(SetOf(Int(5))); s.h != body || s.Len() != 999 {
		t.Errorf("the temporary was copied, or has %d elements", s.Len())
	}
	if retained := s.Retain(); retained.WithInt(7).h == body || retained.Len() != 999 || retained.HasInt(7) {
		t.Error("a retained set was changed")
	}
}

func TestSearchIndexStaysUpToDate(t *testing.T) {
	reached := map[string]bool{}
	for seed := range 30 {
		d := newDice(seed)
		field := oneOf(d, func() Value { return Int(d.Int64N(14)) }, func() Value { return Int(d.Int64N(14) * 9999) },
			func() Value {
				return oneOf(d, Int(d.Int64N(6)), Real(float64(d.IntN(6))/2), Char('a'), String("a"), String(""), Int(1<<53+1), Real(1<<53))
			})
		var s, retained Set
		for step := range 1000 {
			switch tuple := Tuple(field(), field()); {
			case d.oneIn(150):
				retained.Assign(s)
			case d.oneIn(150):
				oneOf(d, setOperators...).inPlace(&s, retained)
			case d.IntN(10) < 9-step/300%2*9:
				s.Add(tuple)
			case !s.Remove(tuple) && !s.IsEmpty():
				s.TakeMin(0)
			}
			if !d.oneIn(3) {
				continue
			}
			fields, x, y := 1+d.Uint64N(3), field(), field()
			found := oneOf(d, Set.Search, Set.SearchToSort)(s, fields, [][]Value{1: {x}, 2: {y}, 3: {x, y}}[fields]...)
			reached[formName(s)] = reached[formName(s)] || found.Len() < s.Len()
			for it := s.AnyOrder(); it.More(); {
				if e := it.Next(); (fields&1 == 0 || e.Field(0).Equals(x)) && (fields&2 == 0 || e.Field(1).Equals(y)) && !found.Has(e) {
					t.Fatalf("seed %d: the search misses %s", seed, e)
				}
			}
			expectInvariants(t, setVariables(s, retained))
			if !found.SubsetOf(s) {
				t.Fatalf("seed %d: the search finds %s, which are not in the set", seed, found.Diff(s).Value())
			}
		}
	}
	expectReached(t, reached, "bitMatrix", "hashedWords", "valueList")
}

func TestSetFamilies(t *testing.T) {
	s, parity := SetOf(Int(1), Int(2), Int(300)).Retain(), SeqOf(String("odd"), String("even"), String("even")).Retain()
	for want, got := range map[string]Set{
		"{ { }, { 1 }, { 1, 2 }, { 1, 2, 300 }, { 1, 300 }, { 2 }, { 2, 300 }, { 300 } }": s.Pow(0),
		"{ { } }":                  Set{}.Pow(0),
		"{ 1, 2, 300 }":            UnionAll(s.Pow(0).AnyOrder()),
		"{ { 1 }, { 2, 300 } }":    s.Partition(parity),
		"{ { 1 }, { 1, 2, 300 } }": s.PartitionBy(parity, SeqOf(SetOf(String("odd")).Value(), parity.ToSet().Value(), s.Value()).Elements()),
	} {
		if got.Value().String() != want {
			t.Errorf("got %s, want %s", got.Value(), want)
		}
	}
}

func TestOrderOfLargeSets(t *testing.T) {
	for seed, box := range []func(int64) Value{
		func(x int64) Value { return Int(x << 30) },
		func(x int64) Value { return Pair(x, 1<<40) },
		func(x int64) Value { return Int(x * 40) },
	} {
		d := newDice(seed)
		var s Set
		var want []int64
		for step := range 30_000 {
			x := d.Int64N(8000) - 4000
			if at, had := slices.BinarySearch(want, x); step%15_000 < 6000 && !had {
				s.Add(box(x))
				want = slices.Insert(want, at, x)
			} else if len(want) > 0 {
				at = oneOf(d, 0, len(want)-1, min(at, len(want)-1))
				s.Remove(box(want[at]))
				want = slices.Delete(want, at, at+1)
			}
			if step%250 == 0 {
				expectInvariants(t, setVariables(s))
			}
			if n := len(want); n > 0 {
				i := d.IntN(n)
				if !Same(s.Min(0), box(want[0])) || !Same(s.Max(0), box(want[n-1])) || !Same(s.Nth(int64(i+1), 0), box(want[i])) {
					t.Fatalf("seed %d, step %d: %s is out of order", seed, step, formName(s))
				}
			}
		}
	}
}

func TestBulkUnionOfBitsets(t *testing.T) {
	s := RangeSet(Int(0), Int(99_999), 0).Retain()
	s.DiffWith(RangeSet(Int(0), Int(89_999), 0))
	if s.Min(0).Int() != 90_000 || s.large().caches.summary == nil {
		t.Fatalf("the least is %s, or was found without a summary", s.Min(0))
	}
	for _, lo := range []int64{50_000, -1 << 40} {
		if s.UnionWith(RangeSet(Int(lo), Int(lo+99), 0)); s.Min(0).Int() != lo {
			t.Errorf("the least is %s, want %d", s.Min(0), lo)
		}
	}
}
