package datafile

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/sol/sol/solrt/rt"
)

// This file has what edge lists and adjacency lists share: names with blanks, and comments that may be data.

// A tabSplitter divides rows at tabs alone, once a row has shown that a name has a blank in it.
type tabSplitter struct {
	columns []column // nil if they are all numbers or booleans, which have no blanks
	places  []int
	all     bool // whether the cells beyond the columns are names too
	only    bool // whether such a row has been seen
	reader  converter
	cells   [][]byte
}

func newTabSplitter(columns []column) tabSplitter {
	if !slices.ContainsFunc(columns, func(c column) bool { return c.t.Kind() > rt.KindReal }) {
		return tabSplitter{}
	}
	return tabSplitter{columns: columns, places: placesFrom(0, len(columns))}
}

// preview looks for such a row ahead, so that the rows before it are divided in the same way.
func (p *tabSplitter) preview(s *rowScanner) {
	if p.columns != nil && !s.quotes && bytes.IndexByte(s.preview(windowSize), '\t') >= 0 {
		s.lookAhead(previewSize, func() bool {
			p.split(s)
			return !p.only
		})
	}
}

// split divides the current row again if need be.
func (p *tabSplitter) split(s *rowScanner) {
	row := s.row()
	if !p.only && bytes.IndexByte(row, '\t') < 0 || bytes.IndexByte(row, ' ') < 0 {
		return
	}
	p.cells = p.cells[:0]
	for rest := row; len(rest) > 0; {
		var cell []byte
		cell, rest, _ = bytes.Cut(rest, []byte("\t"))
		if cell = bytes.Trim(cell, " "); len(cell) > 0 {
			p.cells = append(p.cells, cell)
		}
	}
	if p.only = p.only || p.hasNameWithBlank(); p.only {
		s.cells = append(s.cells[:0], p.cells...)
	}
}

func (p *tabSplitter) hasNameWithBlank() bool {
	n := len(p.columns)
	if len(p.cells) < max(n, 2) || startsRemark(p.cells[1]) && p.cells[1][0] != '#' || isLoneMark(p.cells[1]) {
		return false
	}
	// In "a b<tab>0.5", the tab only sets off a weight.
	if n > 1 && isText(p.columns[1].t) && isNumeral(p.cells[1]) && len(bytes.Fields(p.cells[0])) == n {
		return false
	}
	hasBlank := func(cell []byte) bool {
		words := bytes.Fields(cell)
		return len(words) > 1 && !startsAttributes(cell) && !startsAttributes(words[1]) && !(words[1][0] == '#' && isLoneMark(words[1]))
	}
	names := p.cells[:n]
	if p.all {
		names = p.cells
	}
	return slices.ContainsFunc(names, hasBlank) && p.reader.fits(p.cells, p.places, p.columns)
}

// A commentWatch notices comments that would fit as data, as "%1 %2" does.
type commentWatch struct {
	s       *rowScanner
	columns []column
	reader  converter

	first, exact int64 // the lines of the first comment that fits, and of the first that has no further cells either
	someUnfit    bool
}

func (w *commentWatch) watch(s *rowScanner, columns []column) {
	w.s, w.columns, s.comment = s, columns, w.note
}

// preview makes the comment marks ordinary characters if the format was named, and every line ahead starts with one and
// fits. The file would otherwise be empty.
func (w *commentWatch) preview() {
	s := w.s
	if !s.stated {
		return
	}
	var first int64
	allFit := true
	s.comment = nil
	s.lookAhead(previewSize, func() bool {
		first = cmp.Or(first, s.rowLine)
		allFit = isCommentMark(s.cells[0][0]) && w.fits(s.cells)
		return allFit
	})
	if first > 0 && allFit {
		s.warnAt(atLine(first), "the lines look like comments, but are taken as data, since there is no other")
	} else {
		s.comment = w.note
	}
}

func (w *commentWatch) fits(cells [][]byte) bool {
	return !isLoneMark(cells[0]) && w.reader.fits(cells, placesFrom(0, len(w.columns)), w.columns)
}

func (w *commentWatch) note(line []byte) {
	if w.someUnfit && w.exact > 0 {
		return
	}
	var cells [][]byte
	for cell := range bytes.FieldsSeq(line) {
		if cells = append(cells, cell); len(cells) > len(w.columns) {
			break
		}
	}
	if !w.fits(cells) {
		w.someUnfit = true
		return
	}
	w.first = cmp.Or(w.first, w.s.rowLine)
	if cells[0] = cells[0][1:]; w.exact == 0 && len(cells) == len(w.columns) && findColumns(cells, w.columns) == nil {
		w.exact = w.s.rowLine
	}
}

// end refuses a file that has only such comments, and warns of one among other lines.
func (w *commentWatch) end(isEmpty bool) {
	switch {
	case isEmpty && w.first > 0 && !w.someUnfit:
		w.s.failAt(atLine(w.first), "every line starts with # or %, as a comment does, but would fit as data; "+
			`load(path, x, "`+string(w.s.format)+`") takes the lines as data, and a blank after the mark makes a line a comment`)
	case w.exact > 0:
		w.s.warnAt(atLine(w.exact), "this line is skipped as a comment, but would fit as data; "+
			`a blank after the mark makes it surely a comment, and the format "facts" has no comments`)
	}
}
