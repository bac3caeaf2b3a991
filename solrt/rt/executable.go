package rt

import (
	"context"
	"io"
	"os"
	"os/signal"

	"github.com/sol/sol/solrt/internal/exit"
	"github.com/sol/sol/solrt/internal/hugepages"
)

// PrepareProcess asks for huge pages in a process that runs nothing but a SOL program. It must be called before the
// program allocates anything, and Main must follow. A large variable that is allocated after Main has begun then
// occupies its full size in physical memory, even if little of it is used.
func PrepareProcess() { hugepages.Reserve() }

// Main runs body as the main program of an executable, and exits the process.
func (m *Machine) Main(body func()) {
	// With the signal caught, a write to a closed pipe returns an error and does not kill the process.
	signal.Notify(make(chan os.Signal, 1), brokenPipe)
	m.SetArgs(os.Args[min(1, len(os.Args)):])
	m.files.executable = true
	hugepages.Release()
	defer m.reportGoexit()
	exit.With(m.run(body))
}

// reportGoexit reports a failure and exits if an external function has called runtime.Goexit. Otherwise the process
// would hang, with its main goroutine gone.
func (m *Machine) reportGoexit() {
	if thrown := recover(); thrown != nil {
		panic(thrown)
	}
	exit.With(m.run(func() { Fail(0, "an external function ended the program by calling runtime.Goexit") }))
}

// IsExecutable reports whether the machine runs under Main, and so owns the terminal and the signals.
func (m *Machine) IsExecutable() bool { return m.files.executable }

// run runs body, closes the files, prints any failure, and returns the exit status.
func (m *Machine) run(body func()) (status int) {
	failure := m.Do(context.Background(), body)
	if unclosed := m.Do(context.Background(), m.CloseFiles); unclosed != nil && (failure == nil || failure.halted) {
		failure = unclosed
	}
	if failure == nil {
		return 0
	}
	if !failure.halted {
		// If this write fails too, only the exit status can report the failure.
		_, _ = io.WriteString(orFile(m.files.standard.errOut, os.Stderr), failure.report())
	}
	return failure.status
}
