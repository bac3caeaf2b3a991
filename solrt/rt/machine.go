package rt

import (
	"context"
	"sync/atomic"

	"github.com/sol/sol/solrt/internal/unwind"
)

// A Machine is the state of one instance of a program, apart from its variables.
type Machine struct {
	depth         Depth
	calls         []call      // the SOL call stack, as far as depth says
	recursionRoom int         // how deep recursive calls may nest before calls must grow
	roomBias      Depth       // see noRoom
	stackBelow    int64       // the bytes of frames on the earlier goroutines' stacks; see Deeper
	stop          atomic.Bool // tells Poll to check ctx
	ctx           context.Context

	hooks  map[*Set][]removalHook
	hooked []*Set // the set variable of each hook, in order of registration

	deferred   []deferredChange // changes to maps, applied by Settle at the latest
	buffering  []*Map           // the maps that have pending additions
	settled    int              // how often Settle has been called
	prefetcher prefetcher

	collectors []*Collector
	collecting int // how many of those are in use
	symbols    symbolTable
	shortText  []byte // see beginText

	// How often symbols have been swept, or a failure has cut the program short. What a Tracker knew before either may
	// be wrong after it.
	generation int

	source   string
	routines []string
	inlined  []call // the calls that were inlined, by their numbers in a Site less one
	args     []string
	files    fileTable
}

// Init records the names of the program's source file and routines. Call and Recurse identify a routine by its index
// in this list.
func (m *Machine) Init(source string, routines ...string) {
	m.source, m.routines = source, routines
	m.growCalls()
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
	depth, below, maps, files, outer := m.depth, m.stackBelow, m.Maps(), m.files.mark(), m.ctx
	collecting, finished := m.collecting, false
	m.ctx = ctx
	stopWatching := context.AfterFunc(ctx, func() { m.stop.Store(true) })
	m.stop.Store(true)
	// This clean-up is deferred separately so that it still runs if the host's io.Writer panics in the flush below.
	defer func() {
		if stopWatching(); !finished {
			m.generation++
		}
		m.Settle()
		m.endCollectors(collecting)
		m.EndMaps(maps)
		m.depth, m.stackBelow, m.ctx = depth, below, outer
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
		failure.at, failure.calls = failure.at.inSource(), m.stackTrace(failure.at, depth.calls())
	})
	finished = failure == nil
	return failure
}
