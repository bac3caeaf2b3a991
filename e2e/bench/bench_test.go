package main

import (
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/e2e/internal/batch"
)

// The programs and the peers are held to the same expected outputs, so they agree with each other.
func TestPrograms(t *testing.T) {
	t.Parallel()
	type check struct {
		argument, want string
	}
	dir := t.TempDir()
	var sources []batch.Source
	var checks []check
	for _, s := range suites {
		for _, b := range s.benchmarks {
			text, err := s.source(b)
			if err != nil {
				t.Fatal(err)
			}
			argument, err := s.argument(dir, b, b.small)
			if err != nil {
				t.Fatal(err)
			}
			for _, optimise := range []bool{false, true} {
				sources = append(sources, batch.Source{File: b.name + ".sol", Text: text, Optimise: optimise})
				checks = append(checks, check{argument, expectedSmall(t, s, b)})
			}
		}
	}
	programs, err := batch.Build(t.TempDir(), sources)
	if err != nil {
		t.Fatal(err)
	}
	for i, p := range programs {
		got, err := p.Run(batch.Input{Args: []string{checks[i].argument}})
		if want := (batch.Result{Stdout: checks[i].want}); err != nil || got != want {
			t.Errorf("%s, optimised %v: got %+v, %v; want %+v", sources[i].File, sources[i].Optimise, got, err, want)
		}
	}
}

func expectedSmall(t *testing.T, s suite, b benchmark) string {
	_, want, err := s.task(b, true)
	if err != nil || want == "" {
		t.Fatalf("%s has no expected output: %v", b.name, err)
	}
	return want
}

func TestPeers(t *testing.T) {
	t.Parallel()
	l := &lab{t.TempDir(), 1}
	for _, s := range suites {
		if err := l.buildPeers(s); err != nil {
			t.Fatal(err)
		}
		for _, b := range s.benchmarks {
			if _, err := l.race(s, b, b.small, expectedSmall(t, s, b), s.peers...); err != nil {
				t.Error(err)
			}
			if _, _, err := s.task(b, false); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestEveryProgramIsListed(t *testing.T) {
	var listed []string
	for _, s := range suites {
		for _, b := range s.benchmarks {
			listed = append(listed, "suites/"+s.name+"/programs/"+b.name+".sol")
		}
	}
	slices.Sort(listed)
	found, err := fs.Glob(files, "suites/*/programs/*")
	if diff := cmp.Diff(found, listed); err != nil || diff != "" {
		t.Errorf("%v (-found +listed):\n%s", err, diff)
	}
}

func TestChoose(t *testing.T) {
	for _, c := range []struct{ suite, names, want string }{
		{"", "", "everyday:20 assorted:10 tuning:10 fixpoints:6"},
		{"", "liveness", "tuning:1 fixpoints:1"},
		{"tuning", "", "tuning:10"},
		{"", "queens life scc", "everyday:2 tuning:1"},
		{"", "queens", "tuning:1"},
		{"everyday", "queens", "refused"},
		{"", "life kings", "refused"},
		{"weekly", "", "refused"},
	} {
		chosen, err := choose(c.suite, strings.Fields(c.names))
		var got []string
		if err != nil {
			got = append(got, "refused")
		}
		for _, s := range chosen {
			got = append(got, fmt.Sprint(s.name, ":", len(s.benchmarks)))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("suite %q, names %q: got %v, want %s", c.suite, c.names, got, c.want)
		}
	}
}

func TestTables(t *testing.T) {
	t.Parallel()
	l, err := newLab(t.TempDir(), 1)
	if err != nil {
		t.Fatal(err)
	}
	queens := benchmark{"queens", 6, 5, 6}
	s := suite{name: "tuning", peers: []string{gomap, gotuned}, benchmarks: []benchmark{queens}}
	if err := l.build(s, false); err != nil {
		t.Fatal(err)
	}
	if _, err := l.race(s, queens, queens.small, "wrong\n", gomap); err == nil {
		t.Error("a wrong answer was accepted")
	}

	var out strings.Builder
	if err := l.table(&out, s, true); err != nil {
		t.Error(err)
	}
	if err := l.growth(&out, s); err != nil {
		t.Error(err)
	}
	for part, times := range map[string]int{"tuning ": 2, "\nqueens ": 2, "\ngeometric mean": 1, "\nworst": 1} {
		if strings.Count(out.String(), part) != times {
			t.Errorf("want %q %d times in the tables:\n%s", part, times, &out)
		}
	}

	if err := l.labels(&out, 1000); err != nil || !strings.Contains(out.String(), "by label") {
		t.Errorf("labels: %v\n%s", err, &out)
	}

	text := generated(500, 0)
	if err := l.write("long.sol", []byte(text)); err != nil {
		t.Fatal(err)
	}
	_, err = measure(l.command(sol, "check", "long.sol"))
	if n := strings.Count(text, "\n"); err != nil || n < 490 || n > 510 {
		t.Errorf("the generated program has %d lines, and error %v", n, err)
	}
}

func TestGeometricMean(t *testing.T) {
	if got := geometricMean([]float64{1, 4, 16}); math.Abs(got-4) > 1e-9 {
		t.Errorf("got %v, want 4", got)
	}
}
