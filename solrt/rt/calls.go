package rt

import (
	"math/bits"
	"unsafe"

	"github.com/sol/sol/solrt/internal/unwind"
)

// This file keeps the SOL call stack, for error reports and to keep Go's own stack from overflowing.

type call struct {
	at      Site
	routine int
}

// A Depth has the number of calls in progress in its low bits, and above them the bytes that their frames take on the
// current goroutine's stack. A routine keeps the Depth of its caller, so that returning is a single store.
type Depth uint64

const depthBits = 24

func (d Depth) calls() int { return int(d & (1<<depthBits - 1)) }

const (
	// maxDepth is how deep calls may nest.
	maxDepth = 2_000_000
	// maxFrameBytes bounds the variables of all the calls in progress: 2 GiB, or 1 GiB on 32 bits.
	maxFrameBytes = 1 << (29 + bits.UintSize/32)
	// stackBytes is how many bytes of frames are put on one goroutine's stack. Go allows several times more, which
	// leaves a margin for frames that are larger than the compiler's estimate.
	stackBytes = 16 << 20
)

// Both limits on a recursive call are checked at once. Machine.roomBias added to a Depth sets noRoom if the list of calls
// is full, and the bits above are set if the stack is.
const (
	noRoom  Depth = 1 << (depthBits - 1)
	tooDeep       = noRoom | ^Depth(stackBytes<<depthBits-1)
)

// growCalls makes room for more recursive calls, and beyond each of those for one call of every other routine.
func (m *Machine) growCalls() {
	m.recursionRoom = min(max(64, 2*m.recursionRoom), maxDepth)
	m.calls = append(make([]call, 0, m.recursionRoom+len(m.routines)+1), m.calls...)
	m.calls, m.roomBias = m.calls[:cap(m.calls)], noRoom-Depth(m.recursionRoom)
}

// Call records a call of a routine that is not recursive.
func (m *Machine) Call(at Site, routine int) (caller Depth) {
	caller = m.depth
	m.calls[caller&(1<<depthBits-1)], m.depth = call{at, routine}, caller+1
	return caller
}

// Recurse records a call of a recursive routine, whose frame size is estimated in bytes. It reports false if the stack
// is full or the calls are nested too deeply, and the routine must then repeat the call through Deeper.
func (m *Machine) Recurse(at Site, routine int, frame Depth) (caller Depth, ok bool) {
	caller = m.depth
	if (caller+m.roomBias)&tooDeep != 0 {
		return caller, false
	}
	*(*call)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(m.calls)), uintptr(caller&(1<<depthBits-1))*unsafe.Sizeof(call{}))) = call{at, routine}
	m.depth = caller + frame<<depthBits + 1
	return caller, true
}

// Return ends the call that Call or Recurse recorded.
func (m *Machine) Return(caller Depth) { m.depth = caller }

// Deeper runs f with room for another call, on a new goroutine's stack if need be, since Go cannot recover from a stack
// overflow. It fails instead if the calls in progress have reached maxDepth or maxFrameBytes.
func (m *Machine) Deeper(at Site, f func()) {
	depth, below := m.depth, m.stackBelow
	bytes := int64(depth >> depthBits)
	switch {
	case depth.calls() >= maxDepth:
		Fail(at, "calls are nested more than "+itoa(maxDepth)+" deep")
	case bytes < stackBytes:
		for depth.calls() >= m.recursionRoom {
			m.growCalls()
		}
		f()
		return
	case below+bytes > maxFrameBytes:
		Fail(at, "calls are nested "+itoa(int64(depth.calls()))+" deep, and their variables need more than "+itoa(maxFrameBytes>>30)+" GiB")
	}
	m.depth, m.stackBelow = Depth(depth.calls()), below+bytes
	unwind.OnFreshStack(f)
	m.depth, m.stackBelow = depth, below
}

// needsStack reports whether a recursive traversal of a value should continue on a fresh stack at this depth.
func needsStack(depth int) bool { return depth&0x3fff == 0x3fff }
