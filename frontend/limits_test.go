package frontend_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
)

// numbered repeats format with %[1]d from 1 to n, and %[2]d one less.
func numbered(format string, n int) string {
	var b strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&b, format, i, i-1)
	}
	return b.String()
}

func body(statements string) string {
	return "program p; var i : integer; a : anytype; S : setof integer; begin " + statements + " end."
}

func nest(open, core, end string, n int) string {
	return strings.Repeat(open, n) + core + strings.Repeat(end, n)
}

// growing makes programs that are larger in one way for a larger n.
var growing = []struct {
	name    string
	limit   int // the greatest n that must compile
	refusal string
	source  func(n int) string
}{
	{"parentheses", 990, "1,000 deep", func(n int) string { return body("i ← " + nest("(", "i", ")", n)) }},
	{"sets", 990, "1,000 deep", func(n int) string { return body("writeln(" + nest("{∅, ", "{1}", "}", n) + ")") }},
	{"formers", 990, "1,000 deep", func(n int) string { return body("S ← " + nest("{x | x ∈ ", "S", ", i ∈ S}", n)) }},
	{"signs", 990, "1,000 deep", func(n int) string { return body("i ← " + nest("- ", "i", "", n)) }},
	{"loops", 990, "1,000 deep", func(n int) string { return body(nest("while true do ", "", " od", n)) }},
	{"types", 990, "1,000 deep", func(n int) string { return "program p; var v : " + nest("setof ", "char", "", n) + "; begin end." }},
	{"named types", 1000, "1,000 deep", func(n int) string {
		return "program p; type t0 = char; " + numbered("t%d = setof t%d; ", n) + "begin end."
	}},
	{"constants", 1000, "1,000 deep", func(n int) string { return "program p; const c0 = 1; " + numbered("c%d = {c%d}; ", n) + "begin end." }},
	{"routines", 990, "1,000 deep", func(n int) string { return "program p; " + nest("procedure q; ", "", "begin end; ", n) + "begin end." }},
	{"clauses", 990, "1,000 clauses", func(n int) string { return body("S ← {x | x ∈ S" + strings.Repeat(", x > 1", n) + "}") }},
	{"operators", 10000, "10,000 operators", func(n int) string { return body("S ← S" + strings.Repeat(" ∪ {i}", n)) }},
	{"indexes", 10000, "10,000 operators", func(n int) string { return body("a ← a" + strings.Repeat("(1)", n)) }},
	{"elif", 10000, "10,000 'elif'", func(n int) string {
		return body("if true then " + strings.Repeat("elif i = 1 then i ← 2 ", n) + "fi")
	}},
	{"literal", 50000, "", func(n int) string { return body("writeln({" + numbered("[%d, {%d}], ", n) + "[0, ∅]})") }},
	{"case", 5000, "", func(n int) string { return body("case i of " + numbered("%d : i ← %d; ", n) + "esac") }},
	{"doubled tuple", 26, "100,000,000 cells", func(n int) string {
		return "program p; type t0 = integer; " + numbered("t%d = tupleof [a, b : t%d]; ", n) + "begin end."
	}},
	{"doubled constant", 26, "100,000,000 cells", func(n int) string {
		return "program p; const c0 = 1; " + numbered("c%d = [c%d, c%[2]d]; ", n) + "begin end."
	}},
	{"doubled string", 20, "too large", func(n int) string {
		return `program p; const c0 = "x"; ` + numbered("c%d = c%d + c%[2]d; ", n) + "begin end."
	}},
	{"doubled through sets", 200, "", func(n int) string {
		return "program p; type t0 = integer; u0 = anytype; " +
			numbered("t%d = tupleof [a, b : setof t%d]; u%[1]d = tupleof [a, b : setof u%[2]d]; ", n) +
			fmt.Sprintf("var t : t%d; u : u%[1]d; export t; begin t ← u; writeln({t, u}, t = u) end.", n)
	}},
}

func TestLimits(t *testing.T) {
	for _, g := range growing {
		t.Run(g.name, func(t *testing.T) {
			lower(t, g.source(g.limit))
			if g.refusal == "" {
				return
			}
			_, got := frontend.Compile("p.sol", []byte(g.source(g.limit*3)))
			if len(got) != 1 || !strings.Contains(got[0].Message, g.refusal) {
				t.Errorf("got %d diagnostics, want one about %s", len(got), g.refusal)
			}
		})
	}
}

// BenchmarkGrowth shows how the time grows: where it is linear, the full size takes twice as long as half.
func BenchmarkGrowth(b *testing.B) {
	for _, g := range growing {
		for _, n := range []int{g.limit / 2, g.limit} {
			src := []byte(g.source(n))
			b.Run(fmt.Sprint(g.name, "/", n), func(b *testing.B) {
				for b.Loop() {
					frontend.Compile("p.sol", src)
				}
			})
		}
	}
}
