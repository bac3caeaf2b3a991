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

func wantNoFiles(t *testing.T, pattern string) {
	t.Helper()
	if left, _ := filepath.Glob(pattern); len(left) > 0 {
		t.Errorf("%q is left", left)
	}
}

// stallingGo stands for a go command with a slow compiler. Both hold the pipe open as long as they live.
const stallingGo = `#!/bin/sh
[ "$1" = env ] && exec printf '/nowhere\ngo1.99.0\n'
exec 3>"$PIPE"
sleep 600 &
echo $$ >&3
wait
`

// stallingList stands for a go command that is slow to list packages.
const stallingList = `#!/bin/sh
[ "$1 $2" = "env GOROOT" ] && exec printf '/nowhere\ngo1.99.0\n'
case "$*" in *-json*) ;; *) PATH=${PATH#*:} exec go "$@" ;; esac
echo $$ >"$PIPE"
exec sleep 600
`

// stall starts cmd with a script for its go command, and returns once that is under way, with its process ID.
func stall(t *testing.T, cmd *exec.Cmd, script string) (pid int, pipe io.Reader) {
	bin := t.TempDir()
	path := filepath.Join(bin, "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	must(t, os.WriteFile(filepath.Join(bin, "go"), []byte(script), 0o777))
	cmd.Env = append(cmd.Environ(), "PIPE="+path, "PATH="+bin+":"+os.Getenv("PATH"))
	must(t, cmd.Start())

	// Opening the pipe waits for a writer, so one must come even if sol never runs go.
	rescue := time.AfterFunc(time.Minute, func() { os.WriteFile(path, nil, 0o600) })
	defer rescue.Stop()
	f, err := os.Open(path)
	must(t, err)
	t.Cleanup(func() { f.Close() })
	_, err = fmt.Fscan(f, &pid)
	must(t, err)
	return pid, f
}

// deliverSignals undoes nohup and a shell's background job, whose children ignore signals unless they have a handler.
func deliverSignals(t *testing.T) {
	handler := make(chan os.Signal, 1)
	signal.Notify(handler, syscall.SIGINT, syscall.SIGHUP)
	t.Cleanup(func() { signal.Stop(handler) })
}

func TestSignalStopsTheBuild(t *testing.T) {
	deliverSignals(t)
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		dir, command := solRun(t, "program p; begin end.")
		cmd := command()
		_, pipe := stall(t, cmd, stallingGo)
		wantDeathBy(t, cmd, s)
		_, err := io.ReadAll(pipe) // it ends when the go command and its child have
		must(t, err)
		wantNoFiles(t, dir+"/.home/Library/Caches/sol/*/*")
	}
}

func TestHangUpWhileLookingUpExternals(t *testing.T) {
	deliverSignals(t)
	for _, verb := range []string{"run", "build", "check", "gen"} {
		dir, command := solRun(t, `program p; function ones(n : integer) : integer; external "math/bits.OnesCount"; begin end.`)
		cmd, temporary := command(), t.TempDir()
		cmd.Args[1], cmd.Env = verb, append(cmd.Env, "TMPDIR="+temporary)
		stall(t, cmd, stallingList)
		wantDeathBy(t, cmd, syscall.SIGHUP)
		wantNoFiles(t, temporary+"/*")
		wantNoFiles(t, dir+"/.sol-*")
	}
}

// startSaving starts a program that is slow to save, and returns once its draft is there.
func startSaving(t *testing.T, prefix ...string) (dir string, cmd *exec.Cmd) {
	dir, command := solRun(t, `program p; var S : setof integer;
begin S := {1 ~ 100000}; while true do save("S.txt.gz", S) od end.`)
	cmd = command()
	if len(prefix) > 0 {
		cmd.Args = append(prefix, cmd.Args...)
		cmd.Path, cmd.Err = exec.LookPath(prefix[0])
	}
	must(t, cmd.Start())
	awaitDraft(t, dir, "")
	return dir, cmd
}

// awaitDraft returns the name of a draft in dir other than the last.
func awaitDraft(t *testing.T, dir, last string) string {
	for guard := time.Now().Add(5 * time.Minute); time.Now().Before(guard); time.Sleep(time.Millisecond) {
		if drafts, _ := filepath.Glob(dir + "/.sol-*"); len(drafts) > 0 && drafts[0] != last {
			return drafts[0]
		}
	}
	t.Fatal("the program does not save")
	return ""
}

func TestSignalRemovesTheDraftOfASave(t *testing.T) {
	deliverSignals(t)
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		dir, cmd := startSaving(t)
		wantDeathBy(t, cmd, s)
		wantNoFiles(t, dir+"/.sol-*")
	}
}

func TestHangUpStaysIgnoredUnderNohup(t *testing.T) {
	dir, cmd := startSaving(t, "nohup")
	draft := ""
	for range 5 {
		must(t, cmd.Process.Signal(syscall.SIGHUP))
		draft = awaitDraft(t, dir, draft)
	}
	wantDeathBy(t, cmd, syscall.SIGTERM)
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
	group, _ := stall(t, cmd, stallingGo)
	wantDeathBy(t, cmd, syscall.SIGKILL)
	must(t, syscall.Kill(-group, syscall.SIGKILL))
	if got, err := command().CombinedOutput(); string(got) != "whole\n" {
		t.Errorf("got %q, %v", got, err)
	}
}
