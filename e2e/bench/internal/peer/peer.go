// Package peer is the command line that the benchmarks' Go peers share.
package peer

import (
	"fmt"
	"os"
	"strconv"
)

// Main runs the benchmark that the first argument names, at the size that the second gives.
func Main[Size int | int64](benchmarks map[string]func(Size)) {
	if len(os.Args) == 3 {
		run := benchmarks[os.Args[1]]
		n, err := strconv.Atoi(os.Args[2])
		if run != nil && err == nil && n >= 2 {
			run(Size(n))
			return
		}
	}
	fmt.Fprintf(os.Stderr, "usage: %s name size (the size is at least 2)\n", os.Args[0])
	os.Exit(2)
}
