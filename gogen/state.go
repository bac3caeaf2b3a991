package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/ir"
)

// member selects a field or method of the state.
func member(name string) *jen.Statement { return jen.Id(gocode.Receiver).Dot(name) }

// machine calls a method of the state's rt.Machine.
func machine(method string, args ...jen.Code) *jen.Statement {
	return member(gocode.MachineField).Dot(method).Call(args...)
}

func (g *generator) addField(preferred string, goType jen.Code) string {
	name := g.members.Fresh(preferred)
	g.fields = append(g.fields, jen.Id(name).Add(goType))
	return name
}

// declareState names the program's top-level variables, maps and routines.
func (g *generator) declareState() {
	g.fields = []jen.Code{jen.Id(gocode.MachineField).Add(g.RT("Machine"))}
	for _, v := range g.program.Globals {
		g.globals[v] = g.addField(v.Name, g.storageType(v))
	}
	for _, m := range g.program.Maps {
		g.maps[m] = g.addField(m.Name, g.mapType(m))
	}
	g.declareRoutines()
	g.findSymbolMakers()

	names := []jen.Code{jen.Lit(g.program.File)}
	for _, r := range g.program.Routines {
		names = append(names, jen.Lit(r.Name))
	}
	g.setup.emit(machine("Init", names...))
	if g.Repr.UsesSymbols {
		g.setup.emit(machine("UseSymbols"))
	}
	for _, v := range g.program.Globals {
		if g.Repr.IsBoxed(v) {
			start := g.startValue(v.Type)
			g.setup.emit(member(g.globals[v]).Op("=").Add(start.Call("Retain")))
		}
	}
	for _, m := range g.program.Maps {
		g.setup.emit(member(g.maps[m]).Op("=").Add(g.setup.newMap(m)))
	}
}

func (g *generator) stateType() jen.Code {
	return jen.Commentf("%s is an instance of the SOL program %s.", g.State, gocode.Identifier(g.program.Name)).Line().
		Type().Id(g.State).Struct(g.fields...)
}

func (g *generator) constructor() jen.Code {
	for i := 0; i < len(g.Inlined); i++ { // the site of a call may add the call that it is inlined in
		g.setup.emit(machine("Inlined", g.Site(g.Inlined[i]), jen.Lit(g.routines[g.Inlined[i].Routine].number)))
	}
	g.declareRoots()
	body := append([]jen.Code{jen.Id(gocode.Receiver).Op(":=").New(jen.Id(g.State))}, g.setup.finish()...)
	return jen.Func().Id(g.ConstructorName()).Params().Op("*").Id(g.State).Block(append(body, jen.Return(jen.Id(gocode.Receiver)))...)
}

func (g *generator) mainFuncs() []jen.Code {
	funcs := []jen.Code{jen.Func().Id(MainFunc(g.program)).Params().Block(
		jen.Id(gocode.Receiver).Op(":=").Id(g.ConstructorName()).Call(),
		machine("Main", member(g.routines[g.program.Main].name)),
	)}
	if !g.Main {
		return funcs
	}
	var body []jen.Code
	if g.largeLocalBytes <= maxLargeLocalBytes {
		body = append(body, g.RT("PrepareProcess").Call())
	}
	if g.Standalone {
		body = append(body, jen.Qual(g.Runtime+"/rt/gcpace", "Start").Call())
	}
	return append(funcs, jen.Func().Id("main").Params().Block(append(body, jen.Id(MainFunc(g.program)).Call())...))
}

// A large local variable normally takes memory only for the pages that are touched. With huge pages it takes its whole
// size. So a program does not ask for huge pages if its large locals could total more than maxLargeLocalBytes.
const (
	minLargeLocal      = 16 << 10
	maxLargeLocalBytes = 8 << 20
)

// countLargeLocals adds the bytes of r's large locals to the program's total. A recursive routine may have any number
// of active calls, so one large local in it exceeds the limit.
func (g *generator) countLargeLocals(r *ir.Routine, bytes int64) {
	if bytes > 0 && g.effects.Recursive(r) {
		bytes = maxLargeLocalBytes + 1
	}
	g.largeLocalBytes += bytes
}

// precompute adds a field to the state, and code to the constructor that sets it to the result of compute. It returns
// the field.
func (g *generator) precompute(preferred string, t *ir.Type, compute func(*function) value) value {
	f := g.setup
	field := value{Type: t, Atomic: true, Stable: true}
	f.scoped(func() {
		v := compute(f)
		goType := g.GoType(t)
		if field.Boxed = g.Layout(t).Boxed; field.Boxed {
			goType = g.RT("Value")
		}
		field.Code = member(g.addField(preferred, goType))
		f.store(field, v)
	})
	return field
}

// precomputeOnce is like precompute, but returns the same field for the same key.
func (g *generator) precomputeOnce(key, preferred string, t *ir.Type, compute func(*function) value) value {
	if _, ok := g.literals[key]; !ok {
		g.literals[key] = g.precompute(preferred, t, compute)
	}
	v := g.literals[key]
	v.Type = t
	return v
}

// startValue returns the value that a boxed variable of type t begins with.
func (g *generator) startValue(t *ir.Type) value {
	return g.precomputeOnce(fmt.Sprintf("start %p", g.Layout(t)), "start", t, func(*function) value {
		return value{Code: jen.Parens(jen.Add(g.GoType(t)).Values()), Type: t}
	})
}

// storageType returns the Go type of a variable that has a declaration.
func (g *generator) storageType(v *ir.Var) jen.Code {
	if g.Repr.IsBoxed(v) {
		return g.RT("Value")
	}
	return g.GoType(v.Type)
}

func (g *generator) constant(c *ir.Const) value {
	if _, ok := g.consts[c]; !ok {
		g.consts[c] = g.precompute(c.Name, c.Value.Type(), func(f *function) value { return f.expr(c.Value) })
	}
	return g.consts[c]
}
