// Package probe is the part of the profiler that runs inside the program. This file is copied into the program's build,
// so it keeps to the standard library of the oldest Go that sol builds with.
package probe

import (
	"fmt"
	"os"
	"os/signal"
	"runtime/pprof"
	"sync"
	"syscall"
	"time"
)

// Variable is the environment variable that names the file for the samples.
const Variable = "SOL_PROFILE_SAMPLES"

// Start samples the process until stop is called or a signal ends it. The process must end after stop.
func Start() (stop func()) {
	path := os.Getenv(Variable)
	os.Unsetenv(Variable) // the program sees the environment that it would see anyway
	file, err := os.Create(path)
	if err == nil {
		err = pprof.StartCPUProfile(file)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "sol: cannot profile:", err)
		return func() {}
	}

	// The lock is never released, so whichever ending comes first decides the exit status.
	var ending sync.Mutex
	stop = func() {
		ending.Lock()
		pprof.StopCPUProfile()
		file.Close()
	}
	caught := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(caught, s)
		}
	}
	go func() {
		s := <-caught
		stop()
		signal.Stop(caught) // only now, since Ctrl-C comes twice: from the terminal, and through sol
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
			time.Sleep(5 * time.Second) // another thread may take the signal, and a save removes its draft first
		}
		os.Exit(130)
	}()
	return stop
}
