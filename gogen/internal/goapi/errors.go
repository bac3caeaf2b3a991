package goapi

import (
	"slices"

	"github.com/sol/sol/ir"
)

// An Error is a fault in the program's exports or external functions.
type Error struct {
	Pos           ir.Pos
	Width         int // the length of the source text at fault, in code points
	Message, Hint string
}

// report records e, unless there is already an error at its position.
func (b *Boundary) report(e Error) {
	if !slices.ContainsFunc(b.errors, func(earlier Error) bool { return earlier.Pos == e.Pos }) {
		b.errors = append(b.errors, e)
	}
}
