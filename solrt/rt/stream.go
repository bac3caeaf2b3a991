package rt

import (
	"io"

	"github.com/sol/sol/solrt/internal/unwind"
)

// callStream calls the Read or Write method of a stream, which may be the Go program's own. A panic with an error,
// such as a nil dereference, becomes the method's error. Do would take it for a fault of the runtime.
func callStream(method func([]byte) (int, error), buffer []byte) (n int, err error) {
	if cause, panicked := unwind.Catch[error](func() { n, err = method(buffer) }); panicked {
		return 0, streamPanic{cause}
	}
	return n, err
}

// A guardedReader reads through callStream.
type guardedReader struct{ source io.Reader }

func (g guardedReader) Read(p []byte) (int, error) { return callStream(g.source.Read, p) }

type streamPanic struct{ cause error }

func (p streamPanic) Error() string { return "the stream panicked: " + p.cause.Error() }

func (p streamPanic) Unwrap() error { return p.cause }
