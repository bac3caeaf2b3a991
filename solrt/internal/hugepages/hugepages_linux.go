package hugepages

import (
	"math/bits"
	"os"
	"runtime"
	"strings"
	"syscall"
)

var block []byte

const (
	// blockSize is how much of the heap gets huge pages. Setting it up takes time in proportion, at every start.
	blockSize = 512 << 20
	// minLimit is the least limit on memory under which the block is reserved.
	minLimit = 2 * blockSize
)

// Reserve allocates the block, if the system wants advice and memory is not short. It must be called at start-up.
func Reserve() {
	if !wanted() {
		return
	}
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.NumGC > 0 {
		return // the block might begin in used memory, and Go would then clear all of it
	}
	block = make([]byte, blockSize)
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // small pages work too
}

// Release frees the block, if there is one.
func Release() {
	if block != nil {
		block = nil
		runtime.GC()
	}
}

func wanted() bool {
	return bits.UintSize == 64 && needAdvice() && !hasGoLimit() && cgroupLimit(os.ReadFile) >= minLimit && canMap(minLimit)
}

func needAdvice() bool {
	mode, err := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	refused := strings.Contains(os.Getenv("GODEBUG"), "disablethp=1")
	return err == nil && strings.Contains(string(mode), "[madvise]") && !refused
}

// hasGoLimit reports whether GOMEMLIMIT is set. Go keeps to that limit by returning small pages to the system,
// which would fill them in again to make huge ones.
func hasGoLimit() bool {
	limit := os.Getenv("GOMEMLIMIT")
	return limit != "" && limit != "off"
}

// canMap reports whether the process's resource limits leave room for size bytes. A failed allocation would be fatal.
func canMap(size int) bool {
	probe, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	return err == nil && syscall.Munmap(probe) == nil
}
