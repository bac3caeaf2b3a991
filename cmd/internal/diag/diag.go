// Package diag holds the errors that the sol command reports, and lays them out.
package diag

import (
	"fmt"
	"strings"
)

// A Diagnostic is one error in a program. Lines and columns count from 1, columns in code points.
type Diagnostic struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Col     int    `json:"col"`
	EndCol  int    `json:"endCol"` // just past the place
	Message string `json:"message"`
	Hint    string `json:"hint,omitempty"`
	Source  string `json:"-"` // the text of the line
}

// String gives the position and message, and then, indented, the marked source line and the hint.
func (d Diagnostic) String() string {
	text := fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Col, d.Message)
	if strings.TrimSpace(d.Source) != "" {
		line, marks := excerpt(d.Source, d.Col-1, d.EndCol-1)
		text += "\n" + line + "\n" + marks
	}
	if d.Hint != "" {
		text += "\nhint: " + d.Hint
	}
	return strings.ReplaceAll(text, "\n", "\n    ")
}

// A List is the errors in a program.
type List []Diagnostic

func (l List) Error() string {
	texts := make([]string, len(l))
	for i, d := range l {
		texts[i] = d.String()
	}
	return strings.Join(texts, "\n")
}

// An Internal error is a fault of sol's, not of the user's program.
type Internal struct {
	What   string
	Detail string // for sol's developers: a stack, or the Go compiler's messages
}

func (e *Internal) Error() string { return "internal error: " + e.What }
