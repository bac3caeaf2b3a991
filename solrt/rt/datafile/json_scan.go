package datafile

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
)

// A jsonScanner reads the tokens of RFC 8259. Offsets count bytes from pos.
type jsonScanner struct {
	*input
	line, column int64 // the line ends before the buffer, and the code points after the last
	held         int   // the index of text that is being tried, or -1
	scratch      []byte
}

// A jsonMisfit ends an attempt to read held text.
type jsonMisfit struct {
	reached int // how far into the held text
	message string
}

const endOfText = -1

func (s *jsonScanner) peek(offset int) int {
	for s.pos+offset >= len(s.buffer) {
		if !s.extend() {
			return endOfText
		}
	}
	return int(s.buffer[s.pos+offset])
}

func (s *jsonScanner) extend() bool {
	if s.err == io.EOF {
		return false
	} else if s.err != nil {
		s.failToRead(s.place(len(s.buffer)))
	}
	from := s.pos
	if s.held >= 0 {
		from, s.held = s.held, 0
	}
	if len(s.buffer)-from > textio.MaxItem {
		s.failAt(s.place(from), "this value is longer than the limit of "+textio.MaxItemText)
	}
	s.line, s.column = s.passed(from)
	s.slide(from)
	return true
}

// passed returns the values of line and column for buffer[i].
func (s *jsonScanner) passed(i int) (line, column int64) {
	text := s.buffer[:i]
	line, column = s.line+int64(bytes.Count(text, []byte("\n"))), s.column
	if last := bytes.LastIndexByte(text, '\n'); last >= 0 {
		text, column = text[last+1:], 0
	}
	for _, c := range text {
		if utf8.RuneStart(c) {
			column++
		}
	}
	return line, column
}

func (s *jsonScanner) place(i int) string {
	line, column := s.passed(i)
	return fmt.Sprintf("line %d, column %d", line+1, column+1)
}

// fail fails at pos.
func (s *jsonScanner) fail(message string) {
	if s.held >= 0 {
		panic(jsonMisfit{s.pos - s.held, message})
	}
	s.failAt(s.place(s.pos), message)
}

func (s *jsonScanner) expected(what string) {
	var found string
	switch c := s.next(); c {
	case endOfText:
		found = "the end of the file"
	case '[':
		found = "an array"
	case '{':
		found = "an object"
	case '"':
		text, _ := s.peekString()
		found = "the string " + brief(text)
	case '/':
		found = "a comment, which JSON does not have"
	case '\'':
		found = "a single quote; JSON has only double quotes"
	default:
		if found = brief([]byte{byte(c)}); !isJSONDelimiter(c) {
			found = strings.Trim(brief(s.peekWord()), `"`)
		}
	}
	s.fail("expected " + what + ", found " + found)
}

// next passes white space, and returns the byte that follows.
func (s *jsonScanner) next() int {
	for {
		if c := s.peek(0); c != ' ' && c != '\n' && c != '\t' {
			return c
		}
		s.pos++
	}
}

func (s *jsonScanner) accept(c byte) bool {
	if s.next() != int(c) {
		return false
	}
	s.pos++
	return true
}

func isJSONDelimiter(c int) bool {
	return c <= ' ' || c == ',' || c == ':' || c == '"' || c == '[' || c == ']' || c == '{' || c == '}'
}

// peekWord returns what may be a number, true, false or null.
func (s *jsonScanner) peekWord() []byte {
	n := 0
	for !isJSONDelimiter(s.peek(n)) {
		n++
	}
	return s.buffer[s.pos : s.pos+n]
}

// isJSONNumber reports whether a word is a number, and whether it has neither point nor exponent.
func isJSONNumber(word []byte) (ok, whole bool) {
	d, ok := splitDecimal(word)
	ok = ok && word[0] != '+' && (len(d.whole) == 1 || len(d.whole) > 1 && d.whole[0] != '0') && (d.point == 0 || len(d.fraction) > 0)
	return ok, ok && len(word)-len(d.whole) <= 1
}

// peekString returns the contents of the string at pos, which are good until the next, and the offset after it.
func (s *jsonScanner) peekString() (text []byte, end int) {
	s.scratch = s.scratch[:0]
	for end = 1; ; end++ {
		switch c := s.peek(end); {
		case c == '"':
			return s.scratch, end + 1
		case c == endOfText, c == '\n':
			s.fail("this string has no closing quote on its line")
		case c < ' ':
			s.pos += end
			s.fail(fmt.Sprintf(`a control character in a string must be written as \u%04x`, c))
		case c == '\\':
			end = s.escape(end)
		default:
			s.scratch = append(s.scratch, byte(c))
		}
	}
}

const jsonEscapes, jsonEscaped = `"\/bfnrt`, "\"\\/\b\f\n\r\t"

// escape decodes the escape at an offset, and returns the offset of its last byte.
func (s *jsonScanner) escape(offset int) int {
	if i := strings.IndexByte(jsonEscapes, byte(s.peek(offset+1))); i >= 0 {
		s.scratch = append(s.scratch, jsonEscaped[i])
		return offset + 1
	}
	c, size := s.unit(offset), 6
	if utf16.IsSurrogate(c) {
		if c, size = utf16.DecodeRune(c, s.unit(offset+6)), 12; c == utf8.RuneError {
			s.pos += offset
			s.fail("this escape is half of a surrogate pair, which is no character")
		}
	}
	if c < 0 {
		s.pos += offset
		s.fail(`unknown escape; a backslash is written as \\`)
	}
	s.scratch = utf8.AppendRune(s.scratch, c)
	return offset + size - 1
}

// unit returns the number in an escape such as \u00e9, or -1 if there is none at the offset.
func (s *jsonScanner) unit(offset int) rune {
	if s.peek(offset+5) == endOfText || s.peek(offset) != '\\' || s.peek(offset+1) != 'u' {
		return -1
	}
	unit, err := strconv.ParseUint(string(s.buffer[s.pos+offset+2:][:4]), 16, 16)
	if err != nil {
		return -1
	}
	return rune(unit)
}

// each reads an array or an object inside so many others, and calls part for each element or member.
// It leaves pos at the closing bracket, so that what is missing can be reported there.
func (s *jsonScanner) each(closing byte, depth int, part func()) {
	if depth >= textio.MaxNesting {
		s.fail(fmt.Sprint("arrays and objects are nested deeper than the limit of ", textio.MaxNesting))
	}
	if s.pos++; s.next() == int(closing) {
		return
	}
	for part(); s.accept(','); part() {
		if s.next() == int(closing) {
			s.fail("JSON allows no comma before a closing bracket")
		}
	}
	if s.next() != int(closing) {
		s.expected(`"," or "` + string(rune(closing)) + `"`)
	}
}

// key reads the name of a member and its colon. It calls use while pos is still at the name.
func (s *jsonScanner) key(use func(name []byte)) {
	if s.next() != '"' {
		s.expected("a name in double quotes")
	}
	name, end := s.peekString()
	use(name)
	if s.pos += end; !s.accept(':') {
		s.expected(`":"`)
	}
}

// skippedWords has what Python writes for reals that JSON lacks, since they do no harm where nothing needs them.
var skippedWords = []string{"true", "false", "null", "NaN", "Infinity", "-Infinity"}

// skip passes a value that nothing needs.
func (s *jsonScanner) skip(depth int) {
	switch s.next() {
	case '[':
		s.each(']', depth, func() { s.skip(depth + 1) })
		s.pos++
	case '{':
		s.each('}', depth, func() {
			s.key(func([]byte) {})
			s.skip(depth + 1)
		})
		s.pos++
	case '"':
		_, end := s.peekString()
		s.pos += end
	default:
		word := s.peekWord()
		if ok, _ := isJSONNumber(word); !ok && !slices.Contains(skippedWords, string(word)) {
			s.expected("a value")
		}
		s.pos += len(word)
	}
}

// end fails unless only white space is left.
func (s *jsonScanner) end() {
	if s.next() != endOfText {
		s.expected("the end of the file, since the value before this one holds everything")
	}
}
