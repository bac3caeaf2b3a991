// Package lsp is the language server. Each document is a whole program, so it never reads a file.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// Serve answers one client until it says "exit" or closes in. It is an error if the client has not asked
// for a shutdown by then.
func Serve(ctx context.Context, in io.ReadCloser, out io.Writer) error {
	conn := jsonrpc2.NewConn(jsonrpc2.NewStream(pipes{in, out}), jsonrpc2.WithCodec(codec{}))
	s := &server{client: protocol.ClientDispatcher(conn), documents: map[uri.URI]*document{}, exit: make(chan struct{})}
	conn.Go(ctx, s.handle)
	select {
	case <-s.exit:
	case <-conn.Done():
		if err := conn.Err(); err != nil {
			return fmt.Errorf("the connection to the editor failed: %w", err)
		}
	}
	if !s.shutDown {
		return errors.New("the editor left without asking for a shutdown")
	}
	return nil
}

type pipes struct {
	io.ReadCloser
	io.Writer
}

// codec is the protocol's JSON. The library offers it only with handlers that run at once, and so out of order.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// A server handles one message at a time, so each request sees the edits that came before it.
type server struct {
	protocol.UnimplementedServer
	client    protocol.Client
	documents map[uri.URI]*document

	initialized, shutDown, exited bool
	exit                          chan struct{}
}

// handle keeps the connection alive whatever happens to one message.
func (s *server) handle(ctx context.Context, request *jsonrpc2.Request) (result any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error in sol; please report it, with the program: %v", cause)
		}
		if err != nil && !request.IsCall() {
			message := &protocol.LogMessageParams{Type: protocol.MessageTypeLog, Message: request.Method() + ": " + err.Error()}
			err = s.client.LogMessage(ctx, message)
		}
	}()
	switch method := request.Method(); {
	case method == protocol.MethodExit:
		if !s.exited {
			s.exited = true
			close(s.exit)
		}
		return nil, nil
	case method == protocol.MethodCancelRequest: // what it names has been answered
		return nil, nil
	case s.shutDown || s.exited:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is shut down")
	case !s.initialized && method != protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the server is not initialized")
	case len(request.Params()) == 0 && method != protocol.MethodShutdown: // the library would call it bad JSON
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %s without parameters", method)
	}
	return protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler)(ctx, request)
}

func (s *server) Initialize(context.Context, *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	s.initialized = true
	const yes = protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "sol"},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding:           protocol.PositionEncodingKindUTF16,
			TextDocumentSync:           &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
			HoverProvider:              yes,
			DefinitionProvider:         yes,
			ReferencesProvider:         yes,
			DocumentHighlightProvider:  yes,
			DocumentSymbolProvider:     yes,
			DocumentFormattingProvider: yes,
			RenameProvider:             &protocol.RenameOptions{PrepareProvider: new(true)},
			SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend(), Full: yes},
		},
	}, nil
}

func (s *server) Shutdown(context.Context) error {
	s.shutDown = true
	return nil
}

// refusal is the answer to a request that is well formed, but cannot be met.
func refusal(err error) error {
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
}
