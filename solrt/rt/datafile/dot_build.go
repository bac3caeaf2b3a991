package datafile

import (
	"slices"

	"github.com/sol/sol/solrt/rt"
)

// An attribute of an edge is kept if it may fill a column.
type attribute struct {
	column, rank int
	value        []byte
}

// attributes are never changed, so scopes and edges share them.
type attributes []attribute

// with returns a with the values that b sets.
func (a attributes) with(b attributes) attributes {
	if len(b) == 0 {
		return a
	}
	isSet := func(x attribute) bool {
		return slices.ContainsFunc(b, func(y attribute) bool { return x.column == y.column && x.rank == y.rank })
	}
	return append(slices.DeleteFunc(slices.Clone(a), isSet), b...)
}

// best returns the attribute of the highest rank for a column.
func (a attributes) best(column int) (best attribute) {
	for _, x := range a {
		if x.column == column && x.rank > best.rank {
			best = x
		}
	}
	return best
}

type dotNodeData struct {
	name   string
	line   int64
	values [2]rt.Value // as a source and as a target
	isEnd  [2]bool     // whether it has been one, so that the value is set
}

type dotEdgeData struct {
	source, target int
	attributes     attributes
	line           int64
}

// A dotBuilder turns the nodes and edges of DOT graphs into rows.
type dotBuilder struct {
	*edgeReader
	numbers  map[string]int
	nodes    []dotNodeData
	directed bool

	// A strict graph has one edge between two nodes, whose attributes later statements may change.
	merged []dotEdgeData
	places map[[2]int]int // in merged; nil unless the graph is strict and the sink could show a difference

	// Where the ends are of different kinds, save names a string or a char by its literal.
	mixed, hasLiterals bool
}

func newDOTBuilder(e *edgeReader) *dotBuilder {
	return &dotBuilder{edgeReader: e, numbers: map[string]int{}, mixed: e.columns[e.source].t.Kind() != e.columns[e.target].t.Kind()}
}

func (b *dotBuilder) begin(directed, strict bool) {
	b.directed, b.merged, b.places = directed, nil, nil
	if strict && (len(b.extras) > 0 || b.elements.kind == rt.KindSeq) {
		b.places = map[[2]int]int{}
	}
}

func (b *dotBuilder) end() {
	for _, e := range b.merged {
		b.addEdge(e)
	}
}

// node returns the number of a node.
func (b *dotBuilder) node(name []byte, line int64) int {
	number, ok := b.numbers[string(name)]
	if !ok {
		number = len(b.nodes)
		b.nodes = append(b.nodes, dotNodeData{name: string(name), line: line})
		b.numbers[b.nodes[number].name] = number
	}
	return number
}

// edge takes an edge that has the default attributes, and those that its statement sets.
func (b *dotBuilder) edge(e dotEdgeData, set attributes) {
	if e.attributes = e.attributes.with(set); b.places == nil {
		b.addEdge(e)
		return
	}
	ends := [2]int{e.source, e.target}
	if !b.directed {
		slices.Sort(ends[:])
	}
	if i, ok := b.places[ends]; ok {
		b.merged[i].attributes = b.merged[i].attributes.with(set)
	} else {
		b.places[ends], b.merged = len(b.merged), append(b.merged, e)
	}
}

func (b *dotBuilder) addEdge(e dotEdgeData) {
	for _, column := range b.extras {
		switch c, found := b.columns[column], e.attributes.best(column); {
		case found.rank != unrelated:
			b.set(column, found.value, e.line)
		case c.name == "weight" && isNumber(c.t):
			b.set(column, []byte("1"), e.line) // Graphviz's default
		default:
			b.in.failAt(atLine(e.line), b.lacks(column))
		}
	}
	if b.addArc([2]int{e.source, e.target}, e.line); !b.directed && e.source != e.target {
		b.addArc([2]int{e.target, e.source}, e.line)
	}
}

func (b *dotBuilder) addArc(ends [2]int, line int64) {
	for i, column := range [2]int{b.source, b.target} {
		node, c := &b.nodes[ends[i]], b.columns[column]
		if !node.isEnd[i] {
			v, err := b.nodeValue([]byte(node.name), c.t)
			if err != nil {
				b.in.failAt(atLine(line)+" ("+c.name+")", unfitCell([]byte(node.name), c.t, err))
			}
			node.values[i], node.isEnd[i] = v.Retain(), true
		}
		b.row[column] = node.values[i]
	}
	b.add(b.row)
}

func (b *dotBuilder) nodeValue(name []byte, t *rt.Type) (rt.Value, error) {
	if b.mixed && t.Kind() == rt.KindString && isInQuotes(name) || b.mixed && t.Kind() == rt.KindChar && len(name) > 2 {
		if v, ok := b.literal(name, t); ok {
			b.hasLiterals = true
			return v, nil
		}
	}
	return b.convert(name, t)
}

func (b *dotBuilder) addLoneNodes() {
	if b.draft == nil {
		return
	}
	// If the sources are named by literals, a name that is none is a target, provided that it fits.
	value := func(name []byte, t *rt.Type) (rt.Value, error) {
		isLiteral := isInQuotes(name) || t.Kind() == rt.KindChar && len(name) > 2
		if other := b.columns[b.target].t; b.hasLiterals && isText(t) && t != other && !isLiteral && b.converts(name, other) {
			return rt.Value{}, errUnfit
		}
		return b.nodeValue(name, t)
	}
	for _, node := range b.nodes {
		if node.isEnd == [2]bool{} {
			b.loneNode([]byte(node.name), node.line, value)
		}
	}
}
