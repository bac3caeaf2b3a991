// Package source holds what all stages share: decoded text, positions in it, and errors.
package source

import (
	"cmp"
	"slices"
)

// A Pos is a place in decoded text. Offset counts bytes from 0; Line and Col count from 1, Col in code points.
type Pos struct{ Offset, Line, Col int }

// A Span is the text from Start up to, but not including, End.
type Span struct{ Start, End Pos }

// Extent returns s, so that whatever embeds a Span can be asked for it.
func (s Span) Extent() Span { return s }

// Contains reports whether offset lies in s or just at its end.
func (s Span) Contains(offset int) bool { return s.Start.Offset <= offset && offset <= s.End.Offset }

// In returns the part of text that s covers.
func (s Span) In(text string) string { return text[s.Start.Offset:max(s.Start.Offset, s.End.Offset)] }

// An Error is a fault in the text. Hint says how to mend it, and may be empty.
type Error struct {
	Span
	Message, Hint string
}

// Sort puts errors in the order of their positions.
func Sort(errs []Error) {
	slices.SortStableFunc(errs, func(a, b Error) int { return cmp.Compare(a.Start.Offset, b.Start.Offset) })
}

// Shorten cuts text to at most limit code points, for quoting in a message.
func Shorten(text string, limit int) string {
	for i := range text {
		if limit--; limit < 0 {
			return text[:i] + "…"
		}
	}
	return text
}
