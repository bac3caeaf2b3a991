package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const module = "github.com/sol/sol"

// The contestants, in the order of the tables' columns.
const sol, gomap, gotuned, souffle = "sol", "gomap", "gotuned", "souffle"

// A lab is a folder of executables to time.
type lab struct {
	dir  string
	runs int
}

// newLab builds sol in dir.
func newLab(dir string, runs int) (*lab, error) {
	_, err := measure(exec.Command("go", "build", "-o", dir, module+"/cmd/sol"))
	return &lab{dir, runs}, err
}

// command runs one of the lab's executables, in its folder.
func (l *lab) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(filepath.Join(l.dir, name), args...)
	cmd.Dir = l.dir
	return cmd
}

func (l *lab) write(name string, text []byte) error {
	return os.WriteFile(filepath.Join(l.dir, name), text, 0o666)
}

// buildPeers builds a suite's peers in a folder with its name, where all its executables go.
func (l *lab) buildPeers(s suite) error {
	build := exec.Command("go", "build", "-o", filepath.Join(l.dir, s.name)+"/")
	for _, who := range s.peers {
		build.Args = append(build.Args, module+"/e2e/bench/suites/"+s.name+"/"+who)
	}
	_, err := measure(build)
	return err
}

// build builds a suite's peers and programs.
func (l *lab) build(s suite, noOptimiser bool) error {
	if err := l.buildPeers(s); err != nil {
		return err
	}
	for _, b := range s.benchmarks {
		text, err := s.source(b)
		if err != nil {
			return err
		}
		if err := l.write(b.name+".sol", text); err != nil {
			return err
		}
		if _, err := measure(l.command(sol, "build", fmt.Sprint("-O0=", noOptimiser), "-o", s.name, b.name+".sol")); err != nil {
			return err
		}
	}
	return nil
}

// race gives the best run of each contestant. All must print want, or if that is empty, the same.
func (l *lab) race(s suite, b benchmark, size int, want string, contestants ...string) (map[string]sample, error) {
	argument, err := s.argument(l.dir, b, size)
	if err != nil {
		return nil, err
	}
	best := map[string]sample{}
	for range l.runs {
		for _, who := range contestants {
			got, err := measure(l.contestant(s, b, who, argument))
			if err != nil {
				return nil, err
			}
			if want == "" {
				want = got.output
			}
			if got.output != want && !(who == souffle && sameLines(got.output, want)) {
				return nil, fmt.Errorf("%s %d: %s printed %q, want %q", b.name, size, who, got.output, want)
			}
			best[who] = faster(best[who], got)
		}
	}
	return best, nil
}

// contestant returns the command with which who runs a benchmark.
func (l *lab) contestant(s suite, b benchmark, who, argument string) *exec.Cmd {
	switch who {
	case sol:
		return l.command(filepath.Join(s.name, b.name), argument)
	case souffle:
		return l.command(filepath.Join(s.name, souffle, b.name), souffleThreads, "-F", argument)
	}
	return l.command(filepath.Join(s.name, who), b.name, argument)
}

// A sample is one run.
type sample struct {
	seconds   float64
	megabytes float64 // peak resident memory; NaN where the system does not tell
	output    string
}

func faster(best, s sample) sample {
	if best.seconds == 0 || s.seconds < best.seconds {
		return s
	}
	return best
}

func measure(cmd *exec.Cmd) (sample, error) {
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	began := time.Now()
	if err := cmd.Run(); err != nil {
		return sample{}, fmt.Errorf("%s: %w\n%s", cmd, err, &stderr)
	}
	return sample{time.Since(began).Seconds(), peakMegabytes(cmd.ProcessState), stdout.String()}, nil
}
