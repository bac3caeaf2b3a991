// Package interp is the reference interpreter of the IR that a front end makes.
//
// It is the second implementation against which compiled programs are judged, so it is written to be
// plainly right rather than quick, and shares no code with the optimiser, the back end or the runtime.
// Values are never changed once made, sets are sorted slices, and a map is a set of triples.
package interp

import (
	"errors"
	"fmt"
	"maps"

	"github.com/sol/sol/ir"
)

// A Config is the world that a program runs in.
type Config struct {
	Stdin string
	Args  []string
	Files map[string]string // by path; the program works on a copy
	Steps int64             // the budget: about one for each node evaluated and each element handled
}

// A Result is what a run did.
type Result struct {
	Stdout  string
	Status  int
	Failure *Failure // nil unless the run failed
}

// A Failure is a run-time failure of the program.
type Failure struct {
	Pos    ir.Pos
	Reason string
}

// The reasons for which a run has no result.
var (
	ErrBudget      = errors.New("over the interpreter's budget")
	ErrUnsupported = errors.New("not interpreted")
)

// The language's limits, beyond which a program fails.
const (
	maxRange = 100_000_000
	maxPow   = 24
)

// The interpreter's own limits, beyond which it gives up.
const (
	maxSize   = 200_000
	maxOutput = 2 << 20
	maxDepth  = 20_000
)

// A machine is the state of a run.
type machine struct {
	args  []string
	disk  map[string]string
	files []*file // a File value is an index into it
	frame *frame
	top   *frame
	depth int
	steps int64  // that remain
	pos   ir.Pos // of the operation under way

	consts map[*ir.Const]value
}

// A stop is the panic that ends a run early.
type stop struct {
	status  int
	failure *Failure
	err     error
}

// Run runs a program that has not been optimised. An error wraps [ErrBudget] or [ErrUnsupported].
func Run(p *ir.Program, c Config) (Result, error) {
	m := &machine{args: c.Args, disk: map[string]string{}, steps: c.Steps, consts: map[*ir.Const]value{}}
	maps.Copy(m.disk, c.Files)
	m.files = []*file{stdin: {mode: reading, unread: c.Stdin}, stdout: {mode: writing}, stderr: {mode: writing}}
	end := m.run(p)
	if end.err != nil {
		return Result{}, end.err
	}
	return Result{Stdout: string(m.files[stdout].written), Status: end.status, Failure: end.failure}, nil
}

func (m *machine) run(p *ir.Program) (end stop) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			end = r
		default:
			panic(r)
		}
	}()
	m.top = newFrame(p.Main, nil)
	m.frame = m.top
	for _, c := range p.Consts {
		m.consts[c] = m.eval(c.Value)
	}
	m.declare(p.Globals, p.Maps)
	m.block(p.Main.Body)
	return stop{}
}

func (m *machine) fail(reason string) {
	panic(stop{status: 1, failure: &Failure{Pos: m.pos, Reason: reason}})
}

func (m *machine) require(ok bool, reason string) {
	if !ok {
		m.fail(reason)
	}
}

func (m *machine) afford(ok bool, what string) {
	if !ok {
		panic(stop{err: fmt.Errorf("line %d: %w of %s", m.pos.Line, ErrBudget, what)})
	}
}

func (m *machine) spend(steps int) {
	m.steps -= int64(steps)
	m.afford(m.steps >= 0, "steps")
}

func unsupported(n ir.Node) stop {
	return stop{err: fmt.Errorf("line %d: %T: %w", n.Position().Line, n, ErrUnsupported)}
}
