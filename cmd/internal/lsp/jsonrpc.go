package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
)

// The error codes of JSON-RPC, and then the protocol's own.
const (
	codeParseError     = -32700
	codeInvalidRequest = -32600
	codeMethodNotFound = -32601
	codeInvalidParams  = -32602
	codeInternalError  = -32603

	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

const jsonrpcVersion = "2.0"

// A request with no id is a notification.
type request struct {
	id     json.RawMessage
	method string
	params json.RawMessage
}

type response struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id"` // null if the request's is not known
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *responseError  `json:"error,omitempty"`
}

type notification struct {
	Version string `json:"jsonrpc"`
	Method  string `json:"method"`
	Params  any    `json:"params"`
}

type responseError struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *responseError) Error() string { return e.Message }

func failure(code int, format string, args ...any) error {
	return &responseError{code, fmt.Sprintf(format, args...)}
}

// errIsResponse marks a message that must not be answered, though it is no request.
var errIsResponse = errors.New("the message is a response")

// parseRequest returns the request's id even with an error, if it can tell it.
func parseRequest(body []byte) (r request, err error) {
	var members map[string]json.RawMessage
	if err := json.Unmarshal(body, &members); errors.As(err, new(*json.SyntaxError)) {
		return r, failure(codeParseError, "the message is not JSON: %v", err)
	} else if members == nil {
		return r, failure(codeInvalidRequest, "the message is not an object")
	}
	if members["method"] == nil && (members["result"] != nil || members["error"] != nil) {
		return r, errIsResponse
	}
	if id := members["id"]; id != nil && string(id) != "null" {
		if first := id[0]; first != '"' && first != '-' && (first < '0' || first > '9') {
			return r, failure(codeInvalidRequest, "the id is neither a number nor a string")
		}
		r.id = id
	}
	if json.Unmarshal(members["method"], &r.method) != nil || r.method == "" {
		return r, failure(codeInvalidRequest, "the message names no method")
	}
	if version := members["jsonrpc"]; version != nil && string(version) != `"`+jsonrpcVersion+`"` {
		return r, failure(codeInvalidRequest, "the version of JSON-RPC is not %s", jsonrpcVersion)
	}
	r.params = members["params"]
	return r, nil
}

// newResponse holds the error if there is one, and otherwise the result.
func newResponse(id json.RawMessage, result any, err error) response {
	r := response{Version: jsonrpcVersion, ID: id}
	if err == nil {
		r.Result, err = json.Marshal(result)
	}
	if err != nil && !errors.As(err, &r.Error) {
		r.Error = &responseError{codeInternalError, err.Error()}
	}
	return r
}
