// Package linear_test builds linear.sol with the sol command and tests it as a user runs it.
package linear_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The paths of the sol command and of the compiled linear.sol.
var compiler, executable string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "linear")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(dir)
	compiler, executable = filepath.Join(dir, "sol.exe"), filepath.Join(dir, "linear.exe")
	for _, build := range []*exec.Cmd{
		exec.Command("go", "build", "-o", compiler, "../../cmd/sol"),
		exec.Command(compiler, "build", "-o", executable, "linear.sol"),
	} {
		if out, err := build.CombinedOutput(); err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n%s", build, err, out)
			os.RemoveAll(dir)
			os.Exit(1)
		}
	}
	m.Run()
}

type result struct {
	Stdout, Stderr string
	Status         int
}

// run runs linear in a new folder, where the file p.ll holds the program.
func run(t testing.TB, program string, args ...string) result {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "p.ll"), []byte(program), 0o644); err != nil {
		t.Fatal(err)
	}
	var stdout, stderr strings.Builder
	cmd := exec.Command(executable, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	var exit *exec.ExitError
	if err := cmd.Run(); err != nil && !errors.As(err, &exit) {
		t.Fatal(err)
	}
	return result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func want[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func read(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestAnalyse(t *testing.T) {
	skeleton, net := read(t, "skeleton.ll"), read(t, "net.ll")
	swapped := strings.Replace(skeleton, "s * m", "m * s", 1)
	shortNet := strings.Replace(net, ":- f.\nf :- 1.", ":- 1.", 1)
	const marking = "-> ps cw sem e*"
	for _, c := range []struct{ name, program, goal, output, sizes, rest string }{
		{"sort", skeleton, "-> g", "", "57/220 15/29 15/29", "not refuted\nroot: -> g"},
		{"sort with arguments", read(t, "sort.ll"), "-> sort([2,1], X)", "", "57/220 15/29 15/29", "not refuted\nroot: -> sort"},
		{"merging", skeleton, "s -> s s", "", "10/31 4/7 4/7", "not refuted\nroot: s -> s^2"},
		{"net", net, marking, "-> d*", "28/49 25/46 25/46", "not refuted\nroot: -> cw e* ps sem\noutput: -> d*"},
		{"short net", shortNet, marking, "-> d*", "22/43 22/43 22/43", "not refuted\nroot: -> cw e* ps sem\noutput: -> d*"},
		{"short net, no output", shortNet, marking, "", "22/41 1/1 1/1", "not refuted\nroot: -> cw ps sem"},
		{"net, no output", net, marking, "", "28/47 2/2 2/2", "not refuted\nroot: -> cw ps sem"},
		{"operands swapped", swapped, "-> g", "", "84/364 84/318 84/318 84/318", "not refuted\nroot: -> g"},
		{"root removed", skeleton, "-> s s", "", "10/26 0/0", "refuted\nroot: removed"},
		{"tensor", "a | a :- a * b.", "a b -> a a", "", "10/23 3/3 3/3 3/3", "not refuted\nroot: a b -> a^2"},
		{"kept, though unprovable", "a | a :- 1.", "-> a a a", "", "1/1 1/1", "not refuted\nroot: -> a^2"},
		{"root unsupported", "c :- a * b. b :- c * a. b :- c * c. a :- 1.", "-> c", "", "3/4 3/4", "refuted\nroot: -> c"},
		{"heads coincide", "a | b :- 1. b | a :- 1.", "-> a b", "", "1/1 1/1", "not refuted\nroot: -> a b"},
	} {
		t.Run(c.name, func(t *testing.T) {
			args := []string{"analyse", "p.ll", c.goal}
			if c.output != "" {
				args = append(args, c.output)
			}
			want(t, result{Stdout: "sizes: " + c.sizes + "\n" + c.rest + "\n"}, run(t, c.program, args...))
		})
	}
}

// TestDomain gives linear.sol another main body, to reach the operators on states.
func TestDomain(t *testing.T) {
	t.Parallel()
	source := read(t, "linear.sol")
	source = source[:strings.LastIndex(source, "\nbegin\n")] + `
var X, Y : state;
begin
  X ← stateOf(readGoal("X", "-> a' b*", true));
  Y ← stateOf(readGoal("Y", "-> a b^2", true));
  forall S ∈ ⟨plus(X, Y), minus(X, Y), meet(X, Y), X ∪ Y, closure(Y)⟩ do writeln(notation(S)) od;
  writeln(notation(stateOf(readGoal("marks", "a' b\" -> a a' b*", true))));
  writeln(minus(stateOf(⟨⟩), Y) = None);
  writeln(product(⟨card({n ∈ Counts | [p, n] ∈ X}) | p ∈ Places⟩))
end.`
	path := filepath.Join(t.TempDir(), "domain.sol")
	if err := os.WriteFile(path, []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command(compiler, "run", path).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	want(t, "-> a+ b^2\n-> b*\n-> a b^2\n-> a' b*\n-> a' b*\na' b\" -> a+ b*\ntrue\n6\n", string(out))
}

func TestDraw(t *testing.T) {
	path := filepath.Join(t.TempDir(), "graph.dot")
	want(t, result{}, run(t, "a | a :- a * b.", "draw", "p.ll", "a b -> a a", path))
	want(t, read(t, "testdata/tensor.dot"), read(t, path))
}

func TestMistakes(t *testing.T) {
	for _, c := range []struct{ program, goal, message string }{
		{"a :- 1.\n\nb.", "-> a", `p.ll:3:2: expected "|" or ":-", found "."`},
		{"a :- b\nb :- 1.", "-> a", `p.ll:2:1: expected ".", found "b"`},
		{"a :- b % .\n", "-> a", `p.ll:1:7: expected ".", found the end`},
		{"a :- .", "-> a", `p.ll:1:6: expected an atom, "1" or "bot", found "."`},
		{"a :- b * c * d.", "-> a", `p.ll:1:12: expected ".", found "*"`},
		{"bot :- 1.", "-> a", `p.ll:1:1: expected an atom, found "bot"`},
		{"a(X :- 1.", "-> a", `p.ll:1:5: expected "," or ")", found ":-"`},
		{"a([1 2]) :- 1.", "-> a", `p.ll:1:6: expected ",", "|" or "]", found "2"`},
		{"a(3x) :- 1.", "-> a", `p.ll:1:3: expected a term, found "3x"`},
		{"a(X) :- {X < 1} 1.", "-> a", `p.ll:1:12: expected "=<" or ">", found "<"`},
		{"\na(X) :- {X > 1} 1.", "-> a(b)", `p.ll:2: expected an integer in the guard, found b`},
		{"", "a", `goal:1:2: expected an atom or "->", found the end`},
		{"", "", `goal:1:1: expected an atom or "->", found the end`},
		{"", "-> a*", `goal:1:5: expected an atom or the end, found "*"`},
		{"", "-> a(", `goal:1:6: expected a term, found the end`},
		{"", "-> a(9999999999999999999)", `goal:1:6: expected an integer of at most 18 digits, found "9999999999999999999"`},
	} {
		want(t, result{Stderr: c.message + "\n", Status: 1}, run(t, c.program, "prove", "p.ll", c.goal))
	}
}

func TestUsage(t *testing.T) {
	for _, args := range [][]string{
		{}, {"check", "p.ll", "-> a"}, {"analyse", "p.ll"}, {"draw", "p.ll", "-> a"},
		{"prove", "-fast", "p.ll", "-> a"}, {"prove", "-plain", "p.ll"}, {"prove", "-steps", "many", "p.ll", "-> a"},
	} {
		if got := run(t, "", args...); got.Status != 2 || !strings.HasPrefix(got.Stderr, "usage: ") {
			t.Errorf("linear %q: %+v", args, got)
		}
	}
}
