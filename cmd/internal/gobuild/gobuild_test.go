package gobuild

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sol/sol/cmd/internal/diag"
	"github.com/sol/sol/solrt"
)

func build(t *testing.T, main string, options Options) (string, error) {
	t.Helper()
	toolchain, err := Resolve()
	if err != nil {
		t.Fatal(err)
	}
	return toolchain.Build(t.Context(), Job{Options: options, Main: []byte(main), Dir: t.TempDir(), SpareCache: t.TempDir()})
}

func TestBadGoIsAnInternalError(t *testing.T) {
	_, err := build(t, "package main\nfunc main() { missing() }\n", Options{})
	var internal *diag.Internal
	if !errors.As(err, &internal) || strings.Contains(err.Error(), "missing") || !strings.Contains(internal.Detail, "missing") {
		t.Errorf("got %#v", err)
	}
}

func TestFaultsOfTheMachineAreNotInternal(t *testing.T) {
	err := Options{}.failure("# "+module+"\ncompile: writing output: write $WORK/b001/_pkg_.a: no space left on device", nil)
	if want := "go build failed: no space left on device"; err.Error() != want {
		t.Errorf("got %q, want %q", err, want)
	}
}

func TestBuildsAreAlikeAndHoldNoSource(t *testing.T) {
	var builds [2][]byte
	for i := range builds {
		exe, err := build(t, "package main\nimport _ \""+Runtime+"\"\nfunc main() {}\n", Options{Symbols: true})
		if err != nil {
			t.Fatal(err)
		}
		if builds[i], err = os.ReadFile(exe); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(builds[0], builds[1]) {
		t.Error("two builds in different folders differ")
	}
	for path, text := range solrt.SourceFiles() {
		if strings.HasSuffix(path, "_test.go") || bytes.Contains(builds[0], text) {
			t.Errorf("%s is a test, or its text is in the executable", path)
		}
	}
}

func TestGoCache(t *testing.T) {
	usable := t.TempDir()
	file := filepath.Join(usable, "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for setting, want := range map[string]string{usable: usable, "off": "spare", filepath.Join(file, "x"): "spare"} {
		t.Setenv("GOCACHE", setting)
		if got := goCache("spare"); got != want {
			t.Errorf("GOCACHE=%s: got %s, want %s", setting, got, want)
		}
	}
}

// The compiler checks the language against a module's go line, but only vet checks the standard library.
func TestRuntimeNeedsNoNewerGo(t *testing.T) {
	job := Job{Dir: t.TempDir(), SpareCache: t.TempDir()}
	root := filepath.Join(job.Dir, "module")
	if err := writeModule(root, []byte("package main\nfunc main() {}\n"), nil); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("go", "vet", "-trimpath", "-stdversion", "./...")
	cmd.Dir, cmd.Env = root, job.Environment()
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
