package diag

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestLayout(t *testing.T) {
	got := List{
		{File: "a.sol", Line: 2, Col: 5, EndCol: 8, Message: "two\nlines", Hint: "mend it", Source: "x ← abc"},
		{File: "a.sol", Line: 3, Col: 1, EndCol: 1, Message: "at the end"},
	}.Error()
	want := `a.sol:2:5: two
    lines
    x ← abc
        ^^^
    hint: mend it
a.sol:3:1: at the end`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestExcerpt(t *testing.T) {
	n := strings.Repeat
	for _, test := range []struct {
		name, source string
		start, end   int
		line, marks  string
	}{
		{"wide", "集合 ← 要素", 5, 7, "集合 ← 要素", "       ^^^^"},
		{"full width", "Ａ；x", 2, 3, "Ａ；x", "    ^"},
		{"tabs", "\tab\tc", 4, 5, "    ab  c", "        ^"},
		{"combining", "e\u0301 x", 3, 4, "e\u0301 x", "  ^"},
		{"control", "\x1b[0m x\r", 5, 6, "\ufffd[0m x", "     ^"},
		{"past the end", "ab", 7, 9, "ab", "  ^"},
		{"no extent", "ab", 1, -1, "ab", " ^"},
		{"long, at the start", "x" + n("b", 999), 0, 1, "x" + n("b", 119) + "...", "^"},
		{"long, in the middle", n("a", 500) + "x" + n("b", 500), 500, 900,
			"..." + n("a", 50) + "x" + n("b", 69) + "...", n(" ", 53) + n("^", 70)},
		{"long, at the end", n("a", 999) + "x", 999, 1000, "..." + n("a", 119) + "x", n(" ", 122) + "^"},
	} {
		if line, marks := excerpt(test.source, test.start, test.end); line != test.line || marks != test.marks {
			t.Errorf("%s: got\n%s\n%s\nwant\n%s\n%s", test.name, line, marks, test.line, test.marks)
		}
	}
}

func TestMarksStayInBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := rapid.StringN(0, 400, -1).Draw(t, "source")
		column := rapid.IntRange(-2, 410)
		_, marks := excerpt(source, column.Draw(t, "start"), column.Draw(t, "end"))
		if !strings.HasSuffix(marks, "^") || len(marks) > len(ellipsis)+maxWidth+1 {
			t.Fatalf("marks %q", marks)
		}
	})
}
