package rt

import (
	"context"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
)

// onInput runs f on a machine with the input, and returns its result, or "!" and how it failed.
func onInput(in io.Reader, f func(*File) string) (result string) {
	var m Machine
	m.SetStreams(in, io.Discard, io.Discard)
	if failure := m.Do(context.Background(), func() { result = f(m.Stdin()) }); failure != nil {
		return "!" + strings.TrimPrefix(failure.Message(), "standard input, ")
	}
	return result
}

func TestRead(t *testing.T) {
	integer, real, char, text, anything := Basic(KindInteger), Basic(KindReal), Basic(KindChar), Basic(KindString), Basic(KindAny)
	pair := TupleType("", integer, text)
	for _, c := range []struct {
		t        *Type
		in, want string
	}{
		{integer, " 1\r\n-2\r+3 １２ −4 -9223372036854775808", "1|-2|3|12|-4|-9223372036854775808"},
		{integer, "1\n 9223372036854775808", `!line 2, column 2: expected an integer that fits in 64 bits, found "9223372036854775808"`},
		{integer, "1.5", `!line 1, column 1: expected an integer, found "1.5"`},
		{integer, "12abc", `!line 1, column 1: expected an integer, found "12abc"`},
		{integer, strings.Repeat("1\n", 40000) + "　x", `!line 40001, column 2: expected an integer, found "x"`},
		{integer, "1\n2 \xe9", "!line 2, column 3: the text is not UTF-8: its encoding seems to be a legacy code page"},
		{real, "1 2.5 -1e+16 1.5e-07 -0.0 99999999999999999999", "1.0|2.5|-1e+16|1.5e-07|0.0|1e+20"},
		{real, "1e999", "!line 1, column 1: expected a real within"},
		{real, "1.2.3", `!line 1, column 1: expected a real, found "1.2.3"`},
		{Basic(KindBoolean), "true false", "true|false"},
		{Basic(KindBoolean), "trueish", "!line 1, column 1: expected a boolean"},
		{char, `a 'b''\n' '' "語`, `'a'|'b'|'\n'|'\''|'\''|'"'|'語'`},
		{text, "\uFEFFone \"t w\\\"o\" 'c' 'tis ＂Ａ＂ Ｂ", `"one"|"t w\"o"|"c"|"'tis"|"Ａ"|"Ｂ"`},
		{text, "\"open\n\"", "!line 1, column 1: this text has no closing quote"},
		{text, `"a\q"`, "!line 1, column 3: unknown escape"},
		{anything, `1 1.0 'a' "a" true truer - 5 -5 1st 1,2 [sic] <b> ∅ {1}{2} ⟨⟩`,
			`1|1.0|'a'|"a"|true|"truer"|"-"|5|-5|"1st"|"1,2"|"[sic]"|"<b>"|{ }|{ 1 }|{ 2 }|<< >>`},
		{anything, "{ 2.5,\n1, [ 'a', <<1~2>> ] }", "{ 1, 2.5, [ 'a', << 1, 2 >> ] }"},
		{anything, "{1, 2", `!line 2, column 1: expected "," or "}", found the end of the input`},
		{SetType(integer), "{3 ~\n5} {-1..1} {5~1} φ {} ｛１，２｝ {1～2}", "{ 3, 4, 5 }|{ -1, 0, 1 }|{ }|{ }|{ }|{ 1, 2 }|{ 1, 2 }"},
		{SetType(integer), `{3, "x"}`, `!line 1, column 5: expected an integer, found "x"`},
		{SetType(integer), "{1,}", `!line 1, column 4: expected an integer, found "}"`},
		{SetType(integer), "{-9223372036854775808~9223372036854775807}", "!line 1, column 42: the range"},
		{SetType(SetType(integer)), "{{1~60000000}, {1~60000000}}", "!line 1, column 27: the range"},
		{SetType(real), "{1, 2.5} {1~2}", "{ 1.0, 2.5 }|{ 1.0, 2.0 }"},
		{SetType(text), `{'a', "bc"} {'a'~'b'}`, `{ "a", "bc" }|{ "a", "b" }`},
		{SeqType(SeqType(char)), "<<<<'a'..'b'>>, ⟨⟩>>", "<< << 'a', 'b' >>, << >> >>"},
		{ArrayType(2, pair), `[[1, "a"], [2, 'b']]`, `[ [ 1, "a" ], [ 2, "b" ] ]`},
		{pair, "[1]", `!line 1, column 3: expected "," and part 2 of a tupleof [integer, string]`},
		{pair, `[1, "a", 2]`, `!line 1, column 8: expected "]" to end`},
		{anything, strings.Repeat("{", 1_000_000), "!line 1, column 10001: brackets are nested deeper than the limit of 10000"},
	} {
		for _, in := range []io.Reader{strings.NewReader(c.in), iotest.OneByteReader(strings.NewReader(c.in))} {
			got := onInput(in, func(f *File) string {
				var all []string
				for !f.EOF(0) {
					all = append(all, f.Read(c.t, 0).String())
				}
				return strings.Join(all, "|")
			})
			if got != c.want && (c.want[0] != '!' || !strings.HasPrefix(got, c.want)) {
				t.Errorf("%.40q as %v:\n got %.200s\nwant %s", c.in, c.t, got, c.want)
			}
		}
	}
}

func TestReadLines(t *testing.T) {
	const in = "one\n\n two  words \nthree \"a b\" dropped\n\n  kept \nlast"
	got := onInput(strings.NewReader(in), func(f *File) string {
		var all []string
		for _, follows := range []bool{true, false, true} {
			if follows {
				all = append(all, f.Read(Basic(KindString), 0).Text())
			}
			all = append(all, f.ReadFinal(follows, 0))
			f.SkipLine(0)
		}
		for !f.EOF(0) {
			all = append(all, f.ReadLine(0))
		}
		f.SkipLine(0)
		return strings.Join(all, "|")
	})
	if want := "one||two  words|three|a b||  kept |last"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	got = onInput(strings.NewReader("only"), func(f *File) string { return f.ReadLine(0) + f.ReadLine(0) })
	if want := "!line 2, column 1: expected a line, found the end of the input"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestReadPromptsAndNeverReadsAhead(t *testing.T) {
	for _, line := range []string{"1\n", "1.\n", "-\n", "x\r", "'\n", "<\n", "{1}\n", "[1]\n", "\"a\"\n", "1e\n", "true\n"} {
		var m Machine
		var out strings.Builder
		reads := 0
		m.SetStreams(readerFunc(func(p []byte) (int, error) {
			if reads++; reads > 1 || out.String() != "? " {
				t.Fatalf("%q: read %d came after the output %q", line, reads, out.String())
			}
			return copy(p, line), nil
		}), &out, nil)
		if failure := m.Do(context.Background(), func() {
			m.Stdout().Text("? ", 0)
			m.Stdin().Read(Basic(KindAny), 0)
			m.Stdin().SkipLine(0)
		}); failure != nil {
			t.Errorf("%q: %v", line, failure)
		}
	}
}

func TestEndlessLineIsRefused(t *testing.T) {
	chunk := strings.Repeat("x", 1<<16)
	endless := readerFunc(func(p []byte) (int, error) { return copy(p, chunk), nil })
	if got := onInput(endless, func(f *File) string { return f.ReadLine(0) }); !strings.HasSuffix(got, "limit of "+textio.MaxItemText) {
		t.Errorf("got %.100q", got)
	}
}

func TestParseNumbers(t *testing.T) {
	for text, want := range map[string][2]string{
		"-12": {"-12", "-12.0"}, "+7": {"7", "7.0"}, "-0": {"0", "0.0"}, "2.5": {"!", "2.5"}, "1E3": {"!", "1000.0"},
		"9223372036854775808": {"!", "9.223372036854776e+18"}, "1e999": {"!", "!"}, "": {"!", "!"}, " 1": {"!", "!"},
		"1.": {"!", "!"}, ".5": {"!", "!"}, "inf": {"!", "!"}, "0x10": {"!", "!"}, "1_0": {"!", "!"}, "1e": {"!", "!"},
	} {
		for i, parse := range []func(*File) string{
			func(*File) string { return Int(ToInteger(text, 0)).String() },
			func(*File) string { return Real(ToReal(text, 0)).String() },
		} {
			if got := onInput(nil, parse); got != want[i] && got[:1]+want[i] != "!!" {
				t.Errorf("%q, parser %d: got %s, want %s", text, i, got, want[i])
			}
		}
	}
}

// FuzzRead checks that whatever is read prints in a form that reads back equal.
func FuzzRead(f *testing.F) {
	anything := Basic(KindAny)
	types := []*Type{anything, Basic(KindChar), Basic(KindString), SetType(Basic(KindReal)), SeqType(Basic(KindString)),
		SetType(TupleType("", Basic(KindInteger), ArrayType(2, anything)))}
	for i, seed := range []string{`{ 1, 2.5e3, [ 'a', <<1~3>>, "b\n" ], ∅ } word`, `'\''`, `＂a＂`, "{−１..2}", "⟨'a'~'c'⟩", "{[1, [true, φ]]}"} {
		f.Add(seed, uint8(i))
	}
	longNumber := regexp.MustCompile(`[0-9０-９]{5}|[^\x00-\x{FFFF}]`)
	f.Fuzz(func(t *testing.T, in string, choice uint8) {
		if longNumber.MatchString(in) && (strings.ContainsAny(in, "~～〜∼．") || strings.Contains(in, "..")) {
			t.Skip("a large range is slow")
		}
		want := types[int(choice)%len(types)]
		got := onInput(strings.NewReader(in), func(f *File) string {
			for !f.EOF(0) {
				v := f.Read(want, 0).Retain()
				back, err := new(Parser).Parse([]byte(v.String()), want)
				if err != nil || !Same(v, back) || !want.Holds(v) || !utf8.ValidString(v.String()) {
					t.Errorf("read %v, which reads back as %v, %v", v, back, err)
				}
			}
			return ""
		})
		if got != "" && !strings.HasPrefix(got, "!line ") {
			t.Error(got)
		}
	})
}

func BenchmarkReadInteger(b *testing.B) {
	chunk, integer := strings.Repeat("1234567 ", 512), Basic(KindInteger)
	onInput(readerFunc(func(p []byte) (int, error) { return copy(p, chunk), nil }), func(f *File) string {
		for range b.N {
			f.EOF(0)
			f.Read(integer, 0)
		}
		return ""
	})
}
