package rt

import (
	"strconv"
	"strings"
)

// A Site is a position in the SOL source, encoded as a number that is easy to read in generated code: 12_005 is line
// 12, column 5. If the column is beyond 999, the encoding is -(line<<32 + column). Zero means no position.
//
// In the body of an inlined routine, a Site also has the number of the inlined call, as in 3<<44 + 12_005.
type Site int64

const inlinedShift = 44

// inSource returns s without the number of an inlined call.
func (s Site) inSource() Site {
	if s < 0 {
		return s
	}
	return s & (1<<inlinedShift - 1)
}

// Position returns the line and the column.
func (s Site) Position() (line, column int) {
	if s < 0 {
		return int(-s >> 32), int(uint32(-s))
	}
	return int(s.inSource() / 1000), int(s.inSource() % 1000)
}

// A Failure describes a run that ended with a run-time error or a call of halt.
type Failure struct {
	source  string
	at      Site
	message string
	cause   error
	calls   []Frame
	halted  bool
	status  int
}

// A Frame is a call in progress when a run failed.
type Frame struct {
	routine string
	at      Site
	omitted int
}

// Call returns the routine's name, where it was called (zero if from Go), and how many calls
// were left out between this one and the next.
func (f Frame) Call() (routine string, at Site, omitted int) { return f.routine, f.at, f.omitted }

// Fail ends the run with a message.
func Fail(at Site, message string) { panic(&Failure{at: at, message: message, status: 1}) }

// FailWith ends the run because of a Go error, whose text follows the prefix.
func FailWith(at Site, prefix string, cause error) {
	panic(&Failure{at: at, message: prefix + cause.Error(), cause: cause, status: 1})
}

// Halt ends the run with an exit status.
func Halt(status int64, at Site) {
	if status < 0 || status > 255 {
		Fail(at, "halt("+itoa(status)+"): an exit status is from 0 to 255")
	}
	panic(&Failure{at: at, message: "halt(" + itoa(status) + ")", halted: true, status: int(status)})
}

// Assert fails unless ok, with the text if there is one.
func Assert(ok bool, text string, at Site) {
	if !ok {
		failAssertion(text, at)
	}
}

func failAssertion(text string, at Site) {
	if text != "" {
		text = ": " + text
	}
	Fail(at, "assertion failed"+text)
}

// A fault is a panic value that describes a failure. Raising a small struct such as intFault is cheap enough that the
// function can still be inlined, because the message is not formatted until the panic is recovered.
type fault interface{ failure() *Failure }

func (f *Failure) failure() *Failure { return f }

// asFailure converts the value of a panic to a failure. A Go error, such as a nil dereference, is reported as an
// internal error. Any other value comes from the host program, and the panic is resumed.
func asFailure(thrown any) *Failure {
	switch thrown := thrown.(type) {
	case fault:
		return thrown.failure()
	case error:
		return &Failure{message: "internal error, please report it: " + thrown.Error(), cause: thrown, status: 1}
	}
	panic(thrown)
}

// shownCalls is how many calls are kept at each end of a long stack trace.
const shownCalls = 10

// stackTrace returns the calls above depth that lead to a site, the innermost first.
func (m *Machine) stackTrace(at Site, depth int) (frames []Frame) {
	var outermost [shownCalls]Frame // a ring, with the latest frames after the first shownCalls
	count := 0
	for i := m.depth.calls(); at > at.inSource() || i > depth; count++ {
		var c call
		if at > at.inSource() {
			c = m.inlined[at>>inlinedShift-1]
		} else {
			i--
			c = m.calls[i]
		}
		at = c.at
		if frame := (Frame{routine: m.routines[c.routine], at: at.inSource()}); count < shownCalls {
			frames = append(frames, frame)
		} else {
			outermost[count%shownCalls] = frame
		}
	}
	if count > 2*shownCalls {
		frames[shownCalls-1].omitted = count - 2*shownCalls
	}
	for i := max(shownCalls, count-shownCalls); i < count; i++ {
		frames = append(frames, outermost[i%shownCalls])
	}
	return frames
}

// Position returns the source file and the place in it.
func (f *Failure) Position() (file string, at Site) { return f.source, f.at }

// Message returns what went wrong, without the position.
func (f *Failure) Message() string { return f.message }

// Calls returns the calls in progress, the innermost first.
func (f *Failure) Calls() []Frame { return f.calls }

// Status returns the exit status, and whether it comes from halt.
func (f *Failure) Status() (status int, halted bool) { return f.status, f.halted }

// Unwrap returns the Go error behind the failure, if there is one.
func (f *Failure) Unwrap() error { return f.cause }

// Error returns the position and the message.
func (f *Failure) Error() string { return f.where(f.at) + ": " + f.message }

func (f *Failure) where(at Site) string {
	if at == 0 {
		return f.source
	}
	line, column := at.Position()
	return f.source + ":" + strconv.Itoa(line) + ":" + strconv.Itoa(column)
}

// report returns what an executable prints.
func (f *Failure) report() string {
	var b strings.Builder
	b.WriteString(f.Error() + "\n")
	for _, c := range f.calls {
		b.WriteString("\tin " + c.routine + ", called at " + f.where(c.at) + "\n")
		if c.omitted > 0 {
			b.WriteString("\t... " + strconv.Itoa(c.omitted) + " more calls\n")
		}
	}
	return b.String()
}

func itoa(x int64) string { return strconv.FormatInt(x, 10) }
