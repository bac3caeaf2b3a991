// Package lsp is the language server. Each document is a whole program, so it never reads a file.
//
// It must not import package net, even by way of a library: that would link sol against the C library,
// and loading that slows every start of sol.
package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// A server handles one message at a time, so each request sees the edits that came before it.
type server struct {
	out       io.Writer
	client    clientCapabilities
	documents map[protocol.DocumentUri]*document

	initialized, shutDown bool
	ended                 error // why the session is over: io.EOF, unless the connection failed
}

// Serve answers one client until it says "exit" or closes in. It is an error if the client has not asked
// for a shutdown by then.
func Serve(in io.Reader, out io.Writer) error {
	s := &server{out: out, documents: map[protocol.DocumentUri]*document{}}
	for frames := bufio.NewReader(in); s.ended == nil; {
		var body []byte
		if body, s.ended = readFrame(frames); s.ended == nil {
			s.serve(body)
		}
	}
	switch {
	case s.ended != io.EOF:
		return fmt.Errorf("the connection to the editor failed: %w", s.ended)
	case !s.shutDown:
		return errors.New("the editor left without asking for a shutdown")
	}
	return nil
}

// serve acts on one message, and answers it if the protocol wants that.
func (s *server) serve(body []byte) {
	r, err := parseRequest(body)
	if err != nil {
		if err != errIsResponse {
			s.send(newResponse(r.id, nil, err))
		}
		return
	}
	result, err := s.handle(r)
	switch {
	case r.id != nil:
		s.send(newResponse(r.id, result, err))
	case err != nil && s.initialized: // until then, the server may send nothing of its own
		s.notify(protocol.ServerWindowLogMessage, protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: r.method + ": " + err.Error()})
	}
}

// handle keeps the connection alive whatever happens to one message.
func (s *server) handle(r request) (result any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, failure(codeInternalError, "internal error in sol; please report it, with the program: %v", cause)
		}
	}()
	switch {
	case r.method == protocol.MethodExit:
		s.ended = io.EOF
		return nil, nil
	case s.shutDown:
		return nil, failure(codeInvalidRequest, "the server is shut down")
	case r.method == protocol.MethodInitialize:
		return s.initialize(r.params), nil
	case !s.initialized:
		return nil, failure(codeNotInitialized, "the server is not initialized")
	case r.method == protocol.MethodShutdown:
		s.shutDown = true
		return nil, nil
	}
	return s.dispatch(r)
}

func (s *server) dispatch(r request) (any, error) {
	switch r.method {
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
		if s.client.DocumentSymbol.HierarchicalDocumentSymbolSupport {
			return answer(r, s.outline)
		}
		return answer(r, s.flatOutline)
	case protocol.MethodTextDocumentCompletion:
		return answer(r, s.completion)
	case protocol.MethodTextDocumentFormatting:
		return answer(r, s.formatting)
	case protocol.MethodTextDocumentSemanticTokensFull:
		return answer(r, s.semanticTokensFull)
	}
	if r.id == nil {
		return nil, nil
	}
	return nil, failure(codeMethodNotFound, "there is no method %s", r.method)
}

// receive passes the parameters of r to f.
func receive[Params any](r request, f func(*Params) error) error {
	var params Params
	if r.params == nil {
		return failure(codeInvalidParams, "the parameters are missing")
	}
	if err := json.Unmarshal(r.params, &params); err != nil {
		return failure(codeInvalidParams, "%v", err)
	}
	return f(&params)
}

func answer[Params, Result any](r request, f func(*Params) (Result, error)) (result Result, err error) {
	err = receive(r, func(params *Params) (err error) {
		result, err = f(params)
		return err
	})
	return result, err
}

func (s *server) notify(method string, params any) {
	s.send(notification{jsonrpcVersion, method, params})
}

// send ends the session if it fails.
func (s *server) send(message any) {
	body, err := json.Marshal(message)
	if err == nil {
		err = writeFrame(s.out, body)
	}
	if s.ended == nil {
		s.ended = err
	}
}
