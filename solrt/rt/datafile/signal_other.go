//go:build !unix

package datafile

import (
	"os"
	"syscall"
)

// On Windows, Go reports a console that closes as SIGTERM.
var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}
