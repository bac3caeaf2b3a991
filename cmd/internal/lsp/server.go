// Package lsp is the language server. Each document is a whole program, so it never reads a file.
//
// It must not import package net, even by way of a library: that would link sol against the C library,
// and loading that slows every start of sol.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"
)

// The protocol's own error codes.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

// Serve answers one client until it says "exit" or closes in. It is an error if the client has not asked
// for a shutdown by then.
func Serve(in io.ReadCloser, out io.Writer) error {
	s := &server{
		stream:    &stream{ObjectStream: jsonrpc2.NewBufferedStream(pipes{in, out}, jsonrpc2.VSCodeObjectCodec{})},
		documents: map[protocol.DocumentUri]*document{},
	}
	quiet := jsonrpc2.SetLogger(log.New(io.Discard, "", 0))
	<-jsonrpc2.NewConn(context.Background(), s.stream, jsonrpc2.HandlerWithError(s.handle), quiet).DisconnectNotify()
	switch {
	case s.stream.err != io.EOF:
		return fmt.Errorf("the connection to the editor failed: %w", s.stream.err)
	case !s.shutDown:
		return errors.New("the editor left without asking for a shutdown")
	}
	return nil
}

type pipes struct {
	io.ReadCloser
	io.Writer
}

// A stream remembers why it ended. Setting err ends it.
type stream struct {
	jsonrpc2.ObjectStream
	err error
}

func (s *stream) ReadObject(v any) error {
	if s.err == nil {
		s.err = s.ObjectStream.ReadObject(v)
	}
	return s.err
}

// A server handles one message at a time, so each request sees the edits that came before it.
type server struct {
	stream    *stream
	conn      *jsonrpc2.Conn
	documents map[protocol.DocumentUri]*document

	initialized, shutDown bool
}

// handle keeps the connection alive whatever happens to one message.
func (s *server) handle(_ context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	s.conn = conn
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, failure(jsonrpc2.CodeInternalError, "internal error in sol; please report it, with the program: %v", cause)
		}
		if err != nil && request.Notif {
			err = s.notify(protocol.ServerWindowLogMessage, protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: request.Method + ": " + err.Error()})
		}
	}()
	switch method := request.Method; {
	case method == protocol.MethodExit:
		s.stream.err = io.EOF
		return nil, nil
	case s.shutDown:
		return nil, failure(jsonrpc2.CodeInvalidRequest, "the server is shut down")
	case method == protocol.MethodInitialize:
		s.initialized = true
		return protocol.InitializeResult{ServerInfo: &protocol.InitializeResultServerInfo{Name: "sol"}, Capabilities: capabilities()}, nil
	case !s.initialized:
		return nil, failure(codeNotInitialized, "the server is not initialized")
	case method == protocol.MethodShutdown:
		s.shutDown = true
		return nil, nil
	}
	return s.dispatch(request)
}

func capabilities() protocol.ServerCapabilities {
	return protocol.ServerCapabilities{
		TextDocumentSync:           protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		HoverProvider:              true,
		DefinitionProvider:         true,
		ReferencesProvider:         true,
		DocumentHighlightProvider:  true,
		DocumentSymbolProvider:     true,
		DocumentFormattingProvider: true,
		RenameProvider:             protocol.RenameOptions{PrepareProvider: new(true)},
		SemanticTokensProvider:     protocol.SemanticTokensOptions{Legend: legend(), Full: true},
	}
}

func (s *server) dispatch(r *jsonrpc2.Request) (any, error) {
	switch r.Method {
	case protocol.MethodTextDocumentDidOpen:
		return nil, receive(r, s.didOpen)
	case protocol.MethodTextDocumentDidChange:
		return nil, receive(r, s.didChange)
	case protocol.MethodTextDocumentDidClose:
		return nil, receive(r, s.didClose)
	case protocol.MethodTextDocumentHover:
		return answer(r, s.hover)
	case protocol.MethodTextDocumentDefinition:
		return answer(r, s.definition)
	case protocol.MethodTextDocumentReferences:
		return answer(r, s.references)
	case protocol.MethodTextDocumentDocumentHighlight:
		return answer(r, s.documentHighlight)
	case protocol.MethodTextDocumentPrepareRename:
		return answer(r, s.prepareRename)
	case protocol.MethodTextDocumentRename:
		return answer(r, s.rename)
	case protocol.MethodTextDocumentDocumentSymbol:
		return answer(r, s.documentSymbol)
	case protocol.MethodTextDocumentCompletion:
		return answer(r, s.completion)
	case protocol.MethodTextDocumentFormatting:
		return answer(r, s.formatting)
	case protocol.MethodTextDocumentSemanticTokensFull:
		return answer(r, s.semanticTokensFull)
	}
	if r.Notif {
		return nil, nil
	}
	return nil, failure(jsonrpc2.CodeMethodNotFound, "there is no method %s", r.Method)
}

// receive passes the parameters of r to f.
func receive[Params any](r *jsonrpc2.Request, f func(*Params) error) error {
	var params Params
	if r.Params == nil {
		return failure(jsonrpc2.CodeInvalidParams, "the parameters are missing")
	}
	if err := json.Unmarshal(*r.Params, &params); err != nil {
		return failure(jsonrpc2.CodeInvalidParams, "%v", err)
	}
	return f(&params)
}

func answer[Params, Result any](r *jsonrpc2.Request, f func(*Params) (Result, error)) (result Result, err error) {
	err = receive(r, func(params *Params) (err error) {
		result, err = f(params)
		return err
	})
	return result, err
}

func (s *server) notify(method string, params any) error {
	return s.conn.Notify(context.Background(), method, params)
}

func failure(code int64, format string, args ...any) error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}
