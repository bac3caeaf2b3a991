package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Soufflé needs this flag twice: to compile parallel loops, and to run them.
const souffleThreads = "-j2"

// withSouffle compiles a suite's rules, and returns the suite with Soufflé as its last peer.
// If the suite has no rules, or souffle is not on the PATH, it returns the suite as it is.
func (l *lab) withSouffle(s suite) (suite, error) {
	compiler, err := exec.LookPath(souffle)
	if err != nil || s.generators == nil {
		return s, nil
	}
	folder := filepath.Join(s.name, souffle)
	if err := os.MkdirAll(filepath.Join(l.dir, folder), 0o777); err != nil {
		return s, err
	}
	for _, b := range s.benchmarks {
		rules, err := files.ReadFile(fmt.Sprintf("suites/%s/souffle/%s.dl", s.name, b.name))
		if err != nil {
			return s, err
		}
		executable := filepath.Join(folder, b.name)
		if err := l.write(executable+".dl", rules); err != nil {
			return s, err
		}
		compile := exec.Command(compiler, souffleThreads, "-o", executable, executable+".dl")
		compile.Dir = l.dir
		if _, err := measure(compile); err != nil {
			return s, err
		}
	}
	s.peers = slices.Concat(s.peers, []string{souffle})
	return s, nil
}

// sameLines ignores the order, since Soufflé prints each size when it has finished that relation.
func sameLines(a, b string) bool {
	return slices.Equal(slices.Sorted(strings.Lines(a)), slices.Sorted(strings.Lines(b)))
}
