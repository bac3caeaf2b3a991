package rt

import (
	"slices"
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
		if messageOf(func() { Substr(string(text[from:]), 1, int64(len(text)-from+1), 0) }) == "" {
			t.Errorf("from %d: skipped more code points than there are", from)
		}
	}
}

func TestSharedTextAgreesWithModel(t *testing.T) {
	for seed := range 40 {
		d := newDice(seed)
		alphabet := []rune(oneOf(d, "ab", "abcdefghijklmnopqrstuvwxyzé", "aé集😀"))
		var texts [3]string
		var want [3][]rune
		for range 300 {
			i, j := d.IntN(3), d.IntN(3)
			switch n := len(want[j]); d.IntN(8) {
			case 0:
				from := oneOf(d, 0, d.IntN(n+1))
				to := from + d.IntN(n-from+1)
				texts[i], want[i] = TextSlice(texts[j], int64(from+1), int64(to-from), 0), slices.Clone(want[j][from:to])
			case 1:
				if n < 500 {
					texts[i], want[i] = joiner.Join(texts[i], texts[j], 0), slices.Concat(want[i], want[j])
				}
			case 2:
				x := oneOf(d, edgeInts...)
				texts[i], want[i] = joiner.JoinInt(texts[j], x, 0), slices.Concat(want[j], []rune(itoa(x)))
			case 3:
				texts[i], want[i] = Split(joiner.Join("x,", texts[j], 0), ",", 0).At(2, 0).Text(), slices.Clone(want[j])
			default:
				for range d.IntN(40) {
					c := oneOf(d, alphabet...)
					texts[i], want[i] = joiner.Join(texts[i], CharText(c), 0), append(want[i], c)
				}
			}
			for i, text := range texts {
				n := int64(len(want[i]))
				from := d.Int64N(n + 1)
				to := min(n, from+d.Int64N(20))
				if text != string(want[i]) || TextLength(text) != n || Chars(text).Len() != n || TextSlice(text, from+1, to-from, 0) != string(want[i][from:to]) {
					t.Fatalf("seed %d: %q, its length %d or its slice from %d to %d is wrong; want %q", seed, text, TextLength(text), from, to, string(want[i]))
				}
			}
		}
	}
}

func TestSlicesOutOfRangeFail(t *testing.T) {
	for _, text := range []string{"", "é集", Own(strings.Repeat("a", 128)), Own(strings.Repeat("é", 128))} {
		n := TextLength(text)
		for _, c := range [][2]int64{{0, 0}, {1, -1}, {1, n + 1}, {n + 1, 1}, {n + 2, 0}, {1 << 32, 0}, {1, 1 << 32}, {-1 << 63, 1<<63 - 1}} {
			if got := messageOf(func() { TextSlice(text, c[0], c[1], 0) }); !strings.HasSuffix(got, "out of range for a string of length "+itoa(n)) {
				t.Errorf("%v of %d code points fails with %q", c, n, got)
			}
		}
	}
}

// Long text has a header before its bytes, which every way into a program must provide.
func TestLongTextFromAnywhereCanBeAppendedTo(t *testing.T) {
	foreign := strings.Repeat("\xff", 100) + strings.Repeat("é", 100)
	want := foreign[100:]
	m, _ := newSymbolMachine()
	m.SetArgs([]string{want})
	for name, text := range map[string]string{
		"String":   String(want).Text(),
		"Argv":     m.Argv(1, 0),
		"Table":    Table("s200 " + want).Text(),
		"symbol":   m.SymbolText(m.Table("y200 " + want).Int()),
		"Interner": new(Interner).String([]byte(want)).Text(),
		"Str":      Str(String(want), 0),
	} {
		if got := joiner.Join(text, "x", 0); got != want+"x" || TextLength(got) != 101 || TextLength(text) != 100 {
			t.Errorf("%s: got %q of length %d", name, got, TextLength(got))
		}
	}
}

// joiner is the machine whose buffer the tests join strings in.
var joiner Machine
