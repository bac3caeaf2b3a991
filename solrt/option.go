package solrt

import (
	"io"
	"slices"

	"github.com/sol/sol/solrt/internal/host"
)

// An Option sets up a new instance of a program.
type Option func(*host.Settings)

// WithStdin makes the program read its input from r instead of os.Stdin. It may read ahead.
func WithStdin(r io.Reader) Option { return func(s *host.Settings) { s.Stdin = r } }

// WithStdout makes the program write its output to w instead of os.Stdout.
// Whatever a call writes has reached w when the call returns.
func WithStdout(w io.Writer) Option { return func(s *host.Settings) { s.Stdout = w } }

// WithStderr makes the program's file stderr write to w instead of os.Stderr.
func WithStderr(w io.Writer) Option { return func(s *host.Settings) { s.Stderr = w } }

// WithArgs sets argv(1) and onward. Without it the program has no arguments.
func WithArgs(args ...string) Option {
	args = slices.Clone(args)
	return func(s *host.Settings) { s.Args = args }
}
