package gogen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// A signature says how a routine is called. Nested routines are lambda-lifted: each becomes an ordinary method, with
// extra parameters for the addresses of the variables that it captures, and for the local maps that it captures.
type signature struct {
	name      string
	number    int
	takesSite bool      // it may fail, so it takes the position of the call, for the stack trace
	vars      []*ir.Var // the captured variables
	maps      []*ir.Map // the captured maps
	callees   []*ir.Routine
}

func (g *generator) declareRoutines() {
	for i, r := range g.program.Routines {
		s := &signature{name: g.members.Fresh(gocode.MemberName(r.Name)), number: i, takesSite: g.effects.Routine(r).Fails}
		g.routines[r] = s
		s.findCaptures(r)
	}
	g.routines[g.program.Main] = &signature{name: g.members.Fresh("main")}
	// A routine must also capture whatever its callees capture from outside it. Repeat until nothing is added.
	for grown := true; grown; {
		grown = false
		for _, r := range g.program.Routines {
			s := g.routines[r]
			before := len(s.vars) + len(s.maps)
			for _, callee := range s.callees {
				s.capture(r, g.routines[callee].vars, g.routines[callee].maps)
			}
			grown = grown || len(s.vars)+len(s.maps) > before
		}
	}
}

func (s *signature) findCaptures(r *ir.Routine) {
	if r.Parent == nil {
		return
	}
	var vars []*ir.Var
	var maps []*ir.Map
	for _, m := range r.Maps {
		vars = append(vars, m.Domain, m.Range, m.Labels)
	}
	ir.Inspect(&ir.Block{Body: r.Body}, func(n ir.Node) bool {
		vars = append(vars, scope.Uses(n))
		switch n := n.(type) {
		case *ir.Call:
			s.callees = append(s.callees, n.Routine)
		case interface{ Relation() ir.MapRef }:
			maps = append(maps, n.Relation().Map)
		}
		return true
	})
	s.capture(r, vars, maps)
}

func (s *signature) capture(r *ir.Routine, vars []*ir.Var, maps []*ir.Map) {
	for _, v := range vars {
		if v != nil && v.Kind != ir.Global && v.Kind != ir.Bound && v.Owner != r && !slices.Contains(s.vars, v) {
			s.vars = append(s.vars, v)
		}
	}
	for _, m := range maps {
		if m != nil && m.Owner != nil && m.Owner != r && !slices.Contains(s.maps, m) {
			s.maps = append(s.maps, m)
		}
	}
}

// A parameter is a parameter of a generated Go method.
type parameter struct{ name, goType jen.Code }

func (f *function) parameters(r *ir.Routine) (params []parameter) {
	s := f.routines[r]
	if s.takesSite {
		params = append(params, parameter{jen.Id(gocode.SiteParam), f.RT("Site")})
	}
	for i, v := range append(slices.Clip(r.Params), s.vars...) {
		l := &local{value: value{Code: jen.Id(f.newName(v.Name)), Type: v.Type, Atomic: true, Stable: v.Borrowed && i < len(r.Params), Boxed: f.Repr.IsBoxed(v)}}
		goType := f.storageType(v)
		if l.Pointer = i >= len(r.Params) || v.Kind == ir.RefParam || f.Layout(v.Type).ByPointer; l.Pointer {
			goType = jen.Op("*").Add(goType)
		}
		f.vars[v], params = l, append(params, parameter{l.Code, goType})
	}
	for _, m := range s.maps {
		f.localMaps[m] = &local{value: value{Code: jen.Id(f.newName(m.Name))}}
		params = append(params, parameter{f.localMaps[m].Code, f.mapType(m)})
	}
	return params
}

func (g *generator) methodHead(name string, params []parameter) *jen.Statement {
	return jen.Func().Params(jen.Id(gocode.Receiver).Op("*").Id(g.State)).Id(name).ParamsFunc(func(list *jen.Group) {
		for _, p := range params {
			list.Add(p.name, p.goType)
		}
	})
}

func (g *generator) resultType(r *ir.Routine) jen.Code {
	if g.Repr.IsBoxed(r.Result) {
		return g.RT("Value")
	}
	return g.HandleType(r.Result.Type)
}

// routine returns the methods for r.
func (g *generator) routine(r *ir.Routine) (methods []jen.Code) {
	f, s := g.newFunction(), g.routines[r]
	if g.Line {
		f.line = max(r.Line, 1)
	}
	params := f.parameters(r)
	head := g.methodHead(s.name, params)
	if f.source, f.result = r, r.Result; r.Result != nil {
		head.Add(g.resultType(r))
	}
	frame := jen.Null() // the size of the frame, filled in once the body has been compiled
	switch {
	case g.effects.Recursive(r):
		methods = append(methods, g.withDirective(r, f.descend(r, params, frame)))
	case s.takesSite:
		caller := f.define("caller", value{Code: machine("Call", jen.Id(gocode.SiteParam), jen.Lit(s.number)), Type: ir.AnyType})
		f.atExit(caller, machine("Return", caller.Code))
	}
	f.declareLocals(r)
	f.statements(r.Body)
	if !f.unreachable {
		f.leave(r.Result != nil)
	}
	frame.Op(fmt.Sprint(f.frame))
	g.countLargeLocals(r, f.largeBytes)
	return append([]jen.Code{g.withDirective(r, head.Block(f.finish()...))}, methods...)
}

// descend emits the prologue of a recursive routine, which checks how much stack is in use. It returns a helper method
// that the prologue calls, when the stack is too deep, to make the call again on a new goroutine's stack.
func (f *function) descend(r *ir.Routine, params []parameter, frame jen.Code) jen.Code {
	s := f.routines[r]
	var args []jen.Code
	for _, p := range params {
		args = append(args, p.name)
	}
	name := f.members.Fresh(s.name + "Deeper")
	head, again := f.methodHead(name, params), member(s.name).Call(args...)
	retry, end := []jen.Code{member(name).Call(args...), jen.Return()}, jen.Null()
	if r.Result != nil {
		result := jen.Id(f.names.Fresh("result"))
		head.Params(jen.Add(result, f.resultType(r)))
		again, retry, end = jen.Add(result).Op("=").Add(again), []jen.Code{jen.Return(retry[0])}, jen.Return(result)
	}
	caller, fits := jen.Id(f.newName("caller")), jen.Id(f.newName("fits"))
	declared := jen.List(caller, fits)
	f.emit(jen.Add(declared).Op(":=").Add(machine("Recurse", jen.Id(gocode.SiteParam), jen.Lit(s.number), frame)))
	f.emit(jen.If(jen.Op("!").Add(fits)).Block(retry...))
	f.atExit(f.newLocal(value{}, func() { *declared = *jen.List(jen.Id("_"), fits) }), machine("Return", caller))
	f.poll(r)
	f.sweeper = f.beginEpoch(&ir.Block{Body: r.Body})
	return jen.Comment("//go:noinline").Line().Add(head).Block(machine("Deeper", jen.Id(gocode.SiteParam), jen.Func().Params().Block(again)), end)
}

func (f *function) declareLocals(r *ir.Routine) {
	for _, v := range r.Params {
		param := f.vars[v].value
		if v.Kind == ir.RefParam || param.Stable {
			continue
		}
		if param.Pointer {
			f.emit(jen.Add(param.Code).Op("=").Add(f.ownStorage(param).Code))
		}
		if f.IsRefCounted(param) {
			f.emit(f.RefCountStatements(param, "Retain"))
			f.atExit(nil, f.RefCountStatements(param, "Release"))
		}
	}
	if r.Result != nil {
		f.vars[r.Result] = f.declareStorage(r.Result)
	}
	for _, v := range r.Locals {
		f.declareVariable(v)
	}
	if len(r.Maps) > 0 {
		mark := f.define("maps", value{Code: machine("Maps"), Type: ir.IntegerType})
		f.atExit(mark, machine("EndMaps", mark.Code))
	}
	for _, m := range r.Maps {
		f.localMaps[m] = f.define(m.Name, value{Code: f.newMap(m), Type: ir.AnyType})
	}
}

// declareStorage declares the local for v, with its start value.
func (f *function) declareStorage(v *ir.Var) *local {
	switch {
	case v.Kind == ir.Bound:
		return f.temporary(v.Name, v.Type)
	case f.Repr.IsBoxed(v):
		return f.define(v.Name, value{Code: f.startValue(v.Type).Call("Retain"), Type: v.Type, Boxed: true})
	}
	return f.declare(v.Name, v.Type)
}

func (f *function) declareVariable(v *ir.Var) {
	l := f.declareStorage(v)
	f.vars[v] = l
	if v.Type.Kind == ir.File {
		f.emit(machine("BeginFile", l.use().Code))
		f.atExit(l, machine("EndFile", l.Code, f.Site(v)))
	} else if f.IsRefCounted(l.value) {
		f.atExit(l, f.RefCountStatements(l.value, "Release"))
	}
}

// leave emits the clean-ups of all the open scopes, and the return. The result is yielded last. Otherwise, releasing a
// local that shares its body could take the count to 0 and release the result's parts.
func (f *function) leave(explicitly bool) {
	f.cleanUp(0)
	if f.sweeper != nil {
		f.sweep(f.sweeper, f.effects.Routine(f.source), func() {
			if f.result != nil {
				f.mark(f.variable(f.result))
			}
		})
	}
	if f.result != nil {
		f.emit(jen.Return(f.passed(f.yielded(f.vars[f.result].use()), f.result)))
	} else if explicitly {
		f.emit(jen.Return())
	}
	f.unreachable = true
}

// passed returns the code for v as the value of a parameter or a result.
func (f *function) passed(v value, to *ir.Var) jen.Code {
	if f.Repr.IsBoxed(to) {
		return f.Box(v)
	}
	return f.Native(v)
}

// call returns the Go call for c, which must be emitted before anything else is evaluated.
func (f *function) call(c *ir.Call) jen.Code {
	s := f.routines[c.Routine]
	var operands []operand
	for i, param := range c.Routine.Params {
		operands = append(operands, operand{Expr: c.Args[i], byAddress: param.Kind == ir.RefParam})
	}
	var args []jen.Code
	if s.takesSite {
		args = append(args, f.Site(c))
	}
	for i, v := range f.evaluate(operands) {
		switch param := c.Routine.Params[i]; {
		case operands[i].byAddress:
			args = append(args, v.Address())
		case param.Borrowed && f.Repr.IsBoxed(param) && (!v.Boxed || ir.Root(c.Args[i]) == nil):
			args = append(args, f.snapshot("", f.Boxed(v)).use().Code)
		case param.Borrowed && f.Layout(v.Type).RefCounted && ir.Root(c.Args[i]) == nil:
			// The callee does not retain a borrowed parameter. A temporary needs an owner here, or an operator in the
			// callee could reuse its body.
			args = append(args, f.Native(f.snapshot("", f.Unboxed(v)).use()))
		default:
			args = append(args, f.passed(v, param))
		}
	}
	for _, v := range s.vars {
		args = append(args, f.variable(v).Address())
	}
	for _, m := range s.maps {
		args = append(args, f.mapVariable(m))
	}
	return member(s.name).Call(args...)
}

// poll emits a check for cancellation, if the program is a library.
func (f *function) poll(n ir.Node) {
	if f.Library {
		f.emit(machine("Poll", f.Site(n)))
	}
}
