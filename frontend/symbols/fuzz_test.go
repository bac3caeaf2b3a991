package symbols_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/sol/sol/frontend/symbols"
)

// What the answers say is tested through the language server; here, that they are sound for any text.
func FuzzRead(f *testing.F) {
	paths, _ := filepath.Glob("../testdata/*/*.txtar")
	for _, path := range append(paths, "../testdata/valid.txtar") {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			f.Add(string(file.Data), uint(len(file.Data)/2))
		}
	}
	f.Fuzz(func(t *testing.T, text string, place uint) {
		text = strings.ToValidUTF8(text, "?")
		file, end := symbols.Read(text), 0
		for _, token := range file.Tokens {
			if token.Start < end || token.End <= token.Start || token.End > len(text) {
				t.Fatalf("the token %+v follows one that ends at %d", token, end)
			}
			if s := token.Symbol; token.Declares && (token.Start < s.Start || s.End < token.End) {
				t.Fatalf("the token %+v is outside its declaration %+v", token, s)
			}
			end = token.End
		}
		offset := len(strings.ToValidUTF8(text[:place%uint(len(text)+1)], ""))
		if start, _ := file.Complete(offset); start < 0 || start > offset {
			t.Fatalf("completion at %d starts at %d", offset, start)
		}
		if name := file.NameAt(offset); name != nil && file.CheckRename(name.Symbol, "begin") == nil {
			t.Fatal("a reserved word is taken for a name")
		}
	})
}
