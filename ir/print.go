package ir

import (
	"fmt"
	"io"
	"strconv"
	"strings"
)

// Print writes p for people to read, with each statement behind the number of its source line.
// A variable with no name is numbered, as $1, and so is one with the name of another in scope, as x·2.
func Print(w io.Writer, p *Program) error {
	pr := newPrinter()
	pr.hints = true
	pr.line(p.Pos, "program ", p.Name)
	for _, c := range p.Consts {
		pr.line(c.Pos, "const ", c.Name, " = ", c.Value)
	}
	pr.declarations(p.Globals, p.Maps)
	for _, e := range p.Exports {
		pr.line(e.Pos, "export ", e.Name)
	}
	for _, r := range p.Routines {
		pr.routine(r)
	}
	for len(pr.routines) > 0 {
		pr.endRoutine()
	}
	pr.put("\n")
	pr.line(p.Main.Pos, "main")
	pr.body(p.Main.Body)
	pr.line(Pos{}, "end")
	_, err := io.WriteString(w, pr.out.String())
	return err
}

// ExprString returns e as [Print] writes it, on one line and without hints.
func ExprString(e Expr) string {
	pr := newPrinter()
	pr.reserve(e)
	pr.put(e)
	return pr.out.String()
}

// maxIndent keeps the text of deeply nested statements linear in their number.
const maxIndent = 40

type printer struct {
	out      strings.Builder
	indent   int
	hints    bool
	vars     map[*Var]string
	uses     map[string]int // how many variables in scope have each name
	scope    []string       // the names of the variables in scope
	routines []openRoutine
	loops    []*Label
	labels   map[*Label]string
}

func newPrinter() *printer {
	return &printer{vars: map[*Var]string{}, uses: map[string]int{}, labels: map[*Label]string{}}
}

// put writes each part as what it is: text, a variable, a type, an expression or a list.
func (p *printer) put(parts ...any) {
	for _, part := range parts {
		switch x := part.(type) {
		case string:
			p.out.WriteString(x)
		case *Var:
			p.out.WriteString(p.name(x))
		case Expr:
			p.expr(x)
		case []Expr:
			for i, e := range x {
				p.put(separator(i), e)
			}
		case []Clause:
			for i, c := range x {
				p.put(separator(i))
				p.clause(c)
			}
		case MapRef:
			if p.put(x.Map.Name); x.Label != nil {
				p.put("{", x.Label, "}")
			}
		default:
			fmt.Fprint(&p.out, x)
		}
	}
}

func separator(i int) string { return when(i > 0, ", ") }

func when(cond bool, text string) string {
	if cond {
		return text
	}
	return ""
}

// start begins a line, which at has the number of unless it is zero.
func (p *printer) start(at Pos, parts ...any) {
	fmt.Fprintf(&p.out, "%5s  %s", when(at.Line > 0, strconv.Itoa(at.Line)), strings.Repeat("  ", min(p.indent, maxIndent)))
	p.put(parts...)
}

func (p *printer) line(at Pos, parts ...any) {
	p.start(at, parts...)
	p.put("\n")
}

// name returns what v is called, giving it a name in the current scope if it has none.
func (p *printer) name(v *Var) string {
	if name, named := p.vars[v]; named {
		return name
	}
	name := v.Name
	p.scope = append(p.scope, v.Name)
	if p.uses[v.Name]++; name == "" {
		name = fmt.Sprintf("$%d", p.uses[""])
	} else if n := p.uses[name]; n > 1 {
		name = fmt.Sprintf("%s·%d", name, n)
	}
	p.vars[v] = name
	return name
}

// endScope frees the names of the variables met since there were n in scope.
func (p *printer) endScope(n int) {
	for _, name := range p.scope[n:] {
		p.uses[name]--
	}
	p.scope = p.scope[:n]
}

// reserve names the free variables of n, so that they outlast the scopes inside it.
func (p *printer) reserve(n Node) {
	Inspect(n, func(n Node) bool {
		if ref, ok := n.(*VarRef); ok && ref.Var.Kind != Bound {
			p.name(ref.Var)
		}
		return true
	})
}

func borrowed(v *Var) string { return when(v.Borrowed, "borrowed ") }

func (p *printer) declarations(vars []*Var, maps []*Map) {
	for _, v := range vars {
		p.line(v.Pos, "var ", v, ": ", v.Type)
	}
	for _, m := range maps {
		if p.start(m.Pos, "map ", m.Name); m.Labels != nil {
			p.put("{", m.Labels, "}")
		}
		p.put(": ", m.Domain, when(m.SkipDomain, " (not filled)"), " → ", m.Range, when(m.SkipRange, " (not filled)"), "\n")
	}
}

func (p *printer) routine(r *Routine) {
	// A nested routine comes after its parent, and needs the parent's names to be taken still.
	for len(p.routines) > 0 && p.routines[len(p.routines)-1].routine != r.Parent {
		p.endRoutine()
	}
	p.routines = append(p.routines, openRoutine{r, len(p.scope)})
	p.put("\n")
	if r.Result != nil {
		p.name(r.Result)
		p.start(r.Pos, "function ", r.Name, "(")
	} else {
		p.start(r.Pos, "procedure ", r.Name, "(")
	}
	for i, v := range r.Params {
		p.put(separator(i), when(v.Kind == RefParam, "var "), borrowed(v), v, ": ", v.Type)
	}
	if p.put(")"); r.Result != nil {
		p.put(": ", r.Result.Type)
	}
	if r.Parent != nil {
		p.put(" in ", r.Parent.Name)
	}
	if r.External != nil {
		p.put(" external ", strconv.Quote(r.External.Name), "\n")
		return
	}
	p.put("\n")
	p.indent++
	p.declarations(r.Locals, r.Maps)
	p.indent--
	p.body(r.Body)
	p.line(Pos{}, "end")
}

// An openRoutine is one whose variables are in scope, with the number that were before it.
type openRoutine struct {
	routine *Routine
	scope   int
}

func (p *printer) endRoutine() {
	last := len(p.routines) - 1
	p.endScope(p.routines[last].scope)
	p.routines = p.routines[:last]
}
