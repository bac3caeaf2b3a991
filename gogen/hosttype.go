package gogen

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A hostType is a Go type that people use, with the SOL type that it stands for at the boundary.
type hostType struct {
	t     *ir.Type
	code  jen.Code
	title string // for the names of its converters

	converted bool        // of a scalar: it is not the Go type that the runtime uses
	elem      *hostType   // of a set, a sequence or an array
	embeds    bool        // of a set: it is a struct that embeds the solrt.Set, as a recursive type must be
	fields    []hostField // of a tuple

	from, to string // its converters, once generated
}

type hostField struct {
	name string
	*hostType
}

// A boundary holds what exports and external functions have in common.
type boundary struct {
	errors   Errors
	imports  map[string]string // the name of each import path
	foreign  *names            // what the functions at the boundary must not hide
	claimed  map[string]string // the package-level names of the API, and what has each
	api      []jen.Code        // the exported types and constants
	exported []*hostType       // the forms of the types that exports mention
	matched  []match           // those of the types that external functions mention
	external map[*ir.Routine]*external
}

// maxHostBytes bounds an array or a struct, which Go passes on the stack.
const maxHostBytes = 16 << 20

// An Error is a fault in the program's exports or external functions.
type Error struct {
	Pos           ir.Pos
	Width         int // of the place meant, in code points
	Message, Hint string
}

// Errors is the error for a program that Go cannot be joined to.
type Errors []Error

func (e Errors) Error() string {
	return fmt.Sprintf("%d:%d: %s", e[0].Pos.Line, e[0].Pos.Col, e[0].Message)
}

// report keeps the first error at each place.
func (g *generator) report(e Error) {
	if !slices.ContainsFunc(g.errors, func(earlier Error) bool { return earlier.Pos == e.Pos }) {
		g.errors = append(g.errors, e)
	}
}

// declareBoundary plans the external functions, and the API if there is to be one.
func (g *generator) declareBoundary() (api *facade, err error) {
	g.declareExternals()
	if g.Library && !g.Main {
		api = g.declareAPI()
	}
	if len(g.errors) > 0 {
		return nil, g.errors
	}
	return api, nil
}

// versionCheck is the first declaration, so that Go complains of it first if the runtime is too old.
func (g *generator) versionCheck() jen.Code {
	return jen.Comment("If this is undefined, update the module that solrt comes from, or run sol gen again.").Line().
		Const().Id("_").Op("=").Add(g.rt("RuntimeIsTooOldWithoutVersion1"))
}

// declareImports names the imports, clear of what the package declares.
func (g *generator) declareImports() {
	g.imports, g.claimed, g.external = map[string]string{}, map[string]string{}, map[*ir.Routine]*external{}
	g.foreign = newNames(newNames(keywords(), append(types.Universe.Names(), "main", "init", receiver, siteParam)...))
	for path, name := range map[string]string{"": "solrt", "/rt": "rt", "/rt/datafile": "datafile", "/rt/convert": "convert", "/bridge": "bridge"} {
		if local := g.importAs(g.Runtime+path, name); name == "rt" || name == "datafile" {
			g.topLevel.taken[local] = true // routines use these, so their locals must not hide them
		}
	}
	g.importAs("context", "context")
}

func (g *generator) importAs(path, name string) string {
	if local, ok := g.imports[path]; ok {
		return local
	}
	local := g.foreign.fresh(name)
	for g.Declared[local] != "" || jen.IsReservedWord(local) {
		local = g.foreign.fresh(name)
	}
	if g.imports[path] = local; local == name {
		g.file.ImportName(path, name)
	} else {
		g.file.ImportAlias(path, local)
	}
	return local
}

func (g *generator) solrt(name string) *jen.Statement  { return jen.Qual(g.Runtime, name) }
func (g *generator) bridge(name string) *jen.Statement { return jen.Qual(g.Runtime+"/bridge", name) }

// checks names something in the package that checks and copies values.
func (g *generator) checks(name string) *jen.Statement {
	return jen.Qual(g.Runtime+"/rt/convert", name)
}

// scope returns the names for a function at the boundary.
func (g *generator) scope() *names {
	return newNames(&names{outer: g.topLevel, taken: g.foreign.taken})
}

// localName returns a name in a scope that hides no converter, even one that is generated later.
func (g *generator) localName(scope *names, wish string) string {
	if strings.HasPrefix(wish, prefix(g.program)) {
		wish = "_" + wish
	}
	return scope.fresh(wish)
}
