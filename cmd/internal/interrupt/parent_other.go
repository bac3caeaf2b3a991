//go:build !linux

package interrupt

import "os/exec"

func endWithParent(*exec.Cmd) {}
