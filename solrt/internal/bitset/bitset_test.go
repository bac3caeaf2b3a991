package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLoopsAgreeWithSingleBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		n := random.IntN(20)
		x, y, both, either, onlyX := make([]uint64, n), make([]uint64, n), make([]uint64, n), make([]uint64, n), make([]uint64, n)
		var counts [3]int // of the bits only in x, only in y, and in both
		for _, bit := range random.Perm(64 * n)[:min(n, random.IntN(8))] {
			place := random.IntN(3)
			counts[place]++
			for _, words := range [][][]uint64{{x, either, onlyX}, {y, either}, {x, y, either, both}}[place] {
				words[bit>>6] |= 1 << (bit & 63)
			}
		}
		or, and, andNot := slices.Clone(x), make([]uint64, n), slices.Clone(x)
		And(and, x, y)
		AndNot(andNot, y)
		lo, hi := NonZeroRange(x)
		for name, ok := range map[string]bool{
			"Count":        Count(x) == counts[0]+counts[2],
			"CountCommon":  CountCommon(x, y) == counts[2],
			"Within":       Within(x, y) == (counts[0] == 0),
			"AllZero":      AllZero(x) == (counts[0]+counts[2] == 0),
			"Or":           Or(or, y) == counts[1] && slices.Equal(or, either),
			"And":          slices.Equal(and, both),
			"AndNot":       slices.Equal(andNot, onlyX),
			"NonZeroRange": Count(x[lo:hi]) == Count(x) && (lo == hi || x[lo] != 0 && x[hi-1] != 0),
		} {
			if !ok {
				t.Fatalf("%s is wrong for %x and %x", name, x, y)
			}
		}
	}
}

func TestSummaryAgreesWithScanning(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for _, n := range []int{1, 64, 257, 20_000} {
		words := make([]uint64, n)
		words[n/2] = 1
		s, recent := Summarize(words), [5]int{n / 2}
		if (s.above != nil) != (n > 4*64) {
			t.Errorf("%d words: the summary has the wrong number of levels", n)
		}
		for range 1000 {
			i := &recent[random.IntN(len(recent))]
			words[*i], *i = 0, random.IntN(n)
			words[*i] = 1
			s.Mark(*i)
			from, step := random.IntN(n), 1-2*random.IntN(2)
			got, want := s.Next(words, from, step), (*Summary)(nil).Next(words, from, step)
			if broken := s.Check(words); got != want || broken != "" {
				t.Fatalf("%d words, from %d by %d: got %d, want %d; %q", n, from, step, got, want, broken)
			}
		}
		if clear(s.words); s.Check(words) == "" {
			t.Error("Check passes a broken summary")
		}
	}
}

func BenchmarkOr(b *testing.B) {
	x, y := make([]uint64, 1024), make([]uint64, 1024)
	for b.Loop() {
		Or(x, y)
	}
}

func BenchmarkNext(b *testing.B) {
	words := make([]uint64, 1<<16)
	words[len(words)-1] = 1
	s := Summarize(words)
	for b.Loop() {
		s.Next(words, 0, 1)
	}
}
