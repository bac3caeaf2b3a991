// Package little reads and writes little-endian words.
//
// The package encoding/binary does the same, but would link reflect into every executable.
package little

import (
	"runtime"
	"unsafe"
)

// native says that words are little-endian and need no alignment. Go makes one load of the portable code too, but counts
// it as so large that its callers are no longer inlined.
const native = runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64"

// Uint32 returns the first four bytes of b.
func Uint32(b []byte) uint32 {
	if native {
		return *(*uint32)(unsafe.Pointer((*[4]byte)(b)))
	}
	return uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16 | uint32(b[3])<<24
}

// Uint64 returns the first eight bytes of b.
func Uint64(b []byte) uint64 {
	if native {
		return *(*uint64)(unsafe.Pointer((*[8]byte)(b)))
	}
	return uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
		uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
}

// PutUint64 sets the first eight bytes of b.
func PutUint64(b []byte, x uint64) {
	_ = b[7]
	b[0], b[1], b[2], b[3] = byte(x), byte(x>>8), byte(x>>16), byte(x>>24)
	b[4], b[5], b[6], b[7] = byte(x>>32), byte(x>>40), byte(x>>48), byte(x>>56)
}
