package datafile

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// This file reads the third column of networkx's edge lists, which is a Python dictionary: 1 2 {'weight': 4}.

func startsAttributes(cell []byte) bool {
	return bytes.HasPrefix(cell, []byte("{'")) || string(cell) == "{}"
}

// attributeReader returns a reader if the first rows have attributes, and the tuples have room for them. Rows that fit
// as they stand, as those that save writes do, have none.
func (t *tableReader) attributeReader(into *sink) *edgeReader {
	hasAttributes := func(r sampleRow) bool {
		return len(r.cells) > 2 && startsAttributes(r.cells[2]) && (len(r.cells) != len(t.columns) || !t.fits(r.cells, t.places, t.columns))
	}
	if len(t.columns) < 3 || t.header != nil || !slices.ContainsFunc(t.body, hasAttributes) {
		return nil
	}
	return newEdgeReader(t.input, into)
}

// addWithAttributes adds the edge in the scanner's current row.
func (e *edgeReader) addWithAttributes(s *rowScanner) {
	var text []byte
	if len(s.cells) == 3 {
		text = s.cells[2]
	} else if len(s.cells) > 3 && !s.quoted {
		text = s.rowFrom(2)
	}
	values, ranks := make([][]byte, len(e.columns)), make([]int, len(e.columns))
	ok := eachAttribute(bytes.TrimSpace(text), func(name, value []byte) {
		if column, rank := e.columnFor(name); rank > ranks[column] {
			values[column], ranks[column] = value, rank
		}
	})
	if !ok {
		s.failAt(s.place(2), "expected two nodes and attributes such as {'weight': 4}, as in the first rows")
	}
	for _, column := range e.extras {
		if ranks[column] == unrelated {
			s.failAt(s.place(2), e.lacks(column))
		}
		e.set(column, values[column], s.rowLine)
	}
	e.arc(s.cells[0], s.cells[1], s.rowLine)
}

// eachAttribute calls use with each key and value of a dictionary, and reports whether the text is one.
func eachAttribute(text []byte, use func(name, value []byte)) bool {
	if len(text) < 2 || text[0] != '{' || text[len(text)-1] != '}' {
		return false
	}
	for text = text[1 : len(text)-1]; len(text) > 0; {
		name, rest, found := cutPython(text, ':')
		if !found {
			return false
		}
		var value []byte
		value, text, _ = cutPython(rest, ',')
		use(pythonText(name), pythonText(value))
	}
	return true
}

// cutPython cuts the text at the first separator that is neither in a string nor in brackets.
func cutPython(text []byte, separator byte) (before, after []byte, found bool) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '\'', '"':
			n := quotedLength(text[i:])
			if n == 0 {
				return text, nil, false
			}
			i += n - 1
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		default:
			if c == separator && depth == 0 {
				return text[:i], text[i+1:], true
			}
		}
	}
	return text, nil, false
}

// pythonText returns the contents of a string, the number in np.float64(0.5), or else the text as it stands.
func pythonText(text []byte) []byte {
	text = bytes.TrimSpace(text)
	if open := bytes.IndexByte(text, '('); open > 0 && bytes.HasPrefix(text, []byte("np.")) && text[len(text)-1] == ')' {
		text = text[open+1 : len(text)-1]
	}
	if len(text) < 2 || text[0] != '\'' && text[0] != '"' || quotedLength(text) != len(text) {
		return text
	}
	var contents strings.Builder
	for rest := string(text[1 : len(text)-1]); rest != ""; {
		c, _, tail, err := strconv.UnquoteChar(rest, text[0])
		if err != nil {
			c, tail = rune(rest[0]), rest[1:]
		}
		contents.WriteRune(c)
		rest = tail
	}
	return []byte(contents.String())
}
