package frontend

import (
	"github.com/sol/sol/frontend/internal/format"
	"github.com/sol/sol/frontend/internal/parse"
	"github.com/sol/sol/frontend/internal/source"
)

// A Spelling says how [Format] writes symbols.
type Spelling int

// The spellings.
const (
	AsWritten = Spelling(format.AsWritten) // each symbol stays as it is
	ASCII     = Spelling(format.ASCII)     // x := S union {}
	Unicode   = Spelling(format.Unicode)   // x ← S ∪ ∅
)

// Format returns a source file in the standard layout, as UTF-8 with "\n" for line ends.
// If the file has syntax errors it returns those instead. Errors of other kinds do not matter.
func Format(filename string, src []byte, spelling Spelling) ([]byte, []Diagnostic) {
	text, err := source.Decode(src)
	if err != nil {
		return nil, diagnostics(filename, text, []source.Error{*err})
	}
	file, errs := parse.Parse(text)
	if len(errs) > 0 {
		return nil, diagnostics(filename, text, errs)
	}
	return []byte(format.File(file, format.Spelling(spelling))), nil
}
