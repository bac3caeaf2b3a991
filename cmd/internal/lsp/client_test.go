package lsp_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/sol/sol/cmd/internal/lsp"
)

// The tests speak the protocol themselves, so that they share no reading of it with the server's library.

const documentURI = "file:///some%20where/p.sol"

type (
	object   = map[string]any
	position struct {
		Line      int `json:"line"`
		Character int `json:"character"`
	}
	span struct {
		Start position `json:"start"`
		End   position `json:"end"`
	}
	edit struct {
		Range   span
		NewText string
	}
	failure struct {
		Code    int
		Message string
	}
	diagnostic struct {
		Range   span
		Message string
	}
	message struct {
		ID             int
		Method         string
		Params, Result json.RawMessage
		Error          *failure
	}
)

// A client is an editor with one document, on the other end of the server's pipes.
type client struct {
	*testing.T
	to     io.WriteCloser
	from   *bufio.Reader
	done   chan error
	lastID int
	text   string
	legend struct{ TokenTypes, TokenModifiers []string }

	renameProvider string
}

func connect(t *testing.T) *client {
	serverIn, to, err1 := os.Pipe()
	from, serverOut, err2 := os.Pipe()
	if err1 != nil || err2 != nil {
		t.Fatal(err1, err2)
	}
	c := &client{T: t, to: to, from: bufio.NewReader(from), done: make(chan error, 1)}
	go func() {
		c.done <- lsp.Serve(serverIn, serverOut)
		serverOut.Close()
	}()
	t.Cleanup(func() { to.Close(); from.Close() })
	return c
}

// start opens the text in an editor that takes nested symbols and the newer kinds.
func start(t *testing.T, text string) *client {
	return startWith(t, text, object{
		"documentSymbol": object{"hierarchicalDocumentSymbolSupport": true, "symbolKind": object{"valueSet": upTo(26)}},
		"completion":     object{"completionItemKind": object{"valueSet": upTo(25)}},
		"hover":          object{"contentFormat": []string{"markdown", "plaintext"}},
		"rename":         object{"prepareSupport": true},
	})
}

func upTo(last int) (kinds []int) {
	for kind := range last {
		kinds = append(kinds, kind+1)
	}
	return kinds
}

// startWith opens the text in an editor with these capabilities for text documents.
func startWith(t *testing.T, text string, capabilities object) *client {
	c := connect(t)
	var result struct {
		Capabilities struct {
			RenameProvider         json.RawMessage
			SemanticTokensProvider struct{ Legend json.RawMessage }
		}
	}
	c.must("initialize", object{"processId": nil, "rootUri": nil, "capabilities": object{"textDocument": capabilities}}, &result)
	c.renameProvider = string(result.Capabilities.RenameProvider)
	c.decode(result.Capabilities.SemanticTokensProvider.Legend, &c.legend)
	c.send(object{"method": "initialized", "params": object{}})
	c.open(text)
	return c
}

func (c *client) send(m object) {
	m["jsonrpc"] = "2.0"
	body, _ := json.Marshal(m)
	io.WriteString(c.to, frame(string(body)))
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

// receive returns the next message that is not for the editor's log.
func (c *client) receive() (m message) {
	header, err := textproto.NewReader(c.from).ReadMIMEHeader()
	if err != nil {
		c.Fatal(err)
	}
	length, _ := strconv.Atoi(header.Get("Content-Length"))
	body := make([]byte, length)
	if _, err := io.ReadFull(c.from, body); err != nil {
		c.Fatal(err)
	}
	if c.decode(body, &m); strings.Contains(string(body), "internal error") {
		c.Fatalf("%s on:\n%s", body, c.text)
	}
	if m.Method == "window/logMessage" {
		return c.receive()
	}
	return m
}

func (c *client) decode(data []byte, v any) {
	if err := json.Unmarshal(data, v); err != nil {
		c.Fatalf("%v in %s", err, data)
	}
}

func (c *client) call(method string, params object, result any) *failure {
	c.lastID++
	request := object{"id": c.lastID, "method": method}
	if params != nil {
		request["params"] = params
	}
	c.send(request)
	m := c.receive()
	if m.ID != c.lastID {
		c.Fatalf("%s is answered by %+v", method, m)
	}
	if m.Error == nil && result != nil {
		c.decode(m.Result, result)
	}
	return m.Error
}

func (c *client) must(method string, params object, result any) {
	c.Helper()
	if err := c.call(method, params, result); err != nil {
		c.Fatalf("%s: %+v", method, err)
	}
}

// notify sends a notification about the document, and returns the diagnostics that follow.
func (c *client) notify(method string, params object) []diagnostic {
	c.send(object{"method": "textDocument/" + method, "params": params})
	var published struct {
		URI         string
		Diagnostics []diagnostic
	}
	if c.decode(c.receive().Params, &published); published.URI != documentURI || published.Diagnostics == nil {
		c.Fatalf("%s is followed by %+v", method, published)
	}
	return published.Diagnostics
}

func (c *client) open(text string) []diagnostic {
	c.text = text
	return c.notify("didOpen", object{"textDocument": object{"uri": documentURI, "languageId": "sol", "version": 1, "text": text}})
}

func (c *client) change(changes ...object) []diagnostic {
	return c.notify("didChange", object{"textDocument": object{"uri": documentURI, "version": 2}, "contentChanges": changes})
}

func whole() object { return object{"textDocument": object{"uri": documentURI}} }

// at returns the parameters for the place that ‸ marks in a piece of the text, with further names and values.
func (c *client) at(marked string, more ...any) object {
	c.Helper()
	before, after, _ := strings.Cut(marked, "‸")
	i := strings.Index(c.text, before+after)
	if i < 0 {
		c.Fatalf("the text has no %q", marked)
	}
	params := whole()
	params["position"] = endOf(c.text[:i+len(before)])
	for pair := range slices.Chunk(more, 2) {
		params[pair[0].(string)] = pair[1]
	}
	return params
}

func endOf(text string) position {
	line := text[strings.LastIndex(text, "\n")+1:]
	return position{strings.Count(text, "\n"), len(utf16.Encode([]rune(line)))}
}

func (c *client) offset(p position) int {
	lines := strings.SplitAfter(c.text, "\n")
	units := utf16.Encode([]rune(lines[p.Line]))
	return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(units[:p.Character])))
}

// show gives a range's line, counted from 1, and its text.
func (c *client) show(r span) string {
	return fmt.Sprintf("%d:%s", r.Start.Line+1, c.text[c.offset(r.Start):c.offset(r.End)])
}

func (c *client) applied(edits []edit) string {
	text := c.text
	for _, e := range slices.Backward(edits) {
		text = text[:c.offset(e.Range.Start)] + e.NewText + text[c.offset(e.Range.End):]
	}
	return text
}
