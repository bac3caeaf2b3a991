package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sol/sol/e2e/internal/cases"
	"github.com/sol/sol/e2e/internal/randprog"
	"github.com/sol/sol/frontend"
	"github.com/sol/sol/frontend/symbols"
)

// A name that the checker resolves without recording it would be missed by an editor's rename.
func TestEveryNameOfASoundProgramIsKnown(t *testing.T) {
	all, err := cases.Load("testdata/cases")
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(60) {
		all = append(all, &cases.Case{Name: fmt.Sprint("seed ", seed), Source: randprog.Generate(seed)})
	}
	for _, c := range all {
		if len(c.ErrorLines) > 0 {
			continue
		}
		formatted, errs := frontend.Format(c.Name, c.Source, frontend.AsWritten)
		if len(errs) > 0 {
			t.Fatalf("%+v", errs[0])
		}
		text := string(formatted)
		for _, token := range symbols.Read(text).Tokens {
			if name := text[token.Start:token.End]; token.Class == "name" && name != "_" {
				line, _, _ := strings.Cut(text[strings.LastIndex(text[:token.Start], "\n")+1:], "\n")
				t.Errorf("%s: %s is not known in: %s", c.Name, name, line)
			}
		}
	}
}
