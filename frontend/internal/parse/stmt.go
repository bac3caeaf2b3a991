package parse

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

// statements = statement { ";" statement }
func (p *parser) statements(closer scan.Kind) []ast.Stmt {
	var body []ast.Stmt
	for {
		switch {
		case p.accept(scan.Semicolon):
			p.lost = false
		case p.atStray(closer):
			p.skipStray()
		case p.atListEnd():
			return body
		default:
			if s := p.separatedStatement(); s != nil {
				body = append(body, s)
			}
		}
	}
}

// separatedStatement reads a statement, and whatever stands between it and the place where the next may begin.
func (p *parser) separatedStatement() ast.Stmt {
	start, faults, index := p.tok.Start, p.faults, p.index
	s := p.statement()
	switch s.(type) {
	case *ast.Compound, *ast.If, *ast.Case, *ast.Labelled, *ast.While, *ast.Repeat, *ast.For, *ast.ForAll:
		start, faults = p.prevEnd, p.faults // they have noted their own damage
	}
	switch {
	case p.index == index:
		p.expected("a statement", p.statementHint())
		p.derailed = p.derailed || p.atDeclaration()
		p.next()
	case p.lost || p.at(scan.Semicolon) || p.atListEnd():
	case p.atStatementKeyword() || p.at(scan.Name) && p.peek(1).Kind == scan.Assign ||
		p.atLineStart() && p.at(scan.Name, scan.LBracket, scan.Integer, scan.Char, scan.String):
		p.noteDamage(start, faults)
		p.missingSemicolon()
		return s
	default:
		p.expected("';'", "")
	}
	if p.lost {
		p.skip(scan.Semicolon)
		p.lost = p.at(scan.EOF)
	}
	p.noteDamage(start, faults)
	return s
}

func (p *parser) statementHint() string {
	if p.atDeclaration() {
		return "declarations stand before 'begin'"
	}
	return ""
}

// statement reads one statement; it returns nil if none begins here.
func (p *parser) statement() ast.Stmt {
	p.enter()
	defer p.leave()
	start := p.tok.Start
	if p.atMisusedWord() {
		return p.assignment(p.name())
	}
	switch p.tok.Kind {
	case scan.Name, scan.LBracket:
		if p.at(scan.Name) && p.peek(1).Kind == scan.Colon {
			return p.labelled()
		}
		return p.simpleStatement()
	case scan.Begin:
		return p.compound()
	case scan.DefMap, scan.AddMap, scan.DelMap:
		return p.mapStatement()
	case scan.If:
		return p.ifStatement()
	case scan.Case:
		return p.caseStatement()
	case scan.Break, scan.Continue:
		s := &ast.Jump{Keyword: p.next().Kind}
		if p.at(scan.Name) && !p.atNextAssignment() {
			s.Label = p.name()
		}
		s.Span = p.from(start)
		return s
	case scan.Return:
		p.next()
		s := &ast.Return{}
		if !p.at(scan.Semicolon) && !p.atListEnd() && !p.atNextAssignment() {
			s.Value = p.expr()
		}
		s.Span = p.from(start)
		return s
	}
	return p.loop()
}

// atNextAssignment reports whether an assignment begins a new line here, where a semicolon is missing.
func (p *parser) atNextAssignment() bool {
	return p.atLineStart() && p.at(scan.Name) && p.peek(1).Kind == scan.Assign
}

// statement = target "←" expr | name [ "(" [ args ] ")" ]
func (p *parser) simpleStatement() ast.Stmt {
	x := p.postfix()
	_, isTuple := x.(*ast.Tuple)
	switch {
	case p.at(scan.Assign):
		return p.assignment(x)
	case p.at(scan.Equal):
		p.complain(p.tok.Span, "'=' compares, and does not assign", "assign with '←' or ':='")
		return p.assignment(x)
	case p.at(scan.Less) && p.peek(1).Kind == scan.Minus:
		p.complain(p.tok.Span, "'<-' does not assign", "assign with '←' or ':='")
		p.next()
		return p.assignment(x)
	case p.at(scan.Comma):
		p.expected("'←'", "assign to several variables with: [a, b] ← [x, y]")
	case isTuple || !p.at(scan.Semicolon) && !p.atListEnd() && !p.atLineStart() && !p.at(scan.Name) && !p.atStatementKeyword():
		p.expected("'←'", "")
	}
	return &ast.ExprStmt{Span: x.Extent(), X: x}
}

// assignment reads the arrow and the value after target.
func (p *parser) assignment(target ast.Expr) ast.Stmt {
	p.next()
	value := p.expr()
	return &ast.Assign{Span: p.from(target.Extent().Start), Target: target, Value: value}
}

// statement = "begin" statements "end"
func (p *parser) compound() *ast.Compound {
	o := p.begin(scan.End)
	body := p.statements(scan.End)
	p.close(o)
	return &ast.Compound{Span: p.from(o.opener.Start), Body: body}
}

// statement = ( "defmap" | "addmap" | "delmap" ) mapref "(" expr ")" "=" expr
func (p *parser) mapStatement() ast.Stmt {
	keyword := p.next()
	s := &ast.MapStmt{Keyword: keyword.Kind, Map: p.mapRef(p.name())}
	form := "the form is: " + keyword.Kind.String() + " f(x) = y"
	open := p.tok
	if !p.accept(scan.LParen) {
		p.expected("'('", form)
	}
	s.Key = p.expr()
	if p.at(scan.Comma) {
		p.expected("')'", "a map takes one argument, which may be a tuple: f([a, b])")
	}
	p.closeBracket(open, scan.RParen)
	if !p.accept(scan.Equal) {
		p.expected("'='", form)
		p.accept(scan.Assign)
	}
	s.Value = p.expr()
	s.Span = p.from(keyword.Start)
	return s
}

// statement = "if" expr "then" statements { "elif" expr "then" statements } [ "else" statements ] "fi"
func (p *parser) ifStatement() ast.Stmt {
	s := &ast.If{}
	o := p.begin(scan.Fi)
	for start := o.opener.Start; ; start = p.next().Start {
		faults := p.faults
		b := &ast.Branch{Cond: p.expr()}
		p.endHeader(scan.Then, start, faults)
		b.Body = p.statements(scan.Fi)
		b.Span = p.from(start)
		s.Branches = append(s.Branches, b)
		if p.limitBranches(len(s.Branches)); !p.at(scan.Elif) {
			break
		}
	}
	if p.at(scan.Else) {
		if p.peek(1).Kind == scan.If {
			o.hint = "; 'else if' opens a second 'if', which 'elif' does not"
		}
		s.Branches = append(s.Branches, p.elseBranch(scan.Fi))
	}
	p.close(o)
	s.Span = p.from(o.opener.Start)
	return s
}

func (p *parser) limitBranches(count int) {
	if count > maxChain && p.at(scan.Elif) {
		p.abandon("more than 10,000 'elif' branches", "use 'case' or a map")
	}
}

func (p *parser) elseBranch(closer scan.Kind) *ast.Branch {
	start := p.next().Start
	body := p.statements(closer)
	for p.at(scan.Else, scan.Elif) && p.surplus[closer] >= 0 {
		p.skipStray()
		p.lost = true
		p.skip(scan.Then)
		p.accept(scan.Then)
		body = append(body, p.statements(closer)...)
	}
	return &ast.Branch{Span: p.from(start), Body: body}
}

// statement = "case" expr "of" arm { ";" arm } [ ";" ] [ "else" statements ] "esac"
func (p *parser) caseStatement() ast.Stmt {
	faults := p.faults
	o := p.begin(scan.Esac)
	s := &ast.Case{Subject: p.expr()}
	p.endHeader(scan.Of, o.opener.Start, faults)
	for len(s.Arms) == 0 || !p.atListEnd() {
		if len(s.Arms) > 0 && p.surplus[scan.Esac] < 0 && !p.atArm() {
			break
		}
		s.Arms = append(s.Arms, p.arm())
		for p.accept(scan.Semicolon) {
			p.lost = false
		}
	}
	if p.at(scan.Else) {
		s.Else = p.elseBranch(scan.Esac)
	}
	for !p.at(scan.Esac) && p.atStray(scan.Esac) {
		p.skipStray()
	}
	if !p.close(o) && !p.atListEnd() {
		p.lost = true
	}
	s.Span = p.from(o.opener.Start)
	return s
}

// atArm reports whether a colon comes before anything that shows a statement to begin here.
func (p *parser) atArm() bool {
	for n := 0; p.at(scan.If) || !p.atStatementKeyword(); n++ {
		switch p.peek(n).Kind {
		case scan.Colon:
			return true
		case scan.Assign, scan.Semicolon, scan.EOF:
			return false
		}
	}
	return false
}

// arm = exprs ":" statement
func (p *parser) arm() *ast.Arm {
	a := &ast.Arm{}
	start, faults := p.tok.Start, p.faults
	if p.atArm() || p.atListEnd() {
		a.Labels = list(p, p.expr)
		if p.at(scan.Tilde) {
			p.expected("':'", "an arm lists its values one by one; test a range with 'if'")
		}
		p.endHeader(scan.Colon, start, faults)
	} else {
		p.complain(p.tok.Span, "expected the values of an arm, and ':'", "an arm has one statement: put several between 'begin' and 'end'")
	}
	if !p.at(scan.Semicolon) && !p.atListEnd() {
		a.Body = p.separatedStatement()
	}
	a.Span = p.from(start)
	return a
}
