package textio

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"
)

// AppendReal appends the shortest text that reads back as x. It has a point or an exponent, so that it is not taken for
// an integer.
func AppendReal(b []byte, x float64) []byte {
	if size := math.Abs(x); size >= 1e16 || size < 1e-4 && x != 0 {
		return strconv.AppendFloat(b, x, 'e', -1, 64)
	}
	start := len(b)
	if b = strconv.AppendFloat(b, x, 'f', -1, 64); bytes.IndexByte(b[start:], '.') < 0 {
		b = append(b, ".0"...)
	}
	return b
}

// AppendQuoted appends s in quotes, with the escapes that a literal needs.
func AppendQuoted(b []byte, s string, quote byte) []byte {
	b = append(b, quote)
	for i := range len(s) {
		switch c := s[i]; c {
		case '\n':
			b = append(b, `\n`...)
		case '\t':
			b = append(b, `\t`...)
		case '\r':
			b = append(b, `\r`...)
		case 0:
			b = append(b, `\0`...)
		case '\\', quote:
			b = append(b, '\\', c)
		default:
			b = append(b, c)
		}
	}
	return append(b, quote)
}

// AppendFixedInt appends x with that many decimals. It stays exact, which a conversion to a real would not.
func AppendFixedInt(b []byte, x, decimals int64) []byte {
	if b = strconv.AppendInt(b, x, 10); decimals > 0 {
		b = appendRepeated(append(b, '.'), '0', decimals)
	}
	return b
}

// AppendFixedReal appends x rounded to that many decimals. A number that rounds to zero has no sign.
func AppendFixedReal(b []byte, x float64, decimals int64) []byte {
	start := len(b)
	b = strconv.AppendFloat(b, x, 'f', int(decimals), 64)
	if b[start] == '-' && !bytes.ContainsAny(b[start:], "123456789") {
		b = append(b[:start], b[start+1:]...)
	}
	return b
}

// AppendPadded appends the text, right-aligned in a field of width code points.
func AppendPadded(b, text []byte, width int64) []byte {
	return append(appendRepeated(b, ' ', max(width, 0)-int64(utf8.RuneCount(text))), text...)
}

func appendRepeated(b []byte, c byte, n int64) []byte {
	for range n {
		b = append(b, c)
	}
	return b
}
