package frontend_test

import (
	"io"
	"path/filepath"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/ir"
)

// programs returns the files of the archives under testdata that match pattern.
func programs(t testing.TB, pattern string) (files []txtar.File) {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("testdata", pattern))
	if len(paths) == 0 {
		t.Fatalf("no archive matches %s", pattern)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, archive.Files...)
	}
	return files
}

// lower compiles a program that has no errors, and checks that its IR is sound.
func lower(t testing.TB, src string) *ir.Program {
	t.Helper()
	p, diagnostics := frontend.Compile("p.sol", []byte(src))
	if len(diagnostics) > 0 {
		d := diagnostics[0]
		t.Fatalf("%d:%d: %s", d.Line, d.Col, d.Message)
	}
	if err := ir.Verify(p); err != nil {
		t.Fatal(err)
	}
	if err := ir.Print(io.Discard, p); err != nil {
		t.Fatal(err)
	}
	return p
}
