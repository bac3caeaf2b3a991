package scan

import (
	"errors"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
)

// trickle returns a scanner that refills its buffer as often as it can.
func trickle(text string) *Scanner {
	s := New(iotest.OneByteReader(strings.NewReader(text)), Hooks{BeforeRead: func() {}})
	return &s
}

func TestNumber(t *testing.T) {
	for in, want := range map[string]string{"−１２,": "-12", "+ 3": "+3", "1.5E-3]": "1.5e-3", "1..2": "1", "1.2.3": "", "12abc": "", "1e": "", "-": ""} {
		if text, end, _ := trickle(in).Number(); end > 0 != (want != "") || end > 0 && string(text) != want {
			t.Errorf("%q: got %q up to %d, want %q", in, text, end, want)
		}
	}
}

func TestWaysToScanNumbersAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		var in string
		for range 1 + random.IntN(6) {
			in += string("0179-+.e"[random.IntN(8)])
		}
		var s Scanner
		s.Reset([]byte(in + "\n"))
		_, end, whole := s.Number()
		ok, isInteger := IsNumber(in)
		if ok != (end == len(in)) || ok && whole != isInteger {
			t.Fatalf("%q: Number and IsNumber disagree", in)
		}
		want, err := strconv.ParseInt(in, 10, 64)
		if x, ok := s.PlainInteger(); ok != (err == nil && in[0] != '+') || ok && x != want {
			t.Fatalf("%q: PlainInteger gives %d, %v", in, x, ok)
		}
	}
}

func TestQuoted(t *testing.T) {
	for in, want := range map[string]string{`"a\n\"b"`: "a\n\"b", `＂Ａ＂`: "Ａ", `'語'`: "語"} {
		s := trickle(in)
		if !s.AtQuoted() {
			t.Errorf("%s is not seen as quoted", in)
		}
		if text, isChar := s.Quoted(); string(text) != want || isChar != (in[0] == '\'') || s.Problem != nil || !s.OnlyWhiteLeft() {
			t.Errorf("%s: got %q, %v, %v", in, text, isChar, s.Problem)
		}
	}
	for in, want := range map[string]string{`"open`: "no closing quote", `"\q"`: "unknown escape", `'ab'`: "one code point"} {
		s := trickle(in)
		if s.Quoted(); s.Problem == nil || !strings.Contains(s.Problem.Message, want) {
			t.Errorf("%s: got %v, want %q", in, s.Problem, want)
		}
	}
}

func TestPositionSurvivesRefills(t *testing.T) {
	s := trickle(strings.Repeat("line\r\n", 1000) + "集合 oops, more")
	for range 1000 {
		s.SkipLine()
	}
	s.AcceptWord("集合")
	s.SkipWhite()
	s.Expected("a number")
	s.Reject(0, "a later problem")
	if want := (Problem{1001, 4, `expected a number, found "oops"`, false}); *s.Problem != want {
		t.Errorf("got %#v, want %#v", *s.Problem, want)
	}
}

func TestHooks(t *testing.T) {
	broken, reads := errors.New("broken"), 0
	s := New(iotest.ErrReader(broken), Hooks{func() { reads++ }, func(_ *Problem, cause error) { panic(cause) }})
	defer func() {
		if cause := recover(); cause != broken || reads != 1 {
			t.Errorf("failed with %v after %d reads", cause, reads)
		}
	}()
	s.Peek(0)
}

func BenchmarkPlainInteger(b *testing.B) {
	var s Scanner
	text := []byte(" 1234567 ")
	for b.Loop() {
		s.Reset(text)
		s.SkipWhite()
		s.PlainInteger()
	}
}
