//go:build unix && !linux

package atomicfile

import "os"

// copyACL does nothing, since package syscall reaches access control lists only on Linux.
func copyACL(*os.File, string) bool { return true }
