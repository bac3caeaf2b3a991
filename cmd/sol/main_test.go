package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/sol/sol/ir/opt"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"sol": main})
}

// isolated returns settings that give sol a cache of its own under dir, and Go the cache it already has.
func isolated(t *testing.T, dir string) []string {
	goCache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	home := filepath.Join(dir, ".home")
	cache := filepath.Join(home, "Library", "Caches") // the one place that macOS allows

	// Left on, Go's telemetry starts a process that may still be writing when the folder is removed.
	config := filepath.Join(home, "Library", "Application Support")
	if err := os.CopyFS(config, fstest.MapFS{"go/telemetry/mode": {Data: []byte("off")}}); err != nil {
		t.Fatal(err)
	}
	return []string{
		"XDG_CONFIG_HOME=" + config, "AppData=" + config,
		"HOME=" + home, "XDG_CACHE_HOME=" + cache, "LocalAppData=" + cache,
		"CACHE=" + filepath.Join(cache, "sol"),
		"GOCACHE=" + strings.TrimSpace(string(goCache)),
	}
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, isolated(t, env.WorkDir)...)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "root" {
				return false, errors.New("unknown condition " + name)
			}
			return os.Geteuid() == 0, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": statusCommand,
			"count":  countCommand,
			"damage": damageCommand,
		},
	})
}

// statusCommand is "status n program args...": exec, expecting that exit status.
func statusCommand(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := err.(*exec.ExitError); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// countCommand is "count n pattern": that many files match.
func countCommand(ts *testscript.TestScript, _ bool, args []string) {
	if paths := glob(ts, args[1]); strconv.Itoa(len(paths)) != args[0] {
		ts.Fatalf("found %q, want %s files", paths, args[0])
	}
}

// damageCommand is "damage pattern": it zeroes the second half of each file that matches.
func damageCommand(ts *testscript.TestScript, _ bool, args []string) {
	paths := glob(ts, args[0])
	if len(paths) == 0 {
		ts.Fatalf("no file matches")
	}
	for _, path := range paths {
		data := []byte(ts.ReadFile(path))
		clear(data[len(data)/2:])
		ts.Check(os.WriteFile(path, data, 0o700))
	}
}

func glob(ts *testscript.TestScript, pattern string) []string {
	paths, err := filepath.Glob(ts.MkAbs(pattern))
	ts.Check(err)
	return paths
}

func TestExplainAfterEachPass(t *testing.T) {
	for _, pass := range opt.Passes() {
		cmd := exec.Command("sol", "explain", "-after", pass, "../../e2e/bench/suites/tuning/programs/queens.sol")
		if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), "ways") {
			t.Errorf("%s: %v\n%s", pass, err, output)
		}
	}
}
