package check

import (
	"slices"

	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/scan"
	"github.com/sol/sol/ir"
)

// A loop is one that the statement being checked is in. If it has no name, object is nil.
type loop struct {
	label  *ir.Label
	object *Object
}

// loop checks a loop of any kind; name may be nil.
func (c *checker) loop(s ast.Stmt, name *ast.Ident) ir.Stmt {
	l := loop{label: &ir.Label{}}
	if name != nil {
		if outer := c.namedLoop(name.Name); outer != nil {
			c.errorf(name, "the loop around this one, on line %d, has the label '%s' too", outer.object.Def.Start.Line, name.Name)
		}
		l.label.Name, l.object = name.Name, &Object{Name: name.Name, Kind: Label, Def: name}
		c.record(name, l.object)
	}
	c.loops = append(c.loops, l)
	defer func() { c.loops = c.loops[:len(c.loops)-1] }()
	switch s := s.(type) {
	case *ast.While:
		return &ir.While{Pos: pos(s), Label: l.label, Cond: c.exprAs(s.Cond, ir.BooleanType), Body: c.statements(s.Body)}
	case *ast.Repeat:
		return &ir.Repeat{Pos: pos(s), Label: l.label, Body: c.statements(s.Body), Until: c.exprAs(s.Cond, ir.BooleanType)}
	case *ast.For:
		return c.forLoop(s, l.label)
	}
	return c.forAllLoop(s.(*ast.ForAll), l.label)
}

func (c *checker) loopBinder(s ast.Stmt) *binder {
	b := c.newBinder(s)
	b.assigns, b.loop = true, true
	return b
}

func (c *checker) forLoop(s *ast.For, label *ir.Label) ir.Stmt {
	fallback := ir.IntegerType
	if declared := c.declared(s.Var); declared != nil && declared.Type.Kind == ir.Char {
		fallback = ir.CharType
	}
	from, to := c.bounds(s.From, s.To, fallback)
	v := bound(s.Var, "", from.Type())
	b := c.loopBinder(s)
	defer c.closeScope()
	b.bind(s.Var, v)
	return &ir.For{Pos: pos(s), Label: label, Var: v, From: from, To: to, Down: s.Down, Body: append(b.stores, c.statements(s.Body)...)}
}

func (c *checker) forAllLoop(s *ast.ForAll, label *ir.Label) ir.Stmt {
	b := c.loopBinder(s)
	defer c.closeScope()
	b.binding(s.Binding)
	return &ir.ForAll{Pos: pos(s), Label: label, Clauses: b.clauses, Body: append(b.stores, c.statements(s.Body)...)}
}

func (c *checker) namedLoop(name string) *loop {
	for _, l := range slices.Backward(c.loops) {
		if l.object != nil && l.object.Name == name {
			return &l
		}
	}
	return nil
}

func (c *checker) jump(s *ast.Jump) ir.Stmt {
	if len(c.loops) == 0 {
		c.errorf(s, "'%s' is not in a loop", s.Keyword)
		return nil
	}
	l := &c.loops[len(c.loops)-1]
	if s.Label != nil {
		if l = c.namedLoop(s.Label.Name); l == nil {
			c.errorf(s.Label, "no loop around this has the label '%s'", s.Label.Name)
			var names []string
			for _, outer := range c.loops {
				names = append(names, outer.label.Name)
			}
			c.hint(suggest(s.Label.Name, names))
			return nil
		}
		c.record(s.Label, l.object)
	}
	if s.Keyword == scan.Break {
		return &ir.Break{Pos: pos(s), Label: l.label}
	}
	return &ir.Continue{Pos: pos(s), Label: l.label}
}
