package datafile

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/sol/sol/solrt/rt"
)

// This file tells whether save could have written a spreadsheet. Such a file loads as the value that was saved, even
// where another would be refused, and only there is an apostrophe surely the guard against formulas.

// guardPreviewSize is how much text after the first guarded cell is searched for signs that it has no guard.
const guardPreviewSize = 16 << 20

// An origin is what the rows so far say about the writer of a file. Each row can only clear the flags.
type origin struct {
	guards  bool // the header has fields' names, and no formula lacks a guard
	quoting bool // just the cells that need quotes have them
	exact   bool // and the rest is as save has it too, to the byte

	quotedHeader bool
	nextLine     int64 // where the next row must start, since save leaves no line empty
}

// guard returns the guard that a file of this origin has. One that is nearly as save writes has probably been through
// an editor or a spreadsheet since.
func (o origin) guard() guard {
	switch {
	case !o.guards:
		return guard{}
	case o.quotedHeader && o.quoting:
		return guard{allStarts, !o.exact}
	}
	return guard{basicStarts, !o.exact}
}

// A doubt is a refusal that becomes a warning if save could have written the whole file.
type doubt struct{ place, refusal, warning string }

func (t *tableReader) doubt(place, refusal, warning string) {
	t.doubts = append(t.doubts, doubt{place, refusal, warning})
}

// refuseDoubts fails if there is a doubt, and save did not write the file.
func (t *tableReader) refuseDoubts() {
	if t.doubts != nil && !(t.origin.exact && t.width == len(t.columns)) {
		t.failAt(t.doubts[0].place, t.doubts[0].refusal)
	}
}

// noteHeader starts to follow the origin. The scanner is at the start of the file, and is moved.
func (t *tableReader) noteHeader() {
	if t.header != nil && t.format.isSpreadsheet() {
		var names [][]byte
		for _, place := range t.places {
			if place < len(t.header.cells) {
				names = append(names, bytes.TrimSpace(t.header.cells[place]))
			}
		}
		o := &t.origin
		o.guards, o.quotedHeader, o.nextLine = areFieldNames(names), t.header.startsQuote, 2
		if t.header.line == 1 && t.next() && areFieldNames(t.cells) {
			o.quoting = bytes.Equal(t.row(), appendRow(nil, t.cells, t.layout.separator, func([]byte) bool { return o.quotedHeader }))
			o.exact = o.quoting && t.layout.separator == t.format.separator() && t.endsInLineFeed()
		}
	}
	t.refuseDoubts()
	if t.doubts == nil && t.columnsWhere(isText) == nil {
		t.origin = origin{} // nothing depends on it
	}
}

func (t *tableReader) endsInLineFeed() bool {
	return t.rowEnd < len(t.buffer) && t.buffer[t.rowEnd] == '\n'
}

// noteRow follows the origin through the current row, and reports whether a cell may have a guard.
func (t *tableReader) noteRow() (guarded bool) {
	o := &t.origin
	// The quoting is slow to check, so far down it is checked only once something depends on it.
	const nearTop = 10_000
	matters := t.rowLine < nearTop || t.doubts != nil || t.firstGuarded > 0
	if o.quoting && matters && !(t.quoted && t.returnEnd && t.line > t.rowLine+1) {
		o.quoting = t.hasLeastQuoting()
	}
	o.exact = o.exact && o.quoting && len(t.cells) == t.width && t.rowLine == o.nextLine && t.endsInLineFeed()
	o.nextLine = t.line
	for i, place := range t.places {
		if place >= len(t.cells) || len(t.cells[place]) == 0 || t.cells[place][0] > '@' {
			continue
		}
		switch cell, kind := t.cells[place], t.columns[i].t.Kind(); {
		case cell[0] == '\'' && isText(t.columns[i].t) && o.guard().covers(cell):
			guarded = true
		case (kind == rt.KindString || kind == rt.KindChar) && strings.IndexByte(basicStarts, cell[0]) >= 0:
			// A column of numbers that is loaded as text has no guards either.
			o.guards, o.exact = o.guards && isNumeral(cell), false
		}
	}
	return guarded
}

func (t *tableReader) hasLeastQuoting() bool {
	if t.quoted {
		t.scratch = appendRow(t.scratch[:0], t.cells, t.layout.separator, needsQuotes)
		return bytes.Equal(t.scratch, t.row())
	}
	for _, cell := range t.cells {
		if needsQuotes(cell) {
			return false
		}
	}
	return true
}

// followOrigin notes the current row. At the first guarded cell, it looks ahead and fixes the guard for the whole file.
func (t *tableReader) followOrigin() {
	guarded := t.noteRow()
	if guarded && t.firstGuarded == 0 {
		t.firstGuarded = t.rowLine
		now := t.origin
		t.pos, t.line, t.origin.nextLine = t.rowStart, t.rowLine, t.rowLine
		t.lookAhead(guardPreviewSize, func() bool {
			t.noteRow()
			return t.origin.guards
		})
		t.guard, t.origin = t.origin.guard(), now
		t.next() // the current row again
	}
	if guarded {
		t.warnOfTokens()
	}
	t.refuseDoubts()
}

// warnOfTokens warns if a string such as '-' in the current row loses its first apostrophe.
func (t *tableReader) warnOfTokens() {
	for i, place := range t.places {
		if place >= len(t.cells) || t.columns[i].t.Kind() != rt.KindString {
			continue
		}
		if cell := t.cells[place]; len(t.guard.remove(cell)) < len(cell) && isToken(cell) {
			t.warnAt(t.placeOf(place, i), `the first apostrophe of this cell is taken for the guard that save puts before a formula; the format "facts" has no such guard`)
		}
	}
}

// noteSpelling checks that the values of the current row are spelled as save spells them.
func (t *tableReader) noteSpelling(row []rt.Value) {
	for i, v := range row {
		if !isText(t.columns[i].t) && v.String() != string(t.cells[t.places[i]]) {
			t.origin.exact = false
		}
	}
	t.refuseDoubts()
}

// endOrigin gives the warnings that had to wait for the last row.
func (t *tableReader) endOrigin() {
	for _, d := range t.doubts {
		t.warnAt(d.place, d.warning)
	}
	if t.guard.starts != "" && t.guard.starts != t.origin.guard().starts {
		t.warnAt(atLine(t.firstGuarded), "an apostrophe here is taken for the guard that save puts before a formula, but far below the file is not as save writes it")
	}
}

// checkJoinedRows looks at a row of a tab-separated file that takes several lines. If each of them would do as a row,
// two stray quotes may have joined them.
func (t *tableReader) checkJoinedRows() {
	lines := 0
	for line := range bytes.FieldsFuncSeq(t.row(), func(c rune) bool { return c == '\n' || c == '\r' }) {
		if lines++; bytes.Count(line, []byte("\t"))+1 < len(t.cells) || string(line) == `"` {
			return
		}
	}
	// In one column any two lines would do as rows, so in a file that is as save writes it takes more to stand out.
	if t.joined || lines < 2 || lines == 2 && t.width == 1 && t.origin.exact {
		return
	}
	t.joined = true
	problem := fmt.Sprint("a quote here and one on line ", t.line-1, " join lines that look like rows; ", plainQuotesAdvice)
	if t.stated || len(t.cells) == 1 {
		t.warnAt(atLine(t.rowLine), problem)
		return
	}
	t.doubt(atLine(t.rowLine), problem+`, and otherwise name the format "tsv"`, problem)
	t.refuseDoubts()
}
