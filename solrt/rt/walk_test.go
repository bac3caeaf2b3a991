package rt

import (
	"slices"
	"testing"
)

func TestAWalkGivesAllThatIsNeeded(t *testing.T) {
	u, d, reached := theUniverse(), newDice(11), map[string]bool{}
	for _, pool := range u.pools {
		for _, n := range []int{1, 5, len(pool) / 2, len(pool)} {
			s := oneOf(d, u.setOf, u.collected)(d, pool[:n]).Retain()
			all := u.setOf(d, pool[:n]).ToSeq().values()
			for range 12 {
				var w Walk
				lo, hi, openLo, openHi := u.values[oneOf(d, pool...)], u.values[oneOf(d, pool...)], d.oneIn(2), d.oneIn(2)
				w.Bound(Lower, openLo, 0, lo)
				w.Bound(Upper, openHi, 0, hi)
				isOutside := func(v Value) bool { return Compare(v, lo) < int(Ord(openLo)) || Compare(hi, v) < int(Ord(openHi)) }
				need, want := Need(d.IntN(4)), slices.DeleteFunc(slices.Clone(all), isOutside)
				var got []Value
				for w.Start(s, nil, need); w.More(); {
					got = append(got, w.Next())
				}
				reached[formName(s)] = reached[formName(s)] || len(got) <= len(want)+1 && len(want) < n/2 && n > minWalked
				if got = slices.DeleteFunc(got, isOutside); need != InOrder {
					slices.SortFunc(got, Compare)
				}
				if len(got) > 0 && need == TheLeast {
					got, want = got[:1], want[:1]
				} else if len(got) > 0 && need == TheGreatest {
					got, want = got[len(got)-1:], want[len(want)-1:]
				}
				if expectInvariants(t, setVariables(s)); !slices.EqualFunc(got, want, Same) {
					t.Fatalf("a %s from %s to %s, need %d: got %d elements, want %d", formName(s), lo, hi, need, len(got), len(want))
				}
			}
		}
	}
	expectReached(t, reached, "bitset", "bitMatrix", "hashedWords", "valueList")
}
