// Package goapi generates the code at the boundary between a SOL program and the user's Go code, the host: the exported
// types and methods, the calls of external functions, and the conversions that check and copy values in each direction.
//
// It knows the routines and variables of the program only by their names, which it gets from [Members].
package goapi

import (
	"go/types"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// Options describe the Go package that the generated file is part of.
type Options struct {
	Runtime  string                 // the import path of solrt
	Path     string                 // the import path of the package
	Declared map[string]string      // the names that the package's other files declare, and the file of each
	Funcs    map[string]*types.Func // the external functions, by the names that the program gives
}

// Members gives the names of the state's fields and methods. [Boundary.Declare] does not ask for them, so the state
// may be declared after it.
type Members interface {
	Variable(*ir.Var) string
	Map(*ir.Map) string
	Routine(*ir.Routine) (name string, takesSite bool)

	// AddConstant adds a field that the constructor sets to c, and returns its name.
	AddConstant(preferred string, c *ir.Const) string
	// Descriptor returns the name of the field that has the *rt.Type for t.
	Descriptor(t *ir.Type) string
}

// A Boundary has the state that is shared by the code for exports and for external functions.
type Boundary struct {
	Options
	*gocode.Builder
	program *ir.Program
	effects *effects.Analysis
	file    *jen.File
	members Members

	facade   *facade // nil unless the exports are visible
	errors   []Error
	imports  map[string]string // the name of each import path
	foreign  *gocode.Names     // the names that functions at the boundary must not shadow
	claimed  map[string]string // the package-level names of the API, each with a description of what it names
	api      []jen.Code        // the exported types and constants
	exported []*hostType       // the Go types for the SOL types that exports use
	matched  []match           // the Go types for the SOL types that external functions use
	external map[*ir.Routine]*external
}

// New returns the boundary of p, and names the imports of file.
func New(p *ir.Program, e *effects.Analysis, code *gocode.Builder, file *jen.File, members Members, o Options) *Boundary {
	b := &Boundary{Options: o, Builder: code, program: p, effects: e, file: file, members: members}
	b.declareImports()
	return b
}

// Declare matches the external routines with their Go functions and, if exports is set, declares the API. Nothing may
// be generated if it returns errors.
func (b *Boundary) Declare(exports bool) []Error {
	b.declareExternals()
	if exports {
		b.facade = b.declareAPI()
	}
	return b.errors
}

// Types returns the exported types and constants, which do not depend on the state.
func (b *Boundary) Types() []jen.Code { return b.api }

// Facade returns the exported type that wraps the state, with its constructor and its methods. The exports and the
// state must have been declared.
func (b *Boundary) Facade() []jen.Code { return b.facade.declarations() }

// declareImports chooses names for the imports that do not clash with the package's own declarations.
func (b *Boundary) declareImports() {
	b.imports, b.claimed, b.external = map[string]string{}, map[string]string{}, map[*ir.Routine]*external{}
	b.foreign = gocode.NewNames(gocode.NewNames(gocode.Keywords(), append(types.Universe.Names(), "main", "init", gocode.Receiver, gocode.SiteParam)...))
	for path, name := range map[string]string{"": "solrt", "/rt": "rt", "/rt/datafile": "datafile", "/rt/convert": "convert", "/rt/gcpace": "gcpace", "/bridge": "bridge"} {
		if local := b.importAs(b.Runtime+path, name); name == "rt" || name == "datafile" {
			b.TopLevel.Reserve(local) // routines use these, so their locals must not shadow them
		}
	}
	b.importAs("context", "context")
}

func (b *Boundary) importAs(path, name string) string {
	if local, ok := b.imports[path]; ok {
		return local
	}
	local := b.foreign.Fresh(name)
	for b.Declared[local] != "" || jen.IsReservedWord(local) {
		local = b.foreign.Fresh(name)
	}
	if b.imports[path] = local; local == name {
		b.file.ImportName(path, name)
	} else {
		b.file.ImportAlias(path, local)
	}
	return local
}

func (b *Boundary) solrt(name string) *jen.Statement  { return jen.Qual(b.Runtime, name) }
func (b *Boundary) bridge(name string) *jen.Statement { return jen.Qual(b.Runtime+"/bridge", name) }

// convertFunc returns a qualified name from the runtime's package convert, which checks and copies values.
func (b *Boundary) convertFunc(name string) *jen.Statement {
	return jen.Qual(b.Runtime+"/rt/convert", name)
}

// scope returns a new scope for the locals of a function at the boundary.
func (b *Boundary) scope() *gocode.Names {
	return gocode.NewNames(b.foreign.Within(b.TopLevel))
}

// localName returns a new name in scope. It shadows no conversion function, even one that is generated later.
func (b *Boundary) localName(scope *gocode.Names, preferred string) string {
	if strings.HasPrefix(preferred, gocode.Prefix(b.program)) {
		preferred = "_" + preferred
	}
	return scope.Fresh(preferred)
}
