package rt

import (
	"context"
	"errors"
	"strings"
	"testing"
)

// descend imitates the code generated for a recursive routine. It recurses n levels deep and then calls bottom.
func descend(m *Machine, n int, frame int64, bottom func(), at Site) {
	caller, fits := m.Recurse(at, 0, Depth(frame))
	if !fits {
		m.Deeper(at, func() { descend(m, n, frame, bottom, at) })
		return
	}
	if n == 1 {
		bottom()
	} else {
		descend(m, n-1, frame, bottom, 2_003)
	}
	m.Return(caller)
}

func newTestMachine() *Machine {
	m := new(Machine)
	m.Init("test.sol", "down")
	return m
}

func expectIdle(t *testing.T, m *Machine) {
	t.Helper()
	if m.depth != 0 || m.stackBelow != 0 || m.Maps() != 0 || m.ctx != nil {
		t.Errorf("left over: %d calls, %d bytes of frames, %d hooks, context %v", m.depth.calls(), m.stackBelow+int64(m.depth>>depthBits), m.Maps(), m.ctx)
	}
}

func TestCallDepth(t *testing.T) {
	m := newTestMachine()
	for _, c := range []struct {
		depth int
		frame int64
		want  string
	}{
		{maxDepth, 128, "test.sol:9:1: bottom"},
		{maxDepth + 1, 128, "test.sol:2:3: calls are nested more than 2000000 deep"},
		{10_000, 1 << 20, "and their variables need more than"},
		{500, 1 << 20, "test.sol:9:1: bottom"},
	} {
		if testing.Short() && c.depth >= maxDepth {
			continue
		}
		failure := m.Do(t.Context(), func() { descend(m, c.depth, c.frame, func() { Fail(9_001, "bottom") }, 1_001) })
		if failure == nil || !strings.Contains(failure.Error(), c.want) {
			t.Errorf("%d calls end with %v, want %s", c.depth, failure, c.want)
		}
		expectIdle(t, m)
	}
	m.Do(t.Context(), func() {
		if descend(m, 500, 1<<20, func() {}, 0); m.depth != 0 || m.stackBelow != 0 {
			t.Error("returning does not undo calling")
		}
	})
}

func TestStackTrace(t *testing.T) {
	m := newTestMachine()
	for depth := 1; depth < 25; depth++ {
		failure := m.Do(t.Context(), func() { descend(m, depth, 5<<20, func() { Div(1, 0, -(7<<32 + 1234)) }, 1_001) })
		want := "test.sol:7:1234: division by zero: 1 div 0\n"
		for i := 1; i < min(depth, 20); i++ {
			if want += "\tin down, called at test.sol:2:3\n"; i == 10 && depth > 20 {
				want += "\t... " + itoa(int64(depth-20)) + " more calls\n"
			}
		}
		if want += "\tin down, called at test.sol:1:1\n"; failure.report() != want {
			t.Errorf("got\n%swant\n%s", failure.report(), want)
		}
	}
}

func TestHaltStatus(t *testing.T) {
	m := newTestMachine()
	for given, want := range map[int64]int{0: 0, 255: 255, 256: 1, -1: 1} {
		if status, halted := m.Do(t.Context(), func() { Halt(given, 0) }).Status(); status != want || halted != (int64(want) == given) {
			t.Errorf("halt(%d) gives %d, %v", given, status, halted)
		}
	}
}

func TestGoPanicLeavesMachineUsable(t *testing.T) {
	m := newTestMachine()
	defer func() {
		if thrown := recover(); thrown != "from Go" {
			t.Errorf("recovered %v", thrown)
		}
		expectIdle(t, m)
	}()
	m.Do(t.Context(), func() {
		m.NewMap("f", new(Set), nil)
		descend(m, 50, 1<<20, func() { panic("from Go") }, 0)
	})
}

func TestCancellation(t *testing.T) {
	m := newTestMachine()
	ctx, cancel := context.WithCancel(t.Context())
	spin := func() {
		for {
			m.Poll(3_001)
		}
	}
	for name, f := range map[string]func(){
		"during a nested run": func() {
			if inner := m.Do(t.Context(), func() { cancel(); m.Poll(0) }); inner != nil {
				t.Errorf("the nested run fails with %v", inner)
			}
			spin()
		},
		"deep in calls": func() { go cancel(); descend(m, 50, 1<<20, spin, 0) },
	} {
		if failure := m.Do(ctx, f); !errors.Is(failure, context.Canceled) {
			t.Errorf("%s: got %v", name, failure)
		}
		if m.Do(ctx, func() { m.Poll(0) }) == nil || m.Do(t.Context(), func() { m.Poll(0) }) != nil {
			t.Errorf("%s: a later run does not follow its own context", name)
		}
		expectIdle(t, m)
		cancel()
		ctx, cancel = context.WithCancel(t.Context())
	}
	cancel()
}

func TestStackTraceThroughInlinedCalls(t *testing.T) {
	m := new(Machine)
	m.Init("test.sol", "down", "outer", "inner")
	m.Inlined(4_001, 1)
	m.Inlined(1<<inlinedShift+5_002, 2)
	const inInner = 2<<inlinedShift + 6_003
	inlined := "\tin inner, called at test.sol:5:2\n\tin outer, called at test.sol:4:1\n"
	if got := m.Do(t.Context(), func() { Fail(inInner, "no") }).report(); got != "test.sol:6:3: no\n"+inlined {
		t.Errorf("got\n%s", got)
	}
	for depth := 1; depth < 12; depth++ {
		failure := m.Do(t.Context(), func() {
			for range depth {
				m.Call(inInner, 0)
			}
			Div(1, 0, 1<<inlinedShift+7_004)
		})
		calls := "\tin outer, called at test.sol:4:1\n" + strings.Repeat("\tin down, called at test.sol:6:3\n"+inlined, depth)
		if lines := strings.SplitAfter(calls, "\n"); 3*depth+1 > 2*shownCalls {
			omitted := 3*depth + 1 - 2*shownCalls
			calls = strings.Join(lines[:shownCalls], "") + "\t... " + itoa(int64(omitted)) + " more calls\n" + strings.Join(lines[shownCalls+omitted:], "")
		}
		if want := "test.sol:7:4: division by zero: 1 div 0\n" + calls; failure.report() != want {
			t.Errorf("got\n%swant\n%s", failure.report(), want)
		}
		if _, at := failure.Position(); at != 7_004 {
			t.Errorf("the site is %d", at)
		}
		expectIdle(t, m)
	}
}
