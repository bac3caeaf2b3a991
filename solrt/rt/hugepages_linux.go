package rt

import (
	"bytes"
	"math/bits"
	"os"
	"runtime/debug"
	"strings"
	"syscall"
)

// hugeHeap is how much of the heap is put on huge pages. Setting it up takes time in proportion, at every start.
const hugeHeap = 512 << 20

// useHugePages asks Linux to back the heap with huge pages, which saves large sets most of their page faults
// and TLB misses. Go has no call for that, and the advice holds only for memory that is already mapped. So the
// heap is grown by a block that is advised and then freed, untouched, for later allocations to fill.
func useHugePages() {
	if bits.UintSize < 64 || !hugePagesNeedAdvice() || !canMap(2*hugeHeap) {
		return
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	var stats debug.GCStats
	if debug.ReadGCStats(&stats); stats.NumGC > 0 {
		return // the block might begin in used memory, and Go would then clear all of it
	}
	_ = syscall.Madvise(make([]byte, hugeHeap), syscall.MADV_HUGEPAGE) // small pages work too
	debug.FreeOSMemory()
}

func hugePagesNeedAdvice() bool {
	mode, err := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	return err == nil && bytes.Contains(mode, []byte("[madvise]")) && !strings.Contains(os.Getenv("GODEBUG"), "disablethp=1")
}

// canMap reports whether the limits on memory leave room for size bytes, since a failed allocation would be fatal.
func canMap(size int) bool {
	probe, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	return err == nil && syscall.Munmap(probe) == nil
}
