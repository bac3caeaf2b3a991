package gogen

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// A function collects the statements of one Go function.
type function struct {
	*generator
	names      *gocode.Names
	frame      int64 // an estimate of the bytes that a call needs
	largeBytes int64 // how many of those bytes are in large variables
	line       int   // the SOL line that is being compiled, or 0 if no //line directives are wanted

	prologue    []jen.Code // the statements that go before the body
	block       []jen.Code // the statements of the innermost open block
	unreachable bool       // the end of the block cannot be reached; go vet would reject more statements

	cleanups []cleanup // the statements to run on leaving the open scopes, the innermost last
	loops    []*loop
	breaks   int // the number of open loops and switches
	lastIf   *jen.Statement

	filling        map[*ir.Var]value // the rt.Collector of each set that an open block fills
	partialResults []func()          // each emits the marking of something that an open loop is building
	sweeper        *sweeper          // for a recursive routine that makes symbols

	vars      map[*ir.Var]*local
	bound     []*ir.Var // those of vars that the open scopes have bound, the innermost last
	locals    []*local
	localMaps map[*ir.Map]*local
	onceDone  map[*ir.Var]*local // for the variable of each Once, the flag that says it has been computed
	result    *ir.Var
	source    *ir.Routine
}

// A local is a Go variable. Go rejects a variable that is never used, and that is not known until the function is
// complete. So finish calls ifUnused to patch the declaration of each unused local.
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
		generator: g, names: gocode.NewNames(g.TopLevel), frame: 96,
		vars: map[*ir.Var]*local{}, localMaps: map[*ir.Map]*local{}, onceDone: map[*ir.Var]*local{}, filling: map[*ir.Var]value{},
	}
}

// finish returns the body.
func (f *function) finish() []jen.Code {
	for _, l := range f.locals {
		if !l.used {
			l.ifUnused()
		}
	}
	return append(f.prologue, f.block...)
}

func (f *function) emit(statement jen.Code) {
	f.block = append(append(f.block, f.directive()...), statement)
}

func (f *function) emitPrologue(statement jen.Code) { f.prologue = append(f.prologue, statement) }

// scoped calls body, and then emits the clean-ups that it registered with atExit. It does not open a Go block.
func (f *function) scoped(body func()) {
	mark, bound := len(f.cleanups), len(f.bound)
	body()
	for _, v := range f.bound[bound:] { // a later sweep must not try to mark them
		delete(f.vars, v)
	}
	f.bound = f.bound[:bound]
	if !f.unreachable {
		f.cleanUp(mark)
	}
	f.cleanups = f.cleanups[:mark]
}

// cleanUp emits the clean-ups from index mark onwards, the latest first.
func (f *function) cleanUp(mark int) {
	for _, c := range slices.Backward(f.cleanups[mark:]) {
		if f.emit(c.code); c.uses != nil {
			c.uses.use()
		}
	}
}

// A cleanup is a statement that runs on leaving a scope, such as a Release, and the local that it uses, if any.
type cleanup struct {
	uses *local
	code jen.Code
}

func (f *function) atExit(uses *local, code jen.Code) {
	f.cleanups = append(f.cleanups, cleanup{uses, code})
}

// nested collects what body emits into a separate block, which is also a scope. It returns the statements, and whether
// the end of the block is unreachable.
func (f *function) nested(body func()) (block []jen.Code, dead bool) {
	outer := f.block
	f.block = nil
	f.scoped(body)
	block, dead = f.block, f.unreachable
	f.block, f.unreachable = outer, false
	return block, dead
}

// newName returns a name for a local. It shadows no generated package-level name, even one that is declared later.
func (f *function) newName(preferred string) string {
	if strings.HasPrefix(preferred, gocode.Prefix(f.program)) {
		preferred = "_" + preferred
	}
	f.frame += 16
	return f.names.Fresh(preferred)
}

// define declares a local that is initialised to v. It neither retains v nor copies what v points to.
func (f *function) define(preferred string, v value) *local {
	name := f.newName(preferred)
	byPointer := !v.Boxed && f.Layout(v.Type).ByPointer
	code := v.Storage()
	if byPointer {
		code = v.Address()
	} else if v.Untyped && (v.Type.Kind == ir.Integer || v.Type.Kind == ir.Real) {
		code = jen.Add(f.GoType(v.Type)).Call(code)
	}
	declaration := jen.Id(name).Op(":=").Add(code)
	f.emit(declaration)
	return f.newLocal(value{Code: jen.Id(name), Type: v.Type, Boxed: v.Boxed, Pointer: byPointer, Atomic: true, Stable: v.Stable, Unaliased: v.Unaliased},
		func() { *declaration = *jen.Id("_").Op("=").Add(code) })
}

// declare declares a local with the start value of its type.
func (f *function) declare(preferred string, t *ir.Type) *local {
	if l := f.Layout(t); l.ByPointer {
		if f.frame += l.Bytes; l.Bytes >= minLargeLocal {
			f.largeBytes += l.Bytes
		}
		return f.define(preferred, value{Code: f.Allocate(t), Type: t, Pointer: true})
	}
	name := f.newName(preferred)
	declaration := jen.Var().Id(name).Add(f.GoType(t))
	f.emit(declaration)
	return f.newLocal(value{Code: jen.Id(name), Type: t, Atomic: true}, func() { declaration.Line().Id("_").Op("=").Id(name) })
}

// temporary declares a local for a value of type t that is computed in several steps. It must be assigned before it is
// read.
func (f *function) temporary(preferred string, t *ir.Type) *local {
	if !f.Layout(t).Boxed {
		return f.declare(preferred, t)
	}
	l := f.declare(preferred, ir.AnyType)
	l.Type, l.Boxed = t, true
	return l
}

func (f *function) newLocal(v value, ifUnused func()) *local {
	l := &local{value: v, ifUnused: ifUnused}
	f.locals = append(f.locals, l)
	return l
}

// spill evaluates v into a local, unless it is atomic already. The code of the result may be repeated.
func (f *function) spill(v value) value {
	if v.Atomic {
		return v
	}
	return f.define("", v).use()
}

// snapshot declares a local that keeps the current value of v until the scope ends, whatever happens to its source.
// Unless v is stable, the local is an owner: it is retained here and released on leaving the scope.
func (f *function) snapshot(preferred string, v value) *local {
	if v.Boxed && v.Type.Kind == ir.Tuple && !v.Stable && !f.Layout(v.Type).RefCounted && !f.Layout(v.Type).Boxed {
		v = f.Unboxed(v)
	}
	if v.Stable || v.Type.Kind == ir.File {
		return f.define(preferred, v)
	}
	l := f.retained(preferred, v)
	l.Stable, l.Unaliased = true, false
	if f.IsRefCounted(v) {
		f.atExit(l, f.RefCountStatements(l.value, "Release"))
	}
	return l
}

// retained declares a local that owns v. A value that is passed by pointer gets storage of its own. The caller must
// release or yield the local.
func (f *function) retained(preferred string, v value) *local {
	v.Stable = false
	if f.IsRefCounted(v) && (v.Boxed || !repr.IsComposite(v.Type)) {
		return f.define(preferred, value{Code: f.RefCountCall(v, "Retain"), Type: v.Type, Boxed: v.Boxed})
	}
	l := f.define(preferred, f.ownStorage(v))
	if f.IsRefCounted(v) {
		f.emit(f.RefCountStatements(l.use(), "Retain"))
	}
	return l
}

// ownStorage returns a clone of v if v is passed by pointer and may have aliases, and otherwise v.
func (f *function) ownStorage(v value) value {
	if l := f.Layout(v.Type); l.ByPointer && !v.Boxed && !v.Unaliased {
		f.frame += l.Bytes
		return value{Code: v.Call(f.Method(v.Type, "clone")), Type: v.Type, Pointer: true}
	}
	return v
}

// yielded drops the reference that the local v owns, and returns its value as a temporary.
func (f *function) yielded(v value) value {
	v.Unaliased = v.Pointer && !v.Boxed
	switch {
	case f.IsRefCounted(v) && repr.IsComposite(v.Type):
		f.emit(f.RefCountStatements(v, "Yield"))
	case f.IsRefCounted(v):
		v.Code, v.Atomic = f.RefCountCall(v, "Yield"), false
	}
	return v
}

// store assigns v to a Go variable, or a part of one. The target must not have maps.
func (f *function) store(target, v value) {
	if l := f.Layout(target.Type); target.Type.Kind != ir.Tuple || !l.RefCounted || l.ByPointer || !target.Atomic || target.Boxed {
		f.emit(f.Assignment(target, v))
		return
	}
	// This is the tuple's Assign method written inline, since calling it would copy the tuple once more.
	v = f.spill(f.Unboxed(v))
	f.emit(f.RefCountStatements(v, "Retain"))
	f.emit(f.RefCountStatements(target, "Release"))
	f.emit(jen.Add(target.Storage()).Op("=").Add(v.Storage()))
}

// inOwnScope compiles an expression in a scope of its own, so that no clean-ups are left pending. If the scope has any,
// the result is retained while they run, since they might release a value that it is part of.
func (f *function) inOwnScope(evaluate func() value) (v value) {
	mark, hasCleanups := len(f.cleanups), false
	f.scoped(func() {
		v = evaluate()
		if hasCleanups = len(f.cleanups) > mark; hasCleanups {
			v = f.retained("", v).use()
		}
	})
	if hasCleanups {
		return f.yielded(v)
	}
	return v
}
