package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/sol/sol/cmd/internal/compile"
)

// standardInput is the operand that names it.
const standardInput = "-"

// A source is a SOL file, under the name that the user gave.
type source struct {
	path string
	text []byte
}

func (s source) forCompiler() compile.Source { return compile.Source{Path: s.path, Text: s.text} }

func readSource(path string) (source, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return source{}, fmt.Errorf("cannot read %s: %w", path, cause(err))
	}
	return source{path, text}, nil
}

// readOnlySource reads the file of a command that takes exactly one.
func readOnlySource(operands []string) (source, error) {
	switch len(operands) {
	case 0:
		return source{}, errNoFile
	case 1:
		return readSource(operands[0])
	}
	return source{}, usagef("one file is wanted, not %d", len(operands))
}

// eachSource reads the files that the operands stand for and hands them to do. No failure stops the rest.
func eachSource(operands []string, do func(source) error, failed func(error)) (result error) {
	note := func(err error) {
		if err != nil {
			failed(err)
			result = exitStatus(statusError)
		}
	}
	for _, operand := range operands {
		paths, err := sourcesUnder(operand)
		note(err)
		for _, path := range paths {
			src, err := readSourceOrInput(path)
			if err == nil {
				err = guard(func() error { return do(src) })
			}
			note(err)
		}
	}
	return result
}

// sourcesUnder returns the SOL files under a folder, less the hidden ones; any other operand stands for itself.
func sourcesUnder(operand string) (paths []string, err error) {
	if info, err := os.Stat(operand); operand == standardInput || err != nil || !info.IsDir() {
		return []string{operand}, nil
	}
	var failure error
	root := operand + string(filepath.Separator) // so that a link to a folder is followed
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			failure = errors.Join(failure, fmt.Errorf("cannot read %s: %w", path, cause(err)))
		case path != root && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && filepath.Ext(path) == ".sol":
			paths = append(paths, path)
		}
		return nil
	})
	return paths, cmp.Or(err, failure)
}

func readSourceOrInput(path string) (source, error) {
	if path != standardInput {
		return readSource(path)
	}
	text, err := io.ReadAll(os.Stdin)
	return source{"<standard input>", text}, err
}
