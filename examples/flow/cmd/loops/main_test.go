package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/ssa"
)

func TestSample(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), &out, []string{"./testdata/sample"}); err != nil {
		t.Fatal(err)
	}
	want := regexp.MustCompile(`^.*sample\.go:7:\d+: \S+\.Nested has a loop of blocks \{ \d+(, \d+){3,} \}
.*sample\.go:8:\d+: \S+\.Nested has a loop of blocks \{ \d+, \d+ \}
.*sample\.go:15:6: \S+\.Tangled is irreducible
$`)
	if !want.MatchString(out.String()) {
		t.Errorf("got:\n%s", &out)
	}
}

// TestStandardLibrary takes go/ssa's dominator tree for the truth, and derives the rest from it.
func TestStandardLibrary(t *testing.T) {
	functions, err := load([]string{"runtime", "reflect", "fmt", "time", "os", "compress/flate", "encoding/json", "go/parser", "go/types", "regexp/syntax"})
	if err != nil {
		t.Fatal(err)
	}
	var recovering, irreducible int
	for _, f := range functions {
		g, err := analyse(t.Context(), f)
		if err != nil {
			t.Fatalf("%s: %v", f, err)
		}
		var headers []int64
		for _, b := range f.Blocks {
			var want []int64
			if b.Idom() != nil {
				want = append(want, int64(b.Idom().Index))
			}
			if got := g.Idom().Image(int64(b.Index)); !slices.Equal(got.Slice(), want) {
				t.Fatalf("%s: block %d has the immediate dominators %v, want %v", f, b.Index, got, want)
			}
			if slices.ContainsFunc(b.Preds, b.Dominates) {
				headers = append(headers, int64(b.Index))
			}
		}
		loops, err := g.Loops(t.Context())
		var got []int64
		for loop := range loops.All() {
			got = append(got, loop.Header)
		}
		if err != nil || !slices.Equal(got, headers) {
			t.Fatalf("%s: the loops have the headers %v (%v), want %v", f, got, err, headers)
		}
		want := !hasForwardCycle(f.Blocks[0], map[*ssa.BasicBlock]bool{})
		if got, err := g.Reducible(t.Context()); err != nil || got != want {
			t.Fatalf("%s: Reducible returns %v, %v; want %v", f, got, err, want)
		}
		if !want {
			irreducible++
		}
		if f.Recover != nil {
			recovering++
		}
	}
	t.Logf("%d functions: %d with a recover block, %d irreducible", len(functions), recovering, irreducible)
	if len(functions) < 4000 || recovering == 0 {
		t.Error("the sample is too small")
	}
}

// hasForwardCycle reports whether there is a cycle with no edge to a dominator. Open holds the blocks seen,
// and is true for those on the current path.
func hasForwardCycle(b *ssa.BasicBlock, open map[*ssa.BasicBlock]bool) bool {
	if onPath, seen := open[b]; seen {
		return onPath
	}
	open[b] = true
	found := slices.ContainsFunc(b.Succs, func(next *ssa.BasicBlock) bool { return !next.Dominates(b) && hasForwardCycle(next, open) })
	open[b] = false
	return found
}
