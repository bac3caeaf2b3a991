//go:build unix

package gobuild

import (
	"os/exec"
	"syscall"
)

// cancelWithChildren makes cancelling cmd end the compilers and the linker that it started, too.
func cancelWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
