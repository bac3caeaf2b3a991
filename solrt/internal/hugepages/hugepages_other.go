//go:build !linux

package hugepages

// Reserve does nothing on this system.
func Reserve() {}

// Release does nothing on this system.
func Release() {}
