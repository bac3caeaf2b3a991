//go:build unix

package interrupt

import (
	"os"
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
