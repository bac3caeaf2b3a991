//go:build !unix

package gobuild

import "os/exec"

// cancelWithChildren has nothing to add on Windows, where Ctrl-C reaches every process of the console.
func cancelWithChildren(*exec.Cmd) {}
