package rt

import (
	"io"
	"os"
	"slices"
	"syscall"

	"github.com/sol/sol/solrt/internal/textio"
)

// A File is a file variable. The zero File is closed, and an open one must not be copied.
type File struct {
	in   *reader
	out  *writer
	disk *os.File // nil for a standard stream
}

// A fileTable holds a machine's standard streams and open files.
type fileTable struct {
	stdin, stdout, stderr File
	standard              streams

	open       []*File // the open files, apart from the standard streams
	locals     []*File // the local file variables of the blocks in progress
	executable bool
}

// streams are the standard streams. The standard file variables refer to them until reset or rewrite opens another
// file.
type streams struct {
	in          io.Reader
	out, errOut io.Writer

	reader            *reader
	writer, errWriter *writer
}

// SetStreams sets the standard streams, before the program runs. A nil stream means the process's own.
func (m *Machine) SetStreams(in io.Reader, out, errOut io.Writer) {
	t := &m.files
	t.standard = streams{in: in, out: out, errOut: errOut}
	t.stdin, t.stdout, t.stderr = File{}, File{}, File{}
}

// Stdin returns the standard file variable input.
func (m *Machine) Stdin() *File { return m.standardFile(&m.files.stdin) }

// Stdout returns the standard file variable output.
func (m *Machine) Stdout() *File { return m.standardFile(&m.files.stdout) }

// Stderr returns the standard file variable stderr.
func (m *Machine) Stderr() *File { return m.standardFile(&m.files.stderr) }

// standardFile connects f on first use. If it were inlined, a debugger would set its breakpoint for a writeln
// in the branch that only the first use takes.
//
//go:noinline
func (m *Machine) standardFile(f *File) *File {
	if f.out == nil && f.in == nil {
		m.connect(f)
	}
	return f
}

// connect points f at its stream, if it is a standard file.
func (m *Machine) connect(f *File) {
	switch t, s := &m.files, &m.files.standard; f {
	case &t.stdin:
		if s.reader == nil {
			if s.in == nil {
				s.in = os.Stdin
			}
			s.reader = newReader(m, "standard input", s.in)
		}
		f.in = s.reader
	case &t.stdout:
		if s.writer == nil {
			s.writer = newWriter(m, "standard output", orFile(s.out, os.Stdout))
		}
		f.out = s.writer
	case &t.stderr:
		if s.errWriter == nil {
			s.errWriter = newWriter(m, "standard error", orFile(s.errOut, os.Stderr))
			s.errWriter.buffering, s.errWriter.threshold = unbuffered, 0
		}
		f.out = s.errWriter
	}
}

func orFile(w io.Writer, otherwise *os.File) io.Writer {
	if w == nil {
		return otherwise
	}
	return w
}

// Reset opens f to read a path.
func (m *Machine) Reset(f *File, path string, at Site) {
	m.Close(f, at)
	m.Flush(at) // the program may have buffered output for the same path
	disk, err := os.Open(path)
	if err == nil {
		if info, _ := disk.Stat(); info != nil && info.IsDir() {
			disk.Close()
			err = syscall.EISDIR
		}
	}
	if err != nil {
		FailWith(at, "cannot read "+String(path).String()+": ", textio.Cause(err))
	}
	*f = File{in: newReader(m, path, disk), disk: disk}
	m.files.open = append(m.files.open, f)
}

// Rewrite opens f to write a path, which it creates or empties.
func (m *Machine) Rewrite(f *File, path string, at Site) {
	m.Close(f, at)
	m.Flush(at)
	disk, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	if err != nil {
		FailWith(at, "cannot write "+String(path).String()+": ", textio.Cause(err))
	}
	*f = File{out: newWriter(m, String(path).String(), disk), disk: disk}
	f.out.at = at
	m.files.open = append(m.files.open, f)
}

// Close closes f if it is open. A standard file is flushed, and then refers to its standard stream again.
func (m *Machine) Close(f *File, at Site) {
	failure := m.files.close(f)
	m.connect(f)
	raise(failure, at)
}

// BeginFile registers a local file variable at the start of its block, so that Do closes it if the block fails.
func (m *Machine) BeginFile(f *File) { m.files.locals = append(m.files.locals, f) }

// EndFile closes f at the end of its block.
func (m *Machine) EndFile(f *File, at Site) {
	t := &m.files
	for i := len(t.locals) - 1; i >= 0; i-- {
		if t.locals[i] == f {
			t.locals = slices.Delete(t.locals, i, i+1)
			break
		}
	}
	raise(t.close(f), at)
}

// Flush writes out all that is buffered.
func (m *Machine) Flush(at Site) { raise(m.files.flush(), at) }

// CloseFiles closes every file, as the end of a program does. It must be called within Do.
func (m *Machine) CloseFiles() { raise(m.files.closeAll(), 0) }

// raise panics with the failure, unless it is nil. If at is not zero, it replaces the failure's position.
func raise(failure *Failure, at Site) {
	if failure == nil {
		return
	}
	if at != 0 {
		failure.at = at
	}
	panic(failure)
}

func firstFailure(a, b *Failure) *Failure {
	if a != nil {
		return a
	}
	return b
}

func (t *fileTable) close(f *File) *Failure {
	failure := f.out.flush()
	if f.disk != nil {
		if err := f.disk.Close(); err != nil && f.out != nil {
			failure = firstFailure(failure, f.out.failure(err))
		}
		t.open = slices.DeleteFunc(t.open, func(g *File) bool { return g == f })
	}
	*f = File{}
	return failure
}

func (t *fileTable) closeAll() (failure *Failure) {
	for len(t.open) > 0 {
		failure = firstFailure(failure, t.close(t.open[0]))
	}
	return failure
}

func (t *fileTable) flush() *Failure {
	failure := t.standard.writer.flush()
	for _, f := range t.open {
		failure = firstFailure(failure, f.out.flush())
	}
	return failure
}

func (t *fileTable) mark() int { return len(t.locals) }

// unwind closes the local files registered since the mark, and flushes all the others.
func (t *fileTable) unwind(mark int) (failure *Failure) {
	for _, f := range t.locals[mark:] {
		failure = firstFailure(failure, t.close(f))
	}
	clear(t.locals[mark:])
	t.locals = t.locals[:mark]
	return firstFailure(failure, t.flush())
}
