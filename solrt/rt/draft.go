package rt

import (
	"strings"
	"unsafe"
)

// This file has what package datafile needs of maps and strings.

// A Draft collects the next contents of a map or a labelled map, apart from the program's variables.
// The zero Draft is empty, and one in use must not be copied.
type Draft struct {
	pairs           Map
	numbered        numberedPairs
	triples         Family
	labels, sources Set
}

// Add adds a pair for [Map.Adopt].
func (d *Draft) Add(x, y Value) {
	if x.isWord() && y.isWord() || d.numbered.isFull() {
		d.pairs.Add(x, y)
	} else {
		d.numbered.add(x, y)
	}
}

// Member returns the map for a label, which [Family.Adopt] takes over.
func (d *Draft) Member(label Value) *Map {
	d.triples.labels = &d.labels
	return d.triples.Open(label)
}

// AddSource makes x join the domain, though it may have no image.
func (d *Draft) AddSource(x Value) { d.sources.Add(x) }

// Adopt replaces all pairs with those of a draft, which is then used up. Their ends join the map's sets.
func (m *Map) Adopt(d *Draft) {
	m.adoptRows(&d.pairs)
	d.numbered.moveTo(m)
	d.addSourcesTo(m.domain)
}

// Adopt replaces all triples with those of a draft, which is then used up.
func (f *Family) Adopt(d *Draft) {
	f.clear()
	for member := range d.triples.all {
		f.Open(member.label).adoptRows(member)
	}
	d.addSourcesTo(f.unknown.domain)
}

func (d *Draft) addSourcesTo(domain *Set) {
	if domain != nil {
		domain.UnionWith(d.sources)
	}
}

func (m *Map) adoptRows(fresh *Map) {
	m.clear()
	m.forward = fresh.forward
	m.addToCount(fresh.pairs)
	for x := range m.forward.all {
		m.gainedSource(x)
	}
	if m.rng == nil && m.family == nil {
		return
	}
	for x, row := range m.forward.all {
		for it := row.AnyOrder(); it.More(); {
			y := it.Next()
			if m.gainedTarget(x, y); m.rng != nil {
				m.rng.addKey(y)
			}
		}
	}
}

// Nodes returns the elements of both sets of the map.
func (v View) Nodes() Set {
	var nodes Set
	for _, s := range [...]*Set{v.m.domain, v.m.rng} {
		if s != nil {
			nodes.UnionWith(*s)
		}
	}
	if v.m.domain == nil || v.m.rng == nil {
		for x, y := range v.all {
			nodes.Add(x)
			nodes.Add(y)
		}
	}
	return nodes.Yield()
}

// Nodes returns the elements of the two sets that the members relate.
func (f *Family) Nodes() Set {
	nodes := f.unknown.Forward().Nodes().Retain()
	if f.unknown.domain == nil || f.unknown.rng == nil {
		for member := range f.all {
			bare := Map{forward: member.forward}
			nodes.UnionWith(bare.Forward().Nodes())
		}
	}
	return nodes.Yield()
}

// Labels returns the labels that have a member.
func (f *Family) Labels() Set { return f.numbers.keySet() }

// An Interner makes strings that share their bytes with the equal ones it has made. The zero Interner is ready to use.
type Interner struct{ made Set }

// String is [String] for bytes that may change afterwards.
func (in *Interner) String(text []byte) Value {
	v := String(unsafe.String(unsafe.SliceData(text), len(text)))
	if in.made.is(formHashedValues) {
		if i, found := in.made.large().findValue(v); found {
			return in.made.large().values[i]
		}
	}
	if len(text) > 0 {
		v.p = unsafe.Pointer(unsafe.StringData(strings.Clone(v.Text())))
	}
	in.made.Add(v)
	return v
}
