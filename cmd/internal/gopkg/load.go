package gopkg

import (
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/sol/sol/cmd/internal/gobuild"
	"github.com/sol/sol/cmd/internal/interrupt"
)

// Load type-checks the declarations of the packages with the given import paths, as the go command sees them
// from dir, with the files of the overlay in place. Errors in the packages do not stop it.
func Load(dir string, overlay Files, paths []string) (loaded map[string]*packages.Package, err error) {
	config := &packages.Config{Dir: dir, Overlay: map[string][]byte{}}
	for path, text := range overlay {
		if text != nil {
			config.Overlay[path] = text
		}
	}
	err = interrupt.Guard(func(ctx context.Context) error { // the overlay goes to go in temporary files
		config.Context = ctx
		loaded, err = load(config, paths)
		return err
	})
	return loaded, err
}

// LoadStandard is [Load] for the standard library alone, in the surroundings that gobuild builds in.
func LoadStandard(target []string, paths []string) (loaded map[string]*packages.Package, err error) {
	err = interrupt.Guard(func(ctx context.Context) error {
		loaded, err = loadInEmptyModule(ctx, target, paths)
		return err
	})
	return loaded, err
}

func loadInEmptyModule(ctx context.Context, target []string, paths []string) (map[string]*packages.Package, error) {
	toolchain, err := gobuild.Resolve()
	if err != nil {
		return nil, err
	}
	defer toolchain.PutFirstOnPath()()
	dir, err := os.MkdirTemp("", "sol-load")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	if err := os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module sol.invalid/empty\n\ngo 1.24\n"), 0o666); err != nil {
		return nil, err
	}
	job := gobuild.Job{Options: gobuild.Options{Target: target}, Dir: dir, SpareCache: filepath.Join(dir, "cache")}
	return load(&packages.Config{Context: ctx, Dir: dir, Env: job.Environment()}, paths)
}

func load(config *packages.Config, paths []string) (map[string]*packages.Package, error) {
	if _, err := gobuild.Find(); err != nil {
		return nil, err
	}
	// Checking from source compiles nothing, and without the bodies it is quick.
	config.Mode = packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedTypes
	config.ParseFile = func(set *token.FileSet, name string, text []byte) (*ast.File, error) {
		file, err := parser.ParseFile(set, name, text, parser.SkipObjectResolution)
		for _, decl := range file.Decls {
			if function, ok := decl.(*ast.FuncDecl); ok && function.Body != nil {
				function.Body.List = nil
			}
		}
		return file, err
	}
	// To the go command these are patterns, and no package has such a path.
	paths = slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		return slices.Contains([]string{"all", "std", "cmd", "tool", "work"}, path)
	})
	byPath := map[string]*packages.Package{}
	if len(paths) == 0 {
		return byPath, nil
	}
	loaded, err := packages.Load(config, paths...)
	if err != nil {
		reason := err.Error()
		if _, said, ok := strings.Cut(reason, "stderr: "); ok {
			reason = said
		}
		return nil, errors.New("cannot look up the external functions: " + reason)
	}
	for _, p := range loaded {
		byPath[p.PkgPath] = p
	}
	return byPath, nil
}
