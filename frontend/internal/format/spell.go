package format

import (
	"sort"
	"unicode/utf8"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

// respell gives each symbol its one form in a spelling, and folds full-width forms.
func (f *formatter) respell(spelling Spelling) {
	spell := scan.Kind.String
	if spelling == ASCII {
		spell = scan.Kind.ASCII
	}
	for i := range f.tokens {
		switch t := &f.tokens[i]; t.Kind {
		case scan.EOF:
		case scan.Name, scan.Integer, scan.Real:
			t.Text = t.Value
		case scan.Char:
			t.Text = requote(t.Text, "'")
		case scan.String:
			t.Text = requote(t.Text, `"`)
		default:
			t.Text = spell(t.Kind)
		}
	}
	// Only the tree tells the operator "union" from the name, and the loop "forall" from the quantifier.
	ast.Inspect(f.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Binary:
			f.tokens[f.first(n.Op)].Text = spell(n.Op.Kind)
		case *ast.ForAll:
			f.tokens[f.first(n)].Text = scan.ForAll.ASCII()
		case *ast.Collection:
			if !n.Seq && len(n.Elems) == 0 && !f.holdsComment(n) {
				f.tokens[f.last(n)].Text = ""
				t := &f.tokens[f.first(n)]
				t.Kind, t.Text, t.End = scan.Empty, spell(scan.Empty), n.End
			}
		}
		return true
	})
}

func requote(literal, quote string) string {
	_, opening := utf8.DecodeRuneInString(literal)
	_, closing := utf8.DecodeLastRuneInString(literal)
	return quote + literal[opening:len(literal)-closing] + quote
}

func (f *formatter) holdsComment(n ast.Node) bool {
	span, comments := n.Extent(), f.file.Comments
	i := sort.Search(len(comments), func(i int) bool { return comments[i].Start.Offset > span.Start.Offset })
	return i < len(comments) && comments[i].Start.Offset < span.End.Offset
}
