package hugepages

import (
	"math"
	"os"
	"testing"
)

func TestCgroupLimit(t *testing.T) {
	const self, root = "/proc/self/cgroup", "/sys/fs/cgroup"
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"no cgroups":     {nil, math.MaxInt64},
		"no limit":       {map[string]string{self: "0::/a\n", root + "/a/memory.max": "max\n"}, math.MaxInt64},
		"its own":        {map[string]string{self: "0::/a/b\n", root + "/a/b/memory.max": "100\n", root + "/a/memory.max": "200\n"}, 100},
		"an ancestor's":  {map[string]string{self: "0::/a/b\n", root + "/a/b/memory.max": "max\n", root + "/a/memory.high": "200\n"}, 200},
		"a sibling's":    {map[string]string{self: "0::/a\n", root + "/b/memory.max": "100\n"}, math.MaxInt64},
		"in a container": {map[string]string{self: "0::/\n", root + "/memory.max": "300\n"}, 300},
		"version 1": {map[string]string{self: "5:cpu,cpuacct:/b\n4:memory:/docker/a:1\n0::/\n",
			root + "/memory/memory.limit_in_bytes": "400\n", root + "/memory/b/memory.limit_in_bytes": "1\n"}, 400},
	} {
		got := cgroupLimit(func(name string) ([]byte, error) {
			if text, ok := c.files[name]; ok {
				return []byte(text), nil
			}
			return nil, os.ErrNotExist
		})
		if got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
