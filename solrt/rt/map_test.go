package rt

import (
	"fmt"
	"maps"
	"slices"
	"testing"
)

// A mapRun is one random test of a family and a plain map against a model. They are declared on three set variables,
// some of which may be the same variable. The model is a set of triples [label, source, target], in which the plain map
// has the label plain. A role is an index into a triple, and values are given by their numbers in the universe.
type mapRun struct {
	*testing.T
	dice
	*universe
	machine Machine
	family  *Family
	single  *Map
	sets    [3]*Set // the labels, the domain and the range
	pools   [3][]int
	members map[*Set][]int
	triples map[[3]int]bool
}

const plain = -1

func (r *mapRun) value(i int) Value { return r.build(r.models[i]) }

func (r *mapRun) some(role int) (numbers []int) {
	for range oneOf(r.dice, 0, 1, 3, 20) {
		numbers = append(numbers, oneOf(r.dice, r.pools[role]...))
	}
	return distinct(numbers)
}

func (r *mapRun) addToSet(role int, numbers ...int) {
	r.members[r.sets[role]] = distinct(r.members[r.sets[role]], numbers)
}

func (r *mapRun) member(l int, adding bool) *Map {
	switch {
	case l == plain:
		return r.single
	case adding:
		r.addToSet(0, l)
		return r.family.Open(r.value(l))
	}
	return r.family.Get(r.value(l))
}

func (r *mapRun) addTriples(l, x int, ys ...int) {
	for _, y := range ys {
		r.triples[[3]int{l, x, y}] = true
		r.addToSet(1, x)
		r.addToSet(2, y)
	}
}

func (r *mapRun) removeTriples(removed func(t [3]int) bool) {
	maps.DeleteFunc(r.triples, func(t [3]int, _ bool) bool { return removed(t) })
}

// column returns the distinct values that have the given role in the triples that pass a test.
func (r *mapRun) column(role int, test func(t [3]int) bool) (numbers []int) {
	for t := range r.triples {
		if test(t) {
			numbers = append(numbers, t[role])
		}
	}
	return distinct(numbers)
}

func (r *mapRun) removeFromSet() {
	role := r.IntN(3)
	s, numbers := r.sets[role], r.some(role)
	c, removed := r.machine.Carrier(s), numbers
	switch how := r.IntN(12); {
	case how == 0:
		c.Assign(r.setOf(r.dice, numbers))
		removed = keeping(r.members[s], numbers, false)
		r.addToSet(role, numbers...)
	case how == 1:
		c.InterWith(s.Diff(r.setOf(r.dice, numbers)))
	case how < 4:
		c.DiffWith(r.setOf(r.dice, numbers))
	case how < 8 && !s.IsEmpty():
		removed = r.members[s][:1]
		expectModel(r.T, "getel", c.TakeMin(0), r.models[removed[0]])
	default:
		removed = []int{oneOf(r.dice, r.pools[role]...)}
		c.Remove(r.value(removed[0]))
	}
	r.members[s] = keeping(r.members[s], removed, false)
	for role := range r.sets {
		r.removeTriples(func(t [3]int) bool { return r.sets[role] == s && slices.Contains(removed, t[role]) })
	}
}

func (r *mapRun) step(l, x, y int) {
	numbers := r.some(2)
	ys := r.setOf(r.dice, numbers)
	if r.oneIn(8) { // an operand that the operation itself modifies
		ys, numbers = *r.sets[2], r.members[r.sets[2]]
	} else if r.oneIn(4) {
		ys, numbers = r.single.Forward().Images(r.value(x)), r.column(2, func(t [3]int) bool { return t[0] == plain && t[1] == x })
	}
	ys.Retain()
	defer ys.Release()
	inRow := func(t [3]int) bool { return t[0] == l && t[1] == x }
	switch r.IntN(16) {
	case 0, 1:
		r.member(l, true).AddAll(r.value(x), ys)
		r.addTriples(l, x, numbers...)
	case 2:
		r.member(l, true).Define(r.value(x), r.value(y))
		r.removeTriples(inRow)
		r.addTriples(l, x, y)
	case 3:
		r.member(l, true).DefineAll(r.value(x), ys)
		r.removeTriples(inRow)
		r.addTriples(l, x, numbers...)
	case 4:
		r.member(l, false).Delete(r.value(x), r.value(y))
		delete(r.triples, [3]int{l, x, y})
	case 5:
		r.member(l, false).DeleteAll(r.value(x), ys)
		r.removeTriples(func(t [3]int) bool { return inRow(t) && slices.Contains(numbers, t[2]) })
	case 6:
		r.removeFromSet()
	case 7:
		switch r.IntN(8) {
		case 0:
			r.family.Assign(r.family.Triples())
		case 1:
			r.single.Assign(r.single.Forward().Pairs())
		case 2:
			r.single.AssignGroups(r.single.Forward().Groups())
		case 3:
			r.member(l, true).AssignGroups(SetOf(Tuple(r.value(x), ys.Value())))
			r.removeTriples(func(t [3]int) bool { return t[0] == l })
			r.addTriples(l, x, numbers...)
			r.addToSet(1, x)
		}
	default:
		r.member(l, true).Add(r.value(x), r.value(y))
		r.addTriples(l, x, y)
	}
}

func (r *mapRun) check(l, x, y int) {
	all := roots{maps: []*Map{r.single}, families: []*Family{r.family}}
	for s := range r.members {
		all.variables = append(all.variables, s.Value())
	}
	expectInvariants(r.T, all)
	m := r.member(l, false)
	for _, s := range r.sets {
		r.expect(r.T, "a set that has maps", *s, r.members[s])
	}
	r.expect(r.T, "the images", m.Forward().Images(r.value(x)), r.column(2, func(t [3]int) bool { return t[0] == l && t[1] == x }))
	if r.family.Len()+r.single.Len() != int64(len(r.triples)) {
		r.Fatalf("%d triples and %d pairs, want %d in all", r.family.Len(), r.single.Len(), len(r.triples))
	}
	if !r.oneIn(10) {
		return
	}
	sources, xs := r.column(1, func(t [3]int) bool { return t[0] == l && t[2] == y }), r.some(1)
	r.expect(r.T, "the inverse images", m.Inverse().Images(r.value(y)), sources)
	if len(sources) > 0 {
		expectModel(r.T, "the least source", m.Inverse().Image(r.value(y), 0), r.models[sources[0]])
	}
	r.expect(r.T, "the image of a set", m.Forward().ImageOf(r.setOf(r.dice, xs)), r.column(2, func(t [3]int) bool { return t[0] == l && slices.Contains(xs, t[1]) }))
	r.expect(r.T, "the domain", m.Forward().Sources(), r.column(1, func(t [3]int) bool { return t[0] == l }))
	r.expect(r.T, "the range", m.Inverse().Sources(), r.column(2, func(t [3]int) bool { return t[0] == l }))
	pairs, triples := r.single.Inverse().Pairs(), r.family.Triples()
	for t := range r.triples {
		x, y := r.values[t[1]], r.values[t[2]]
		if t[0] == plain && !pairs.Has(Tuple(y, x)) || t[0] != plain && !triples.Has(Tuple(r.values[t[0]], x, y)) {
			r.Fatalf("the pair of %s and %s is missing", x, y)
		}
	}
	if pairs.Len() != r.single.Len() || triples.Len() != r.family.Len() {
		r.Fatal("a removed pair is still there")
	}
}

func TestMapsAgreeWithModel(t *testing.T) {
	u, reached := theUniverse(), map[string]bool{}
	for seed := range 90 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := &mapRun{T: t, dice: newDice(seed), universe: u, members: map[*Set][]int{}, triples: map[[3]int]bool{}}
			for role := range r.sets {
				r.sets[role], r.pools[role] = new(Set), oneOf(r.dice, u.pools...)[:oneOf(r.dice, 4, 12, 26)]
				if other := r.IntN(3); other < role {
					r.sets[role], r.pools[role] = r.sets[other], r.pools[other]
				}
			}
			r.family = r.machine.NewFamily("g", r.sets[0], r.sets[1], r.sets[2])
			r.single = r.machine.NewMap("f", r.sets[1], r.sets[2])
			for range 400 {
				l, x, y := oneOf(r.dice, plain, oneOf(r.dice, r.pools[0]...)), oneOf(r.dice, r.pools[1]...), oneOf(r.dice, r.pools[2]...)
				r.step(l, x, y)
				r.check(l, x, y)
				for state, now := range map[string]bool{"dense": r.single.forward.span > 0, "hashed": r.single.forward.slots != nil,
					"sources": r.family.sources.labels != nil, "targets": r.family.targets.labels != nil} {
					reached[state] = reached[state] || now
				}
			}
		})
	}
	expectReached(t, reached, "dense", "hashed", "sources", "targets")
}

func TestRowsGrowAndShrink(t *testing.T) {
	for seed := range 60 {
		d, m, want := newDice(seed), new(Map), map[int64]bool{}
		base, stride := oneOf(d, edgeInts...), oneOf[int64](d, 1, -1, 7, 1<<32)
		for step := range 6000 {
			x := base + d.Int64N(int64(step%1500+1))*stride
			if d.oneIn(2000) {
				x = oneOf(d, edgeInts...)
			}
			if m.Forward().ImagesInt(x).IsEmpty() == want[x] || m.Len() != int64(len(want)) {
				t.Fatalf("seed %d: the row of %d is wrong", seed, x)
			}
			m.Define(Int(x), Int(x))
			want[x] = true
			if step%500 == 0 {
				expectInvariants(t, roots{maps: []*Map{m}})
			}
			if step%2000 == 1999 {
				for _, x := range slices.Sorted(maps.Keys(want))[3:] {
					expectModel(t, "the image", m.Forward().Image(Int(x), 0), intModel(x))
					m.Delete(Int(x), Int(x))
					delete(want, x)
				}
			}
		}
	}
}

func TestEndMapsRemovesHooks(t *testing.T) {
	var m Machine
	var s Set
	outer, mark := m.NewMap("f", &s, &s), m.Maps()
	inner := m.NewFamily("g", nil, &s, nil)
	outer.Add(Int(1), Int(2))
	inner.Open(Int(0)).Add(Int(1), Int(2))
	m.EndMaps(mark)
	if m.Carrier(&s).RemoveInt(1); outer.Len() != 0 || inner.Len() != 1 {
		t.Errorf("the outer map has %d pairs and the ended one %d", outer.Len(), inner.Len())
	}
	if m.EndMaps(0); len(m.hooks) != 0 {
		t.Error("removal hooks outlive their maps")
	}
}
