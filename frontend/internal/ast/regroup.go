package ast

import (
	"strings"

	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

// Regroup returns the text of e with parentheses around each comparison, as a writer must have meant
// it who took "and", "or" and "not" to bind more loosely. It returns "" if e has none of the three.
func Regroup(text string, e Expr) string {
	g := regrouper{text: text}
	g.walk(e)
	if len(g.words) == 0 {
		return ""
	}
	g.flush()
	return source.Shorten(strings.Join(strings.Fields(strings.Join(g.words, " ")), " "), 200)
}

type regrouper struct {
	text     string
	words    []string
	pending  source.Span // the operands and operators since the last logical one
	compares bool        // whether pending has a comparison
}

func (g *regrouper) walk(e Expr) {
	switch e := e.(type) {
	case *Binary:
		g.walk(e.X)
		g.operator(e.Op)
		g.walk(e.Y)
	case *Unary:
		g.operator(e.Op)
		g.walk(e.X)
	default:
		g.extend(e.Extent())
	}
}

func (g *regrouper) operator(op scan.Token) {
	if op.Kind == scan.And || op.Kind == scan.Or || op.Kind == scan.Not && g.pending == (source.Span{}) {
		g.flush()
		g.words = append(g.words, op.Text)
		return
	}
	g.compares = g.compares || op.Kind.IsComparison()
	g.extend(op.Span)
}

func (g *regrouper) extend(s source.Span) {
	if g.pending == (source.Span{}) {
		g.pending.Start = s.Start
	}
	g.pending.End = s.End
}

func (g *regrouper) flush() {
	word := g.pending.In(g.text)
	if g.compares {
		word = "(" + word + ")"
	}
	g.words, g.pending, g.compares = append(g.words, word), source.Span{}, false
}
