package datafile

import (
	"bytes"
	"regexp"
	"slices"
)

// This file looks at the cells beyond the last column, which are ignored unless they seem to be lost data.

const adjacencyAdvice = `if each row is a source with all its targets, use load(path, x, "adjacency")`

// A lengthWatch notices rows of unequal length whose further cells would fit the last column.
type lengthWatch struct {
	last      int // how many cells the last row had
	first     int // how many the first row had, apart from a remark
	uneven    bool
	one, many int64 // the first lines that have one such cell, and several
}

// startsRemark reports whether a further cell starts a comment or networkx's attributes, and so ends the row's data.
func startsRemark(cell []byte) bool {
	return len(cell) > 0 && cell[0] == '#' || startsAttributes(cell)
}

// noteLength is called for a row that is not as long as the one before it.
func (t *tableReader) noteLength() {
	w, wanted := &t.lengths, max(t.width, slices.Max(t.places)+1)
	w.last = len(t.cells)
	further := t.cells[min(wanted, len(t.cells)):]
	if i := slices.IndexFunc(further, startsRemark); i >= 0 {
		further = further[:i]
	}
	if w.first == 0 {
		w.first = wanted + len(further)
	}
	w.uneven = w.uneven || wanted+len(further) != w.first
	targets := 0
	for _, cell := range further {
		if isBlank(cell) {
			continue
		} else if targets++; !t.converts(cell, t.columns[len(t.columns)-1].t) {
			targets = 0
			break
		}
	}
	if targets == 1 && w.one == 0 {
		w.one = t.rowLine
	} else if targets > 1 && w.many == 0 {
		w.many = t.rowLine
	}
	if w.uneven && w.many > 0 && !t.stated && len(t.columns) > 1 && (!t.named || t.format == formatEdges) {
		t.failAt(atLine(w.many), "the rows differ in length, and the further cells of this one would be lost; "+t.lengthAdvice())
	}
}

func (t *tableReader) endLengths() {
	w := t.lengths
	if line := max(w.one, w.many); w.uneven && line > 0 && !(t.stated && t.format == formatEdges) {
		t.warnAt(atLine(line), "the rows differ in length, and what follows the last column is ignored; "+t.lengthAdvice())
	}
}

func (t *tableReader) lengthAdvice() string {
	switch {
	case t.format != formatEdges && t.stated:
		return "give every row the same number of cells"
	case t.format != formatEdges:
		return `to ignore such cells, use load(path, x, "` + string(t.format) + `")`
	case len(t.columns) == 1:
		return `if each line is one value, use load(path, x, "facts"), and otherwise load(path, x, "edges")`
	}
	return adjacencyAdvice + `, and otherwise load(path, x, "edges")`
}

// A thousandsWatch notices a file of one column of numbers in which every comma could divide thousands.
type thousandsWatch struct {
	line     int64 // of the first such number
	number   string
	ruledOut bool
}

var withThousands = regexp.MustCompile(`^[-+]?[1-9][0-9]{0,2}(,[0-9]{2,3})*,[0-9]{3}(\.[0-9]+)?$`)

// keepCellWhole mends or notes a separator inside the value, in a file that has no header of several columns.
func (t *tableReader) keepCellWhole() {
	whole, elem := t.cells[0], t.columns[0].t
	if len(t.cells) > 1 && !isBlankRow(t.cells[1:]) {
		whole = t.row()
		isOneColumn := t.width == 1 || t.header == nil && len(t.body) > 0 && len(t.body[0].cells) == 1
		if isOneColumn && !t.quoted && (isText(elem) && !t.named || isNumeral(whole)) {
			t.cells = append(t.cells[:0], whole)
		}
	}
	if w := &t.thousands; isNumber(elem) && !w.ruledOut && (len(t.cells) > 1 || bytes.IndexByte(whole, ',') >= 0) {
		if w.ruledOut = !withThousands.Match(bytes.TrimSpace(whole)); w.line == 0 {
			w.line, w.number = t.rowLine, brief(whole)
		}
	}
}

func (t *tableReader) endThousands() {
	w := t.thousands
	if w.line == 0 || w.ruledOut {
		return
	}
	problem := "every comma in this file could divide thousands, as in " + w.number
	if t.stated {
		t.warnAt(atLine(w.line), problem+", but none is read so")
		return
	}
	t.failAt(atLine(w.line), problem+`; save numbers without thousands separators, or if it has none, use load(path, x, "csv")`)
}
