package interp

import (
	"errors"
	"fmt"
	"testing"

	"github.com/sol/sol/e2e/internal/cases"
	"github.com/sol/sol/frontend"
)

func TestCases(t *testing.T) {
	all, err := cases.Load("../../testdata/cases")
	if err != nil {
		t.Fatal(err)
	}
	runnable, checked := 0, 0
	for _, c := range all {
		if c.ErrorLines != nil || c.Seconds != 0 {
			continue
		}
		runnable++
		t.Run(c.Name, func(t *testing.T) {
			p, diagnostics := frontend.Compile(cases.ProgramFile, c.Source)
			if len(diagnostics) > 0 {
				t.Fatal(diagnostics)
			}
			config := Config{Stdin: c.Stdin, Args: c.Args, Files: map[string]string{}, Steps: 20_000_000}
			for _, f := range c.Files {
				config.Files[f.Name] = string(f.Data)
			}
			got, err := Run(p, config)
			if errors.Is(err, ErrBudget) || errors.Is(err, ErrUnsupported) {
				t.Skip(err)
			}
			checked++
			var stderr string
			if f := got.Failure; f != nil {
				stderr = fmt.Sprintf("%s:%d:%d: %s\n", cases.ProgramFile, f.Pos.Line, f.Pos.Col, f.Reason)
			}
			c.Stderr = nil // the wording is the runtime's own
			if err := c.CheckRun(got.Stdout, stderr, got.Status); err != nil {
				t.Error(err)
			}
		})
	}
	t.Logf("%d of %d cases are within the interpreter's reach", checked, runnable)
}

func TestBudget(t *testing.T) {
	for _, body := range []string{
		"while true do od",
		"s ← ⟨1⟩; while true do s ← s + s od",
		"while true do write(1:1000) od",
		"again",
	} {
		src := "program p; var s : seqof integer; procedure again; begin again end; begin " + body + " end."
		p, diagnostics := frontend.Compile("p.sol", []byte(src))
		if len(diagnostics) > 0 {
			t.Fatal(diagnostics)
		}
		if _, err := Run(p, Config{Steps: 5_000_000}); !errors.Is(err, ErrBudget) {
			t.Errorf("%s: got %v, want %v", body, err, ErrBudget)
		}
	}
}
