package main

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// Loading the C library would slow every "sol run". Importing net or os/user is enough to bring it in.
func TestNeedsNoCLibrary(t *testing.T) {
	list := exec.Command("go", "list", "-deps", ".")
	list.Env = append(os.Environ(), "CGO_ENABLED=1", "GOOS=linux")
	packages, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	if slices.Contains(strings.Fields(string(packages)), "runtime/cgo") {
		t.Error("sol depends on runtime/cgo")
	}
}
