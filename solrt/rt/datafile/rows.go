package datafile

import (
	"bytes"
	"fmt"
	"io"

	"github.com/sol/sol/solrt/internal/textio"
)

// maxCells is the most cells that a row may have.
const maxCells = 1_000_000

// A rowScanner splits a table into rows of cells.
type rowScanner struct {
	*input
	cursor
	separator byte      // a space stands for any run of blanks
	stops     [256]bool // the bytes that end a bare cell
	quotes    bool
	sampling  bool // keeps the text, so that it can be scanned again

	cells   [][]byte // good until the next row
	quoted  bool     // whether one of them was in quotes
	rowLine int64
	arena   []byte // holds cells that differ from their text
	problem string // why the last row could not be scanned, in the cell after the last
}

// A cursor is what scanning the text before pos has found.
type cursor struct {
	line      int64
	returnEnd bool // whether a carriage return has ended a row
}

type scanResult uint8

const (
	scanned scanResult = iota
	needsMore
	malformed
)

func (s *rowScanner) use(separator byte) {
	s.separator, s.stops = separator, [256]bool{'\n': true, '\r': true}
	s.stops[separator] = true
	s.stops['\t'] = s.stops['\t'] || separator == ' '
}

// next scans the next row that is not empty. At the end, or with a problem, it reports false.
func (s *rowScanner) next() bool {
	for s.problem = ""; s.pos < len(s.buffer) || s.err != io.EOF; {
		s.cells, s.arena, s.quoted, s.rowLine = s.cells[:0], s.arena[:0], false, s.line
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
	return (len(cell) == 0 || cell[0] <= ' ' || cell[0] > '~') && len(bytes.TrimSpace(cell)) == 0
}

func (s *rowScanner) extend() bool {
	if s.err != nil {
		s.failToRead(fmt.Sprint("line ", s.line+countLineEnds(s.buffer[s.pos:])))
	}
	from := s.pos
	if s.sampling {
		from = 0
	}
	if len(s.buffer)-from > textio.MaxItem {
		s.problem = "the row is longer than the limit of " + textio.MaxItemText + "; perhaps a quote is never closed"
		return false
	}
	s.slide(from)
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
		if s.separator == ' ' {
			if start = i; len(s.cells) == 0 && i < len(text) && isCommentMark(text[i]) {
				return s.skipComment(i)
			}
		}
		if s.quotes && i < len(text) && text[i] == '"' {
			var result scanResult
			if i, result = s.scanQuoted(i + 1); result != scanned {
				return result
			}
		} else {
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

func (s *rowScanner) skipComment(i int) scanResult {
	if n := bytes.IndexAny(s.buffer[i:], "\r\n"); n >= 0 {
		return s.endRow(i + n)
	}
	return s.endRow(len(s.buffer))
}

// skipLine passes the first line of a row that has a problem, if its end is in the buffer.
func (s *rowScanner) skipLine() bool {
	s.cells = s.cells[:0]
	n := bytes.IndexAny(s.buffer[s.pos:], "\r\n")
	return n >= 0 && s.endRow(s.pos+n) == scanned
}

// scanQuoted scans the cell whose text starts at i, and returns the index of what ends it.
func (s *rowScanner) scanQuoted(i int) (int, scanResult) {
	text, start, doubled := s.buffer, i, false
	for {
		n := bytes.IndexByte(text[i:], '"')
		if n < 0 && s.err != io.EOF {
			return 0, needsMore
		} else if n < 0 {
			s.problem = "the quote that opens this cell is never closed"
			return 0, malformed
		}
		if i += n + 1; i == len(text) || text[i] != '"' {
			break
		}
		i, doubled = i+1, true
	}
	cell := text[start : i-1]
	for ; i < len(text) && !s.stops[text[i]]; i++ {
		if text[i] != ' ' && text[i] != '\t' {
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
