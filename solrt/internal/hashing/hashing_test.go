package hashing

import (
	"math/rand/v2"
	"testing"
)

// Random keys at the greatest load make a search for an absent key look at 4 slots on average.
func TestShiftedKeysSpreadUnderEverySalt(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 0))
	for shift := range 50 {
		for range 40 {
			h := Hasher{salt: random.Uint64(), shift: 64 - 15}
			var taken [1 << 15]bool
			for key := 0; !NeedsGrowth(key, len(taken)); key++ {
				i := h.Home(uint64(key) << shift)
				for taken[i] {
					i = (i + 1) % len(taken)
				}
				taken[i] = true
			}
			total, run := 0, 0
			for _, full := range taken {
				if run++; !full {
					run = 0
				}
				total += run + 1
			}
			if cost := total / len(taken); cost > 5 {
				t.Fatalf("multiples of 2^%d under the salt %#x: a miss looks at %d slots", shift, h.salt, cost)
			}
		}
	}
}

func TestSizes(t *testing.T) {
	for count := range 3000 {
		slots := SlotsFor(count)
		if broken := New(slots).Check(len(NewSlots[uint64](slots)), count); broken != "" || NeedsGrowth(count, slots) {
			t.Fatalf("%d slots do not suit %d keys: %q", slots, count, broken)
		}
	}
	if New(8).Check(16, 0) == "" || New(8).Check(8, 8) == "" {
		t.Error("Check passes a broken table")
	}
}

func TestOnlyGrowthKeepsTheSalt(t *testing.T) {
	h := New(16)
	if h.Resized(32).salt != h.salt || h.Resized(16).salt == h.salt || h.Resized(8).salt == h.salt || (Hasher{}).Resized(8).salt == 0 {
		t.Error("the salt is kept or dropped wrongly")
	}
}

func TestLongRunWrapsAround(t *testing.T) {
	slots := make([]int, 4*longRun)
	for i := range longRun {
		slots[(i-10)&(len(slots)-1)] = 1
	}
	if !AfterLongRun(slots, longRun-10) || AfterLongRun(slots, longRun-11) {
		t.Error("the run is measured wrongly")
	}
}

func TestCanShiftBackAgreesWithProbing(t *testing.T) {
	for n := range 8 * 8 * 8 {
		hole, i, home, passesHole := n&7, n>>3&7, n>>6, false
		for j := home; j != i; j = (j + 1) & 7 {
			passesHole = passesHole || j == hole
		}
		if hole != i && CanShiftBack(hole, i, home, 7) != passesHole {
			t.Errorf("wrong for the hole %d, slot %d and home %d", hole, i, home)
		}
	}
}

var sink int

func BenchmarkHome(b *testing.B) {
	h, sum := New(1<<20), 0
	for i := range b.N {
		sum += h.Home(uint64(i))
	}
	sink = sum
}
