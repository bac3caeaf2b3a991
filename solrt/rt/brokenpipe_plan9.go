package rt

import "syscall"

// brokenPipe is the note that Plan 9 has for SIGPIPE.
const brokenPipe = syscall.Note("sys: write on closed pipe")
