package hashing

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A list uses an Index as the runtime does.
type list struct {
	keys  []uint64
	index Index
	hash  func(key uint64) uint64
}

func newList(hash func(uint64) uint64) *list { return &list{index: NewIndex(0), hash: hash} }

func (l *list) find(key uint64) (position int, probe Probe, offered int) {
	probe = l.index.Probe(l.hash(key))
	for position = l.index.Next(&probe); position >= 0 && l.keys[position] != key; position = l.index.Next(&probe) {
		offered++
	}
	return position, probe, offered
}

func (l *list) add(key uint64) {
	position, probe, _ := l.find(key)
	if position >= 0 {
		return
	}
	if l.keys = append(l.keys, key); !l.index.IsFull(len(l.keys)) {
		l.index.Insert(probe, len(l.keys)-1)
		return
	}
	l.index = NewIndex(len(l.keys) + 1)
	for i, key := range l.keys {
		l.index.Put(l.hash(key), i)
	}
}

func (l *list) removeAt(i int) {
	last := len(l.keys) - 1
	if l.index.Delete(i, func(i int) uint64 { return l.hash(l.keys[i]) }); i != last {
		l.index.Move(l.hash(l.keys[last]), last, i)
	}
	l.keys[i] = l.keys[last]
	l.keys = l.keys[:last]
}

func identity(key uint64) uint64 { return key }

func TestIndexAgreesWithSearchingTheList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, hashes := range []uint64{1, 7, 1 << 40} {
		l := newList(func(key uint64) uint64 { return key % hashes })
		for step := range 3000 {
			key := random.Uint64N(uint64(4 + step/20))
			got, _, _ := l.find(key)
			if want := slices.Index(l.keys, key); got != want {
				t.Fatalf("%d hashes, step %d: %d is found at %d, want %d", hashes, step, key, got, want)
			}
			if got < 0 {
				l.add(key)
			} else {
				l.removeAt(got)
			}
			if broken := l.index.Check(len(l.keys)); broken != "" {
				t.Fatal(broken)
			}
		}
	}
}

func TestIndexOffersFewWrongPositions(t *testing.T) {
	const n = 20_000
	l, wrong := newList(identity), 0
	for key := range uint64(n) {
		l.add(key << 32)
	}
	for key := range uint64(2 * n) {
		_, _, offered := l.find(key << 32)
		wrong += offered
	}
	if wrong > n/100 {
		t.Errorf("%d searches were offered %d wrong positions", 2*n, wrong)
	}
}

func TestAClonedIndexIsIndependent(t *testing.T) {
	l := newList(identity)
	l.add(5)
	clone := list{[]uint64{5}, l.index.Clone(), identity}
	l.removeAt(0)
	if got, _, _ := clone.find(5); got != 0 || clone.index.Check(0) == "" {
		t.Errorf("the clone finds its key at %d, or passes for empty", got)
	}
	if zero := (Index{}); zero.IsBuilt() || !clone.index.IsBuilt() {
		t.Error("IsBuilt is wrong")
	}
}

func BenchmarkIndexAdd(b *testing.B) {
	for b.Loop() {
		l := newList(identity)
		for key := range uint64(100_000) {
			l.add(key)
		}
	}
}

func BenchmarkIndexFind(b *testing.B) {
	l := newList(identity)
	for key := range uint64(1 << 16) {
		l.add(2 * key)
	}
	for key := uint64(0); b.Loop(); key++ {
		l.find(key % (1 << 17))
	}
}
