package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/e2e/internal/cases"
	"github.com/sol/sol/e2e/internal/randprog"
	"github.com/sol/sol/frontend"
	"github.com/sol/sol/ir"
)

func TestFormatKeepsMeaning(t *testing.T) {
	all, err := cases.Load("testdata/cases")
	benchmarks, _ := filepath.Glob("bench/suites/*/programs/*.sol")
	if err != nil || len(all) == 0 || len(benchmarks) == 0 {
		t.Fatal("no programs:", err)
	}
	for _, c := range all {
		if _, errs := frontend.Format(c.Name, c.Source, frontend.AsWritten); len(errs) == 0 || len(c.ErrorLines) == 0 {
			checkFormatting(t, c.Name, c.Source)
		}
	}
	for _, path := range benchmarks {
		src, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		checkFormatting(t, path, src)
	}
	for seed := range uint64(60) {
		checkFormatting(t, fmt.Sprint("seed ", seed), randprog.Generate(seed))
	}
}

// checkFormatting checks that src compiles to the same IR in each spelling, that formatting again changes
// nothing, and that a detour through one spelling does not show in another.
func checkFormatting(t *testing.T, name string, src []byte) {
	format := func(src []byte, spelling frontend.Spelling) []byte {
		out, errs := frontend.Format(name, src, spelling)
		if len(errs) > 0 {
			t.Fatalf("%+v", errs[0])
		}
		return out
	}
	want := compiledText(t, src)
	for _, spelling := range []frontend.Spelling{frontend.AsWritten, frontend.ASCII, frontend.Unicode} {
		once := format(src, spelling)
		same := func(what, want, got string) {
			if want != got {
				t.Errorf("%s, spelling %d: %s:\n%s", name, spelling, what, cmp.Diff(want, got))
			}
		}
		same("the meaning changes", want, compiledText(t, once))
		same("a second time changes it", string(once), string(format(once, spelling)))
		same("the detour shows", string(format(src, frontend.Unicode)), string(format(once, frontend.Unicode)))
	}
}

// compiledText returns a program's IR without its line numbers, or how many errors it has.
func compiledText(t *testing.T, src []byte) string {
	p, errs := frontend.Compile("p.sol", src)
	if len(errs) > 0 {
		return fmt.Sprint(len(errs), " errors")
	}
	var text strings.Builder
	if err := ir.Print(&text, p); err != nil {
		t.Fatal(err)
	}
	return lineNumbersInIR.ReplaceAllString(text.String(), "")
}

var lineNumbersInIR = regexp.MustCompile(`(?m)^.{5}`)
