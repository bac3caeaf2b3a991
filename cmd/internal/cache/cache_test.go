package cache

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newCache(t *testing.T) *Cache {
	c, err := open(filepath.Join(t.TempDir(), "sol"))
	must(t, err)
	return c
}

// put stores a file of the given size, last used that long ago.
func put(t *testing.T, c *Cache, key Key, size int64, idle time.Duration) string {
	t.Helper()
	work, err := c.WorkDir()
	must(t, err)
	defer os.RemoveAll(work)
	built := filepath.Join(work, "prog")
	must(t, os.WriteFile(built, []byte("code"), 0o700))
	must(t, os.Truncate(built, size))
	exe, err := c.Put(key, built)
	must(t, err)
	age(t, exe, idle)
	age(t, sumOf(exe), idle)
	return exe
}

func sumOf(exe string) string { return strings.TrimSuffix(exe, exeSuffix) + sumSuffix }

func age(t *testing.T, path string, by time.Duration) {
	then := time.Now().Add(-by)
	must(t, os.Chtimes(path, then, then))
}

func TestKeyKeepsPartsApart(t *testing.T) {
	if NewKey("ab", "c") == NewKey("a", "bc") {
		t.Error("different parts give one key")
	}
}

func TestDamagedEntryIsMissedAndReplaced(t *testing.T) {
	damages := map[string]func(exe string) error{
		"cut short": func(exe string) error { return os.Truncate(exe, 2) },
		"same size": func(exe string) error { return os.WriteFile(exe, []byte("c0de"), 0o700) },
		"gone":      os.Remove,
		"no sum":    func(exe string) error { return os.Remove(sumOf(exe)) },
		"empty sum": func(exe string) error { return os.Truncate(sumOf(exe), 0) },
		"a folder":  func(exe string) error { os.Remove(exe); return os.MkdirAll(filepath.Join(exe, "x"), 0o700) },
	}
	if runtime.GOOS != "windows" {
		damages["not executable"] = func(exe string) error { return os.Chmod(exe, 0o600) }
	}
	for name, damage := range damages {
		c := newCache(t)
		must(t, damage(put(t, c, "k", 4, 0)))
		if _, ok := c.Get("k"); ok {
			t.Errorf("%s: the damaged entry was used", name)
		}
		want := put(t, c, "k", 4, 0)
		if got, ok := c.Get("k"); !ok || got != want {
			t.Errorf("%s: got %q, %v after a new build", name, got, ok)
		}
	}
}

func TestTrim(t *testing.T) {
	c := newCache(t)
	work := func(idle time.Duration) string {
		dir, err := c.WorkDir()
		must(t, err)
		age(t, dir, idle)
		return dir
	}
	expect := func(want map[string]bool) {
		t.Helper()
		c.Trim()
		for path, stays := range want {
			if _, err := os.Stat(path); (err == nil) != stays {
				t.Errorf("%s: stays is %v, want %v", path, err == nil, stays)
			}
		}
	}

	stale, used := put(t, c, "stale", 4, 2*maxIdle), put(t, c, "used", 4, 2*maxIdle)
	old := put(t, c, "old", 4, maxIdle/2)
	c.Get("used")
	expect(map[string]bool{
		stale: false, sumOf(stale): false, used: true, sumOf(used): true, old: true,
		work(2 * abandoned): false, work(inUse): true,
	})

	big := put(t, c, "big", 4, 0)
	must(t, os.Truncate(big, 2*maxBytes))
	expect(map[string]bool{big: true, used: true, old: false})
	age(t, big, 2*inUse)
	expect(map[string]bool{big: false, used: true})
}

func TestPrivate(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no permission bits")
	}
	dir := t.TempDir()
	must(t, os.Chmod(dir, 0o777))
	_, err := open(dir)
	must(t, err)
	info, err := os.Stat(dir)
	must(t, err)
	if info.Mode().Perm() != 0o700 {
		t.Errorf("mode %v", info.Mode())
	}

	// Only root can give a folder away, and only other users can be kept from writing.
	if os.Geteuid() == 0 {
		must(t, os.Chown(dir, 12345, -1))
	} else {
		must(t, os.Chmod(filepath.Join(dir, "programs"), 0o500))
	}
	if _, err := open(dir); err == nil {
		t.Error("an unusable folder was accepted")
	}
}
