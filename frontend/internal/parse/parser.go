// Package parse builds the syntax tree of a SOL file. It recovers from errors, and always gives a tree.
package parse

import (
	"fmt"
	"slices"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

const (
	maxNesting = 1000  // of brackets, statements, types and routines
	maxChain   = 10000 // of operators, or of elif branches
)

// Parse reads decoded text. The errors are sorted, and there is at most one on a line.
func Parse(text string) (*ast.File, []source.Error) {
	file := &ast.File{Text: text}
	p := &parser{file: file, maps: map[string][]declaration{}}
	file.Tokens, file.Comments, p.errs = scan.Scan(text)
	p.tok = file.Tokens[0]
	p.prevEnd = p.tok.Start
	p.countClosers()
	p.program()
	file.Span = source.Span{Start: source.Pos{Line: 1, Col: 1}, End: file.Tokens[len(file.Tokens)-1].End}
	if p.derailed {
		file.Damaged = []source.Span{file.Span}
	}
	// The scanner's errors come first, and so they are the ones kept.
	lines := map[int]bool{}
	errs := slices.DeleteFunc(p.errs, func(e source.Error) bool {
		seen := lines[e.Start.Line]
		lines[e.Start.Line] = true
		return seen
	})
	source.Sort(errs)
	return file, errs
}

type parser struct {
	file    *ast.File
	index   int
	tok     scan.Token
	prevEnd source.Pos

	errs      []source.Error
	faults    int  // errors met so far, reported or not
	lost      bool // there was an error, and no safe token since: further errors would be follow-ons
	derailed  bool // an error may have changed the meaning of text anywhere
	abandoned bool // a limit was passed, and the rest of the file skipped

	depth  int // of nesting
	height int // of the tallest chain of operators in the expression being read

	headless bool                       // a "do" or "then" was skipped, so that stray closing words are to be expected
	indents  []int                      // of the open constructs
	open     [scan.KindCount]int        // constructs that wait for each closing word
	surplus  [scan.KindCount]int        // closing words less opening words, in the whole file
	suspect  [scan.KindCount]scan.Token // an opener whose closing word, by its indentation, was another's

	// A '*' after a map's name is no multiplication, so the parser has to know what names stand for.
	maps   map[string][]declaration
	blocks [][]string // the names declared in each open block
}

func (p *parser) next() scan.Token {
	t := p.tok
	if t.Faulty {
		p.faults++
	}
	if t.Kind != scan.EOF {
		p.index++
		p.tok, p.prevEnd = p.file.Tokens[p.index], t.End
	}
	return t
}

func (p *parser) peek(n int) scan.Token {
	return p.file.Tokens[max(0, min(p.index+n, len(p.file.Tokens)-1))]
}

func (p *parser) at(kinds ...scan.Kind) bool { return slices.Contains(kinds, p.tok.Kind) }

func (p *parser) atWord(word string) bool { return p.tok.Kind == scan.Name && p.tok.Value == word }

func (p *parser) atLineStart() bool { return p.tok.Start.Line > p.prevEnd.Line }

func (p *parser) accept(kind scan.Kind) bool {
	if p.tok.Kind != kind {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(kind scan.Kind) bool {
	if p.accept(kind) {
		return true
	}
	p.expected(quote(kind), "")
	return false
}

// from returns the span from start to the end of the last token read.
func (p *parser) from(start source.Pos) source.Span {
	if p.prevEnd.Offset < start.Offset {
		return source.Span{Start: start, End: start}
	}
	return source.Span{Start: start, End: p.prevEnd}
}

// complain reports an error after which the parser still knows where it is.
func (p *parser) complain(at source.Span, message, hint string) {
	p.faults++
	if !p.lost && !p.abandoned {
		p.errs = append(p.errs, source.Error{Span: at, Message: message, Hint: hint})
	}
}

// expected reports that the current token is not what the grammar wants.
func (p *parser) expected(what, hint string) {
	at := p.tok.Span
	// What is missing at the end of a line is reported there, unless the line is complete.
	complete := slices.Contains([]scan.Kind{scan.Semicolon, scan.Begin, scan.Then, scan.Else, scan.Do, scan.Repeat, scan.Of}, p.peek(-1).Kind)
	if p.atLineStart() && !complete || p.at(scan.EOF) {
		at = source.Span{Start: p.prevEnd, End: p.prevEnd}
	}
	p.lost = p.lost || p.at(scan.Illegal) || p.derailed && p.at(scan.Dot) && p.peek(1).Kind == scan.EOF
	p.complain(at, fmt.Sprintf("expected %s, found %s", what, describe(p.tok)), hint)
	p.lost = true
}

// enter begins a nested construct, which leave ends.
func (p *parser) enter() {
	if p.depth++; p.depth > maxNesting+1 { // the program's own block is no nesting
		p.abandon("nested more than 1,000 deep", "move the inner parts to variables or routines")
	}
}

func (p *parser) leave() { p.depth-- }

// abandon reports that a limit is passed, and skips the rest of the file.
func (p *parser) abandon(message, hint string) {
	p.lost = false
	p.complain(p.tok.Span, message, hint)
	p.abandoned, p.derailed = true, true
	p.index = len(p.file.Tokens) - 1
	p.tok = p.file.Tokens[p.index]
}

// name reads a name.
func (p *parser) name() *ast.Ident {
	if p.at(scan.Name) {
		t := p.next()
		return &ast.Ident{Span: t.Span, Name: t.Value}
	}
	if p.atMisusedWord() {
		p.complain(p.tok.Span, fmt.Sprintf("%s is reserved, and cannot be a name", describe(p.tok)), "choose another name")
		return &ast.Ident{Span: p.next().Span}
	}
	p.expected("a name", "")
	return &ast.Ident{Span: p.from(p.prevEnd)}
}

// atMisusedWord reports whether a reserved word stands here as if it were a name being declared or assigned.
func (p *parser) atMisusedWord() bool {
	switch p.peek(1).Kind {
	case scan.Colon, scan.Comma, scan.Equal, scan.Assign:
		opens := p.at(scan.Begin) && p.surplus[scan.End] >= 0 || p.at(scan.For) && p.surplus[scan.Od] >= 0
		return p.tok.Value != "" && (p.tok.Kind.IsReserved() || p.at(scan.Empty)) && !opens
	}
	return false
}

// list reads items separated by commas.
func list[T ast.Node](p *parser, item func() T) []T {
	items := []T{item()}
	for p.accept(scan.Comma) {
		items = append(items, item())
	}
	return items
}

func quote(kind scan.Kind) string { return "'" + kind.String() + "'" }

func describe(t scan.Token) string {
	switch t.Kind {
	case scan.EOF:
		return "the end of the file"
	case scan.Char, scan.String:
		return source.Shorten(t.Text, 30)
	}
	return "'" + source.Shorten(t.Text, 30) + "'"
}
