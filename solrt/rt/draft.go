package rt

import (
	"io"
	"strings"
	"unsafe"
)

// This file contains the operations on maps, strings and streams that package datafile needs.

// A Draft collects the new contents of a map or a family while a file is loaded. The program's variables do not change
// until Adopt is called. The zero Draft is empty, and one in use must not be copied.
type Draft struct {
	pairs                    Map
	words                    pairBuffer // for pairs
	numbered                 numberedPairs
	triples                  Family
	labels, sources, targets Set
}

// Add adds a pair for [Map.Adopt].
func (d *Draft) Add(x, y Value) {
	switch {
	case x.isWord() && y.isWord():
		d.words.into = &d.pairs.forward
		if d.words.add(x.steadyKey(), y.steadyKey()); int64(d.words.count) >= max(4*manyPairs, d.pairs.pairs) {
			d.flushWords()
		}
	case d.numbered.isFull():
		d.pairs.Add(x, y)
	default:
		d.numbered.add(x, y)
	}
}

// AddTexts is like Add for two strings. It keeps no reference to x or y, and copies only a string that is new.
func (d *Draft) AddTexts(x, y []byte) {
	if p := &d.numbered; max(len(x), len(y)) < minLongText && !p.isFull() {
		p.add(p.borrow(x), p.borrow(y))
	} else {
		d.Add(String(string(x)), String(string(y)))
	}
}

func (d *Draft) flushWords() {
	d.words.flush()
	d.pairs.addToCount(d.words.added)
	d.words.added = 0
}

// Member returns the map that collects the pairs of a label for [Family.Adopt].
func (d *Draft) Member(label Value) *Map {
	d.triples.labels = &d.labels
	return d.triples.Open(label)
}

// AddSource records that x is to be added to the domain, even if it has no image.
func (d *Draft) AddSource(x Value) { d.sources.Add(x) }

// AddTarget records that y is to be added to the range, even if it is no image.
func (d *Draft) AddTarget(y Value) { d.targets.Add(y) }

// Adopt replaces all pairs with those of a draft, and adds their sources to the domain and their targets to the range.
// The draft must not be used again.
func (m *Map) Adopt(d *Draft) {
	d.flushWords()
	m.Replace(m.encoded(&d.pairs))
	d.numbered.moveTo(m)
	d.addNodesTo(m)
}

// Adopt replaces all triples with those of a draft. The draft must not be used again.
func (f *Family) Adopt(d *Draft) {
	f.clear()
	for member := range d.triples.all {
		f.Open(f.unknown.declared.label.Encode(member.label)).Replace(f.unknown.encoded(member))
	}
	d.addNodesTo(&f.unknown)
}

func (d *Draft) addNodesTo(m *Map) {
	if m.domain != nil {
		m.domain.UnionWith(m.declared.source.translateSet(d.sources, true))
	}
	if m.rng != nil {
		m.rng.UnionWith(m.declared.target.translateSet(d.targets, true))
	}
}

// Nodes returns the union of the map's domain and range. If either set is nil, the pairs supply its elements.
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

// Nodes is like [View.Nodes], for the domain and the range that all the members share.
func (f *Family) Nodes() Set {
	nodes := f.unknown.Forward().Nodes().Retain()
	if f.unknown.domain == nil || f.unknown.rng == nil {
		for member := range f.all {
			pairsOnly := Map{forward: member.forward}
			nodes.UnionWith(pairsOnly.Forward().Nodes())
		}
	}
	return nodes.Yield()
}

// Labels returns the labels that have a member.
func (f *Family) Labels() Set { return f.numbers.keySet() }

// An Interner interns strings, so that equal ones share their bytes. The zero Interner is ready to use.
type Interner struct{ interned keyList }

// String returns text as a string value. It keeps no reference to text, so the caller may reuse the slice.
func (in *Interner) String(text []byte) Value {
	borrowed := unhashedString(unsafe.String(unsafe.SliceData(text), len(text))).withTextHash()
	i, probe := in.interned.find(borrowed)
	if i >= 0 {
		return in.interned.keys[i]
	}
	kept := borrowed.Text()
	if len(kept) < minLongText {
		kept = strings.Clone(kept)
	}
	v := Value{unhashedString(Own(kept)).p, borrowed.n}
	in.interned.insert(v, probe)
	return v
}

// Rest returns what has not yet been read of a file, which is then at its end.
func (f *File) Rest(at Site) io.Reader { return f.reader(at).Rest() }

// Warn writes a warning to standard error.
func (m *Machine) Warn(at Site, message string) {
	line, column := at.Position()
	m.Stderr().Text(m.source+":"+itoa(int64(line))+":"+itoa(int64(column))+": warning: "+message+"\n", at)
}
