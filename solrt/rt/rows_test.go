package rt

import (
	"fmt"
	"maps"
	"slices"
	"testing"
)

var widthNames = []string{widthCells: "cells", widthWords: "words", widthValues: "values", widthSets: "sets"}

func tableName(r *rows) string {
	switch {
	case r.list != nil:
		return "listed"
	case r.slots != nil:
		return "hashed"
	case r.span > 0:
		return "dense"
	}
	return "new"
}

func comparePairs(a, b [2]int) int { return slices.Compare(a[:], b[:]) }

// A rowsRun changes a few maps that share their tables. They are mostly functions and on no sets, so that their columns
// stay narrow for long. A model is a set of pairs of numbers in the universe.
type rowsRun struct {
	*testing.T
	dice
	*universe
	pools   [2][]int // of the sources and the targets
	maps    [3]*Map
	want    [3]map[[2]int]bool
	reached map[string]bool
}

func (r *rowsRun) value(i int) Value { return r.build(r.models[i]) }

func (r *rowsRun) pick(role int) int {
	if r.oneIn(200) {
		return r.IntN(len(r.models))
	}
	return oneOf(r.dice, r.pools[role]...)
}

func (r *rowsRun) step(i, j int) {
	m, want, x, y := r.maps[i], r.want[i], r.pick(0), r.pick(1)
	dropRow := func() { maps.DeleteFunc(want, func(p [2]int, _ bool) bool { return p[0] == x }) }
	switch how := r.IntN(100); {
	case how < 5:
		m.Share(r.maps[j].Forward())
		r.want[i] = maps.Clone(r.want[j])
	case how == 5 && r.oneIn(3):
		m.Share(r.maps[j].Inverse())
		inverse := map[[2]int]bool{}
		for p := range r.want[j] {
			inverse[[2]int{p[1], p[0]}] = true
		}
		r.want[i] = inverse
	case how == 6:
		next := m.Successor()
		next.Add(r.value(x), r.value(y))
		m.Replace(next)
		r.want[i] = map[[2]int]bool{{x, y}: true}
	case how == 7:
		m.Add(r.value(x), r.value(y))
		want[[2]int{x, y}] = true
	case how == 8:
		var ys []int
		for p := range want {
			if p[0] == x {
				ys = append(ys, p[1])
			}
		}
		r.expect(r.T, "the images", m.Forward().Images(r.value(x)), distinct(ys))
	case how < 20 && len(want) > 0:
		p := oneOf(r.dice, slices.SortedFunc(maps.Keys(want), comparePairs)...)
		p[1] = oneOf(r.dice, p[1], p[1], y)
		m.Delete(r.value(p[0]), r.value(p[1]))
		delete(want, p)
	case how < 25:
		m.DefineAll(r.value(x), Set{})
		dropRow()
	default:
		m.Define(r.value(x), r.value(y))
		dropRow()
		want[[2]int{x, y}] = true
		expectModel(r.T, "the image", m.Forward().Image(r.value(x), 0), r.models[y])
	}
}

func (r *rowsRun) check(i int) {
	expectInvariants(r.T, roots{maps: r.maps[:]})
	v, pairs := r.maps[i].Forward(), slices.SortedFunc(maps.Keys(r.want[i]), comparePairs)
	var got [][2]Value
	var it PairIter
	ordered := r.oneIn(8)
	for it.Start(v, ordered); it.More(); {
		got = append(got, [2]Value{it.Source(), it.Image()})
	}
	if !ordered {
		slices.SortFunc(got, func(a, b [2]Value) int { return slices.CompareFunc(a[:], b[:], Compare) })
	}
	same := func(got [2]Value, p [2]int) bool {
		x, y := r.values[p[0]], r.values[p[1]]
		return Same(got[0], x) && Same(got[1], y) && v.HasPair(x, y) && v.CountImages(x) > 0
	}
	if !slices.EqualFunc(got, pairs, same) {
		r.Fatalf("a %s table of %s has %v, want %d pairs", tableName(v.rows), widthNames[v.width], got, len(pairs))
	}
	if j := r.IntN(3); v.Equal(r.maps[j].Forward()) != maps.Equal(r.want[i], r.want[j]) {
		r.Fatalf("Equal is wrong about %s and %s", v.Pairs().Value(), r.maps[j].Forward().Pairs().Value())
	}
}

func TestSharedMapsAgreeWithModel(t *testing.T) {
	u, reached := theUniverse(), map[string]bool{}
	for seed := range 5 * len(u.pools) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := rowsRun{T: t, dice: newDice(seed), universe: u, reached: reached}
			for role, pool := range [][]int{u.pools[seed%len(u.pools)], oneOf(r.dice, u.pools...)} {
				r.pools[role] = pool[:min(len(pool), oneOf(r.dice, 5, 60))]
			}
			for i := range r.maps {
				r.maps[i], r.want[i] = new(Machine).NewMap("f", nil, nil), map[[2]int]bool{}
			}
			for range 250 {
				i := r.IntN(3)
				table := &r.maps[i].forward
				before := *table
				r.step(i, r.IntN(3))
				r.check(i)
				r.check(r.IntN(3))
				reached[tableName(&before)+" to "+tableName(table)] = true
				reached[widthNames[before.width]+" to "+widthNames[table.width]] = true
				if before.sharers != nil && table.sharers == nil {
					reached["unshared "+tableName(table)+" "+widthNames[table.width]] = true
				}
			}
		})
	}
	expectReached(t, reached, "dense to hashed", "dense to listed", "hashed to dense", "hashed to listed",
		"cells to words", "cells to values", "cells to sets", "words to values", "words to sets", "values to sets")
	for _, table := range []string{"dense", "hashed", "listed"} {
		for _, width := range widthNames {
			expectReached(t, reached, "unshared "+table+" "+width)
		}
	}
}

func TestTablesGiveBackMemory(t *testing.T) {
	for name, key := range map[string]func(int64) Value{
		"dense":  Int,
		"hashed": func(x int64) Value { return Int(x << 33) },
		"listed": func(x int64) Value { return String(itoa(x)) },
	} {
		const n = 20_000
		var m Map
		for x := range int64(n) {
			m.Define(key(x), Int(x))
		}
		if got := tableName(&m.forward); got != name || m.forward.width != widthCells {
			t.Errorf("the %s table is %s, of %s", name, got, widthNames[m.forward.width])
		}
		for x := int64(3); x < n; x++ {
			m.Delete(key(x), Int(x))
		}
		if expectInvariants(t, roots{maps: []*Map{&m}}); m.forward.len() > 1024 || m.Forward().Image(key(2), 0) != Int(2) {
			t.Errorf("%s: %d pairs take %d places", name, m.Len(), m.forward.len())
		}
	}
}

func TestIntImagesOfEveryWidth(t *testing.T) {
	var m Map
	for x, y := range []int64{0, 1<<31 - 1, 1 - 1<<31, -1 << 31, 1 << 31, vacantWord} {
		m.Define(Int(int64(x)), Int(1))
		m.Define(Int(int64(x)), Int(y))
		want := []width{widthCells, widthCells, widthCells, widthWords, widthWords, widthValues}[x]
		if v := m.Forward(); v.IntImage(int64(x), 0) != y || v.IntImage(0, 0) != 0 || !v.ImagesInt(int64(x)).HasInt(y) || v.width != want {
			t.Errorf("%d is read from %s as %d", y, widthNames[v.width], v.IntImage(int64(x), 0))
		}
	}
}

func TestBufferedPairsAgreeWithAdding(t *testing.T) {
	reached := map[string]bool{}
	for seed := range 60 {
		d, m := newDice(seed), newTestMachine()
		var sets [4]Set
		now, later := m.NewMap("f", &sets[0], &sets[1]), m.NewMap("g", &sets[2], &sets[3])
		sources, stride, images := oneOf[int64](d, 40, 600, 5000), oneOf[int64](d, 1, 1, -1, 1000), oneOf[int64](d, 60, 5000)
		box := oneOf(d, Int, func(y int64) Value { return Int(y << 20) }, func(y int64) Value { return Pair(y%9, -y) },
			func(y int64) Value { return Int(1<<63 - 1 - y<<30) }, func(y int64) Value { return Char(rune(y)) })
		shared := m.NewMap("h", nil, nil)
		for range 2 {
			shared.Share(later.Forward())
			was := shared.Forward().Pairs().Retain()
			for range oneOf(d, minBulk+10, 1500, pairsPerChunk+1000) {
				x, y := Int(d.Int64N(sources)*stride), box(d.Int64N(images))
				if d.oneIn(3000) {
					x, y = oneOf(d, x, Value{}, Int(1<<40), String("x")), oneOf(d, y, Value{}, Bool(true), String("y"))
				}
				if d.oneIn(8000) {
					reached["a definition"] = reached["a definition"] || later.pending != nil
					now.Define(x, y)
					m.DefineLater(later, x, y)
				} else {
					now.Add(x, y)
					m.AddLater(later, x, y)
				}
			}
			if b := later.pending; b != nil && b.count > 0 {
				reached[fmt.Sprint("grouped ", b.count >= minBulk && b.hi-b.lo < 4*int64(b.count))] = true
				reached[fmt.Sprint("high halves ", b.chunks[0].high != nil)] = true
				reached[fmt.Sprint("chunks ", len(b.chunks))] = true
				reached[fmt.Sprint("in place ", int64(b.count) > 6*sources)] = true
			}
			m.Settle()
			// Rows that lie side by side in one array must not grow into each other.
			for range 50 {
				x, y := Int(d.Int64N(sources)*stride), box(d.Int64N(images))
				now.Add(x, y)
				later.Add(x, y)
			}
			all := setVariables(sets[:]...)
			all.maps = []*Map{now, later, shared}
			expectInvariants(t, all)
			if !now.Forward().Pairs().Equal(later.Forward().Pairs()) || !sets[0].Equal(sets[2]) || !sets[1].Equal(sets[3]) || !shared.Forward().Pairs().Equal(was) {
				t.Fatalf("seed %d: got %d pairs, want %d, or another set or map is wrong", seed, later.Len(), now.Len())
			}
		}
		later.Inverse()
		expectInvariants(t, roots{maps: []*Map{later}})
	}
	expectReached(t, reached, "grouped true", "grouped false", "high halves true", "high halves false", "chunks 2", "in place true", "in place false", "a definition")
}

// Asking for a row widens the column. An image that was read before must not then pass for a temporary.
func TestReadingAMapLeavesItsImagesCounted(t *testing.T) {
	var m Map
	m.Define(Int(1), SeqOf(Int(1), Int(2)).Value())
	image := m.Forward().Image(Int(1), 0)
	m.Forward().Images(Int(1))
	image.Seq().Reverse()
	expectModel(t, "the image", image, intsModel(KindSeq, 1, 2))
}

func TestDeferredChangesToALargeFunction(t *testing.T) {
	for name, stride := range map[string]int64{"dense": 1, "hashed": 1000} {
		d, m := newDice(1), newTestMachine()
		now, later := m.NewMap("f", nil, nil), m.NewMap("g", nil, nil)
		for round := range int64(3) {
			for i := range int64(2 * largeMap) {
				x, y := Int(stride*(2*largeMap*round+i)), Int(d.Int64N(100))
				if now.Define(x, y); round == 1 {
					m.AddLater(later, x, y)
				} else {
					m.DefineLater(later, x, y)
				}
			}
			m.Settle()
		}
		expectInvariants(t, roots{maps: []*Map{later}})
		if r := &later.forward; !later.Forward().Equal(now.Forward()) || tableName(r) != name || r.width != widthCells {
			t.Errorf("%s: got %d pairs in a %s table of %s, want %d", name, later.Len(), tableName(r), widthNames[r.width], now.Len())
		}
	}
}
