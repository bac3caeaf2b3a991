package parse

import (
	"cmp"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

// program = "program" name ";" block "."
func (p *parser) program() {
	p.file.Doc = p.doc()
	if p.accept(scan.Program) {
		p.file.Name = p.name()
		p.endDeclaration(0)
	} else {
		p.file.Name = &ast.Ident{Span: p.from(p.tok.Start)}
		p.expected("'program'", "a file begins with: program name;")
		p.derailed = true
	}
	p.openBlock()
	p.file.Block = p.block()
	switch {
	case p.derailed:
	case !p.accept(scan.Dot):
		p.derailed = p.peek(1).Kind != scan.EOF
		p.expected("'.'", "the program's last 'end' is followed by a full stop")
	case !p.at(scan.EOF):
		p.complain(p.tok.Span, "text after the end of the program", "")
	}
}

// block = { section | routine } "begin" statements "end"
func (p *parser) block() *ast.Block {
	b := &ast.Block{}
	start := p.tok.Start
	for !p.at(scan.Begin, scan.EOF) {
		if p.atDeclaration() {
			p.lost = false
			b.Decls = append(b.Decls, p.declaration())
			continue
		}
		p.expected("a declaration or 'begin'", "")
		p.derailed = true
		if p.atStatementKeyword() || p.at(scan.Name) && (p.peek(1).Kind == scan.Assign || p.peek(1).Kind == scan.LParen) {
			break
		}
		for !p.at(scan.Begin, scan.EOF) && !p.atDeclaration() {
			p.next()
		}
	}
	if p.at(scan.Begin) {
		p.lost = false
		b.Body = p.compound()
	} else {
		p.expected("'begin'", "")
		p.derailed = true
		p.open[scan.End]++
		first := p.tok.Start
		body := p.statements(scan.End)
		p.open[scan.End]--
		p.accept(scan.End)
		p.surplus[scan.End]--
		b.Body = &ast.Compound{Span: p.from(first), Body: body}
	}
	b.Span = p.from(start)
	return b
}

// section = ( "const" | "type" | "var" | "map" ) ( spec ";" )+ | "export" names ";"
func (p *parser) declaration() ast.Decl {
	if p.at(scan.Procedure, scan.Function) {
		return p.routine()
	}
	doc := p.doc()
	keyword := p.next()
	s := &ast.Section{Keyword: keyword.Kind}
	for more := true; more; doc = "" {
		faults := p.faults
		s.Specs = append(s.Specs, p.spec(keyword.Kind, cmp.Or(p.doc(), doc)))
		p.endDeclaration(faults)
		more = keyword.Kind != scan.Export && p.atSpec()
	}
	s.Span = p.from(keyword.Start)
	return s
}

// atSpec reports whether a section goes on here; a statement whose "begin" is missing does not.
func (p *parser) atSpec() bool {
	return p.at(scan.Name) && p.peek(1).Kind != scan.LParen && p.peek(1).Kind != scan.Assign || p.atMisusedWord()
}

func (p *parser) spec(section scan.Kind, doc string) ast.Spec {
	start := p.tok.Start
	switch section {
	case scan.Const:
		name := p.defined()
		value := p.expr()
		p.declare(false, name)
		return &ast.ConstSpec{Span: p.from(start), Doc: doc, Name: name, Value: value}
	case scan.Type:
		name := p.defined()
		p.declare(false, name)
		typ := p.typ()
		return &ast.TypeSpec{Span: p.from(start), Doc: doc, Name: name, Type: typ}
	case scan.Var:
		g := p.group()
		g.Doc = doc
		p.declare(false, g.Names...)
		if p.at(scan.Assign, scan.Equal) {
			p.expected("';'", "a variable begins at its type's start value; assign to it after 'begin'")
		}
		if p.at(scan.Arrow) {
			p.expected("';'", "maps follow the word 'map'")
		}
		return g
	case scan.Map:
		m := &ast.MapSpec{Doc: doc, Names: list(p, p.mapName)}
		p.expect(scan.Colon)
		m.Domain = p.mapEnd()
		p.expect(scan.Arrow)
		m.Range = p.mapEnd()
		m.Span = p.from(start)
		return m
	}
	names := list(p, p.name)
	return &ast.ExportSpec{Span: p.from(start), Names: names}
}

// defined reads the "name =" of a constant or a type.
func (p *parser) defined() *ast.Ident {
	name := p.name()
	if p.at(scan.Assign, scan.Colon, scan.Comma) {
		p.expected("'='", "constants and types are defined as: name = …; variables follow the word 'var'")
		p.next()
	} else {
		p.expect(scan.Equal)
	}
	return name
}

// mapname = name [ "{" name "}" ]
func (p *parser) mapName() *ast.MapName {
	m := &ast.MapName{Name: p.name()}
	p.declare(true, m.Name)
	if open := p.tok; p.accept(scan.LBrace) {
		m.Labels = p.name()
		p.closeBracket(open, scan.RBrace)
	}
	m.Span = p.from(m.Name.Start)
	return m
}

func (p *parser) mapEnd() *ast.Ident {
	if p.atTypeKeyword() {
		p.expected("a name", "a map joins two set variables: declare them first, and name them here")
	}
	return p.name()
}

// endDeclaration reads the semicolon after a declaration that began when there had been so many faults.
func (p *parser) endDeclaration(faults int) {
	p.derailed = p.derailed || p.faults > faults
	if !p.at(scan.Semicolon) {
		if !p.lost && (p.atLineStart() || p.at(scan.Begin) || p.atDeclaration()) && !p.at(scan.Illegal) {
			p.missingSemicolon()
			p.lost = p.at(scan.EOF)
			return
		}
		p.expected("';'", "")
		p.derailed = true
	}
	for brackets := 0; !p.at(scan.Begin, scan.EOF) && !(p.atLineStart() && p.atDeclaration()); p.next() {
		switch {
		case p.at(scan.LParen, scan.LBracket):
			brackets++
		case p.at(scan.RParen, scan.RBracket):
			brackets--
		case p.at(scan.Semicolon) && (brackets <= 0 && !p.lost || p.peek(1).Start.Line > p.tok.End.Line):
			p.next()
			p.lost = false
			return
		}
	}
}

func (p *parser) missingSemicolon() {
	p.complain(p.from(p.prevEnd), "missing ';'", "put ';' before "+describe(p.tok))
}

// routine = ( "procedure" name [ params ] | "function" name [ params ] ":" type ) ";" ( block | "external" string ) ";"
func (p *parser) routine() *ast.Routine {
	p.enter()
	defer p.leave()
	r := &ast.Routine{Doc: p.doc()}
	faults := p.faults
	keyword := p.next()
	r.Name = p.name()
	p.declare(false, r.Name)
	p.openBlock()
	defer p.closeBlock()
	r.Params = p.params()
	switch {
	case keyword.Kind == scan.Function:
		if !p.accept(scan.Colon) {
			p.expected("':' and the type of the result", "a routine with no result is a 'procedure'")
		}
		r.Result = p.typ()
	case p.at(scan.Colon):
		p.expected("';'", "a routine with a result is a 'function'")
	}
	p.endDeclaration(faults)
	switch {
	case p.atWord("forward"):
		p.complain(p.tok.Span, "there are no forward declarations", "leave this one out: the routines of a block may call each other in any order")
		p.derailed = true
		r.External = &ast.Literal{Token: p.next()}
	case p.atWord("external"):
		p.next()
		r.External = &ast.Literal{Token: p.tok}
		if !p.accept(scan.String) {
			p.expected("the Go function's name in double quotes", `for example: external "math.Hypot";`)
			r.External.Span = p.from(p.prevEnd)
		}
	default:
		r.Block = p.block()
	}
	r.Span = p.from(keyword.Start)
	if !p.derailed || p.at(scan.Semicolon) {
		p.endDeclaration(p.faults)
	}
	return r
}

// params = "(" [ param { ( ";" | "," ) param } ] ")"
// param  = [ "var" ] names ":" type
func (p *parser) params() []*ast.Group {
	open := p.tok
	if !p.accept(scan.LParen) || p.accept(scan.RParen) {
		return nil
	}
	var params []*ast.Group
	for more := true; more; more = !p.lost && (p.accept(scan.Semicolon) || p.accept(scan.Comma)) {
		start := p.tok.Start
		byRef := p.accept(scan.Var)
		g := p.group()
		g.Span, g.ByRef = p.from(start), byRef
		p.declare(false, g.Names...)
		params = append(params, g)
	}
	p.closeBracket(open, scan.RParen)
	return params
}
