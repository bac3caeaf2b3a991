package frontend_test

import (
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

var spellings = map[string]frontend.Spelling{".kept": frontend.AsWritten, ".ascii": frontend.ASCII, ".unicode": frontend.Unicode}

func format(t *testing.T, src string, spelling frontend.Spelling) string {
	t.Helper()
	out, diagnostics := frontend.Format("p.sol", []byte(src), spelling)
	if len(diagnostics) > 0 {
		t.Fatalf("%+v in:\n%s", diagnostics[0], src)
	}
	return string(out)
}

// Each .sol file of the archive is followed by what it becomes in the spellings that the extensions name.
func TestFormat(t *testing.T) {
	var src string
	for _, file := range programs(t, "format/layout.txtar") {
		spelling, ok := spellings[path.Ext(file.Name)]
		if !ok {
			src = string(file.Data)
			continue
		}
		for _, from := range []string{src, strings.ReplaceAll(src, "\n", " \r\n"), string(file.Data)} {
			if diff := cmp.Diff(string(file.Data), format(t, from, spelling)); diff != "" {
				t.Errorf("%s (-want +got):\n%s", file.Name, diff)
			}
		}
	}
}

func TestFormatRestoresIndentation(t *testing.T) {
	for _, file := range programs(t, "format/indentation.txtar") {
		var flat strings.Builder
		for line := range strings.Lines(string(file.Data)) {
			flat.WriteString("\t" + strings.TrimLeft(line, " "))
		}
		if diff := cmp.Diff(string(file.Data), format(t, flat.String(), frontend.AsWritten)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", file.Name, diff)
		}
	}
}

func TestFormatWithAnythingBetweenTokens(t *testing.T) {
	for _, file := range programs(t, "format/*.txtar") {
		tokens, _, _ := scan.Scan(string(file.Data))
		for _, gap := range []string{" ", "\n", "/*a*/", " // a\n", "\n\n\n/* a\n\t b */ /* c */", "/* a\n */\n// b\n"} {
			var src strings.Builder
			for _, token := range tokens {
				src.WriteString(token.Text + " " + gap)
			}
			checkFormat(t, src.String())
		}
	}
}

func FuzzFormat(f *testing.F) {
	for _, file := range programs(f, "format/*.txtar") {
		f.Add(file.Data)
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		if _, diagnostics := frontend.Format("p.sol", src, frontend.AsWritten); len(diagnostics) == 0 {
			text, _ := source.Decode(src)
			checkFormat(t, text)
		}
	})
}

// checkFormat checks that formatting keeps the tokens and comments, and that a second time changes nothing.
func checkFormat(t *testing.T, src string) {
	t.Helper()
	for name, spelling := range spellings {
		once := format(t, src, spelling)
		if got, want := essence(once), essence(src); !slices.Equal(got, want) {
			t.Fatalf("%s: the tokens changed:\n%s", name, cmp.Diff(want, got))
		}
		if twice := format(t, once, spelling); twice != once {
			t.Fatalf("%s: a second time changes it:\n%s", name, cmp.Diff(once, twice))
		}
	}
}

// essence lists the tokens of text whatever their spelling, and then the words of its comments.
func essence(text string) (list []string) {
	tokens, comments, _ := scan.Scan(text)
	for _, token := range tokens {
		switch kind := token.Operator(); {
		case kind == scan.Empty:
			list = append(list, "{", "}")
		case kind <= scan.String:
			list = append(list, kind.String()+" "+token.Value)
		default:
			list = append(list, kind.String())
		}
	}
	for _, comment := range comments {
		list = append(list, strings.Fields(comment.Text)...)
	}
	return list
}
