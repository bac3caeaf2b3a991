package rt

import "github.com/sol/sol/solrt/internal/unwind"

// callStream calls the Read or Write method of a stream, which may be the Go program's own. A panic with an error,
// such as a nil dereference, becomes the method's error. Do would take it for a fault of the runtime.
func callStream(method func([]byte) (int, error), buffer []byte) (n int, err error) {
	unwind.Handle(func() { n, err = method(buffer) }, func(thrown any) {
		cause, isError := thrown.(error)
		if !isError {
			panic(thrown)
		}
		err = streamPanic{cause}
	})
	return n, err
}

type streamPanic struct{ cause error }

func (p streamPanic) Error() string { return "the stream panicked: " + p.cause.Error() }

func (p streamPanic) Unwrap() error { return p.cause }
