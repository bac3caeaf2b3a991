//go:build !race

package hugepages

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"
)

// isAdvised reports whether the kernel has been told to use huge pages at an address.
func isAdvised(t *testing.T, address uintptr) bool {
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	var from, to uintptr
	for line := range strings.Lines(string(maps)) {
		var lo, hi uintptr
		if n, _ := fmt.Sscanf(line, "%x-%x", &lo, &hi); n == 2 {
			from, to = lo, hi
		} else if strings.HasPrefix(line, "VmFlags:") && from <= address && address < to {
			return slices.Contains(strings.Fields(line), "hg")
		}
	}
	t.Fatalf("%#x is not mapped", address)
	return false
}

func TestHugePages(t *testing.T) {
	const childMark = "SOL_TEST_HUGE_PAGES"
	if os.Getenv(childMark) != "" {
		Reserve()
		variables := make([]byte, blockSize/4)
		Release()
		defer runtime.KeepAlive(variables)
		later := make([]byte, 16<<20)
		advised := isAdvised(t, uintptr(unsafe.Pointer(&later[len(later)/2])))
		status, _ := os.ReadFile("/proc/self/status")
		_, peak, _ := strings.Cut(string(status), "VmHWM:")
		var kilobytes int
		if _, err := fmt.Sscan(peak, &kilobytes); err != nil || kilobytes<<10 > blockSize/4 {
			t.Fatalf("peak memory is %d kB (%v): unused memory was touched", kilobytes, err)
		}
		fmt.Println("advised:", advised)
		return
	}
	if !wanted() {
		t.Skip("this system takes no advice on huge pages")
	}
	for setUp, want := range map[string]bool{
		"true": true, "export GOMEMLIMIT=off": true,
		"export GODEBUG=disablethp=1": false, "export GOMEMLIMIT=100MiB": false, "ulimit -d 400000": false,
	} {
		child := exec.Command("sh", "-c", setUp+` && exec "$0" -test.run '^TestHugePages$'`, os.Args[0])
		child.Env = append(os.Environ(), childMark+"=1", "GOGC=100")
		if out, err := child.CombinedOutput(); err != nil || !strings.Contains(string(out), fmt.Sprintln("advised:", want)) {
			t.Errorf("after %q: want advised: %v; got %v\n%s", setUp, want, err, out)
		}
	}
}
