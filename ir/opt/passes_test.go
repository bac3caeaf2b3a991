package opt

import (
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"
)

func TestAWrongOrderIsRefused(t *testing.T) {
	for want, change := range map[string]func(names []string) []string{
		"names must run before deadstores": func(names []string) []string { slices.Reverse(names[:2]); return names },
		"new must run before move":         func(names []string) []string { return append(names, "new") },
		"hoist must run before fuse": func(names []string) []string {
			i := slices.Index(names, "hoist")
			slices.Reverse(names[i : i+2])
			return names
		},
		"must run before unfill": func(names []string) []string {
			return slices.DeleteFunc(names, func(name string) bool { return name == "unfill" })
		},
	} {
		if err := checkOrder(change(Passes()), passOrder); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestEachPassIsAFileThatBeginsWithAnExample(t *testing.T) {
	for _, name := range Passes() {
		file, err := parser.ParseFile(token.NewFileSet(), name+".go", nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		if first := file.Comments[0].Text(); !strings.Contains(first, "Before:") || !strings.Contains(first, "After:") {
			t.Errorf("%s.go does not begin with a before and an after", name)
		}
	}
}
