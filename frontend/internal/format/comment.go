package format

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/sol/sol/frontend/internal/scan"
)

const (
	blanks   = " \t"
	tabWidth = 8
)

// moved returns the text of c as it reads when it begins at column: its further lines move as far as its first.
func (f *formatter) moved(c scan.Token, column int) string {
	lines := strings.Split(c.Text, "\n")
	for i, text := range lines {
		lines[i] = strings.TrimRight(text, blanks)
	}
	if len(lines) == 1 {
		return lines[0]
	}
	before := f.file.Text[:c.Start.Offset]
	shift := column - advance(0, before[strings.LastIndexByte(before, '\n')+1:])
	for _, text := range lines[1:] {
		if text != "" {
			shift = max(shift, -indentation(text))
		}
	}
	for i, text := range lines[1:] {
		if text != "" && shift != 0 {
			lines[i+1] = strings.Repeat(" ", indentation(text)+shift) + strings.TrimLeft(text, blanks)
		}
	}
	return strings.Join(lines, "\n")
}

func indentation(text string) int {
	return advance(0, strings.TrimSuffix(text, strings.TrimLeft(text, blanks)))
}

// advance returns the column of a terminal after it has shown text, starting at column.
func advance(column int, text string) int {
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			column += tabWidth - column%tabWidth
		case r > unicode.MaxASCII && unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			column += 2
		default:
			column++
		}
	}
	return column
}
