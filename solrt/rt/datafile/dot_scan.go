package datafile

import (
	"bytes"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
)

// A dotToken is a punctuation mark, as its own byte, or one of these.
type dotToken int

const (
	dotEnd dotToken = 256 + iota
	dotID
	dotArrow
	dotDashes
	dotStrict
	dotGraph
	dotDigraph
	dotSubgraph
	dotNode
	dotEdge
)

var dotKeywords = [...]string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

// A dotScanner reads the tokens of the DOT language.
type dotScanner struct {
	*input
	line int64

	token     dotToken
	spelling  []byte // of the token; for a name, without its quotes and escapes
	tokenLine int64
}

func (s *dotScanner) peek(offset int) int {
	for s.pos+offset >= len(s.buffer) {
		if s.err == io.EOF {
			return endOfText
		} else if s.err != nil {
			s.failToRead(atLine(s.line))
		}
		s.slide(s.pos)
	}
	return int(s.buffer[s.pos+offset])
}

// take passes a byte and returns it.
func (s *dotScanner) take() int {
	c := s.peek(0)
	if c == '\n' {
		s.line++
	}
	if c != endOfText {
		s.pos++
	}
	return c
}

func (s *dotScanner) keep(c int) {
	if len(s.spelling) == textio.MaxItem {
		s.fail("this name is longer than the limit of " + textio.MaxItemText + "; perhaps a quote is never closed")
	}
	s.spelling = append(s.spelling, byte(c))
}

func (s *dotScanner) fail(message string) { s.failAt(atLine(s.tokenLine), message) }

func (s *dotScanner) expected(what string) {
	if s.token == dotEnd {
		s.fail("expected " + what + ", found the end of the file")
	}
	s.fail("expected " + what + ", found " + brief(s.spelling))
}

// skipSpace passes white space and comments.
func (s *dotScanner) skipSpace() {
	for {
		switch c := s.peek(0); {
		case c == ' ', c == '\n', c == '\t', c == '\f', c == '\v':
			s.take()
		case c == '#', c == '/' && s.peek(1) == '/':
			for c != '\n' && c != endOfText {
				c = s.take()
			}
		case c == '/' && s.peek(1) == '*':
			opened := s.line
			for s.pos += 2; s.peek(0) != '*' || s.peek(1) != '/'; {
				if s.take() == endOfText {
					s.failAt(atLine(opened), "this comment is never closed")
				}
			}
			s.pos += 2
		default:
			return
		}
	}
}

// next scans the next token.
func (s *dotScanner) next() {
	s.skipSpace()
	s.token, s.spelling, s.tokenLine = dotID, s.spelling[:0], s.line
	switch c := s.peek(0); {
	case c == endOfText:
		s.token, s.tokenLine = dotEnd, max(1, s.line-1)
	case c == '"':
		s.scanStrings()
	case c == '<':
		s.scanHTML()
	case c == '-' && (s.peek(1) == '>' || s.peek(1) == '-'):
		if s.token = dotArrow; s.peek(1) == '-' {
			s.token = dotDashes
		}
		s.keep(s.take())
		s.keep(s.take())
	case isDOTLetter(c):
		s.scanWord()
	case isDigit(c), c == '-', c == '.':
		s.scanNumeral()
	default:
		s.token = dotToken(c)
		s.keep(s.take())
	}
}

func isDOTLetter(c int) bool {
	return c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' || c >= utf8.RuneSelf
}

func isDigit(c int) bool { return '0' <= c && c <= '9' }

func (s *dotScanner) scanWord() {
	for c := s.peek(0); isDOTLetter(c) || isDigit(c); c = s.peek(0) {
		s.keep(s.take())
	}
	for i, keyword := range dotKeywords {
		if len(s.spelling) == len(keyword) && bytes.EqualFold(s.spelling, []byte(keyword)) {
			s.token = dotStrict + dotToken(i)
		}
	}
}

func (s *dotScanner) scanNumeral() {
	if s.peek(0) == '-' {
		s.keep(s.take())
	}
	digits, points := 0, 0
	for c := s.peek(0); isDigit(c) || c == '.' && points == 0; c = s.peek(0) {
		if s.keep(s.take()); c == '.' {
			points++
		} else {
			digits++
		}
	}
	// Graphviz warns of 2nd, and makes two names of it. That is never what was meant.
	if c := s.peek(0); digits == 0 || isDOTLetter(c) || c == '.' {
		s.fail("a name that has " + brief(s.spelling) + " in this place must be in quotes, unless it is a number")
	}
}

// scanStrings scans strings in quotes that are joined by +.
func (s *dotScanner) scanStrings() {
	for {
		s.scanString()
		if s.skipSpace(); s.peek(0) != '+' {
			return
		}
		s.take()
		if s.skipSpace(); s.peek(0) != '"' {
			s.fail(`expected a string in quotes after "+"`)
		}
	}
}

// scanString undoes the escapes that save writes. Any other backslash is a part of the name.
func (s *dotScanner) scanString() {
	s.take()
	for {
		switch c := s.take(); {
		case c == '"':
			return
		case c == endOfText:
			s.fail("this quote is never closed")
		case c == '\\':
			s.scanEscape()
		case c == '&' && s.accept("amp;"):
			s.keep('&')
		default:
			s.keep(c)
		}
	}
}

func (s *dotScanner) scanEscape() {
	const escapes, escaped = `"\nr`, "\"\\\n\r"
	c := s.peek(0)
	if i := strings.IndexByte(escapes, byte(c)); i >= 0 {
		s.take()
		s.keep(int(escaped[i]))
		return
	}
	if c == '\n' {
		s.take() // the string goes on in the next line
		return
	}
	if c == 'u' && s.peek(4) != endOfText {
		if code, err := strconv.ParseUint(string(s.buffer[s.pos+1:][:4]), 16, 16); err == nil && !isXMLChar(rune(code)) {
			s.pos += 5
			for _, b := range utf8.AppendRune(nil, rune(code)) {
				s.keep(int(b))
			}
			return
		}
	}
	s.keep('\\')
}

// accept passes the text if it comes next. It must not have a line end.
func (s *dotScanner) accept(text string) bool {
	for i := range len(text) {
		if s.peek(i) != int(text[i]) {
			return false
		}
	}
	s.pos += len(text)
	return true
}

// scanHTML scans <...>, whose name is what the outer brackets enclose.
func (s *dotScanner) scanHTML() {
	s.take()
	for depth := 1; ; {
		c := s.take()
		switch c {
		case endOfText:
			s.fail(`this "<" is never closed`)
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return
			}
		}
		s.keep(c)
	}
}
