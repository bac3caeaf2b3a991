package datafile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

// An input is a window that moves over the decoded text of a file.
type input struct {
	*job
	buffer []byte
	pos    int
	text   io.Reader
	err    error // why the text ends after the buffer, if it does

	name     string // for messages
	progress progress
	disguise string // what the file's first bytes say that it is, if that is no text
	warnings []warning
}

const (
	windowSize = 64 << 10
	// previewSize is how much text a reader looks at to tell how a file is written.
	previewSize = 1 << 20
)

// read opens the file and calls a reader.
func (j *job) read(reader func(*input)) {
	in := &input{job: j, name: j.path}
	if j.path == standardStream {
		j.requireFormat()
		in.name = "standard input"
		j.check(in.unpack(j.m.Stdin().Rest(j.at)))
	} else {
		file, err := os.Open(j.path)
		if err != nil {
			j.requireFormat()
			j.check(err)
		}
		defer file.Close()
		if j.m.IsExecutable() && textio.IsTerminal(os.Stderr) {
			in.progress = progress{terminal: os.Stderr, file: file, due: time.Now().Add(time.Second)}
		}
		j.check(in.unpack(file))
	}
	func() {
		defer in.progress.erase()
		reader(in)
	}()
	in.giveWarnings()
}

// unpack makes the text of a stream, which may be compressed, the input's.
func (in *input) unpack(source io.Reader) error {
	raw := bufio.NewReader(source)
	magic, err := raw.Peek(4)
	if err != nil && err != io.EOF {
		return err
	}
	isGzip := len(magic) >= 2 && magic[0] == 0x1f && magic[1] == 0x8b
	switch {
	case in.compressed && !isGzip:
		return errors.New("its name ends in .gz, but it is not compressed with gzip")
	case isGzip && !in.compressed && !in.stated:
		return errors.New("it is compressed with gzip: add .gz to its name")
	case isGzip:
		unzipped, err := newGzipReader(raw)
		in.text = textio.NewDecoder(unzipped)
		return err
	case string(magic) == "PK\x03\x04", string(magic) == "\xD0\xCF\x11\xE0":
		in.disguise = "; the file seems to be a workbook or an archive, not text: export it as CSV"
	}
	in.text = textio.NewDecoder(raw)
	return nil
}

// preview returns at least so many bytes from the start of the text, if it has them. Nothing may have been passed yet.
func (in *input) preview(size int) []byte {
	for in.err == nil && len(in.buffer) < size {
		in.slide(0)
	}
	return in.buffer
}

// slide drops the bytes before an index, and then at least doubles the rest if the text is so long.
// Parsing the rest again after each call therefore takes linear time.
func (in *input) slide(from int) {
	in.m.Poll(in.at)
	in.progress.show()
	in.buffer = in.buffer[:copy(in.buffer, in.buffer[from:])]
	in.pos -= from
	kept := len(in.buffer)
	size := max(min(2*kept, textio.MaxItem), kept) + windowSize
	in.buffer = slices.Grow(in.buffer, size-kept)
	for in.err == nil && len(in.buffer) < size {
		var n int
		n, in.err = in.text.Read(in.buffer[len(in.buffer):size])
		in.buffer = in.buffer[:len(in.buffer)+n]
	}
}

// failAt fails at a place in the file, such as "line 3".
func (in *input) failAt(place, message string) {
	rt.Fail(in.at, in.name+", "+place+": "+message+in.disguise)
}

// failToRead fails with the error that ended the text early.
func (in *input) failToRead(place string) {
	if in.disguise != "" {
		in.failAt(place, "this is not UTF-8")
	}
	rt.FailWith(in.at, in.name+", "+place+": ", textio.Cause(in.err))
}

func atLine(line int64) string { return fmt.Sprint("line ", line) }

// A warning is about something in a file that loads, but perhaps not as its writer meant.
type warning struct{ place, message string }

// warnAt records a warning, which is given if the load succeeds. One that is already there is not repeated.
func (in *input) warnAt(place, message string) {
	if !slices.ContainsFunc(in.warnings, func(w warning) bool { return w.message == message }) {
		in.warnings = append(in.warnings, warning{place, message})
	}
}

// giveWarnings writes all the warnings as one.
func (in *input) giveWarnings() {
	var parts []string
	for _, w := range in.warnings {
		parts = append(parts, w.place+": "+w.message)
	}
	if parts != nil {
		in.m.Warn(in.at, in.name+", "+strings.Join(parts, ". Also "))
	}
}
