package rt

import "testing"

func TestMapsFromPairsAgreeWithModel(t *testing.T) {
	const edge = 1<<31 - 1
	for name, centre := range map[string][2]int64{"origin": {0, 0}, "offset": {1000, -70}, "top": {edge - 9, edge - 9}, "bottom": {9 - edge, 9 - edge}} {
		d, f, want, grids := newDice(7), newTestMachine().NewMap("f", nil, nil), map[[2]int64]int64{}, 0
		for step := range int64(6000) {
			reach := 2 + step%1500/60
			key := [2]int64{centre[0] + d.Int64N(reach) - reach/2, centre[1] + d.Int64N(reach) - reach/2}
			if step%1500 == 1400 {
				key[0] /= 1 << 20
				key[1] = 1<<20 - key[1]/2
			}
			k := Pair(key[0], key[1])
			switch image, had := want[key]; {
			case had != f.Forward().HasPair(k, Int(image)):
				t.Fatalf("%s, step %d: %v is wrongly found or missed", name, step, key)
			case step%1500 == 1499:
				f.Assign(Set{})
				clear(want)
			case d.oneIn(4):
				f.Delete(k, Int(image))
				delete(want, key)
			default:
				want[key] = step << (step / 3000 * 30)
				f.Define(k, Int(want[key]))
			}
			if step%50 != 0 {
				continue
			}
			grids += int(Ord(f.forward.grid.height > 0))
			expectInvariants(t, roots{maps: []*Map{f}})
			for x, y := range f.Forward().all {
				if image, had := want[[2]int64{x.First(), x.Second()}]; !had || image != y.Int() || f.Len() != int64(len(want)) {
					t.Fatalf("%s, step %d: the map has %s, or the wrong size", name, step, Tuple(x, y))
				}
			}
		}
		if grids == 0 {
			t.Errorf("%s: the map is never a grid", name)
		}
	}
}

func TestOutliersDoNotRebuildAGridEachTime(t *testing.T) {
	f := newTestMachine().NewMap("f", nil, nil)
	for i := range int64(10_000) {
		f.Define(Pair(i/100, i%100), Int(1))
	}
	rebuilt := 0
	for i := range int64(200) {
		before, k := f.forward.grid, Pair(50+(i%2*2-1)*(100+i), 0)
		f.Define(k, Int(1))
		f.Delete(k, Int(1))
		rebuilt += int(Ord(f.forward.grid != before))
	}
	if rebuilt > 2 {
		t.Errorf("the grid is laid out %d times", rebuilt)
	}
}
