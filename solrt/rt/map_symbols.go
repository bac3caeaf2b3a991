package rt

import (
	"cmp"
	"slices"
	"unsafe"
)

// This file has the operations on maps and families whose ends have symbols in them.

// SetTypes gives the types of the sources and the targets. Each is nil unless it has symbols in it. It returns m.
func (m *Map) SetTypes(source, target *Type) *Map {
	m.declared.source, m.declared.target = source, target
	return m
}

// SetTypes is like [Map.SetTypes], and also gives the type of the labels.
func (f *Family) SetTypes(label, source, target *Type) *Family {
	f.unknown.SetTypes(source, target).declared.label = label
	return f
}

func (d *declaration) isNumbered() bool {
	return d != nil && (d.label != nil || d.source != nil || d.target != nil)
}

// markSet is Mark for a set of t.
func (t *Type) markSet(s Set) {
	if t != nil {
		(&Type{kind: KindSet, elem: t, symbols: t.symbols}).Mark(s.Value())
	}
}

func (t *Type) markVariable(s *Set) {
	if s != nil {
		t.markSet(*s)
	}
}

// Mark records that the symbols in the pairs, the domain and the range are in use.
func (m *Map) Mark() {
	m.markPairs()
	m.declared.source.markVariable(m.domain)
	m.declared.target.markVariable(m.rng)
}

func (m *Map) markPairs() {
	d, r := m.declared, &m.forward
	numbered := cmp.Or(d.source, d.target)
	if numbered == nil || r.sharers != nil && numbered.symbols.revisits(unsafe.Pointer(r.sharers)) {
		return
	}
	for i := range r.places {
		if d.source.Mark(r.keyAt(i)); r.width == widthSets {
			d.target.markSet(r.sets[i])
		} else {
			d.target.Mark(r.image(i))
		}
	}
}

// Mark records that the symbols in the triples and in the family's sets are in use.
func (f *Family) Mark() {
	f.unknown.Mark()
	f.unknown.declared.label.markVariable(f.labels)
	for m := range f.all {
		m.markPairs()
	}
}

// Mark records that the symbols in the elements so far, which are of type t, are in use.
func (c *Collector) Mark(t *Type) {
	t.markSet(c.set)
	for _, x := range c.words {
		t.Mark(Value{c.tag, uint64(x)})
	}
	for fields := range c.rows.all {
		t.Mark(rowAt(&fields[0], c.rows.shape))
	}
	for _, buffer := range append(slices.Clip(c.earlier), c.values, c.kept) {
		for _, k := range buffer {
			t.Mark(k)
		}
	}
}

// translateSet encodes or decodes the elements of s, which are of type t.
func (t *Type) translateSet(s Set, encoding bool) Set {
	if !t.isNumbered() {
		return s
	}
	return (&Type{kind: KindSet, elem: t, symbols: t.symbols}).translate(s.Value(), encoding, 0).Set()
}

func (t *Type) decodeSet(s Set) Set { return t.translateSet(s, false) }

// decodeVariable returns a decoded copy of a map's domain or range, which may be nil.
func (t *Type) decodeVariable(s *Set) *Set {
	if s == nil {
		return nil
	}
	decoded := t.decodeSet(*s).Retain()
	return &decoded
}

// translated returns a map with no sets that has the pairs of v, encoded or decoded by the given types.
func (v View) translated(source, image *Type, encoding bool) *Map {
	m := new(Map)
	for x, row := range v.rows.all {
		m.AddAll(source.translate(x, encoding, 0), image.translateSet(row, encoding))
	}
	return m
}

// Decoded returns a view of the same pairs and sets with strings in place of symbols. It must only be read.
func (v View) Decoded() View {
	if !v.m.declared.isNumbered() {
		return v
	}
	source, image := v.Types()
	m := v.translated(source, image, false)
	m.domain, m.rng = v.m.declared.source.decodeVariable(v.m.domain), v.m.declared.target.decodeVariable(v.m.rng)
	return m.Forward()
}

// Decoded is like [View.Decoded].
func (f *Family) Decoded() *Family {
	d := f.unknown.declared
	if !d.isNumbered() {
		return f
	}
	decoded := new(Family)
	for m := range f.all {
		decoded.Open(d.label.Decode(m.label)).Replace(m.Forward().translated(d.source, d.target, false))
	}
	decoded.unknown.domain, decoded.unknown.rng = d.source.decodeVariable(f.unknown.domain), d.target.decodeVariable(f.unknown.rng)
	return decoded
}

// encoded returns the pairs of a draft in the form in which m stores them.
func (m *Map) encoded(draft *Map) *Map {
	if d := m.declared; d.isNumbered() {
		return draft.Forward().translated(d.source, d.target, true)
	}
	return draft
}
