package frontend_test

import (
	"flag"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/parse"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
	"github.com/sol/sol/ir"
)

var mutants = flag.Int("mutants", 100, "how many mutants of each program TestMutants compiles")

func seed(f *testing.F) {
	for _, file := range append(programs(f, "valid.txtar"), programs(f, "errors/*.txtar")...) {
		f.Add(file.Data)
	}
}

// FuzzScan checks that tokens and comments are in order, and are all the text but its white space.
func FuzzScan(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, src []byte) {
		text, _ := source.Decode(src)
		tokens, comments, _ := scan.Scan(text)
		all := append(tokens, comments...)
		slices.SortStableFunc(all, func(a, b scan.Token) int { return a.Start.Offset - b.Start.Offset })
		end := 0
		for _, token := range all {
			gap := strings.ReplaceAll(text[end:token.Start.Offset], "\uFEFF", "")
			if strings.TrimSpace(gap) != "" || token.Text != token.In(text) || token.Text == "" && token.Kind != scan.EOF {
				t.Fatalf("got %+v after %q", token, gap)
			}
			end = token.End.Offset
		}
		if end != len(text) {
			t.Fatalf("stopped at %d of %d", end, len(text))
		}
	})
}

// FuzzParse checks that there is always a tree, and that without errors its nodes lie within each other.
func FuzzParse(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, src []byte) {
		text, _ := source.Decode(src)
		file, errs := parse.Parse(text)
		if len(errs) == 0 && len(file.Damaged) > 0 {
			t.Fatal("damage without an error")
		}
		ast.Inspect(file, func(parent ast.Node) bool {
			ast.Inspect(parent, func(n ast.Node) bool {
				outer, inner := parent.Extent(), n.Extent()
				if inner.Start.Line < 1 || inner.Start.Offset > inner.End.Offset ||
					len(errs) == 0 && !(outer.Contains(inner.Start.Offset) && outer.Contains(inner.End.Offset)) {
					t.Fatalf("%T at %v is in %T at %v", n, inner, parent, outer)
				}
				return n == parent
			})
			return true
		})
	})
}

func FuzzCompile(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, src []byte) { compilesOrSaysWhy(t, src) })
}

func compilesOrSaysWhy(t *testing.T, src []byte) {
	p, diagnostics := frontend.Compile("p.sol", src)
	for _, d := range diagnostics {
		if d.Line < 1 || d.Col < 1 || d.EndCol <= d.Col || d.Message == "" || p != nil {
			t.Fatalf("got %+v", d)
		}
	}
	if len(diagnostics) > 0 {
		return
	}
	if err := ir.Verify(p); err != nil {
		t.Fatal(err)
	}
	if err := ir.Print(io.Discard, p); err != nil {
		t.Fatal(err)
	}
}

// TestMutants changes whole tokens, which reaches further into the checker than changing bytes does.
func TestMutants(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var mutant string
	defer func() {
		if r := recover(); r != nil || t.Failed() {
			t.Errorf("in\n%s", mutant)
			if r != nil {
				panic(r)
			}
		}
	}()
	for _, file := range append(programs(t, "valid.txtar"), programs(t, "errors/*.txtar")...) {
		text := string(file.Data)
		tokens, _, _ := scan.Scan(text)
		for range *mutants {
			at, other := tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
			before, after := text[:at.Start.Offset], text[at.End.Offset:]
			switch random.IntN(8) {
			case 0:
				mutant = before
			case 1:
				mutant = before + after
			case 2:
				mutant = before + other.Text + " " + at.Text + after
			default:
				for at.Kind == scan.Name && other.Kind != scan.Name && other.Kind > scan.String {
					other = tokens[random.IntN(len(tokens))]
				}
				mutant = before + " " + other.Text + " " + after
			}
			compilesOrSaysWhy(t, []byte(mutant))
		}
	}
}
