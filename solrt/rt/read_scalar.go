package rt

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func continuesWord(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) }

// maxPlainDigits is the greatest number of decimal digits that always fit in an int64.
const maxPlainDigits = 18

// plainInteger is the fast path for reading an integer. It succeeds only if the integer is short, is in ASCII, and is
// followed by a delimiter that is already in the buffer. Otherwise it consumes nothing.
func (r *reader) plainInteger() (x int64, ok bool) {
	text, start := r.buffer[r.pos:], 0
	if len(text) > 0 && text[0] == '-' {
		start = 1
	}
	i := start
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		x = x*10 + int64(text[i]-'0')
	}
	if i == start || i-start > maxPlainDigits || i == len(text) {
		return 0, false
	}
	if c := text[i]; c > ' ' && c != ',' && c != ']' && c != '}' {
		return 0, false
	}
	if r.pos += i; start > 0 {
		x = -x
	}
	return x, true
}

// scanNumber puts the number that comes next into scratch, in ASCII. It returns the offset after it,
// which is 0 if there is none, and whether it is an integer.
func (r *reader) scanNumber() (end int, isInteger bool) {
	r.scratch = r.scratch[:0]
	if c, next := r.symbol(0); c == '+' || c == '-' {
		r.scratch, end = append(r.scratch, byte(c)), r.blanksEnd(next)
	}
	end, ok := r.scanDigits(end)
	if !ok {
		return 0, false
	}
	integerEnd := end
	if c, next := r.symbol(end); c == '.' {
		end = r.scanPart(".", end, next)
	}
	if c, next := r.symbol(end); c == 'e' || c == 'E' {
		if sign, afterSign := r.symbol(next); sign == '+' || sign == '-' {
			end = r.scanPart("e"+string(sign), end, afterSign)
		} else {
			end = r.scanPart("e", end, next)
		}
	}
	return end, end == integerEnd
}

// scanPart scans the digits of a fraction or an exponent at offset, appends prefix and them to scratch, and returns the
// offset after them. If there are no digits, it returns end, where the number so far ends.
func (r *reader) scanPart(prefix string, end, offset int) int {
	r.scratch = append(r.scratch, prefix...)
	if after, ok := r.scanDigits(offset); ok {
		return after
	}
	r.scratch = r.scratch[:len(r.scratch)-len(prefix)]
	return end
}

func (r *reader) scanDigits(offset int) (end int, ok bool) {
	for end = offset; ; {
		c, next := r.symbol(end)
		if !isDigit(c) {
			return end, end > offset
		}
		r.scratch, end = append(r.scratch, byte(c)), next
	}
}

// number parses an integer or a real as a value of type t.
func (r *reader) number(t *Type) (v Value) {
	end, isInteger := r.scanNumber()
	c, next := r.symbol(end)
	if c == '.' {
		if c, _ = r.symbol(next); !isDigit(c) {
			c = '.'
		}
	}
	if end == 0 || continuesWord(c) || !isInteger && t.kind == KindInteger {
		r.expected(t.noun())
		return v
	}
	if isInteger && t.kind != KindReal {
		x, err := strconv.ParseInt(string(r.scratch), 10, 64)
		if v = Int(x); err != nil {
			r.expected("an integer that fits in 64 bits")
		}
	} else if x, err := strconv.ParseFloat(string(r.scratch), 64); err != nil {
		r.expected("a real within ±1.8e+308")
	} else {
		v = Real(x)
	}
	r.pos += end
	return v
}

const escapeLetters, escaped = `ntr0\"'`, "\n\t\r\x00\\\"'"

// text parses a quoted string or char. A char is converted to a string if want is KindString. Text that opens with a
// full-width quote may close with either that or the ASCII quote.
func (r *reader) text(want Kind) Value {
	written, end := r.peek(0)
	quote, _ := r.symbol(0)
	r.scratch = r.scratch[:0]
	for {
		c, next := r.peek(end)
		if c == written || c == quote {
			end = next
			break
		}
		if c == '\n' || c == noRune {
			r.reject(0, "this text has no closing quote on its line")
			return String("")
		}
		if c == '\\' {
			c, next = r.peek(next)
			i := strings.IndexRune(escapeLetters, c)
			if i < 0 {
				r.reject(end, `unknown escape: the escapes are \n \t \r \0 \\ \" and \'`)
				return String("")
			}
			c = rune(escaped[i])
		}
		r.scratch, end = utf8.AppendRune(r.scratch, c), next
	}
	c, size := utf8.DecodeRune(r.scratch)
	if quote == '\'' && (size == 0 || size < len(r.scratch)) {
		r.reject(0, "a char is exactly one code point; put a string in double quotes")
	}
	if r.pos += end; quote == '\'' && want != KindString {
		return Char(c)
	}
	return String(string(r.scratch))
}
