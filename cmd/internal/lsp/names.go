package lsp

import (
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend/symbols"
)

// nameAt returns the name at a position, which is nil if there is none or if there is an error.
func (s *server) nameAt(p protocol.TextDocumentPositionParams) (*document, *symbols.Token, error) {
	d, err := s.document(p.TextDocument)
	if err != nil {
		return nil, nil, err
	}
	return d, d.symbols().NameAt(d.offset(p.Position)), nil
}

func (d *document) mentions(symbol *symbols.Symbol) (list []symbols.Token) {
	for _, t := range d.symbols().Tokens {
		if t.Symbol == symbol {
			list = append(list, t)
		}
	}
	return list
}

func (s *server) hover(p *protocol.HoverParams) (*protocol.Hover, error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if name == nil {
		return nil, err
	}
	// Plain text, since Markdown would take the stars of f*(x) for emphasis.
	text := strings.TrimSpace(name.Symbol.Signature + "\n\n" + name.Symbol.Doc)
	hover := &protocol.Hover{Range: new(d.span(name.Start, name.End))}
	if slices.Contains(s.client.Hover.ContentFormat, protocol.MarkupKindPlainText) {
		hover.Contents = protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: text}
	} else {
		hover.Contents = protocol.MarkedStringStruct{Language: "text", Value: text} // a code block, which every client takes
	}
	return hover, nil
}

func (s *server) definition(p *protocol.DefinitionParams) (*protocol.Location, error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if name == nil {
		return nil, err
	}
	for _, t := range d.mentions(name.Symbol) {
		if t.Declares {
			return &protocol.Location{URI: p.TextDocument.URI, Range: d.span(t.Start, t.End)}, nil
		}
	}
	return nil, nil
}

func (s *server) references(p *protocol.ReferenceParams) (list []protocol.Location, err error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if name == nil {
		return nil, err
	}
	for _, t := range d.mentions(name.Symbol) {
		if p.Context.IncludeDeclaration || !t.Declares {
			list = append(list, protocol.Location{URI: p.TextDocument.URI, Range: d.span(t.Start, t.End)})
		}
	}
	return list, nil
}

func (s *server) documentHighlight(p *protocol.DocumentHighlightParams) (list []protocol.DocumentHighlight, err error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if name == nil {
		return nil, err
	}
	for _, t := range d.mentions(name.Symbol) {
		list = append(list, protocol.DocumentHighlight{Range: d.span(t.Start, t.End), Kind: new(protocol.DocumentHighlightKindText)})
	}
	return list, nil
}

func (s *server) prepareRename(p *protocol.PrepareRenameParams) (*protocol.Range, error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if name == nil {
		return nil, err
	}
	if err := d.symbols().CheckRename(name.Symbol, name.Symbol.Name); err != nil {
		return nil, failure(codeRequestFailed, "%v", err)
	}
	return new(d.span(name.Start, name.End)), nil
}

func (s *server) rename(p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	if name == nil {
		return nil, failure(codeRequestFailed, "there is no declared name here")
	}
	if err := d.symbols().CheckRename(name.Symbol, p.NewName); err != nil {
		return nil, failure(codeRequestFailed, "%v", err)
	}
	var edits []protocol.TextEdit
	for _, t := range d.mentions(name.Symbol) {
		edits = append(edits, protocol.TextEdit{Range: d.span(t.Start, t.End), NewText: p.NewName})
	}
	return &protocol.WorkspaceEdit{Changes: map[protocol.DocumentUri][]protocol.TextEdit{p.TextDocument.URI: edits}}, nil
}
