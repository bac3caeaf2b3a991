package convert

import (
	"fmt"
	"strings"

	"github.com/sol/sol/solrt/rt"
)

// returned is the error that an external function returned.
type returned struct{ err error }

// Check ends the call of an external function that has returned an error.
func Check(err error) {
	if err != nil {
		panic(returned{err})
	}
}

// Guard is deferred around the call of an external function. It turns whatever goes wrong into a failure at the call.
func Guard(name string, at rt.Site) {
	switch thrown := recover().(type) {
	case nil:
	case Fault:
		rt.Fail(at, name+": "+string(thrown))
	case returned:
		prefix := name + ": "
		if strings.HasPrefix(described(thrown).Error(), prefix) {
			prefix = ""
		}
		rt.FailWith(at, prefix, described(thrown))
	case error:
		rt.FailWith(at, name+" panicked: ", described{thrown})
	default:
		rt.Fail(at, fmt.Sprint(name, " panicked: ", thrown))
	}
}

// described words an error through fmt, which survives an Error method that panics, as that of a nil pointer may.
type described struct{ err error }

func (d described) Error() string { return fmt.Sprint(d.err) }

// Cause returns the Go error behind a failure, as the external function gave it.
func Cause(f *rt.Failure) error {
	if d, ok := f.Unwrap().(described); ok {
		return d.err
	}
	return f.Unwrap()
}
