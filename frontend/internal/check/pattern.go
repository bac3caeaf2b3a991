package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// A binder collects the clauses of a former, a quantifier or a forall loop, whose scope is the current one.
type binder struct {
	*checker
	clauses []ir.Clause

	// assigns says that a name which is a declared variable gets the value too, by one of stores.
	assigns bool
	stores  []ir.Stmt

	// loop says that such a name goes on meaning the variable, and is not hidden.
	loop bool
	own  map[string]*ir.Var
}

func (c *checker) newBinder(n ast.Node) *binder {
	c.openScope(n.Extent())
	return &binder{checker: c, own: map[string]*ir.Var{}}
}

func (b *binder) test(at ast.Node, cond ir.Expr) {
	b.clauses = append(b.clauses, &ir.Test{Pos: pos(at), Cond: cond})
}

// binding adds the clauses for "pattern ∈ source", and returns the variable for the whole element.
// That is nil if the pattern is a name already bound, so that the binding is a test.
func (b *binder) binding(e *ast.Binding) *ir.Var {
	id, isName := e.Pattern.(*ast.Ident)
	if isName && b.own[id.Name] != nil {
		b.test(e, b.exprAs(e, ir.BooleanType))
		return nil
	}
	var source ir.Expr
	switch o, declared := b.operand(e.Source), b.declared(e.Pattern); {
	case !b.isCollection(o):
		source = b.bad(e.Source)
	case declared != nil && b.assigns && declared.Type != types.Invalid:
		source = b.convert(o, o.shape.Settle(types.CollectionOf(o.shape.Kind, declared.Type)))
	default:
		source = b.natural(o)
	}
	elem := bound(e.Pattern, "", types.Elem(source.Type()))
	b.clauses = append(b.clauses, &ir.Each{Pos: pos(e.Source), Var: elem, Source: source})
	if isName {
		b.bind(id, elem)
	} else {
		b.takeApart(e.Pattern.(*ast.Tuple), ref(e.Pattern, elem))
	}
	return elem
}

// declared returns the variable or parameter that e names, or nil.
func (c *checker) declared(e ast.Expr) *ir.Var {
	if v := c.variable(c.find(e)); v != nil && v.Kind != ir.Bound {
		return v
	}
	return nil
}

// hold returns a variable that has the value of x in the later clauses.
func (b *binder) hold(at ast.Node, x ir.Expr) *ir.Var {
	if held, ok := x.(*ir.VarRef); ok {
		return held.Var
	}
	v := bound(at, "", x.Type())
	b.clauses = append(b.clauses, &ir.Bind{Pos: v.Pos, Var: v, Value: x})
	return v
}

func (b *binder) takeApart(pattern *ast.Tuple, x ir.Expr) {
	whole := b.hold(pattern, b.asTuple(pattern, x, len(pattern.Elems)))
	for i, part := range pattern.Elems {
		var field ir.Expr
		if whole.Type == types.Invalid {
			field = b.bad(part)
		} else {
			field = selectField(part, ref(part, whole), i)
		}
		switch id, isName := part.(*ast.Ident); {
		case !isName:
			b.takeApart(part.(*ast.Tuple), field)
		case b.own[id.Name] != nil:
			b.match(id, field)
		case id.Name != ast.Wildcard:
			b.bind(id, b.hold(id, field))
		}
	}
}

// match adds the test that x is what id has been bound to.
func (b *binder) match(id *ast.Ident, x ir.Expr) {
	b.resolve(id)
	earlier := ref(id, b.own[id.Name])
	if !valid(earlier) || !valid(x) {
		return
	}
	shape, ok := types.Join(types.Fixed(earlier.T), types.Fixed(x.Type()))
	if !ok {
		b.errorf(id, "'%s' is already bound to %s, and cannot match %s", id.Name, types.Describe(earlier.T), types.Describe(x.Type()))
		return
	}
	t := shape.Fixed
	b.test(id, &ir.Binary{Typed: typed(id, ir.BooleanType), Op: ir.Same, X: coerce(earlier, t), Y: coerce(x, t)})
}

// bind makes id the name of v.
func (b *binder) bind(id *ast.Ident, v *ir.Var) {
	if id.Name == ast.Wildcard || id.Name == "" {
		return
	}
	v.Name = id.Name
	outer := b.find(id)
	if outer != nil && outer.Kind == Map {
		b.errorf(id, "'%s' is a map, and its name cannot be bound", id.Name)
		v.Type = types.Invalid
	}
	b.own[id.Name] = v
	obj := &Object{Kind: BoundName, Type: v.Type, Var: v}
	if declared := b.declared(id); declared != nil && b.assigns {
		b.stores = append(b.stores, b.store(id, declared, v))
		if b.loop {
			b.record(id, outer)
			return
		}
		obj.Witness = outer
	}
	b.declare(id, obj)
}

// store returns the assignment of a bound value to the declared variable of the same name.
func (b *binder) store(id *ast.Ident, declared, v *ir.Var) ir.Stmt {
	b.changed[declared] = true
	if declared.Type == types.Invalid || v.Type == types.Invalid {
		b.faults++
		return nil
	}
	if declared.Type.Kind == ir.File || !types.Convertible(v.Type, declared.Type) {
		b.errorf(id, "the variable '%s' is of type %s, and cannot be given the %s values bound here", id.Name, types.Describe(declared.Type), types.Describe(v.Type))
		b.hint("a name that is not declared needs no declaration here: choose another")
		if b.loop {
			b.declare(id, &Object{Kind: Variable, Type: types.Invalid})
		}
		return nil
	}
	return &ir.Assign{Pos: pos(id), Place: ref(id, declared), Value: coerce(ref(id, v), declared.Type)}
}
