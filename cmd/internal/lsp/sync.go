package lsp

import (
	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend"
)

func (s *server) document(id protocol.TextDocumentIdentifier) (*document, error) {
	if d := s.documents[id.URI]; d != nil {
		return d, nil
	}
	return nil, failure(jsonrpc2.CodeInvalidParams, "%s is not open", id.URI)
}

func (s *server) didOpen(p *protocol.DidOpenTextDocumentParams) error {
	return s.update(p.TextDocument.URI, p.TextDocument.Version, newDocument(p.TextDocument.Text))
}

func (s *server) didChange(p *protocol.DidChangeTextDocumentParams) error {
	d, err := s.document(p.TextDocument.TextDocumentIdentifier)
	if err != nil {
		return err
	}
	for _, change := range p.ContentChanges {
		switch change := change.(type) {
		case protocol.TextDocumentContentChangeEvent:
			d = d.edited(*change.Range, change.Text)
		case protocol.TextDocumentContentChangeEventWhole:
			d = newDocument(change.Text)
		}
	}
	return s.update(p.TextDocument.URI, p.TextDocument.Version, d)
}

func (s *server) didClose(p *protocol.DidCloseTextDocumentParams) error {
	delete(s.documents, p.TextDocument.URI)
	return s.notify(protocol.ServerTextDocumentPublishDiagnostics, protocol.PublishDiagnosticsParams{URI: p.TextDocument.URI, Diagnostics: []protocol.Diagnostic{}})
}

// update keeps a new version of a document, and publishes its errors.
func (s *server) update(name protocol.DocumentUri, version int32, d *document) error {
	s.documents[name] = d
	_, errs := frontend.Compile(name, []byte(d.text))
	list := make([]protocol.Diagnostic, len(errs))
	for i, e := range errs {
		if e.Hint != "" {
			e.Message += "\nhint: " + e.Hint
		}
		list[i] = protocol.Diagnostic{
			Range:    d.span(d.offsetOfColumn(e.Line, e.Col), d.offsetOfColumn(e.Line, e.EndCol)),
			Severity: new(protocol.DiagnosticSeverityError),
			Source:   new("sol"),
			Message:  e.Message,
		}
	}
	return s.notify(protocol.ServerTextDocumentPublishDiagnostics, protocol.PublishDiagnosticsParams{URI: name, Version: new(uint32(version)), Diagnostics: list})
}
