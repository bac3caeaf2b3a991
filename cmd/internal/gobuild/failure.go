package gobuild

import (
	"fmt"
	"go/types"
	"regexp"
	"strings"

	"github.com/sol/sol/cmd/internal/diag"
)

// These are compiled where they are used, since a run from the cache needs none of them.
const (
	machineFault  = `no space left on device|disk quota exceeded|not enough space|out of memory|cannot allocate memory|signal: killed`
	sizeFault     = `internal compiler error: bad type|type .* (too large|larger than address space)`
	failedPackage = `(?m)^# (\S+).*\n(.*)`
	sourceLine    = `\.(go|sol):\d+`
)

// failure tells what the user can mend from what is wrong with our Go, which would mean nothing to them.
func (o Options) failure(output string, err error) error {
	goos, goarch := o.system()
	pair := goos + "/" + goarch
	cause := regexp.MustCompile(machineFault).FindString(output)
	failed := regexp.MustCompile(failedPackage).FindStringSubmatch(output)
	switch {
	case cause != "":
		return fmt.Errorf("go build failed: %s", cause)
	case strings.Contains(output, "unsupported GOOS/GOARCH pair"), strings.Contains(output, "unknown architecture"):
		return fmt.Errorf("unsupported GOOS/GOARCH pair %s\n%s", pair, listPairs)
	case strings.Contains(output, "requires external (cgo) linking"):
		return fmt.Errorf("cannot build for %s, since Go needs a C toolchain to link for it\nuse sol gen, and build the package in a Go project", pair)
	case is32Bit(goarch) && regexp.MustCompile(sizeFault).MatchString(output):
		return fmt.Errorf("cannot build for %s: the program's variables are too large for a 32-bit system", pair)
	case failed != nil && !strings.HasPrefix(failed[1], module):
		return fmt.Errorf("this Go cannot compile its own package %s for %s\n%s\n%s", failed[1], pair, failed[2], listPairs)
	case failed != nil, regexp.MustCompile(sourceLine).MatchString(output):
		return &diag.Internal{What: "the generated Go does not compile", Detail: output}
	case output == "":
		return fmt.Errorf("go build failed: %w", err)
	}
	return fmt.Errorf("go build failed: %s", strings.TrimPrefix(output, "go: "))
}

const listPairs = `"go tool dist list" shows the systems that Go supports`

func is32Bit(goarch string) bool {
	sizes := types.SizesFor("gc", goarch)
	return sizes != nil && sizes.Sizeof(types.Typ[types.Uintptr]) == 4
}
