package compile

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/mod/module"
	"golang.org/x/tools/go/packages"

	"github.com/sol/sol/cmd/internal/gopkg"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/ir"
)

// A reference is the name of an external function, taken apart.
type reference struct {
	*ir.External
	path, function string // the path is empty for the package being generated into
}

func (r reference) errorf(hint, format string, args ...any) gogen.Error {
	return gogen.Error{Pos: r.Pos, Width: utf8.RuneCountInString(r.Name) + 2, Message: fmt.Sprintf(format, args...), Hint: hint}
}

// mayBeStandard reports whether the path has the form of those in the standard library.
func (r reference) mayBeStandard() bool {
	first, _, _ := strings.Cut(r.path, "/")
	return r.path != "" && !strings.Contains(first, ".")
}

// references returns the well-formed names of p's external functions, and errors for the others.
func references(p *ir.Program) (refs []reference, errs gogen.Errors) {
	for _, routine := range p.Routines {
		if routine.External == nil {
			continue
		}
		r := reference{External: routine.External, function: routine.External.Name}
		dot := strings.LastIndexByte(r.Name, '.')
		if dot >= 0 {
			r.path, r.function = r.Name[:dot], r.Name[dot+1:]
		}
		if !token.IsIdentifier(r.function) || dot >= 0 && module.CheckImportPath(r.path) != nil {
			errs = append(errs, r.errorf(`write an import path and a name, as in "net/url.QueryEscape"`, "%q is not the name of a Go function", r.Name))
		} else {
			refs = append(refs, r)
		}
	}
	return refs, errs
}

func pathsOf(refs []reference) (paths []string) {
	for _, r := range refs {
		paths = append(paths, r.path)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

func exists(p *packages.Package) bool { return p != nil && p.Types != nil && len(p.GoFiles) > 0 }

// standardFuncs finds p's external functions in the standard library, and returns those that are not from there.
func standardFuncs(p *ir.Program, target []string) (funcs map[string]*types.Func, others []reference, errs gogen.Errors, err error) {
	refs, errs := references(p)
	candidates := slices.DeleteFunc(slices.Clone(refs), func(r reference) bool { return !r.mayBeStandard() })
	var loaded map[string]*packages.Package
	if len(candidates) > 0 {
		if loaded, err = gopkg.LoadStandard(target, pathsOf(candidates)); err != nil {
			return nil, nil, nil, err
		}
	}
	var standard []reference
	for _, r := range refs {
		if exists(loaded[r.path]) {
			standard = append(standard, r)
		} else {
			others = append(others, r)
		}
	}
	funcs, more := lookUp(standard, loaded, "")
	return funcs, others, append(errs, more...), nil
}

// lookUp finds functions for a file of the package with the path own.
func lookUp(refs []reference, loaded map[string]*packages.Package, own string) (funcs map[string]*types.Func, errs gogen.Errors) {
	funcs = map[string]*types.Func{}
	for _, r := range refs {
		p, title := loaded[r.path], "package "+r.path
		if r.path == own {
			title = "the Go package being generated into"
		}
		switch {
		case !exists(p):
			errs = append(errs, r.errorf(firstError(p), "cannot find %s", title))
			continue
		case r.path != own && p.Name == "main":
			errs = append(errs, r.errorf("", "%s is a program, and cannot be imported", title))
			continue
		case r.path != own && imports(p, own):
			errs = append(errs, r.errorf("", "%s imports the package being generated into, so importing it would make a cycle", title))
			continue
		}
		var obj types.Object
		if r.path == own || token.IsExported(r.function) {
			obj = p.Types.Scope().Lookup(r.function)
		}
		switch obj := obj.(type) {
		case *types.Func:
			if signature := obj.Signature().String(); strings.Contains(signature, "invalid type") {
				errs = append(errs, r.errorf("a SOL type is declared in Go only if an export mentions it", "the signature of %s has a type that is not declared", r.Name))
			} else {
				funcs[r.Name] = obj
			}
		case nil:
			errs = append(errs, r.errorf(similar(p, r), "%s has no function %s", title, r.function))
		default:
			errs = append(errs, r.errorf("", "%s is not a function", r.Name))
		}
	}
	return funcs, errs
}

func firstError(p *packages.Package) string {
	if p == nil || len(p.Errors) == 0 {
		return ""
	}
	return strings.Join(strings.Fields(p.Errors[0].Msg), " ")
}

func similar(p *packages.Package, r reference) (hint string) {
	for _, name := range p.Types.Scope().Names() {
		if strings.EqualFold(name, r.function) && token.IsExported(name) {
			return fmt.Sprintf("did you mean %s?", name)
		}
	}
	return ""
}

func imports(p *packages.Package, path string) (found bool) {
	packages.Visit([]*packages.Package{p}, nil, func(p *packages.Package) { found = found || p.PkgPath == path })
	return found
}
