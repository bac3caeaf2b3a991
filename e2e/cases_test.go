package e2e

import (
	"testing"
	"time"

	"github.com/sol/sol/e2e/internal/batch"
	"github.com/sol/sol/e2e/internal/cases"
)

// A suite links the programs of its subtests in one Go build. Only the subtests that -run selects
// add theirs, and each waits, as parallel subtests do, until the parent has built them and returned.
type suite struct {
	sources  []batch.Source
	programs []*batch.Program
	draft    bool // build with [batch.Draft]
}

// add makes a subtest, name/opt or name/O0, that checks the compiled source.
func (s *suite) add(t *testing.T, name string, source batch.Source, check func(*testing.T, *batch.Program)) {
	level := "/O0"
	if source.Optimise {
		level = "/opt"
	}
	t.Run(name+level, func(t *testing.T) {
		i := len(s.sources)
		s.sources = append(s.sources, source)
		t.Parallel()
		if s.programs == nil {
			t.Skip("the batch did not build")
		}
		check(t, s.programs[i])
	})
}

func (s *suite) build(t *testing.T) {
	build := batch.Build
	if s.draft {
		build = batch.Draft
	}
	programs, err := build(t.TempDir(), s.sources)
	if err != nil {
		t.Error(err)
		return
	}
	s.programs = programs
}

func TestCases(t *testing.T) {
	t.Parallel()
	var s suite
	for _, c := range loadCases(t) {
		s.addCase(t, c, true)
		if c.Seconds == 0 && c.ErrorLines == nil {
			s.addCase(t, c, false)
		}
	}
	s.build(t)
}

// TestCheckedCases runs the cases under -d=checkptr, as -race does, and with the runtime's invariants checked.
// Those about costs are left out, since the checks would make them slow.
func TestCheckedCases(t *testing.T) {
	t.Parallel()
	s := suite{draft: true}
	for _, c := range loadCases(t) {
		if c.Seconds == 0 && c.ErrorLines == nil {
			s.addCase(t, c, true)
		}
	}
	s.build(t)
}

func loadCases(t *testing.T) []*cases.Case {
	all, err := cases.Load("testdata/cases")
	if err != nil || len(all) == 0 {
		t.Fatalf("%d cases: %v", len(all), err)
	}
	return all
}

func (s *suite) addCase(t *testing.T, c *cases.Case, optimise bool) {
	s.add(t, c.Name, batch.Source{File: cases.ProgramFile, Text: c.Source, Optimise: optimise}, func(t *testing.T, p *batch.Program) {
		if err := checkCase(c, p, t.TempDir()); err != nil {
			t.Error(err)
		}
	})
}

func checkCase(c *cases.Case, p *batch.Program, dir string) error {
	if rejection, ok := p.Err.(batch.Rejection); c.ErrorLines != nil && (ok || p.Err == nil) {
		return c.CheckDiagnostics(rejection.Error())
	}
	if err := c.Unpack(dir); err != nil {
		return err
	}
	// The limit only guards against a hang: a busy machine must not fail a test.
	limit := time.Minute + 3*time.Duration(c.Seconds)*time.Second
	got, err := p.Run(batch.Input{Args: c.Args, Stdin: c.Stdin, Dir: dir, Timeout: limit})
	if err != nil {
		return err
	}
	return c.CheckRun(got.Stdout, got.Stderr, got.Status)
}
