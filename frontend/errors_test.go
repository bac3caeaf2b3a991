package frontend_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/frontend"
)

// TestErrors compiles programs in which each faulty line ends in "// ERROR message | hint".
// The line must get one diagnostic, which has those words in it, and no other line may get any.
func TestErrors(t *testing.T) {
	for _, file := range programs(t, "errors/*.txtar") {
		t.Run(file.Name, func(t *testing.T) {
			wanted := map[int]string{}
			for i, line := range strings.Split(string(file.Data), "\n") {
				if _, want, marked := strings.Cut(line, "// ERROR "); marked {
					wanted[i+1] = want
				}
			}
			program, diagnostics := frontend.Compile(file.Name, file.Data)
			if program != nil {
				t.Error("got a program")
			}
			for _, d := range diagnostics {
				want, marked := wanted[d.Line]
				message, hint, _ := strings.Cut(want, " | ")
				if !marked || !strings.Contains(d.Message, message) || !strings.Contains(d.Hint, hint) {
					t.Errorf("%d:%d: got %q with the hint %q, for\n%s", d.Line, d.Col, d.Message, d.Hint, d.Source)
				}
				delete(wanted, d.Line)
			}
			for line, want := range wanted {
				t.Errorf("%d: no error, want %s", line, want)
			}
		})
	}
}

func TestDiagnosticsAreSortedAndCountCodePoints(t *testing.T) {
	_, got := frontend.Compile("p.sol", []byte("program p; var 和 : integer;\nbegin 和 ← \"集合\";\n和 ← {1,\n2}; 和 = 1 end."))
	want := []frontend.Diagnostic{
		{File: "p.sol", Line: 2, Col: 11, EndCol: 15, Source: `begin 和 ← "集合";`,
			Message: "expected integer, found string", Hint: "parse it with tointeger(t)"},
		{File: "p.sol", Line: 3, Col: 5, EndCol: 8, Source: "和 ← {1,",
			Message: "expected integer, found setof integer", Hint: ""},
		{File: "p.sol", Line: 4, Col: 7, EndCol: 8, Source: "2}; 和 = 1 end.",
			Message: "'=' compares, and does not assign", Hint: "assign with '←' or ':='"},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestManyErrorsAreCounted(t *testing.T) {
	_, got := frontend.Compile("p.sol", fmt.Appendf(nil, "program p; begin\n%send.", strings.Repeat("x;\n", 5000)))
	if last := got[len(got)-1]; len(got) != 101 || last.Line != 102 || !strings.HasPrefix(last.Message, "4900 more errors") {
		t.Errorf("got %d diagnostics, the last %+v", len(got), last)
	}
}
