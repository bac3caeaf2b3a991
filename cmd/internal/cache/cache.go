// Package cache keeps executables under keys made from what they were built of.
//
// It takes no locks. An entry is moved into place whole, builds of one key give the same bytes, and
// an entry counts only if it matches the checksum beside it, so the worst that a race, a kill or
// damage can cost is another build.
package cache

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"time"
)

// The suffix lets Windows run an entry, and does no harm elsewhere.
const exeSuffix, sumSuffix = ".exe", ".sum"

// A Cache is a folder that only this user can use.
type Cache struct{ dir string }

// Open returns the cache in the user's cache folder, or if that cannot be written, in the temporary folder.
func Open() (*Cache, error) {
	var dirs []string
	if dir, err := os.UserCacheDir(); err == nil {
		dirs = append(dirs, filepath.Join(dir, "sol"))
	}
	dirs = append(dirs, filepath.Join(os.TempDir(), fmt.Sprint("sol-cache-", max(os.Getuid(), 0))))
	var faults error
	for _, dir := range dirs {
		c, err := open(dir)
		if err == nil {
			return c, nil
		}
		faults = errors.Join(faults, err)
	}
	return nil, fmt.Errorf("no folder to build in: neither the cache folder nor the temporary one can be used\n%w", faults)
}

func open(dir string) (*Cache, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	if err := makePrivate(dir); err != nil {
		return nil, err
	}
	c := &Cache{dir}
	for _, sub := range []string{c.entries(), c.scratch()} {
		if err := os.MkdirAll(sub, 0o700); err != nil {
			return nil, err
		}
		if err := checkWritable(sub); err != nil {
			return nil, fmt.Errorf("%s: %w", sub, err)
		}
	}
	return c, nil
}

func (c *Cache) entries() string { return filepath.Join(c.dir, "programs") }
func (c *Cache) scratch() string { return filepath.Join(c.dir, "work") }

// SpareGoCache names a folder for Go's build cache, should the usual one be unusable.
func (c *Cache) SpareGoCache() string { return filepath.Join(c.dir, "go-build") }

// WorkDir makes a folder to build in. The caller removes it; Trim does if the caller is killed.
func (c *Cache) WorkDir() (string, error) { return os.MkdirTemp(c.scratch(), "") }

// A Key names an entry.
type Key string

// NewKey returns the key for an executable that depends on exactly these parts.
func NewKey(parts ...string) Key {
	h := sha256.New()
	for _, part := range parts {
		fmt.Fprintf(h, "%d:%s", len(part), part)
	}
	return Key(fmt.Sprintf("%x", h.Sum(nil)[:16]))
}

// Stamp identifies the present version of a file without reading it, for use in a key.
func Stamp(path string) (string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	return fmt.Sprint(path, " ", info.Size(), info.ModTime().UnixNano()), nil
}

// Get returns the path of the executable for key, if it is there and whole.
func (c *Cache) Get(key Key) (exe string, ok bool) {
	stem := filepath.Join(c.entries(), string(key))
	want, err := os.ReadFile(stem + sumSuffix)
	if err != nil {
		return "", false
	}
	exe = stem + exeSuffix
	touch(exe) // first, so that no trim takes it between the check and its use
	got, err := checksum(exe)
	return exe, err == nil && got == string(want)
}

// Put moves the executable built, which lies in a WorkDir, into the cache and returns its new path.
func (c *Cache) Put(key Key, built string) (exe string, err error) {
	sum, err := checksum(built)
	if err != nil {
		return "", err
	}
	if err := os.WriteFile(built+sumSuffix, []byte(sum), 0o600); err != nil {
		return "", err
	}
	stem := filepath.Join(c.entries(), string(key))
	err = errors.Join(replace(built, stem+exeSuffix), replace(built+sumSuffix, stem+sumSuffix))
	if err != nil {
		// Windows cannot replace an executable that another build has already stored and started.
		if exe, ok := c.Get(key); ok {
			return exe, nil
		}
	}
	return stem + exeSuffix, err
}

func replace(from, to string) error {
	if info, err := os.Lstat(to); err == nil && info.IsDir() {
		os.RemoveAll(to)
	}
	return os.Rename(from, to)
}

// checksum guards against accidents only, so a CRC will do; it takes well under a millisecond.
func checksum(exe string) (string, error) {
	f, err := os.Open(exe)
	if err != nil {
		return "", err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return "", err
	}
	h := crc32.NewIEEE()
	size, err := io.Copy(h, f)
	runnable := runtime.GOOS == "windows" || info.Mode()&0o100 != 0
	return fmt.Sprintln(size, h.Sum32(), runnable), err
}

// touch records a use. If it fails, the entry is merely trimmed sooner.
func touch(path string) {
	now := time.Now()
	os.Chtimes(path, now, now)
}
