package datafile

import (
	"slices"
	"strings"

	"github.com/sol/sol/solrt/rt"
)

// An edgeShape says which columns take the ends of a graph's edge, and which take its weight and other attributes.
type edgeShape struct {
	*sink
	source, target int
	extras         []int
}

// shapeOf returns the shape of a sink of at least two columns. The ends are the fields source and target, or else the
// first two that are not called label or weight.
func shapeOf(into *sink) edgeShape {
	named := func(name string) int {
		return slices.IndexFunc(into.columns, func(c column) bool { return strings.EqualFold(c.name, name) })
	}
	s := edgeShape{sink: into, source: named("source"), target: named("target")}
	if s.source < 0 || s.target < 0 {
		s.source, s.target = 0, 1
		if len(into.columns) > 2 && (named("label") == 0 || named("weight") == 0) {
			s.source, s.target = 1, 2
		}
	}
	for i := range into.columns {
		if i != s.source && i != s.target {
			s.extras = append(s.extras, i)
		}
	}
	return s
}

// The ranks of an attribute for a column. A higher one replaces a lower.
const (
	unrelated = iota
	labelRank
	valueRank
	weightRank
	ownNameRank
)

// columnFor returns the column that an attribute may fill: the one of its name, or else the first extra one, which
// takes what tools call a weight or a label.
func (s edgeShape) columnFor(attribute []byte) (column, rank int) {
	for _, i := range s.extras {
		if string(attribute) == s.columns[i].name || isNameOf(attribute, s.columns[i].name) {
			return i, ownNameRank
		}
	}
	if len(s.extras) == 0 {
		return 0, unrelated
	}
	column = s.extras[0]
	switch t := s.columns[column].t; {
	case string(attribute) == "label":
		return column, labelRank
	case !isNumber(t) && t.Kind() != rt.KindAny:
	case string(attribute) == "value":
		return column, valueRank
	case string(attribute) == "weight":
		return column, weightRank
	}
	return 0, unrelated
}

// lacks describes an edge that has no attribute for a column.
func (s edgeShape) lacks(column int) string {
	c := s.columns[column]
	names := `"` + c.name + `"`
	if column == s.extras[0] && isNumber(c.t) && c.name != "weight" {
		names += ` or "weight"`
	} else if column == s.extras[0] && !isNumber(c.t) && c.name != "label" {
		names += ` or "label"`
	}
	return "this edge has no " + names + ", which is wanted as " + noun(c.t) + "; pairs need none"
}

// An edgeReader converts the text of edges and adds them to a sink.
type edgeReader struct {
	edgeShape
	converter
	in  *input
	row []rt.Value
}

func newEdgeReader(in *input, into *sink) *edgeReader {
	if len(into.columns) < 2 {
		in.refuse("the format %s holds a graph, so it loads into a map, or a set or sequence of tuples with at least two fields", in.format)
	}
	return &edgeReader{shapeOf(into), converter{shareStrings: into.keepsRepeats()}, in, make([]rt.Value, len(into.columns))}
}

// set converts the text for a column of the next edge.
func (e *edgeReader) set(column int, text []byte, line int64) {
	var err error
	if e.row[column], err = e.convert(text, e.columns[column].t); err != nil {
		e.in.failAt(atLine(line)+" ("+e.columns[column].name+")", unfitCell(text, e.columns[column].t, err))
	}
}

// setWeights fills the extra columns in order.
func (e *edgeReader) setWeights(weights [][]byte, line int64) {
	for i, column := range e.extras {
		if i == len(weights) {
			e.in.failAt(atLine(line), "this edge has no weight for the field "+e.columns[column].name+"; pairs need none")
		}
		e.set(column, weights[i], line)
	}
}

// arc adds an arc, whose extra columns are already set.
func (e *edgeReader) arc(source, target []byte, line int64) {
	e.set(e.source, source, line)
	e.set(e.target, target, line)
	e.add(e.row)
}

// loneNode adds a node that has no edges to the first of a map's sets that it fits. Tuples have no place for it.
func (e *edgeReader) loneNode(name []byte, line int64, convert func([]byte, *rt.Type) (rt.Value, error)) {
	v, err := convert(name, e.columns[e.source].t)
	if err == nil {
		e.addSource(v)
	} else if v, other := convert(name, e.columns[e.target].t); other == nil {
		e.addTarget(v)
	} else {
		e.in.failAt(atLine(line), unfitCell(name, e.columns[e.source].t, err))
	}
}
