package lsp

import (
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend"
)

// formatting leaves a file with a syntax error alone, and silently, since editors ask on every save.
func (s *server) formatting(p *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	d, err := s.document(p.TextDocument)
	if err != nil {
		return nil, err
	}
	formatted, errs := frontend.Format("", []byte(d.text), frontend.AsWritten)
	if len(errs) > 0 {
		return nil, nil
	}
	return d.editsTo(string(formatted)), nil
}

// editsTo returns the edits that turn the document into its formatted text. The formatter drops blank lines
// and keeps the others in order, so they pair off, and the editor's marks on those that stay are not disturbed.
func (d *document) editsTo(formatted string) []protocol.TextEdit {
	edits := []protocol.TextEdit{}
	replace := func(start, end int, text string) {
		if d.text[start:end] != text {
			edits = append(edits, protocol.TextEdit{Range: d.span(start, end), NewText: strings.ReplaceAll(text, "\n", d.newline)})
		}
	}
	start := 0
	for formatted != "" {
		end, n := start+throughFilledLine(d.text[start:]), throughFilledLine(formatted)
		if n == len(formatted) || end == len(d.text) {
			end, n = len(d.text), len(formatted)
		}
		replace(start, end, formatted[:n])
		start, formatted = end, formatted[n:]
	}
	return edits
}

// throughFilledLine returns the length of text up to the end of its first line that is not blank.
func throughFilledLine(text string) (n int) {
	for line := range strings.Lines(text) {
		if n += len(line); strings.TrimSpace(line) != "" {
			break
		}
	}
	return n
}
