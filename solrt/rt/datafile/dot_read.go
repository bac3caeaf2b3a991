package datafile

import (
	"fmt"
	"slices"

	"github.com/sol/sol/solrt/internal/textio"
)

// maxJoined is the most edges that the subgraphs and lists of nodes in one file may stand for.
const maxJoined = 100_000_000

// A dotParser follows the grammar of the DOT language, and passes the nodes and edges to a builder.
type dotParser struct {
	dotScanner
	graph    *dotBuilder
	edgeOp   dotToken
	mentions []int // the nodes that the current outermost statement, and each earlier named subgraph, has named
	kept     int   // how many of them named subgraphs need
	joined   int64
}

// A span is a part of the mentions.
type span struct{ from, to int }

// A subgraph has the nodes that are named in it. If it has a name itself, it can be opened again.
type subgraph struct {
	nodes    []span
	defaults attributes // for its edges, set in it
	children map[string]*subgraph
}

// A scope is a subgraph while it is open.
type scope struct {
	*subgraph
	current attributes // the defaults, with those that it inherits
	depth   int
}

// readDOT reads each graph in the file.
func readDOT(e *edgeReader) {
	e.in.text = textio.Lines(e.in.text)
	p := &dotParser{dotScanner: dotScanner{input: e.in, line: 1}, graph: newDOTBuilder(e)}
	p.next()
	for p.parseGraph(); p.token != dotEnd; {
		p.parseGraph()
	}
	p.graph.addLoneNodes()
}

func (p *dotParser) is(token dotToken) bool {
	if p.token != token {
		return false
	}
	p.next()
	return true
}

func (p *dotParser) expect(token dotToken, what string) {
	if !p.is(token) {
		p.expected(what)
	}
}

// graph = [ "strict" ] ( "graph" | "digraph" ) [ ID ] body
func (p *dotParser) parseGraph() {
	strict := p.is(dotStrict)
	if p.edgeOp = dotDashes; !p.is(dotGraph) {
		p.edgeOp = dotArrow
		p.expect(dotDigraph, `"graph" or "digraph"`)
	}
	p.is(dotID)
	p.graph.begin(p.edgeOp == dotArrow, strict)
	p.parseBody(&scope{subgraph: new(subgraph)})
	p.graph.end()
}

// body = "{" { statement [ ";" ] } "}"
func (p *dotParser) parseBody(in *scope) {
	if in.depth == textio.MaxNesting {
		p.fail(fmt.Sprint("subgraphs are nested deeper than the limit of ", textio.MaxNesting))
	}
	p.expect('{', `"{"`)
	for !p.is('}') {
		p.parseStatement(in)
		if p.is(';'); in.depth == 0 {
			p.mentions = p.mentions[:p.kept]
		}
	}
}

// statement = ( "graph" | "node" | "edge" ) attributes | ID "=" ID | end { edgeop end } [ attributes ]
func (p *dotParser) parseStatement(in *scope) {
	switch kind, line := p.token, p.tokenLine; kind {
	case dotGraph, dotNode, dotEdge:
		if p.next(); p.token != '[' {
			p.expected(`"["`)
		}
		if set := p.parseAttributes(); kind == dotEdge {
			in.defaults, in.current = in.defaults.with(set), in.current.with(set)
		}
	case dotID, dotSubgraph, '{':
		if kind == dotID {
			if p.skipSpace(); p.peek(0) == '=' {
				p.next()
				p.next()
				p.expect(dotID, "a value")
				return
			}
		}
		ends := [][]span{p.parseEnd(in)}
		for p.is(p.edgeOp) {
			ends = append(ends, p.parseEnd(in))
		}
		if p.token == dotArrow || p.token == dotDashes {
			p.fail(`the edges of a digraph are written "->", and those of a graph "--"`)
		}
		set := p.parseAttributes()
		for i := 1; i < len(ends); i++ {
			p.join(ends[i-1], ends[i], in.current, set, line)
		}
	default:
		p.expected(`a statement or "}"`)
	}
}

// end = subgraph | node { "," node }
// node = ID [ ":" ID [ ":" ID ] ]
func (p *dotParser) parseEnd(in *scope) []span {
	if p.token == dotSubgraph || p.token == '{' {
		return p.parseSubgraph(in)
	}
	from := len(p.mentions)
	for more := true; more; more = p.is(',') {
		if p.token != dotID {
			p.expected("a node")
		}
		p.mentions = append(p.mentions, p.graph.node(p.spelling, p.tokenLine))
		p.next()
		for i := 0; i < 2 && p.is(':'); i++ {
			p.expect(dotID, "a port")
		}
	}
	return []span{{from, len(p.mentions)}}
}

// subgraph = [ "subgraph" [ ID ] ] body
func (p *dotParser) parseSubgraph(outer *scope) []span {
	sub, isNamed := new(subgraph), p.is(dotSubgraph) && p.token == dotID
	if isNamed {
		if outer.children == nil {
			outer.children = map[string]*subgraph{}
		}
		if earlier := outer.children[string(p.spelling)]; earlier != nil {
			sub = earlier
		}
		outer.children[string(p.spelling)] = sub
		p.next()
	}
	from := len(p.mentions)
	p.parseBody(&scope{sub, outer.current.with(sub.defaults), outer.depth + 1})
	if len(p.mentions) > from {
		sub.nodes = append(sub.nodes, span{from, len(p.mentions)})
	}
	if isNamed {
		p.kept = len(p.mentions)
	}
	return sub.nodes
}

// attributes = { "[" { ID "=" ID [ ";" | "," ] } "]" }
func (p *dotParser) parseAttributes() (set attributes) {
	for p.is('[') {
		for !p.is(']') {
			column, rank := p.graph.columnFor(p.spelling)
			p.expect(dotID, `an attribute or "]"`)
			if p.expect('=', `"="`); rank != unrelated {
				set = set.with(attributes{{column, rank, slices.Clone(p.spelling)}})
			}
			if p.expect(dotID, "a value"); !p.is(';') {
				p.is(',')
			}
		}
	}
	return set
}

// join adds an edge from each node of one end to each of the other.
func (p *dotParser) join(from, to []span, defaults, set attributes, line int64) {
	if len(from) == 0 || len(to) == 0 {
		return
	}
	sources, targets := p.nodesIn(from), p.nodesIn(to)
	if len(sources) > 1 || len(targets) > 1 {
		p.joined += int64(len(sources)) * int64(len(targets))
	}
	if p.joined > maxJoined {
		p.failAt(atLine(line), fmt.Sprint("the subgraphs stand for more edges than the limit of ", maxJoined))
	}
	for _, source := range sources {
		p.m.Poll(p.at)
		for _, target := range targets {
			p.graph.edge(dotEdgeData{source, target, defaults, line}, set)
		}
	}
}

// nodesIn returns each node once, in the order in which the file first names them.
func (p *dotParser) nodesIn(spans []span) (nodes []int) {
	if s := spans[0]; len(spans) == 1 && s.to == s.from+1 {
		return p.mentions[s.from:s.to]
	}
	for _, s := range spans {
		nodes = append(nodes, p.mentions[s.from:s.to]...)
	}
	slices.Sort(nodes)
	distinct := slices.Compact(nodes)
	p.joined += int64(len(nodes) - len(distinct)) // repeats take time too
	return distinct
}
