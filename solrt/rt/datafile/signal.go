package datafile

import (
	"os"
	"os/signal"
	"time"
)

// onStopSignal calls cleanUp if the process is told to end before stop is called, and then lets it end.
func onStopSignal(cleanUp func()) (stop func()) {
	caught, done := make(chan os.Signal, 1), make(chan struct{})
	for _, s := range stopSignals {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(caught, s)
		}
	}
	go func() {
		defer close(done)
		s, ok := <-caught
		if !ok {
			return
		}
		cleanUp()
		signal.Stop(caught)
		if self, err := os.FindProcess(os.Getpid()); err != nil || self.Signal(s) != nil {
			os.Exit(1)
		}
		time.Sleep(time.Second) // another thread may take the signal, and the program must not go on meanwhile
	}()
	return func() {
		signal.Stop(caught)
		close(caught)
		<-done
	}
}
