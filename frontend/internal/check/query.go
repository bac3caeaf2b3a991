package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// collect returns the former that gathers yield over the clauses.
func (c *checker) collect(e ast.Expr, seq bool, clauses []ir.Clause, yield operand) operand {
	if !yield.valid() {
		return c.invalid(e)
	}
	q := &ir.Query{Clauses: clauses, Into: ir.IntoSet}
	if seq {
		q.Into = ir.IntoSeq
	}
	return c.composite(e, types.Outline(collectionKind(seq), yield.shape), func(t *ir.Type) ir.Expr {
		q.Typed, q.Yield = typed(e, t), c.convert(yield, t.Elem)
		return q
	})
}

func (c *checker) filter(e *ast.Filter) operand {
	b := c.newBinder(e)
	defer c.closeScope()
	c.quiet++
	elem := b.binding(e.Binding)
	b.test(e.Cond, c.exprAs(e.Cond, ir.BooleanType))
	c.quiet--
	return c.collect(e, e.Seq, b.clauses, value(e.Binding.Pattern, ref(e.Binding.Pattern, elem)))
}

func (c *checker) former(e *ast.Former) operand {
	b := c.newBinder(e)
	defer c.closeScope()
	c.quiet++
	defer func() { c.quiet-- }()
	names := mentions{former: e}
	for i, clause := range e.Clauses {
		binding, binds := clause.(*ast.Binding)
		if binds {
			if id, ok := binding.Pattern.(*ast.Ident); !ok {
				b.rejectAmbiguous(binding.Pattern, &names)
			} else if i > 0 && b.isOutside(id) && names.of(id).last == i {
				binds = false
			}
		}
		if binds {
			b.binding(binding)
		} else {
			b.test(clause, c.exprAs(clause, ir.BooleanType))
		}
	}
	return c.collect(e, e.Seq, b.clauses, c.operand(e.Yield))
}

// isOutside reports whether id has a value from outside the former.
func (b *binder) isOutside(id *ast.Ident) bool {
	obj := b.find(id)
	return obj != nil && b.own[id.Name] == nil && (obj.Kind == Constant || b.variable(obj) != nil)
}

// rejectAmbiguous reports the names in a tuple pattern that could mean either to bind or to compare.
func (b *binder) rejectAmbiguous(pattern ast.Expr, names *mentions) {
	ast.Inspect(pattern, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && b.isOutside(id) && names.of(id).count == 1 {
			b.errorf(id, "'%s' has a value outside this former, so here it could mean to match that or to bind anew", id.Name)
			b.hint("write '_' to ignore the component, or bind a new name and compare it with " + id.Name)
		}
		return true
	})
}

// mentions counts the names in a former, when first asked.
type mentions struct {
	former *ast.Former
	names  map[string]mention
}

type mention struct {
	count int
	last  int // the last clause that has the name; the yield comes after them all
}

func (m *mentions) of(id *ast.Ident) mention {
	if m.names == nil {
		m.names = map[string]mention{}
		for i, clause := range m.former.Clauses {
			m.note(clause, i)
		}
		m.note(m.former.Yield, len(m.former.Clauses))
	}
	return m.names[id.Name]
}

func (m *mentions) note(e ast.Expr, clause int) {
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			m.names[n.Name] = mention{m.names[n.Name].count + 1, clause}
		case *ast.Select:
			m.note(n.X, clause)
			return false
		case *ast.Group:
			m.note(n.Type, clause)
			return false
		}
		return true
	})
}

func (c *checker) quantifier(e *ast.Quantifier) ir.Expr {
	b := c.newBinder(e)
	defer c.closeScope()
	if !e.Exists {
		c.quiet++
		defer func() { c.quiet-- }()
	}
	b.assigns = c.quiet == 0
	for _, binding := range e.Bindings {
		b.binding(binding)
	}
	cond := c.exprAs(e.Cond, ir.BooleanType)
	if !e.Exists {
		cond = not(e.Cond, cond)
	}
	b.test(e.Cond, cond)
	q := &ir.Query{Typed: typed(e, ir.BooleanType), Clauses: b.clauses, Into: ir.Exists, Witness: b.stores}
	if !e.Exists {
		return not(e, q)
	}
	return q
}
