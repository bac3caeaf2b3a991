// Package cases reads the end-to-end test cases and judges a run against one.
//
// A case is a txtar archive. prog.sol is the program; stdin, args, stdout and stderr are optional;
// any other file is laid beside the program. A missing stdout means no output, and a missing stderr
// is not compared.
//
// In prog.sol, a line marked /* ERROR */ must get a compile error, and no other line may;
// stderr then holds the first line of each diagnostic, and its hint. A line marked /* FAILS */ is where
// the run must fail.
//
// Above the first file, a line "status: N" gives the exit status, and a line "seconds: N" marks a case
// that relies on the optimiser's costs: a program that keeps them needs much less time than that.
package cases

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/tools/txtar"
)

// ProgramFile is the name of every case's program.
const ProgramFile = "prog.sol"

// A Case is a program with its input and what it must do.
type Case struct {
	Name    string
	Source  []byte
	Args    []string
	Stdin   string
	Files   []txtar.File // all of the archive's
	Seconds int          // 0 unless the case relies on the optimiser

	Stdout     string
	Stderr     *string
	Status     int
	ErrorLines []int
	FailLines  []int
}

// Load reads every case under root. Each is named by its path from there, without the extension.
func Load(root string) ([]*Case, error) {
	var all []*Case
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
		name, ok := strings.CutSuffix(path, ".txtar")
		if err != nil || !ok {
			return err
		}
		text, err := os.ReadFile(filepath.Join(root, path))
		if err != nil {
			return err
		}
		c, err := Parse(name, text)
		all = append(all, c)
		return err
	})
	return all, err
}

var header = regexp.MustCompile(`(?m)^(seconds|status):(.*)$`)

// Parse reads one case.
func Parse(name string, text []byte) (*Case, error) {
	archive := txtar.Parse(text)
	c := &Case{Name: name, Files: archive.Files}
	for _, f := range archive.Files {
		switch data := string(f.Data); f.Name {
		case ProgramFile:
			c.Source, c.ErrorLines, c.FailLines = f.Data, marked(data, "ERROR"), marked(data, "FAILS")
		case "args":
			c.Args = strings.Fields(data)
		case "stdin":
			c.Stdin = data
		case "stdout":
			c.Stdout = data
		case "stderr":
			c.Stderr = &data
		}
	}
	if c.Source == nil {
		return nil, fmt.Errorf("case %s has no %s", name, ProgramFile)
	}
	if len(c.FailLines) > 0 {
		c.Status = 1
	}
	for _, match := range header.FindAllStringSubmatch(string(archive.Comment), -1) {
		n, err := strconv.Atoi(strings.TrimSpace(match[2]))
		if err != nil {
			return nil, fmt.Errorf("case %s: %q needs a number", name, match[0])
		}
		if match[1] == "seconds" {
			c.Seconds = n
		} else {
			c.Status = n
		}
	}
	return c, nil
}

func marked(source, mark string) (lines []int) {
	for i, line := range strings.Split(source, "\n") {
		if strings.Contains(line, "/* "+mark+" */") {
			lines = append(lines, i+1)
		}
	}
	return lines
}

// Unpack writes the case's files into dir.
func (c *Case) Unpack(dir string) error {
	files, err := txtar.FS(&txtar.Archive{Files: c.Files})
	if err != nil {
		return err
	}
	return os.CopyFS(dir, files)
}
