package lsp

import (
	"sort"
	"strings"
	"unicode/utf16"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend/symbols"
)

// A document is one version of a file. It converts between byte offsets and the protocol's positions,
// which count lines from 0 and columns in UTF-16 units.
type document struct {
	text    string // with "\n" for every line end, and a space for a byte-order mark: no position changes by that
	lines   []int  // where each starts
	newline string // the editor's line end
	file    *symbols.File

	// The last conversion, from which the next on a long line goes on.
	lastOffset   int
	lastPosition protocol.Position
}

func newDocument(text string) *document {
	d := &document{newline: "\n", lines: []int{0}}
	if strings.Contains(text, "\r\n") {
		d.newline = "\r\n"
	}
	if rest, marked := strings.CutPrefix(text, "\uFEFF"); marked {
		text = " " + rest
	}
	d.text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	for i := range len(d.text) {
		if d.text[i] == '\n' {
			d.lines = append(d.lines, i+1)
		}
	}
	return d
}

// edited returns the next version, with text in place of r.
func (d *document) edited(r protocol.Range, text string) *document {
	start := d.offset(r.Start)
	next := newDocument(d.text[:start] + text + d.text[max(start, d.offset(r.End)):])
	if !strings.Contains(text, "\n") {
		next.newline = d.newline
	}
	return next
}

func (d *document) symbols() *symbols.File {
	if d.file == nil {
		d.file = symbols.Read(d.text)
	}
	return d.file
}

// offset takes a position past the end of its line, or of the text, to be at that end.
func (d *document) offset(p protocol.Position) int {
	return d.walk(int64(p.Line), int64(p.Character), utf16.RuneLen)
}

// offsetOfColumn is offset for the compiler's positions, which count from 1 and in code points.
func (d *document) offsetOfColumn(line, column int) int {
	return d.walk(int64(line-1), int64(column-1), func(rune) int { return 1 })
}

func (d *document) walk(line, units int64, size func(rune) int) int {
	if line >= int64(len(d.lines)) {
		return len(d.text)
	}
	start := d.lines[line]
	for i, r := range d.text[start:] {
		if units -= int64(size(r)); units < 0 || r == '\n' {
			return start + i
		}
	}
	return len(d.text)
}

func (d *document) position(offset int) protocol.Position {
	line := sort.SearchInts(d.lines, offset+1) - 1
	from, p := d.lines[line], protocol.Position{Line: uint32(line)}
	if from <= d.lastOffset && d.lastOffset <= offset {
		from, p = d.lastOffset, d.lastPosition
	}
	for _, r := range d.text[from:offset] {
		p.Character += uint32(utf16.RuneLen(r))
	}
	d.lastOffset, d.lastPosition = offset, p
	return p
}

func (d *document) span(start, end int) protocol.Range {
	return protocol.Range{Start: d.position(start), End: d.position(end)}
}
