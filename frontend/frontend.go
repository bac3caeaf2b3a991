// Package frontend turns SOL source text into the typed IR, or into diagnostics that say why it cannot.
package frontend

import "github.com/sol/sol/ir"

// A Diagnostic is an error in a source file. Lines and columns count from 1, columns in code points.
type Diagnostic struct {
	File              string
	Line, Col, EndCol int    // EndCol is just past the place meant, on the same line
	Message, Hint     string // Hint says how to mend it, and may be empty
	Source            string // the text of that line
}

// Compile checks a source file and lowers it. The program is nil if there are diagnostics,
// which are sorted by position.
func Compile(filename string, src []byte) (*ir.Program, []Diagnostic) {
	return nil, []Diagnostic{{File: filename, Line: 1, Col: 1, EndCol: 2, Message: "the front end is not written yet"}}
}
