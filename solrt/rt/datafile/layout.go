package datafile

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sol/sol/solrt/rt"
)

// headerRows is how many rows are searched for the header.
const headerRows = 20

// A layout is one way to read a table.
type layout struct {
	separator byte
	places    []int // for each column, its cell in a row
	named     bool  // whether a header gave the places

	width      int // of that header
	headerLine int64
	body       int // the index in the buffer of what follows that header
	cursor     cursor

	misfit  float64 // how badly the first rows suit the columns
	divides bool    // whether the separator occurs in the first row
}

// The penalties for one row, by which separators are compared.
const (
	ragged          = 1
	unfit           = 100
	widerThanHeader = 120
	unscannable     = 150
	tooShort        = 200
)

// chooseLayout finds the separator and a header that has the columns' names, and moves to the row after that.
func (t *tableReader) chooseLayout(header Header) layout {
	t.slide(0)
	separators := t.separators()
	start, cursor := t.pos, t.cursor
	var best layout
	t.sampling = true
	for i, separator := range separators {
		t.pos, t.cursor = start, cursor
		if l := t.sample(separator, header); i == 0 || l.beats(best) {
			best = l
		}
	}
	t.use(best.separator)
	t.sampling, t.pos, t.cursor = false, best.body, best.cursor
	return best
}

// beats compares l with a layout whose separator is more often a part of a cell.
func (l layout) beats(other layout) bool {
	switch {
	case l.named != other.named:
		return l.named
	case l.headerLine != other.headerLine:
		return l.headerLine < other.headerLine
	case l.misfit != other.misfit:
		return l.misfit < other.misfit
	}
	return l.divides
}

// separators returns the candidates, and passes a line such as sep=; that names one.
func (t *tableReader) separators() []byte {
	switch {
	case t.format.isList():
		return []byte{' '}
	case t.format == formatFacts:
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

// sample scans the first rows under a separator.
func (t *tableReader) sample(separator byte, header Header) layout {
	t.use(separator)
	l := layout{separator: separator, body: t.pos, cursor: t.cursor, places: make([]int, len(t.columns))}
	for i := range l.places {
		l.places[i] = i
	}
	var rows, penalty, width int
	for ; rows < headerRows; rows++ {
		if !t.next() {
			if t.problem == "" {
				break
			}
			// A title need not be a proper row.
			if penalty += unscannable; l.named || !t.skipLine() {
				rows++
				break
			}
			continue
		}
		if rows == 0 && !l.named {
			width = len(t.cells)
		}
		if !l.named && header != headerAbsent && t.format != formatFacts {
			if places := findColumns(t.cells, t.columns); places != nil {
				l.places, l.named, l.headerLine, l.body, l.cursor = places, true, t.rowLine, t.pos, t.cursor
				rows, penalty, width, l.width = 0, 0, len(t.cells), len(t.cells)
				continue
			}
		}
		penalty += t.penalty(l, width)
	}
	l.misfit, l.divides = float64(penalty)/float64(max(rows, 1)), width > 1
	return l
}

// penalty judges the current row of a table whose first row has so many cells.
func (t *tableReader) penalty(l layout, width int) int {
	if len(t.cells) <= slices.Max(l.places) {
		return tooShort
	}
	if l.named && len(t.cells) > width && !isBlankRow(t.cells[width:]) {
		return widerThanHeader
	}
	for i, c := range t.columns {
		// A number that is refused still shows that the row was divided in the right place.
		cell := t.cells[l.places[i]]
		if !isText(c.t) && !t.converts(cell, c.t) && (width < 2 || !isNumeral(cell)) {
			return unfit
		}
	}
	if len(t.cells) != width && !l.named {
		return ragged
	}
	return 0
}

// findColumns returns the places of the columns in a row that has all their names, or else nil.
// The header that save gives to fields without names suits any columns.
func findColumns(cells [][]byte, columns []column) []int {
	names, placeNames := make([]string, len(columns)), make([]string, len(columns))
	for i, c := range columns {
		names[i], placeNames[i] = c.name, placeName(i)
	}
	if places := findNames(cells, names); places != nil {
		return places
	}
	return findNames(cells, placeNames)
}

func findNames(cells [][]byte, names []string) []int {
	// Exact matches come first, since two fields may differ only in case.
	places := make([]int, len(names))
	for i, name := range names {
		places[i] = slices.IndexFunc(cells, func(cell []byte) bool { return string(bytes.TrimSpace(cell)) == name })
	}
	for i, name := range names {
		for k := 0; places[i] < 0; k++ {
			if k == len(cells) {
				return nil
			}
			if isNameOf(cells[k], name) && !slices.Contains(places, k) {
				places[i] = k
			}
		}
	}
	return places
}

// isNameOf reports whether the text is the name, in any case and spacing: "First name" is first_name.
func isNameOf(text []byte, name string) bool {
	name = squeeze(name)
	return name != "" && len(text) < 1000+len(name) && strings.EqualFold(squeeze(string(text)), name)
}

func squeeze(name string) string {
	return strings.Map(func(c rune) rune {
		if c == '_' || c == '-' || unicode.IsSpace(c) {
			return -1
		}
		return c
	}, name)
}

// isText reports whether a column's name could pass for one of its cells.
func isText(t *rt.Type) bool {
	return t.Kind() == rt.KindString || t.Kind() == rt.KindChar || t.Kind() == rt.KindAny
}
