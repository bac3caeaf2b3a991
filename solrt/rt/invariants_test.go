package rt

import (
	"strings"
	"testing"

	"github.com/sol/sol/solrt/internal/bitset"
	"github.com/sol/sol/solrt/internal/hashing"
)

func expectInvariants(t *testing.T, r roots) {
	if broken, _ := checkInvariants(r); broken != "" {
		t.Helper()
		t.Fatal(broken)
	}
}

func setVariables(sets ...Set) (r roots) {
	for _, s := range sets {
		r.variables = append(r.variables, s.Value())
	}
	return r
}

// A specimen has one of most things that can be damaged.
type specimen struct {
	sorted, bitset, hashed, pairs, strings, labels, nodes Set

	tuple  Value
	f      *Map
	family *Family
}

func newSpecimen() *specimen {
	var machine Machine
	s := new(specimen)
	s.f, s.family = machine.NewMap("f", &s.nodes, &s.nodes), machine.NewFamily("g", &s.labels, &s.nodes, &s.nodes)
	s.sorted.Assign(SetOf(Int(1), Int(1000), Int(1<<40)))
	s.bitset.Assign(RangeSet(Int(0), Int(9999), 0).Diff(RangeSet(Int(0), Int(8999), 0)))
	s.bitset.Min(0)
	for i := range int64(200) {
		s.hashed.AddInt(i << 33)
		s.pairs.Add(Pair(i%7, i<<20))
		s.strings.Add(Tuple(String(itoa(i))))
		s.f.Add(Int(i), Int(i+1))
		s.family.Open(Int(i%3)).Add(Int(i), Int(i))
	}
	s.hashed.Max(0)
	s.pairs.Search(1, Int(1))
	s.pairs.Search(1, Int(1))
	s.f.Inverse()
	s.tuple.Assign(Tuple(s.sorted.Value(), String("x")).key())
	return s
}

func (s *specimen) roots() roots {
	r := setVariables(s.sorted, s.bitset, s.hashed, s.pairs, s.strings, s.labels, s.nodes)
	r.variables, r.maps, r.families = append(r.variables, s.tuple), []*Map{s.f}, []*Family{s.family}
	return r
}

func TestDamageIsFound(t *testing.T) {
	expectInvariants(t, newSpecimen().roots())
	for want, damage := range map[string]func(s *specimen){
		"reference count is too low": func(s *specimen) { s.sorted.Release() },
		"hash is stale":              func(s *specimen) { s.tuple.cells()[1] = String("y") },
		"not frozen":                 func(s *specimen) { s.strings.Min(0).header().refs = 1 },
		"out of order":               func(s *specimen) { s.tuple, s.sorted.wordArray()[0] = Value{}, 2000 },
		"count of a set's elements":  func(s *specimen) { s.bitset.large().words[0] = 1 },
		"search misses an element":   func(s *specimen) { s.hashed.large().Hasher = hashing.New(len(s.hashed.large().words)) },
		"summary misses":             func(s *specimen) { s.bitset.large().caches.summary = bitset.Summarize(nil) },
		"order does not match":       func(s *specimen) { s.hashed.large().caches.orderedWords.Chunks()[0][1]++ },
		"index does not match":       func(s *specimen) { s.pairs.large().caches.indexes[0].groups.take(Int(1)) },
		"count of rows":              func(s *specimen) { s.f.forward.count++ },
		"count of a map's pairs":     func(s *specimen) { s.f.pairs++ },
		"inverse does not match":     func(s *specimen) { s.f.inverse.remove(Int(2), Int(1)); s.f.inverse.add(Int(2), Int(5)) },
		"not in the domain":          func(s *specimen) { s.nodes.RemoveInt(0) },
		"not in the set of labels":   func(s *specimen) { s.labels.RemoveInt(0) },
		"count of a family's":        func(s *specimen) { s.family.triples-- },
	} {
		s := newSpecimen()
		damage(s)
		if got, _ := checkInvariants(s.roots()); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
