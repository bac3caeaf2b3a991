package datafile

import "github.com/sol/sol/solrt/rt"

// A sink gathers what a file holds, apart from the program's variables: the elements of a set or a sequence, or the
// pairs or triples of a map.
type sink struct {
	elem     *rt.Type
	columns  []column
	draft    *rt.Draft // nil unless it is for a map
	elements collector
}

func newCollectionSink(t *rt.Type) *sink {
	return &sink{elem: t.Elem(), columns: columnsOf(t.Elem()), elements: collector{kind: t.Kind()}}
}

func newMapSink(row *rt.Type) *sink {
	return &sink{elem: row, columns: columnsOf(row), draft: new(rt.Draft)}
}

// scratch returns an empty sink of the same kind.
func (s *sink) scratch() *sink {
	if s.draft != nil {
		return newMapSink(s.elem)
	}
	return &sink{elem: s.elem, columns: s.columns, elements: collector{kind: s.elements.kind}}
}

// add takes a value for each column. It does not keep the slice.
func (s *sink) add(row []rt.Value) {
	switch {
	case s.draft != nil && len(row) == 2:
		s.draft.Add(row[0], row[1])
	case s.draft != nil:
		s.draft.Member(row[0]).Add(row[1], row[2])
	case s.elem.Kind() == rt.KindTuple:
		fields := make([]rt.Value, 0, 8)
		for i, v := range row {
			fields = append(fields, s.elem.Field(i).Encode(v))
		}
		s.elements.add(rt.Tuple(fields...))
	default:
		s.elements.add(s.elem.Encode(row[0]))
	}
}

// addElement takes a value of type elem.
func (s *sink) addElement(v rt.Value) {
	switch {
	case s.draft == nil:
		s.elements.add(s.elem.Encode(v))
	case len(s.columns) == 2:
		s.draft.Add(v.Field(0), v.Field(1))
	default:
		s.draft.Member(v.Field(0)).Add(v.Field(1), v.Field(2))
	}
}

// addSource adds x to a map's first set.
func (s *sink) addSource(x rt.Value) {
	if s.draft != nil {
		s.draft.AddSource(x)
	}
}

// addTarget adds y to a map's second set.
func (s *sink) addTarget(y rt.Value) {
	if s.draft != nil {
		s.draft.AddTarget(y)
	}
}

// keepsRepeats reports whether the sink keeps each string that it gets. A set of strings, a draft of pairs and the
// table of symbols keep only one of those that are equal.
func (s *sink) keepsRepeats() bool {
	if s.draft != nil {
		return len(s.columns) > 2
	}
	return !s.elem.HasSymbols() && (s.elem.Kind() > rt.KindString || s.elements.kind == rt.KindSeq)
}

// A collector builds a set or a sequence.
type collector struct {
	kind rt.Kind
	set  rt.Set
	seq  rt.Seq
}

func (c *collector) add(v rt.Value) {
	if c.kind == rt.KindSet {
		c.set.Add(v)
	} else {
		c.seq.Push(v)
	}
}

func (c *collector) value() rt.Value {
	if c.kind == rt.KindSet {
		return c.set.Yield().Value()
	}
	return c.seq.Yield().Value()
}

// emptyOf returns the empty value of a set or sequence type.
func emptyOf(t *rt.Type) rt.Value { return (&collector{kind: t.Kind()}).value() }
