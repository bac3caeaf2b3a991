//go:build unix

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// solRun returns a maker of commands that run the program, all in one new folder with one cache.
func solRun(t *testing.T, program string) (dir string, command func() *exec.Cmd) {
	dir = t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "p.sol"), []byte(program), 0o666))
	env := append(os.Environ(), isolated(t, dir)...)
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute) // a guard against hangs
	t.Cleanup(cancel)
	return dir, func() *exec.Cmd {
		cmd := exec.CommandContext(ctx, "sol", "run", "p.sol")
		cmd.Dir, cmd.Env = dir, env
		return cmd
	}
}

func wantDeathBy(t *testing.T, cmd *exec.Cmd, want syscall.Signal) {
	t.Helper()
	must(t, cmd.Process.Signal(want))
	var exit *exec.ExitError
	if err := cmd.Wait(); !errors.As(err, &exit) || exit.Sys().(syscall.WaitStatus).Signal() != want {
		t.Errorf("sol ended with %v, want %v", err, want)
	}
}

// stallingGo stands for a go command with a slow compiler. Both hold the pipe open as long as they live.
const stallingGo = `#!/bin/sh
[ "$1" = version ] && exec echo go version go1.99.0
exec 3>"$PIPE"
sleep 600 &
echo $$ >&3
wait
`

// startStalled starts cmd and returns once its build is under way, with the go command's process group.
func startStalled(t *testing.T, cmd *exec.Cmd) (group int, pipe io.Reader) {
	bin := t.TempDir()
	path := filepath.Join(bin, "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	must(t, os.WriteFile(filepath.Join(bin, "go"), []byte(stallingGo), 0o777))
	cmd.Env = append(cmd.Environ(), "PIPE="+path, "PATH="+bin+":"+os.Getenv("PATH"))
	must(t, cmd.Start())

	// Opening the pipe waits for a writer, so one must come even if sol never runs go.
	rescue := time.AfterFunc(time.Minute, func() { os.WriteFile(path, nil, 0o600) })
	defer rescue.Stop()
	f, err := os.Open(path)
	must(t, err)
	t.Cleanup(func() { f.Close() })
	_, err = fmt.Fscan(f, &group)
	must(t, err)
	return group, f
}

func TestSignalStopsTheBuild(t *testing.T) {
	// A background job ignores SIGINT, and passes that on to its children unless it has a handler.
	handler := make(chan os.Signal, 1)
	signal.Notify(handler, syscall.SIGINT)
	defer signal.Stop(handler)
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		dir, command := solRun(t, "program p; begin end.")
		cmd := command()
		_, pipe := startStalled(t, cmd)
		wantDeathBy(t, cmd, s)
		_, err := io.ReadAll(pipe) // it ends when the go command and its child have
		must(t, err)
		if left, _ := filepath.Glob(dir + "/.home/Library/Caches/sol/*/*"); len(left) > 0 {
			t.Errorf("%v left %q", s, left)
		}
	}
}

func TestSignalReachesTheProgram(t *testing.T) {
	_, command := solRun(t, `program p; var n : integer; begin writeln("ready"); writeln(stderr, "ready"); read(n) end.`)
	cmd := command()
	_, err := cmd.StdinPipe()
	must(t, err)
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	cmd.Stderr = cmd.Stdout
	must(t, cmd.Start())
	if line, err := bufio.NewReader(stdout).ReadString('\n'); line != "ready\n" {
		t.Errorf("got %q, %v", line, err)
	}
	wantDeathBy(t, cmd, syscall.SIGTERM)
}

func TestBuildAfterAKill(t *testing.T) {
	_, command := solRun(t, `program p; begin writeln("whole") end.`)
	cmd := command()
	group, _ := startStalled(t, cmd)
	wantDeathBy(t, cmd, syscall.SIGKILL)
	must(t, syscall.Kill(-group, syscall.SIGKILL))
	if got, err := command().CombinedOutput(); string(got) != "whole\n" {
		t.Errorf("got %q, %v", got, err)
	}
}
