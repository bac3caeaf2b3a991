package gopkg

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/sol/sol/cmd/internal/atomicfile"
	"github.com/sol/sol/gogen"
)

// Files are the generated files as they should be, by absolute path. Nil stands for a file that should not exist.
type Files map[string][]byte

func isGenerated(text []byte) bool { return bytes.HasPrefix(text, []byte(gogen.Header)) }

// Stale returns the paths, in order, of the files that are not as they should be.
// It is an error if sol did not write one of them.
func (f Files) Stale() (stale []string, err error) {
	for _, path := range slices.Sorted(maps.Keys(f)) {
		info, err := os.Stat(path)
		if errors.Is(err, fs.ErrNotExist) {
			if f[path] != nil {
				stale = append(stale, path)
			}
			continue
		}
		var text []byte
		if err == nil && info.Mode().IsRegular() {
			text, err = os.ReadFile(path)
		}
		switch {
		case err != nil:
			return nil, err
		case !isGenerated(text):
			return nil, fmt.Errorf("%s exists and sol did not write it; move it, or choose another name with -o", Show(path))
		case !bytes.Equal(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), f[path]): // git may have changed the line ends
			stale = append(stale, path)
		}
	}
	return stale, nil
}

// Write brings the given files up to date. Each is replaced whole, and none until all are ready.
func (f Files) Write(paths []string) error {
	drafts := map[string]*atomicfile.Draft{}
	for _, path := range paths {
		if f[path] == nil {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return cannotWrite(path, err)
		}
		draft, err := atomicfile.Revise(path)
		if err != nil {
			return cannotWrite(path, err)
		}
		defer draft.Discard()
		_, err = draft.Write(f[path])
		if err := cmp.Or(err, draft.Finish()); err != nil {
			return cannotWrite(path, err)
		}
		drafts[path] = draft
	}
	for _, path := range paths {
		if draft := drafts[path]; draft != nil {
			if err := draft.Commit(); err != nil {
				return cannotWrite(path, err)
			}
		} else if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func cannotWrite(path string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", Show(path), err)
}

// Show returns an absolute path as it is seen from the current folder.
func Show(path string) string {
	if here, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(here, path); err == nil && len(relative) < len(path) {
			return relative
		}
	}
	return path
}
