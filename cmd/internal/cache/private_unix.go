//go:build unix

package cache

import (
	"fmt"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// makePrivate refuses a folder, or a link to one, that is another user's, since what lies in it gets run.
func makePrivate(dir string) error {
	var info os.FileInfo
	for _, stat := range []func(string) (os.FileInfo, error){os.Lstat, os.Stat} {
		var err error
		if info, err = stat(dir); err != nil {
			return err
		}
		if int(info.Sys().(*syscall.Stat_t).Uid) != os.Geteuid() {
			return fmt.Errorf("%s belongs to another user", dir)
		}
	}
	if mode := info.Mode().Perm(); mode&0o077 != 0 {
		return os.Chmod(dir, mode&0o700)
	}
	return nil
}

func checkWritable(dir string) error { return unix.Access(dir, unix.R_OK|unix.W_OK|unix.X_OK) }
