package scan

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/frontend/internal/source"
)

func (s *scanner) number() (Kind, string) {
	kind := Integer
	s.digits()
	if s.peek(0) == '.' && isDigit(s.peek(1)) {
		kind = Real
		s.advance()
		s.digits()
	}
	if e, next := s.peek(0), s.peek(1); (e == 'e' || e == 'E') &&
		(isDigit(next) || (next == '+' || next == '-') && isDigit(s.peek(2))) {
		kind = Real
		s.advance()
		s.advance()
		s.digits()
	}
	number := s.folded()
	if kind == Integer && s.peek(0) == '.' && s.peek(1) != '.' && !continuesName(s.peek(1)) {
		s.advance()
		s.fail(s.start, "a real needs a digit on both sides of its point", "write "+source.Shorten(number, 30)+".0")
		return Real, number
	}
	if end := s.at; continuesName(s.peek(0)) {
		// A reserved word may follow at once, as in "1to 9".
		_, whole := s.word()
		word := whole[len(number):]
		if kinds[word] == EOF && word != "downto" {
			s.fail(s.start, fmt.Sprintf("'%s' is not a number", source.Shorten(whole, 30)),
				"a number has only decimal digits, and a name cannot begin with a digit")
			return Illegal, ""
		}
		s.at = end
	}
	return kind, number
}

func (s *scanner) digits() {
	for isDigit(s.peek(0)) {
		s.advance()
	}
}

var escapes = map[rune]rune{'n': '\n', 't': '\t', 'r': '\r', '0': 0, '\\': '\\', '"': '"', '\'': '\''}

// quoted scans a char or a string. One that opens with a full-width quote may close with either form.
func (s *scanner) quoted() (Kind, string) {
	open := s.advance()
	var value strings.Builder
	for {
		if r := s.peek(0); r == '\n' || r == endOfText {
			s.fail(s.start, "this text has no closing quote", fmt.Sprintf("end it with %c on the same line", fold(open)))
			return Illegal, ""
		}
		at := s.at
		r := s.advance()
		if r == open || r == fold(open) {
			break
		}
		if r == '\\' && s.peek(0) != '\n' && s.peek(0) != endOfText {
			letter, known := s.advance(), false
			if r, known = escapes[letter]; !known {
				s.fail(at, fmt.Sprintf(`unknown escape \%c`, letter), `the escapes are \n \t \r \0 \\ \" and \'`)
			}
		}
		value.WriteRune(r)
	}
	if fold(open) == '"' {
		return String, value.String()
	}
	if utf8.RuneCountInString(value.String()) != 1 {
		s.fail(s.start, "a char is exactly one code point", "put a string in double quotes")
		return String, value.String()
	}
	return Char, value.String()
}
