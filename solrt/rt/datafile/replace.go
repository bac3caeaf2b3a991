package datafile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
)

// replace gives the file the text that write produces, or leaves it as it was.
func (j *job) replace(write func(*output)) {
	mode, exists := fs.FileMode(0o666), false
	// Opening the old file refuses one that is read-only, which renaming would not.
	if old, err := os.OpenFile(j.path, os.O_WRONLY, 0); !errors.Is(err, fs.ErrNotExist) {
		j.check(err)
		defer old.Close()
		info, err := old.Stat()
		if j.check(err); !info.Mode().IsRegular() {
			j.fill(old, write) // a pipe or a device has no contents to keep
			return
		}
		old.Close()
		mode, exists = info.Mode().Perm(), true
	}

	target := followLinks(j.path)
	folder, _ := filepath.Split(target)
	draftPath := folder + fmt.Sprintf(".sol-%016x.tmp", rand.Uint64())
	if j.m.IsExecutable() {
		defer removeOnSignal(draftPath)()
	}
	draft, err := os.OpenFile(draftPath, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	j.check(err)
	defer os.Remove(draftPath)
	defer draft.Close()
	if exists {
		_ = draft.Chmod(mode) // undoes the umask, on a file system that has permissions
	}
	j.fill(draft, write)
	j.check(draft.Sync())
	j.check(draft.Close())
	j.check(os.Rename(draftPath, target))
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
			// Join would cancel ".." against a folder that may itself be a link.
			folder, _ := filepath.Split(path)
			link = folder + link
		}
		path = link
	}
	return path
}

// removeOnSignal removes a file if the process is told to end before stop is called, and then lets it end.
func removeOnSignal(path string) (stop func()) {
	caught, done := make(chan os.Signal, 1), make(chan struct{})
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		if !signal.Ignored(s) {
			signal.Notify(caught, s)
		}
	}
	go func() {
		defer close(done)
		s, ok := <-caught
		if !ok {
			return
		}
		os.Remove(path)
		signal.Stop(caught)
		if self, err := os.FindProcess(os.Getpid()); err != nil || self.Signal(s) != nil {
			os.Exit(1)
		}
	}()
	return func() {
		signal.Stop(caught)
		close(caught)
		<-done
	}
}
