package datafile

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// The characters that may start a formula in a spreadsheet. The first release guarded only the basic ones, so in its
// files an apostrophe before one of the others is data. A file that guards them all has its header in quotes, which no
// file of that release has, and which makes no difference to other readers.
const (
	basicStarts   = "=+-@\t\r"
	furtherStarts = "\n\x00＝＋－＠"
	allStarts     = basicStarts + furtherStarts
)

// A guard is the apostrophe that keeps a spreadsheet from running a cell as a formula. The zero guard covers nothing.
type guard struct {
	starts      string // the characters that it stands before
	keepsTokens bool   // whether a cell such as '-' is a quoted token, and has no guard
}

// covers reports whether the text is a formula, were it not for any apostrophes in front.
func (g guard) covers(text []byte) bool { return startsWithAny(bytes.TrimLeft(text, "'"), g.starts) }

func startsWithAny(text []byte, starts string) bool {
	c, size := utf8.DecodeRune(text)
	return size > 0 && strings.ContainsRune(starts, c)
}

func (g guard) add(cell []byte) []byte {
	if g.covers(cell) {
		return append([]byte{'\''}, cell...)
	}
	return cell
}

func (g guard) remove(cell []byte) []byte {
	if len(cell) > 0 && cell[0] == '\'' && g.isOn(cell) {
		return cell[1:]
	}
	return cell
}

// isOn reports whether the apostrophe that starts a cell is the guard.
func (g guard) isOn(cell []byte) bool { return g.covers(cell) && !(g.keepsTokens && isToken(cell)) }

// isToken reports whether a cell that starts with an apostrophe also ends with one.
func isToken(cell []byte) bool { return cell[len(cell)-1] == '\'' }
