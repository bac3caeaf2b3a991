package datafile

import (
	"compress/gzip"
	"io"

	"github.com/sol/sol/solrt/internal/textio"
	"github.com/sol/sol/solrt/rt"
)

// An output buffers the text of a file that is being saved.
type output struct {
	*job
	buffer  []byte
	sink    io.Writer
	started bool
}

// fill runs write, and passes all that it writes on to the file.
func (j *job) fill(file io.Writer, write func(*output)) {
	out := &output{job: j, sink: file}
	var zipped *gzip.Writer
	if j.compressed {
		zipped = gzip.NewWriter(file)
		out.sink = zipped
	}
	write(out)
	if out.flush(); zipped != nil {
		j.check(zipped.Close())
	}
}

func (o *output) put(text string) { o.buffer = append(o.buffer, text...) }

// spill is called between items, to keep the buffer small.
func (o *output) spill() {
	if len(o.buffer) > windowSize {
		o.flush()
	}
}

func (o *output) flush() {
	o.m.Poll(o.at)
	if !o.started && textio.NeedsMark(o.buffer) {
		o.buffer = append([]byte(textio.Mark), o.buffer...)
	}
	_, err := o.sink.Write(o.buffer)
	o.check(err)
	o.buffer, o.started = o.buffer[:0], true
}

// cannotHold fails for a value that load would not read back.
func (o *output) cannotHold(v rt.Value, why string) {
	o.refuse("the format %s cannot hold %s: %s", o.format, v.Brief(), why)
}

const (
	tooLong = "it is longer than the limit of " + textio.MaxItemText
	tooDeep = "it is nested deeper than load reads"
)

// literal returns the printed form of v, a value of type t, if that reads back as v.
func (o *output) literal(v rt.Value, t *rt.Type) string {
	room := textio.MaxItem
	if why := unreadable(v, t, 0, &room); why != "" {
		o.cannotHold(v, why)
	}
	return v.String()
}

// unreadable returns why the printed form of v would not read back, if it would not.
// It takes a lower bound of its size from room, so that a value too large to print is never printed.
func unreadable(v rt.Value, t *rt.Type, depth int, room *int) string {
	kind := v.Kind()
	if *room -= len("0, "); kind == rt.KindString {
		*room -= len(v.Text())
	}
	switch {
	case *room < 0:
		return tooLong
	case kind <= rt.KindString:
		return ""
	case depth == textio.MaxNesting:
		return tooDeep
	case kind == rt.KindArray && t.Kind() == rt.KindAny:
		return "an indexed set in an anytype would read back as a tuple"
	}
	i := 0
	for part := range parts(v) {
		if why := unreadable(part, partType(t, i), depth+1, room); why != "" {
			return why
		}
		i++
	}
	return ""
}
