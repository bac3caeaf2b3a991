package gogen

import (
	"github.com/sol/sol/gogen/internal/goapi"
	"github.com/sol/sol/ir"
)

// newBoundary returns the generator of the file's exports and external routines.
func (g *generator) newBoundary() *goapi.Boundary {
	o := goapi.Options{Runtime: g.Runtime, Path: g.Path, Declared: g.Declared, Funcs: g.Funcs}
	return goapi.New(g.program, g.effects, g.Builder, g.file, stateMembers{g}, o)
}

// hasAPI reports whether the program's exports are visible from Go.
func (g *generator) hasAPI() bool { return g.Library && !g.Main }

// declareBoundary matches the external routines with their Go functions and, for a library, declares the API.
func (g *generator) declareBoundary() error {
	var errs Errors
	for _, e := range g.boundary.Declare(g.hasAPI()) {
		errs = append(errs, Error(e))
	}
	if len(errs) > 0 {
		return errs
	}
	return nil
}

// stateMembers implements [goapi.Members].
type stateMembers struct{ g *generator }

func (s stateMembers) Variable(v *ir.Var) string { return s.g.globals[v] }

func (s stateMembers) Map(m *ir.Map) string { return s.g.maps[m] }

func (s stateMembers) Routine(r *ir.Routine) (name string, takesSite bool) {
	return s.g.routines[r].name, s.g.routines[r].takesSite
}

func (s stateMembers) AddConstant(preferred string, c *ir.Const) string {
	t, f := c.Value.Type(), s.g.setup
	field := f.addField(preferred, f.GoType(t))
	f.scoped(func() { f.store(value{Code: member(field), Type: t}, f.constant(c)) })
	return field
}

func (s stateMembers) Descriptor(t *ir.Type) string { return s.g.descriptorField(t) }
