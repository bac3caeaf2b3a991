package diag

import "github.com/sol/sol/frontend"

// ListOf converts the front end's diagnostics.
func ListOf(diagnostics []frontend.Diagnostic) List {
	list := make(List, len(diagnostics))
	for i, d := range diagnostics {
		list[i] = Diagnostic{
			File: d.File, Line: d.Line, Col: d.Col, EndCol: d.EndCol,
			Message: d.Message, Hint: d.Hint, Source: d.Source,
		}
	}
	return list
}
