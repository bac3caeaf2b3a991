//go:build !plan9

package rt

import "syscall"

// brokenPipe is SIGPIPE, which not every platform names.
const brokenPipe = syscall.Signal(13)
