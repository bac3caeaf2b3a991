//go:build unix

package main

import (
	"bufio"
	"io"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func TestProfileOfAnInterruptedProgram(t *testing.T) {
	deliverSignals(t)
	dir, command := solRun(t, `program p; var n : integer; begin writeln(stderr, "ready"); while true do n := 1 - n od end.`)
	for _, c := range []struct {
		signal syscall.Signal
		group  bool
	}{{syscall.SIGINT, true}, {syscall.SIGINT, false}, {syscall.SIGTERM, false}, {syscall.SIGHUP, true}} {
		cmd := command()
		cmd.Args, cmd.SysProcAttr = slices.Insert(cmd.Args, 2, "-profile"), &syscall.SysProcAttr{Setpgid: true}
		pipe, err := cmd.StderrPipe()
		must(t, err)
		must(t, cmd.Start())
		stderr := bufio.NewReader(pipe)
		if line, err := stderr.ReadString('\n'); line != "ready\n" {
			t.Fatalf("got %q, %v", line, err)
		}
		target := cmd.Process.Pid
		if c.group {
			target = -target
		}
		must(t, syscall.Kill(target, c.signal))
		report, err := io.ReadAll(stderr) // it ends when sol and the program have
		must(t, err)
		err = cmd.Wait()
		if !strings.HasPrefix(string(report), "profile: ") || !diedOf(cmd, c.signal) {
			t.Errorf("%+v: sol ended with %v, and printed:\n%s", c, err, report)
		}
		wantNoFiles(t, dir+"/.home/Library/Caches/sol/work/*")
	}
}

func diedOf(cmd *exec.Cmd, s syscall.Signal) bool {
	return cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() == s
}

// The profiler and a save both catch the signal, and each must let the other finish.
func TestProfileOfAnInterruptedSave(t *testing.T) {
	dir, command := solRun(t, `program p; var S : setof integer;
begin S := {1 ~ 100000}; while true do save("S.txt.gz", S) od end.`)
	cmd := command()
	var report strings.Builder
	cmd.Args, cmd.Stderr = slices.Insert(cmd.Args, 2, "-profile"), &report
	must(t, cmd.Start())
	awaitDraft(t, dir, "")
	wantDeathBy(t, cmd, syscall.SIGTERM)
	wantNoFiles(t, dir+"/.sol-*")
	if !strings.HasPrefix(report.String(), "profile: ") {
		t.Errorf("got %s", &report)
	}
}
