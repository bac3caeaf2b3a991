package gogen

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A function collects the statements of one Go function.
type function struct {
	*generator
	names *names
	frame int64 // an estimate of the bytes that a call needs
	large int64 // how many of them are in large variables
	line  int   // the SOL line that is being compiled, or 0 if no //line directives are wanted

	first       []jen.Code // what comes before the body
	block       []jen.Code // the innermost block so far
	unreachable bool       // its end cannot be reached, and go vet objects to anything more

	cleanups []cleanup // what leaving the open scopes must do, the innermost last
	loops    []*loop
	breaks   int // the loops and switches that are open
	lastIf   *jen.Statement

	vars      map[*ir.Var]*local
	locals    []*local
	localMaps map[*ir.Map]*local
	known     map[*ir.Var]*local // whether the variable of a Once has been computed
	result    *ir.Var
}

// A local is a Go variable. Go rejects one that is never used, which is known only at the end.
type local struct {
	value
	used     bool
	ifUnused func()
}

func (l *local) use() value {
	l.used = true
	return l.value
}

func (g *generator) newFunction() *function {
	return &function{
		generator: g, names: newNames(g.topLevel), frame: 96,
		vars: map[*ir.Var]*local{}, localMaps: map[*ir.Map]*local{}, known: map[*ir.Var]*local{},
	}
}

// finish returns the body.
func (f *function) finish() []jen.Code {
	for _, l := range f.locals {
		if !l.used {
			l.ifUnused()
		}
	}
	return append(f.first, f.block...)
}

func (f *function) emit(statement jen.Code) {
	f.block = append(append(f.block, f.directive()...), statement)
}

func (f *function) emitFirst(statement jen.Code) { f.first = append(f.first, statement) }

// scoped runs body, and then the clean-ups that it asked for.
func (f *function) scoped(body func()) {
	mark := len(f.cleanups)
	body()
	if !f.unreachable {
		f.cleanUp(mark)
	}
	f.cleanups = f.cleanups[:mark]
}

// cleanUp emits what leaving the scopes from the mark on must do.
func (f *function) cleanUp(mark int) {
	for _, c := range slices.Backward(f.cleanups[mark:]) {
		if f.emit(c.code); c.uses != nil {
			c.uses.use()
		}
	}
}

// A cleanup is a statement that ends a scope, and the local that it uses, if any.
type cleanup struct {
	uses *local
	code jen.Code
}

func (f *function) atExit(uses *local, code jen.Code) {
	f.cleanups = append(f.cleanups, cleanup{uses, code})
}

// nested returns the statements of a block of its own, and whether its end cannot be reached.
func (f *function) nested(body func()) (block []jen.Code, dead bool) {
	outer := f.block
	f.block = nil
	f.scoped(body)
	block, dead = f.block, f.unreachable
	f.block, f.unreachable = outer, false
	return block, dead
}

// newName returns a name for a local, which hides nothing that is declared in the package, now or later.
func (f *function) newName(wish string) string {
	if strings.HasPrefix(wish, prefix(f.program)) {
		wish = "_" + wish
	}
	f.frame += 16
	return f.names.fresh(wish)
}

// define declares a local with the value v, which it does not hold.
func (f *function) define(wish string, v value) *local {
	name := f.newName(wish)
	bulky := !v.boxed && f.layout(v.t).byPointer
	code := v.storage()
	if bulky {
		code = v.address()
	} else if v.untyped && (v.t.Kind == ir.Integer || v.t.Kind == ir.Real) {
		code = jen.Add(f.goType(v.t)).Call(code)
	}
	declaration := jen.Id(name).Op(":=").Add(code)
	f.emit(declaration)
	return f.newLocal(value{code: jen.Id(name), t: v.t, boxed: v.boxed, pointer: bulky, atomic: true, stable: v.stable, unaliased: v.unaliased},
		func() { *declaration = *jen.Id("_").Op("=").Add(code) })
}

// declare declares a local with the start value of its type.
func (f *function) declare(wish string, t *ir.Type) *local {
	if l := f.layout(t); l.byPointer {
		if f.frame += l.bytes; l.bytes >= minLargeLocal {
			f.large += l.bytes
		}
		return f.define(wish, value{code: f.allocate(t), t: t, pointer: true})
	}
	name := f.newName(wish)
	declaration := jen.Var().Id(name).Add(f.goType(t))
	f.emit(declaration)
	return f.newLocal(value{code: jen.Id(name), t: t, atomic: true}, func() { declaration.Line().Id("_").Op("=").Id(name) })
}

func (f *function) newLocal(v value, ifUnused func()) *local {
	l := &local{value: v, ifUnused: ifUnused}
	f.locals = append(f.locals, l)
	return l
}

// name evaluates v here, unless it is simple.
func (f *function) name(v value) value {
	if v.atomic {
		return v
	}
	return f.define("", v).use()
}

// hold declares a local that keeps the present value of v until the current scope ends.
func (f *function) hold(wish string, v value) *local {
	if v.boxed && v.t.Kind == ir.Tuple && !v.stable && !f.layout(v.t).refCounted {
		v = f.unboxed(v)
	}
	if v.stable || v.t.Kind == ir.File {
		return f.define(wish, v)
	}
	l := f.retained(wish, v)
	l.stable, l.unaliased = true, false
	if f.isRefCounted(v) {
		f.atExit(l, f.refCountStatements(l.value, "Release"))
	}
	return l
}

// retained declares a local that has a hold on v, and if that is bulky has storage of its own.
func (f *function) retained(wish string, v value) *local {
	v.stable = false
	if f.isRefCounted(v) && (v.boxed || !isComposite(v.t)) {
		return f.define(wish, value{code: f.refCountCall(v, "Retain"), t: v.t, boxed: v.boxed})
	}
	l := f.define(wish, f.ownStorage(v))
	if f.isRefCounted(v) {
		f.emit(f.refCountStatements(l.use(), "Retain"))
	}
	return l
}

func (f *function) ownStorage(v value) value {
	if l := f.layout(v.t); l.byPointer && !v.boxed && !v.unaliased {
		f.frame += l.bytes
		return value{code: v.call(f.method(v.t, "clone")), t: v.t, pointer: true}
	}
	return v
}

// yielded gives up the hold of a local, and returns its value.
func (f *function) yielded(v value) value {
	v.unaliased = v.pointer
	switch {
	case f.isRefCounted(v) && isComposite(v.t):
		f.emit(f.refCountStatements(v, "Yield"))
	case f.isRefCounted(v):
		v.code, v.atomic = f.refCountCall(v, "Yield"), false
	}
	return v
}

// store assigns to a Go variable, or a part of one, that carries no maps.
func (f *function) store(target, v value) {
	if l := f.layout(target.t); target.t.Kind != ir.Tuple || !l.refCounted || l.byPointer || !target.atomic {
		f.emit(f.assignment(target, v))
		return
	}
	// Spelt out, since the method would copy the tuple once more.
	v = f.name(f.unboxed(v))
	f.emit(f.refCountStatements(v, "Retain"))
	f.emit(f.refCountStatements(target, "Release"))
	f.emit(jen.Add(target.storage()).Op("=").Add(v.storage()))
}

// inOwnScope evaluates an expression in a scope of its own.
func (f *function) inOwnScope(evaluate func() value) (v value) {
	mark, held := len(f.cleanups), false
	f.scoped(func() {
		v = evaluate()
		if held = len(f.cleanups) > mark; held {
			v = f.retained("", v).use()
		}
	})
	if held {
		return f.yielded(v)
	}
	return v
}
