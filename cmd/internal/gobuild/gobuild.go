// Package gobuild turns a generated Go program into an executable, with the go command and nothing else.
package gobuild

import (
	"context"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/sol/sol/solrt"
)

const module = "github.com/sol/sol"

// Runtime is the path by which a program given to Build imports solrt.
const Runtime = module + "/solrt"

// Options are all that shapes an executable, beside its source and the toolchain.
type Options struct {
	Target  []string // from [Target]; if empty, this machine
	Symbols bool     // for debuggers and profilers; leaving them out links faster
}

// A Job is one build.
type Job struct {
	Options
	Main       []byte            // the generated file of package main
	Extra      map[string][]byte // more files for the module, by slash-separated path
	Dir        string            // an empty folder, with an absolute path, that holds everything the build writes
	SpareCache string            // stands in for Go's build cache if that cannot be written
}

// Build returns the path of the executable, in job.Dir.
func (t Toolchain) Build(ctx context.Context, job Job) (exe string, err error) {
	root := filepath.Join(job.Dir, "module")
	if err := writeModule(root, job.Main, job.Extra); err != nil {
		return "", err
	}

	// With -trimpath, Go's cache knows the runtime by its text alone, so each fresh copy is already compiled.
	exe = filepath.Join(job.Dir, "program.exe")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-o", exe}
	if !job.Symbols {
		args = append(args, "-gcflags=-dwarf=false", "-ldflags=-s -w")
	}
	cmd := exec.CommandContext(ctx, t.Path, args...)
	cmd.Dir, cmd.Env = root, job.Environment()
	cancelWithChildren(cmd)
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", job.failure(strings.TrimSpace(string(output)), err)
	}
	return exe, nil
}

// writeModule lays out a module that has sol's own path, so that the runtime's imports hold unchanged.
func writeModule(root string, main []byte, extra map[string][]byte) error {
	files := map[string][]byte{
		"go.mod":  []byte("module " + module + "\n\ngo " + minimumGo + "\n"),
		"main.go": main,
	}
	maps.Copy(files, extra)
	for path, text := range solrt.SourceFiles() {
		files["solrt/"+path] = text
	}
	for path, text := range files {
		path = filepath.Join(root, filepath.FromSlash(path))
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(path, text, 0o600); err != nil {
			return err
		}
	}
	return nil
}
