package rt

import (
	"bytes"
	"math/bits"
	"os"
	"runtime"
	"syscall"
)

// Huge pages save large sets most of their page faults and TLB misses. Go has no call to ask Linux for them, and
// the advice holds only for memory that is already mapped. So an executable grows its heap by a block that is
// advised and then freed, untouched, for later allocations to fill.
var hugeBlock []byte

// hugeHeap is the size of the block. Setting it up takes time in proportion, at every start.
const hugeHeap = 512 << 20

func reserveHugePages() {
	if !wantsHugePages() {
		return
	}
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.NumGC > 0 {
		return // the block might begin in used memory, and Go would then clear all of it
	}
	hugeBlock = make([]byte, hugeHeap)
	_ = syscall.Madvise(hugeBlock, syscall.MADV_HUGEPAGE) // small pages work too
}

// releaseHugePages must come after the program's variables exist. Go clears what it allocates in a freed block,
// so a large indexed set there would take its whole size, however little of it is used.
func releaseHugePages() {
	if hugeBlock != nil {
		hugeBlock = nil
		runtime.GC()
	}
}

func wantsHugePages() bool {
	return bits.UintSize == 64 && hugePagesNeedAdvice() && canMap(2*hugeHeap)
}

func hugePagesNeedAdvice() bool {
	mode, err := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	refused := bytes.Contains([]byte(os.Getenv("GODEBUG")), []byte("disablethp=1"))
	return err == nil && bytes.Contains(mode, []byte("[madvise]")) && !refused
}

// canMap reports whether the limits on memory leave room for size bytes, since a failed allocation would be fatal.
func canMap(size int) bool {
	probe, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	return err == nil && syscall.Munmap(probe) == nil
}
