// Package gcpace sets how far the heap of an executable may grow between two garbage collections.
//
// Go's default lets it double. A collection takes time only for the part of the heap that has pointers, and most of
// what a SOL program keeps has none. So a large heap can be collected much sooner, at little cost. A small one is
// better collected later.
//
// The pace is that of the whole process, so only the executables that sol builds import this package. A main function
// that sol gen writes shares its process with the user's Go code, and leaves the collector alone.
package gcpace

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	minGrowth = 6 << 20 // bytes by which the heap may always grow
	// Go never collects a heap below 4 MB times the percentage, so the percentage must not be too large.
	maxPercent = 200
)

// Start adjusts the collector after each collection from now on, unless the user has set GOGC.
func Start() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(maxPercent)
		afterNextCollection(maxPercent)
	}
}

func afterNextCollection(current int) {
	// The object must be too large for Go to pack it with others that are still in use.
	runtime.AddCleanup(new([32]byte), adjust, current)
}

func adjust(current int) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}, {Name: "/gc/scan/stack:bytes"}}
	metrics.Read(samples)
	for _, s := range samples {
		if s.Value.Kind() != metrics.KindUint64 {
			debug.SetGCPercent(100)
			return
		}
	}
	stacks := samples[2].Value.Uint64()
	// Setting the percentage stops the world, so small changes are not made.
	if wanted := percent(samples[0].Value.Uint64()+stacks, samples[1].Value.Uint64()+stacks); max(wanted-current, current-wanted) > current/8 {
		debug.SetGCPercent(wanted)
		current = wanted
	}
	afterNextCollection(current)
}

// percent returns by how much a heap with that many live bytes may grow, of which some must be scanned for pointers.
func percent(live, scanned uint64) int {
	growth := max(minGrowth, live/4+min(scanned, live)*3/4)
	return int(min(maxPercent, 100*growth/max(live, 1)))
}
