//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

func peakMegabytes(p *os.ProcessState) float64 {
	peak := float64(p.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak / (1 << 20) // it counts bytes, and the others kilobytes
	}
	return peak / (1 << 10)
}
