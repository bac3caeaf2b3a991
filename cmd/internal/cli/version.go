package cli

import (
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"
)

func versionCommand() command {
	return command{
		name:    "version",
		summary: "print sol's version",
		details: "Version prints sol's version, and the Go version and system that sol was built with.",
		setup:   func(*flag.FlagSet) action { return printVersion },
	}
}

func printVersion(operands []string) error {
	if len(operands) > 0 {
		return usageError("no arguments are wanted")
	}
	version := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	_, err := fmt.Printf("sol version %s %s %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}
