package rt

import (
	"context"
	"math/bits"
	"sync/atomic"

	"github.com/sol/sol/solrt/internal/unwind"
)

// A Machine is the state of one instance of a program, apart from its variables.
type Machine struct {
	calls      []call
	stackLeft  int64 // the bytes of frames that the current stack may still take
	stackBelow int64 // the bytes of frames on the stacks before it
	stop       atomic.Bool
	ctx        context.Context

	hooks  map[*Set][]removalHook
	hooked []*Set // one entry a tie, in the order they were made

	deferred   []deferredChange // to maps, put off until Settle
	prefetcher prefetcher

	source   string
	routines []string
	args     []string
	files    fileTable
}

type call struct {
	at      Site
	routine int
}

// Init names the program's source file, and its routines as Enter numbers them.
func (m *Machine) Init(source string, routines ...string) {
	m.source, m.routines, m.stackLeft = source, routines, stackBytes
}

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
	// stackBytes is what one goroutine is given. Go allows several times more, which covers
	// frames that are larger than the compiler's estimate.
	stackBytes = 16 << 20
)

// Enter notes a call of a routine that is not recursive.
func (m *Machine) Enter(at Site, routine int) { m.calls = append(m.calls, call{at, routine}) }

// Leave ends the call that Enter noted.
func (m *Machine) Leave() { m.calls = m.calls[:len(m.calls)-1] }

// Descend notes a call of a recursive routine whose frame has about so many bytes.
// If it reports false, the routine must make the call again through Deeper.
func (m *Machine) Descend(at Site, routine int, frame int64) bool {
	if m.stackLeft <= 0 || len(m.calls) >= maxDepth {
		return false
	}
	m.stackLeft -= frame
	m.Enter(at, routine)
	return true
}

// Ascend ends the call that Descend noted.
func (m *Machine) Ascend(frame int64) {
	m.stackLeft += frame
	m.Leave()
}

// Deeper runs f on a fresh stack, since Go cannot recover when one overflows.
func (m *Machine) Deeper(at Site, f func()) {
	room, below := m.stackLeft, m.stackBelow
	m.stackLeft, m.stackBelow = stackBytes, below+stackBytes-room
	if len(m.calls) >= maxDepth {
		Fail(at, "calls are nested more than "+itoa(maxDepth)+" deep")
	}
	if m.stackBelow > maxFrameBytes {
		Fail(at, "calls are nested "+itoa(int64(len(m.calls)))+" deep, and their variables need more than "+itoa(maxFrameBytes>>30)+" GiB")
	}
	unwind.OnFreshStack(f)
	m.stackLeft, m.stackBelow = room, below
}

// needsStack reports whether a walk over a value should go on with a fresh stack at this depth.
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

// Do runs SOL code, flushes its output, and returns how it failed or halted, if it did.
// The machine stays usable: local maps end and local files close as if the routines had returned.
func (m *Machine) Do(ctx context.Context, f func()) (failure *Failure) {
	depth, room, below, maps, files, outer := len(m.calls), m.stackLeft, m.stackBelow, m.Maps(), m.files.mark(), m.ctx
	m.ctx = ctx
	unwatch := context.AfterFunc(ctx, func() { m.stop.Store(true) })
	m.stop.Store(true)
	defer func() { // on its own, since the host's writer may panic in the next
		unwatch()
		m.Settle()
		m.EndMaps(maps)
		m.calls, m.stackLeft, m.stackBelow, m.ctx = m.calls[:depth], room, below, outer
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
		failure.calls = m.chain(depth)
	})
	return failure
}
