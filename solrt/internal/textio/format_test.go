package textio

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestFormats(t *testing.T) {
	before := []byte("-1|")[:3:3]
	for want, got := range map[string][]byte{
		"2.0":                 AppendReal(before, 2),
		"1e+16":               AppendReal(before, 1e16),
		"0.0001":              AppendReal(before, 1e-4),
		`"'\"\\\n\t\r\0é"`:    AppendQuoted(before, "'\"\\\n\t\r\x00é", '"'),
		`'\''`:                AppendQuoted(before, "'", '\''),
		"7":                   AppendFixedInt(before, 7, 0),
		"9007199254740993.00": AppendFixedInt(before, 1<<53+1, 2),
		"0.00":                AppendFixedReal(before, -0.001, 2),
		"-0.01":               AppendFixedReal(before, -0.009, 2),
		"  集合":                AppendPadded(before, []byte("集合"), 4),
		"wide":                AppendPadded(before, []byte("wide"), math.MinInt64),
	} {
		if string(got) != string(before)+want {
			t.Errorf("got %q, want it to end in %q", got, want)
		}
	}
}

func TestRealsReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		x := math.Ldexp(random.NormFloat64(), random.IntN(160)-80)
		text := string(AppendReal(nil, x))
		if back, _ := strconv.ParseFloat(text, 64); back != x || !strings.ContainsAny(text, ".e") {
			t.Fatalf("%v prints as %s", x, text)
		}
	}
}

func BenchmarkAppendReal(b *testing.B) {
	buffer := make([]byte, 0, 32)
	for b.Loop() {
		AppendReal(buffer, 1234.5678)
	}
}
