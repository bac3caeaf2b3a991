package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/e2e/internal/batch"
)

// exampleChecks has the tests of each program in the examples folder.
var exampleChecks = map[string]func(*testing.T, example){
	"automaton.sol": checkAutomaton,
	"forest.sol":    checkForest,
	"imports.sol":   checkImports,
	"intervals.sol": checkIntervals,
	"network.sol":   checkNetwork,
}

func TestExamples(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob("../examples/*.sol")
	if err != nil || len(paths) != len(exampleChecks) {
		t.Fatalf("%d examples have checks, but there are %v: %v", len(exampleChecks), paths, err)
	}
	var s suite
	for _, path := range paths {
		name := filepath.Base(path)
		source := batch.Source{File: name, Text: []byte(exampleFile(t, name)), Optimise: true}
		s.add(t, name, source, func(t *testing.T, p *batch.Program) {
			exampleChecks[name](t, example{p, t.TempDir()})
		})
	}
	s.build(t)
}

func checkAutomaton(t *testing.T, e example) {
	wantText(t, exampleFile(t, "testdata/automaton.out"), e.output(t, exampleFile(t, "data/abb.txt")))
	e.refuses(t, "1 {1} {['a', 1, 2]}", "state 2 needs exactly one move on a\n")
}

func checkForest(t *testing.T, e example) {
	wantText(t, exampleFile(t, "testdata/forest.out"), e.output(t, ""))
}

func checkIntervals(t *testing.T, e example) {
	wantText(t, exampleFile(t, "testdata/intervals.out"), e.output(t, ""))

	e.write(t, "irreducible.edges", exampleFile(t, "data/irreducible.edges"))
	wantText(t, exampleFile(t, "testdata/irreducible.out"), e.output(t, "", "irreducible.edges"))

	// A loop on one node merges no intervals at first, and yet the graph is reducible.
	e.write(t, "loop.csv", "from,to\n7,2\n2,2\n5,2\n")
	wantText(t, exampleFile(t, "testdata/loop.out"), e.output(t, "", "loop.csv", "loop.dot"))
	wantText(t, exampleFile(t, "testdata/loop.dot"), e.read(t, "loop.dot"))
}

func checkNetwork(t *testing.T, e example) {
	facts := exampleFile(t, "data/animals.txt")
	wantText(t, exampleFile(t, "testdata/network.out"), e.output(t, facts+exampleFile(t, "data/questions.txt")))
	wantText(t, "", e.output(t, facts+"save animals.dot\n"))
	wantText(t, exampleFile(t, "testdata/animals.dot"), e.read(t, "animals.dot"))
	wantText(t, "a size { 2 }\n", e.output(t, "add a is_a b add b is_a a set b size 1 set b size 2 ask a size"))
	e.refuses(t, "add bird has two wings\n", "unknown command: wings\n")
}

// checkImports takes the go command's own answer for the standard library as the judge.
func checkImports(t *testing.T, e example) {
	wantText(t, exampleFile(t, "testdata/imports.out"), e.output(t, exampleFile(t, "data/cyclic.imports")))

	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{.Imports}}|{{join .Deps " "}}`, "std")
	list.Env = append(os.Environ(), "CGO_ENABLED=0")
	listed, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	var arcs strings.Builder
	want := map[string][]string{}
	for line := range strings.Lines(string(listed)) {
		imports, deps, _ := strings.Cut(line, "|")
		arcs.WriteString(imports + "\n")
		want[strings.Fields(imports)[0]] = slices.Sorted(strings.FieldsSeq(deps))
	}
	if !slices.Contains(want["net/http"], "unicode") {
		t.Fatalf("go list gave an unlikely standard library:\n%s", listed)
	}

	report := e.output(t, arcs.String())
	needs, layerOf, layers := map[string][]string{}, map[string]int{}, 0
	for line := range strings.Lines(report) {
		title, names, _ := strings.Cut(line, ":")
		if p, ok := strings.CutSuffix(title, " needs"); ok {
			needs[p] = slices.Collect(strings.FieldsSeq(names))
		} else if strings.HasPrefix(title, "layer ") {
			layers++
			for p := range strings.FieldsSeq(names) {
				layerOf[p] = layers
			}
		}
	}
	if diff := cmp.Diff(want, needs); diff != "" {
		t.Errorf("dependencies (-go list +imports.sol):\n%s", diff)
	}
	for p, deps := range want {
		below := 0
		for _, q := range deps {
			below = max(below, layerOf[q])
		}
		if layerOf[p] != below+1 {
			t.Errorf("%s is in layer %d, and its dependencies reach layer %d", p, layerOf[p], below)
		}
	}
	if !strings.HasSuffix(report, "\nno cycles\n") {
		t.Error("the standard library is said to have a cycle")
	}
}

// An example is a compiled program with a working folder of its own.
type example struct {
	program *batch.Program
	dir     string
}

func (e example) output(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	got, err := e.program.Run(batch.Input{Args: args, Stdin: stdin, Dir: e.dir})
	if err != nil || got.Status != 0 || got.Stderr != "" {
		t.Fatalf("status %d, error %v:\n%s", got.Status, err, got.Stderr)
	}
	return got.Stdout
}

func (e example) refuses(t *testing.T, stdin, message string) {
	t.Helper()
	got, err := e.program.Run(batch.Input{Stdin: stdin, Dir: e.dir})
	if want := (batch.Result{Stderr: message, Status: 1}); err != nil || got != want {
		t.Errorf("on %q got %+v, %v; want %+v", stdin, got, err, want)
	}
}

func (e example) write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(e.dir, name), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func (e example) read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(e.dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func exampleFile(t *testing.T, name string) string {
	t.Helper()
	return example{dir: "../examples"}.read(t, name)
}

func wantText(t *testing.T, want, got string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
