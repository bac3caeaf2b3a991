package batch

import (
	"errors"
	"strings"
	"testing"
	"time"
)

func goProgram(name, imports, body string) *Program {
	code := "package main\nimport (" + imports + ")\nfunc " + name + "() {" + body + "}\n"
	return &Program{name: name, main: name, Go: []byte(code)}
}

func TestOneBadProgramSparesTheRest(t *testing.T) {
	echo := goProgram("echo", `"io"; "os"`, `io.Copy(os.Stdout, os.Stdin); os.Stderr.WriteString(os.Args[1]); os.Exit(3)`)
	broken := goProgram("broken", "", "missing()")
	endless := goProgram("endless", `"time"`, "time.Sleep(time.Hour)")
	if err := link(t.TempDir(), []*Program{echo, broken, endless}, false); err != nil {
		t.Fatal(err)
	}

	got, err := echo.Run(Input{Args: []string{"arg"}, Stdin: "text"})
	if want := (Result{Stdout: "text", Stderr: "arg", Status: 3}); err != nil || got != want {
		t.Errorf("echo: got %+v, %v; want %+v", got, err, want)
	}
	if _, err := broken.Run(Input{}); err == nil || !strings.Contains(err.Error(), "undefined: missing") {
		t.Errorf("broken: got %v, want the Go compiler's message", err)
	}
	if _, err := endless.Run(Input{Timeout: 50 * time.Millisecond}); !errors.Is(err, ErrTimeout) {
		t.Errorf("endless: got %v, want a timeout", err)
	}
}
