package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTransposeMirrorsEveryBit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{1, 1}, {64, 64}, {65, 200}, {300, 70}} {
		rows, columns := size[0], size[1]
		m, want, got := NewMatrix(rows, columns/64+1), NewMatrix(columns, rows/64+1), NewMatrix(columns, rows/64+1)
		for range rows * columns / 7 {
			i, j := random.IntN(rows), random.IntN(columns)
			m.Set(i, j)
			want.Set(j, i)
		}
		if m.TransposeInto(got); !slices.Equal(got.Words, want.Words) {
			t.Errorf("%d by %d is transposed wrongly", rows, columns)
		}
	}
}
