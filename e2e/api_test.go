package e2e

import (
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/sol/sol/e2e/internal/api"
)

const apiFile = "testdata/api.txt"

var recordAPI = flag.Bool("record", false, "add newly exported names to "+apiFile)

func TestAPI(t *testing.T) {
	text, err := os.ReadFile(apiFile)
	if err != nil {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	exported := exportedAPI(t, "..")
	for _, line := range missingFrom(exported, recorded) {
		t.Errorf("gone or changed: %s", line)
	}
	added := missingFrom(recorded, exported)
	if *recordAPI && !t.Failed() {
		lines := slices.Sorted(slices.Values(append(recorded, added...)))
		if err := os.WriteFile(apiFile, []byte(strings.Join(lines, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range added {
		t.Errorf("not recorded (unexport it, or run with -record): %s", line)
	}
}

func missingFrom(list, lines []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(list, line) })
}

// exportedAPI lists what the packages of the module at root offer to other modules.
// It reads the folders and the source in this process, so that Go's test cache sees any change to them.
func exportedAPI(t *testing.T, root string) (lines []string) {
	config := &packages.Config{Dir: root, Mode: packages.NeedName | packages.NeedModule | packages.NeedSyntax | packages.NeedTypes}
	loaded, err := packages.Load(config, publicFolders(t, root)...)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			t.Fatal(p.Errors)
		}
		if p.Name != "main" {
			lines = append(lines, api.Lines(p.Types, p.Module.Path)...)
		}
	}
	return lines
}

func publicFolders(t *testing.T, root string) (folders []string) {
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, d fs.DirEntry, err error) error {
		if err != nil || path == "." {
			return err
		}
		name := d.Name()
		if d.IsDir() && (name == "internal" || name == "testdata" || name[0] == '.' || name[0] == '_') {
			return fs.SkipDir
		}
		if folder := "./" + filepath.Dir(path); filepath.Ext(name) == ".go" && !strings.HasSuffix(name, "_test.go") && !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return folders
}
