package rt

import (
	"strconv"
	"strings"
)

// Table builds a large literal from a text description, which the Go compiler handles far more quickly than the
// equivalent calls. Each item is a letter, a number and a space:
//
//   - b, i, c or r, with the value of a boolean, an integer, a char (as a code point) or a real;
//   - s, with the length in bytes of a string, whose bytes follow the space;
//   - t, a, e or q, with the number of parts of a tuple, an indexed set, a set or a sequence, which follow as items;
//   - h, with an index into holes, which are the values that the caller computes.
//
// For example, "t2 i7 s2 ab" is the tuple of the integer 7 and the string "ab".
func Table(description string, holes ...Value) Value {
	t := literalDecoder{rest: description, holes: holes}
	return t.item()
}

// Table is the function [Table], which also takes the letter y for a symbol, written as a string is.
func (m *Machine) Table(description string, holes ...Value) Value {
	t := literalDecoder{description, holes, m}
	return t.item()
}

// Gather computes the holes of a [Table]. It calls each function in turn and concatenates the results.
func Gather(groups ...func() []Value) (holes []Value) {
	for _, group := range groups {
		holes = append(holes, group()...)
	}
	return holes
}

type literalDecoder struct {
	rest  string
	holes []Value
	m     *Machine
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
	case 's', 'y':
		text := t.rest[:n]
		if t.rest = t.rest[n:]; letter == 'y' {
			return Int(t.m.Symbol(Own(text)))
		}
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
