package main

import (
	"embed"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/sol/sol/e2e/bench/internal/facts"
)

//go:embed suites/*/programs suites/*/expected suites/*/souffle labels
var files embed.FS

// A suite is a folder under suites. It has programs/NAME.sol, expected/NAME.SIZE.out for the small and
// the full size, and a Go command for each peer.
type suite struct {
	name       string
	peers      []string
	benchmarks []benchmark

	// A suite of rules has a generator for each benchmark, and souffle/NAME.dl.
	// Its programs take a folder of facts in place of the size.
	generators map[string]facts.Generator
}

// A benchmark is a program and the sizes that it is run at.
// Where the work is exponential (dpll, queens, subsets), tenth is a size with about a tenth of the work.
type benchmark struct {
	name               string
	small, tenth, full int
}

// The first suite is the headline.
var suites = []suite{
	// Written from the manual alone, with no regard to what the compiler does well.
	{name: "everyday", peers: []string{gomap, gotuned}, benchmarks: []benchmark{
		{"apriori", 100, 600, 6000},
		{"bisim", 2000, 32_000, 320_000},
		{"cfl", 300, 99, 990},
		{"cliques", 100, 140, 1400},
		{"colouring", 1000, 6000, 60_000},
		{"constprop", 200, 4000, 40_000},
		{"ctl", 2000, 7000, 70_000},
		{"dominators", 300, 700, 7000},
		{"dpll", 30, 55, 75},
		{"earley", 10, 100, 1000},
		{"eval", 100, 1200, 12_000},
		{"groupby", 2000, 100_000, 1_000_000},
		{"kcore", 500, 10_000, 100_000},
		{"kruskal", 1000, 40_000, 400_000},
		{"life", 8, 10, 100},
		{"lr1", 10, 15, 150},
		{"maxflow", 500, 700, 7000},
		{"pagerank", 500, 6000, 60_000},
		{"scc", 1000, 20_000, 200_000},
		{"wordindex", 200, 2000, 20_000},
	}},
	// Written from the manual too, in fields far from graphs: text, simulation, search and terms.
	{name: "assorted", peers: []string{gomap}, benchmarks: []benchmark{
		{"astar", 5, 18, 180},
		{"lzw", 3, 40, 400},
		{"ngram", 500, 3000, 30000},
		{"puzzle", 2000, 40000, 400000},
		{"queueing", 20000, 200000, 2000000},
		{"rbac", 300, 3000, 30000},
		{"resolver", 500, 3000, 30000},
		{"spell", 200, 900, 9000},
		{"unify", 500, 6500, 65000},
		{"valnum", 20, 450, 4500},
	}},
	// The programs that the compiler was first tuned on.
	{name: "tuning", peers: []string{gomap, gotuned}, benchmarks: []benchmark{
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
	}},
	// Rules that are repeated until nothing changes, as a textbook writes them. The peer uses worklists.
	{name: "fixpoints", peers: []string{gomap}, benchmarks: []benchmark{
		{"andersen", 25, 100, 1000},
		{"cspa", 5, 6, 64},
		{"liveness", 100, 2000, 20_000},
		{"polonius", 70, 300, 3000},
		{"sg", 100, 1000, 10_000},
		{"tc", 80, 200, 2000},
	}, generators: map[string]facts.Generator{
		"andersen": facts.PointsTo,
		"cspa":     facts.Aliases,
		"liveness": facts.Liveness,
		"polonius": facts.Borrows,
		"sg":       facts.Roads,
		"tc":       facts.SparseGraph,
	}},
}

// choose returns the suites, cut down to the one with suiteName and to the benchmarks with these names.
// An empty suiteName, or no names, stands for all.
func choose(suiteName string, names []string) (chosen []suite, err error) {
	candidates := suites
	if suiteName != "" {
		i := slices.IndexFunc(suites, func(s suite) bool { return s.name == suiteName })
		if i < 0 {
			return nil, fmt.Errorf("no suite is named %q", suiteName)
		}
		candidates = suites[i : i+1]
	}
	if len(names) == 0 {
		return candidates, nil
	}
	found := map[string]bool{}
	for _, s := range candidates {
		part := s
		part.benchmarks = nil
		for _, b := range s.benchmarks {
			if slices.Contains(names, b.name) {
				part.benchmarks, found[b.name] = append(part.benchmarks, b), true
			}
		}
		if len(part.benchmarks) > 0 {
			chosen = append(chosen, part)
		}
	}
	for _, name := range names {
		if !found[name] {
			return nil, fmt.Errorf("no benchmark of the chosen suites is named %q (flags go first)", name)
		}
	}
	return chosen, nil
}

func (s suite) source(b benchmark) ([]byte, error) {
	return files.ReadFile(fmt.Sprintf("suites/%s/programs/%s.sol", s.name, b.name))
}

// factsSeed is the seed that the expected outputs were made with.
const factsSeed = 1

// argument returns what a program is given to run at a size: the size, or a folder of facts that it writes under dir.
func (s suite) argument(dir string, b benchmark, size int) (string, error) {
	generator, ok := s.generators[b.name]
	if !ok {
		return strconv.Itoa(size), nil
	}
	folder := filepath.Join(dir, "facts", fmt.Sprint(b.name, ".", size))
	return folder, generator.Write(folder, factsSeed, size)
}

// task returns the full or the small size, and what a run at that size must print.
func (s suite) task(b benchmark, small bool) (size int, want string, err error) {
	if size = b.full; small {
		size = b.small
	}
	text, err := files.ReadFile(fmt.Sprintf("suites/%s/expected/%s.%d.out", s.name, b.name, size))
	return size, string(text), err
}
