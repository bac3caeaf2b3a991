// Package frontend turns SOL source text into the typed IR, or into diagnostics that say why it cannot.
package frontend

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/frontend/internal/check"
	"github.com/sol/sol/frontend/internal/parse"
	"github.com/sol/sol/frontend/internal/source"
	"github.com/sol/sol/ir"
)

// maxDiagnostics is how many errors are spelt out; one more diagnostic counts the rest.
const maxDiagnostics = 100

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
	text, err := source.Decode(src)
	if err != nil {
		return nil, diagnostics(filename, text, []source.Error{*err})
	}
	file, errs := parse.Parse(text)
	program, typeErrs := check.Check(file, nil)
	if errs = append(errs, typeErrs...); len(errs) > 0 {
		return nil, diagnostics(filename, text, errs)
	}
	program.File = filename
	return program, nil
}

func diagnostics(filename, text string, errs []source.Error) []Diagnostic {
	source.Sort(errs)
	if rest := len(errs) - maxDiagnostics; rest > 1 {
		errs = append(errs[:maxDiagnostics], source.Error{
			Span:    errs[maxDiagnostics].Span,
			Message: fmt.Sprintf("%d more errors, from here on, are not shown", rest),
		})
	}
	lines := strings.Split(text, "\n")
	list := make([]Diagnostic, len(errs))
	for i, e := range errs {
		line, end := lines[e.Start.Line-1], e.End.Col
		if e.End.Line > e.Start.Line {
			end = utf8.RuneCountInString(line) + 1
		}
		list[i] = Diagnostic{filename, e.Start.Line, e.Start.Col, max(end, e.Start.Col+1), e.Message, e.Hint, line}
	}
	return list
}
