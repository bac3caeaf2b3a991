package parse

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

// primary = literal | name | mapref [ "⁻¹" ] | "∅" | nested
func (p *parser) primary() ast.Expr {
	hint := ""
	switch p.tok.Kind {
	case scan.Integer, scan.Real, scan.Char, scan.String:
		return &ast.Literal{Token: p.next()}
	case scan.Name:
		if p.lost && p.atNextAssignment() {
			break
		}
		name := p.name()
		if p.isMap(name.Name) || p.atMapMark() {
			return p.mapRef(name)
		}
		return name
	case scan.Empty:
		return &ast.Collection{Span: p.next().Span}
	case scan.LParen, scan.LBracket, scan.LBrace, scan.LAngle, scan.ForAll, scan.Exists, scan.If:
		if !p.lost || !p.atStatementKeyword() {
			return p.nested()
		}
	case scan.Bar:
		hint = "the size of a set is card(S)"
	case scan.Dot:
		hint = "a real needs a digit on both sides of its point"
	}
	p.expected("an expression", hint)
	return &ast.Bad{Span: p.from(p.prevEnd)}
}

// atMapMark reports whether what follows a name can follow only a map's, though the name is not known as one.
func (p *parser) atMapMark() bool {
	after := p.peek(1).Kind
	return p.at(scan.Inverse) || p.at(scan.Star) && (after == scan.Inverse || after == scan.Assign) ||
		p.at(scan.LBrace) && p.tok.Start == p.prevEnd
}

// mapref = name [ "{" expr "}" ] [ "*" ], and here also [ "⁻¹" ]
func (p *parser) mapRef(name *ast.Ident) ast.Expr {
	if !p.at(scan.LBrace, scan.Star, scan.Inverse) {
		return name
	}
	m := &ast.MapRef{Name: name}
	if open := p.tok; p.accept(scan.LBrace) {
		p.enter()
		m.Label = p.expr()
		p.leave()
		p.closeBracket(open, scan.RBrace)
	}
	m.Star = p.accept(scan.Star)
	m.Inverse = p.accept(scan.Inverse)
	if m.Inverse && !m.Star && p.at(scan.Star) {
		p.complain(p.next().Span, "the '*' comes before the '⁻¹'", "write "+name.Name+"*⁻¹")
		m.Star = true
	}
	m.Span = p.from(name.Start)
	return m
}

// nested = "(" expr ")" | "[" exprs "]" | "{" [ contents ] "}" | "⟨" [ contents ] "⟩" | quantifier | conditional
func (p *parser) nested() ast.Expr {
	p.enter()
	defer p.leave()
	switch p.tok.Kind {
	case scan.ForAll, scan.Exists:
		return p.quantifier()
	case scan.If:
		return p.conditional()
	case scan.LBrace:
		return p.contents(scan.RBrace)
	case scan.LAngle:
		return p.contents(scan.RAngle)
	}
	open := p.next()
	if open.Kind == scan.LParen {
		x := p.expr()
		if p.at(scan.Comma) {
			p.expected("')'", "a tuple is written in square brackets: [a, b]")
		}
		p.closeBracket(open, scan.RParen)
		return &ast.Paren{Span: p.from(open.Start), X: x}
	}
	if p.at(scan.RBracket) {
		p.expected("an expression", "a tuple has at least one field; the empty set is ∅ or {}, and the empty sequence ⟨⟩ or <<>>")
	}
	elems := list(p, p.expr)
	if p.at(scan.Tilde) {
		p.expected("']'", "a range is written in braces: {1 ~ 9}")
	}
	p.closeBracket(open, scan.RBracket)
	return &ast.Tuple{Span: p.from(open.Start), Elems: elems}
}

// contents = exprs | expr "~" expr | binding "|" expr | expr "|" binding { "," ( binding | expr ) }
func (p *parser) contents(closer scan.Kind) ast.Expr {
	open := p.next()
	c := &ast.Collection{Seq: closer == scan.RAngle}
	if !p.at(closer) {
		c.Elems = list(p, p.expr)
	}
	switch {
	case len(c.Elems) == 1 && p.at(scan.Bar):
		return p.former(open, closer, c.Elems[0])
	case len(c.Elems) == 1 && p.at(scan.Tilde):
		c.Elems[0] = p.rangeFrom(c.Elems[0])
	}
	switch {
	case p.at(scan.Tilde, scan.Comma):
		p.expected(quote(closer), "a range stands alone in its brackets: {1 ~ 5} ∪ {9}")
	case p.at(scan.Colon, scan.For, scan.Bar):
		p.expected(quote(closer), "a former is written: {e | x ∈ S, p}")
	}
	p.closeBracket(open, closer)
	c.Span = p.from(open.Start)
	return c
}

// former reads what follows head, from the bar on.
func (p *parser) former(open scan.Token, closer scan.Kind, head ast.Expr) ast.Expr {
	p.next()
	if binding, ok := asClause(head).(*ast.Binding); ok {
		cond := p.expr()
		if p.at(scan.Comma) {
			p.expected(quote(closer), "{x ∈ S | p} takes one condition: join them with 'and', or write {x | x ∈ S, p, q}")
		}
		p.closeBracket(open, closer)
		return &ast.Filter{Span: p.from(open.Start), Seq: closer == scan.RAngle, Binding: binding, Cond: cond}
	}
	clauses := list(p, func() ast.Expr { return asClause(p.expr()) })
	if _, ok := clauses[0].(*ast.Binding); !ok {
		p.complain(clauses[0].Extent(), "a former's first clause must bind a name", "begin with a clause such as x ∈ S, and put conditions after commas")
	}
	p.limitClauses(len(clauses))
	p.closeBracket(open, closer)
	return &ast.Former{Span: p.from(open.Start), Seq: closer == scan.RAngle, Yield: head, Clauses: clauses}
}

func (p *parser) limitClauses(count int) {
	if count > maxNesting {
		p.abandon("more than 1,000 clauses, each nested in the one before", "")
	}
}

// asClause returns e as a binding if it has the form of one.
func asClause(e ast.Expr) ast.Expr {
	if b, ok := e.(*ast.Binary); ok && b.Op.Kind == scan.In && ast.IsPattern(b.X) {
		return &ast.Binding{Span: b.Span, Pattern: b.X, Op: b.Op, Source: b.Y}
	}
	return e
}

// binding = pattern "∈" simple
func (p *parser) binding() *ast.Binding {
	b := &ast.Binding{Pattern: p.pattern()}
	b.Op = p.tok
	p.expect(scan.In)
	b.Source = p.simple()
	b.Span = p.from(b.Pattern.Extent().Start)
	return b
}

// pattern = name | "_" | "[" pattern { "," pattern } "]"
func (p *parser) pattern() ast.Expr {
	open := p.tok
	if !p.accept(scan.LBracket) {
		return p.name()
	}
	p.enter()
	defer p.leave()
	elems := list(p, p.pattern)
	p.closeBracket(open, scan.RBracket)
	return &ast.Tuple{Span: p.from(open.Start), Elems: elems}
}

// quantifier = ( "∀" | "∃" ) "(" binding { "," binding } ")" "(" expr ")"
func (p *parser) quantifier() ast.Expr {
	keyword := p.next()
	q := &ast.Quantifier{Exists: keyword.Kind == scan.Exists}
	inParens := func(read func()) {
		open := p.tok
		if !p.accept(scan.LParen) {
			p.expected("'('", "the form is: "+keyword.Text+"(x ∈ S)(p)")
		}
		read()
		p.closeBracket(open, scan.RParen)
	}
	inParens(func() { q.Bindings = list(p, p.binding) })
	p.limitClauses(len(q.Bindings))
	inParens(func() { q.Cond = p.expr() })
	q.Span = p.from(keyword.Start)
	return q
}

// conditional = "if" expr "then" expr { "elif" expr "then" expr } "else" expr "fi"
func (p *parser) conditional() ast.Expr {
	keyword := p.next()
	e := &ast.IfExpr{}
	for more := true; more; more = p.accept(scan.Elif) {
		e.Conds = append(e.Conds, p.expr())
		p.expect(scan.Then)
		e.Values = append(e.Values, p.expr())
		p.limitBranches(len(e.Conds))
	}
	if !p.accept(scan.Else) {
		p.expected("'else'", "an 'if' that gives a value needs one for every case")
	}
	e.Else = p.expr()
	if !p.accept(scan.Fi) {
		p.expected("'fi'", "an 'if' that gives a value ends with 'fi' too")
		if p.surplus[scan.Fi] < 0 {
			p.surplus[scan.Fi]++
		}
	}
	e.Span = p.from(keyword.Start)
	return e
}
