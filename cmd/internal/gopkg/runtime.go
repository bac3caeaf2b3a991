package gopkg

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/sol/sol/cmd/internal/gobuild"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/solrt"

	// With these, a module that vendors sol as a tool has all that generated code may import.
	_ "github.com/sol/sol/solrt/bridge"
	_ "github.com/sol/sol/solrt/rt/datafile"
)

const copyFolder = "solrt"

// CopyDir returns the folder for the module's copy of the runtime.
func (m Module) CopyDir() string { return filepath.Join(m.Dir, copyFolder) }

// Copy returns the files that make the module's copy of the runtime current.
func (m Module) Copy() (Files, error) {
	files, root := Files{}, m.CopyDir()
	var others []string
	err := filepath.WalkDir(root+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil || d.IsDir() || strings.HasPrefix(d.Name(), "."):
			return err
		case filepath.Ext(path) != ".go" && d.Name() != "go.mod":
			others = append(others, path)
			return nil
		}
		text, err := os.ReadFile(path)
		if err == nil && !isGenerated(text) {
			return errHandWritten(root, path)
		}
		files[path] = nil // to be removed, unless the runtime still has it
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if len(files) == 0 && len(others) > 0 {
		return nil, errHandWritten(root, others[0])
	}

	source := solrt.SourceFiles()
	const versionFile, versionMark = "rt/version.go", "RuntimeIsTooOld"
	if text, _ := os.ReadFile(filepath.Join(root, versionFile)); bytes.Count(text, []byte(versionMark)) > bytes.Count(source[versionFile], []byte(versionMark)) {
		return Files{}, nil // a newer sol wrote it, and may have generated code that needs it
	}
	for name, text := range source {
		files[filepath.Join(root, filepath.FromSlash(name))] = m.adapt(text)
	}
	return files, nil
}

func errHandWritten(root, path string) error {
	return fmt.Errorf("cannot copy the runtime to %s, since sol did not write %s\n"+
		"move that folder, or use sol's own runtime: go get -tool %s", Show(root), Show(path), strings.Replace(gobuild.Runtime, "solrt", "cmd/sol", 1))
}

// adapt marks a file of the runtime as generated, frees it from the module's go line, and points its imports at the copy.
func (m Module) adapt(source []byte) []byte {
	text, constraint := strings.ReplaceAll(string(source), "\r\n", "\n"), "go1.24"
	if rest, ok := strings.CutPrefix(text, "//go:build "); ok {
		own, rest, _ := strings.Cut(rest, "\n\n")
		if strings.Contains(own, "||") {
			own = "(" + own + ")"
		}
		text, constraint = rest, constraint+" && "+own
	}
	text = strings.ReplaceAll(text, `"`+gobuild.Runtime, `"`+m.Runtime())
	return []byte(gogen.Header + "\n\n//go:build " + constraint + "\n\n" + text)
}
