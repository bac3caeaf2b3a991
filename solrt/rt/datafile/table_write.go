package datafile

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

// A tableWriter turns values into rows.
type tableWriter struct {
	*output
	columns []column
	guard   guard
	cells   [][]byte  // the text of the current row, before quoting
	reader  converter // tells how load would read a cell
}

func writeTable(out *output, columns []column, all rows) {
	w := &tableWriter{output: out, columns: columns, cells: make([][]byte, len(columns))}
	if out.format.isSpreadsheet() {
		w.guard = guardFor(columns, all)
		for i, c := range columns {
			w.cells[i] = []byte(c.name)
		}
		w.putRow(func([]byte) bool { return w.guard.starts == allStarts })
	}
	quotes := func(cell []byte) bool { return out.format.isSpreadsheet() && needsQuotes(cell) }
	written := 0
	for row := range all {
		for i, v := range row {
			w.cells[i] = w.appendCell(w.cells[i][:0], v, i)
		}
		if out.format == formatFacts && isBlankRow(w.cells) {
			w.cannotHold(rowValue(row), "the row would be blank; .csv and .json can")
		}
		if written < headerRows && out.format.isList() && findColumns(w.cells, columns) != nil {
			w.cannotHold(rowValue(row), "the row would read back as a header; .csv and .json can")
		}
		start := len(w.buffer)
		if w.putRow(quotes); len(w.buffer)-start > textio.MaxItem {
			w.cannotHold(rowValue(row), tooLong)
		}
		w.spill()
		written = min(written+1, headerRows)
	}
}

func rowValue(row []rt.Value) rt.Value {
	if len(row) == 1 {
		return row[0]
	}
	return rt.Tuple(row...)
}

// appendCell appends the text for v in column i to an empty cell.
func (w *tableWriter) appendCell(cell []byte, v rt.Value, i int) []byte {
	t := w.columns[i].t
	switch kind := v.Kind(); {
	case kind == rt.KindInteger:
		return strconv.AppendInt(cell, v.Int(), 10)
	case kind == rt.KindString:
		cell = w.guard.add(append(cell, v.Text()...))
		if t.Kind() != rt.KindAny {
			break
		}
		if _, isLiteral := w.reader.literal(cell, t); isLiteral || w.obstacle(cell, i) != "" || w.format == formatFacts && isBlank(cell) {
			cell = append(cell[:0], w.literal(v, t)...)
		}
	case t.Kind() == rt.KindChar:
		cell = w.guard.add(utf8.AppendRune(cell, v.Char()))
	case w.format.isList():
		cell = appendCompact(cell, w.literal(v, t))
	default:
		cell = append(cell, w.literal(v, t)...)
	}
	if why := w.obstacle(cell, i); why != "" {
		w.cannotHold(v, why+"; .csv and .json can")
	}
	return cell
}

// guardFor returns the basic guard unless a cell needs the full one, so that most files read alike in every release.
func guardFor(columns []column, all rows) guard {
	if !slices.ContainsFunc(columns, func(c column) bool { return isText(c.t) }) {
		return guard{starts: basicStarts}
	}
	for row := range all {
		for i, v := range row {
			if v.Kind() == rt.KindString && startsWithAny([]byte(v.Text()[:min(len(v.Text()), utf8.UTFMax)]), furtherStarts) ||
				columns[i].t.Kind() == rt.KindChar && strings.ContainsRune(furtherStarts, v.Char()) {
				return guard{starts: allStarts}
			}
		}
	}
	return guard{starts: basicStarts}
}

// obstacle returns why a format without quotes cannot have a cell in column i, if it cannot.
func (w *tableWriter) obstacle(cell []byte, i int) string {
	switch {
	case w.format.isSpreadsheet():
	case bytes.ContainsAny(cell, "\t\n\r"):
		return "it has a tab or a line break"
	case w.format == formatFacts:
	case isBlank(cell):
		return "it is empty or blank"
	case bytes.IndexByte(cell, ' ') >= 0:
		return "it has a blank"
	case i == 0 && isCommentMark(cell[0]):
		return "the row would read back as a comment"
	}
	return ""
}

// appendCompact appends a literal without the blanks that stand outside its quotes.
func appendCompact(cell []byte, literal string) []byte {
	var quote byte
	for i := 0; i < len(literal); i++ {
		switch c := literal[i]; {
		case c == ' ' && quote == 0:
			continue
		case c == '\\':
			cell = append(cell, c)
			i++
		case c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		}
		cell = append(cell, literal[i])
	}
	return cell
}

func (w *tableWriter) putRow(quotes func(cell []byte) bool) {
	w.buffer = append(appendRow(w.buffer, w.cells, w.format.separator(), quotes), '\n')
}

// appendRow appends the cells, of which quotes picks those to put in quotes.
func appendRow(text []byte, cells [][]byte, separator byte, quotes func(cell []byte) bool) []byte {
	for i, cell := range cells {
		if i > 0 {
			text = append(text, separator)
		}
		if !quotes(cell) {
			text = append(text, cell...)
			continue
		}
		text = append(text, '"')
		for _, c := range cell {
			if text = append(text, c); c == '"' {
				text = append(text, '"')
			}
		}
		text = append(text, '"')
	}
	return text
}

// needsQuotes is true for any of the separators, so that no reader can take the wrong one.
func needsQuotes(cell []byte) bool {
	for _, c := range cell {
		if quotedBytes[c] {
			return true
		}
	}
	return len(cell) == 0 || (mayBeSpace(cell[0]) || mayBeSpace(cell[len(cell)-1])) && len(bytes.TrimSpace(cell)) < len(cell)
}

var quotedBytes = [256]bool{',': true, ';': true, '\t': true, '"': true, '\n': true, '\r': true}
