package rt

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestWrite(t *testing.T) {
	large := RangeSet(Int(1), Int(50_000), 0).Value().Retain()
	for i, c := range []struct {
		write func(*File)
		want  string
	}{
		{func(f *File) { f.Text("a", 0); f.Int(-1, 0); f.Write(Char('語'), 0); f.Newline(0) }, "a-1語\n"},
		{func(f *File) { f.Write(large, 0) }, large.String()},
		{func(f *File) { f.Text(large.String(), 0) }, large.String()},
		{func(f *File) { f.Padded(large, 5, 0) }, large.String()},
		{func(f *File) { f.Padded(String("語"), 3, 0) }, "  語"},
		{func(f *File) { f.Padded(Pair(1, 2), 9, 0) }, " [ 1, 2 ]"},
		{func(f *File) { f.Padded(Pair(1, 2), -1<<63, 0) }, "[ 1, 2 ]"},
		{func(f *File) { f.Fixed(Int(1<<63-1), 0, 2, 0) }, "9223372036854775807.00"},
		{func(f *File) { f.Fixed(Int(7), 2, 0, 0) }, " 7"},
		{func(f *File) { f.Fixed(Real(-0.001), 5, 2, 0) }, " 0.00"},
		{func(f *File) { f.Fixed(Real(-1.256), -3, 2, 0) }, "-1.26"},
		{func(f *File) { f.Fixed(String("x"), 0, 2, 0) }, `!cannot print "x" with decimals: it is not a number`},
		{func(f *File) { f.Fixed(Int(1), 0, -1, 0) }, "!cannot print -1 decimals: their number is from 0 to 1000000"},
		{func(f *File) { f.Padded(Int(1), maxWidth+1, 0) }, "!the width 1000001 is too large: the limit is 1000000"},
		{func(f *File) { f.EOF(0) }, "!cannot read from standard output: it is open for writing"},
		{func(*File) { new(File).Newline(0) }, "!cannot write to a file that is not open: rewrite opens one"},
	} {
		var m Machine
		var out strings.Builder
		m.SetStreams(nil, &out, nil)
		if failure := m.Do(context.Background(), func() { c.write(m.Stdout()) }); failure != nil {
			out.WriteString("!" + failure.Message())
		}
		if out.String() != c.want {
			t.Errorf("case %d: got %.80q, want %.80q", i, out.String(), c.want)
		}
	}
}

func TestOutputOrderAndBuffering(t *testing.T) {
	var m Machine
	var out strings.Builder
	m.SetStreams(nil, &out, &out)
	seen := func(want string) {
		t.Helper()
		if out.String() != want {
			t.Errorf("got %q, want %q", out.String(), want)
		}
	}
	m.Stdout().Text("a\n", 0)
	seen("")
	m.Stderr().Text("b", 0)
	seen("a\nb")
	terminal := m.Stdout()
	terminal.out.buffering, terminal.out.threshold = lineBuffered, 0
	terminal.Text("c", 0)
	seen("a\nb")
	terminal.Newline(0)
	seen("a\nbc\n")
}

var errNoSpace = errors.New("no space left on device")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errNoSpace }

func TestLostOutputIsAFailure(t *testing.T) {
	var m Machine
	var report strings.Builder
	m.Init("p.sol")
	m.SetStreams(nil, fullDisk{}, &report)
	status := m.run(func() {
		m.Stdout().Int(1, 3_004)
		Halt(0, 0)
	})
	if want := "p.sol:3:4: cannot write to standard output: " + errNoSpace.Error() + "\n"; status != 1 || report.String() != want {
		t.Errorf("got status %d and %q, want 1 and %q", status, report.String(), want)
	}
}

func TestAStreamThatPanicsIsBlamed(t *testing.T) {
	var missing *bytes.Buffer
	for want, f := range map[string]func(m *Machine){
		"p.sol:3:4: cannot write to standard output": func(m *Machine) { m.Stdout().Int(1, 3_004) },
		"p.sol:3:4: cannot write to standard error":  func(m *Machine) { m.Stderr().Int(1, 3_004) },
		"p.sol:3:4: standard input":                  func(m *Machine) { m.Stdin().EOF(3_004) },
	} {
		var m Machine
		m.Init("p.sol")
		m.SetStreams(missing, missing, missing)
		failure := m.Do(t.Context(), func() { f(&m) })
		if failure == nil || !strings.HasPrefix(failure.Error(), want) || !strings.Contains(failure.Error(), "the stream panicked: runtime error") {
			t.Errorf("got %v, want %s and the panic", failure, want)
		}
	}
}

func TestFilesEndWithTheirBlocks(t *testing.T) {
	var m Machine
	var global, local File
	do := func(f func()) *Failure { return m.Do(context.Background(), f) }
	kept, dropped := filepath.Join(t.TempDir(), "kept"), filepath.Join(t.TempDir(), "dropped")
	do(func() {
		m.Rewrite(&global, kept, 0)
		global.Text("1 ", 0)
		m.BeginFile(&local)
		m.Rewrite(&local, dropped, 0)
		local.Text("so far", 0)
		Fail(0, "stop")
	})
	if text, _ := os.ReadFile(dropped); string(text) != "so far" || local != (File{}) {
		t.Errorf("after a failure the local file is %v and holds %q", local, text)
	}
	if failure := do(func() {
		global.Int(2, 0)
		m.BeginFile(&local)
		m.Reset(&local, kept, 0)
		if line := local.ReadLine(0); line != "1 2" {
			t.Errorf("read %q from the file that stayed open", line)
		}
		m.EndFile(&local, 0)
		m.CloseFiles()
	}); failure != nil || len(m.files.open)+len(m.files.locals) > 0 {
		t.Errorf("got %v, with %+v left", failure, m.files)
	}
	if failure := do(func() { m.Reset(&local, kept+"x", 0) }); failure == nil || !errors.Is(failure, os.ErrNotExist) {
		t.Errorf("reset of a missing file: %v", failure)
	}
}

func TestMainReportsAClosedPipe(t *testing.T) {
	const child = "SOL_TEST_CLOSED_PIPE"
	if os.Getenv(child) != "" {
		var m Machine
		m.Init("p.sol")
		m.Main(func() { m.Stdout().Newline(1_001) })
	}
	r, w, err := os.Pipe()
	if err != nil || runtime.GOOS == "js" {
		t.Skip("no pipes")
	}
	defer w.Close()
	r.Close()
	var report strings.Builder
	cmd := exec.Command(os.Args[0], "-test.run=^TestMainReportsAClosedPipe$")
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), child+"=1"), w, &report
	err = cmd.Run()
	if cmd.ProcessState.ExitCode() != 1 || !strings.HasPrefix(report.String(), "p.sol:1:1: cannot write to standard output") {
		t.Errorf("got %v and %q", err, report.String())
	}
}
