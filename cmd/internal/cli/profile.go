package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/sol/sol/cmd/internal/cache"
	"github.com/sol/sol/cmd/internal/compile"
	"github.com/sol/sol/cmd/internal/interrupt"
	"github.com/sol/sol/cmd/internal/profile"
)

// A profileFlag is -profile, or -profile=file.
type profileFlag struct {
	on   bool
	file string
}

func (f *profileFlag) IsBoolFlag() bool { return true }
func (f *profileFlag) String() string   { return f.file }

func (f *profileFlag) Set(value string) error {
	switch value {
	case "":
		return errors.New("a file's name must follow the =")
	case "true", "false": // package flag passes "true" for the bare flag
		*f = profileFlag{on: value == "true"}
	default:
		*f = profileFlag{on: true, file: value}
	}
	return nil
}

// runProfiled runs exe, which was built from r, and then reports on it. If file is not empty, it gets the pprof form.
func runProfiled(r recipe, exe string, args []string, file string) error {
	store, err := cache.Open()
	if err != nil {
		return err
	}
	output, err := openProfileFile(file, r.source.path)
	if err != nil {
		return err
	}
	dir, err := store.WorkDir()
	if err != nil {
		output.close()
		return err
	}
	cleanUp := func() {
		output.close()
		removeWorkDir(dir)
	}
	samples := filepath.Join(dir, "samples")
	cmd := &exec.Cmd{Path: exe, Args: args, Env: append(os.Environ(), profile.Setting(samples)), Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	status, err := interrupt.Relay(cmd, func() {
		defer cleanUp()
		// The exit status stays the program's, whatever becomes of the report.
		report(os.Stderr, command{}, guard(func() error { return reportProfile(r, samples, output) }))
	})
	if err != nil {
		cleanUp()
		return fmt.Errorf("cannot run %s: %w", exe, cause(err))
	}
	return exitStatus(status)
}

func reportProfile(r recipe, samples string, output *profileFile) error {
	p, err := compile.Check(r.source.path, r.source.text)
	if err != nil {
		return err
	}
	taken, err := profile.Read(samples, profile.NewProgram(p, r.source.path, r.source.forCompiler().Lines(), r.optimise))
	if err != nil {
		return errors.New("no profile: the program ended before it could hand over its samples, as when it is killed or calls os.Exit")
	}
	fmt.Fprint(os.Stderr, taken.Report())
	if output == nil {
		return nil
	}
	return output.write(taken)
}

// A profileFile is open from before the run, so that a bad name costs no run. It keeps its contents until there are new ones.
type profileFile struct {
	file   *os.File
	unused bool // it was made for this run, and has nothing in it
}

// openProfileFile returns nil if the path is empty.
func openProfileFile(path, sourcePath string) (*profileFile, error) {
	if path == "" {
		return nil, nil
	}
	existing, statErr := os.Stat(path)
	source, _ := os.Stat(sourcePath)
	if statErr == nil && (os.SameFile(source, existing) || filepath.Ext(path) == ".sol" || filepath.Ext(path) == ".go") {
		return nil, usagef("the profile would overwrite the source file %s; choose another name", path)
	}
	_, linkErr := os.Lstat(path)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot write the profile to %s: %w", path, cause(err))
	}
	return &profileFile{file: file, unused: errors.Is(linkErr, fs.ErrNotExist)}, nil
}

func (f *profileFile) write(p *profile.Profile) error {
	var data bytes.Buffer
	if err := p.WritePprof(&data); err != nil {
		return err
	}
	f.file.Truncate(0) // a device or a pipe refuses, and has no need
	_, err := data.WriteTo(f.file)
	if err = cmp.Or(err, f.file.Close()); err != nil {
		return fmt.Errorf("cannot write the profile to %s: %w", f.file.Name(), cause(err))
	}
	f.unused = false
	return nil
}

func (f *profileFile) close() {
	if f == nil {
		return
	}
	f.file.Close()
	if f.unused {
		os.Remove(f.file.Name())
	}
}
