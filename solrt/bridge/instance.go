// Package bridge joins the API of a generated package to the runtime. Only generated code calls it.
//
// It is separate from package rt so that a program with no such API links neither package solrt nor JSON.
package bridge

import (
	"context"
	"sync"

	"github.com/sol/sol/solrt"
	"github.com/sol/sol/solrt/internal/host"
	"github.com/sol/sol/solrt/internal/unwind"
	"github.com/sol/sol/solrt/rt"
	"github.com/sol/sol/solrt/rt/convert"
)

// An Instance serialises the calls from Go into a program's machine.
//
// An access, which reads or writes a variable or a map, runs none of the user's code and ends soon, so concurrent
// accesses wait on a mutex. A routine may call back into Go, where waiting for it could deadlock. So while a routine is
// running, any other call or access is refused with [solrt.ErrBusy].
type Instance struct {
	machine *rt.Machine
	source  string

	mu      sync.Mutex // held throughout an access
	running bool       // a routine or the main body is running
}

// New sets up a machine.
func New(m *rt.Machine, source string, options []solrt.Option) *Instance {
	var s host.Settings
	for _, set := range options {
		if set != nil {
			set(&s)
		}
	}
	m.SetStreams(s.Stdin, s.Stdout, s.Stderr)
	m.SetArgs(s.Args)
	return &Instance{machine: m, source: source}
}

// An entry identifies a method of the generated API in error messages: its name, and the position of the SOL
// declaration behind it.
type entry struct {
	name string
	at   rt.Site
}

// Call runs a routine.
func (in *Instance) Call(ctx context.Context, name string, at rt.Site, call func()) error {
	return in.exclusively(ctx, entry{name, at}, func() *rt.Failure {
		return in.machine.Do(ctx, func() {
			if fault := attempt(call); fault != "" {
				rt.Fail(at, name+": "+string(fault))
			}
		})
	})
}

// Run runs the main body, and then closes the program's files.
func (in *Instance) Run(ctx context.Context, body func()) error {
	return in.exclusively(ctx, entry{name: "Run"}, func() *rt.Failure {
		failure := in.machine.Do(ctx, body)
		unclosed := in.machine.Do(context.Background(), in.machine.CloseFiles)
		if failure == nil {
			return unclosed
		}
		if _, halted := failure.Status(); halted && unclosed != nil {
			return unclosed
		}
		return failure
	})
}

func (in *Instance) exclusively(ctx context.Context, e entry, run func() *rt.Failure) error {
	if ctx == nil {
		return in.refusal(e, "the context is nil", nil)
	}
	if err := ctx.Err(); err != nil {
		return in.refusal(e, err.Error(), err)
	}
	if err := in.access(e, func() { in.running = true }); err != nil {
		return err
	}
	defer func() {
		in.mu.Lock()
		in.running = false
		in.mu.Unlock()
	}()
	if failure := run(); failure != nil {
		return publish(failure)
	}
	return nil
}

// Write changes a variable.
func (in *Instance) Write(name string, at rt.Site, change func()) error {
	return in.access(entry{name, at}, change)
}

// Read copies a variable. It has no error to return, so it panics if the instance is running.
func Read[T any](in *Instance, name string, at rt.Site, get func() T) (x T) {
	if err := in.access(entry{name, at}, func() { x = get() }); err != nil {
		panic(err)
	}
	return x
}

// access runs f, which uses variables and maps but runs no routine, and so needs no context.
func (in *Instance) access(e entry, f func()) error {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.running {
		return in.refusal(e, solrt.ErrBusy.Error(), solrt.ErrBusy)
	}
	in.machine.Tidy()
	if fault := attempt(f); fault != "" {
		return in.refusal(e, string(fault), nil)
	}
	return nil
}

// attempt runs f and returns the Fault that it panics with, if any. Other panics propagate.
func attempt(f func()) convert.Fault {
	fault, _ := unwind.Catch[convert.Fault](f)
	return fault
}

func (in *Instance) refusal(e entry, message string, cause error) error {
	line, col := e.at.Position()
	return &solrt.Error{File: in.source, Line: line, Col: col, Message: e.name + ": " + message, Status: 1, Err: cause}
}

// publish converts a failure to the public error type.
func publish(f *rt.Failure) error {
	e := &solrt.Error{Message: f.Message(), Err: convert.Cause(f)}
	file, at := f.Position()
	e.File = file
	e.Line, e.Col = at.Position()
	e.Status, e.Halted = f.Status()
	for _, frame := range f.Calls() {
		routine, at, omitted := frame.Call()
		line, col := at.Position()
		e.Calls = append(e.Calls, solrt.Call{Routine: routine, Line: line, Col: col, Omitted: omitted})
	}
	return e
}
