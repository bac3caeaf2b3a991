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

// A buffering says how soon output leaves its buffer.
type buffering uint8

const (
	whenFull buffering = iota
	eachLine
	atOnce // and after what standard output has buffered
)

// A writer buffers the output of one file.
type writer struct {
	printer
	threshold int // the size beyond which spill is called
	buffering buffering
	at        Site // of the last write, for an error that shows only later
	scratch   []byte

	m    *Machine
	name string
	sink io.Writer
}

func newWriter(m *Machine, name string, sink io.Writer) *writer {
	w := &writer{threshold: bufferSize, m: m, name: name, sink: sink}
	if textio.IsTerminal(sink) {
		w.buffering, w.threshold = eachLine, 0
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

func (w *writer) wrote() {
	if len(w.buffer) > w.threshold {
		w.flushIfDue()
	}
}

func (w *writer) flushIfDue() {
	switch {
	case w.buffering == atOnce:
		raise(w.m.files.standard.writer.flush(), 0)
	case w.buffering == eachLine && len(w.buffer) <= bufferSize && bytes.IndexByte(w.buffer[w.threshold:], '\n') < 0:
		w.threshold = len(w.buffer)
		return
	}
	raise(w.flush(), 0)
}

// flush empties the buffer, even if that fails, so that an error is reported once. The writer may be nil.
func (w *writer) flush() *Failure {
	if w == nil || len(w.buffer) == 0 {
		return nil
	}
	pending := w.buffer
	if w.buffer = pending[:0]; w.buffering == eachLine {
		w.threshold = 0
	}
	n, err := w.sink.Write(pending)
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
	w.wrote()
}

// Int writes an integer.
func (f *File) Int(x int64, at Site) {
	w := f.writer(at)
	w.buffer = strconv.AppendInt(w.buffer, x, 10)
	w.wrote()
}

// Write writes any value.
func (f *File) Write(v Value, at Site) {
	if v.Kind() == KindString {
		f.Text(v.Text(), at)
		return
	}
	w := f.writer(at)
	w.bare(v)
	w.wrote()
}

// Newline ends the line.
func (f *File) Newline(at Site) {
	w := f.writer(at)
	w.buffer = append(w.buffer, '\n')
	w.wrote()
}

// Padded writes v behind the blanks that fill it out to width code points.
func (f *File) Padded(v Value, width int64, at Site) {
	w := f.writer(at)
	checkWidth(width, at)
	p := printer{buffer: w.scratch[:0], limit: utf8.UTFMax * int(max(width, 0)), full: stopPrinting}
	if p.bare(v); p.ended {
		f.Write(v, at) // too long for any padding, and perhaps for memory
		return
	}
	w.pad(p.buffer, width)
}

// Fixed writes a number with so many decimals, padded to width.
func (f *File) Fixed(v Value, width, decimals int64, at Site) {
	w := f.writer(at)
	checkWidth(width, at)
	if decimals < 0 || decimals > maxWidth {
		Fail(at, "cannot print "+itoa(decimals)+" decimals: their number is from 0 to "+itoa(maxWidth))
	}
	text := w.scratch[:0]
	switch v.Kind() {
	case KindInteger:
		if text = strconv.AppendInt(text, v.Int(), 10); decimals > 0 {
			text = appendRepeated(append(text, '.'), '0', decimals)
		}
	case KindReal:
		text = strconv.AppendFloat(text, v.Real(), 'f', int(decimals), 64)
		if text[0] == '-' && !bytes.ContainsAny(text, "123456789") {
			text = append(text[:0], text[1:]...)
		}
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
	w.buffer = appendRepeated(w.buffer, ' ', max(width, 0)-int64(utf8.RuneCount(text)))
	w.buffer, w.scratch = append(w.buffer, text...), text
	w.wrote()
}

func appendRepeated(b []byte, c byte, n int64) []byte {
	for range n {
		b = append(b, c)
	}
	return b
}
