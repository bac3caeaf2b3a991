package rt

import (
	"context"
	"math/bits"
	"sync/atomic"

	"github.com/sol/sol/solrt/internal/unwind"
)

// A Machine is the state of one instance of a program, apart from its variables.
type Machine struct {
	calls      []call      // the SOL call stack, for error reports
	stackLeft  int64       // how many more bytes of frames fit on the current goroutine's stack
	stackBelow int64       // the bytes of frames on the earlier goroutines' stacks; see Deeper
	stop       atomic.Bool // tells Poll to check ctx
	ctx        context.Context

	hooks  map[*Set][]removalHook
	hooked []*Set // the set variable of each hook, in order of registration

	deferred   []deferredChange // changes to maps, applied by Settle at the latest
	buffering  []*Map           // the maps that have pending additions
	settled    int              // how often Settle has been called
	prefetcher prefetcher

	collectors []*Collector
	collecting int // how many of those are in use
	symbols    symbolTable

	source   string
	routines []string
	inlined  []call // the calls that were inlined, by their numbers in a Site less one
	args     []string
	files    fileTable
}

type call struct {
	at      Site
	routine int
}

// Init records the names of the program's source file and routines. Enter and Descend identify a routine by its index
// in this list.
func (m *Machine) Init(source string, routines ...string) {
	m.source, m.routines, m.stackLeft = source, routines, stackBytes
}

// Inlined records the next inlined call: where it was, and the index of its routine.
func (m *Machine) Inlined(at Site, routine int) { m.inlined = append(m.inlined, call{at, routine}) }

// SetArgs sets the command-line arguments, without the program's name.
func (m *Machine) SetArgs(args []string) { m.args = args }

// Argc returns the number of arguments.
func (m *Machine) Argc() int64 { return int64(len(m.args)) }

// Argv returns an argument, counted from 1.
func (m *Machine) Argv(i int64, at Site) string {
	if i < 1 || i > m.Argc() {
		Fail(at, "there is no argument "+itoa(i)+": the command line has "+itoa(m.Argc()))
	}
	return validText(m.args[i-1], "argument "+itoa(i), at)
}

const (
	// maxDepth is how deep calls may nest.
	maxDepth = 2_000_000
	// maxFrameBytes bounds the variables of all the calls in progress: 2 GiB, or 1 GiB on 32 bits.
	maxFrameBytes = 1 << (29 + bits.UintSize/32)
	// stackBytes is how many bytes of frames are put on one goroutine's stack. Go allows several times more, which
	// leaves a margin for frames that are larger than the compiler's estimate.
	stackBytes = 16 << 20
)

// Enter records a call of a routine that is not recursive.
func (m *Machine) Enter(at Site, routine int) { m.calls = append(m.calls, call{at, routine}) }

// Leave ends the call that Enter recorded.
func (m *Machine) Leave() { m.calls = m.calls[:len(m.calls)-1] }

// Descend records a call of a recursive routine, whose frame size is estimated in bytes. It reports false if the stack
// is full or the calls are nested too deeply, and the routine must then repeat the call through Deeper.
func (m *Machine) Descend(at Site, routine int, frame int64) bool {
	if m.stackLeft <= 0 || len(m.calls) >= maxDepth {
		return false
	}
	m.stackLeft -= frame
	m.Enter(at, routine)
	return true
}

// Ascend ends the call that Descend recorded.
func (m *Machine) Ascend(frame int64) {
	m.stackLeft += frame
	m.Leave()
}

// Deeper runs f on a new goroutine's stack, since Go cannot recover from a stack overflow. It fails instead if the
// calls in progress have reached maxDepth or maxFrameBytes.
func (m *Machine) Deeper(at Site, f func()) {
	left, below := m.stackLeft, m.stackBelow
	m.stackLeft, m.stackBelow = stackBytes, below+stackBytes-left
	if len(m.calls) >= maxDepth {
		Fail(at, "calls are nested more than "+itoa(maxDepth)+" deep")
	}
	if m.stackBelow > maxFrameBytes {
		Fail(at, "calls are nested "+itoa(int64(len(m.calls)))+" deep, and their variables need more than "+itoa(maxFrameBytes>>30)+" GiB")
	}
	unwind.OnFreshStack(f)
	m.stackLeft, m.stackBelow = left, below
}

// needsStack reports whether a recursive traversal of a value should continue on a fresh stack at this depth.
func needsStack(depth int) bool { return depth&0x3fff == 0x3fff }

// Poll fails if the context of the current Do has ended.
func (m *Machine) Poll(at Site) {
	if m.stop.Load() {
		m.cancelled(at)
	}
}

func (m *Machine) cancelled(at Site) {
	// The flag may be left over from the context of an earlier or an enclosing Do.
	m.stop.Store(false)
	if err := m.ctx.Err(); err != nil {
		FailWith(at, "", err)
	}
}

// Context returns the context of the current Do.
func (m *Machine) Context() context.Context { return m.ctx }

// Do runs SOL code and flushes its output. It returns nil unless the code failed or halted. The machine stays usable
// after a failure: local maps are unregistered and local files are closed, as if the routines had returned.
func (m *Machine) Do(ctx context.Context, f func()) (failure *Failure) {
	depth, left, below, maps, files, outer := len(m.calls), m.stackLeft, m.stackBelow, m.Maps(), m.files.mark(), m.ctx
	collecting := m.collecting
	m.ctx = ctx
	stopWatching := context.AfterFunc(ctx, func() { m.stop.Store(true) })
	m.stop.Store(true)
	// This clean-up is deferred separately so that it still runs if the host's io.Writer panics in the flush below.
	defer func() {
		stopWatching()
		m.Settle()
		m.endCollectors(collecting)
		m.EndMaps(maps)
		m.calls, m.stackLeft, m.stackBelow, m.ctx = m.calls[:depth], left, below, outer
		m.stop.Store(outer != nil)
	}()
	defer func() {
		if unflushed := m.files.unwind(files); unflushed != nil && (failure == nil || failure.halted) {
			failure = unflushed
		}
		if failure != nil {
			failure.source = m.source
		}
	}()
	unwind.Handle(f, func(thrown any) {
		failure = asFailure(thrown)
		failure.at, failure.calls = failure.at.inSource(), m.stackTrace(failure.at, depth)
	})
	return failure
}
