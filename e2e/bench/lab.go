package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const module = "github.com/sol/sol"

// The contestants, in the order of the tables' columns.
const sol, gomap, gotuned = "sol", "gomap", "gotuned"

// A lab is a folder of executables to time.
type lab struct {
	dir  string
	runs int
}

// newLab builds sol and the peers in dir.
func newLab(dir string, runs int) (*lab, error) {
	_, err := measure(exec.Command("go", "build", "-o", dir,
		module+"/cmd/sol", module+"/e2e/bench/gomap", module+"/e2e/bench/gotuned"))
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

func (l *lab) compile(b benchmark, noOptimiser bool) error {
	text, err := b.source()
	if err != nil {
		return err
	}
	if err := l.write(b.name+".sol", text); err != nil {
		return err
	}
	_, err = measure(l.command(sol, "build", fmt.Sprint("-O0=", noOptimiser), b.name+".sol"))
	return err
}

// race gives the best run of each contestant. All must print want, or if that is empty, the same.
func (l *lab) race(b benchmark, size int, want string, contestants ...string) (map[string]sample, error) {
	best := map[string]sample{}
	for range l.runs {
		for _, who := range contestants {
			cmd := l.command(who, b.name, strconv.Itoa(size))
			if who == sol {
				cmd = l.command(b.name, strconv.Itoa(size))
			}
			s, err := measure(cmd)
			if err != nil {
				return nil, err
			}
			if want == "" {
				want = s.output
			}
			if s.output != want {
				return nil, fmt.Errorf("%s %d: %s printed %q, want %q", b.name, size, who, s.output, want)
			}
			best[who] = faster(best[who], s)
		}
	}
	return best, nil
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
