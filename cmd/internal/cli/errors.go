package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/sol/sol/cmd/internal/diag"
)

const (
	statusError = 1
	statusUsage = 2
)

// A usageError is a mistake on the command line.
type usageError string

const errNoFile = usageError("no file is named")

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// An exitStatus ends a command that has nothing more to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// guard turns a panic in f into an internal error.
func guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &diag.Internal{What: "the compiler failed", Detail: fmt.Sprintf("%v\n%s", cause, debug.Stack())}
		}
	}()
	return f()
}

// report prints the error of command c, which is zero if unknown, and returns the exit status.
func report(w io.Writer, c command, err error) int {
	var (
		status      exitStatus
		usage       usageError
		diagnostics diag.List
		internal    *diag.Internal
	)
	switch {
	case err == nil:
		return 0
	case errors.As(err, &status):
		return int(status)
	case errors.As(err, &usage):
		if c.name == "" {
			fmt.Fprintf(w, "sol: %v\nRun \"sol help\" for the commands.\n", err)
		} else {
			fmt.Fprintf(w, "sol %s: %v\n%s\nRun \"sol help %[1]s\" for more.\n", c.name, err, c.usageLine())
		}
		return statusUsage
	case errors.As(err, &diagnostics):
		fmt.Fprintln(w, diagnostics)
	case errors.As(err, &internal):
		fmt.Fprintf(w, "sol: %v\n    This is a fault in sol. Please report it, with the program and what \"sol version\" prints.\n", err)
		if os.Getenv("SOLDEBUG") != "" {
			fmt.Fprintln(w, internal.Detail)
		} else {
			fmt.Fprintln(w, "    SOLDEBUG=1 shows the details.")
		}
	default:
		fmt.Fprintln(w, "sol:", strings.ReplaceAll(strings.TrimSpace(err.Error()), "\n", "\n    "))
	}
	return statusError
}

// cause strips the operation and the path from an error of package os.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}
