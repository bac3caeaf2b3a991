package format

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
)

const (
	step         = 2        // of a body
	continuation = 2 * step // of a line that goes on from the one above, so that it is not taken for a body
)

// A margin is a column, measured from an earlier token. The zero margin is that of the word "program".
type margin struct {
	anchor  int
	aligned bool // from the token itself, and not from the start of its line
	offset  int
}

func hanging(anchor, offset int) margin { return margin{anchor, false, offset} }
func under(anchor, offset int) margin   { return margin{anchor, true, offset} }

// set gives a margin to the tokens from index from up to, but not including, to.
func (f *formatter) set(from, to int, m margin) {
	for i := from; i < to; i++ {
		f.tokens[i].margin = m
	}
}

// indent gives each token its margin. A node sets all of its tokens, and then the nodes inside it set theirs.
func (f *formatter) indent() {
	f.set(1, f.first(f.file.Block), hanging(0, continuation))
	f.block(f.file.Block, 0, 0)
	ast.Inspect(f.file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Routine:
			f.routine(n)
		case *ast.Section:
			f.section(n)
		case *ast.Arm:
			f.arm(n)
		case ast.Stmt:
			f.statement(n)
		case ast.Expr:
			f.expression(n)
		}
		return true
	})
}

// block places the parts of a block whose heading begins at the token owner.
func (f *formatter) block(b *ast.Block, owner, routineOffset int) {
	f.set(f.first(b), f.after(b), hanging(owner, 0))
	for _, decl := range b.Decls {
		if _, ok := decl.(*ast.Routine); ok {
			f.tokens[f.first(decl)].margin = hanging(owner, routineOffset)
		}
	}
}

func (f *formatter) routine(r *ast.Routine) {
	first := f.first(r)
	f.set(first+1, f.after(r), hanging(first, continuation))
	if open := f.after(r.Name); len(r.Params) > 0 {
		f.brackets(open, f.after(r.Params[len(r.Params)-1]))
	}
	if r.Block != nil {
		f.block(r.Block, first, step)
	} else {
		f.tokens[f.first(r.External)-1].margin = hanging(first, step)
	}
}

func (f *formatter) section(s *ast.Section) {
	keyword := f.first(s)
	f.set(keyword+1, f.after(s), f.following(keyword))
	for _, spec := range s.Specs {
		first := f.first(spec)
		rest := first + 1
		for f.tokens[rest].Kind != scan.Colon && f.tokens[rest].Kind != scan.Equal && f.tokens[rest].Kind != scan.Semicolon {
			rest++ // a list of names stays in one column
		}
		f.set(rest, f.after(spec), under(first, continuation))
	}
}

// following returns the margin of a list after the token opener: under its first item, if that is on the same line.
func (f *formatter) following(opener int) margin {
	if f.beginsLine(opener + 1) {
		return hanging(opener, step)
	}
	return under(opener+1, 0)
}

func (f *formatter) statement(s ast.Stmt) {
	first, last := f.first(s), f.last(s)
	f.set(first+1, last+1, hanging(first, continuation))
	switch s := s.(type) {
	case *ast.Compound:
		f.body(first, first, last)
	case *ast.While:
		f.body(first, f.after(s.Cond), last)
	case *ast.For:
		f.body(first, f.after(s.To), last)
	case *ast.ForAll:
		f.body(first, f.after(s.Binding), last)
	case *ast.Repeat:
		f.body(first, first, f.first(s.Cond)-1)
	case *ast.Labelled:
		f.tokens[f.first(s.Loop)].margin = hanging(first, 0)
	case *ast.If:
		for _, b := range s.Branches {
			opener := f.first(b)
			if b.Cond != nil {
				opener = f.after(b.Cond)
			}
			f.body(first, opener, f.after(b))
		}
	case *ast.Case:
		if s.Else == nil {
			f.body(first, f.after(s.Subject), last)
		} else {
			f.body(first, f.after(s.Subject), f.first(s.Else))
			f.body(first, f.first(s.Else), last)
		}
	case *ast.MapStmt:
		f.brackets(f.after(s.Map), f.after(s.Key))
	}
}

// body places the words opener and closer level with the statement that begins at owner, and indents what is between.
func (f *formatter) body(owner, opener, closer int) {
	if opener != owner {
		f.tokens[opener].margin = hanging(owner, 0)
	}
	f.enclose(opener, closer, hanging(owner, step), hanging(owner, 0))
}

func (f *formatter) enclose(opener, closer int, inner, outer margin) {
	f.set(opener+1, closer, inner)
	f.tokens[closer].margin, f.tokens[closer].inner = outer, inner
}

func (f *formatter) arm(a *ast.Arm) {
	if a.Body != nil {
		f.tokens[f.first(a.Body)].margin = hanging(f.first(a), step)
	}
}

func (f *formatter) expression(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Paren, *ast.Tuple:
		f.brackets(f.first(e), f.last(e))
	case *ast.Collection:
		if first := f.first(e); opens(f.tokens[first].Kind) {
			f.brackets(first, f.last(e))
		}
	case *ast.Former:
		f.former(e, f.first(e.Clauses[0]))
	case *ast.Filter:
		f.former(e, f.first(e.Cond))
	case *ast.Call:
		f.brackets(f.after(e.Fun), f.last(e))
	case *ast.MapRef:
		if e.Label != nil {
			f.brackets(f.after(e.Name), f.after(e.Label))
		}
	case *ast.Quantifier:
		open := f.first(e.Cond) - 1
		f.brackets(f.first(e)+1, open-1)
		f.tokens[open].margin = under(f.first(e), step)
		f.brackets(open, f.last(e))
	case *ast.IfExpr:
		first := f.first(e)
		f.set(first+1, f.last(e), under(first, step))
		for _, value := range e.Values {
			f.tokens[f.after(value)].margin = under(first, 0)
		}
		f.tokens[f.last(e)].margin = under(first, 0)
	case *ast.TupleType:
		f.brackets(f.first(e)+1, f.last(e))
	case *ast.IndexedType:
		f.brackets(f.first(e)+1, f.after(e.Indexes[len(e.Indexes)-1]))
	}
}

// former lines up what follows the bar, starting at the token clause.
func (f *formatter) former(e ast.Expr, clause int) {
	f.brackets(f.first(e), f.last(e))
	if !f.beginsLine(clause) {
		f.set(clause+1, f.last(e), under(clause, 0))
	}
}

func (f *formatter) brackets(opener, closer int) {
	inner := f.following(opener)
	if opener+1 == closer {
		inner = hanging(opener, step)
	}
	f.enclose(opener, closer, inner, margin{anchor: opener, aligned: inner.aligned})
}
