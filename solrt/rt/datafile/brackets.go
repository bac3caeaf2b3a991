package datafile

import (
	"bytes"
	"strings"
)

const openers, closers = "([{<", ")]}>"

// indexOutsideBrackets returns the index of the first separator that is not between a pair of brackets, or the length
// of the text. A bracket that is never closed is an ordinary character.
func indexOutsideBrackets(text []byte, separator byte) int {
	var awaited []byte
	first := len(text) // the first separator inside the brackets that are open
	for i, c := range text {
		switch n := len(awaited); {
		case c == separator && n == 0:
			return i
		case c == separator:
			first = min(first, i)
		case strings.IndexByte(openers, c) >= 0:
			awaited = append(awaited, closers[strings.IndexByte(openers, c)])
		case n > 0 && strings.IndexByte(closers, c) >= 0:
			// A < that is still open at another kind of bracket is an operator.
			for n > 1 && awaited[n-1] == '>' && c != '>' {
				n--
			}
			if awaited = awaited[:n]; awaited[n-1] == c {
				awaited = awaited[:n-1]
			}
			if len(awaited) == 0 {
				first = len(text)
			}
		}
	}
	return first
}

// splitOutsideBrackets divides the text into at most so many parts, at the separators that are neither in brackets nor in
// a part that starts with a quote.
func splitOutsideBrackets(text []byte, separator byte, most int) (parts [][]byte) {
	for len(parts) < most {
		end := len(text) - len(bytes.TrimLeft(text, " "))
		if end < len(text) && text[end] == '"' {
			end += quotedLength(text[end:])
		}
		end += indexOutsideBrackets(text[end:], separator)
		if parts = append(parts, text[:end]); end == len(text) {
			break
		}
		text = text[end+1:]
	}
	return parts
}

// quotedLength returns the length of the string, with backslashes for escapes, whose opening quote starts the text.
// It is 0 if the string does not end.
func quotedLength(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i + 1
		}
	}
	return 0
}
