package datafile

import (
	"bytes"
	"fmt"
	"io"

	"github.com/sol/sol/solrt/internal/textio"
)

// maxCells is the most cells that a row may have.
const maxCells = 1_000_000

const plainQuotesAdvice = `if quotes are ordinary characters in this file, use load(path, x, "facts", header)`

// A rowScanner splits a table into rows of cells.
type rowScanner struct {
	*input
	cursor
	separator byte      // a space stands for any run of blanks
	stops     [256]bool // the bytes that end a bare cell
	quotes    bool
	lenient   bool // whether a cell that has text after its closing quote is bare text
	brackets  bool // whether a separator between brackets is a part of its cell
	trims     bool // whether the blanks after a separator are dropped

	comment func(line []byte) // gets each line that starts with a comment mark; nil if there are no comments
	held    int               // the index of text that is kept to be scanned again, or -1

	cells    [][]byte // good until the next row
	quoted   bool     // whether one of them was in quotes
	rowStart int      // the index in the buffer of the row
	rowEnd   int      // and of its line end
	rowLine  int64
	arena    []byte // holds cells that differ from their text
	problem  string // why the last row could not be scanned, in the cell after the last
}

func newRowScanner(in *input, separator byte) rowScanner {
	s := rowScanner{input: in, cursor: cursor{line: 1}, held: -1}
	s.use(separator)
	return s
}

// A cursor is what scanning the text before pos has found.
type cursor struct {
	line      int64
	returnEnd bool // whether a carriage return has ended a row
}

// A mark is a place to scan from again.
type mark struct {
	offset int // from the start of the held text
	cursor
}

func (s *rowScanner) mark() mark { return mark{s.pos - s.held, s.cursor} }

func (s *rowScanner) rewind(m mark) { s.pos, s.cursor, s.problem = s.held+m.offset, m.cursor, "" }

// lookAhead calls visit for each row in about the next size bytes, while it reports true. It then goes back.
func (s *rowScanner) lookAhead(size int, visit func() bool) {
	if s.held < 0 {
		s.held = s.pos
		defer func() { s.held = -1 }()
	}
	start := s.mark()
	for s.mark().offset-start.offset < size && s.next() && visit() {
	}
	s.rewind(start)
}

// row returns the current row as the file has it, without its line end.
func (s *rowScanner) row() []byte { return s.buffer[s.rowStart:s.rowEnd] }

// rowFrom returns the current row from cell i on. No cell may be in quotes.
func (s *rowScanner) rowFrom(i int) []byte {
	return s.buffer[cap(s.buffer)-cap(s.cells[i]) : s.rowEnd]
}

// checkEnd fails if a problem has ended the rows.
func (s *rowScanner) checkEnd() {
	if s.problem != "" {
		s.failAt(s.place(len(s.cells)), s.problem)
	}
}

type scanResult uint8

const (
	scanned scanResult = iota
	needsMore
	malformed
	bare // the cell is not in quotes
)

func (s *rowScanner) use(separator byte) {
	s.separator, s.stops = separator, [256]bool{'\n': true, '\r': true}
	s.stops[separator] = true
	s.stops['\t'] = s.stops['\t'] || separator == ' '
}

// next scans the next row that is not empty. At the end, or with a problem, it reports false.
func (s *rowScanner) next() bool {
	for s.problem = ""; s.pos < len(s.buffer) || s.err != io.EOF; {
		s.cells, s.arena, s.quoted = s.cells[:0], s.arena[:0], false
		s.rowStart, s.rowLine = s.pos, s.line
		switch s.scan() {
		case malformed:
			return false
		case needsMore:
			if !s.extend() {
				return false
			}
		default:
			if s.quoted || !isBlankRow(s.cells) {
				return true
			}
		}
	}
	return false
}

func isBlankRow(cells [][]byte) bool {
	for _, cell := range cells {
		if !isBlank(cell) {
			return false
		}
	}
	return true
}

func isBlank(cell []byte) bool {
	return (len(cell) == 0 || mayBeSpace(cell[0])) && len(bytes.TrimSpace(cell)) == 0
}

// mayBeSpace reports whether a byte could be a part of white space.
func mayBeSpace(c byte) bool { return c <= ' ' || c > '~' }

func (s *rowScanner) extend() bool {
	if s.err != nil {
		s.failToRead(atLine(s.line + countLineEnds(s.buffer[s.pos:])))
	}
	from := s.pos
	if s.held >= 0 {
		from = s.held
	}
	if len(s.buffer)-from > textio.MaxItem {
		s.problem = "the row is longer than the limit of " + textio.MaxItemText + "; perhaps a quote is never closed"
		return false
	}
	s.slide(from)
	s.held = min(s.held, 0)
	return true
}

func countLineEnds(text []byte) int64 {
	return int64(bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n")))
}

// scan scans one row. It moves on only if the whole row is in the buffer.
func (s *rowScanner) scan() scanResult {
	text, i := s.buffer, s.pos
	for ; ; i++ {
		start := i
		for i < len(text) && (text[i] == ' ' || text[i] == '\t') && (s.separator == ' ' || !s.stops[text[i]]) {
			i++
		}
		if s.separator == ' ' || s.trims && len(s.cells) > 0 {
			start = i
		}
		if len(s.cells) == 0 && s.comment != nil && i < len(text) && isCommentMark(text[i]) {
			return s.skipComment(i)
		}
		result := bare
		if s.quotes && i < len(text) && text[i] == '"' {
			if i, result = s.scanQuoted(i); result == needsMore || result == malformed {
				return result
			}
		}
		if result == bare {
			if s.brackets && len(s.cells) == 0 {
				i += indexOutsideBrackets(text[i:s.lineEnd(i)], s.separator)
			}
			for i < len(text) && !s.stops[text[i]] {
				i++
			}
			if i > start || s.separator != ' ' {
				s.cells = append(s.cells, text[start:i])
			}
		}
		if i == len(text) || text[i] == '\n' || text[i] == '\r' {
			return s.endRow(i)
		}
		if len(s.cells) == maxCells {
			s.problem = fmt.Sprint("the row has more cells than the limit of ", maxCells)
			return malformed
		}
	}
}

func isCommentMark(c byte) bool { return c == '#' || c == '%' }

// lineEnd returns the index of the first line end from i on, or the length of the buffer.
func (s *rowScanner) lineEnd(i int) int {
	for i < len(s.buffer) && s.buffer[i] != '\n' && s.buffer[i] != '\r' {
		i++
	}
	return i
}

func (s *rowScanner) skipComment(i int) scanResult {
	end := s.lineEnd(i)
	result := s.endRow(end)
	if result == scanned && s.held < 0 {
		s.comment(s.buffer[i:end])
	}
	return result
}

// skipLine passes the first line of a row that has a problem, if its end is in the buffer.
func (s *rowScanner) skipLine() bool {
	s.cells = s.cells[:0]
	end := s.lineEnd(s.pos)
	return end < len(s.buffer) && s.endRow(end) == scanned
}

// scanQuoted scans the cell that a quote opens, and returns the index of what ends it.
func (s *rowScanner) scanQuoted(quote int) (int, scanResult) {
	text, i, doubled := s.buffer, quote+1, false
	for {
		n := bytes.IndexByte(text[i:], '"')
		if n < 0 && s.err != io.EOF {
			return 0, needsMore
		} else if n < 0 {
			s.problem = "the quote that opens this cell is never closed"
			if s.lenient {
				s.problem += "; " + plainQuotesAdvice
			}
			return 0, malformed
		}
		if i += n + 1; i == len(text) || text[i] != '"' {
			break
		}
		i, doubled = i+1, true
	}
	cell := text[quote+1 : i-1]
	for ; i < len(text) && !s.stops[text[i]]; i++ {
		if text[i] != ' ' && text[i] != '\t' {
			if s.lenient {
				return quote, bare
			}
			s.problem = "text follows the closing quote of " + brief(cell) + `; a quote inside quotes is written twice, as ""`
			return 0, malformed
		}
	}
	if doubled {
		from := len(s.arena)
		for k := 0; k < len(cell); k++ {
			if s.arena = append(s.arena, cell[k]); cell[k] == '"' {
				k++
			}
		}
		cell = s.arena[from:]
	}
	s.cells, s.quoted = append(s.cells, cell), true
	return i, scanned
}

// endRow passes the line end at i.
func (s *rowScanner) endRow(i int) scanResult {
	text := s.buffer
	s.rowEnd = i
	isReturn := i < len(text) && text[i] == '\r'
	switch {
	case i == len(text) && s.err != io.EOF, isReturn && i+1 == len(text) && s.err == nil:
		return needsMore
	case isReturn && i+1 < len(text) && text[i+1] == '\n':
		i++
	}
	s.pos, s.returnEnd = min(i+1, len(text)), s.returnEnd || isReturn
	if s.line++; s.quoted {
		s.noteLineBreaks()
	}
	return scanned
}

// noteLineBreaks counts the line ends inside cells. Where rows end in carriage returns, those are line
// ends too. Where they do not, as in what save writes, they are data.
func (s *rowScanner) noteLineBreaks() {
	for i, cell := range s.cells {
		hasReturn := bytes.IndexByte(cell, '\r') >= 0
		if hasReturn || bytes.IndexByte(cell, '\n') >= 0 {
			s.line += countLineEnds(cell)
		}
		if hasReturn && s.returnEnd {
			s.cells[i] = bytes.ReplaceAll(bytes.ReplaceAll(cell, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
		}
	}
}

// place returns the position of cell i of the current row, which may be missing.
func (s *rowScanner) place(i int) string {
	line := s.rowLine
	for _, cell := range s.cells[:min(i, len(s.cells))] {
		line += countLineEnds(cell)
	}
	return fmt.Sprintf("line %d, column %d", line, i+1)
}
