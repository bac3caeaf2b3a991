package parse

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

const indexedHint = "an array is written: indexedset (1 ~ 9) of integer"

// foreignTypes are words that begin a type in Pascal.
var foreignTypes = map[string]string{
	"set":    "write 'setof' as one word",
	"seq":    "write 'seqof' as one word",
	"tuple":  "write 'tupleof' as one word",
	"array":  indexedHint,
	"record": "a record is written: tupleof [a, b : integer; c : string]",
}

func (p *parser) atTypeKeyword() bool {
	return p.at(scan.SetOf, scan.SeqOf, scan.TupleOf, scan.IndexedSet)
}

// type = name | "setof" type | "seqof" type | "tupleof" "[" group { ";" group } "]"
//
//	| "indexedset" "(" expr "~" expr { "," expr "~" expr } ")" "of" type
func (p *parser) typ() ast.Expr {
	p.enter()
	defer p.leave()
	start := p.tok.Start
	switch p.tok.Kind {
	case scan.Name:
		next := p.peek(1)
		if hint := foreignTypes[p.tok.Value]; hint != "" && (next.Kind == scan.Of || next.Kind == scan.LBracket || next.Kind == scan.Name) {
			p.expected("a type", hint)
			break
		}
		return p.name()
	case scan.SetOf, scan.SeqOf:
		t := &ast.CollectionType{Seq: p.next().Kind == scan.SeqOf, Elem: p.typ()}
		t.Span = p.from(start)
		return t
	case scan.TupleOf:
		p.next()
		t, open := &ast.TupleType{}, p.tok
		for more := p.expect(scan.LBracket); more; more = !p.lost && p.accept(scan.Semicolon) {
			doc := p.doc()
			group := p.group()
			group.Doc, t.Fields = doc, append(t.Fields, group)
		}
		if p.at(scan.Comma) {
			p.expected("';' or ']'", "fields of different types are separated by ';'")
		}
		p.closeBracket(open, scan.RBracket)
		t.Span = p.from(start)
		return t
	case scan.IndexedSet:
		p.next()
		open := p.tok
		if !p.accept(scan.LParen) {
			p.expected("'('", indexedHint)
			break
		}
		t := &ast.IndexedType{Indexes: list(p, func() *ast.Range { return p.rangeFrom(p.expr()) })}
		p.closeBracket(open, scan.RParen)
		p.expect(scan.Of)
		t.Elem = p.typ()
		t.Span = p.from(start)
		return t
	case scan.LParen:
		p.expected("a type", "SOL has no enumerations: use constants, or strings")
	case scan.Map:
		p.expected("a type", "a map is not a value: declare it in a block around the routine, or pass its pairs")
	default:
		p.expected("a type", "")
	}
	return &ast.Bad{Span: p.from(start)}
}

// group = names ":" type
func (p *parser) group() *ast.Group {
	g := &ast.Group{Names: list(p, p.name)}
	if !p.accept(scan.Colon) {
		p.expected("':'", "names and their type are written: a, b : integer")
	}
	g.Type = p.typ()
	g.Span = p.from(g.Names[0].Start)
	return g
}
