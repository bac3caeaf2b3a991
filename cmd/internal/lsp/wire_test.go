package lsp_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/sol/sol/cmd/internal/lsp"
)

const (
	initialize = `{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}`
	shutdown   = `{"jsonrpc":"2.0","id":2,"method":"shutdown"}`
)

// replies serves the input, and lists the id and the error code of each message that comes back.
func replies(t *testing.T, input string) (list []string, err error) {
	var output strings.Builder
	err = lsp.Serve(strings.NewReader(input), &output)
	for _, body := range regexp.MustCompile(`Content-Length: \d+\r\n\r\n`).Split(output.String(), -1)[1:] {
		var reply struct {
			ID, Result json.RawMessage
			Error      failure
		}
		if err := json.Unmarshal([]byte(body), &reply); err != nil || (reply.Result == nil) == (reply.Error.Code == 0) {
			t.Fatalf("%s is no response: %v", body, err)
		}
		list = append(list, fmt.Sprintf("%s:%d", reply.ID, reply.Error.Code))
	}
	return list, err
}

func wantReplies(t *testing.T, input string, want ...string) {
	t.Helper()
	got, err := replies(t, input)
	if same(t, input, got, want); err != nil {
		t.Errorf("%s: %v", input, err)
	}
}

func TestBodiesOfEverySizeMayEndInANewline(t *testing.T) {
	for padding := range 4200 {
		padded := "{" + strings.Repeat(" ", padding) + initialize[1:] + "\n"
		wantReplies(t, frame(padded)+frame(shutdown), "1:0", "2:0")
	}
}

func TestHeaders(t *testing.T) {
	for _, layout := range []string{
		"content-length:%d\r\n\r\n%s",
		"Content-Type: application/vscode-jsonrpc; charset=utf-8\r\nContent-Length: %d\r\n\r\n%s",
		"Content-Length: %d\n\n%s\r\n",
	} {
		wantReplies(t, fmt.Sprintf(layout, len(initialize), initialize)+fmt.Sprintf(layout, len(shutdown), shutdown), "1:0", "2:0")
	}
	for input, want := range map[string]string{
		"Content-Type: text\r\n\r\n{}":               "no Content-Length",
		"Content-Length: -2\r\n\r\n{}":               "gives no length",
		"Content-Length: two\r\n\r\n{}":              "gives no length",
		"Content-Length: 2\r\n":                      "ends inside a message",
		"Content-Length: 999999999999999999\r\n\r\n": "ends inside a message",
		strings.Repeat("x", 5000):                    "too long",
	} {
		if _, err := replies(t, input); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50q: got %v, want %q", input, err, want)
		}
	}
}

func TestTheServerOutlivesBadMessages(t *testing.T) {
	for body, want := range map[string]string{
		``:                                      "null:-32700",
		`hello`:                                 "null:-32700",
		`{"id":3,"method":`:                     "null:-32700",
		shutdown + shutdown:                     "null:-32700",
		strings.Repeat("[", 20_000):             "null:-32700",
		`null`:                                  "null:-32600",
		`3`:                                     "null:-32600",
		`{}`:                                    "null:-32600",
		`[]`:                                    "null:-32600",
		"[" + shutdown + "]":                    "null:-32600",
		`{"id":{},"method":"shutdown"}`:         "null:-32600",
		`{"id":3}`:                              "3:-32600",
		`{"id":"a","method":7}`:                 `"a":-32600`,
		`{"jsonrpc":"1.0","id":3,"method":"x"}`: "3:-32600",
		`{"jsonrpc":"2.0","id": -3,"method":"x"}`: "-3:-32601",
	} {
		wantReplies(t, frame(initialize)+frame(body)+frame(shutdown), "1:0", want, "2:0")
	}
}

func TestMessagesThatGetNoReply(t *testing.T) {
	early := frame(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{}}`)
	responses := frame(`{"jsonrpc":"2.0","id":7,"result":null}`) + frame(`{"jsonrpc":"2.0","id":null,"error":{"code":-32700,"message":""}}`)
	wantReplies(t, early+frame(initialize)+responses+frame(shutdown), "1:0", "2:0")
}
