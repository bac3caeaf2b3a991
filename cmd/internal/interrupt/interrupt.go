// Package interrupt lets work remove its temporary files before a signal ends the process, and relays signals to a child.
package interrupt

import (
	"context"
	"os"
	"os/signal"
)

// Guard runs work that has to clean up after itself. A signal to stop cancels its context,
// and once it has returned, ends the process as the signal would have.
func Guard(work func(context.Context) error) error {
	signals := make(chan os.Signal, 1)
	for _, s := range stopSignals {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	caught := make(chan os.Signal)
	go func() {
		s := <-signals
		cancel()
		caught <- s
	}()
	defer func() {
		signal.Stop(signals)
		close(signals)
		if s := <-caught; s != nil {
			dieOf(s)
		}
	}()
	return work(ctx)
}
