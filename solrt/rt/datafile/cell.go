package datafile

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/solrt/rt"
)

// errUnfit is the error for a cell about which there is no more to say.
var errUnfit = errors.New("it does not fit")

// A converter turns the text of cells into values.
type converter struct {
	numbers      numberStyle
	guarded      bool // whether formulas stand behind an apostrophe
	shareStrings bool // whether equal strings are to share their bytes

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
		return c.text(c.unguarded(cell)), nil
	}
	return c.literals.Parse(cell, t)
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
	for _, text := range [...][]byte{c.unguarded(cell), bytes.TrimSpace(cell)} {
		if char, size := utf8.DecodeRune(text); size > 0 && size == len(text) {
			return rt.Char(char), nil
		}
	}
	if v, ok := c.literal(cell, t); ok {
		return v, nil
	}
	return rt.Value{}, errUnfit
}

func (c *converter) unguarded(cell []byte) []byte {
	if c.guarded && len(cell) > 0 && cell[0] == '\'' && isFormula(cell) {
		return cell[1:]
	}
	return cell
}

// isFormula reports whether a spreadsheet would run the text, were it not for any apostrophes in front.
func isFormula(text []byte) bool {
	text = bytes.TrimLeft(text, "'")
	return len(text) > 0 && strings.IndexByte("=+-@\t\r", text[0]) >= 0
}
