package datafile

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/sol/sol/solrt/rt"
)

// This file decides which of a table's first rows are comments, titles, the header and data.

const headerAdvice = "load(path, x, true) says that there is a header, and load(path, x, false) that there is none"

// passComments moves past the lines at the top that start with #, unless they are more likely to be data or the header.
func (t *tableReader) passComments(l *layout) {
	defer func(quotes bool) { t.quotes = quotes }(t.quotes)
	t.quotes = false
	start, firstFit := t.mark(), int64(0)
	for {
		before := t.mark()
		more := t.next()
		if !more && firstFit > 0 {
			t.rewind(start)
			l.lastComment = nil
			return
		}
		isComment := more && t.row()[0] == '#' && t.namesIn(t.cells) == nil
		if isComment && t.fits(t.cells, l.places, t.columns) && !t.hasGap(t.cells) {
			// #a may well be a name, but a lone mark is not.
			if isComment = t.format == formatTSV && isLoneMark(t.row()); isComment && firstFit == 0 {
				firstFit = t.rowLine
			}
		}
		if !isComment {
			t.rewind(before)
			break
		}
		comment := t.copyRow()
		l.lastComment = &comment
	}
	if firstFit > 0 {
		l.skipped = append(l.skipped, warning{atLine(firstFit), `this line is skipped as a comment, but would fit as data; the format "facts" has no comments`})
	}
}

// isLoneMark reports whether no word is joined to the comment marks that start a line.
func isLoneMark(line []byte) bool {
	rest := bytes.TrimLeft(line, "#%")
	return len(rest) == 0 || rest[0] == ' ' || rest[0] == '\t'
}

// hasGap reports whether a row lacks a cell for a column or has a blank one, as a title that a spreadsheet pads does.
func (t *tableReader) hasGap(cells [][]byte) bool {
	return len(cells) < len(t.columns) || slices.ContainsFunc(cells[:len(t.columns)], isBlank)
}

// namesIn returns the places of the columns in a row that has all their names, perhaps behind a #, or else nil.
func (t *tableReader) namesIn(cells [][]byte) []int {
	if len(cells) > 1 && t.format.isSpreadsheet() && bytes.HasPrefix(cells[0], []byte("#")) {
		cells = append([][]byte{cells[0][1:]}, cells[1:]...)
	}
	return findColumns(cells, t.columns)
}

// findNamedHeader takes the first row that has the columns' names for the header, if the rows above it are titles.
func (t *tableReader) findNamedHeader(l *layout) {
	for i, row := range l.body[:min(len(l.body), headerRows)] {
		places := t.namesIn(row.cells)
		if places == nil {
			continue
		}
		above := l.body[:i]
		fits := func(r sampleRow) bool {
			return !t.hasGap(r.cells) && (t.fits(r.cells, l.places, t.columns) || t.fits(r.cells, places, t.columns))
		}
		if first := slices.IndexFunc(above, fits); first >= 0 {
			// Rows that do not start as a table does, or are not as wide as this one, are no part of it.
			isApart := t.hasGap(above[0].cells) || above[0].cells[0][0] == '#' && isLoneMark(above[0].cells[0]) ||
				!slices.ContainsFunc(above, func(r sampleRow) bool { return fits(r) && len(r.cells) == len(row.cells) })
			isLoneTitle := !slices.ContainsFunc(above[1:], func(r sampleRow) bool { return !isBlankRow(r.cells) }) &&
				slices.IsSorted(places) && !isNameOf(row.cells[places[0]], placeName(0))
			if !isApart && !isLoneTitle {
				l.namesBelow = row.line
				return
			}
			l.skipped = append(l.skipped, warning{atLine(above[first].line), fmt.Sprint("this row is skipped as a title above the header on line ",
				row.line, ", but would fit as data; load(path, x, false) takes every row as data")})
		}
		l.places, l.named = places, true
		l.takeHeader(i)
		return
	}
}

// settleHeader decides about the first row, and passes any column of row names.
func (t *tableReader) settleHeader(header Header) {
	if t.namesBelow > 0 {
		t.warnAt(atLine(t.namesBelow), "this row has the columns' names, but is taken as data, since the rows above it fit as data too")
	}
	switch {
	case t.named:
		if t.format == formatEdges && header == Guess && !t.quotes && t.fits(t.header.cells, t.places, t.columns) && t.skipped == nil {
			t.warnAt(atLine(t.header.line), "this row is taken for the header, but would fit as data; "+headerAdvice)
		}
	case len(t.body) == 0 || t.body[0].cells == nil || header == headerAbsent || header == Guess && t.format == formatFacts:
		return
	case header == headerPresent && t.isHeaderInComment():
		return
	case t.passIndexColumns(header) || header == headerPresent || t.hasRowNamesBelowQuotes() || t.isHeader():
		if t.takeHeader(0); header == Guess {
			t.checkHeader()
		}
	default:
		return
	}
	t.passRowNames()
}

// isHeaderInComment reports whether the header that the table is said to have is the comment above its first row.
func (t *tableReader) isHeaderInComment() bool {
	first := t.body[0].cells
	return t.lastComment != nil && t.fits(first, t.places, t.columns) &&
		(t.tellingColumns() != nil || len(t.lastComment.cells) == len(first))
}

// tellingColumns returns the columns in which a name would not pass for a cell.
func (t *tableReader) tellingColumns() []int {
	if numbers := t.columnsWhere(func(t *rt.Type) bool { return t.Kind() <= rt.KindReal }); numbers != nil {
		return numbers
	}
	return t.columnsWhere(func(t *rt.Type) bool { return !isText(t) })
}

// hasValue reports whether a telling column of a row has a value. A number that does not fit is a mistake to report,
// and not a name.
func (t *tableReader) hasValue(cells [][]byte, places []int) bool {
	return slices.ContainsFunc(t.tellingColumns(), func(i int) bool {
		return places[i] < len(cells) && (t.converts(cells[places[i]], t.columns[i].t) || isNumeral(cells[places[i]]))
	})
}

// isHeader decides about a first row that does not have the columns' names.
func (t *tableReader) isHeader() bool {
	first, telling := t.body[0], t.tellingColumns()
	switch {
	case len(first.cells) == 1 && len(t.columns) > 1 && t.format == formatEdges && t.otherSeparator(first.cells) != "":
		return false
	case telling == nil:
		return t.format.isSpreadsheet() && t.isHeaderOfText()
	case t.hasValue(first.cells, t.places):
		return false
	case slices.ContainsFunc(telling, func(i int) bool { return i < len(first.cells) && !isMissingValue(first.cells[i]) }):
		return true
	}
	i := telling[0]
	if len(first.cells) == 1 && i > 0 && t.format.isSpreadsheet() {
		// A spreadsheet writes the separator before a missing value.
		t.warnAt(atLine(first.line), "this row is skipped as a title, but may be data with a missing value; "+headerAdvice)
		return true
	}
	problem := t.missing(first.cells, i)
	if i < len(first.cells) {
		problem = unfitCell(first.cells[i], t.columns[i].t, errUnfit)
	}
	t.doubt(t.placeIn(first, i), problem+"; if this row is a header, say so with load(path, x, true)",
		"this row is taken for the header, but looks like data with a missing value; "+headerAdvice)
	return true
}

// isHeaderOfText decides about the first row of a spreadsheet in which every column is text. It is the header only if
// save could have written it, and none of its cells comes again below.
func (t *tableReader) isHeaderOfText() bool {
	first := t.body[0]
	mayBeSaved := len(first.cells) == len(t.columns) && areFieldNames(first.cells)
	if t.namesBelow > 0 && !mayBeSaved {
		return false
	}
	refusal := "cannot tell whether this row is a header, since every column is text and no header has the names " + t.names() +
		"; give load a third argument: load(path, x, true) if there is a header, or load(path, x, false) if not"
	isName := func(cell []byte) bool {
		return slices.ContainsFunc(first.cells, func(name []byte) bool { return bytes.Equal(name, cell) })
	}
	if !mayBeSaved || slices.ContainsFunc(t.body[1:], func(r sampleRow) bool { return slices.ContainsFunc(r.cells, isName) }) {
		t.failAt(atLine(first.line), refusal)
	}
	t.doubt(atLine(first.line), refusal, "this row is taken for the header, but would fit as data; "+headerAdvice)
	return true
}

// checkHeader refuses a header that has a column's name in the wrong place, or is all that a file has and is too short.
func (t *tableReader) checkHeader() {
	cells := t.header.cells
	for i, c := range t.columns {
		if found := findNames(cells, []string{c.name}); found != nil && found[0] != t.places[i] {
			problem := fmt.Sprint("the header has ", c.name, " here and not in column ", t.places[i]+1, t.headerHint(),
				"; mend the header, or confirm the positions with load(path, x, true)")
			t.doubt(fmt.Sprintf("line %d, column %d", t.header.line, found[0]+1), problem, problem)
			break
		}
	}
	if short := len(cells); short < len(t.columns) && len(t.body) == 0 {
		t.failAt(t.placeIn(*t.header, short), t.missing(cells, short))
	}
}

// headerHint explains a failure if the header has only some of the columns' names.
func (t *tableReader) headerHint() string {
	var absent []string
	for _, c := range t.columns {
		if t.header != nil && !t.named && findNames(t.header.cells, []string{c.name}) == nil {
			absent = append(absent, c.name)
		}
	}
	if len(absent) == 0 || len(absent) == len(t.columns) {
		return ""
	}
	return "; columns are taken by position, since the header lacks " + strings.Join(absent, ", ")
}

// titleHint explains a failure near the top of a table whose header was not recognised.
func (t *tableReader) titleHint() string {
	const nearTop = 5
	switch {
	case t.rowLine <= t.namesBelow:
		return fmt.Sprint("; line ", t.namesBelow, " is not taken for the header, since rows above it fit as data")
	case t.named || t.rowLine > nearTop || slices.ContainsFunc(t.cells, isNumeral):
		return ""
	case t.format == formatFacts:
		return "; a .facts file has no header"
	}
	return "; if this is a title or a header, note that titles are skipped only above a header with the names " + t.names()
}
