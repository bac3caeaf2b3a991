package lsp

import (
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/sol/sol/frontend"
)

func (s *server) document(id protocol.TextDocumentIdentifier) (*document, error) {
	if d := s.documents[id.URI]; d != nil {
		return d, nil
	}
	return nil, failure(codeInvalidParams, "%s is not open", id.URI)
}

func (s *server) didOpen(p *protocol.DidOpenTextDocumentParams) error {
	s.update(p.TextDocument.URI, p.TextDocument.Version, newDocument(p.TextDocument.Text))
	return nil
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
	s.update(p.TextDocument.URI, p.TextDocument.Version, d)
	return nil
}

func (s *server) didClose(p *protocol.DidCloseTextDocumentParams) error {
	delete(s.documents, p.TextDocument.URI)
	s.notify(protocol.ServerTextDocumentPublishDiagnostics, protocol.PublishDiagnosticsParams{URI: p.TextDocument.URI, Diagnostics: []protocol.Diagnostic{}})
	return nil
}

// update keeps a new version of a document, and publishes its errors.
func (s *server) update(name protocol.DocumentUri, version int32, d *document) {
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
	published := protocol.PublishDiagnosticsParams{URI: name, Diagnostics: list}
	if s.client.PublishDiagnostics.VersionSupport {
		published.Version = new(uint32(version))
	}
	s.notify(protocol.ServerTextDocumentPublishDiagnostics, published)
}
