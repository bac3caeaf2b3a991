package facts

import (
	"maps"
	"os"
	"path/filepath"
	"testing"
)

// written returns the text of each relation's file.
func written(t *testing.T, g Generator, seed uint64, size int) map[string]string {
	dir := t.TempDir()
	if err := g.Write(dir, seed, size); err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, relation := range g.relations {
		text, err := os.ReadFile(filepath.Join(dir, relation+".facts"))
		if err != nil {
			t.Fatal(err)
		}
		texts[relation] = string(text)
	}
	return texts
}

func TestGenerators(t *testing.T) {
	for name, g := range map[string]Generator{
		"SparseGraph": SparseGraph, "Roads": Roads, "PointsTo": PointsTo, "Aliases": Aliases, "Liveness": Liveness, "Borrows": Borrows,
	} {
		t.Run(name, func(t *testing.T) {
			const size = 500
			first := written(t, g, 1, size)
			if !maps.Equal(first, written(t, g, 1, size)) {
				t.Error("the same seed gives other facts")
			}
			if maps.Equal(first, written(t, g, 2, size)) {
				t.Error("another seed gives the same facts")
			}
			for relation, text := range written(t, g, 1, 2*size) {
				if first[relation] == "" {
					t.Errorf("%s is empty", relation)
				}
				if relation != "universal_region" && len(text) <= len(first[relation]) {
					t.Errorf("%s does not grow with the size", relation)
				}
			}
		})
	}
}

func TestAFileThatCannotBeMadeIsReported(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "dereference.facts"), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := Aliases.Write(dir, 1, 10); err == nil {
		t.Error("no error")
	}
}

func TestEveryPointIsOnAPathFromEntryToExit(t *testing.T) {
	bodies(newRandom(1), 5*statementsPerFunction, func(b *body) {
		entry, exit := b.statements[0].start, b.statements[len(b.statements)-1].mid
		forward, backward := reached(b.edges, entry, 0, 1), reached(b.edges, exit, 1, 0)
		if points := 2 * len(b.statements); forward != points || backward != points {
			t.Errorf("of the %d points of %s, the entry reaches %d, and %d reach the exit", points, b.name, forward, backward)
		}
	})
}

// reached counts the points that are found from start, by following each edge from one of its ends to the other.
func reached(edges [][2]string, start string, from, to int) int {
	seen := map[string]bool{start: true}
	for before := 0; before != len(seen); {
		before = len(seen)
		for _, edge := range edges {
			if seen[edge[from]] {
				seen[edge[to]] = true
			}
		}
	}
	return len(seen)
}
