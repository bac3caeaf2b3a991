package textio

import (
	"bytes"
	"io"
)

// Lines returns a reader of source in which every line, the last too, ends with one "\n".
// It does not wait to see what follows a carriage return.
func Lines(source io.Reader) io.Reader { return &lines{source: source, last: '\n'} }

type lines struct {
	source io.Reader
	last   byte // of the source
}

func (l *lines) Read(p []byte) (int, error) {
	for {
		n, err := io.ReadAtLeast(l.source, p, 1)
		if err == io.EOF && l.last != '\n' && l.last != '\r' {
			p[0], l.last = '\n', '\n'
			return 1, nil
		}
		if err != nil {
			return 0, err
		}
		if n = l.convert(p[:n]); n > 0 {
			return n, nil
		}
	}
}

func (l *lines) convert(p []byte) (n int) {
	if l.last != '\r' && bytes.IndexByte(p, '\r') < 0 {
		l.last = p[len(p)-1]
		return len(p)
	}
	for _, c := range p {
		switch {
		case c == '\r':
			p[n] = '\n'
			n++
		case c != '\n' || l.last != '\r':
			p[n] = c
			n++
		}
		l.last = c
	}
	return n
}
