package datafile

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/sol/sol/solrt/rt"
)

// A tableReader turns rows into values.
type tableReader struct {
	rowScanner
	converter
	layout
	columns []column
	marks   []decimalMarks // for each column

	tabs      tabSplitter
	comments  commentWatch
	lengths   lengthWatch
	thousands thousandsWatch

	origin       origin
	doubts       []doubt
	firstGuarded int64 // the line of the first cell that may have a guard, or 0
	joined       bool  // whether quotes have joined lines that look like rows
	scratch      []byte
}

func readTable(in *input, into *sink, header Header) {
	t := &tableReader{rowScanner: newRowScanner(in, ' '), columns: into.columns, marks: make([]decimalMarks, len(into.columns))}
	t.quotes, t.shareStrings = in.format.isSpreadsheet(), into.keepsRepeats()
	if in.format == formatEdges {
		t.tabs = newTabSplitter(t.columns)
		t.comments.watch(&t.rowScanner, t.columns)
	}
	t.chooseLayout(header)
	attributes, row := t.attributeReader(into), make([]rt.Value, len(t.columns))
	// A map of strings is common and large, and most of its strings are repeats that need no value of their own.
	isOfTexts := into.draft != nil && len(t.columns) == 2 && slices.Max(t.places) == 1 &&
		t.columns[0].t.Kind() == rt.KindString && t.columns[1].t.Kind() == rt.KindString
	for t.next() {
		if t.origin.guards {
			t.followOrigin()
		}
		if attributes != nil {
			attributes.addWithAttributes(&t.rowScanner)
			continue
		}
		if t.checkShape(); isOfTexts && len(t.cells) == 2 {
			into.draft.AddTexts(t.guard.remove(t.cells[t.places[0]]), t.guard.remove(t.cells[t.places[1]]))
			continue
		}
		if t.convertRow(row); t.doubts != nil {
			t.noteSpelling(row)
		}
		into.add(row)
	}
	t.checkEnd()
	t.comments.end(t.lengths.last == 0 && t.header == nil && attributes == nil)
	t.endLengths()
	t.endThousands()
	t.endOrigin()
}

// next scans the next row, which in an edge list may turn out to be separated by tabs alone.
func (t *tableReader) next() bool {
	if !t.rowScanner.next() {
		return false
	}
	if t.tabs.columns != nil && !t.quotes {
		t.tabs.split(&t.rowScanner)
	}
	return true
}

// checkShape looks for signs that the current row was divided in the wrong places.
func (t *tableReader) checkShape() {
	if t.quoted && t.lenient && t.line > t.rowLine+1 {
		t.checkJoinedRows()
	}
	if len(t.columns) == 1 && t.format == formatCSV && t.width <= 1 {
		t.keepCellWhole()
	}
	if len(t.cells) != t.lengths.last {
		t.noteLength()
	}
}

func (t *tableReader) convertRow(row []rt.Value) {
	for i, place := range t.places {
		if place >= len(t.cells) {
			t.failAt(t.placeOf(place, i), t.missing(t.cells, i)+t.titleHint()+t.headerHint())
		}
		var err error
		if row[i], err = t.convert(t.cells[place], t.columns[i].t); err != nil {
			t.failAt(t.placeOf(place, i), t.unfit(t.cells[place], i, err)+t.titleHint()+t.headerHint())
		}
		if t.numbers.decimalComma && t.columns[i].t.Kind() == rt.KindReal {
			if doubt := t.marks[i].note(t.cells[place], t.rowLine); doubt != "" {
				t.failAt(t.placeOf(place, i), doubt)
			}
		}
	}
	if t.named && len(t.cells) > t.width && t.format != formatEdges && !isBlankRow(t.cells[t.width:]) {
		t.failAt(t.place(t.width), fmt.Sprint("the row has ", len(t.cells), " cells and the header ", t.width,
			"; a cell that contains the separator needs quotes"))
	}
}

func (t *tableReader) columnsWhere(test func(*rt.Type) bool) (found []int) {
	for i, c := range t.columns {
		if test(c.t) {
			found = append(found, i)
		}
	}
	return found
}

func (t *tableReader) names() string {
	var names []string
	for _, c := range t.columns {
		names = append(names, c.name)
	}
	return strings.Join(names, ", ")
}

// placeOf returns the position of a cell of the current row, which is for a column.
func (t *tableReader) placeOf(cell, column int) string {
	return t.place(cell) + " (" + t.columns[column].name + ")"
}

// placeIn returns the position of a column in one of the first rows.
func (t *tableReader) placeIn(row sampleRow, column int) string {
	return fmt.Sprintf("line %d, column %d (%s)", row.line, t.places[column]+1, t.columns[column].name)
}

func (t *tableReader) missing(cells [][]byte, column int) string {
	found := fmt.Sprint(len(cells), " cells")
	if len(cells) == 1 {
		found = "the one cell " + brief(cells[0])
	}
	hint := t.otherSeparator(cells)
	if hint == "" && t.format == formatEdges && len(t.columns) == 2 {
		hint = "; " + adjacencyAdvice
	}
	return "expected " + noun(t.columns[column].t) + ", but the row has only " + found + hint
}

func (t *tableReader) unfit(cell []byte, column int, err error) string {
	if hint := t.otherSeparator(t.cells); hint != "" && !t.quoted && (len(t.columns) > 1 || err == errUnfit) {
		return unfitCell(cell, t.columns[column].t, errUnfit) + hint
	}
	return unfitCell(cell, t.columns[column].t, err)
}

// otherSeparator returns a hint if a row is one cell that another separator would divide.
func (t *tableReader) otherSeparator(cells [][]byte) string {
	if len(cells) != 1 {
		return ""
	}
	names := map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': `"|"`, ' ': "blanks"}
	separator := t.layout.separator
	if t.tabs.only {
		separator = '\t'
	}
	for _, other := range []byte("\t;,| ") {
		if other == separator || !slices.Contains(bytes.TrimSpace(cells[0]), other) {
			continue
		}
		used, ok := names[separator]
		if !ok {
			used = brief([]byte{separator})
		}
		return "; the row seems to be separated by " + names[other] + ", but the file is read as separated by " + used
	}
	return ""
}
