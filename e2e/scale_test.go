package e2e

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sol/sol/e2e/internal/batch"
)

// counted repeats format, with %[1]d running from 1 to n.
func counted(format string, n int) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

// Each of the long programs has a body with n repeats of one part, finds i = 1, and prints n.
var longPrograms = []struct {
	name                string
	size                int // an n that must build in seconds
	before, part, after string
}{
	{"constants", 50_000, "writeln(card({", "%d, ", "1}))"},
	{"tuples", 50_000, "writeln(card({", `[%d, "s", {i}], `, `[1, "s", {1}]}))`},
	{"sums", 50_000, "writeln(card({", "i + %d, ", "2}))"},
	{"case", 5_000, "for k ← 0 to 9999 do case k of 0 : ", "; %d : j ← j + i", " esac od; writeln(j)"},
	{"elif", 5_000, "for k ← 1 to 9999 do if i = 0 then ", "elif k = %d then j ← j + i\n", "fi od; writeln(j)"},
	{"values", 5_000, "for k ← 1 to 9999 do j ← j + if i = 0 then 0 ", "elif card({k, %d}) = 1 then i\n", "else 0 fi od; writeln(j)"},
	{"plus", 9_990, "writeln(0", " + i /* %d */", ")"},
	{"union", 9_990, "S ← S", " ∪ {i + %d}", "; writeln(card(S))"},
	{"and", 9_990, "if true", " and (-i ≠ %d)", " then writeln(size) fi"},
	{"statements", 5_000, "", "addmap f(i + %[1]d) = card(f*(%[1]d) ∪ T);\n", "writeln(card(S))"},
}

func longSource(body string, n int, optimise bool) batch.Source {
	const frame = "program long; const size = %d; var i, j : integer; S, T : setof integer; map f : S → T;\nbegin i ← argc + 1;\n%s\nend.\n"
	return batch.Source{File: "long.sol", Text: fmt.Appendf(nil, frame, n, body), Optimise: optimise}
}

// TestLongPrograms uses sizes at which the generated code is broken up, and that are quick all the same.
func TestLongPrograms(t *testing.T) {
	t.Parallel()
	var s suite
	for _, long := range longPrograms {
		n := long.size / 40
		for _, optimise := range []bool{true, false} {
			s.add(t, long.name, longSource(long.before+counted(long.part, n)+long.after, n, optimise), func(t *testing.T, p *batch.Program) {
				got, err := p.Run(batch.Input{})
				if want := (batch.Result{Stdout: fmt.Sprintln(n)}); err != nil || got != want {
					t.Errorf("got %+v, %v; want %+v", got, err, want)
				}
			})
		}
	}
	s.build(t)
}

// BenchmarkLongPrograms times whole builds. Where they are linear, the full size takes at most twice as long as half.
func BenchmarkLongPrograms(b *testing.B) {
	for _, long := range longPrograms {
		for _, n := range []int{long.size / 2, long.size} {
			b.Run(fmt.Sprint(long.name, "/", n), func(b *testing.B) {
				for b.Loop() {
					source := longSource(long.before+counted(long.part, n)+long.after, n, true)
					source.File = fmt.Sprint(rand.Int()) // which keeps it out of Go's cache
					if built, err := batch.Build(b.TempDir(), []batch.Source{source}); err != nil || built[0].Err != nil {
						b.Fatal(err, built[0].Err)
					}
				}
			})
		}
	}
}
