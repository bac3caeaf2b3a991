package datafile

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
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

	file     *os.File
	progress progress
	disguise string // what the file's first bytes say that it is, if that is no text
}

const windowSize = 64 << 10

func (j *job) open() *input {
	file, err := os.Open(j.path)
	if err != nil {
		j.check(err)
	}
	in := &input{job: j, file: file, progress: progress{file: file}}
	if j.m.IsExecutable() && textio.IsTerminal(os.Stderr) {
		in.progress.terminal, in.progress.due = os.Stderr, time.Now().Add(time.Second)
	}
	if err := in.unpack(); err != nil {
		in.close()
		j.check(err)
	}
	return in
}

// check fails if the system has reported an error.
func (j *job) check(err error) {
	if err != nil {
		rt.FailWith(j.at, j.prefix(), textio.Cause(err))
	}
}

func (in *input) unpack() error {
	raw := bufio.NewReader(in.file)
	magic, err := raw.Peek(4)
	if err != nil && err != io.EOF {
		return err
	}
	isGzip := len(magic) >= 2 && magic[0] == 0x1f && magic[1] == 0x8b
	switch {
	case in.compressed && !isGzip:
		return errors.New("its name ends in .gz, but it is not compressed with gzip")
	case isGzip && !in.compressed:
		return errors.New("it is compressed with gzip: add .gz to its name")
	case isGzip:
		unzipped, err := gzip.NewReader(raw)
		in.text = textio.NewDecoder(gzipReader{unzipped})
		return damaged(err)
	case string(magic) == "PK\x03\x04", string(magic) == "\xD0\xCF\x11\xE0":
		in.disguise = "; the file seems to be a workbook or an archive, not text: export it as CSV"
	}
	in.text = textio.NewDecoder(raw)
	return nil
}

// A gzipReader says that its errors are about compression.
type gzipReader struct{ *gzip.Reader }

func (r gzipReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	return n, damaged(err)
}

func damaged(err error) error {
	if err == nil || err == io.EOF {
		return err
	}
	return fmt.Errorf("the compressed data is damaged or cut short: %w", err)
}

func (in *input) close() {
	in.progress.erase()
	in.file.Close()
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
	rt.Fail(in.at, in.path+", "+place+": "+message+in.disguise)
}

// failToRead fails with the error that ended the text early.
func (in *input) failToRead(place string) {
	if in.disguise != "" {
		in.failAt(place, "this is not UTF-8")
	}
	rt.FailWith(in.at, in.path+", "+place+": ", textio.Cause(in.err))
}

// A progress keeps one line on a terminal up to date during a long load.
type progress struct {
	terminal io.Writer // nil if nobody is watching
	file     *os.File
	due      time.Time
	width    int // of the widest line shown
}

func (p *progress) show() {
	if p.terminal == nil || time.Now().Before(p.due) {
		return
	}
	p.due = time.Now().Add(200 * time.Millisecond)
	line := "loading"
	done, err := p.file.Seek(0, io.SeekCurrent)
	if info, _ := p.file.Stat(); err == nil && info != nil && info.Size() > 0 {
		line = fmt.Sprintf("loading %.24q: %d%% of %d MB", info.Name(), 100*done/info.Size(), info.Size()/1e6)
	}
	p.width = max(p.width, len(line))
	fmt.Fprintf(p.terminal, "\r%s", line)
}

func (p *progress) erase() {
	if p.width > 0 {
		fmt.Fprintf(p.terminal, "\r%*s\r", p.width, "")
	}
}
