package sorted

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func randomWords(random *rand.Rand, n int, mask int64) []int64 {
	words := make([]int64, n)
	for i := range words {
		words[i] = int64(random.Uint64()) & mask
	}
	return words
}

func distinct(words []int64) []int64 { return slices.Compact(slices.Sorted(slices.Values(words))) }

func TestSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 200 {
		words := randomWords(random, random.IntN(1000), int64(random.Uint64())>>random.IntN(64))
		want := slices.Sorted(slices.Values(words))
		if Sort(words); !slices.Equal(words, want) {
			t.Fatalf("out of order: %v", words)
		}
		for i := range words {
			words[i] = int64(random.Uint64())<<60 | int64(i)
		}
		if SortHighBits(words, 1<<10-1); !slices.IsSorted(words) {
			t.Fatalf("out of order by high bits: %v", words)
		}
	}
}

func TestSearchMergeAndCountCommon(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 2000 {
		mask := int64(random.Uint64() & random.Uint64() & random.Uint64())
		a, b := distinct(randomWords(random, 1+random.IntN(63), mask)), distinct(randomWords(random, 1+random.IntN(63), mask))
		union := distinct(slices.Concat(a, b))
		if !slices.Equal(Merge(nil, a, b), union) || CountCommon(a, b) != int64(len(a)+len(b)-len(union)) {
			t.Fatalf("Merge or CountCommon is wrong for %v and %v", a, b)
		}
		if want, _ := slices.BinarySearch(a[1:], b[0]); Search(a[1:], b[0]) != want {
			t.Fatalf("Search is wrong for %d in %v", b[0], a[1:])
		}
	}
}

func TestListAgreesWithASlice(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	want := distinct(randomWords(random, 300, 1023))
	l := NewList(slices.Clone(want))
	for step := range 6000 {
		x := random.Int64N(1024)
		if step >= 4000 && len(want) > 0 {
			x = want[random.IntN(len(want))]
		}
		chunk, i := Locate(l, x)
		at, had := slices.BinarySearch(want, x)
		if l.Change(chunk, i, x, !had); had {
			want = DeleteAt(want, at)
		} else {
			want = slices.Insert(want, at, x)
		}
		if step == 2000 {
			bound, truncated := l.KeepLeast(100)
			if want = want[:Search(want, bound+1)]; !truncated || len(want) < 100 {
				t.Fatalf("KeepLeast kept %d elements", len(want))
			}
		}
		if broken := l.Check(cmp.Compare); broken != "" || !slices.Equal(slices.Concat(l.Chunks()...), want) {
			t.Fatalf("step %d: the list is wrong; %q", step, broken)
		}
		if len(want) > 0 && (l.End(false) != want[0] || l.End(true) != want[len(want)-1]) {
			t.Fatalf("step %d: an end is wrong", step)
		}
	}
}

func TestDamageIsFound(t *testing.T) {
	for want, l := range map[string]List[int]{
		"one bound":    {[][]int{{1}}, nil},
		"is empty":     {[][]int{{}}, []int{1}},
		"outside":      {[][]int{{1}, {2}}, []int{2, 2}},
		"out of order": {[][]int{{2, 1}}, []int{1}},
		"its bounds":   {[][]int{{1}}, []int{2}},
	} {
		if got := l.Check(cmp.Compare); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func BenchmarkSort(b *testing.B) {
	words, work := randomWords(rand.New(rand.NewPCG(4, 0)), 1<<16, 1<<32-1), make([]int64, 1<<16)
	for b.Loop() {
		copy(work, words)
		Sort(work)
	}
}

func BenchmarkListChange(b *testing.B) {
	random := rand.New(rand.NewPCG(5, 0))
	l := NewList(distinct(randomWords(random, 1<<16, ^1)))
	for b.Loop() {
		x := int64(random.Uint64() | 1)
		for _, adding := range []bool{true, false} {
			chunk, i := Locate(l, x)
			l.Change(chunk, i, x, adding)
		}
	}
}
