// Package scan reads words, lines, numbers and quoted text from a stream or from memory, and keeps the line and the
// column for error messages. What the text means is up to its caller.
package scan

import (
	"bytes"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
)

// A Scanner is a buffered scanner with lookahead. Its methods take and return offsets, which count bytes from the first
// that is not yet consumed, and so stay valid when the buffer is refilled. It reads from its source only when it needs
// another byte, so an interactive program never blocks on a line that it does not need yet.
type Scanner struct {
	buffer   []byte
	pos      int
	line     int64 // the number of newlines before buffer[0]
	column   int64 // the code points between the last of them and buffer[0]
	whiteEnd int   // if beyond pos, buffer[pos:whiteEnd] is all white space, which OnlyWhiteLeft need not scan again

	Problem *Problem // the first error; once it is set, a parser stops as soon as it can
	scratch []byte

	source io.Reader // nil once it has ended, or if the buffer is all the text
	unread io.Reader // the stream behind source, until the first read
	hooks  Hooks
}

// Hooks let the owner of a Scanner act when it goes to its source.
type Hooks struct {
	// BeforeRead is called before each read, which may block. It may panic.
	BeforeRead func()
	// Fail is called when no more can be read, and must not return. The cause is the source's error, if it gave one.
	// Otherwise the problem has a message.
	Fail func(p *Problem, cause error)
}

// A Problem is an error in the text, with its position.
type Problem struct {
	Line, Column int64 // counted from 1
	Message      string
	AtEnd        bool // the error is at the end of the buffer
}

func (p *Problem) Error() string { return p.Message }

// New returns a Scanner of a stream, which it decodes to UTF-8 with a newline at the end of every line.
func New(source io.Reader, hooks Hooks) Scanner {
	return Scanner{source: textio.Lines(textio.NewDecoder(source)), unread: source, hooks: hooks}
}

// Rest hands over what has not been consumed, and leaves s at the end of its text. A stream that s has not read from
// comes as it is. Otherwise the text is already decoded, and starts with a byte-order mark that says so.
func (s *Scanner) Rest() io.Reader {
	rest := s.unread
	if rest == nil {
		rest = bytes.NewReader(append([]byte(textio.Mark), s.buffer[s.pos:]...))
		if s.source != nil {
			rest = io.MultiReader(rest, s.source)
		}
	}
	s.pos, s.source, s.unread = len(s.buffer), nil, nil
	return rest
}

// Reset makes s scan a text that is all in memory. The text must be valid UTF-8.
func (s *Scanner) Reset(text []byte) { *s = Scanner{buffer: text, scratch: s.scratch} }

// End stands for the end of the text.
const End = -1

// fill reads more text into the buffer, or reports false at the end of the text.
func (s *Scanner) fill() bool {
	if s.source == nil {
		return false
	}
	s.hooks.BeforeRead()
	s.unread = nil
	if s.pos > 0 {
		s.line, s.column = s.positionOf(s.pos)
		s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.pos:])]
		s.pos, s.whiteEnd = 0, max(0, s.whiteEnd-s.pos)
	}
	size := len(s.buffer)
	if size > textio.MaxItem {
		s.hooks.Fail(s.problemAt(0, "a word, a line or a run of white space is longer than the limit of "+textio.MaxItemText), nil)
	}
	if cap(s.buffer)-size < 4096 {
		s.buffer = slices.Grow(s.buffer, max(size, 32<<10))
	}
	n, err := s.source.Read(s.buffer[size:cap(s.buffer)])
	if s.buffer = s.buffer[:size+n]; err == io.EOF {
		s.source = nil
	} else if err != nil {
		s.hooks.Fail(s.problemAt(size, ""), textio.Cause(err))
	}
	return n > 0
}

// positionOf returns the line and the column of buffer[i], both counted from 0.
func (s *Scanner) positionOf(i int) (line, column int64) {
	text := s.buffer[:i]
	line, column = s.line+int64(bytes.Count(text, []byte{'\n'})), s.column
	if last := bytes.LastIndexByte(text, '\n'); last >= 0 {
		text, column = text[last+1:], 0
	}
	for _, c := range text {
		column += oneIf(utf8.RuneStart(c))
	}
	return line, column
}

func (s *Scanner) problemAt(offset int, message string) *Problem {
	line, column := s.positionOf(s.pos + offset)
	return &Problem{line + 1, column + 1, message, s.pos+offset == len(s.buffer)}
}

// Reject records an error at an offset, unless there is one already.
func (s *Scanner) Reject(offset int, message string) {
	if s.Problem == nil {
		s.Problem = s.problemAt(offset, message)
	}
}

// Expected records the error "expected what, found ...", quoting the text that comes next.
func (s *Scanner) Expected(what string) {
	if s.Problem != nil {
		return
	}
	found := "the end of the input"
	if n := s.WordEnd(40); n > 0 {
		word := s.Ahead(n)
		if i := bytes.IndexAny(word[1:], ",]}"); i >= 0 {
			word = word[:i+1]
		}
		if found = string(word); word[0] != '"' && word[0] != '\'' {
			found = string(textio.AppendQuoted(nil, found, '"'))
		}
	}
	s.Reject(0, "expected "+what+", found "+found)
}

// Ahead returns the next n bytes, which the caller has already looked at. They are valid until the buffer is refilled.
func (s *Scanner) Ahead(n int) []byte { return s.buffer[s.pos : s.pos+n] }

// Peek returns the code point at an offset, and the offset after it.
func (s *Scanner) Peek(offset int) (c rune, next int) {
	if i := s.pos + offset; i < len(s.buffer) && s.buffer[i] < utf8.RuneSelf {
		return rune(s.buffer[i]), offset + 1
	}
	for !utf8.FullRune(s.buffer[s.pos+offset:]) {
		if !s.fill() {
			return End, offset
		}
	}
	c, size := utf8.DecodeRune(s.buffer[s.pos+offset:])
	return c, offset + size
}

// Symbol is like Peek, but normalises variant characters. For example, the full-width '［' becomes '['.
func (s *Scanner) Symbol(offset int) (c rune, next int) {
	switch c, next = s.Peek(offset); {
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

// Accept consumes the symbols if they come next.
func (s *Scanner) Accept(symbols string) bool {
	end := s.Match(symbols)
	s.pos += end
	return end > 0
}

// Match returns the offset after the symbols, or 0 if they do not come next.
func (s *Scanner) Match(symbols string) (end int) {
	for _, want := range symbols {
		var c rune
		if c, end = s.Symbol(end); c != want {
			return 0
		}
	}
	return end
}

// IsWhite reports whether c is white space. A byte-order mark counts, since concatenated files have them in the middle.
func IsWhite(c rune) bool {
	return c == ' ' || (c < ' ' || c > '~') && (unicode.IsSpace(c) || c == '\uFEFF')
}

// SkipWhite consumes white space, and returns the symbol that follows.
func (s *Scanner) SkipWhite() rune {
	for {
		c, next := s.Symbol(0)
		if !IsWhite(c) {
			return c
		}
		s.pos += next
	}
}

// BlanksEnd returns the offset after the white space at an offset, within the line.
func (s *Scanner) BlanksEnd(offset int) int {
	for {
		c, next := s.Peek(offset)
		if c == '\n' || !IsWhite(c) {
			return offset
		}
		offset = next
	}
}

// WordEnd returns the offset of the next white space or of the end of the text. It stops early once the offset reaches
// limit.
func (s *Scanner) WordEnd(limit int) (end int) {
	for end < limit {
		c, next := s.Peek(end)
		if c == End || IsWhite(c) {
			break
		}
		end = next
	}
	return end
}

// LineEnd returns the offset of the end of the line, or -1 if there is no line left.
func (s *Scanner) LineEnd() int {
	for seen := 0; ; {
		if i := bytes.IndexByte(s.buffer[s.pos+seen:], '\n'); i >= 0 {
			return seen + i
		}
		if seen = len(s.buffer) - s.pos; !s.fill() {
			return -1
		}
	}
}

// OnlyWhiteLeft reports whether only white space remains. It consumes nothing.
func (s *Scanner) OnlyWhiteLeft() bool {
	for offset := max(0, s.whiteEnd-s.pos); ; {
		c, next := s.Peek(offset)
		if !IsWhite(c) {
			s.whiteEnd = s.pos + offset
			return c == End
		}
		offset = next
	}
}

// SkipLine consumes the rest of the line, if there is one, however long it is.
func (s *Scanner) SkipLine() {
	for {
		if i := bytes.IndexByte(s.buffer[s.pos:], '\n'); i >= 0 {
			s.pos += i + 1
			return
		}
		if s.pos = len(s.buffer); !s.fill() {
			return
		}
	}
}

// Take is like Skip, but returns the bytes.
func (s *Scanner) Take(n int) string {
	s.pos += n
	return string(s.buffer[s.pos-n : s.pos])
}

// AcceptWord is like Accept, but the word must not be the start of a longer one.
func (s *Scanner) AcceptWord(word string) bool {
	end := s.Match(word)
	if c, _ := s.Symbol(end); end == 0 || continuesWord(c) {
		return false
	}
	s.pos += end
	return true
}

// Skip consumes n bytes, which the caller has already looked at.
func (s *Scanner) Skip(n int) { s.pos += n }

// oneIf compiles to code with no branch.
func oneIf(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
