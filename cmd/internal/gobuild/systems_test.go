package gobuild

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/sol/sol/cmd/internal/diag"
)

// Checking types is many times quicker than compiling. One pair for each GOOS takes in both sizes of word.
func TestRuntimeSuitsEverySystem(t *testing.T) {
	pairs, err := exec.Command("go", "tool", "dist", "list").Output()
	if err != nil {
		t.Fatal(err)
	}
	job := Job{Dir: t.TempDir(), SpareCache: t.TempDir()}
	root := filepath.Join(job.Dir, "module")
	if err := writeModule(root, []byte("package main\nfunc main() {}\n"), nil); err != nil {
		t.Fatal(err)
	}
	seen := map[string]bool{}
	for _, pair := range strings.Fields(string(pairs)) {
		goos, goarch, _ := strings.Cut(pair, "/")
		if seen[goos] {
			continue
		}
		seen[goos] = true
		job.Target = []string{"GOOS=" + goos, "GOARCH=" + goarch}
		mode := packages.NeedName | packages.NeedImports | packages.NeedDeps | packages.NeedTypes
		loaded, err := packages.Load(&packages.Config{Mode: mode, Dir: root, Env: job.Environment(), ParseFile: parseOurBodies}, "./solrt/...")
		if err != nil || len(loaded) == 0 {
			t.Fatalf("%s: %d packages, %v", pair, len(loaded), err)
		}
		for _, p := range loaded {
			for _, err := range p.Errors {
				t.Errorf("%s: %v", pair, err)
			}
		}
	}
}

// parseOurBodies drops the statements of the standard library.
func parseOurBodies(set *token.FileSet, name string, text []byte) (*ast.File, error) {
	file, err := parser.ParseFile(set, name, text, parser.SkipObjectResolution)
	for _, decl := range file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Body != nil && !strings.Contains(filepath.ToSlash(name), "/module/solrt/") {
			f.Body.List = nil
		}
	}
	return file, err
}

func TestSystemsThatCannotBeBuiltFor(t *testing.T) {
	for target, want := range map[string]string{
		"GOOS=Linux GOARCH=amd64":         "unsupported GOOS/GOARCH pair Linux/amd64",
		"GOOS=linux GOARCH=x86":           "unsupported GOOS/GOARCH pair linux/x86",
		"GOOS=js GOARCH=amd64":            "unsupported GOOS/GOARCH pair js/amd64",
		"GOOS=ios GOARCH=amd64":           "cannot build for ios/amd64, since Go needs a C toolchain",
		"GOOS=android GOARCH=arm":         "cannot build for android/arm, since Go needs a C toolchain",
		"GOOS=linux GOARCH=mips GOMIPS=x": "go build failed: invalid GOMIPS",
	} {
		_, err := build(t, "package main\nfunc main() {}\n", Options{Target: strings.Fields(target)})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", target, err, want)
		}
	}
}

func TestABrokenPortIsNotInternal(t *testing.T) {
	options := Options{Target: []string{"GOOS=openbsd", "GOARCH=mips64"}}
	err := options.failure("# runtime\nruntime/os_openbsd.go:19:17: undefined: _EAGAIN\nruntime/os_openbsd.go:277:26: undefined: stackt", nil)
	if errors.As(err, new(*diag.Internal)) || !strings.Contains(err.Error(), "its own package runtime for openbsd/mips64") {
		t.Errorf("got %v", err)
	}
}
