package cache

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	maxBytes  = 256 << 20
	maxIdle   = 14 * 24 * time.Hour
	inUse     = time.Minute   // a younger entry may be about to run
	abandoned = 6 * time.Hour // an older work folder belongs to a build that was killed
)

// Trim removes abandoned work folders, entries long unused, and the least recently used beyond a total size.
// What cannot be removed now is left for the next time.
func (c *Cache) Trim() {
	for _, work := range newestFirst(c.scratch()) {
		if time.Since(work.ModTime()) > abandoned {
			os.RemoveAll(filepath.Join(c.scratch(), work.Name()))
		}
	}

	files := newestFirst(c.entries())
	kept := map[string]bool{}
	var total int64
	for _, f := range files {
		if key, ok := strings.CutSuffix(f.Name(), exeSuffix); ok {
			total += f.Size()
			idle := time.Since(f.ModTime())
			if idle < inUse || idle < maxIdle && total <= maxBytes {
				kept[key+exeSuffix], kept[key+sumSuffix] = true, true
			}
		}
	}
	for _, f := range files {
		if !kept[f.Name()] && time.Since(f.ModTime()) > inUse {
			os.RemoveAll(filepath.Join(c.entries(), f.Name()))
		}
	}
}

func newestFirst(dir string) (files []fs.FileInfo) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if info, err := e.Info(); err == nil {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}
