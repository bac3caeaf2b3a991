//go:build !plan9

package rt

import "syscall"

// brokenPipe is SIGPIPE, given by number because not every platform defines the name.
const brokenPipe = syscall.Signal(13)
