package lsp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestLifecycle(t *testing.T) {
	c := connect(t)
	same(t, "before initialize", c.call("textDocument/documentSymbol", whole(), nil).Code, -32002)
	c.send(object{"method": "exit"})
	if <-c.done == nil {
		t.Error("an exit without a shutdown is no error")
	}

	c = start(t, "")
	same(t, "an unknown method", c.call("sol/dance", object{}, nil).Code, -32601)
	same(t, "an unknown method with no parameters", c.call("sol/dance", nil, nil).Code, -32601)
	same(t, "missing parameters", c.call("textDocument/hover", nil, nil).Code, -32602)
	c.send(object{"method": "$/unknown", "params": object{}})
	c.send(object{"method": "$/cancelRequest", "params": object{"id": 1}})
	c.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": 3}})
	same(t, "on closing", c.notify("didClose", whole()), []diagnostic{})
	same(t, "a closed document", c.call("textDocument/documentSymbol", whole(), nil).Code, -32602)
	c.must("shutdown", nil, new(any))
	same(t, "after shutdown", c.call("textDocument/documentSymbol", whole(), nil).Code, -32600)
	c.send(object{"method": "exit"})
	if err := <-c.done; err != nil {
		t.Error(err)
	}

	c = start(t, "")
	c.to.Close()
	if <-c.done == nil {
		t.Error("an editor that vanishes is no error")
	}
}

func TestDiagnosticsFollowEdits(t *testing.T) {
	for _, newline := range []string{"\n", "\r\n", "\r"} {
		c := start(t, "")
		place := span{position{1, 20}, position{1, 24}}
		got := c.open("\uFEFFprogram p; var total : integer;" + newline + `begin writeln("😀", totl) end.`)
		same(t, "on opening", got, []diagnostic{{place, "'totl' is not declared\nhint: did you mean 'total'?"}})
		got = c.change(
			object{"range": span{position{1, 23}, position{1, 23}}, "text": "a"},
			object{"range": span{position{1, 20}, position{1, 20}}, "text": newline},
		)
		same(t, "once mended", got, []diagnostic{})
		got = c.change(object{"range": span{position{2, 5}, position{9, 9}}, "text": ", 𠮷) end."})
		same(t, "a range past the end", got[0].Range, span{position{2, 7}, position{2, 9}})
		got = c.change(object{"text": "\uFEFFprogram p; begin q end."})
		same(t, "a whole text", got[0].Range, span{position{0, 18}, position{0, 19}})
	}
}

func TestFormatting(t *testing.T) {
	const want = "program p;\n\nbegin\n  x := \"😀\" ∪ y;\n  z\nend.\n"
	for _, newline := range []string{"\n", "\r\n"} {
		for text, count := range map[string]int{want: 0, "\nprogram p;\n\n\nbegin\nx:=\"😀\"∪y;\n  z\nend.": 4, want + "\n\n": 1} {
			c := start(t, strings.ReplaceAll(text, "\n", newline))
			var edits []edit
			c.must("textDocument/formatting", object{"textDocument": object{"uri": documentURI}, "options": object{"tabSize": 8, "insertSpaces": false}}, &edits)
			same(t, "the text", c.applied(edits), strings.ReplaceAll(want, "\n", newline))
			same(t, "the number of edits", len(edits), count)
		}
	}
	var edits []edit
	start(t, "program  p; begin x := end.").must("textDocument/formatting", whole(), &edits)
	same(t, "with a syntax error", len(edits), 0)
}

func (c *client) colours() (list []string) {
	var tokens struct{ Data []int }
	c.must("textDocument/semanticTokens/full", whole(), &tokens)
	var at position
	for d := tokens.Data; len(d) > 0; d = d[5:] {
		if d[0] > 0 {
			at = position{at.Line + d[0], 0}
		}
		at.Character += d[1]
		text := c.show(span{at, position{at.Line, at.Character + d[2]}}) + " " + c.legend.TokenTypes[d[3]]
		for bit, name := range c.legend.TokenModifiers {
			if d[4]&(1<<bit) != 0 {
				text += " " + name
			}
		}
		list = append(list, text)
	}
	return list
}

func TestColours(t *testing.T) {
	c := start(t, "program p; /* 😀\n\n b */ const 𠮷 = 'c';\nvar union : setof char;\nbegin union ← union union {𠮷}; for i := 2 downto")
	same(t, "the tokens", c.colours(), []string{
		"1:program keyword", "1:p namespace declaration", "1:/* 😀 comment", "3: b */ comment",
		"3:const keyword", "3:𠮷 variable declaration readonly", "3:= operator", "3:'c' string",
		"4:var keyword", "4:union variable declaration", "4:setof keyword", "4:char type defaultLibrary",
		"5:begin keyword", "5:union variable", "5:← operator", "5:union variable", "5:union keyword", "5:𠮷 variable readonly",
		"5:for keyword", "5:i variable declaration", "5::= operator", "5:2 number", "5:downto keyword",
	})
}

type outlineEntry struct {
	Name                  string
	Kind                  int
	Range, SelectionRange span
	Children              []outlineEntry
}

// outline checks what editors insist on, and lists the names with their kinds.
func (c *client) outline(entries []outlineEntry) string {
	var list []string
	for _, e := range entries {
		if c.show(e.SelectionRange) != fmt.Sprint(e.SelectionRange.Start.Line+1, ":", e.Name) || e.Kind == 0 ||
			c.offset(e.Range.Start) > c.offset(e.SelectionRange.Start) || c.offset(e.Range.End) < c.offset(e.SelectionRange.End) {
			c.Errorf("the entry %+v is unsound in:\n%s", e, c.text)
		}
		if list = append(list, fmt.Sprint(e.Name, ":", e.Kind)); len(e.Children) > 0 {
			list = append(list, "("+c.outline(e.Children)+")")
		}
	}
	return strings.Join(list, " ")
}

func TestOutline(t *testing.T) {
	c := start(t, sample)
	var entries []outlineEntry
	c.must("textDocument/documentSymbol", whole(), &entries)
	same(t, "the outline", c.outline(entries), "limit:14 point:23 (x:8 y:8) P:13 N:13 m:13 𠮷:13 next:7 count:12 (total:13 bump:12)")
}

func TestEveryRequestOnAHalfWrittenFile(t *testing.T) {
	c := start(t, "")
	for cut := range sample {
		head, tail := sample[:cut], sample[cut:]
		// The writer has got as far as the cut, in the file or else in one line of it.
		for _, text := range []string{head, head + tail[strings.Index(tail, "\n"):]} {
			c.open(text)
			params := whole()
			params["position"], params["newName"], params["context"] = endOf(head), "fresh", object{"includeDeclaration": true, "triggerKind": 1}
			for _, method := range []string{"hover", "definition", "references", "formatting"} {
				c.must("textDocument/"+method, params, nil)
			}
			if cut%3 == 0 {
				c.must("textDocument/completion", params, nil)
				if err := c.call("textDocument/rename", params, nil); err != nil && err.Code != -32803 {
					t.Fatal(err)
				}
				var entries []outlineEntry
				c.must("textDocument/documentSymbol", whole(), &entries)
				c.outline(entries)
				c.colours()
			}
		}
	}
}
