package main

import (
	"embed"
	"fmt"
	"slices"
)

//go:embed programs expected labels
var files embed.FS

// A benchmark is a program and the sizes, its one argument, that it is run at.
type benchmark struct {
	name               string
	small, tenth, full int
}

// The work of queens and subsets is exponential, so their tenth is the size with nearest a tenth of the work.
var benchmarks = []benchmark{
	{"closure", 60, 200, 2000},
	{"dijkstra", 300, 50_000, 500_000},
	{"intervals", 60, 1200, 12_000},
	{"liveness", 60, 2000, 20_000},
	{"pointsto", 200, 600, 6000},
	{"queens", 6, 12, 13},
	{"reach", 300, 40_000, 400_000},
	{"semnet", 100, 15_000, 150_000},
	{"subsets", 7, 17, 20},
	{"triangles", 150, 6000, 60_000},
}

// choose returns the benchmarks with these names, or all if there are none.
func choose(names []string) (chosen []benchmark, err error) {
	if len(names) == 0 {
		return benchmarks, nil
	}
	for _, name := range names {
		i := slices.IndexFunc(benchmarks, func(b benchmark) bool { return b.name == name })
		if i < 0 {
			return nil, fmt.Errorf("no benchmark is named %q (flags go first)", name)
		}
		chosen = append(chosen, benchmarks[i])
	}
	return chosen, nil
}

func (b benchmark) source() ([]byte, error) { return files.ReadFile("programs/" + b.name + ".sol") }

// task returns the full or the small size, and what a run at that size must print.
func (b benchmark) task(small bool) (size int, want string, err error) {
	if size = b.full; small {
		size = b.small
	}
	want, err = b.expected(size)
	return size, want, err
}

func (b benchmark) expected(size int) (string, error) {
	text, err := files.ReadFile(fmt.Sprintf("expected/%s.%d.out", b.name, size))
	return string(text), err
}
