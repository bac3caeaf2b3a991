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
	columns []column
}

// readTable calls add with the values of each row, in a slice that it uses again.
func readTable(in *input, columns []column, header Header, shareStrings bool, add func(row []rt.Value)) {
	t := &tableReader{columns: columns}
	t.rowScanner = rowScanner{input: in, cursor: cursor{line: 1}, quotes: in.format.isSpreadsheet()}
	t.converter = converter{guarded: in.format.isSpreadsheet(), shareStrings: shareStrings}
	l := t.chooseLayout(header)

	more := t.next()
	var note string
	if more && !l.named && t.isHeader(header) {
		note, more = t.headerHint(), t.passHeader(header)
	}
	marks := make([]decimalMarks, len(columns))
	row := make([]rt.Value, len(columns))
	for ; more; more = t.next() {
		for i, place := range l.places {
			if place >= len(t.cells) {
				t.failAt(t.placeOf(place, i), t.missing(i)+t.titleHint(l)+note)
			}
			var err error
			if row[i], err = t.convert(t.cells[place], columns[i].t); err != nil {
				t.failAt(t.placeOf(place, i), t.misfit(t.cells[place], i, err)+t.titleHint(l)+note)
			}
			if t.numbers.decimalComma && columns[i].t.Kind() == rt.KindReal {
				if doubt := marks[i].note(t.cells[place], t.rowLine); doubt != "" {
					t.failAt(t.placeOf(place, i), doubt)
				}
			}
		}
		if l.named && len(t.cells) > l.width && t.quotes && !isBlankRow(t.cells[l.width:]) {
			t.failAt(t.place(l.width), fmt.Sprint("the row has ", len(t.cells), " cells and the header ", l.width,
				"; a cell that contains the separator needs quotes"))
		}
		add(row)
	}
	if t.problem != "" {
		t.failAt(t.place(len(t.cells)), t.problem)
	}
}

// use sets the separator, on which the spelling of numbers depends.
func (t *tableReader) use(separator byte) {
	t.rowScanner.use(separator)
	t.numbers = numberStyle{decimalComma: separator != ',', groupingPoint: separator == ';'}
}

// isHeader decides about a first row that does not have the columns' names.
func (t *tableReader) isHeader(header Header) bool {
	if header != Guess || t.format == formatFacts {
		return header == headerPresent
	}
	telling := t.columnsWhere(func(t *rt.Type) bool { return t.Kind() <= rt.KindReal })
	if telling == nil {
		telling = t.columnsWhere(func(t *rt.Type) bool { return !isText(t) })
	}
	if len(t.cells) == 1 && len(t.columns) > 1 && t.format.isList() && t.otherSeparator() != "" {
		return false
	}
	if telling == nil && t.format.isSpreadsheet() {
		t.failAt(fmt.Sprint("line ", t.rowLine), "cannot tell whether this row is a header, since every column is text and no row has the names "+
			t.names()+"; give load a third argument: load(path, x, true) if there is a header, or load(path, x, false) if not")
	}
	for _, i := range telling {
		// A number that does not fit is a mistake to report, and not a name.
		if i < len(t.cells) && (t.converts(t.cells[i], t.columns[i].t) || isNumeral(t.cells[i])) {
			return false
		}
	}
	return telling != nil
}

// passHeader moves on from a header that lacks some of the names, and reports whether a row follows.
func (t *tableReader) passHeader(header Header) bool {
	for i, c := range t.columns {
		if found := findNames(t.cells, []string{c.name}); header == Guess && found != nil && found[0] != i {
			t.failAt(t.place(found[0]), fmt.Sprint("the header has ", c.name, " here and not in column ", i+1, t.headerHint(),
				"; mend the header, or confirm the positions with load(path, x, true)"))
		}
	}
	var where, tooShort string
	if short := len(t.cells); header == Guess && short < len(t.columns) {
		where, tooShort = t.placeOf(short, short), t.missing(short)
	}
	more := t.next()
	if !more && t.problem == "" && tooShort != "" {
		t.failAt(where, tooShort)
	}
	return more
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

func (t *tableReader) placeOf(cell, column int) string {
	return t.place(cell) + " (" + t.columns[column].name + ")"
}

func (t *tableReader) missing(column int) string {
	cells := fmt.Sprint(len(t.cells), " cells")
	if len(t.cells) == 1 {
		cells = "the one cell " + brief(t.cells[0])
	}
	return "expected " + noun(t.columns[column].t) + ", but the row has only " + cells + t.otherSeparator()
}

func (t *tableReader) misfit(cell []byte, column int, err error) string {
	found := brief(cell)
	if isBlank(cell) {
		found = "an empty cell"
	}
	message := "expected " + noun(t.columns[column].t) + ", found " + found
	if hint := t.otherSeparator(); hint != "" && (len(t.columns) > 1 || err == errUnfit) {
		return message + hint
	}
	if err != errUnfit {
		message += ": " + err.Error()
	}
	return message
}

// otherSeparator returns a hint if the row is one cell that another separator would divide.
func (t *tableReader) otherSeparator() string {
	if len(t.cells) != 1 || t.quoted {
		return ""
	}
	names := map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", '|': `"|"`, ' ': "blanks"}
	for _, other := range []byte("\t;,| ") {
		if other == t.separator || !slices.Contains(bytes.TrimSpace(t.cells[0]), other) {
			continue
		}
		used, ok := names[t.separator]
		if !ok {
			used = brief([]byte{t.separator})
		}
		return "; the row seems to be separated by " + names[other] + ", but the file is read as separated by " + used
	}
	return ""
}

// headerHint explains later failures if the current row has only some of the columns' names.
func (t *tableReader) headerHint() string {
	var absent []string
	for _, c := range t.columns {
		if findNames(t.cells, []string{c.name}) == nil {
			absent = append(absent, c.name)
		}
	}
	if len(absent) == 0 || len(absent) == len(t.columns) {
		return ""
	}
	return "; columns are taken by position, since the header lacks " + strings.Join(absent, ", ")
}

// titleHint explains a failure near the top of a table whose header was not recognised.
func (t *tableReader) titleHint(l layout) string {
	const nearTop = 5
	switch {
	case l.named || t.rowLine > nearTop || slices.ContainsFunc(t.cells, isNumeral):
		return ""
	case t.format == formatFacts:
		return "; a .facts file has no header"
	}
	return "; if this is a title or a header, note that titles are skipped only above a header with the names " + t.names()
}
