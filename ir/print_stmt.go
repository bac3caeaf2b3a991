package ir

import "fmt"

func (p *printer) body(list []Stmt) {
	defer p.endScope(len(p.scope))
	p.indent++
	for _, s := range list {
		p.stmt(s)
	}
	p.indent--
}

func (p *printer) stmt(s Stmt) {
	switch s := s.(type) {
	case *Assign:
		p.line(s.Pos, s.Place, " ← ", s.Value)
	case *Update:
		p.start(s.Pos, "in place ", s.Place)
		for i, step := range s.Steps {
			p.put(when(i > 0, ","), " ", step.Op, "= ", step.Operand)
		}
		p.put("\n")
	case *Let:
		p.start(s.Pos)
		p.let(s.Var, s.Value)
		p.put("\n")
	case *Do:
		p.line(s.Pos, s.X)
	case *Block:
		defer p.endScope(len(p.scope))
		p.start(s.Pos, when(s.Settles, "settling "), "block")
		for i, f := range s.Files {
			p.put(when(i == 0, " with file "), separator(i), f)
		}
		for i, set := range s.Fills {
			p.put(when(i == 0, " that fills "), separator(i), set)
		}
		for i, t := range s.Trackers {
			p.put(when(i == 0, " that tracks with "), separator(i), t)
		}
		p.put("\n")
		p.body(s.Body)
		p.line(Pos{}, "end")
	case *If:
		p.ifStmt(s)
	case *Case:
		p.caseStmt(s)
	case *While:
		p.loop(s, s.Label, s.Body, "while ", s.Cond)
		p.line(Pos{}, "end")
	case *Repeat:
		p.loop(s, s.Label, s.Body, "repeat")
		p.line(s.Until.Position(), "until ", s.Until)
	case *For:
		p.loop(s, s.Label, s.Body, "for ", s.Var, " from ", s.From, when(s.Down, " down"), " to ", s.To)
		p.line(Pos{}, "end")
	case *ForAll:
		p.loop(s, s.Label, s.Body, "for ", s.Clauses)
		p.line(Pos{}, "end")
	case *Break:
		p.line(s.Pos, "break", p.target(s.Label))
	case *Continue:
		p.line(s.Pos, "continue", p.target(s.Label))
	case *Return:
		p.line(s.Pos, "return")
	case *Write:
		p.write(s)
	case *Transfer:
		p.transfer(s)
	case *MapUpdate:
		view := Image
		if s.Many {
			view = Images
		}
		p.line(s.Pos, when(s.Later, "later "), nameIn(mapOpNames, s.Op), " ", s.MapRef, ".", viewNames[view], "(", s.Key, ") = ", s.Value)
	case *MapAssign:
		view := Pairs
		if s.Grouped {
			view = Groups
		}
		p.line(s.Pos, s.MapRef, ".", viewNames[view], " ← ", s.Value)
	default:
		panic(fmt.Sprintf("ir: the printer does not know %T", s))
	}
}

func (p *printer) ifStmt(s *If) {
	for keyword := "if "; ; keyword = "else if " {
		p.line(s.Pos, keyword, s.Cond)
		p.body(s.Then)
		if len(s.Else) != 1 {
			break
		}
		next, chained := s.Else[0].(*If)
		if !chained {
			break
		}
		s = next
	}
	p.otherwise(s.Else)
}

func (p *printer) otherwise(body []Stmt) {
	if len(body) > 0 {
		p.line(Pos{}, "else")
		p.body(body)
	}
	p.line(Pos{}, "end")
}

func (p *printer) caseStmt(s *Case) {
	p.line(s.Pos, "case ", s.Subject)
	for _, arm := range s.Arms {
		p.start(Pos{}, "when ")
		for i, value := range arm.Values {
			p.put(separator(i), value)
		}
		p.put("\n")
		p.body(arm.Body)
	}
	p.otherwise(s.Else)
}

func (p *printer) loop(s Stmt, label *Label, body []Stmt, head ...any) {
	defer p.endScope(len(p.scope))
	p.start(s.Position(), when(label.Name != "", label.Name+": "))
	p.put(head...)
	p.put("\n")
	p.loops = append(p.loops, label)
	p.labels[label] = label.Name
	if label.Name == "" {
		p.labels[label] = fmt.Sprintf("the loop of line %d", s.Position().Line)
	}
	p.body(body)
	p.loops = p.loops[:len(p.loops)-1]
}

// target names the loop of a jump, unless that is the innermost.
func (p *printer) target(label *Label) string {
	return when(len(p.loops) == 0 || p.loops[len(p.loops)-1] != label, " "+p.labels[label])
}

func (p *printer) write(s *Write) {
	p.start(s.Pos, "write", when(s.Newline, "ln"), "(", s.File)
	for _, item := range s.Items {
		p.put(", ", item.Value)
		for _, format := range []Expr{item.Width, item.Decimals} {
			if format != nil {
				p.put(":", format)
			}
		}
	}
	p.put(")\n")
}

func (p *printer) transfer(s *Transfer) {
	p.start(s.Pos, when(s.Save, "save"), when(!s.Save, "load"), "(", s.Path, ", ")
	if s.X != nil {
		p.put(s.X)
	} else {
		p.put(s.MapRef, when(s.Inverse, "⁻¹"))
	}
	if s.Format != nil {
		p.put(", ", s.Format)
	}
	if s.Header != nil {
		p.put(", ", s.Header)
	}
	p.put(")\n")
}
