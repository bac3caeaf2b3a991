// Package gopkg deals with the user's Go code: the package that a file is generated into, its module's copy of
// the runtime, and the functions that a program calls.
package gopkg

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/sol/sol/cmd/internal/gobuild"
)

// A Module is the Go module that a folder lies in.
type Module struct {
	Dir, Path string // both empty if the folder lies in none
	NeedsCopy bool   // it cannot import sol's own runtime
}

// FindModule returns the module of a folder, which need not exist yet, given by its absolute path.
func FindModule(dir string) (Module, error) {
	name := filepath.Join(dir, "go.mod")
	text, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		if parent := filepath.Dir(dir); parent != dir {
			return FindModule(parent)
		}
		return Module{}, nil
	}
	if err != nil {
		return Module{}, err
	}
	file, err := modfile.ParseLax(name, text, nil)
	if err != nil {
		return Module{}, err
	}
	if file.Module == nil {
		return Module{}, fmt.Errorf("%s has no module line", name)
	}
	ours := path.Dir(gobuild.Runtime)
	m := Module{Dir: dir, Path: file.Module.Mod.Path}
	required := slices.ContainsFunc(file.Require, func(r *modfile.Require) bool { return r.Mod.Path == ours })
	m.NeedsCopy = m.Path != ours && !required && !slices.Contains(workspace(dir), ours)
	return m, nil
}

// workspace returns the modules that are built together with the one in dir, as far as the go command can tell.
func workspace(dir string) []string {
	cmd := exec.Command("go", "list", "-m")
	cmd.Dir = dir
	output, _ := cmd.Output()
	return strings.Fields(string(output))
}

// Runtime returns the path by which the module imports solrt.
func (m Module) Runtime() string {
	if m.NeedsCopy {
		return m.Path + "/" + copyFolder
	}
	return gobuild.Runtime
}

// ImportPath returns the path of the package in a folder of the module.
func (m Module) ImportPath(dir string) string {
	relative, _ := filepath.Rel(cmp.Or(m.Dir, dir), dir)
	return path.Join(m.Path, filepath.ToSlash(relative))
}
