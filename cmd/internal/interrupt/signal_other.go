//go:build !unix

package interrupt

import (
	"os"
	"syscall"
)

// On Windows, Go reports a console that closes as SIGTERM.
var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}

func dieOf(os.Signal) { os.Exit(130) }

var relayedSignals = stopSignals

func fatalSignal(*os.ProcessState) os.Signal { return nil }

func surviveBrokenPipes() {}
