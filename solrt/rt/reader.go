package rt

import (
	"bytes"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
)

// A reader is a buffered scanner with lookahead. Its methods take and return offsets, which count bytes from pos and so
// stay valid when the buffer is refilled. It reads from its source only when it needs another byte, so an interactive
// program never blocks on a line that it does not need yet.
type reader struct {
	buffer   []byte
	pos      int
	line     int64 // the number of newlines before buffer[0]
	column   int64 // the code points between the last of them and buffer[0]
	whiteEnd int   // if beyond pos, buffer[pos:whiteEnd] is all white space, which EOF need not scan again

	problem     *problem // the first error; once it is set, the parser stops as soon as it can
	rangeBudget int64    // how many more elements the ranges in the current literal may expand to
	scratch     []byte

	m      *Machine
	at     Site
	name   string
	source io.Reader // nil once it has ended, or if the buffer is all the text
}

// A problem is an error in the text, with its position.
type problem struct {
	line, column int64
	message      string
	atEnd        bool // the error is at the end of the buffer
}

func (p *problem) Error() string { return p.message }

// noRune stands for the end of the text.
const noRune = -1

func newReader(m *Machine, name string, source io.Reader) *reader {
	return &reader{m: m, name: name, source: textio.Lines(textio.NewDecoder(source))}
}

// fill reads more text into the buffer, or reports false at the end of the text.
func (r *reader) fill() bool {
	if r.source == nil {
		return false
	}
	r.m.Poll(r.at)
	raise(r.m.files.standard.writer.flush(), 0) // show any prompt before blocking
	if r.pos > 0 {
		r.line, r.column = r.positionOf(r.pos)
		r.buffer = r.buffer[:copy(r.buffer, r.buffer[r.pos:])]
		r.pos, r.whiteEnd = 0, max(0, r.whiteEnd-r.pos)
	}
	size := len(r.buffer)
	if size > textio.MaxItem {
		Fail(r.at, r.describe(r.problemAt(0, "a word, a line or a run of white space is longer than the limit of "+textio.MaxItemText)))
	}
	if cap(r.buffer)-size < 4096 {
		r.buffer = slices.Grow(r.buffer, max(size, 32<<10))
	}
	n, err := callStream(r.source.Read, r.buffer[size:cap(r.buffer)])
	if r.buffer = r.buffer[:size+n]; err == io.EOF {
		r.source = nil
	} else if err != nil {
		FailWith(r.at, r.describe(r.problemAt(size, "")), textio.Cause(err))
	}
	return n > 0
}

// positionOf returns the line and the column of buffer[i], both counted from 0.
func (r *reader) positionOf(i int) (line, column int64) {
	text := r.buffer[:i]
	line, column = r.line+int64(bytes.Count(text, []byte{'\n'})), r.column
	if last := bytes.LastIndexByte(text, '\n'); last >= 0 {
		text, column = text[last+1:], 0
	}
	for _, c := range text {
		column += Ord(utf8.RuneStart(c))
	}
	return line, column
}

func (r *reader) problemAt(offset int, message string) *problem {
	line, column := r.positionOf(r.pos + offset)
	return &problem{line + 1, column + 1, message, r.pos+offset == len(r.buffer)}
}

func (r *reader) describe(p *problem) string {
	return r.name + ", line " + itoa(p.line) + ", column " + itoa(p.column) + ": " + p.message
}

// reject records an error at an offset, unless there is one already.
func (r *reader) reject(offset int, message string) {
	if r.problem == nil {
		r.problem = r.problemAt(offset, message)
	}
}

// expected records the error "expected what, found ...", quoting the text that comes next.
func (r *reader) expected(what string) {
	if r.problem != nil {
		return
	}
	found := "the end of the input"
	if n := r.wordEnd(40); n > 0 {
		word := r.ahead(n)
		if i := bytes.IndexAny(word[1:], ",]}"); i >= 0 {
			word = word[:i+1]
		}
		if found = string(word); word[0] != '"' && word[0] != '\'' {
			found = String(found).String()
		}
	}
	r.reject(0, "expected "+what+", found "+found)
}

func (r *reader) ahead(n int) []byte { return r.buffer[r.pos : r.pos+n] }

// peek returns the code point at an offset, and the offset after it.
func (r *reader) peek(offset int) (c rune, next int) {
	if i := r.pos + offset; i < len(r.buffer) && r.buffer[i] < utf8.RuneSelf {
		return rune(r.buffer[i]), offset + 1
	}
	for !utf8.FullRune(r.buffer[r.pos+offset:]) {
		if !r.fill() {
			return noRune, offset
		}
	}
	c, size := utf8.DecodeRune(r.buffer[r.pos+offset:])
	return c, offset + size
}

// symbol is like peek, but normalises variant characters. For example, the full-width '［' becomes '['.
func (r *reader) symbol(offset int) (c rune, next int) {
	switch c, next = r.peek(offset); {
	case c < utf8.RuneSelf:
	case '！' <= c && c <= '～':
		c += '!' - '！'
	case c == '−':
		c = '-'
	case c == '〜' || c == '∼':
		c = '~'
	case c == 'φ' || c == 'ϕ':
		c = '∅'
	}
	return c, next
}

// accept consumes the symbols if they come next.
func (r *reader) accept(symbols string) bool {
	end := r.match(symbols)
	r.pos += end
	return end > 0
}

// match returns the offset after the symbols, or 0 if they do not come next.
func (r *reader) match(symbols string) (end int) {
	for _, want := range symbols {
		var c rune
		if c, end = r.symbol(end); c != want {
			return 0
		}
	}
	return end
}

// isWhite reports whether c is white space. A byte-order mark counts, since concatenated files have them in the middle.
func isWhite(c rune) bool {
	return c == ' ' || (c < ' ' || c > '~') && (unicode.IsSpace(c) || c == '\uFEFF')
}

// skipWhite consumes white space, and returns the symbol that follows.
func (r *reader) skipWhite() rune {
	for {
		c, next := r.symbol(0)
		if !isWhite(c) {
			return c
		}
		r.pos += next
	}
}

// blanksEnd returns the offset after the white space at an offset, within the line.
func (r *reader) blanksEnd(offset int) int {
	for {
		c, next := r.peek(offset)
		if c == '\n' || !isWhite(c) {
			return offset
		}
		offset = next
	}
}

// wordEnd returns the offset of the next white space or of the end of the text. It stops early once the offset reaches
// limit.
func (r *reader) wordEnd(limit int) (end int) {
	for end < limit {
		c, next := r.peek(end)
		if c == noRune || isWhite(c) {
			break
		}
		end = next
	}
	return end
}

// lineEnd returns the offset of the end of the line, or -1 if there is no line left.
func (r *reader) lineEnd() int {
	for seen := 0; ; {
		if i := bytes.IndexByte(r.buffer[r.pos+seen:], '\n'); i >= 0 {
			return seen + i
		}
		if seen = len(r.buffer) - r.pos; !r.fill() {
			return -1
		}
	}
}
