package gobuild

import (
	"cmp"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	minimumGo = "1.24"
	install   = "sol needs Go " + minimumGo + " or later to build programs: see https://go.dev/dl/"
)

// A Toolchain is an installed Go.
type Toolchain struct {
	Path    string // of the go command
	root    string
	version string
}

// Find looks for the go command on the PATH, without running it.
func Find() (path string, err error) {
	if path, err = exec.LookPath("go"); err != nil {
		return "", errors.New("the go command is not on the PATH\n" + install)
	}
	return path, nil
}

// Resolve returns the toolchain that the go command on the PATH stands for. It runs that command only if it is
// a shim, such as those of version managers, which choose a Go by the current folder and the environment.
func Resolve() (Toolchain, error) {
	path, err := Find()
	if err != nil {
		return Toolchain{}, err
	}
	if t, ok := installedAt(path); ok {
		return t, t.checkVersion()
	}
	t, err := behindShim(path, "")
	// A project that is pinned to an old or missing Go need not keep sol from the user's default one.
	if home, _ := os.UserHomeDir(); err != nil && home != "" {
		if fallback, err := behindShim(path, home); err == nil {
			return fallback, nil
		}
	}
	return t, err
}

// installedAt returns the toolchain whose own go command is at path, or is linked to from there.
func installedAt(path string) (t Toolchain, ok bool) {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return t, false
	}
	root := filepath.Dir(filepath.Dir(path))
	release, err := os.ReadFile(filepath.Join(root, "VERSION"))
	if err != nil {
		return t, false
	}
	_, err = os.Stat(filepath.Join(root, "pkg", "tool"))
	name, _, _ := strings.Cut(string(release), "\n")
	return Toolchain{path, root, strings.TrimSpace(name)}, err == nil
}

// behindShim asks a shim which Go it runs in a folder.
func behindShim(shim, dir string) (Toolchain, error) {
	var complaint strings.Builder
	cmd := exec.Command(shim, "env", "GOROOT", "GOVERSION")
	cmd.Dir, cmd.Env, cmd.Stderr = dir, neutralEnvironment(), &complaint
	if dir != "" {
		cmd.Env = append(cmd.Env, "PWD="+dir)
	}
	output, err := cmd.Output()
	if err != nil {
		return Toolchain{}, fmt.Errorf("%s does not work: %w\n%s", shim, err, &complaint)
	}
	// The shim may have printed something first.
	lines := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
	if len(lines) < 2 {
		return Toolchain{}, fmt.Errorf("%s does not work: go env names no GOROOT and GOVERSION", shim)
	}
	root, name := strings.TrimSpace(lines[len(lines)-2]), strings.TrimSpace(lines[len(lines)-1])

	// Builds pass the shim by if they can, since in their folder it might choose another Go.
	t := Toolchain{shim, root, name}
	if own, err := exec.LookPath(filepath.Join(root, "bin", "go")); err == nil {
		t.Path = own
		if installed, ok := installedAt(own); ok {
			t = installed
		}
	}
	return t, t.checkVersion()
}

func (t Toolchain) checkVersion() error {
	name, _, _ := strings.Cut(t.version, " ") // experiments may follow
	if version.IsValid(name) && version.Compare(name, "go"+minimumGo) < 0 {
		return fmt.Errorf("%s is %s, which is too old\n%s", t.Path, name, install)
	}
	return nil
}

// Identity returns what tells the toolchain from another, apart from the file at t.Path.
func (t Toolchain) Identity() []string {
	root := cmp.Or(os.Getenv("GOROOT"), t.root)
	identity := []string{t.version, root}
	for _, name := range []string{"VERSION", "go.env"} {
		text, _ := os.ReadFile(filepath.Join(root, name)) // either may be absent
		identity = append(identity, string(text))
	}
	return identity
}

// PutFirstOnPath makes a library that runs "go" run this one, until restore is called.
func (t Toolchain) PutFirstOnPath() (restore func()) {
	path := os.Getenv("PATH")
	os.Setenv("PATH", filepath.Dir(t.Path)+string(filepath.ListSeparator)+path)
	return func() { os.Setenv("PATH", path) }
}
