package gogen

import (
	"go/types"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A boundary has the state that is shared by the code for exports and for external functions.
type boundary struct {
	errors   Errors
	imports  map[string]string // the name of each import path
	foreign  *names            // the names that functions at the boundary must not shadow
	claimed  map[string]string // the package-level names of the API, each with a description of what it names
	api      []jen.Code        // the exported types and constants
	exported []*hostType       // the Go types for the SOL types that exports use
	matched  []match           // the Go types for the SOL types that external functions use
	external map[*ir.Routine]*external
}

// declareBoundary matches the external routines with their Go functions and, for a library, declares the API.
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

// versionCheck returns a declaration that does not compile if the runtime is too old. It goes first in the file, so
// that its error is the first that Go reports.
func (g *generator) versionCheck() jen.Code {
	return jen.Comment("If this is undefined, update the module that solrt comes from, or run sol gen again.").Line().
		Const().Id("_").Op("=").Add(g.rt("RuntimeIsTooOldWithoutVersion2"))
}

// declareImports chooses names for the imports that do not clash with the package's own declarations.
func (g *generator) declareImports() {
	g.imports, g.claimed, g.external = map[string]string{}, map[string]string{}, map[*ir.Routine]*external{}
	g.foreign = newNames(newNames(keywords(), append(types.Universe.Names(), "main", "init", receiver, siteParam)...))
	for path, name := range map[string]string{"": "solrt", "/rt": "rt", "/rt/datafile": "datafile", "/rt/convert": "convert", "/bridge": "bridge"} {
		if local := g.importAs(g.Runtime+path, name); name == "rt" || name == "datafile" {
			g.topLevel.taken[local] = true // routines use these, so their locals must not shadow them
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

// convertFunc returns a qualified name from the runtime's package convert, which checks and copies values.
func (g *generator) convertFunc(name string) *jen.Statement {
	return jen.Qual(g.Runtime+"/rt/convert", name)
}

// scope returns a new scope for the locals of a function at the boundary.
func (g *generator) scope() *names {
	return newNames(&names{outer: g.topLevel, taken: g.foreign.taken})
}

// localName returns a new name in scope. It shadows no conversion function, even one that is generated later.
func (g *generator) localName(scope *names, preferred string) string {
	if strings.HasPrefix(preferred, prefix(g.program)) {
		preferred = "_" + preferred
	}
	return scope.fresh(preferred)
}
