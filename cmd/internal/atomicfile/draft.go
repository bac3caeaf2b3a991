// Code generated from solrt/internal/atomicfile by go generate. DO NOT EDIT.

// Package atomicfile replaces a file whole or not at all, by way of a draft in the same folder.
package atomicfile

import (
	"cmp"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// A Draft is the next version of a file. Write fills it, Finish makes it ready, and Commit puts it in place.
// Discard must follow in any case.
type Draft struct {
	file    *os.File
	target  string
	old     fs.FileInfo // of the file whose owner, group and permissions are kept, if any
	inPlace *os.File    // the target, if the draft has to be copied into it

	mu      sync.Mutex
	settled bool // the draft's path is no longer ours to remove
}

// Create begins a new file that will take the place of whatever is at path. The umask applies to perm.
func Create(path string, perm fs.FileMode) (*Draft, error) {
	name := folderOf(path) + ".sol-" + strconv.FormatUint(rand.Uint64(), 16) + ".tmp"
	file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return nil, err
	}
	return &Draft{file: file, target: path}, nil
}

// Revise begins new contents for the regular file that path names or links to, which need not exist.
// The file keeps its owner, group and permissions.
//
// Where the system will not give those to the draft, Commit overwrites the old file, which is not atomic.
// If that file cannot be written either, the draft takes its place with what it could be given.
func Revise(path string) (*Draft, error) {
	old, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Create(followLinks(path), 0o666)
	}
	if err != nil {
		return nil, err
	}
	d, err := Create(followLinks(path), 0o600) // private until it has the old file's group
	if err == nil {
		d.old = old
	}
	return d, err
}

func (d *Draft) Write(p []byte) (int, error) { return d.file.Write(p) }

// Finish does all that can be done without changing the target.
func (d *Draft) Finish() error {
	if d.old != nil && !copyAccess(d.file, d.target, d.old) {
		target, err := os.OpenFile(d.target, os.O_WRONLY, 0)
		if err == nil {
			d.mu.Lock()
			defer d.mu.Unlock()
			d.inPlace = target
			return d.file.Sync()
		}
		if !errors.Is(err, fs.ErrPermission) {
			return err
		}
	}
	return cmp.Or(d.file.Sync(), d.file.Close())
}

// Commit gives the target the contents of the finished draft.
func (d *Draft) Commit() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.inPlace != nil {
		return d.overwrite()
	}
	if err := os.Rename(d.file.Name(), d.target); err != nil {
		return err
	}
	d.settled = true
	// The sync lets the rename survive a crash. Not every system allows it, and the file is replaced either way.
	if folder, err := os.Open(folderOf(d.target) + "."); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}

// Discard removes what is left of the draft. Any goroutine may call it at any time: it waits for a Commit under way.
func (d *Draft) Discard() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.file.Close()
	if d.inPlace != nil {
		d.inPlace.Close()
	}
	if !d.settled {
		os.Remove(d.file.Name())
		d.settled = true
	}
}

// Replace writes, commits and discards the draft.
func (d *Draft) Replace(contents []byte) error {
	defer d.Discard()
	if _, err := d.Write(contents); err != nil {
		return err
	}
	if err := d.Finish(); err != nil {
		return err
	}
	return d.Commit()
}

// followLinks returns the file that a path stands for, which need not exist.
func followLinks(path string) string {
	const maxLinks = 255
	for range maxLinks {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			link = folderOf(path) + link
		}
		path = link
	}
	return path
}

// folderOf returns all of path but its last name. Dir would cancel ".." against a folder that may itself be a link.
func folderOf(path string) string {
	folder, _ := filepath.Split(path)
	return folder
}
