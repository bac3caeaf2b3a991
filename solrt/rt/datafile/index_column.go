package datafile

import (
	"bytes"
	"slices"
	"strconv"
)

// This file passes the column that pandas calls the index and R calls the row names. Both write it first, under an
// empty name or under none.

// passIndexColumns reports whether the first row is a header that starts with unnamed columns, which it then passes.
func (t *tableReader) passIndexColumns(header Header) bool {
	names, rows := t.body[0].cells, t.body[1:]
	unnamed := slices.IndexFunc(names, func(name []byte) bool { return !isBlank(name) && !bytes.HasPrefix(name, []byte("Unnamed: ")) })
	if unnamed < 1 || t.hasGap(names[unnamed:]) {
		return false
	}
	for i, c := range t.columns {
		if isNameOf(names[i], c.name) {
			return false // the index is wanted as a column
		}
	}
	shifted, numbered := placesFrom(unnamed, len(t.columns)), areNumbered(rows)
	// The columns of a frame that was given no names are called 0, 1 and so on.
	isHeader := header == headerPresent || numbered && countsFrom(0, names[unnamed:]) ||
		!t.hasValue(names, shifted) && (numbered || t.tellingColumns() != nil)
	switch wanted := t.allFit(rows, t.places); {
	case !isHeader, wanted && !t.allFit(rows, shifted), wanted && !numbered && t.putsNumbersInText(rows, shifted):
		return false
	case wanted && !numbered:
		t.warnAt(atLine(t.body[0].line), "the first column is skipped as an index, since it has no name; give it one if it is data")
	}
	t.places = shifted
	return true
}

// passRowNames passes a first column that the header has no cell for.
func (t *tableReader) passRowNames() {
	if !t.areWiderByOne(*t.header, t.body) {
		return
	}
	var labels [][]byte
	for _, row := range t.body {
		labels = append(labels, row.cells[0])
	}
	const advice = "name every column in the header"
	switch byCommas := t.layout.separator == ','; {
	case t.header.startsQuote && t.body[0].startsQuote && (!byCommas || areNumbered(t.body)):
	case !countsFrom(0, labels) && !countsFrom(1, labels):
		return
	case byCommas && (t.named || len(t.columns) == 1):
		return // a comma in a cell is as likely, and is reported as such
	case byCommas:
		t.failAt(atLine(t.body[0].line), "the rows have one cell more than the header, so either the first holds row numbers or a cell has a comma; "+advice)
	case t.format == formatEdges:
		// Here a weight without a name is as likely.
		t.warnAt(atLine(t.body[0].line), "the first column is taken as data, but may be row numbers, since the header is one cell short; "+advice)
		return
	default:
		t.warnAt(atLine(t.body[0].line), "the first column is skipped as row numbers, since the header is one cell short; if it is data, "+advice)
	}
	for i := range t.places {
		t.places[i]++
	}
	t.width++
}

// hasRowNamesBelowQuotes reports whether the first rows are as R's write.table has them.
func (t *tableReader) hasRowNamesBelowQuotes() bool {
	return t.body[0].startsQuote && t.areWiderByOne(t.body[0], t.body[1:]) && t.body[1].startsQuote && areNumbered(t.body[1:])
}

// hasQuotedHeader reports whether an edge list starts with a header in quotes, as R's write.table does. Then its other
// quotes are no data either. A first row that save could have written is left as it is.
func (t *tableReader) hasQuotedHeader() bool {
	firstRows := func(quotes bool) (rows []sampleRow) {
		t.quotes = quotes
		t.lookAhead(windowSize, func() bool {
			rows = append(rows, t.copyRow())
			return len(rows) < 2
		})
		return rows
	}
	plain := firstRows(false)
	if len(plain) < 2 || slices.ContainsFunc(plain[0].cells, func(cell []byte) bool { return !isInQuotes(cell) }) {
		return false
	}
	if !t.fits(plain[0].cells, placesFrom(0, len(t.columns)), t.columns) {
		return true
	}
	if rows := firstRows(true); len(rows) == 2 && t.areWiderByOne(rows[0], rows[1:]) && rows[1].startsQuote {
		return true
	}
	t.warnAt(atLine(plain[0].line), "the quotes in this row are kept as data, since an edge list has no quoting")
	return false
}

func (t *tableReader) areWiderByOne(header sampleRow, rows []sampleRow) bool {
	width := len(header.cells)
	return width >= len(t.columns) && len(rows) > 0 &&
		!slices.ContainsFunc(rows, func(r sampleRow) bool { return len(r.cells) != width+1 }) &&
		slices.ContainsFunc(rows, func(r sampleRow) bool { return !isBlank(r.cells[width]) && !startsRemark(r.cells[width]) })
}

func (t *tableReader) allFit(rows []sampleRow, places []int) bool {
	return !slices.ContainsFunc(rows, func(r sampleRow) bool { return !t.fits(r.cells, places, t.columns) })
}

// putsNumbersInText reports whether a column of text would get only numbers. The rows must fit.
func (t *tableReader) putsNumbersInText(rows []sampleRow, places []int) bool {
	return slices.ContainsFunc(t.columnsWhere(isText), func(i int) bool {
		return !slices.ContainsFunc(rows, func(r sampleRow) bool { return !isNumeral(r.cells[places[i]]) })
	})
}

// areNumbered reports whether each row starts with a whole number.
func areNumbered(rows []sampleRow) bool {
	return !slices.ContainsFunc(rows, func(r sampleRow) bool {
		if r.cells == nil {
			return true
		}
		_, ok := count(r.cells[0])
		return !ok
	})
}

func countsFrom(first int, cells [][]byte) bool {
	for i, cell := range cells {
		if string(bytes.TrimSpace(cell)) != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}
