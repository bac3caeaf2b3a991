package parse

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

// expr = simple [ ( "=" | "≠" | "<" | "≤" | ">" | "≥" | "∈" | "∉" | "⊂" ) simple ]
func (p *parser) expr() ast.Expr {
	x := p.chain(p.simple, p.simple, scan.Kind.IsComparison)
	if p.at(scan.Not) && p.peek(1).Kind == scan.In {
		p.expected("an operator", "write '∉' or 'notin'")
	}
	outer, ok := x.(*ast.Binary)
	if !ok || !outer.Op.Kind.IsComparison() {
		return x
	}
	if inner, ok := outer.X.(*ast.Binary); !ok || !inner.Op.Kind.IsComparison() {
		return x
	}
	if meant := ast.Regroup(p.file.Text, x); meant != "" {
		p.complain(outer.Span, "a comparison beside 'and' or 'or' needs parentheses", "write "+meant)
	} else {
		p.complain(outer.Op.Span, "comparisons do not chain", "join two with 'and': (a < b) and (b < c)")
	}
	return x
}

// simple = [ "+" | "-" ] term { ( "+" | "-" | "∪" | "or" ) term }
func (p *parser) simple() ast.Expr {
	return p.chain(p.signedTerm, p.term, func(k scan.Kind) bool {
		return k == scan.Plus || k == scan.Minus || k == scan.Union || k == scan.Or
	})
}

func (p *parser) signedTerm() ast.Expr {
	if p.at(scan.Plus, scan.Minus) {
		return p.unary(p.term)
	}
	return p.term()
}

// term = factor { ( "*" | "/" | "∩" | "and" | "div" | "mod" ) factor }
func (p *parser) term() ast.Expr {
	return p.chain(p.factor, p.factor, func(k scan.Kind) bool {
		return k == scan.Star || k == scan.Slash || k == scan.Inter || k == scan.And || k == scan.Div || k == scan.Mod
	})
}

// chain reads operands joined by operators, grouping to the left.
func (p *parser) chain(first, next func() ast.Expr, isOperator func(scan.Kind) bool) ast.Expr {
	beside := p.height
	p.height = 0
	x := first()
	for isOperator(p.tok.Operator()) && !p.atNextAssignment() {
		op := p.next()
		op.Kind = op.Operator()
		y := next()
		x = &ast.Binary{Span: p.from(x.Extent().Start), X: x, Op: op, Y: y}
		p.grow()
	}
	p.height = max(p.height, beside)
	return x
}

// grow notes that the expression being read has become taller, which later stages pay for in recursion.
func (p *parser) grow() {
	if p.height++; p.height > maxChain {
		p.abandon("more than 10,000 operators in one chain", "split the expression, or use a loop")
	}
}

func (p *parser) unary(operand func() ast.Expr) ast.Expr {
	op := p.next()
	x := operand()
	return &ast.Unary{Span: p.from(op.Start), Op: op, X: x}
}

// factor = "not" factor | "-" factor | postfix
func (p *parser) factor() ast.Expr {
	if p.at(scan.Not, scan.Minus) {
		p.enter()
		defer p.leave()
		return p.unary(p.factor)
	}
	return p.postfix()
}

// postfix = primary { "(" [ args ] ")" | "(" expr "~" expr ")" | "." name }
func (p *parser) postfix() ast.Expr {
	x := p.primary()
	for start := x.Extent().Start; !p.lost; p.grow() {
		switch {
		case p.at(scan.LParen):
			args := p.args(scan.RParen)
			x = &ast.Call{Span: p.from(start), Fun: x, Args: args}
		case p.at(scan.LBracket) && !p.atLineStart():
			p.complain(p.tok.Span, "square brackets make a tuple, and do not index", "index with parentheses: x(i)")
			args := p.args(scan.RBracket)
			x = &ast.Call{Span: p.from(start), Fun: x, Args: args}
		case p.accept(scan.Dot):
			if p.at(scan.Integer) {
				p.expected("the name of a field", "select by position with parentheses: t(1)")
			}
			field := p.name()
			x = &ast.Select{Span: p.from(start), X: x, Field: field}
		default:
			return x
		}
	}
	return x
}

// args = arg { "," arg }
func (p *parser) args(closer scan.Kind) []ast.Expr {
	p.enter()
	defer p.leave()
	open := p.next()
	if p.accept(closer) {
		return nil
	}
	args := list(p, p.arg)
	p.closeBracket(open, closer)
	return args
}

// arg = expr [ ":" expr [ ":" expr ] ] | expr "~" expr | type
func (p *parser) arg() ast.Expr {
	if p.atTypeKeyword() {
		return p.typ()
	}
	x := p.expr()
	if p.at(scan.Tilde) {
		return p.rangeFrom(x)
	}
	if !p.accept(scan.Colon) {
		return x
	}
	f := &ast.Formatted{X: x, Width: p.expr()}
	if p.accept(scan.Colon) {
		f.Decimals = p.expr()
	}
	f.Span = p.from(x.Extent().Start)
	return f
}

// rangeFrom reads "~" expr after lo.
func (p *parser) rangeFrom(lo ast.Expr) *ast.Range {
	p.expect(scan.Tilde)
	hi := p.expr()
	return &ast.Range{Span: p.from(lo.Extent().Start), Lo: lo, Hi: hi}
}
