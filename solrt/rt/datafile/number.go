package datafile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/sol/sol/solrt/rt"
)

var (
	errThousands = errors.New("it seems to have thousands separators; save numbers without them")
	errFraction  = errors.New("it is not a whole number")
	errRange     = errors.New("it is out of range")
	errComma     = errors.New("a decimal comma is read only where the separator is not a comma")
)

// A numberStyle says how a file spells numbers.
type numberStyle struct {
	decimalComma  bool
	groupingPoint bool // whether 1.000 may mean a thousand
}

// A decimal is a number taken apart.
type decimal struct {
	negative        bool
	whole, fraction []byte
	point           byte
	exponent        int
}

func (s numberStyle) integer(cell []byte) (int64, error) {
	const safeDigits = 18
	var x int64
	for _, c := range cell {
		if c-'0' > 9 {
			return s.spelledInteger(cell)
		}
		x = x*10 + int64(c-'0')
	}
	if len(cell) == 0 || len(cell) > safeDigits {
		return s.spelledInteger(cell)
	}
	return x, nil
}

// spelledInteger is exact: it never goes through a float.
func (s numberStyle) spelledInteger(cell []byte) (int64, error) {
	text := plainNumber(cell)
	if isHexadecimal(text) {
		return hexadecimal(text)
	}
	d, err := s.split(text)
	switch {
	case err != nil:
		return 0, err
	case d.point == 0 && d.exponent == 0 && len(text) < 19 && !bytes.ContainsAny(text, "eE"):
		return strconv.ParseInt(string(text), 10, 64)
	case (d.point == ',' || s.groupingPoint) && isGrouped(text):
		return 0, errThousands
	}
	all := strings.TrimLeft(string(d.whole)+string(d.fraction), "0")
	digits := strings.TrimRight(all, "0")
	switch zeros := d.exponent - len(d.fraction) + len(all) - len(digits); {
	case digits == "":
		return 0, nil
	case zeros < 0 && isGrouped(text):
		return 0, fmt.Errorf("%w, or %w", errFraction, errThousands)
	case zeros < 0:
		return 0, errFraction
	case zeros > 18:
		return 0, errRange
	default:
		digits += strings.Repeat("0", zeros)
	}
	if d.negative {
		digits = "-" + digits
	}
	x, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		return 0, errRange
	}
	return x, nil
}

func (s numberStyle) real(cell []byte) (float64, error) {
	text := plainNumber(cell)
	if isHexadecimal(text) {
		x, err := hexadecimal(text)
		return float64(x), err
	}
	d, err := s.split(text)
	if err != nil {
		return 0, err
	}
	if d.point == ',' {
		text = bytes.Replace(text, []byte(","), []byte("."), 1)
	}
	x, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		return 0, errRange
	}
	return x, nil
}

// decimalMarks watches a column of reals. If it has both points and commas, one that could divide thousands may well do so.
type decimalMarks [2]struct {
	seen    bool
	grouped string // the first such cell, and its line
}

// note returns what is in doubt once the column has the cell.
func (marks *decimalMarks) note(cell []byte, line int64) (doubt string) {
	text := plainNumber(cell)
	at := bytes.IndexAny(text, ".,")
	if at < 0 {
		return ""
	}
	mark := &marks[rt.Ord(text[at] == ',')]
	if mark.seen = true; mark.grouped == "" && isGrouped(text) {
		mark.grouped = fmt.Sprint(brief(cell), " on line ", line)
	}
	if grouped := cmp.Or(marks[1].grouped, marks[0].grouped); grouped != "" && marks[0].seen && marks[1].seen {
		return "the column has both decimal points and commas, so " + grouped + " is in doubt: " + errThousands.Error()
	}
	return ""
}

// plainNumber trims a cell, and turns full-width forms and the minus sign into ASCII.
func plainNumber(cell []byte) []byte {
	cell = bytes.TrimSpace(cell)
	for _, c := range cell {
		if c > unicode.MaxASCII {
			return bytes.Map(narrow, cell)
		}
	}
	return cell
}

func narrow(c rune) rune {
	switch {
	case '！' <= c && c <= '～':
		return c - '！' + '!'
	case c == '−':
		return '-'
	}
	return c
}

// split takes a number apart, or says why the text is none.
func (s numberStyle) split(text []byte) (decimal, error) {
	d, ok := splitDecimal(text)
	switch {
	case ok && (d.point != ',' || s.decimalComma):
		return d, nil
	case isGrouped(text):
		return d, errThousands
	case ok:
		return d, errComma
	}
	return d, errUnfit
}

func splitDecimal(text []byte) (d decimal, ok bool) {
	d.negative, text = cutSign(text)
	d.whole, text = cutDigits(text)
	if len(text) > 0 && (text[0] == '.' || text[0] == ',') {
		d.point = text[0]
		d.fraction, text = cutDigits(text[1:])
	}
	if len(d.whole)+len(d.fraction) == 0 || d.point == ',' && (len(d.whole) == 0 || len(d.fraction) == 0) {
		return d, false
	}
	if len(text) == 0 || text[0] != 'e' && text[0] != 'E' {
		return d, len(text) == 0
	}
	negative, text := cutSign(text[1:])
	digits, text := cutDigits(text)
	for _, c := range digits {
		const beyondAnyCell = 200_000_000
		d.exponent = min(d.exponent*10+int(c-'0'), beyondAnyCell)
	}
	if negative {
		d.exponent = -d.exponent
	}
	return d, len(digits) > 0 && len(text) == 0
}

func cutSign(text []byte) (negative bool, rest []byte) {
	if len(text) > 0 && (text[0] == '+' || text[0] == '-') {
		return text[0] == '-', text[1:]
	}
	return false, text
}

func cutDigits(text []byte) (digits, rest []byte) {
	n := 0
	for n < len(text) && text[n]-'0' <= 9 {
		n++
	}
	return text[:n], text[n:]
}

// isGrouped reports whether the text is a number such as 1,000 or 12 345.6 or 1,00,000.
func isGrouped(text []byte) bool {
	_, text = cutSign(text)
	first, text := cutDigits(text)
	if len(first) == 0 || len(first) > 3 || first[0] == '0' {
		return false
	}
	grouped := false
	for len(text) > 0 {
		rest := bytes.TrimLeft(text, ",. '’_\u00A0\u202F\u2009")
		var group []byte
		if group, text = cutDigits(rest); len(group) == 0 {
			return false
		}
		grouped = grouped || len(group) == 3
	}
	return grouped
}

// isNumeral reports whether a cell is a number in any style.
func isNumeral(cell []byte) bool {
	text := plainNumber(cell)
	_, ok := splitDecimal(text)
	return ok || isGrouped(text) || isHexadecimal(text)
}

func isHexadecimal(text []byte) bool {
	_, text = cutSign(text)
	return len(text) > 2 && text[0] == '0' && text[1]|0x20 == 'x' && len(bytes.TrimLeft(text[2:], "0123456789abcdefABCDEF")) == 0
}

func hexadecimal(text []byte) (int64, error) {
	x, err := strconv.ParseInt(string(text), 0, 64)
	if err != nil {
		return 0, errRange
	}
	return x, nil
}

// count returns the value of a cell that is all digits.
func count(cell []byte) (int64, bool) {
	_, rest := cutDigits(cell)
	if len(rest) > 0 {
		return 0, false
	}
	x, err := numberStyle{}.integer(cell)
	return x, err == nil
}
