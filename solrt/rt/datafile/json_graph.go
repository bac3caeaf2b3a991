package datafile

import (
	"fmt"
	"slices"

	"github.com/sol/sol/solrt/rt"
)

// A nodeLinkReader reads the form of networkx and D3:
//
//	{"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}
type nodeLinkReader struct {
	*jsonReader
	edgeShape
	nodes  []jsonNode
	linked rt.Set // the ends of the links, if the sink has a place for other nodes

	knowsDirection, undirected bool
	waiting                    []rt.Value // the rows of links that came before "directed"
}

type jsonNode struct {
	value    rt.Value
	isSource bool // whether it fits the first set
}

func (r *jsonReader) nodeLink(into *sink) {
	g := &nodeLinkReader{jsonReader: r, edgeShape: shapeOf(into)}
	if r.next() != '{' {
		r.expected("an object")
	}
	r.shareStrings = into.keepsRepeats()
	hasLinks := false
	r.each('}', 0, func() {
		var member string
		r.key(func(name []byte) { member = string(name) })
		switch member {
		case "directed":
			g.undirected, g.knowsDirection = r.value(rt.Basic(rt.KindBoolean), 1).Equals(rt.Bool(false)), true
			for row := range slices.Chunk(g.waiting, len(into.columns)) {
				g.addReverse(row)
			}
			g.waiting = nil
		case "nodes":
			g.array(g.node)
		case "links", "edges":
			row, ranks := make([]rt.Value, len(into.columns)), make([]int, len(into.columns))
			g.array(func() { g.link(row, ranks) })
			hasLinks = true
		default:
			r.skip(1)
		}
	})
	if !hasLinks {
		r.fail(`the graph that ends here has no member "links" or "edges"`)
	}
	r.pos++
	r.end()
	for _, node := range g.nodes {
		if g.linked.Has(node.value) {
			continue
		} else if node.isSource {
			g.addSource(node.value)
		} else {
			g.addTarget(node.value)
		}
	}
}

func (g *nodeLinkReader) array(element func()) {
	if g.next() != '[' {
		g.expected("an array")
	}
	g.each(']', 1, func() {
		g.recognised = g.recognised || g.next() == '{'
		element()
	})
	g.pos++
}

// node reads a node. One without an id is known by its name, or by its position if the nodes are integers.
func (g *nodeLinkReader) node() {
	sourceType := g.columns[g.source].t
	node, rank := jsonNode{rt.Int(int64(len(g.nodes))), true}, unrelated
	read := func(as int) {
		g.either(
			func() { node = jsonNode{g.value(sourceType, 3), true} },
			func() { node = jsonNode{g.value(g.columns[g.target].t, 3), false} })
		rank = as
	}
	if g.next() != '{' {
		read(ownNameRank)
	} else {
		g.each('}', 2, func() {
			var isID, isName bool
			g.key(func(name []byte) { isID, isName = string(name) == "id", string(name) == "name" })
			switch {
			case isID:
				read(ownNameRank)
			case isName && rank == unrelated && sourceType.Kind() == rt.KindString && g.next() == '"':
				read(labelRank)
			default:
				g.skip(3)
			}
		})
		if rank == unrelated && !sourceType.Holds(node.value) {
			g.fail(`the node that ends here has no member "id"`)
		}
		g.pos++
	}
	g.nodes = append(g.nodes, jsonNode{node.value.Retain(), node.isSource})
}

func (g *nodeLinkReader) link(row []rt.Value, ranks []int) {
	if g.next() != '{' {
		tuple := g.value(g.elem, 2)
		for i := range row {
			row[i] = tuple.Field(i)
		}
		g.addLink(row)
		return
	}
	clear(ranks)
	g.each('}', 2, func() {
		var column, rank int
		g.key(func(name []byte) { column, rank = g.memberColumn(name) })
		switch t := g.columns[column].t; {
		case rank <= ranks[column], rank < weightRank && isNumber(t) == (g.next() == '"'):
			g.skip(3)
			return
		case t.Kind() == rt.KindString && isDigit(g.next()) && len(g.nodes) > 0 && (column == g.source || column == g.target):
			row[column] = g.nodeAtPosition(t)
		default:
			row[column] = g.member(t, 3)
		}
		ranks[column] = rank
	})
	for column, rank := range ranks {
		switch t := g.columns[column].t; {
		case rank != unrelated:
		case column == g.source || column == g.target:
			g.fail(`the link that ends here needs the members "source" and "target"`)
		case isCollection(t):
			row[column] = emptyOf(t)
		default:
			g.fail(g.lacks(column))
		}
	}
	g.addLink(row)
	g.pos++
}

func (g *nodeLinkReader) memberColumn(name []byte) (column, rank int) {
	switch string(name) {
	case "source", g.columns[g.source].name:
		return g.source, ownNameRank
	case "target", g.columns[g.target].name:
		return g.target, ownNameRank
	}
	return g.columnFor(name)
}

// nodeAtPosition reads the end of a link as older versions of D3 have it: a position among the nodes, from 0.
func (g *nodeLinkReader) nodeAtPosition(t *rt.Type) rt.Value {
	word := g.peekWord()
	i, ok := count(word)
	if !ok || i >= int64(len(g.nodes)) || !t.Holds(g.nodes[i].value) {
		g.expected(fmt.Sprint(noun(t), ", or the position of one among the ", len(g.nodes), " nodes"))
	}
	g.pos += len(word)
	return g.nodes[i].value
}

func (g *nodeLinkReader) addLink(row []rt.Value) {
	for _, v := range row {
		v.Retain()
	}
	if g.add(row); g.draft != nil {
		g.linked.Add(row[g.source])
		g.linked.Add(row[g.target])
	}
	if g.knowsDirection {
		g.addReverse(row)
	} else {
		g.waiting = append(g.waiting, row...)
	}
}

// addReverse adds the opposite of an arc if the graph is undirected. It changes the row.
func (g *nodeLinkReader) addReverse(row []rt.Value) {
	x, y := row[g.source], row[g.target]
	if !g.undirected || x.Equals(y) {
		return
	}
	if !g.columns[g.source].t.Holds(y) || !g.columns[g.target].t.Holds(x) {
		g.fail("the graph is undirected, but the arc from " + y.Brief() + " to " + x.Brief() + " does not fit the types of the ends")
	}
	row[g.source], row[g.target] = y, x
	g.add(row)
}
