package e2e

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/sol/sol/e2e/internal/batch"
)

var (
	failingArm = regexp.MustCompile(`^\s*"([^"]+)" : `)
	markedArm  = regexp.MustCompile(`^(.*/\*!\*/).* // (.*)$`)
)

// TestFailures runs one program once for each arm of its case statement, which costs one build where
// a case for each failure would cost a hundred. An arm marks where it must fail, and ends with the message.
func TestFailures(t *testing.T) {
	t.Parallel()
	const file = "failures.sol"
	text, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	reports := map[string]string{}
	for i, line := range strings.Split(string(text), "\n") {
		arm, marked := failingArm.FindStringSubmatch(line), markedArm.FindStringSubmatch(line)
		if arm == nil {
			continue
		}
		if marked == nil {
			t.Fatalf("%s:%d: the arm has no mark or no message", file, i+1)
		}
		reports[arm[1]] = fmt.Sprintf("%s:%d:%d: %s\n", file, i+1, utf8.RuneCountInString(marked[1])+1, marked[2])
	}
	if len(reports) == 0 {
		t.Fatal(file, "has no arms")
	}

	var s suite
	for _, optimise := range []bool{true, false} {
		s.add(t, file, batch.Source{File: file, Text: text, Optimise: optimise}, func(t *testing.T, p *batch.Program) {
			dir := t.TempDir()
			for name, report := range reports {
				got, err := p.Run(batch.Input{Args: []string{name}, Dir: dir})
				if err != nil {
					t.Fatal(err)
				}
				if want := (batch.Result{Stdout: "before", Stderr: report, Status: 1}); got != want {
					t.Errorf("%s:\n got %#v\nwant %#v", name, got, want)
				}
			}
		})
	}
	s.build(t)
}
