package source

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Decode returns a file's text as UTF-8 with no byte-order mark and with "\n" for every line end.
// If the file is in no encoding that can be told, it also returns an error at the first byte that
// cannot be read; such bytes are U+FFFD in the text.
func Decode(src []byte) (string, *Error) {
	message := "the file is not UTF-8: it seems to be in a legacy code page, such as Shift_JIS or Windows-1252"
	if order := utf16Order(src); order != nil {
		src, message = fromUTF16(src, order), "the file seems to be UTF-16, but is damaged here"
	}
	text := lineEnds.Replace(strings.TrimPrefix(string(src), "\uFEFF"))
	if utf8.ValidString(text) {
		return text, nil
	}
	at := Pos{Line: 1, Col: 1}
	for {
		r, size := utf8.DecodeRuneInString(text[at.Offset:])
		if r == utf8.RuneError && size == 1 {
			return strings.ToValidUTF8(text, "\uFFFD"), &Error{Span{at, at}, message, "save it as UTF-8"}
		}
		at = at.After(r, size)
	}
}

// After returns the position that follows a code point of size bytes at p.
func (p Pos) After(r rune, size int) Pos {
	if r == '\n' {
		return Pos{p.Offset + size, p.Line + 1, 1}
	}
	return Pos{p.Offset + size, p.Line, p.Col + 1}
}

// utf16Order returns the byte order of src if it is UTF-16. Without a mark, the sign is the zero
// half of each ASCII character, since UTF-8 text has no zero bytes.
func utf16Order(src []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(src, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(src, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	}
	var little, big int
	for i := 0; i+1 < len(src); i += 2 {
		switch a, b := src[i], src[i+1]; {
		case b == 0 && isPlainASCII(a):
			little++
		case a == 0 && isPlainASCII(b):
			big++
		}
	}
	switch {
	case max(little, big) < max(4, len(src)/100):
		return nil
	case little > big:
		return binary.LittleEndian
	}
	return binary.BigEndian
}

func isPlainASCII(b byte) bool { return b == '\n' || b == '\r' || ' ' <= b && b <= '~' }

// fromUTF16 converts to UTF-8, leaving an invalid byte for a lone surrogate or half a unit.
func fromUTF16(src []byte, order binary.ByteOrder) []byte {
	var out []byte
	for len(src) >= 2 {
		r := rune(order.Uint16(src))
		src = src[2:]
		if utf16.IsSurrogate(r) {
			if len(src) < 2 || utf16.DecodeRune(r, rune(order.Uint16(src))) == utf8.RuneError {
				out = append(out, 0xFF)
				continue
			}
			r, src = utf16.DecodeRune(r, rune(order.Uint16(src))), src[2:]
		}
		out = utf8.AppendRune(out, r)
	}
	if len(src) > 0 {
		out = append(out, 0xFF)
	}
	return out
}
