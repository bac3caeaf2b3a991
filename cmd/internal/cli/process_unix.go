//go:build unix

package cli

import (
	"fmt"
	"os"
	"syscall"
)

// become replaces this process with exe. The first of args is the name that it sees for itself.
func become(exe string, args []string) error {
	return fmt.Errorf("cannot run %s: %w", exe, syscall.Exec(exe, args, os.Environ()))
}
