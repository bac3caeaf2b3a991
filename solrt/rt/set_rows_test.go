package rt

import "testing"

func TestCollectedRowsAgreeWithAdding(t *testing.T) {
	const shape = 0x303 // two integers and a real
	d, m, reached := newDice(12), newTestMachine(), map[string]bool{}
	for _, n := range []int64{minRowList, minRowList + 1, 3 * minRowList, 20 * minRowList} {
		for _, order := range []string{"ascending", "one field ascends", "shuffled", "one duplicate", "many duplicates", "later duplicates"} {
			var want Set
			c, shuffled := m.Collect(order == "shuffled" && d.oneIn(2)), d.Perm(int(n))
			for i := range n {
				x := int64(shuffled[i])
				switch {
				case order == "ascending", order == "one field ascends":
					x = i
				case order == "one duplicate" && i == n-1:
					x = int64(shuffled[0])
				case order == "many duplicates", order == "later duplicates" && i > 2*minRowList:
					x %= 100
				}
				fields := []int64{x % 7, x, Real(0.5).Int()}
				if order == "ascending" {
					fields[0] = x / 300
				}
				c.AddFlat(shape, fields...)
				want.Add(Flat(shape, fields...))
			}
			got := m.Collected().Retain()
			reached["rows"] = reached["rows"] || got.rowList() != nil
			expectInvariants(t, setVariables(got))
			got.Search(1, Int(1))
			group := got.Search(1, Int(1)).Retain()
			reached["grouped rows"] = reached["grouped rows"] || group.rowList() != nil
			if !want.SearchToSort(1, Int(1)).ToSeq().Equal(group.ToSeq()) || !got.ToSeq().Equal(want.ToSeq()) {
				t.Fatalf("%d %s: got %d rows and a group of %d, want %d rows", n, order, got.Len(), group.Len(), want.Len())
			}
			least := want.TakeMin(0)
			if expectInvariants(t, setVariables(got, group)); !got.Remove(least) || !got.Equal(want) {
				t.Fatalf("%d %s: the set is wrong after a removal", n, order)
			}
		}
	}
	expectReached(t, reached, "rows", "grouped rows")
}

func TestRevisedElementsAreNotDuplicated(t *testing.T) {
	d, m := newDice(13), newTestMachine()
	for range 200 {
		var family, want Set
		first := oneOf[int64](d, 0, -20, 1<<40)
		for range oneOf(d, 3, 20, 200, 3000) {
			family.Add(SetOf(Int(first+d.Int64N(40)), Int(first+d.Int64N(40)), Int(first+d.Int64N(40))).Value())
		}
		c, x := m.Collect(false), first+d.Int64N(45)
		for it := family.AnyOrder(); it.More(); {
			element := it.Next()
			c.Revise(element, element.Set().WithoutInt(x).Value())
			want.Add(element.Set().WithoutInt(x).Value())
		}
		got := m.Collected().Retain()
		if expectInvariants(t, setVariables(got)); !got.ToSeq().Equal(want.ToSeq()) {
			t.Fatalf("got %d sets, want %d", got.Len(), want.Len())
		}
	}
}

func TestAWorkListStaysInOrder(t *testing.T) {
	d, reached := newDice(14), map[string]bool{}
	var queue, shared Set
	model := map[int64]bool{}
	for step := range 40_000 {
		x, isGrowing := d.Int64N(3000)<<24, len(model) < 70+step%8000/10
		switch {
		case d.oneIn(50):
			shared.Assign(queue)
		case d.oneIn(9):
			if queue.Remove(Int(x)) != model[x] {
				t.Fatalf("step %d: the removal of %d is wrong", step, x)
			}
			delete(model, x)
		case isGrowing:
			if queue.Add(Int(x)) == model[x] {
				t.Fatalf("step %d: the addition of %d is wrong", step, x)
			}
			model[x] = true
		default:
			least := queue.TakeMin(0).Int()
			for other := range model {
				if other < least || !model[least] {
					t.Fatalf("step %d: took %d before %d", step, least, other)
				}
			}
			delete(model, least)
		}
		if reached["queue"] = reached["queue"] || queue.isLarge() && queue.large().isQueue; step%100 == 0 {
			expectInvariants(t, setVariables(queue, shared))
		}
		reached["outgrown"] = reached["outgrown"] || reached["queue"] && queue.is(formHashedWords)
	}
	expectReached(t, reached, "queue", "outgrown")
}

func TestSparseSourcesAreAddedInBulk(t *testing.T) {
	d, m := newDice(15), newTestMachine()
	var sets [4]Set
	got, want := m.NewMap("f", &sets[0], &sets[1]), m.NewMap("g", &sets[2], &sets[3])
	numbered := false
	for range 20_000 {
		x, y := Int(d.Int64N(2000)<<30), Int(d.Int64N(50)<<35)
		m.AddLater(got, x, y)
		want.Add(x, y)
		numbered = numbered || got.pending != nil && got.pending.numbers != nil
	}
	m.Settle()
	expectInvariants(t, roots{maps: []*Map{got, want}})
	if !numbered || !got.Forward().Equal(want.Forward()) || !sets[0].Equal(sets[2]) || !sets[1].Equal(sets[3]) {
		t.Errorf("got %d pairs, want %d; numbered is %v", got.Len(), want.Len(), numbered)
	}
}
