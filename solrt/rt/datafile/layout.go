package datafile

import (
	"bytes"
	"regexp"
	"slices"
)

// headerRows is how many rows are searched for the header.
const headerRows = 20

// A layout is one way to read a table.
type layout struct {
	separator byte
	places    []int // for each column, its cell in a row
	named     bool  // whether a header gave the places

	header *sampleRow  // nil if there is none
	width  int         // of the header, with any cell that it lacks for row names
	body   []sampleRow // the first rows after the header
	start  mark        // of those rows

	lastComment *sampleRow // the last comment above the table
	namesBelow  int64      // the line of a row that has the columns' names but is data, or 0
	skipped     []warning  // about rows above the table that would fit

	misfit  float64 // how badly the first rows suit the columns
	divides bool    // whether the separator occurs in the first row
}

// A sampleRow is a copy of one of the first rows. It has no cells if it could not be scanned.
type sampleRow struct {
	cells       [][]byte
	startsQuote bool
	line        int64
	end         mark
}

func (t *tableReader) copyRow() sampleRow {
	row := sampleRow{startsQuote: t.quoted && t.row()[0] == '"', line: t.rowLine, end: t.mark()}
	for _, cell := range t.cells {
		row.cells = append(row.cells, bytes.Clone(cell))
	}
	return row
}

// takeHeader makes row i of the body the header.
func (l *layout) takeHeader(i int) {
	l.header = &l.body[i]
	l.width, l.start, l.body = len(l.header.cells), l.header.end, l.body[i+1:]
}

// The penalties for one row, by which separators are compared.
const (
	ragged          = 1
	unfit           = 100
	widerThanHeader = 120
	unscannable     = 150
	tooShort        = 200
)

// chooseLayout finds the separator, the header and the columns, and moves to the first row of data.
func (t *tableReader) chooseLayout(header Header) {
	t.preview(windowSize)
	t.held = 0
	separators := t.separators()
	start := t.mark()
	for i, separator := range separators {
		t.rewind(start)
		if l := t.sample(separator, header); i == 0 || l.beats(t.layout) {
			t.layout = l
		}
	}
	t.use(t.layout.separator)
	for _, w := range t.skipped {
		t.warnAt(w.place, w.message)
	}
	t.rewind(start)
	t.settleHeader(header)
	t.rewind(start)
	t.noteHeader()
	t.rewind(t.start)
	t.brackets = t.brackets && t.width <= 1
	t.trims = t.format.isSpreadsheet() && t.hasBlankAfterEachSeparator()
	t.held = -1
}

// beats compares l with a layout whose separator is more often a part of a cell.
func (l layout) beats(other layout) bool {
	switch {
	case l.named != other.named:
		return l.named
	case l.named && l.header.line != other.header.line:
		return l.header.line < other.header.line
	case l.misfit != other.misfit:
		return l.misfit < other.misfit
	}
	return l.divides
}

// separators returns the candidates, and passes a line such as sep=; that names one.
func (t *tableReader) separators() []byte {
	switch t.format {
	case formatEdges:
		t.comments.preview()
		t.quotes = t.hasQuotedHeader()
		t.tabs.preview(&t.rowScanner)
		return []byte{' '}
	case formatFacts:
		return []byte{'\t'}
	}
	if found := separatorLine.FindSubmatch(t.buffer); found != nil {
		t.pos, t.line = len(found[0]), t.line+countLineEnds(found[0])
		return []byte{found[1][0]}
	}
	if t.format == formatTSV {
		return []byte{'\t'}
	}
	return []byte{',', ';', '\t'}
}

var separatorLine = regexp.MustCompile(`^\s*"?(?i:sep)=([\t!#-/:-@|^~])"?[,;\t ]*(\r\n|\r|\n|$)`)

// use sets the separator, on which the spelling of numbers and the meaning of quotes and brackets depend.
func (t *tableReader) use(separator byte) {
	t.rowScanner.use(separator)
	t.numbers = numberStyle{decimalComma: separator != ',', groupingPoint: separator == ';'}
	t.lenient = separator == '\t' && t.format == formatTSV
	t.brackets = len(t.columns) == 1 && t.format == formatCSV && separator != '\t' && !isNumber(t.columns[0].t)
}

// sample scans the first rows under a separator, and looks for the columns' names in them.
func (t *tableReader) sample(separator byte, header Header) layout {
	t.use(separator)
	l := layout{separator: separator, places: placesFrom(0, len(t.columns))}
	if t.format.isSpreadsheet() {
		t.passComments(&l)
	}
	if t.brackets && header == headerPresent {
		t.lookAhead(windowSize, func() bool {
			t.brackets = len(t.cells) == 1
			return false
		})
	}
	l.start = t.mark()
	for len(l.body) < 2*headerRows && (len(l.body) < 2 || t.mark().offset-l.start.offset < previewSize) {
		if t.next() {
			l.body = append(l.body, t.copyRow())
			continue
		} else if t.problem == "" {
			break
		}
		// A title need not be a proper row.
		if l.body = append(l.body, sampleRow{line: t.rowLine}); !t.skipLine() {
			break
		}
	}
	if header != headerAbsent && (t.format != formatFacts || t.stated && header == headerPresent) {
		t.findNamedHeader(&l)
	}
	width, rows := l.width, l.body[:min(len(l.body), headerRows)]
	if !l.named && len(rows) > 0 {
		width = len(rows[0].cells)
	}
	for _, row := range rows {
		l.misfit += float64(t.penalty(row.cells, l, width))
	}
	l.misfit, l.divides = l.misfit/float64(max(len(rows), 1)), width > 1
	return l
}

func placesFrom(first, n int) []int {
	places := make([]int, n)
	for i := range places {
		places[i] = first + i
	}
	return places
}

// penalty judges a row of a table whose first row has so many cells.
func (t *tableReader) penalty(cells [][]byte, l layout, width int) int {
	switch {
	case cells == nil:
		return unscannable
	case len(cells) <= slices.Max(l.places):
		return tooShort
	case l.named && len(cells) > width && !isBlankRow(cells[width:]):
		return widerThanHeader
	}
	for i, c := range t.columns {
		// A number that is refused still shows that the row was divided in the right place.
		cell := cells[l.places[i]]
		if !isText(c.t) && !t.converts(cell, c.t) && (width < 2 || !isNumeral(cell)) {
			return unfit
		}
	}
	if len(cells) != width && !l.named {
		return ragged
	}
	return 0
}

// hasBlankAfterEachSeparator reports whether the header and the rows ahead are typed as in "a, b".
func (t *tableReader) hasBlankAfterEachSeparator() bool {
	spaced, tight := false, false
	if t.header != nil && !t.header.startsQuote {
		tight = slices.ContainsFunc(t.header.cells[1:], func(name []byte) bool { return len(name) > 0 && name[0] != ' ' })
	}
	t.lookAhead(previewSize, func() bool {
		row, inQuotes := t.row(), false
		for i, c := range row[:len(row)-1] {
			if inQuotes = inQuotes != (c == '"' && t.quoted); c == t.rowScanner.separator && !inQuotes {
				spaced, tight = true, tight || row[i+1] != ' '
			}
		}
		return !tight
	})
	return spaced && !tight
}
