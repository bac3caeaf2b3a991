package textio

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
)

func wide(s string, big bool) string {
	var b []byte
	for _, u := range utf16.Encode([]rune(s)) {
		if big {
			u = u<<8 | u>>8
		}
		b = append(b, byte(u), byte(u>>8))
	}
	return string(b)
}

func TestDecode(t *testing.T) {
	const clean = "a語\n😀 b\n\nc\n"
	long := strings.Repeat(clean, 9000)
	for _, c := range []struct {
		name, in, want string
		err            error
		whole          bool // the encoding shows only in more than one byte
	}{
		{name: "empty"},
		{name: "only a mark", in: Mark},
		{name: "clean", in: clean, want: clean},
		{name: "long", in: long, want: long},
		{name: "mark", in: Mark + clean, want: clean},
		{name: "mixed ends", in: "a語\r\n😀 b\r\r\nc", want: clean},
		{name: "final return", in: "a\r", want: "a\n"},
		{name: "little-endian", in: wide(Mark+long, false), want: long},
		{name: "big-endian", in: wide(Mark+clean, true), want: clean},
		{name: "no mark", in: wide(clean, false), want: clean, whole: true},
		{name: "no mark, little ASCII", in: wide("日本語の文章です\n", true), want: "日本語の文章です\n", whole: true},
		{name: "zeros in UTF-8", in: "one\x00two\x00three\n", want: "one\x00two\x00three\n"},
		{name: "a zero before the line end", in: "a\x00\n", want: "a\x00\n", whole: true},
		{name: "a zero after each letter", in: "a\x00b\x00c\n", want: "a\x00b\x00c\n", whole: true},
		{name: "a zero before each letter", in: "\x00a\x00b\n\x00c\n", want: "\x00a\x00b\n\x00c\n", whole: true},
		{name: "zeros and no line end", in: "a\x00b", want: "a\x00b\n", whole: true},
		{name: "no mark, half a line feed", in: wide("up 上\n", false), want: "up 上\n", whole: true},
		{name: "no mark, no line end", in: wide("abc", false), want: "abc\n", whole: true},
		{name: "a second mark is data", in: Mark + Mark + "a\n", want: Mark + "a\n"},
		{name: "Latin-1", in: "ok\ncaf\xe9\n", want: "ok\ncaf", err: errLegacy},
		{name: "cut short", in: "ok\xe8\xaa", want: "ok", err: errLegacy},
		{name: "lone surrogate", in: wide(Mark+"a", false) + "\x00\xd8b\x00", want: "a", err: errDamaged},
		{name: "half a unit", in: wide(Mark+"a", false) + "b", want: "a", err: errDamaged},
		{name: "UTF-32", in: "\xff\xfe\x00\x00a\x00\x00\x00", err: errUTF32, whole: true},
	} {
		sources := []io.Reader{strings.NewReader(c.in), iotest.DataErrReader(strings.NewReader(c.in))}
		if !c.whole {
			sources = append(sources, iotest.OneByteReader(strings.NewReader(c.in)))
		}
		for i, source := range sources {
			if got, err := io.ReadAll(Lines(NewDecoder(source))); string(got) != c.want || err != c.err {
				t.Errorf("%s, source %d: got %.40q, %v; want %.40q, %v", c.name, i, got, err, c.want, c.err)
			}
		}
	}
}
