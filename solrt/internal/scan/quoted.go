package scan

import (
	"strings"
	"unicode/utf8"
)

const escapeLetters, escaped = `ntr0\"'`, "\n\t\r\x00\\\"'"

// Quoted consumes a quoted string or char, and returns its text, which is valid until the next scan. Text that opens
// with a full-width quote may close with either that or the ASCII quote.
func (s *Scanner) Quoted() (text []byte, isChar bool) {
	written, end := s.Peek(0)
	quote, _ := s.Symbol(0)
	s.scratch = s.scratch[:0]
	for {
		c, next := s.Peek(end)
		if c == written || c == quote {
			end = next
			break
		}
		if c == '\n' || c == End {
			s.Reject(0, "this text has no closing quote on its line")
			return nil, false
		}
		if c == '\\' {
			c, next = s.Peek(next)
			i := strings.IndexRune(escapeLetters, c)
			if i < 0 {
				s.Reject(end, `unknown escape: the escapes are \n \t \r \0 \\ \" and \'`)
				return nil, false
			}
			c = rune(escaped[i])
		}
		s.scratch, end = utf8.AppendRune(s.scratch, c), next
	}
	_, size := utf8.DecodeRune(s.scratch)
	if quote == '\'' && (size == 0 || size < len(s.scratch)) {
		s.Reject(0, "a char is exactly one code point; put a string in double quotes")
	}
	s.pos += end
	return s.scratch, quote == '\''
}

// AtQuoted reports whether a string or a char in quotes comes next.
func (s *Scanner) AtQuoted() bool { return s.Match(`"`) > 0 || s.AtChar() }

// AtChar reports whether a char literal such as 'a' comes next, rather than a word that starts with an apostrophe.
func (s *Scanner) AtChar() bool {
	open := s.Match("'")
	if open == 0 {
		return false
	}
	c, next := s.Peek(open)
	if c == '\\' {
		if c, next = s.Peek(next); !strings.ContainsRune(escapeLetters, c) {
			return false
		}
	} else if folded, _ := s.Symbol(open); c == '\'' || folded == '\'' && open > 1 {
		return false
	}
	if c == '\n' {
		return false
	}
	c, _ = s.Symbol(next)
	return c == '\''
}
