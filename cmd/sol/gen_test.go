package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"
)

// TestGen runs its scripts with no network. Most use one module path and -trimpath, so that Go compiles
// the copy of the runtime once.
func TestGen(t *testing.T) {
	t.Parallel()
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	downloads, err := exec.Command("go", "env", "GOMODCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/gen",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, isolated(t, env.WorkDir)...)
			env.Vars = append(env.Vars, "GOPROXY=off", "GOSUMDB=off", "GOTOOLCHAIN=local", "CGO_ENABLED=0",
				"GOFLAGS=-trimpath -buildvcs=false", "CHECKOUT="+root)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "race" {
				return false, fmt.Errorf("unknown condition %q", name)
			}
			cgo, err := exec.Command("go", "env", "CGO_ENABLED").Output()
			return bytes.HasPrefix(cgo, []byte("1")) && exec.Command("go", "list", "-race", "runtime").Run() == nil, err
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": statusCommand,
			"age":    ageCommand,
			"aged":   agedCommand,
			"publish": func(ts *testscript.TestScript, _ bool, _ []string) {
				publish(ts, root, filepath.Join(strings.TrimSpace(string(downloads)), "cache", "download"))
			},
		},
	})
}

var longAgo = time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)

// ageCommand is "age file": it backdates the file.
func ageCommand(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.Chtimes(ts.MkAbs(args[0]), longAgo, longAgo))
}

// agedCommand is "aged file": the file has not been written since it was backdated.
func agedCommand(ts *testscript.TestScript, _ bool, args []string) {
	info, err := os.Stat(ts.MkAbs(args[0]))
	ts.Check(err)
	if !info.ModTime().Equal(longAgo) {
		ts.Fatalf("%s was written", args[0])
	}
}

// publish points GOPROXY at a folder that has the checkout as v0.1.0, and then at the zips that Go has already
// downloaded. What sol requires gets a go.mod that requires nothing, since the rest of the graph may not be there.
func publish(ts *testscript.TestScript, root, downloads string) {
	text := []byte(ts.ReadFile(filepath.Join(root, "go.mod")))
	ours, err := modfile.Parse("go.mod", text, nil)
	ts.Check(err)
	proxy := fstest.MapFS{}
	serve := func(m module.Version, extension string, data []byte) {
		path, err := module.EscapePath(m.Path)
		ts.Check(err)
		proxy[path+"/@v/"+m.Version+extension] = &fstest.MapFile{Data: data}
		proxy[path+"/@v/"+m.Version+".info"] = &fstest.MapFile{Data: fmt.Appendf(nil, `{"Version": %q}`, m.Version)}
	}
	for _, r := range ours.Require {
		serve(r.Mod, ".mod", fmt.Appendf(nil, "module %s\n\ngo %s\n", r.Mod.Path, ours.Go.Version))
	}
	var archive bytes.Buffer
	release := module.Version{Path: ours.Module.Mod.Path, Version: "v0.1.0"}
	ts.Check(zip.CreateFromDir(&archive, release, root))
	serve(release, ".zip", archive.Bytes())
	serve(release, ".mod", text)
	ts.Check(os.CopyFS(ts.MkAbs("proxy"), proxy))

	url := func(dir string) string { return "file:///" + strings.TrimPrefix(filepath.ToSlash(dir), "/") }
	ts.Setenv("GOPROXY", url(ts.MkAbs("proxy"))+","+url(downloads))
	ts.Setenv("GOMODCACHE", ts.MkAbs("modcache"))
}
