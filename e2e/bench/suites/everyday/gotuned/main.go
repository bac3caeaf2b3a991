// Gotuned runs the everyday suite as the Go that an ideal compiler could make of it.
// The comment at the top of each program's file names the representations chosen for it.
//
// Usage:
//
//	gotuned name size
package main

import "github.com/sol/sol/e2e/bench/internal/peer"

var benchmarks = map[string]func(n int){
	"apriori":    apriori,
	"bisim":      bisim,
	"cfl":        cfl,
	"cliques":    cliques,
	"colouring":  colouring,
	"constprop":  constprop,
	"ctl":        ctl,
	"dominators": dominators,
	"dpll":       dpll,
	"earley":     earley,
	"eval":       eval,
	"groupby":    groupby,
	"kcore":      kcore,
	"kruskal":    kruskal,
	"life":       life,
	"lr1":        lr1,
	"maxflow":    maxflow,
	"pagerank":   pagerank,
	"scc":        scc,
	"wordindex":  wordindex,
}

func main() { peer.Main(benchmarks) }

var seed = 1

// random returns the generator's next number, reduced to 0..bound-1.
func random(bound int) int {
	seed = seed * 48271 % 2147483647
	return seed % bound
}
