package hugepages

import (
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// cgroupLimit returns the least limit on memory of the process's control groups and their ancestors.
// It knows both versions of cgroups, mounted in the usual places.
func cgroupLimit(readFile func(name string) ([]byte, error)) int64 {
	least := int64(math.MaxInt64)
	groups, _ := readFile("/proc/self/cgroup")
	for line := range strings.SplitSeq(string(groups), "\n") {
		_, rest, _ := strings.Cut(line, ":")
		controllers, group, ok := strings.Cut(rest, ":")
		mount, files := "/sys/fs/cgroup", []string{"memory.max", "memory.high"}
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, files = "/sys/fs/cgroup/memory", []string{"memory.limit_in_bytes"}
		} else if !ok || controllers != "" {
			continue
		}
		// A container may see its own group at the root of the mount, whatever its name is.
		for group = path.Clean("/" + group); ; group = path.Dir(group) {
			for _, file := range files {
				text, _ := readFile(path.Join(mount, group, file))
				if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
					least = min(least, limit)
				}
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}
