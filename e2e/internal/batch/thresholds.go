package batch

import (
	"fmt"
	"regexp"
)

// lowThresholds are other values for the runtime's constants that decide only how something is done.
var lowThresholds = map[string]int{
	"largeMap": 6, "batchSize": 4, "minPartial": 64, "chunkSize": 32, "manyMembers": 2, "minByParts": 3,
	"minGarbage": 2, "maxBuffered": 8, "minSortedList": 16, "minBulk": 4, "pairsPerChunk": 8, "maxBufferedPairs": 64,
	"maxCopiedSlice": 2, "minIndexedSeq": 3, "maxSeqScans": 1, "maxSlabRows": 4, "cacheBytes": 1, "minLookahead": 2, "maxListedKey": 100,
	"largeTable": 16, "minGridKeys": 2, "minTracked": 0, "trackingOverhead": 0, "spareRoom": 4, "minMultiplied": 4, "wordsPerStep": 400,
	"minWalked": 2, "scansPerIndex": 1, "minRowList": 4, "maxChunkRows": 8, "minGroupRows": 2, "maxQueued": 80, "minSifted": 2,
}

// lowerThresholds gives those values to the constants in the runtime's source files.
func lowerThresholds(runtime map[string][]byte) error {
	for name, value := range lowThresholds {
		declaration := regexp.MustCompile(`(?m)^((?:const |\t)` + name + ` += ).*`)
		found := false
		for path, text := range runtime {
			if declaration.Match(text) {
				runtime[path], found = declaration.ReplaceAll(text, fmt.Append(nil, "${1}", value)), true
			}
		}
		if !found {
			return fmt.Errorf("the runtime has no constant %s to lower", name)
		}
	}
	return nil
}
