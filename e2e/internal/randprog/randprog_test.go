package randprog

import (
	"bytes"
	"testing"
)

func TestSeedDecidesProgram(t *testing.T) {
	for seed := range uint64(100) {
		src := Generate(seed)
		if !bytes.Equal(src, Generate(seed)) {
			t.Fatalf("seed %d gives two programs", seed)
		}
		if bytes.ContainsAny(src, "«»$") {
			t.Fatalf("seed %d leaves a hole:\n%s", seed, src)
		}
	}
}
