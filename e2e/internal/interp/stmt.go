package interp

import "github.com/sol/sol/ir"

// block runs statements. It returns the Break, Continue or Return that cut them short, or nil.
func (m *machine) block(list []ir.Stmt) (jump ir.Stmt) {
	for _, s := range list {
		if jump := m.exec(s); jump != nil {
			return jump
		}
	}
	return nil
}

func (m *machine) exec(s ir.Stmt) (jump ir.Stmt) {
	m.spend(1)
	switch s := s.(type) {
	case *ir.Assign:
		p := m.locate(s.Place)
		x := m.eval(s.Value)
		m.pos = s.Place.Position()
		m.store(p, x)
	case *ir.Let:
		m.frame.bind(s.Var, m.eval(s.Value))
	case *ir.Do:
		m.eval(s.X)
	case *ir.Block:
		m.declare(s.Files, nil)
		return m.block(s.Body)
	case *ir.If:
		if m.eval(s.Cond).isTrue() {
			return m.block(s.Then)
		}
		return m.block(s.Else)
	case *ir.Case:
		return m.block(m.chooseArm(s))
	case *ir.While:
		for m.eval(s.Cond).isTrue() && m.round(s.Label, s.Body, &jump) {
		}
	case *ir.Repeat:
		for m.round(s.Label, s.Body, &jump) && !m.eval(s.Until).isTrue() {
		}
	case *ir.For:
		for x := range count(m.eval(s.From), m.eval(s.To), s.Down) {
			m.frame.bind(s.Var, x)
			if !m.round(s.Label, s.Body, &jump) {
				break
			}
		}
	case *ir.ForAll:
		m.clauses(s.Clauses, func() bool { return m.round(s.Label, s.Body, &jump) })
	case *ir.Break, *ir.Continue, *ir.Return:
		return s
	case *ir.Write:
		m.write(s)
	case *ir.MapUpdate:
		m.mapUpdate(s)
	case *ir.MapAssign:
		m.mapAssign(s)
	default:
		panic(unsupported(s))
	}
	return jump
}

// round runs the body of a loop once, and reports whether the loop goes on.
// A jump that aims beyond the loop is left in *onward.
func (m *machine) round(loop *ir.Label, body []ir.Stmt, onward *ir.Stmt) bool {
	m.spend(1)
	jump := m.block(body)
	switch j := jump.(type) {
	case nil:
		return true
	case *ir.Continue:
		if j.Label == loop {
			return true
		}
	case *ir.Break:
		if j.Label == loop {
			return false
		}
	}
	*onward = jump
	return false
}

func (m *machine) chooseArm(s *ir.Case) []ir.Stmt {
	subject := m.eval(s.Subject)
	for _, arm := range s.Arms {
		for _, v := range arm.Values {
			if same(m.eval(v), subject) {
				return arm.Body
			}
		}
	}
	return s.Else
}
