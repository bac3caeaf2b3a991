package format

import (
	"strings"

	"github.com/sol/sol/frontend/internal/scan"
)

// A line is a line of output, and the further lines of any comment that begins in it.
type line struct {
	text    []byte
	indent  int
	column  int    // where text ends
	comment string // a one-line comment that ends it, after a token
}

func (l *line) write(text string) {
	l.text = append(l.text, text...)
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		l.column, text = 0, text[i+1:]
	}
	l.column = advance(l.column, text)
}

type printer struct {
	*formatter
	lines    []*line
	previous token // or comment
}

func (f *formatter) print() string {
	p := &printer{formatter: f}
	comments := f.file.Comments
	for i := range f.tokens {
		t := &f.tokens[i]
		for len(comments) > 0 && comments[0].Start.Offset < t.Start.Offset {
			c, following := comments[0], t.Token
			if comments = comments[1:]; len(comments) > 0 && comments[0].Start.Offset < t.Start.Offset {
				following = comments[0]
			}
			p.comment(c, t, following.Kind == scan.EOF || following.Start.Line > c.End.Line)
		}
		if t.Text == "" {
			continue
		}
		afterComment := p.previous.Kind == scan.Comment
		l := p.begin(*t, t.margin, p.previous.tightAfter || t.tightBefore && (!afterComment || ends(t.Kind)))
		t.column, t.indent = l.column, l.indent
		l.write(t.Text)
	}
	return p.join()
}

func ends(k scan.Kind) bool { return closes(k) || k == scan.Comma || k == scan.Semicolon }

// begin writes what goes before t, and returns the line that t belongs on.
func (p *printer) begin(t token, m margin, tight bool) *line {
	breaks := t.Start.Line - p.previous.End.Line
	p.previous = t
	if breaks == 0 {
		l := p.lines[len(p.lines)-1]
		if !tight {
			l.write(" ")
		}
		return l
	}
	if breaks > 1 && len(p.lines) > 0 {
		p.lines = append(p.lines, &line{})
	}
	anchor := &p.tokens[m.anchor]
	l := &line{indent: anchor.indent + m.offset}
	if m.aligned {
		l.indent = anchor.column + m.offset
	}
	l.write(strings.Repeat(" ", l.indent))
	p.lines = append(p.lines, l)
	return l
}

// comment prints c, which comes before the token next.
func (p *printer) comment(c scan.Token, next *token, endsLine bool) {
	trails := endsLine && c.Start.Line == p.previous.End.Line
	if trails && c.Start.Line == c.End.Line {
		p.lines[len(p.lines)-1].comment = strings.TrimRight(c.Text, blanks)
		p.previous = token{Token: c}
		return
	}
	// Above "else", a comment may speak of either branch: its author's column tells which.
	m := next.margin
	headsBranch := (next.Kind == scan.Else || next.Kind == scan.Elif) && c.Start.Col == next.Start.Col
	if next.inner != (margin{}) && c.End.Line < next.Start.Line && !headsBranch {
		m = next.inner
	}
	l := p.begin(token{Token: c}, m, opens(p.previous.Kind) && !trails)
	l.write(p.moved(c, l.column))
}

// join ends the lines, with the comments of neighbours in one column.
func (p *printer) join() string {
	var out strings.Builder
	for rest := p.lines; len(rest) > 0; {
		n, column := 1, rest[0].column
		for ; n < len(rest) && rest[0].comment != "" && rest[n].comment != ""; n++ {
			column = max(column, rest[n].column)
		}
		for _, l := range rest[:n] {
			out.Write(l.text)
			if l.comment != "" {
				out.WriteString(strings.Repeat(" ", column+1-l.column) + l.comment)
			}
			out.WriteByte('\n')
		}
		rest = rest[n:]
	}
	return out.String()
}
