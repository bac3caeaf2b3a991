package interrupt

import (
	"os/exec"
	"syscall"
)

// endWithParent keeps cmd from running on after a SIGKILL, which cannot be relayed.
func endWithParent(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }
