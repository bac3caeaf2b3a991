package gogen

import (
	"fmt"

	"github.com/sol/sol/ir"
)

// An Error is a fault in the program's exports or external functions.
type Error struct {
	Pos           ir.Pos
	Width         int // the length of the source text at fault, in code points
	Message, Hint string
}

// Errors is the error for a program whose exports or external functions cannot be bound to Go.
type Errors []Error

func (e Errors) Error() string {
	return fmt.Sprintf("%d:%d: %s", e[0].Pos.Line, e[0].Pos.Col, e[0].Message)
}
