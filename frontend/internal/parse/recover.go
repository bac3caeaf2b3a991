package parse

import (
	"fmt"

	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/frontend/internal/source"
)

// countClosers finds which closing words the file has too many or too few of. That tells a closing
// word that is missing from one that is stray, or that stands for another.
func (p *parser) countClosers() {
	for i, t := range p.file.Tokens {
		switch t.Kind {
		case scan.Begin:
			p.surplus[scan.End]--
		case scan.While, scan.For:
			p.surplus[scan.Od]--
		case scan.ForAll:
			if p.file.Tokens[i+1].Kind != scan.LParen {
				p.surplus[scan.Od]--
			}
		case scan.If:
			p.surplus[scan.Fi]--
		case scan.Case:
			p.surplus[scan.Esac]--
		case scan.Repeat:
			p.surplus[scan.Until]--
		case scan.End, scan.Od, scan.Fi, scan.Esac, scan.Until:
			p.surplus[t.Kind]++
		}
	}
}

func (p *parser) atCloser() bool { return p.at(scan.End, scan.Od, scan.Fi, scan.Esac, scan.Until) }

func (p *parser) atDeclaration() bool {
	return p.at(scan.Const, scan.Type, scan.Var, scan.Map, scan.Export, scan.Procedure, scan.Function) && !p.atMisusedWord()
}

// atListEnd reports whether a list of statements cannot go on here.
func (p *parser) atListEnd() bool {
	return p.atCloser() || p.at(scan.Else, scan.Elif, scan.EOF) ||
		p.at(scan.Procedure, scan.Function) && !p.atMisusedWord()
}

// atStray reports whether the word here belongs to no open construct, inside one that closer ends.
func (p *parser) atStray(closer scan.Kind) bool {
	switch {
	case p.at(scan.Elif):
		return p.open[scan.Fi] == 0 || closer != scan.Fi && p.surplus[closer] >= 0
	case p.at(scan.Else):
		return p.open[scan.Fi]+p.open[scan.Esac] == 0 || closer != scan.Fi && closer != scan.Esac && p.surplus[closer] >= 0
	case !p.atCloser() || p.at(closer):
		return false
	case p.atLineStart() && len(p.indents) > 0 && p.tok.Start.Col == p.indents[len(p.indents)-1] && p.surplus[p.tok.Kind] > 0 && closer != scan.End:
		return false // it stands where the closer should
	}
	return (p.surplus[p.tok.Kind] > 0 || p.open[p.tok.Kind] == 0) && p.surplus[closer] >= 0
}

// skipStray reports and passes a word for which atStray holds.
func (p *parser) skipStray() {
	if !p.headless {
		p.complain(p.tok.Span, fmt.Sprintf("this %s belongs to nothing that is open here", describe(p.tok)), "")
	}
	p.derailed = true
	p.surplus[p.next().Kind]--
}

// An opening is a construct that waits for its closing word.
type opening struct {
	opener scan.Token
	indent int // the column of the first token on the opener's line, or 0 if that is far back
	closer scan.Kind
	hint   string
}

// begin reads the word that opens a construct.
func (p *parser) begin(closer scan.Kind) opening {
	o := opening{opener: p.tok, closer: closer}
	for back := 0; back > -20 && o.indent == 0; back-- {
		if p.peek(back-1).Start.Line < p.tok.Start.Line {
			o.indent = p.peek(back).Start.Col
		}
	}
	p.open[closer]++
	p.indents = append(p.indents, o.indent)
	p.next()
	return o
}

// close reads the word that ends a construct, and reports whether it, or one in its stead, was there.
func (p *parser) close(o opening) bool {
	p.open[o.closer]--
	p.indents = p.indents[:len(p.indents)-1]
	if p.at(o.closer) {
		if p.atLineStart() && p.tok.Start.Col < o.indent && p.surplus[o.closer] < 0 && p.suspect[o.closer].Kind == scan.EOF {
			p.suspect[o.closer] = o.opener
		}
		p.next()
		p.lost = false
		return true
	}
	opener := o.opener
	mistaken := p.atCloser() && (p.surplus[p.tok.Kind] > 0 || p.open[p.tok.Kind] == 0)
	if inner := p.suspect[o.closer]; !mistaken && inner.Start.Offset > opener.Start.Offset {
		opener, p.suspect[o.closer] = inner, scan.Token{}
	}
	hint := fmt.Sprintf("the %s on line %d needs its %s%s", describe(opener), opener.Start.Line, quote(o.closer), o.hint)
	at := p.tok.Span
	if p.at(scan.EOF) {
		at = p.from(p.prevEnd)
	}
	p.complain(at, fmt.Sprintf("expected %s, found %s", quote(o.closer), describe(p.tok)), hint)
	p.derailed = true
	p.lost = p.lost || p.at(scan.EOF)
	p.surplus[o.closer]++
	if mistaken {
		p.surplus[p.next().Kind]--
	}
	return mistaken
}

// closeBracket reads the bracket that matches opener.
func (p *parser) closeBracket(opener scan.Token, closer scan.Kind) {
	if p.accept(closer) {
		return
	}
	hint := fmt.Sprintf("the %s at line %d, column %d is still open", describe(opener), opener.Start.Line, opener.Start.Col)
	if p.at(scan.Assign) {
		hint = compareHint
	}
	p.expected(quote(closer), hint)
}

const compareHint = "compare with '='; an assignment is a statement"

// atStatementKeyword reports whether a reserved word begins a statement here.
func (p *parser) atStatementKeyword() bool {
	return p.at(scan.Begin, scan.If, scan.Case, scan.While, scan.Repeat, scan.For, scan.Break, scan.Continue,
		scan.Return, scan.DefMap, scan.AddMap, scan.DelMap) || p.at(scan.ForAll) && p.peek(1).Kind != scan.LParen
}

// skip passes tokens until stop, or until one at which statements can be taken up again.
func (p *parser) skip(stop scan.Kind) {
	ifs := 0 // if expressions being skipped
	for ; !p.at(stop, scan.Semicolon, scan.EOF) || ifs > 0 && p.at(scan.Then); p.next() {
		switch {
		case p.at(scan.If) && !p.atLineStart():
			ifs++
		case ifs > 0 && p.at(scan.Fi):
			ifs--
		case ifs > 0 && p.at(scan.Else, scan.Elif):
		case p.at(scan.Do) && p.surplus[scan.Od] > 0, p.at(scan.Then) && p.surplus[scan.Fi] > 0:
			p.headless, p.derailed = true, true
		case p.at(scan.For, scan.ForAll) && p.atStatementKeyword() && !p.atLineStart() && p.surplus[scan.Od] < 0:
			p.surplus[scan.Od]++ // no loop, but a former or quantifier miswritten
		case p.atListEnd(), p.atStatementKeyword(),
			p.atLineStart() && p.at(scan.Name) && p.peek(1).Kind == scan.Assign:
			return
		}
	}
}

// endHeader reads the "then", "do" or "of" that ends the head of a statement, which began at start
// when there had been so many faults.
func (p *parser) endHeader(word scan.Kind, start source.Pos, faults int) {
	if !p.at(word) {
		hint := ""
		switch {
		case p.at(scan.Assign):
			hint = compareHint
		case p.at(scan.LBrace, scan.Colon):
			hint = "the forms are: if … then … fi, while … do … od, case … of … esac"
		}
		clean := !p.lost
		p.expected(quote(word), hint)
		if !clean || !p.atLineStart() {
			p.skip(word)
		}
		p.derailed = p.derailed || !p.at(word)
	}
	p.accept(word)
	p.lost = p.lost && p.at(scan.EOF)
	p.noteDamage(start, faults)
}

// noteDamage records the text since start as damaged, if there have been more than so many faults.
func (p *parser) noteDamage(start source.Pos, faults int) {
	if p.faults > faults {
		p.file.Damaged = append(p.file.Damaged, p.from(start))
	}
}
