package diag

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// All three count the cells of a terminal.
const (
	maxWidth = 120 // a longer line is clipped
	leadIn   = 50  // how much of a clipped line stands before the place
	tabStop  = 4
)

const ellipsis = "..."

// excerpt returns the line as it should be shown, and a line that marks its code points from start up to end.
func excerpt(source string, start, end int) (line, marks string) {
	runes := []rune(strings.TrimRight(source, "\r\n"))
	start = min(max(start, 0), len(runes))
	end = min(max(end, start), len(runes))

	// at[i] is the cell in which code point i begins.
	at := make([]int, len(runes)+1)
	for i, r := range runes {
		at[i+1] = at[i] + cells(r, at[i])
	}
	first, last := 0, len(runes)
	for at[last]-at[first] > maxWidth && at[start]-at[first] > leadIn {
		first++
	}
	for at[last]-at[first] > maxWidth {
		last--
	}

	var shown strings.Builder
	if first > 0 {
		shown.WriteString(ellipsis)
	}
	indent := shown.Len() + at[start] - at[first]
	for i := first; i < last; i++ {
		switch r := runes[i]; {
		case r == '\t':
			shown.WriteString(strings.Repeat(" ", at[i+1]-at[i]))
		case invisible(r):
			shown.WriteRune(unicode.ReplacementChar)
		default:
			shown.WriteRune(r)
		}
	}
	if last < len(runes) {
		shown.WriteString(ellipsis)
	}
	length := max(at[min(end, last)]-at[start], 1)
	return shown.String(), strings.Repeat(" ", indent) + strings.Repeat("^", length)
}

// cells is the width of r when it is shown at the given cell.
func cells(r rune, at int) int {
	if r == '\t' {
		return tabStop - at%tabStop
	}
	if unicode.In(r, unicode.Mn, unicode.Me) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// invisible reports whether r would steer the terminal, or hide, instead of showing.
func invisible(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp) }
