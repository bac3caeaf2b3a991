// Package exit ends the process of an executable.
package exit

import "os"

// Before runs just before the process ends, if it is set. Only a program built by "sol run -profile" sets it, so that
// no other links the profiler.
var Before func()

// With ends the process with the status.
func With(status int) {
	if Before != nil {
		Before()
	}
	os.Exit(status)
}
