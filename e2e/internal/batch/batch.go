// Package batch links many SOL programs into one executable, so that a test pays for one Go build
// and not for hundreds, and runs any of them in a process of its own.
package batch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// A Source is a SOL program and the way to compile it.
type Source struct {
	File     string // as diagnostics and failures name it
	Text     []byte
	Optimise bool
}

// A Program is one member of a batch. It may be run from several goroutines at once.
type Program struct {
	// Err says why the program cannot be run: the front end's [Rejection], a panic in the compiler,
	// IR that does not verify, or Go that does not compile. The rest of the batch is not affected.
	Err error
	Go  []byte // the generated source, if it got that far

	name string // distinct in the batch
	main string // the generated function that runs it
	exe  string
}

// Build compiles the sources, verifying the IR after every pass, and links them in the empty folder dir,
// which must outlive the programs. The result is in the order of the sources.
// The error is for a fault that belongs to no one program.
func Build(dir string, sources []Source) ([]*Program, error) { return build(dir, sources, false) }

// Draft is [Build] without Go's optimiser on the generated code, which makes it several times quicker.
// Its runtime takes small collections for large ones, so that small programs reach the code for those.
// It also checks its invariants and its unsafe pointers as it runs, and crashes if one is wrong.
func Draft(dir string, sources []Source) ([]*Program, error) { return build(dir, sources, true) }

func build(dir string, sources []Source, draft bool) ([]*Program, error) {
	programs := make([]*Program, len(sources))
	for i, source := range sources {
		p := &Program{name: fmt.Sprintf("prog%05d", i)}
		p.Go, p.main, p.Err = compile(source, p.name)
		if draft && p.Err == nil {
			p.Go, p.Err = withChecks(p.Go)
		}
		programs[i] = p
	}
	return programs, link(dir, programs, draft)
}

// An Input is what one run is given.
type Input struct {
	Args    []string
	Stdin   string
	Dir     string        // the working folder; if empty, the caller's
	Timeout time.Duration // a guard against hangs; if zero, a minute
}

// A Result is what one run did.
type Result struct {
	Stdout, Stderr string
	Status         int // -1 if a signal ended it
}

// ErrTimeout is wrapped by the error for a run that was stopped.
var ErrTimeout = errors.New("no answer")

// Run runs the program to its end. A non-zero status is not an error.
func (p *Program) Run(in Input) (Result, error) {
	if p.Err != nil {
		return Result{}, p.Err
	}
	if in.Timeout == 0 {
		in.Timeout = time.Minute
	}
	ctx, cancel := context.WithTimeout(context.Background(), in.Timeout)
	defer cancel()

	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, p.exe, in.Args...)
	cmd.Dir = in.Dir
	cmd.Env = append(os.Environ(), chooser+"="+p.name)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(in.Stdin), &stdout, &stderr
	err := cmd.Run()
	result := Result{Stdout: stdout.String(), Stderr: stderr.String(), Status: cmd.ProcessState.ExitCode()}
	var exit *exec.ExitError
	switch {
	case err != nil && ctx.Err() != nil:
		return result, fmt.Errorf("%w in %v", ErrTimeout, in.Timeout)
	case errors.As(err, &exit):
		return result, nil
	}
	return result, err
}
