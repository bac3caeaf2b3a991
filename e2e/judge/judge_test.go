package judge

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sol/sol/e2e/internal/batch"
	"github.com/sol/sol/e2e/internal/interp"
	"github.com/sol/sol/e2e/internal/randprog"
)

const (
	sampleSize  = 200
	maxRejected = 100  // programs that cannot be judged, after which there is no point in going on
	longRun     = 2000 // programs
	batchSize   = 50   // programs in one Go build, each at both levels
)

var (
	programs  = flag.Int("programs", sampleSize, "judge this `number` of random programs")
	firstSeed = flag.Uint64("seed", 1, "the `seed` of the first program")
	polish    = flag.Int("polish", 0, "build one batch in this `number` with Go's optimiser (default 2 in the sample, else 25)")
	keep      = flag.String("keep", "", "leave differing programs, their outputs and shrunk cases in this `folder`")
	shrinks   = flag.Int("shrink", 5, "with -keep, shrink at most this `number` of differences")
	stop      = flag.Bool("stop", false, "stop after the first batch in which a program differs")
	file      = flag.String("file", "", "judge the program at this `path` instead of random ones")
)

func TestRandomPrograms(t *testing.T) {
	b := newBuilder(t, *programs >= longRun)
	r := reporter{t: t, builder: b, shrinksLeft: *shrinks}
	if *file != "" {
		src, err := os.ReadFile(*file)
		if err != nil {
			t.Fatal(err)
		}
		s, err := newSubject(strings.TrimSuffix(filepath.Base(*file), ".sol"), string(src))
		if err != nil {
			t.Fatal(err)
		}
		b.polish = *polish == 1
		r.judge([]*subject{s})
		return
	}

	if *programs == sampleSize && *firstSeed == 1 && *polish == 0 && !*stop {
		requireEveryForm(t)
	}
	var pending []*subject
	judged, failing, skipped, rejected := 0, 0, 0, 0
	for seed := *firstSeed; judged < *programs; seed++ {
		s, err := newSubject(fmt.Sprint("seed", seed), string(randprog.Generate(seed)))
		switch {
		case errors.Is(err, interp.ErrBudget):
			skipped++
		case err != nil:
			t.Errorf("seed %d: %v", seed, err)
			r.save(s.name+".sol", s.source)
			if rejected++; rejected == maxRejected {
				t.FailNow()
			}
		default:
			pending = append(pending, s)
			if s.want.failed {
				failing++
			}
		}
		if len(pending) == min(batchSize, *programs-judged) {
			b.polish = (judged/batchSize+1)%polishEvery() == 0
			r.judge(pending)
			judged, pending = judged+len(pending), nil
			t.Logf("up to seed %d: %d judged (%d of them end in a failure), %d differ, %d over budget",
				seed, judged, failing, r.differing, skipped)
			if *stop && r.differing > 0 {
				return
			}
		}
	}
}

// requireEveryForm fails the test unless its programs, between them, put their data in every form.
func requireEveryForm(t *testing.T) {
	path := filepath.Join(t.TempDir(), "forms")
	t.Setenv(batch.FormsVariable, path)
	t.Cleanup(func() {
		seen, err := os.ReadFile(path)
		for _, form := range batch.Forms {
			if !slices.Contains(strings.Fields(string(seen)), form) {
				t.Errorf("no program has data in the form %s (%v)", form, err)
			}
		}
	})
}

func polishEvery() int {
	switch {
	case *polish > 0:
		return *polish
	case *programs == sampleSize:
		return 2
	}
	return 25
}

// A reporter judges programs, and tells of those that differ.
type reporter struct {
	t           *testing.T
	builder     *builder
	shrinksLeft int
	differing   int
}

func (r *reporter) judge(subjects []*subject) {
	var trials []*trial
	for _, s := range subjects {
		trials = append(trials, &trial{subject: s}, &trial{subject: s, optimise: true})
	}
	r.builder.run(trials)
	for pair := range slices.Chunk(trials, 2) {
		pair[1].report = pair[0].fixedReport()
	}

	var last *subject
	for _, tr := range trials {
		if tr.verdict() == agrees {
			continue
		}
		r.t.Errorf("%s, %s: %s", tr.name, tr.level(), tr.explain())
		r.save(tr.name+"."+tr.level()+".out", tr.got.stdout+tr.stderr)
		if tr.subject == last {
			continue
		}
		last = tr.subject
		r.differing++
		r.save(tr.name+".sol", tr.source)
		r.save(tr.name+".want.out", tr.want.stdout)
		if *keep != "" && r.shrinksLeft > 0 && tr.verdict() != wrongReport {
			r.shrinksLeft--
			r.save(tr.name+".txtar", r.shrink(tr).archive())
		}
	}
}

// shrink finds a smaller program that goes wrong in the same way at the same level.
func (r *reporter) shrink(original *trial) *trial {
	tried := map[string]*trial{original.source: original}
	valid := func(source string) bool {
		if tried[source] == nil {
			s, err := newSubject(original.name, source)
			if err != nil {
				return false
			}
			tried[source] = &trial{subject: s, optimise: original.optimise}
		}
		return true
	}
	stillDiffer := func(sources []string) []bool {
		var trials []*trial
		for _, source := range sources {
			trials = append(trials, &trial{subject: tried[source].subject, optimise: original.optimise})
		}
		r.builder.run(trials)
		differ := make([]bool, len(trials))
		for i, tr := range trials {
			tried[tr.source] = tr
			differ[i] = tr.verdict() == original.verdict()
		}
		return differ
	}
	return tried[shrink(original.source, valid, stillDiffer)]
}

func (r *reporter) save(name, text string) {
	if *keep == "" {
		return
	}
	err := errors.Join(os.MkdirAll(*keep, 0o777), os.WriteFile(filepath.Join(*keep, name), []byte(text), 0o666))
	if err != nil {
		r.t.Fatal(err)
	}
}
