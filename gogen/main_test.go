package gogen_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/gogen"
)

// command returns the Go for a program, as sol run would build it under -O0.
func command(t *testing.T, source string) string {
	t.Helper()
	p, diagnostics := frontend.Compile("prog.sol", []byte(source))
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	code, err := gogen.Generate(p, gogen.Options{Package: "main", Runtime: module + "/solrt", Main: true, Line: true})
	if err != nil {
		t.Fatal(err)
	}
	return string(code)
}

func TestLargeLocalVariablesRuleOutHugePages(t *testing.T) {
	const template = `program p;
type small = indexedset (1 ~ 100) of integer; medium = indexedset (1 ~ 100000) of integer;
     large = indexedset (1 ~ 50000000) of integer;
%s
begin end.`
	for declarations, want := range map[string]bool{
		"var I : large;": true,
		"procedure q(var I : large); begin q(I) end;":                           true,
		"procedure q; var I : medium; begin end;":                               true,
		"procedure q; var I : small; begin q end;":                              true,
		"procedure q; var I : large; begin end;":                                false,
		"procedure q; var t : tupleof [I : large]; begin end;":                  false,
		"function q : large; begin q(1) ← 1 end;":                               false,
		"procedure q; var I : medium; begin q end;":                             false,
		"procedure q; var A, B, C, D, E, F, G, H, I, J, K : medium; begin end;": false,
	} {
		if got := strings.Contains(command(t, fmt.Sprintf(template, declarations)), "PrepareProcess"); got != want {
			t.Errorf("%s asks for huge pages: %v", declarations, got)
		}
	}
}

func TestEveryLineOfARoutineHasItsOwnDirective(t *testing.T) {
	code := command(t, `program p;
var S : setof integer;
function f(n : integer) : integer; begin if n > 0 then return f(n - 1) fi end;
begin S ← {f(x) | x ∈ {1, 70}};
  writeln(S)
end.`)
	directive := regexp.MustCompile(`^//line prog.sol:[345]$`)
	lines := strings.Split(code[strings.Index(code, "//line"):], "\n")
	for i, line := range lines {
		if line != "" && !directive.MatchString(line) && (i == 0 || !directive.MatchString(lines[i-1])) {
			t.Fatalf("%q has no directive, or one for a line with no code:\n%s", line, code)
		}
	}
}
