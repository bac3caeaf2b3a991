package rt

import (
	"strings"
	"testing"
)

func TestStringsCountCodePoints(t *testing.T) {
	text := []rune(strings.Repeat("plain text, é 集合 😀", 3))
	for from := range len(text) + 1 {
		for to := from; to <= len(text); to++ {
			want := string(text[from:to])
			if got := Substr(string(text), int64(from+1), int64(to-from), 0); got != want || Length(got) != int64(to-from) {
				t.Fatalf("%d to %d: got %q of length %d, want %q", from, to, got, Length(got), want)
			}
		}
		if prefixBytes(string(text[from:]), int64(len(text)-from+1)) >= 0 {
			t.Errorf("from %d: skipped more code points than there are", from)
		}
	}
}
