package check

import (
	"github.com/sol/sol/frontend/internal/ast"
	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

// block checks a block in the current scope, and returns its body. The routines' bodies come after
// all the declarations, so that they can call each other in any order.
func (c *checker) block(b *ast.Block) []ir.Stmt {
	var routines []*Object
	for _, decl := range b.Decls {
		switch decl := decl.(type) {
		case *ast.Section:
			for _, spec := range decl.Specs {
				c.spec(spec)
			}
		case *ast.Routine:
			routines = append(routines, c.signature(decl))
		}
	}
	for _, obj := range routines {
		c.routineBody(obj)
	}
	return c.statements(b.Body.Body)
}

func (c *checker) spec(spec ast.Spec) {
	switch spec := spec.(type) {
	case *ast.ConstSpec:
		c.constSpec(spec)
	case *ast.TypeSpec:
		c.typeSpec(spec)
	case *ast.Group:
		c.varSpec(spec)
	case *ast.MapSpec:
		c.mapSpec(spec)
	case *ast.ExportSpec:
		if c.routine != nil {
			c.errorf(spec, "only the top level of a program can export")
			return
		}
		c.exported = append(c.exported, spec.Names...)
	}
}

func (c *checker) varSpec(spec *ast.Group) {
	t := c.typ(spec.Type)
	for _, id := range spec.Names {
		v := &ir.Var{Pos: pos(id), Name: id.Name, Type: t, Owner: c.routine}
		c.declare(id, &Object{Kind: Variable, Decl: spec, Doc: spec.Doc, Type: t, Var: v})
		if c.routine == nil {
			c.program.Globals = append(c.program.Globals, v)
		} else {
			v.Kind = ir.Local
			c.routine.Locals = append(c.routine.Locals, v)
		}
	}
}

func (c *checker) mapSpec(spec *ast.MapSpec) {
	domain, images := c.mapEnd(spec.Domain), c.mapEnd(spec.Range)
	for _, name := range spec.Names {
		m := &ir.Map{Pos: pos(name), Name: name.Name.Name, Domain: domain, Range: images, Owner: c.routine}
		if name.Labels != nil {
			m.Labels = c.mapEnd(name.Labels)
		}
		obj := &Object{Kind: Map, Decl: spec, Doc: spec.Doc, Type: types.Invalid, Map: m}
		if domain != nil && images != nil && (name.Labels == nil || m.Labels != nil) {
			obj.Type = mapUse{MapRef: ir.MapRef{Map: m}}.wholeType()
		}
		c.declare(name.Name, obj)
		if c.routine == nil {
			c.program.Maps = append(c.program.Maps, m)
		} else {
			c.routine.Maps = append(c.routine.Maps, m)
		}
	}
}

// mapEnd returns the set variable that id names, or nil.
func (c *checker) mapEnd(id *ast.Ident) *ir.Var {
	obj := c.resolve(id)
	switch v := c.variable(obj); {
	case obj == nil || obj.Type == types.Invalid:
	case v == nil:
		c.errorf(id, "a map needs a set variable here, and '%s' is a %s", id.Name, obj.Kind)
		c.hint("declare the sets first, as in: var D, R : setof integer; map f : D → R;")
	case v.Type.Kind != ir.Set:
		c.errorf(id, "a map needs a set variable here, and '%s' is of type %s", id.Name, types.Describe(v.Type))
	default:
		c.changed[v] = true
		return v
	}
	return nil
}

// signature declares a routine.
func (c *checker) signature(decl *ast.Routine) *Object {
	r := &ir.Routine{Pos: pos(decl.Name), Name: decl.Name.Name, Parent: c.routine}
	obj := &Object{Kind: Procedure, Decl: decl, Doc: decl.Doc, Routine: r}
	for _, group := range decl.Params {
		kind, t := ir.RefParam, c.typ(group.Type)
		if !group.ByRef {
			kind, t = ir.Param, c.notFile(group.Type, t)
		}
		for _, id := range group.Names {
			r.Params = append(r.Params, &ir.Var{Pos: pos(id), Name: id.Name, Type: t, Kind: kind, Owner: r})
		}
	}
	if decl.Result != nil {
		obj.Kind, obj.Type = Function, c.valueType(decl.Result)
		r.Result = &ir.Var{Pos: r.Pos, Name: r.Name, Type: obj.Type, Kind: ir.Local, Owner: r}
	}
	c.declare(decl.Name, obj)
	return obj
}

func (c *checker) routineBody(obj *Object) {
	decl, r := obj.Decl.(*ast.Routine), obj.Routine
	c.program.Routines = append(c.program.Routines, r)
	c.routine = r
	c.openScope(decl.Span)
	params := r.Params
	for _, group := range decl.Params {
		for _, id := range group.Names {
			c.declare(id, &Object{Kind: Parameter, Decl: group, Type: params[0].Type, Var: params[0]})
			params = params[1:]
		}
	}
	if decl.External != nil {
		r.External = &ir.External{Pos: pos(decl.External), Name: decl.External.Value}
	} else {
		faults := c.faults
		r.Body = c.block(decl.Block)
		// After another error, the assignment may be there and not have been understood.
		stands := c.scope.Parent.Objects[obj.Name] == obj
		sound := stands && obj.Type != types.Invalid && c.faults == faults && len(c.file.Damaged) == 0
		if r.Result != nil && !c.changed[r.Result] && sound {
			c.errorf(decl.Name, "function '%s' never sets its result", r.Name)
			c.hint("assign to its name, " + r.Name + " ← …, or use 'return' with a value")
		}
	}
	c.closeScope()
	c.routine = r.Parent
}
