package datafile

import (
	"errors"
	"io/fs"
	"os"

	"github.com/sol/sol/solrt/internal/atomicfile"
)

// replace gives the file the text that write produces, or leaves it as it was.
func (j *job) replace(write func(*output)) {
	if j.path == standardStream {
		j.fill(standardOutput{j}, write)
		return
	}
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
	}

	// Signals are caught from before the draft exists, so that none comes too early to remove it.
	made := make(chan *atomicfile.Draft, 1)
	if j.m.IsExecutable() {
		defer onStopSignal(func() {
			if draft := <-made; draft != nil {
				draft.Discard()
			}
		})()
	}
	draft, err := atomicfile.Revise(j.path)
	made <- draft
	j.check(err)
	defer draft.Discard()
	j.fill(draft, write)
	j.check(draft.Finish())
	j.check(draft.Commit())
}

// standardOutput writes through the program's own file, which keeps the order with write and reports any failure.
type standardOutput struct{ *job }

func (s standardOutput) Write(p []byte) (int, error) {
	s.m.Stdout().Text(string(p), s.at)
	return len(p), nil
}
