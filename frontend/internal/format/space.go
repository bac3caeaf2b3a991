package format

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

// space marks the exceptions to the rule of one space between tokens.
func (f *formatter) space() {
	for i := range f.tokens {
		switch t := &f.tokens[i]; {
		case opens(t.Kind):
			t.tightAfter = true
		case closes(t.Kind), t.Kind == scan.Comma, t.Kind == scan.Inverse:
			t.tightBefore = true
		case t.Kind == scan.Dot:
			t.tightBefore, t.tightAfter = true, true
		case t.Kind == scan.Semicolon:
			t.tightBefore = !awaitsStatement(f.tokens[i-1].Kind)
		}
	}
	ast.Inspect(f.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Routine:
			f.attach(n.Name, scan.LParen)
		case *ast.MapName:
			f.attach(n.Name, scan.LBrace)
		case *ast.MapStmt:
			f.attach(n.Map, scan.LParen)
		case *ast.Labelled:
			f.attach(n.Label, scan.Colon)
		case *ast.Call:
			f.attach(n.Fun, scan.LParen)
		case *ast.MapRef:
			f.attach(n.Name, scan.LBrace)
			if star := f.last(n); n.Star {
				if n.Inverse {
					star--
				}
				f.tokens[star].tightBefore = true
			}
		case *ast.Formatted:
			for _, part := range []ast.Expr{n.Width, n.Decimals} {
				if part != nil {
					colon := &f.tokens[f.first(part)-1]
					colon.tightBefore, colon.tightAfter = true, true
				}
			}
		case *ast.Quantifier:
			f.tokens[f.first(n)+1].tightBefore = true
			f.tokens[f.first(n.Cond)-1].tightBefore = true
		case *ast.Unary:
			i := f.first(n)
			op := &f.tokens[i]
			op.tightAfter = op.Text == "¬" || op.Kind != scan.Not && f.tokens[i+1].Kind != scan.Minus
		}
		return true
	})
}

// attach leaves no space between n and the next token, if that is of the given kind.
func (f *formatter) attach(n ast.Node, kind scan.Kind) {
	if t := &f.tokens[f.after(n)]; t.Kind == kind {
		t.tightBefore = true
	}
}

func awaitsStatement(k scan.Kind) bool {
	return k == scan.Begin || k == scan.Then || k == scan.Else || k == scan.Do || k == scan.Repeat || k == scan.Colon
}
