package gogen_test

import (
	"bytes"
	"fmt"
	"go/format"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

const module = "github.com/sol/sol"

// programs returns the text of every end-to-end case, benchmark and example, by its path.
func programs(t *testing.T) map[string][]byte {
	all := map[string][]byte{}
	for _, root := range []string{"../e2e", "../examples"} {
		err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".sol" && filepath.Ext(path) != ".txtar" {
				return err
			}
			text, err := os.ReadFile(path)
			if filepath.Ext(path) == ".sol" {
				all[path] = text
			}
			for _, f := range txtar.Parse(text).Files {
				if f.Name == "prog.sol" {
					all[path] = f.Data
				}
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all
}

// exportAll exports each top-level declaration that needs no type of its own in Go, under a name that is free.
func exportAll(p *ir.Program) {
	p.Exports = nil
	var plain func(t *ir.Type, depth int) bool
	plain = func(t *ir.Type, depth int) bool {
		return depth < 4 && t.Kind != ir.File && t.Kind != ir.Tuple && t.Len() < 100 && (t.Elem == nil || plain(t.Elem, depth+1))
	}
	export := func(e ir.Export, mentioned ...*ir.Var) {
		for _, v := range mentioned {
			if v != nil && !plain(v.Type, 0) {
				return
			}
		}
		e.Name = fmt.Sprint("e", len(p.Exports))
		p.Exports = append(p.Exports, &e)
	}
	for _, v := range p.Globals {
		export(ir.Export{Var: v}, v)
	}
	for _, m := range p.Maps {
		export(ir.Export{Map: m}, m.Domain, m.Range, m.Labels)
	}
	for _, r := range p.Routines {
		if r.Parent == nil {
			export(ir.Export{Routine: r}, append([]*ir.Var{r.Result}, r.Params...)...)
		}
	}
}

// TestVet generates all the programs into one package, as libraries that export what they can.
func TestVet(t *testing.T) {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	files := fstest.MapFS{"go.mod": {Data: fmt.Appendf(nil, "module cases\ngo 1.26.0\nrequire %s v0.0.0\nreplace %[1]s => %q\n", module, root)}}
	for path, text := range programs(t) {
		p, diagnostics := frontend.Compile("prog.sol", text)
		if len(diagnostics) > 0 || hasExternal(p) {
			continue
		}
		p.Name = fmt.Sprintf("p%04d", len(files))
		exportAll(p)
		opt.Run(p, opt.Options{Library: true})
		code, err := gogen.Generate(p, gogen.Options{Package: "cases", Runtime: module + "/solrt", Library: true})
		if err != nil {
			t.Errorf("%s: %v", path, err)
			continue
		}
		if formatted, err := format.Source(code); err != nil || !bytes.Equal(formatted, code) {
			t.Errorf("%s: the Go is not as gofmt would have it (%v)", path, err)
		}
		files[strings.NewReplacer("../", "", "..\\", "", "/", "-", "\\", "-").Replace(path)+".go"] = &fstest.MapFile{Data: code}
	}
	if len(files) < 50 {
		t.Fatalf("found only %d programs", len(files)-1)
	}
	cmd := exec.Command("go", "vet")
	cmd.Dir = t.TempDir()
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "GOPROXY=off")
	if err := os.CopyFS(cmd.Dir, files); err != nil {
		t.Fatal(err)
	}
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("go vet: %v\n%s", err, output)
	}
}

func hasExternal(p *ir.Program) bool {
	for _, r := range p.Routines {
		if r.External != nil {
			return true
		}
	}
	return false
}
