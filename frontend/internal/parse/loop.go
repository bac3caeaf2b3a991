package parse

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

// statement = name ":" loop
func (p *parser) labelled() ast.Stmt {
	label := p.name()
	p.next()
	loop := p.loop()
	if loop == nil {
		p.expected("a loop", "only a loop takes a label; variables are declared before 'begin', and ':=' has no space in it")
		return &ast.ExprStmt{Span: label.Span, X: label}
	}
	return &ast.Labelled{Span: p.from(label.Start), Label: label, Loop: loop}
}

// loop = "while" expr "do" statements "od" | "repeat" statements "until" expr
//
//	| "for" name "←" expr ( "to" | "downto" ) expr "do" statements "od"
//	| "forall" binding "do" statements "od"
//
// It returns nil if no loop begins here.
func (p *parser) loop() ast.Stmt {
	start, faults := p.tok.Start, p.faults
	switch p.tok.Kind {
	case scan.While:
		o := p.begin(scan.Od)
		s := &ast.While{Cond: p.expr(), Body: p.loopBody(o, faults)}
		s.Span = p.from(start)
		return s
	case scan.Repeat:
		o := p.begin(scan.Until)
		s := &ast.Repeat{Body: p.statements(scan.Until)}
		written := p.at(scan.Until)
		p.close(o)
		s.Cond = &ast.Bad{Span: p.from(p.prevEnd)}
		if at, faults := p.prevEnd, p.faults; written {
			s.Cond = p.expr()
			p.noteDamage(at, faults)
		}
		s.Span = p.from(start)
		return s
	case scan.For:
		o := p.begin(scan.Od)
		s := p.forHeader()
		s.Body = p.loopBody(o, faults)
		s.Span = p.from(start)
		return s
	case scan.ForAll:
		o := p.begin(scan.Od)
		s := &ast.ForAll{Binding: p.binding()}
		if p.at(scan.Comma) {
			p.expected("'do'", "a loop has one binding: nest a second loop, or an 'if'")
		}
		s.Body = p.loopBody(o, faults)
		s.Span = p.from(start)
		return s
	}
	return nil
}

func (p *parser) forHeader() *ast.For {
	s := &ast.For{Var: p.name()}
	if !p.accept(scan.Assign) {
		hint := "the form is: for i ← 1 to n do … od"
		if p.at(scan.In) {
			hint = "run over a set or sequence with 'forall'"
		}
		p.expected("'←'", hint)
		p.accept(scan.Equal)
	}
	s.From = p.expr()
	if s.Down = p.atWord("downto"); s.Down || p.at(scan.To) {
		p.next()
	} else {
		p.expected("'to' or 'downto'", "")
	}
	s.To = p.expr()
	return s
}

// loopBody reads "do" statements "od".
func (p *parser) loopBody(o opening, faults int) []ast.Stmt {
	p.endHeader(scan.Do, o.opener.Start, faults)
	// A broken head may have lost the names that the body uses.
	broken := p.faults > faults && o.opener.Kind != scan.While
	body := p.statements(scan.Od)
	p.close(o)
	if broken {
		p.noteDamage(o.opener.Start, faults)
	}
	return body
}
