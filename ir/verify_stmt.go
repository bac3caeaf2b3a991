package ir

import "github.com/sol/sol/internal/traits"

func (v *verifier) stmts(list []Stmt) {
	defer v.endScope(len(v.scope))
	for _, s := range list {
		outer := v.enter(s)
		if let, ok := s.(*Let); ok {
			v.let(let.Var, let.Value)
		} else {
			v.stmt(s)
		}
		v.node = outer
	}
}

func (v *verifier) stmt(s Stmt) {
	defer v.endScope(len(v.scope))
	switch s := s.(type) {
	case *Assign:
		v.exprOf(s.Value, v.place(s.Place))
	case *Update:
		t := v.oneOf(v.place(s.Place), Set, Seq, Any)
		for _, step := range s.Steps {
			v.need(isListed(opInfo, step.Op) && step.Op.Has(traits.Updates), "a step is %v", step.Op)
			v.operator(step.Op, t, v.expr(step.Operand))
		}
	case *Do:
		_, isCall := s.X.(*Call)
		_, isBuiltin := s.X.(*Builtin)
		v.need(isCall || isBuiltin, "%T is no call", s.X)
		v.effect(s.X)
	case *Block:
		for _, f := range s.Files {
			v.bind(f, FileType)
		}
		for _, set := range s.Fills {
			v.oneOf(v.use(set), Set)
		}
		for _, t := range s.Trackers {
			v.oneOf(v.use(t), Tracker)
		}
		v.stmts(s.Body)
	case *If:
		v.exprOf(s.Cond, BooleanType)
		v.stmts(s.Then)
		v.stmts(s.Else)
	case *Case:
		v.caseStmt(s)
	case *While:
		v.exprOf(s.Cond, BooleanType)
		v.loopBody(s.Label, s.Body)
	case *Repeat:
		v.loopBody(s.Label, s.Body)
		v.exprOf(s.Until, BooleanType)
	case *For:
		t := v.oneOf(v.expr(s.From), Integer, Char)
		v.exprOf(s.To, t)
		v.bind(s.Var, t)
		v.loopBody(s.Label, s.Body)
	case *ForAll:
		v.clauses(s.Clauses)
		v.loopBody(s.Label, s.Body)
	case *Break:
		v.need(v.labels[s.Label], "no loop around has the label")
	case *Continue:
		v.need(v.labels[s.Label], "no loop around has the label")
	case *Return:
	case *Write:
		v.write(s)
	case *Transfer:
		v.transfer(s)
	case *MapUpdate:
		x, y, family := v.mapRef(s.MapRef, false)
		v.need(!family, "the label is missing")
		v.need(s.Op == Define || s.Op == Include || s.Op == Exclude, "unknown change")
		if v.exprOf(s.Key, x); s.Many {
			y = SetOf(y)
		}
		v.exprOf(s.Value, y)
	case *MapAssign:
		x, y, family := v.mapRef(s.MapRef, false)
		v.exprOf(s.Value, v.wholeMap(s.Map, x, y, family, s.Grouped))
	default:
		v.need(false, "unknown statement")
	}
}

func (v *verifier) loopBody(label *Label, body []Stmt) {
	_, taken := v.labels[label]
	v.need(label != nil && !taken, "the loop has no label of its own")
	v.labels[label] = true
	v.stmts(body)
	v.labels[label] = false
}

func (v *verifier) caseStmt(s *Case) {
	t := v.oneOf(v.expr(s.Subject), Integer, Char, String)
	listed := map[Literal]bool{}
	for _, arm := range s.Arms {
		v.need(len(arm.Values) > 0, "an arm has no values")
		for _, value := range arm.Values {
			v.exprOf(value, t)
			key := Literal{Int: value.Int, Text: value.Text}
			v.need(!listed[key], "a value stands twice")
			listed[key] = true
		}
		v.stmts(arm.Body)
	}
	v.stmts(s.Else)
}

func (v *verifier) write(s *Write) {
	v.exprOf(s.File, FileType)
	for _, item := range s.Items {
		t := v.oneOf(v.expr(item.Value), valueKinds...)
		if item.Width != nil {
			v.exprOf(item.Width, IntegerType)
		}
		if item.Decimals != nil {
			v.oneOf(t, Integer, Real, Any)
			v.exprOf(item.Decimals, IntegerType)
		}
	}
}

func (v *verifier) transfer(s *Transfer) {
	v.exprOf(s.Path, StringType)
	v.need((s.X == nil) != (s.Map == nil), "there must be a value or a map")
	v.need(s.Save && s.Header == nil || !s.Save && !s.Inverse, "a header when saving, or an inverse when loading")
	switch {
	case s.Map != nil:
		v.mapRef(s.MapRef, s.Inverse)
	case s.Save:
		v.oneOf(v.expr(s.X), valueKinds...)
	default:
		v.place(s.X)
	}
	if s.Format != nil {
		v.exprOf(s.Format, StringType)
	}
	if s.Header != nil {
		v.exprOf(s.Header, BooleanType)
	}
}
