package ir

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/sol/sol/internal/traits"
)

func brackets(k Kind) (left, right string) {
	switch k {
	case Set:
		return "{", "}"
	case Seq:
		return "⟨", "⟩"
	}
	return "[", "]"
}

func (p *printer) expr(e Expr) {
	switch e := e.(type) {
	case *Literal:
		p.put(literalText(e))
	case *ConstRef:
		p.put(e.Const.Name)
	case *VarRef:
		p.put(e.Var)
	case *Move:
		p.put("move(", e.Var, ")")
	case *Make:
		left, right := brackets(e.T.Kind)
		p.put(left, e.Elems, right)
	case *Range:
		left, right := brackets(e.T.Kind)
		p.put(left, e.Lo, " ~ ", e.Hi, right)
	case *Select:
		p.operand(e.X)
		p.put(".", fieldName(e.X.Type(), e.Field))
	case *Index:
		p.operand(e.X)
		p.put("[", e.I, "]")
	case *Convert:
		p.operand(e.X)
		p.put(" as ", e.T)
	case *Binary:
		// A chain of one operator groups to the left, and needs no parentheses to say so.
		if left, ok := e.X.(*Binary); ok && left.Op == e.Op && !e.Op.Has(traits.Comparison) {
			p.put(left)
		} else {
			p.operand(e.X)
		}
		p.put(" ", e.Op, " ")
		p.operand(e.Y)
	case *Builtin:
		p.builtin(e)
	case *Call:
		p.put(e.Routine.Name, "(", e.Args, ")")
	case *Cond:
		p.put("if ", e.If, " then ", e.Then, " else ", e.Else)
	case *LetIn:
		defer p.endScope(len(p.scope))
		p.let(e.Var, e.Value)
		p.put(" in ", e.Body)
	case *Once:
		p.put("once(", e.Var, " = ", e.Value, ")")
	case *Search:
		p.put("search(", e.X)
		for i, key := range e.Keys {
			if p.put(", "); i < len(e.Fields) {
				p.put(".", fieldName(e.X.Type().Elem, e.Fields[i]), " = ")
			}
			p.put(key)
		}
		p.put(")")
	case *Interval:
		p.interval(e)
	case *After:
		p.put("after\n")
		p.body(e.Body)
		p.start(Pos{}, "give ", e.Value)
	case *MapGet:
		if p.put(e.MapRef, when(e.Inverse, "⁻¹"), ".", nameIn(viewNames, e.View)); len(e.Args) > 0 {
			p.put("(", e.Args, ")")
		}
	case *Query:
		p.query(e)
	default:
		panic(fmt.Sprintf("ir: the printer does not know %T", e))
	}
}

func (p *printer) interval(e *Interval) {
	p.put("interval(", e.X)
	for i, key := range e.Keys {
		p.put(", .", fieldName(e.T.Elem, i), " = ", key)
	}
	bounded := ", "
	if e.ByField {
		bounded = ", ." + fieldName(e.T.Elem, len(e.Keys)) + " "
	}
	if e.Lo != nil {
		p.put(bounded, map[bool]Op{true: Greater, false: GreaterEq}[e.OpenLo], " ", e.Lo)
	}
	if e.Hi != nil {
		p.put(bounded, map[bool]Op{true: Less, false: LessEq}[e.OpenHi], " ", e.Hi)
	}
	if e.Guard != nil {
		p.put(", if ", e.Guard)
	}
	p.put(when(e.Only != IntoSet, ", "+nameIn(consumerNames, e.Only)), ")")
}

// operand writes e, in parentheses unless it is closed in itself.
func (p *printer) operand(e Expr) {
	switch e.(type) {
	case *Binary, *Convert, *Cond, *LetIn, *After:
		p.put("(", e, ")")
	default:
		p.put(e)
	}
}

func literalText(l *Literal) string {
	switch l.T.Kind {
	case Boolean:
		return strconv.FormatBool(l.Int != 0)
	case Real:
		text := strconv.FormatFloat(l.Float, 'g', -1, 64)
		return text + when(!strings.ContainsAny(text, ".e"), ".0")
	case Char:
		return strconv.QuoteRune(rune(l.Int))
	case String:
		return strconv.Quote(l.Text)
	}
	return strconv.FormatInt(l.Int, 10)
}

// fieldName is a field's name, or else its position from 1.
func fieldName(t *Type, i int) string {
	if i < len(t.Fields) && t.Fields[i].Name != "" {
		return t.Fields[i].Name
	}
	return strconv.Itoa(i + 1)
}

func (p *printer) builtin(e *Builtin) {
	if p.put(e.Func); len(e.Args) == 0 {
		return
	}
	p.put("(", e.Args)
	switch e.Func {
	case IsType:
		p.put(", ", e.Of)
	case OfType:
		p.put(", ", e.T.Elem)
	case Read:
		p.put(", ", e.T)
	}
	p.put(")")
	p.hint("ahead", e.Ahead)
}

// hint writes h, if there is one, as in "(ahead f⁻¹ at .2)" or "(cover f by S)".
func (p *printer) hint(kind string, h *Hint) {
	if h == nil || !p.hints {
		return
	}
	if p.put(" (", kind, " ", h.Map.Name); h.Label != nil {
		p.put("{", h.Label, "}")
	}
	p.put(when(h.Inverse, "⁻¹"), when(h.Field >= 0, " at ."+strconv.Itoa(h.Field+1)))
	if h.By != nil {
		p.put(" by ", h.By)
	}
	p.put(")")
}

func (p *printer) let(v *Var, value Expr) {
	if value == nil {
		p.put("lazy ", v, ": ", v.Type)
	} else {
		p.put("let ", borrowed(v), v, " = ", value)
	}
}

func (p *printer) clause(c Clause) {
	switch c := c.(type) {
	case *Each:
		p.put(borrowed(c.Var), c.Var, " ∈ ", when(c.Unordered, "unordered "), when(c.Stable, "stable "))
		p.operand(c.Source)
		p.hint("ahead", c.Ahead)
		p.hint("cover", c.Cover)
	case *Bind:
		p.let(c.Var, c.Value)
	case *Test:
		p.put("if ", c.Cond)
	default:
		panic(fmt.Sprintf("ir: the printer does not know %T", c))
	}
}

func (p *printer) query(q *Query) {
	defer p.endScope(len(p.scope))
	if p.put(nameIn(consumerNames, q.Into), "(for ", q.Clauses); q.Yield != nil {
		p.put(": ", when(q.Distinct, "distinct "), q.Yield)
	}
	if q.Step != nil {
		p.put("; (", q.SoFar, ", ", q.Next, ") → ", q.Step)
	}
	for _, s := range q.Witness {
		if assign, ok := s.(*Assign); ok {
			p.put("; ", assign.Place, " ← ", assign.Value)
		}
	}
	p.put(")")
}
