package rt

import (
	"strconv"
	"strings"
)

// Table builds a large literal from a description, which the Go compiler handles far more quickly than
// the calls it stands for. Each item is a letter, a number and a space: b, i, c or r and the boolean,
// integer, code point or real; s and a size, with so many bytes after the space; t, a, e or q and the number
// of items that follow as the parts of a tuple, an indexed set, a set or a sequence; h and an index into holes.
func Table(description string, holes ...Value) Value {
	t := literalDecoder{description, holes}
	return t.item()
}

// Gather computes the holes of a [Table], group by group.
func Gather(groups ...func() []Value) (holes []Value) {
	for _, group := range groups {
		holes = append(holes, group()...)
	}
	return holes
}

type literalDecoder struct {
	rest  string
	holes []Value
}

func (t *literalDecoder) item() Value {
	letter := t.rest[0]
	var number string
	number, t.rest, _ = strings.Cut(t.rest[1:], " ")
	if letter == 'r' {
		x, _ := strconv.ParseFloat(number, 64)
		return Real(x)
	}
	n, _ := strconv.ParseInt(number, 10, 64)
	switch letter {
	case 'b':
		return Bool(n != 0)
	case 'i':
		return Int(n)
	case 'c':
		return Char(rune(n))
	case 'h':
		return t.holes[n]
	case 's':
		text := t.rest[:n]
		t.rest = t.rest[n:]
		return String(text)
	}
	parts := make([]Value, n)
	for i := range parts {
		parts[i] = t.item()
	}
	switch letter {
	case 't':
		return Tuple(parts...)
	case 'a':
		return Array(parts...)
	case 'e':
		return SetOf(parts...).Value()
	}
	return SeqOf(parts...).Value()
}
