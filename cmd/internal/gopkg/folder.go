package gopkg

import (
	"errors"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A File is what matters of a Go file to another in its folder.
type File struct {
	Name, Package string
	Declares      []string // at the top level
	syntax        *ast.File
}

// Parse reads as much of a Go file as makes sense.
func Parse(name string, text []byte) File {
	syntax, _ := parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments|parser.SkipObjectResolution)
	f := File{Name: name, Package: syntax.Name.Name, syntax: syntax}
	declare := func(names ...*ast.Ident) {
		for _, id := range names {
			if id.Name != "_" && id.Name != "init" {
				f.Declares = append(f.Declares, id.Name)
			}
		}
	}
	for _, decl := range syntax.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil {
				declare(decl.Name)
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					declare(spec.Name)
				case *ast.ValueSpec:
					declare(spec.Names...)
				}
			}
		}
	}
	return f
}

// Predeclared returns each mention of a predeclared name in a generated file, other than for a field or a method.
// Such a file never declares one for a variable.
func (f File) Predeclared() (names []string) {
	members := map[*ast.Ident]bool{}
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			members[n.Sel] = true
		case *ast.FuncDecl:
			members[n.Name] = true
		case *ast.KeyValueExpr:
			if key, ok := n.Key.(*ast.Ident); ok {
				members[key] = true
			}
		case *ast.Field:
			for _, id := range n.Names {
				members[id] = true
			}
		case *ast.Ident:
			if !members[n] && n != f.syntax.Name && types.Universe.Lookup(n.Name) != nil {
				names = append(names, n.Name)
			}
		}
		return true
	})
	return names
}

// isIgnored reports whether the file is kept out of every build by the customary tag.
func (f File) isIgnored() bool {
	for _, group := range f.syntax.Comments {
		for _, c := range group.List {
			if expr, err := constraint.Parse(c.Text); err == nil && c.Pos() < f.syntax.Package {
				return expr.String() == "ignore" || strings.HasPrefix(expr.String(), "ignore && ")
			}
		}
	}
	return false
}

// A Folder is the Go files in a folder. It has those for every system, so that what is generated depends on none.
type Folder struct {
	Dir   string
	Files []File
}

// ReadFolder reads the Go files in dir, which need not exist, apart from those that skip picks by their paths.
func ReadFolder(dir string, skip func(path string) bool) (*Folder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	folder := &Folder{Dir: dir}
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if !IsGoFile(entry.Name()) || entry.IsDir() || skip(path) {
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if f := Parse(entry.Name(), text); f.Package != "" && !f.isIgnored() {
			folder.Files = append(folder.Files, f)
		}
	}
	return folder, nil
}

// IsGoFile reports whether the go command looks at a file of this name.
func IsGoFile(name string) bool {
	return strings.HasSuffix(name, ".go") && name[0] != '.' && name[0] != '_'
}

// PackageName returns the name of the package in the folder, or "" if there is none.
func (f *Folder) PackageName() (name string) {
	for _, file := range f.Files {
		if strings.HasSuffix(file.Name, "_test.go") {
			if name == "" {
				name = strings.TrimSuffix(file.Package, "_test")
			}
			continue
		}
		name = file.Package
		if built, _ := build.Default.MatchFile(f.Dir, file.Name); built {
			break // one that is not, such as a script behind a tag, may have a package of its own
		}
	}
	return name
}

// Declared returns the names that a package declares, and the file of each.
func (f *Folder) Declared(pkg string) map[string]string {
	declared := map[string]string{}
	for _, file := range f.Files {
		for _, name := range file.Declares {
			if file.Package == pkg && declared[name] == "" {
				declared[name] = file.Name
			}
		}
	}
	return declared
}
