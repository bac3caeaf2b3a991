package rt

import (
	"slices"

	"github.com/sol/sol/solrt/internal/hashing"
)

// A keyList gives distinct keys the dense numbers 0, 1, 2 and so on, which are their positions in a list. A large set
// of values that are not words is such a list, and a map with such sources keeps their images in a parallel array.
//
// The hash index is built when a key is first looked up, so a list that is only filled and read never has one.
type keyList struct {
	keys  []Value
	index hashing.Index
}

func (l *keyList) ensureIndex() {
	if !l.index.IsBuilt() {
		l.buildIndex()
	}
}

func (l *keyList) buildIndex() { l.buildIndexFor(len(l.keys) + 1) }

func (l *keyList) buildIndexFor(count int) {
	l.index = hashing.NewIndex(count)
	for i, k := range l.keys {
		l.index.Put(k.n, i)
	}
}

// find returns the position of k, or -1 and the probe that insert needs.
func (l *keyList) find(k Value) (position int, probe hashing.Probe) {
	l.ensureIndex()
	probe = l.index.Probe(k.n)
	for {
		i := l.index.Next(&probe)
		if i < 0 {
			return i, probe
		}
		if at := l.keys[i]; at.n == k.n && (at.p == k.p || sameBody(at, k)) {
			return i, probe
		}
	}
}

// insert appends the frozen key k, for which find has just returned the probe.
func (l *keyList) insert(k Value, probe hashing.Probe) {
	if l.append(k); l.index.IsFull(len(l.keys)) {
		l.buildIndex()
	} else {
		l.index.Insert(probe, len(l.keys)-1)
	}
}

// append adds a frozen key that is new, and does not update the index.
func (l *keyList) append(k Value) {
	if len(l.keys) == cap(l.keys) {
		l.keys = append(make([]Value, 0, grownCapacity(len(l.keys))), l.keys...)
	}
	l.keys = append(l.keys, k)
}

// grownCapacity returns the size of the array that replaces a full one. Go's append grows large arrays by only a
// quarter, which leaves much more garbage.
func grownCapacity(n int) int {
	if n < 1<<16 {
		return max(2*n, 4)
	}
	return n + n/2
}

// removeAt removes the key at a position that find has returned. The last key takes its place.
func (l *keyList) removeAt(i int) {
	last := len(l.keys) - 1
	l.index.Delete(i, func(i int) uint64 { return l.keys[i].n })
	if i != last {
		l.index.Move(l.keys[last].n, last, i)
	}
	l.keys[i], l.keys[last] = l.keys[last], Value{}
	l.keys = l.keys[:last]
}

// isMostlyEmpty reports whether the list should be rebuilt to give back memory.
func (l *keyList) isMostlyEmpty() bool {
	return (max(l.index.Slots(), cap(l.keys))-32)/16 > len(l.keys)
}

func (l *keyList) clone() keyList { return keyList{slices.Clone(l.keys), l.index.Clone()} }
