// Code generated from solrt/internal/atomicfile by go generate. DO NOT EDIT.

//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// copyAccess gives draft as much as it can of the owner, group and permissions of the file at path.
// It reports whether the same people may now use both.
func copyAccess(draft *os.File, path string, old fs.FileInfo) bool {
	// The result decides, since some file systems refuse these calls and others only pretend.
	want := old.Sys().(*syscall.Stat_t)
	if draft.Chown(int(want.Uid), int(want.Gid)) != nil {
		_ = draft.Chown(-1, int(want.Gid))
	}
	info, err := draft.Stat()
	if err != nil {
		return false
	}
	got := info.Sys().(*syscall.Stat_t)
	sameOwners, sameACL := got.Uid == want.Uid && got.Gid == want.Gid, copyACL(draft, path)

	// The mode comes last, since writing and chown clear the set-ID bits.
	mode := old.Mode()
	if !sameOwners {
		mode &^= fs.ModeSetuid | fs.ModeSetgid // they would lend someone else's rights
	}
	_ = draft.Chmod(mode)
	info, err = draft.Stat()
	return sameOwners && sameACL && err == nil && info.Mode().Perm() == mode.Perm()
}
