package solrt

import (
	"errors"
	"fmt"
)

// ErrBusy is wrapped by the [Error] for a use of an instance while one of its routines is running,
// whether from another goroutine or from an external function.
var ErrBusy = errors.New("the instance is already running")

// An Error is a run-time failure of a SOL program, a halt, or a value from Go that SOL cannot hold.
type Error struct {
	File      string // the source file
	Line, Col int    // from 1, columns in code points; 0 if there is no position
	Message   string // what went wrong, without the position
	Calls     []Call // the calls in progress, the innermost first

	Halted bool // whether the program called halt
	Status int  // the argument of halt, or else 1

	Err error // the Go error behind it, if any: the context's, or an external function's
}

// A Call is a call of a SOL routine.
type Call struct {
	Routine   string
	Line, Col int // where it was called; 0 if from Go
	Omitted   int // how many calls of a long chain are left out after this one
}

// Error returns the position and the message.
func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Col, e.Message)
}

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }
