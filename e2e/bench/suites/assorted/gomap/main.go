// Gomap runs the assorted suite as ordinary Go, on built-in maps and slices.
//
// Usage:
//
//	gomap name size
package main

import "github.com/sol/sol/e2e/bench/internal/peer"

var benchmarks = map[string]func(n int){
	"astar":    astar,
	"lzw":      lzw,
	"ngram":    ngram,
	"puzzle":   puzzle,
	"queueing": queueing,
	"rbac":     rbac,
	"resolver": resolver,
	"spell":    spell,
	"unify":    unify,
	"valnum":   valnum,
}

var seed = 1

// random returns the generator's next number, reduced to 0..bound-1.
func random(bound int) int {
	seed = seed * 48271 % 2147483647
	return seed % bound
}

type stringSet = map[string]bool

// pick returns a random element of s.
func pick(s []string) string { return s[random(len(s))] }

// pop removes and returns the last element of *s.
func pop[T any](s *[]T) T {
	last := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return last
}

func main() { peer.Main(benchmarks) }
