package cli

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// showStatus writes an ASCII line to a terminal after a delay. The result prevents that, or erases the line.
func showStatus(terminal io.Writer, line string, delay time.Duration) (erase func()) {
	shown := make(chan struct{})
	timer := time.AfterFunc(delay, func() {
		fmt.Fprint(terminal, line)
		close(shown)
	})
	return func() {
		if !timer.Stop() {
			<-shown
			fmt.Fprint(terminal, "\r", strings.Repeat(" ", len(line)), "\r")
		}
	}
}
