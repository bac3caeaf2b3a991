package judge

import (
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"sync"
	"testing"
	"time"

	"github.com/sol/sol/e2e/internal/batch"
	"github.com/sol/sol/e2e/internal/cases"
	"github.com/sol/sol/e2e/internal/randprog"
)

// hangLimit is far more than any program takes that the interpreter has finished.
const hangLimit = 20 * time.Second

// A builder compiles and runs trials, and leaves nothing on the disk between batches.
type builder struct {
	t      *testing.T
	polish bool            // build with Go's optimiser, which takes three times as long
	cache  string          // Go's build cache, if it is a private one
	warm   map[string]bool // its files after the first build, which has compiled the runtime
}

// newBuilder makes a builder. For a long run it has a build cache of its own, since every batch adds
// many megabytes that nothing will use again.
func newBuilder(t *testing.T, long bool) *builder {
	// Most of the time goes to the Go compiler, and much of the rest to collectors.
	t.Setenv("GOGC", "400")
	usual := debug.SetGCPercent(800)
	t.Cleanup(func() { debug.SetGCPercent(usual) })
	b := &builder{t: t}
	if long {
		b.cache = t.TempDir()
		t.Setenv("GOCACHE", b.cache)
	}
	return b
}

func (b *builder) run(trials []*trial) {
	dir, err := os.MkdirTemp("", "judge")
	b.check(err)
	defer os.RemoveAll(dir)

	var sources []batch.Source
	for _, tr := range trials {
		sources = append(sources, batch.Source{File: cases.ProgramFile, Text: []byte(tr.source), Optimise: tr.optimise})
	}
	build := batch.Draft
	if b.polish {
		build = batch.Build
	}
	built, err := build(dir, sources)
	b.check(err)
	b.trimCache()

	var running sync.WaitGroup
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i, tr := range trials {
		home, err := os.MkdirTemp(dir, "run")
		b.check(err)
		slots <- struct{}{}
		running.Go(func() {
			tr.record(built[i].Run(batch.Input{Args: randprog.Args, Stdin: randprog.Stdin, Dir: home, Timeout: hangLimit}))
			<-slots
		})
	}
	running.Wait()
}

func (b *builder) trimCache() {
	if b.cache == "" {
		return
	}
	entries, err := filepath.Glob(filepath.Join(b.cache, "??", "*"))
	b.check(err)
	first := b.warm == nil
	if first {
		b.warm = map[string]bool{}
	}
	for _, path := range entries {
		if first {
			b.warm[path] = true
		} else if !b.warm[path] {
			b.check(os.RemoveAll(path))
		}
	}
}

func (b *builder) check(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}
