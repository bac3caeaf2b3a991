package e2e

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sol/sol/e2e/internal/batch"
	"github.com/sol/sol/e2e/internal/cases"
	"github.com/sol/sol/e2e/internal/randprog"
	"github.com/sol/sol/frontend"
	"github.com/sol/sol/ir"
)

// FuzzAcceptedProgramsCompile checks that what the front end accepts becomes well-typed Go at both levels.
func FuzzAcceptedProgramsCompile(f *testing.F) {
	all, err := cases.Load("testdata/cases")
	if err != nil {
		f.Fatal(err)
	}
	for _, c := range all {
		f.Add(c.Source, uint32(0))
	}
	for seed := range uint64(20) {
		f.Add(randprog.Generate(seed), uint32(0))
	}
	files := token.NewFileSet()
	config := types.Config{Importer: runtimeImporter(f, files), GoVersion: "go1.24"}

	f.Fuzz(func(t *testing.T, src []byte, swap uint32) {
		src = swapWord(src, swap)
		if p, diagnostics := frontend.Compile(cases.ProgramFile, src); len(diagnostics) > 0 || callsGo(p) {
			return
		}
		for _, optimise := range []bool{false, true} {
			code, err := batch.Generate(batch.Source{File: cases.ProgramFile, Text: src, Optimise: optimise})
			if err == nil {
				err = typeCheck(config, files, code)
			}
			if err != nil {
				t.Fatalf("optimised %v: %v\n%s", optimise, err, src)
			}
		}
	})
}

// swapWord puts one word of src in the place of another. Few programs survive a change of bytes, and many this.
func swapWord(src []byte, choice uint32) []byte {
	words := word.FindAllIndex(src, -1)
	if len(words) == 0 {
		return src
	}
	to, from := words[int(choice&0xffff)%len(words)], words[int(choice>>16)%len(words)]
	return slices.Concat(src[:to[0]], src[from[0]:from[1]], src[to[1]:])
}

var word = regexp.MustCompile(`\w+|[∪∩∈∉⊂∅≠≤≥<>=+*-]`)

// callsGo reports whether p needs a Go package beside it.
func callsGo(p *ir.Program) bool {
	return slices.ContainsFunc(p.Routines, func(r *ir.Routine) bool { return r.External != nil })
}

func typeCheck(config types.Config, files *token.FileSet, code []byte) error {
	file, err := parser.ParseFile(files, "prog.go", code, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	defer files.RemoveFile(files.File(file.Pos()))
	_, err = config.Check("main", files, []*ast.File{file}, nil)
	return err
}

// runtimeImporter reads the types of the runtime's packages from Go's build cache.
func runtimeImporter(f *testing.F, files *token.FileSet) types.Importer {
	list, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "../solrt/...").Output()
	if err != nil {
		f.Fatal("go list: ", err)
	}
	archives := map[string]string{}
	for line := range strings.Lines(string(list)) {
		path, archive, _ := strings.Cut(strings.TrimSpace(line), " ")
		archives[path] = archive
	}
	return importer.ForCompiler(files, "gc", func(path string) (io.ReadCloser, error) { return os.Open(archives[path]) })
}
