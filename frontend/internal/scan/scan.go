package scan

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sol/sol/frontend/internal/source"
)

// Scan returns the tokens of text, of which the last is EOF, and apart from them its comments.
func Scan(text string) (tokens, comments []Token, errs []source.Error) {
	s := scanner{text: text, at: source.Pos{Line: 1, Col: 1}}
	for {
		for isSpace(s.peek(0)) {
			s.advance()
		}
		s.start = s.at
		before := len(s.errs)
		kind, value := s.token()
		span := source.Span{Start: s.start, End: s.at}
		token := Token{span, kind, span.In(text), value, len(s.errs) > before}
		if kind == Comment {
			comments = append(comments, token)
			continue
		}
		if tokens = append(tokens, token); kind == EOF {
			return tokens, comments, s.errs
		}
	}
}

const endOfText = -1

type scanner struct {
	text      string
	start, at source.Pos
	errs      []source.Error
}

func (s *scanner) token() (Kind, string) {
	switch r := s.peek(0); {
	case r == endOfText:
		return EOF, ""
	case r == '_' || unicode.IsLetter(r):
		return s.word()
	case isDigit(r):
		return s.number()
	case r == '"' || r == '\'':
		return s.quoted()
	case s.accept("//"):
		return Comment, s.restOfLine()
	case s.accept("/*"):
		return s.blockComment("*/")
	}
	if kind, ok := s.foreign(); ok {
		return kind, ""
	}
	for length := 3; length > 0; length-- {
		if symbol := s.ahead(length); kinds[symbol] != EOF {
			s.accept(symbol)
			return kinds[symbol], ""
		}
	}
	r := s.advance()
	s.fail(s.start, fmt.Sprintf("unexpected character %q (%U)", r, r), strayHints[fold(r)])
	return Illegal, ""
}

func (s *scanner) word() (Kind, string) {
	for continuesName(s.peek(0)) {
		s.advance()
	}
	word := s.folded()
	if kind := kinds[word]; kind.IsReserved() || kind == Empty {
		return kind, word
	}
	return Name, word
}

func (s *scanner) blockComment(closer string) (Kind, string) {
	opener := source.Span{Start: s.start, End: s.at}
	for s.peek(0) != endOfText {
		if end := s.at.Offset; s.accept(closer) {
			return Comment, s.text[opener.End.Offset:end]
		}
		s.advance()
	}
	s.errs = append(s.errs, source.Error{Span: opener, Message: "this comment is never closed", Hint: "end it with '*/'"})
	return Illegal, ""
}

func (s *scanner) restOfLine() string {
	from := s.at.Offset
	for r := s.peek(0); r != '\n' && r != endOfText; r = s.peek(0) {
		s.advance()
	}
	return s.text[from:s.at.Offset]
}

// peek returns the folded code point that lies n places ahead.
func (s *scanner) peek(n int) rune {
	for _, r := range s.text[s.at.Offset:] {
		if n == 0 {
			return fold(r)
		}
		n--
	}
	return endOfText
}

// ahead returns the next n code points, folded.
func (s *scanner) ahead(n int) string {
	end := s.at.Offset
	for range n {
		_, size := utf8.DecodeRuneInString(s.text[end:])
		end += size
	}
	return strings.Map(fold, s.text[s.at.Offset:end])
}

// advance passes one code point, and returns it as written.
func (s *scanner) advance() rune {
	r, size := utf8.DecodeRuneInString(s.text[s.at.Offset:])
	s.at = s.at.After(r, size)
	return r
}

// accept passes symbol if it comes next.
func (s *scanner) accept(symbol string) bool {
	n := 0
	for _, r := range symbol {
		if s.peek(n) != r {
			return false
		}
		n++
	}
	for range n {
		s.advance()
	}
	return true
}

// folded returns the token so far, folded.
func (s *scanner) folded() string { return strings.Map(fold, s.text[s.start.Offset:s.at.Offset]) }

func (s *scanner) fail(from source.Pos, message, hint string) {
	s.errs = append(s.errs, source.Error{Span: source.Span{Start: from, End: s.at}, Message: message, Hint: hint})
}

// fold turns the full-width form of an ASCII character, and the minus sign, into that character.
func fold(r rune) rune {
	switch {
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	case r == '−':
		return '-'
	}
	return r
}

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }
func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// continuesName allows marks, without which many scripts cannot write their letters.
func continuesName(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.In(r, unicode.Mn, unicode.Mc)
}
