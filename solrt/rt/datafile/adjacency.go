package datafile

import (
	"bytes"
	"slices"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

// An adjacency list has a line for each source, with all its targets, as in networkx.

func readAdjacency(e *edgeReader, header Header) {
	if len(e.extras) > 0 {
		e.in.refuse("an adjacency list has no weights or labels, so it loads only into pairs")
	}
	s := newRowScanner(e.in, ' ')
	ends := []column{e.columns[e.source], e.columns[e.target]}
	var comments commentWatch
	comments.watch(&s, ends)
	comments.preview()
	tabs := newTabSplitter(ends)
	tabs.all = true
	tabs.preview(&s)
	if header == headerPresent && !s.next() {
		s.checkEnd()
	}
	isEmpty := true
	for ; s.next(); isEmpty = false {
		if tabs.columns != nil {
			tabs.split(&s)
		}
		targets := s.cells[1:]
		// A comment may follow the targets. If #a fits, it is a name.
		if i := slices.IndexFunc(targets, func(cell []byte) bool {
			return cell[0] == '#' && (isLoneMark(cell) || !e.converts(cell, ends[1].t))
		}); i >= 0 {
			targets = targets[:i]
		}
		if len(targets) == 0 {
			e.loneNode(s.cells[0], s.rowLine, e.convert)
			continue
		}
		e.set(e.source, s.cells[0], s.rowLine)
		for _, target := range targets {
			e.set(e.target, target, s.rowLine)
			e.add(e.row)
		}
	}
	s.checkEnd()
	comments.end(isEmpty)
}

// writeAdjacency writes the pairs, and then a line for each of the nodes that is in none.
func writeAdjacency(out *output, columns []column, nodes rt.Set, pairs rows) {
	if len(columns) != 2 {
		out.refuse("an adjacency list holds only pairs, with no weights or labels")
	}
	shape := shapeOf(&sink{columns: columns})
	ends := []column{columns[shape.source], columns[shape.target]}
	w := &tableWriter{output: out, columns: ends}
	var linked rt.Set
	var source, next, target []byte
	cells, size := 0, 0 // of the line so far
	endLine := func() {
		if cells > 0 {
			w.put("\n")
		}
		cells, size = 0, 0
	}
	putCell := func(cell []byte, v rt.Value) {
		if cells > 0 {
			w.put(" ")
		}
		if cells, size = cells+1, size+len(cell)+1; size > textio.MaxItem {
			w.cannotHold(v, tooLong)
		}
		w.buffer = append(w.buffer, cell...)
		w.spill()
	}
	for pair := range pairs {
		x, y := pair[shape.source], pair[shape.target]
		next, target = w.appendCell(next[:0], x, 0), w.appendCell(target[:0], y, 1)
		if target[0] == '#' && isLoneMark(target) {
			w.cannotHold(y, "it would read back as a comment; .csv and .json can")
		}
		// A line that would pass a limit of load goes on in another.
		if !bytes.Equal(next, source) || cells == maxCells || size+len(target) >= textio.MaxItem {
			endLine()
			source = append(source[:0], next...)
			putCell(source, x)
		}
		if putCell(target, y); !nodes.IsEmpty() {
			linked.Add(x)
			linked.Add(y)
		}
	}
	for node := range parts(nodes.Value()) {
		if linked.Has(node) {
			continue
		}
		if w.columns = ends; !ends[0].t.Holds(node) {
			w.columns = ends[1:]
		}
		endLine()
		putCell(w.appendCell(nil, node, 0), node)
	}
	endLine()
}
