package lsp

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/sol/sol/frontend"
)

func (s *server) document(id protocol.TextDocumentIdentifier) (*document, error) {
	if d := s.documents[id.URI]; d != nil {
		return d, nil
	}
	return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s is not open", id.URI)
}

func (s *server) DidOpen(ctx context.Context, p *protocol.DidOpenTextDocumentParams) error {
	return s.update(ctx, p.TextDocument.URI, p.TextDocument.Version, newDocument(p.TextDocument.Text))
}

func (s *server) DidChange(ctx context.Context, p *protocol.DidChangeTextDocumentParams) error {
	d, err := s.document(p.TextDocument.TextDocumentIdentifier)
	if err != nil {
		return err
	}
	for _, change := range p.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangePartial:
			d = d.edited(change.Range, change.Text)
		case *protocol.TextDocumentContentChangeWholeDocument:
			d = newDocument(change.Text)
		}
	}
	return s.update(ctx, p.TextDocument.URI, p.TextDocument.Version, d)
}

func (s *server) DidClose(ctx context.Context, p *protocol.DidCloseTextDocumentParams) error {
	delete(s.documents, p.TextDocument.URI)
	return s.client.PublishDiagnostics(ctx, &protocol.PublishDiagnosticsParams{URI: p.TextDocument.URI, Diagnostics: []protocol.Diagnostic{}})
}

// update keeps a new version of a document, and publishes its errors.
func (s *server) update(ctx context.Context, name uri.URI, version int32, d *document) error {
	s.documents[name] = d
	_, errs := frontend.Compile(string(name), []byte(d.text))
	list := make([]protocol.Diagnostic, len(errs))
	for i, e := range errs {
		if e.Hint != "" {
			e.Message += "\nhint: " + e.Hint
		}
		list[i] = protocol.Diagnostic{
			Range:    d.span(d.offsetOfColumn(e.Line, e.Col), d.offsetOfColumn(e.Line, e.EndCol)),
			Severity: protocol.DiagnosticSeverityError,
			Source:   protocol.NewOptional("sol"),
			Message:  protocol.String(e.Message),
		}
	}
	return s.client.PublishDiagnostics(ctx, &protocol.PublishDiagnosticsParams{URI: name, Version: protocol.NewOptional(version), Diagnostics: list})
}
