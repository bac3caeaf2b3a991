// Package format lays out SOL source text.
//
// It keeps the tokens, the comments and the line breaks, and decides only spelling, spacing and
// indentation. The syntax tree marks the tokens with those decisions, and then they are printed in order.
package format

import (
	"sort"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

// A Spelling says how symbols are written.
type Spelling int

// The spellings.
const (
	AsWritten Spelling = iota
	ASCII
	Unicode
)

// A token is one of the file's, with what is decided about it. Its Text is what is printed, perhaps nothing.
type token struct {
	scan.Token
	tightBefore, tightAfter bool   // no space on that side
	margin                  margin // where it goes if it begins a line
	inner                   margin // of a token that closes something: where the comments above it go

	column, indent int // once printed: its own column, and that of its line
}

type formatter struct {
	file   *ast.File
	tokens []token
}

// File returns the text of a file that has no syntax errors, laid out.
func File(file *ast.File, spelling Spelling) string {
	f := &formatter{file: file, tokens: make([]token, len(file.Tokens))}
	for i, t := range file.Tokens {
		f.tokens[i].Token = t
	}
	if spelling != AsWritten {
		f.respell(spelling)
	}
	f.space()
	f.indent()
	return f.print()
}

// at returns the index of the first token that starts at or after pos.
func (f *formatter) at(pos source.Pos) int {
	return sort.Search(len(f.tokens), func(i int) bool { return f.tokens[i].Start.Offset >= pos.Offset })
}

// first, last and after return the indexes of n's first token, of its last, and of the one that follows.
func (f *formatter) first(n ast.Node) int { return f.at(n.Extent().Start) }
func (f *formatter) last(n ast.Node) int  { return f.after(n) - 1 }
func (f *formatter) after(n ast.Node) int { return f.at(n.Extent().End) }

func (f *formatter) beginsLine(i int) bool {
	return i == 0 || f.tokens[i].Start.Line > f.tokens[i-1].End.Line
}

func opens(k scan.Kind) bool {
	return k == scan.LParen || k == scan.LBracket || k == scan.LBrace || k == scan.LAngle
}

func closes(k scan.Kind) bool {
	return k == scan.RParen || k == scan.RBracket || k == scan.RBrace || k == scan.RAngle
}
