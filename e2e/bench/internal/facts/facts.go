// Package facts generates the inputs of the fixpoints suite: folders of NAME.facts files, with one row on
// each line and tabs between its fields. A row may repeat. The same seed and size always give the same bytes.
package facts

import (
	"bufio"
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// A Generator makes up the facts that one rule set reads.
type Generator struct {
	relations []string
	generate  func(out tables, r *random, size int)
}

// Write makes the folder dir, and a file in it for each relation, even one with no rows.
func (g Generator) Write(dir string, seed uint64, size int) (err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	out := tables{}
	for _, name := range g.relations {
		file, createErr := os.Create(filepath.Join(dir, name+".facts"))
		if createErr != nil {
			return createErr
		}
		out[name] = bufio.NewWriter(file)
		defer func() { err = errors.Join(err, out[name].Flush(), file.Close()) }()
	}
	g.generate(out, newRandom(seed), size)
	return nil
}

// tables are the open files, by relation. Rows are not kept, since on Linux the memory of
// the benchmark command is a floor under the peaks that it reports.
type tables map[string]*bufio.Writer

// add writes a row. The writer keeps an error until it is flushed.
func (t tables) add(relation string, fields ...string) {
	t[relation].WriteString(strings.Join(fields, "\t") + "\n")
}
