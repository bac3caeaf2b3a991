package atomicfile

import (
	"os"
	"strconv"
	"syscall"
)

const aclAttribute = "system.posix_acl_access"

// copyACL gives draft the access control list of the file at path, and reports whether it could.
func copyACL(draft *os.File, path string) bool {
	want := readACL(path)
	if readACL(draft.Name()) == want {
		return true
	}
	// In a shared folder, the draft's own name could be made a link to another file.
	name := "/proc/self/fd/" + strconv.Itoa(int(draft.Fd()))
	if want == "" {
		return syscall.Removexattr(name, aclAttribute) == nil // the draft has inherited one from the folder
	}
	return syscall.Setxattr(name, aclAttribute, []byte(want), 0) == nil
}

// readACL returns "" for a file that has none.
func readACL(path string) string {
	const maxAttributeSize = 64 << 10
	var acl [maxAttributeSize]byte
	size, err := syscall.Getxattr(path, aclAttribute, acl[:])
	if err != nil {
		return ""
	}
	return string(acl[:size])
}
