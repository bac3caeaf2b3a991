package cli

import (
	"context"
	"fmt"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/sol/sol/cmd/internal/cache"
	"github.com/sol/sol/cmd/internal/compile"
	"github.com/sol/sol/cmd/internal/gobuild"
	"github.com/sol/sol/cmd/internal/interrupt"
	"github.com/sol/sol/cmd/internal/profile"
)

// A recipe is all that the user's side contributes to an executable.
type recipe struct {
	source   source
	shownAs  string // the file's name in run-time failures
	optimise bool
	profile  bool
	options  gobuild.Options
}

// executable returns the path of the program in the cache, after building it if it is not there.
func (r recipe) executable() (exe string, err error) {
	toolchain, err := gobuild.Resolve()
	if err != nil {
		return "", err
	}
	store, err := cache.Open()
	if err != nil {
		return "", err
	}
	key, err := r.key(toolchain)
	if err != nil {
		return "", err
	}
	if exe, ok := store.Get(key); ok {
		return exe, nil
	}

	code, err := r.goSource()
	if err != nil {
		return "", err
	}
	err = interrupt.Guard(func(ctx context.Context) error {
		if term.IsTerminal(int(os.Stderr.Fd())) {
			defer showStatus(os.Stderr, "sol: building; the first time takes longest...", time.Second)()
		}
		dir, err := store.WorkDir()
		if err != nil {
			return err
		}
		defer removeWorkDir(dir)
		job := gobuild.Job{Options: r.options, Main: code, Dir: dir, SpareCache: store.SpareGoCache()}
		if r.profile {
			job.Extra = profile.BuildFiles()
		}
		built, err := toolchain.Build(ctx, job)
		if err != nil {
			return err
		}
		exe, err = store.Put(key, built)
		store.Trim()
		return err
	})
	return exe, err
}

// key covers the recipe, this sol with the runtime in it, and the toolchain.
func (r recipe) key(toolchain gobuild.Toolchain) (cache.Key, error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	parts := []string{string(r.source.text), r.shownAs, fmt.Sprint(r.optimise, r.profile, r.options)}
	for _, tool := range []string{self, toolchain.Path} {
		stamp, err := cache.Stamp(tool)
		if err != nil {
			return "", err
		}
		parts = append(parts, stamp)
	}
	return cache.NewKey(append(parts, toolchain.Identity()...)...), nil
}

func (r recipe) goSource() ([]byte, error) {
	p, err := compile.Check(r.source.path, r.source.text)
	if err != nil {
		return nil, err
	}
	p.File = r.shownAs
	return r.source.forCompiler().Main(p, r.optimise, r.options.Target)
}

// removeWorkDir tries more than once, since a compiler that was just killed may still be adding a file.
func removeWorkDir(dir string) {
	for try := 0; try < 20 && os.RemoveAll(dir) != nil; try++ {
		time.Sleep(10 * time.Millisecond)
	}
}
