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

// GuardCall is deferred around the call of an external function. It turns whatever goes wrong into a failure at the
// call. The caller sets returned once the function has returned, since recover cannot tell that from panic(nil).
// Under runtime.Goexit the failure is raised too, but the goroutine ends all the same.
func GuardCall(name string, at rt.Site, returned *bool) {
	if thrown := recover(); thrown != nil || !*returned {
		failCall(name, at, thrown)
	}
}

// Guard is what code from the first release defers in place of [GuardCall].
func Guard(name string, at rt.Site) {
	if thrown := recover(); thrown != nil {
		failCall(name, at, thrown)
	}
}

func failCall(name string, at rt.Site, thrown any) {
	switch thrown := thrown.(type) {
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
