package rt

import (
	"bytes"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/sol/sol/solrt/internal/textio"
)

// maxWidth is the greatest field width, and the most decimals.
const maxWidth = 1_000_000

const bufferSize = 64 << 10

// A buffering says when a writer is flushed.
type buffering uint8

const (
	fullyBuffered buffering = iota
	lineBuffered
	unbuffered // standard output is flushed first, to keep the two in order
)

// A writer buffers the output of one file.
type writer struct {
	printer
	threshold int // flushIfDue is called when the buffer is longer than this
	buffering buffering
	at        Site // the position of the last write, at which an error in a later flush is reported
	scratch   []byte

	m    *Machine
	name string
	sink io.Writer
}

func newWriter(m *Machine, name string, sink io.Writer) *writer {
	w := &writer{threshold: bufferSize, m: m, name: name, sink: sink}
	if textio.IsTerminal(sink) {
		w.buffering, w.threshold = lineBuffered, 0
	}
	w.limit = bufferSize
	w.full = func(*printer) bool {
		w.flushIfDue()
		m.Poll(w.at)
		return true
	}
	return w
}

func (f *File) writer(at Site) *writer {
	if f.out == nil {
		f.failToWrite(at)
	}
	f.out.at = at
	return f.out
}

func (f *File) failToWrite(at Site) {
	if f.in != nil {
		Fail(at, "cannot write to "+f.in.name+": it is open for reading")
	}
	Fail(at, "cannot write to a file that is not open: rewrite opens one")
}

func (w *writer) afterWrite() {
	if len(w.buffer) > w.threshold {
		w.flushIfDue()
	}
}

func (w *writer) flushIfDue() {
	switch {
	case w.buffering == unbuffered:
		raise(w.m.files.standard.writer.flush(), 0)
	case w.buffering == lineBuffered && len(w.buffer) <= bufferSize && bytes.IndexByte(w.buffer[w.threshold:], '\n') < 0:
		w.threshold = len(w.buffer)
		return
	}
	raise(w.flush(), 0)
}

// flush writes out the buffer. It empties the buffer even if the write fails, so that the error is reported only once.
// The writer may be nil.
func (w *writer) flush() *Failure {
	if w == nil || len(w.buffer) == 0 {
		return nil
	}
	pending := w.buffer
	if w.buffer = pending[:0]; w.buffering == lineBuffered {
		w.threshold = 0
	}
	n, err := callStream(w.sink.Write, pending)
	if err == nil && n < len(pending) {
		err = io.ErrShortWrite
	}
	if err != nil {
		return w.failure(err)
	}
	return nil
}

func (w *writer) failure(err error) *Failure {
	return &Failure{at: w.at, message: "cannot write to " + w.name + ": " + textio.Cause(err).Error(), cause: err, status: 1}
}

// Text writes a string.
func (f *File) Text(s string, at Site) {
	w := f.writer(at)
	for ; len(s) > 2*bufferSize; s = s[2*bufferSize:] {
		w.buffer = append(w.buffer, s[:2*bufferSize]...)
		w.flushIfDue()
	}
	w.buffer = append(w.buffer, s...)
	w.afterWrite()
}

// Int writes an integer.
func (f *File) Int(x int64, at Site) {
	w := f.writer(at)
	w.buffer = strconv.AppendInt(w.buffer, x, 10)
	w.afterWrite()
}

// Write writes any value.
func (f *File) Write(v Value, at Site) {
	if v.Kind() == KindString {
		f.Text(v.Text(), at)
		return
	}
	w := f.writer(at)
	w.unquoted(v)
	w.afterWrite()
}

// Newline ends the line.
func (f *File) Newline(at Site) {
	w := f.writer(at)
	w.buffer = append(w.buffer, '\n')
	w.afterWrite()
}

// Padded writes v right-aligned in a field of width code points.
func (f *File) Padded(v Value, width int64, at Site) {
	w := f.writer(at)
	checkWidth(width, at)
	p := printer{buffer: w.scratch[:0], limit: utf8.UTFMax * int(max(width, 0)), full: stopPrinting}
	if p.unquoted(v); p.ended {
		f.Write(v, at) // v needs no padding, and its text may be too large to build in memory
		return
	}
	w.pad(p.buffer, width)
}

// Fixed writes a number with the given number of decimals, padded to width.
func (f *File) Fixed(v Value, width, decimals int64, at Site) {
	w := f.writer(at)
	checkWidth(width, at)
	if decimals < 0 || decimals > maxWidth {
		Fail(at, "cannot print "+itoa(decimals)+" decimals: their number is from 0 to "+itoa(maxWidth))
	}
	text := w.scratch[:0]
	switch v.Kind() {
	case KindInteger:
		text = textio.AppendFixedInt(text, v.Int(), decimals)
	case KindReal:
		text = textio.AppendFixedReal(text, v.Real(), decimals)
	default:
		Fail(at, "cannot print "+v.Brief()+" with decimals: it is not a number")
	}
	w.pad(text, width)
}

func checkWidth(width int64, at Site) {
	if width > maxWidth {
		Fail(at, "the width "+itoa(width)+" is too large: the limit is "+itoa(maxWidth))
	}
}

func (w *writer) pad(text []byte, width int64) {
	w.buffer, w.scratch = textio.AppendPadded(w.buffer, text, width), text
	w.afterWrite()
}
