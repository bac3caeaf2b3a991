//go:build unix

package interrupt

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

var stopSignals = []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP}

// dieOf ends the process by the signal itself, which tells a shell to stop its script too.
func dieOf(s os.Signal) {
	number := s.(syscall.Signal)
	syscall.Kill(os.Getpid(), number)
	time.Sleep(time.Second) // another thread may be the one to take it
	os.Exit(128 + int(number))
}

var relayedSignals = append([]os.Signal{syscall.SIGQUIT}, stopSignals...)

// fatalSignal returns the signal that ended a process, or nil.
func fatalSignal(state *os.ProcessState) os.Signal {
	if status := state.Sys().(syscall.WaitStatus); status.Signaled() {
		return status.Signal()
	}
	return nil
}

// surviveBrokenPipes keeps a write to a closed pipe from changing the exit status.
func surviveBrokenPipes() { signal.Ignore(syscall.SIGPIPE) }
