package datafile

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"github.com/sol/sol/solrt/rt"
)

// errUnfit is the error for a cell about which there is no more to say.
var errUnfit = errors.New("it does not fit")

// A converter turns the text of cells into values.
type converter struct {
	numbers      numberStyle
	guard        guard // which apostrophes in front of a cell are not a part of it
	shareStrings bool  // whether equal strings are to share their bytes

	strings  rt.Interner
	literals rt.Parser
}

func (c *converter) converts(cell []byte, t *rt.Type) bool {
	_, err := c.convert(cell, t)
	return err == nil
}

func (c *converter) convert(cell []byte, t *rt.Type) (rt.Value, error) {
	switch t.Kind() {
	case rt.KindInteger:
		x, err := c.numbers.integer(cell)
		return rt.Int(x), err
	case rt.KindReal:
		x, err := c.numbers.real(cell)
		return rt.Real(x), err
	case rt.KindBoolean:
		word := bytes.TrimSpace(cell)
		if truth := bytes.EqualFold(word, []byte("true")); truth || bytes.EqualFold(word, []byte("false")) {
			return rt.Bool(truth), nil
		}
		return rt.Value{}, errUnfit
	case rt.KindChar:
		return c.char(cell, t)
	case rt.KindAny:
		if v, ok := c.literal(cell, t); ok {
			return v, nil
		}
		fallthrough
	case rt.KindString:
		return c.text(c.guard.remove(cell)), nil
	}
	v, err := c.literals.Parse(cell, t)
	if err != nil && t.Kind() == rt.KindTuple {
		if record, ok := c.record(cell, t); ok {
			return record, nil
		}
	}
	return v, err
}

// record reads a tuple as Soufflé writes a record: [main, 12]. Its strings need no quotes.
func (c *converter) record(cell []byte, t *rt.Type) (rt.Value, bool) {
	text := bytes.TrimSpace(cell)
	if len(text) < 2 || text[0] != '[' || text[len(text)-1] != ']' {
		return rt.Value{}, false
	}
	cells := splitOutsideBrackets(text[1:len(text)-1], ',', t.Arity()+1)
	if len(cells) != t.Arity() {
		return rt.Value{}, false
	}
	defer func(numbers numberStyle, g guard) { c.numbers, c.guard = numbers, g }(c.numbers, c.guard)
	c.numbers, c.guard = numberStyle{}, guard{}
	fields := make([]rt.Value, len(cells))
	for i, cell := range cells {
		var err error
		if cell = bytes.TrimSpace(cell); isInQuotes(cell) {
			fields[i], err = c.literals.Parse(cell, t.Field(i))
		} else {
			fields[i], err = c.convert(cell, t.Field(i))
		}
		if err != nil {
			return rt.Value{}, false
		}
	}
	return rt.Tuple(fields...), true
}

func isInQuotes(text []byte) bool {
	return len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"'
}

func (c *converter) literal(cell []byte, t *rt.Type) (rt.Value, bool) {
	if !c.literals.MayBeLiteral(cell) {
		return rt.Value{}, false
	}
	v, err := c.literals.Parse(cell, t)
	return v, err == nil
}

func (c *converter) text(text []byte) rt.Value {
	if c.shareStrings {
		return c.strings.String(text)
	}
	return rt.String(string(text))
}

func (c *converter) char(cell []byte, t *rt.Type) (rt.Value, error) {
	for _, text := range [...][]byte{c.guard.remove(cell), bytes.TrimSpace(cell)} {
		if char, size := utf8.DecodeRune(text); size > 0 && size == len(text) {
			return rt.Char(char), nil
		}
	}
	if v, ok := c.literal(cell, t); ok {
		return v, nil
	}
	return rt.Value{}, errUnfit
}

// fits reports whether there is a cell at each place, and it converts to the type of its column.
func (c *converter) fits(cells [][]byte, places []int, columns []column) bool {
	for i, place := range places {
		if place >= len(cells) || !c.converts(cells[place], columns[i].t) {
			return false
		}
	}
	return true
}

// unfitCell describes a cell that convert has refused.
func unfitCell(cell []byte, t *rt.Type, err error) string {
	found := brief(cell)
	if isBlank(cell) {
		found = "an empty cell"
	}
	if err != errUnfit {
		found += ": " + err.Error()
	}
	return "expected " + noun(t) + ", found " + found
}
