package main

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/sol/sol/e2e/internal/batch"
)

func TestPrograms(t *testing.T) {
	t.Parallel()
	var sources []batch.Source
	for _, b := range benchmarks {
		text, err := b.source()
		if err != nil {
			t.Fatal(err)
		}
		file := b.name + ".sol"
		sources = append(sources, batch.Source{File: file, Text: text}, batch.Source{File: file, Text: text, Optimise: true})
	}
	programs, err := batch.Build(t.TempDir(), sources)
	if err != nil {
		t.Fatal(err)
	}
	for i, p := range programs {
		b := benchmarks[i/2]
		got, err := p.Run(batch.Input{Args: []string{strconv.Itoa(b.small)}})
		if want := (batch.Result{Stdout: expectedSmall(t, b)}); err != nil || got != want {
			t.Errorf("%s, optimised %v: got %+v, %v; want %+v", b.name, sources[i].Optimise, got, err, want)
		}
	}
}

func expectedSmall(t *testing.T, b benchmark) string {
	want, err := b.expected(b.small)
	if err != nil {
		t.Fatal(err)
	}
	return want
}

func TestPeersAndTables(t *testing.T) {
	t.Parallel()
	l, err := newLab(t.TempDir(), 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, b := range benchmarks {
		if _, err := l.race(b, b.small, expectedSmall(t, b), gomap, gotuned); err != nil {
			t.Error(err)
		}
		if _, err := b.expected(b.full); err != nil {
			t.Error(err)
		}
	}
	queens := benchmark{"queens", 6, 5, 6}
	if _, err := l.race(queens, queens.small, "wrong\n", gomap); err == nil {
		t.Error("a wrong answer was accepted")
	}

	if err := l.compile(queens, false); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := l.table(&out, []benchmark{queens}, true); err != nil {
		t.Error(err)
	}
	if err := l.growth(&out, []benchmark{queens}); err != nil {
		t.Error(err)
	}
	if strings.Count(out.String(), "\nqueens ") != 2 || !strings.Contains(out.String(), "geometric mean") {
		t.Errorf("tables:\n%s", &out)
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
