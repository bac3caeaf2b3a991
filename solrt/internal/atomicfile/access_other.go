//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// copyAccess gives draft the old file's mode, which is all that package os can set here.
func copyAccess(draft *os.File, _ string, old fs.FileInfo) bool {
	_ = draft.Chmod(old.Mode()) // not every file system has one
	return true
}
