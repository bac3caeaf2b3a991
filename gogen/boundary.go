package gogen

import (
	"go/types"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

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
		Const().Id("_").Op("=").Add(g.rt("RuntimeIsTooOldWithoutVersion2"))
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

// convertFunc names something in the package that checks and copies values.
func (g *generator) convertFunc(name string) *jen.Statement {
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
