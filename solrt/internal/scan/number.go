package scan

import "unicode"

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c rune) bool { return '0' <= c && c <= '9' }

func continuesWord(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) }

// MaxPlainDigits is the greatest number of decimal digits that always fit in an int64.
const MaxPlainDigits = 18

// PlainInteger is the fast path for reading an integer. It succeeds only if the integer is short, is in ASCII, and is
// followed by a delimiter that is already in the buffer. Otherwise it consumes nothing.
func (s *Scanner) PlainInteger() (x int64, ok bool) {
	text, start := s.buffer[s.pos:], 0
	if len(text) > 0 && text[0] == '-' {
		start = 1
	}
	i := start
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		x = x*10 + int64(text[i]-'0')
	}
	if i == start || i-start > MaxPlainDigits || i == len(text) {
		return 0, false
	}
	if c := text[i]; c > ' ' && c != ',' && c != ']' && c != '}' {
		return 0, false
	}
	if s.pos += i; start > 0 {
		x = -x
	}
	return x, true
}

// NumberEnd returns the offset after the number that comes next, which is 0 if there is none, and whether it is an
// integer. It leaves the number in scratch, in ASCII.
func (s *Scanner) NumberEnd() (end int, isInteger bool) {
	s.scratch = s.scratch[:0]
	if c, next := s.Symbol(0); c == '+' || c == '-' {
		s.scratch, end = append(s.scratch, byte(c)), s.BlanksEnd(next)
	}
	end, ok := s.scanDigits(end)
	if !ok {
		return 0, false
	}
	integerEnd := end
	if c, next := s.Symbol(end); c == '.' {
		end = s.scanPart(".", end, next)
	}
	if c, next := s.Symbol(end); c == 'e' || c == 'E' {
		if sign, afterSign := s.Symbol(next); sign == '+' || sign == '-' {
			end = s.scanPart("e"+string(sign), end, afterSign)
		} else {
			end = s.scanPart("e", end, next)
		}
	}
	return end, end == integerEnd
}

// scanPart scans the digits of a fraction or an exponent at offset, appends prefix and them to scratch, and returns the
// offset after them. If there are no digits, it returns end, where the number so far ends.
func (s *Scanner) scanPart(prefix string, end, offset int) int {
	s.scratch = append(s.scratch, prefix...)
	if after, ok := s.scanDigits(offset); ok {
		return after
	}
	s.scratch = s.scratch[:len(s.scratch)-len(prefix)]
	return end
}

func (s *Scanner) scanDigits(offset int) (end int, ok bool) {
	for end = offset; ; {
		c, next := s.Symbol(end)
		if !IsDigit(c) {
			return end, end > offset
		}
		s.scratch, end = append(s.scratch, byte(c)), next
	}
}

// Number returns the number that comes next, in ASCII, and the offset after it. The offset is 0 if there is none, or if
// it runs on, as 12abc and 1.2.3 do. It consumes nothing, and the text is valid until the next scan.
func (s *Scanner) Number() (text []byte, end int, isInteger bool) {
	end, isInteger = s.NumberEnd()
	c, next := s.Symbol(end)
	if c == '.' {
		if c, _ = s.Symbol(next); !IsDigit(c) {
			c = '.'
		}
	}
	if continuesWord(c) {
		return nil, 0, false
	}
	return s.scratch, end, isInteger
}

// IsNumber reports whether s is a number in ASCII with no blanks, and whether that is an integer.
func IsNumber(s string) (ok, isInteger bool) {
	digits := func(signed bool) bool {
		if signed && s != "" && (s[0] == '+' || s[0] == '-') {
			s = s[1:]
		}
		before := len(s)
		for s != "" && IsDigit(rune(s[0])) {
			s = s[1:]
		}
		return len(s) < before
	}
	ok = digits(true)
	isInteger = s == ""
	if ok && s != "" && s[0] == '.' {
		s = s[1:]
		ok = digits(false)
	}
	if ok && s != "" && (s[0] == 'e' || s[0] == 'E') {
		s = s[1:]
		ok = digits(true)
	}
	return ok && s == "", isInteger
}
