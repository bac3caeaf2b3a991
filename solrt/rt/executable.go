package rt

import (
	"context"
	"io"
	"os"
	"os/signal"

	"github.com/sol/sol/solrt/internal/hugepages"
)

// PrepareProcess asks for huge pages in a process that is wholly a SOL program. It comes before anything is allocated,
// and Main must follow. Large variables that are allocated after Main has begun then take their whole size in memory.
func PrepareProcess() { hugepages.Reserve() }

// Main runs body as the whole of an executable, and exits.
func (m *Machine) Main(body func()) {
	// With the signal caught, a write to a closed pipe returns an error and does not kill the process.
	signal.Notify(make(chan os.Signal, 1), brokenPipe)
	m.SetArgs(os.Args[min(1, len(os.Args)):])
	m.files.executable = true
	hugepages.Release()
	defer m.reportGoexit()
	os.Exit(m.run(body))
}

// reportGoexit ends an executable whose goroutine an external function has ended. Go would wait for ever.
func (m *Machine) reportGoexit() {
	if thrown := recover(); thrown != nil {
		panic(thrown)
	}
	os.Exit(m.run(func() { Fail(0, "an external function ended the program by calling runtime.Goexit") }))
}

// IsExecutable reports whether the machine runs under Main, and so owns the terminal and the signals.
func (m *Machine) IsExecutable() bool { return m.files.executable }

// run returns the exit status of body, and reports its failure.
func (m *Machine) run(body func()) (status int) {
	failure := m.Do(context.Background(), body)
	if unclosed := m.Do(context.Background(), m.CloseFiles); unclosed != nil && (failure == nil || failure.halted) {
		failure = unclosed
	}
	if failure == nil {
		return 0
	}
	if !failure.halted {
		// If this fails too, the status is all that is left to tell.
		_, _ = io.WriteString(orFile(m.files.standard.errOut, os.Stderr), failure.report())
	}
	return failure.status
}
