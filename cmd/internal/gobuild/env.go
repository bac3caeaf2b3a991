package gobuild

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

var targetVariables = []string{
	"GOOS", "GOARCH",
	"GO386", "GOAMD64", "GOARM", "GOARM64", "GOMIPS", "GOMIPS64", "GOPPC64", "GORISCV64", "GOWASM",
}

// Target returns the settings in the environment that choose a system and a processor.
func Target() (settings []string) {
	for _, name := range targetVariables {
		if value := os.Getenv(name); value != "" {
			settings = append(settings, name+"="+value)
		}
	}
	return settings
}

// system returns the GOOS and GOARCH that are built for.
func (o Options) system() (goos, goarch string) {
	goos, goarch = runtime.GOOS, runtime.GOARCH
	for _, setting := range o.Target {
		switch name, value, _ := strings.Cut(setting, "="); name {
		case "GOOS":
			goos = value
		case "GOARCH":
			goarch = value
		}
	}
	return goos, goarch
}

// neutralEnvironment is the user's, less whatever steers the go command, so that every build is alike.
func neutralEnvironment() []string {
	env := slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(strings.ToUpper(setting), "=")
		// Version managers have variables such as GOENV_ROOT, and need them to find the real go.
		ours := strings.HasPrefix(name, "GO") && !strings.Contains(name, "_") || name == "GO_EXTLINK_ENABLED"
		return ours && name != "GOROOT" && name != "GOMAXPROCS"
	})
	return append(env,
		"GOENV=off",
		"GOFLAGS=-mod=mod", // an empty value would give way to the toolchain's go.env
		"GO111MODULE=on",
		"GOWORK=off",
		"GOTOOLCHAIN=local",
		"GOPROXY=off",
		"CGO_ENABLED=0",
	)
}

// Environment returns the environment in which the go command runs for the job.
func (job Job) Environment() []string {
	env := append(neutralEnvironment(),
		"GOCACHE="+goCache(job.SpareCache),
		"GOPATH="+filepath.Join(job.Dir, "gopath"),
		"GOTMPDIR="+job.Dir,
	)
	return append(env, job.Target...)
}

// goCache returns the folder that Go would use for its build cache, if it can be written, or else spare.
func goCache(spare string) string {
	dir := os.Getenv("GOCACHE")
	if base, err := os.UserCacheDir(); dir == "" && err == nil {
		dir = filepath.Join(base, "go-build")
	}
	if !filepath.IsAbs(dir) || os.MkdirAll(dir, 0o777) != nil {
		return spare
	}
	probe, err := os.MkdirTemp(dir, "sol-probe")
	if err != nil {
		return spare
	}
	os.Remove(probe)
	return dir
}
