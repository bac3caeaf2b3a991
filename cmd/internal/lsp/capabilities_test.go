package lsp_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestRenameOptionsNeedPrepareSupport(t *testing.T) {
	same(t, "without", startWith(t, "", nil).renameProvider, "true")
	same(t, "with", start(t, "").renameProvider, `{"prepareProvider":true}`)
	misshapen := object{"hover": []int{}, "rename": object{"prepareSupport": true}}
	same(t, "beside a misshapen capability", startWith(t, "", misshapen).renameProvider, `{"prepareProvider":true}`)
}

func TestFlatOutline(t *testing.T) {
	c := startWith(t, sample, nil)
	var entries []struct {
		Name, ContainerName string
		Kind                int
		Location            struct {
			URI   string
			Range span
		}
	}
	c.must("textDocument/documentSymbol", whole(), &entries)
	var list []string
	for _, e := range entries {
		if e.Location.URI != documentURI || !strings.Contains(c.show(e.Location.Range), e.Name) {
			t.Errorf("%+v is not where it is declared", e)
		}
		list = append(list, fmt.Sprint(e.ContainerName, ".", e.Name, ":", e.Kind))
	}
	same(t, "the outline", strings.Join(list, " "),
		".limit:14 .point:5 point.x:8 point.y:8 .P:13 .N:13 .m:13 .𠮷:13 .next:7 .count:12 count.total:13 count.bump:12")
}

func TestCompletionKinds(t *testing.T) {
	kinds := func(c *client) (byLabel map[string]int, highest int) {
		var items []struct {
			Label, Documentation string
			Kind                 int
		}
		c.must("textDocument/completion", c.at("; ‸bump\n"), &items)
		byLabel = map[string]int{}
		for _, item := range items {
			byLabel[item.Label], highest = item.Kind, max(highest, item.Kind)
		}
		return byLabel, highest
	}
	older, highest := kinds(startWith(t, sample, nil))
	same(t, "the older kinds", []int{older["limit"], older["point"], older["notin"]}, []int{12, 7, 14})
	if highest > 18 {
		t.Errorf("a client that lists no kinds gets kind %d", highest)
	}
	newer, _ := kinds(start(t, sample))
	same(t, "the newer kinds", []int{newer["limit"], newer["point"], newer["notin"]}, []int{21, 22, 24})
}

func TestHoverFormats(t *testing.T) {
	for format, want := range map[string]map[string]string{
		"plaintext": {"kind": "plaintext", "value": "card(c)"},
		"markdown":  {"language": "text", "value": "card(c)"},
	} {
		c := startWith(t, sample, object{"hover": object{"contentFormat": []string{format}}})
		var hover struct{ Contents map[string]string }
		c.must("textDocument/hover", c.at("‸card"), &hover)
		same(t, format, hover.Contents, want)
	}
}

func TestDiagnosticsHaveAVersionOnRequest(t *testing.T) {
	for supported, want := range map[bool]*int{false: nil, true: new(7)} {
		c := startWith(t, "", object{"publishDiagnostics": object{"versionSupport": supported}})
		c.send(object{"method": "textDocument/didChange", "params": object{"textDocument": object{"uri": documentURI, "version": 7}, "contentChanges": []object{}}})
		var published struct{ Version *int }
		c.decode(c.receive().Params, &published)
		same(t, "the version", published.Version, want)
	}
}

func TestColoursThatTheClientLists(t *testing.T) {
	listed := object{"tokenTypes": []string{"number", "variable", "macro"}, "tokenModifiers": []string{"readonly"}}
	c := startWith(t, "program p;\nconst n = 1; begin end.", object{"semanticTokens": listed})
	same(t, "the tokens", c.colours(), []string{"2:n variable readonly", "2:1 number"})
}
