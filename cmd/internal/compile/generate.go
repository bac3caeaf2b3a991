package compile

import (
	"cmp"
	"fmt"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sol/sol/cmd/internal/diag"
	"github.com/sol/sol/cmd/internal/gopkg"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// A Unit is a program and the Go file that it is to become.
type Unit struct {
	Source
	Output  string // an absolute path
	Package string // if empty, it is inferred

	program *ir.Program
	module  gopkg.Module
	folder  *gopkg.Folder
	options gogen.Options
}

// A Generation turns programs into files of the user's packages.
type Generation struct {
	Optimise, Line bool

	Files   gopkg.Files    // the result: the units' files, and the copies of the runtime
	Modules []gopkg.Module // those of the units

	folders map[string]*gopkg.Folder
}

// Generate fills g.Files, and writes nothing. Errors in the programs are a [diag.List].
func (g *Generation) Generate(units []*Unit) error {
	g.Files, g.folders = gopkg.Files{}, map[string]*gopkg.Folder{}
	for _, u := range units {
		g.Files[u.Output] = nil
	}
	// Every outline comes first, since an external function may mention a type that any program exports.
	for _, step := range []func(*Unit) error{g.locate, g.outline, g.generate} {
		var all diag.List
		for _, u := range units {
			err := step(u)
			if list, ok := err.(diag.List); ok {
				all = append(all, list...)
			} else if err != nil {
				return err
			}
		}
		if all != nil {
			return all
		}
	}
	return nil
}

// locate checks a program, and looks at the place that it goes to.
func (g *Generation) locate(u *Unit) (err error) {
	if u.program, err = Check(u.Path, u.Text); err != nil {
		return err
	}
	u.program.File = filepath.Base(u.Path)
	dir := filepath.Dir(u.Output)
	if g.folders[dir] == nil {
		g.folders[dir], err = gopkg.ReadFolder(dir, func(path string) bool { _, replaced := g.Files[path]; return replaced })
		if err != nil {
			return err
		}
	}
	u.folder = g.folders[dir]
	if u.module, err = gopkg.FindModule(dir); err != nil {
		return err
	}
	if inside, _ := filepath.Rel(u.module.CopyDir(), dir); u.module.NeedsCopy && filepath.IsLocal(inside) {
		return fmt.Errorf("cannot generate into %s: that is where the module's copy of the runtime goes", gopkg.Show(dir))
	}
	if slices.Contains(g.Modules, u.module) {
		return nil
	}
	if g.Modules = append(g.Modules, u.module); u.module.NeedsCopy {
		runtime, err := u.module.Copy()
		maps.Copy(g.Files, runtime)
		return err
	}
	return nil
}

func (u *Unit) packageName() (string, error) {
	earlier, _ := os.ReadFile(u.Output)
	name := cmp.Or(u.Package, u.folder.PackageName(), gopkg.Parse(u.Output, earlier).Package)
	switch {
	case len(u.program.Exports) == 0:
		return cmp.Or(name, "main"), nil
	case name != "" && (name != "main" || u.Package != "" || len(u.folder.Files) > 0):
		return name, nil
	}
	if name = strings.ToLower(u.program.Name); !IsPackageName(name) || name == "main" {
		return "", fmt.Errorf("%s: %q cannot be the name of the Go package; choose one with -package", u.Path, name)
	}
	return name, nil
}

// IsPackageName reports whether a Go package that others import may have this name.
func IsPackageName(name string) bool { return token.IsIdentifier(name) && name != "_" }

// outline settles what kind of file a unit becomes, and puts its types in the file's place.
func (g *Generation) outline(u *Unit) error {
	name, err := u.packageName()
	if err != nil {
		return err
	}
	declared := u.folder.Declared(name)
	isMain := name == "main" && len(u.program.Exports) == 0 && declared["main"] == ""
	u.options = gogen.Options{
		Package: name, Runtime: u.module.Runtime(), Main: isMain, Library: !isMain, Line: g.Line,
		Path: u.module.ImportPath(u.folder.Dir), Declared: declared,
	}
	if g.Files[u.Output], err = gogen.Outline(u.program, u.options); err != nil {
		return u.diagnose(err)
	}
	file := gopkg.File{Name: filepath.Base(u.Output), Package: name}
	if isMain {
		file.Declares = []string{"main"}
	}
	u.folder.Files = append(u.folder.Files, file)
	return nil
}

func (g *Generation) generate(u *Unit) error {
	own := slices.IndexFunc(u.folder.Files, func(f gopkg.File) bool { return f.Name == filepath.Base(u.Output) })
	u.folder.Files[own].Declares = nil
	u.options.Declared = u.folder.Declared(u.options.Package)
	errs, err := g.findFuncs(u)
	if err != nil {
		return err
	}
	if err := u.verify(u.program, u.options, errs); err != nil {
		return err
	}
	if g.Optimise {
		opt.Run(u.program, opt.Options{Library: u.options.Library})
	}
	code, err := gogen.Generate(u.program, u.options)
	if err != nil {
		return u.diagnose(err)
	}
	g.Files[u.Output], u.folder.Files[own] = code, gopkg.Parse(filepath.Base(u.Output), code)
	return u.checkNames(u.folder.Files[own])
}

func (g *Generation) findFuncs(u *Unit) (errs gogen.Errors, err error) {
	if u.module.Dir == "" {
		var others []reference
		u.options.Funcs, others, errs, err = standardFuncs(u.program, nil)
		for _, r := range others {
			errs = append(errs, r.errorf("run go mod init", "%s is not in Go's standard library, and there is no go.mod to find it by", r.Name))
		}
		return errs, err
	}
	refs, errs := references(u.program)
	if len(refs) == 0 {
		return errs, nil
	}
	for i := range refs {
		refs[i].path = cmp.Or(refs[i].path, u.options.Path)
	}
	loaded, err := gopkg.Load(u.module.Dir, g.Files, pathsOf(refs))
	if err != nil {
		return nil, err
	}
	funcs, more := lookUp(refs, loaded, u.options.Path)
	u.options.Funcs = funcs
	return append(errs, more...), nil
}

// checkNames reports what the package declares that would break the generated file.
func (u *Unit) checkNames(file gopkg.File) error {
	var errs gogen.Errors
	report := func(names []string, format, hint string) {
		for _, name := range names {
			if where := u.options.Declared[name]; where != "" && errs == nil {
				errs = append(errs, gogen.Error{Pos: u.program.Pos, Width: 1, Message: fmt.Sprintf(format, where, name), Hint: hint})
			}
		}
	}
	needed := file.Predeclared()
	for _, r := range u.program.Routines {
		if r.External == nil {
			continue
		}
		if i := slices.Index(needed, strings.TrimPrefix(r.External.Name, u.options.Path+".")); i >= 0 {
			needed = slices.Delete(needed, i, i+1) // this mention means the package's function
		}
	}
	report(file.Declares, "%s declares %s, and so does the code for this program", "rename the program, or that declaration")
	report(needed, "%s declares %s, which hides the predeclared name that generated code needs", "rename that declaration, or generate into a package of its own")
	if errs != nil {
		return u.diagnose(errs)
	}
	return nil
}
