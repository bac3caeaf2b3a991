package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing/fstest"

	"github.com/sol/sol/frontend"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/ir/opt"
	"github.com/sol/sol/solrt"
)

// polling prints what the checks for cancellation cost. Each program is built twice from the same optimised IR,
// and the checks are the only difference.
func (l *lab) polling(w io.Writer, s suite, small bool) error {
	if err := l.buildBothWays(s); err != nil {
		return err
	}
	fmt.Fprintf(w, "%-16s%10s%10s%8s\n", s.name, "plain s", "polled s", "ratio")
	var ratios []float64
	for _, b := range s.benchmarks {
		size, want, err := s.task(b, small)
		if err != nil {
			return err
		}
		argument, err := s.argument(l.dir, b, size)
		if err != nil {
			return err
		}
		best := map[bool]sample{}
		for round := range 2 * l.runs {
			polled := round%2 == 1
			got, err := measure(l.command(filepath.Join(s.name, variant(b, polled)), argument))
			if err != nil {
				return err
			}
			if got.output != want {
				return fmt.Errorf("%s %d printed %q, want %q", variant(b, polled), size, got.output, want)
			}
			best[polled] = faster(best[polled], got)
		}
		ratio := best[true].seconds / best[false].seconds
		ratios = append(ratios, ratio)
		fmt.Fprintf(w, "%-16s%10.3f%10.3f%8.3f\n", b.name, best[false].seconds, best[true].seconds, ratio)
	}
	fmt.Fprintf(w, "%-36s%8.3f\n%-36s%8.3f\n", "geometric mean", geometricMean(ratios), "worst", slices.Max(ratios))
	return nil
}

func variant(b benchmark, polled bool) string {
	if polled {
		return b.name + "-polled"
	}
	return b.name
}

func (l *lab) buildBothWays(s suite) error {
	files := fstest.MapFS{"src/go.mod": {Data: []byte("module " + module + "\n\ngo 1.24\n")}}
	for path, text := range solrt.SourceFiles() {
		files["src/solrt/"+path] = &fstest.MapFile{Data: text}
	}
	for _, b := range s.benchmarks {
		text, err := s.source(b)
		if err != nil {
			return err
		}
		p, diagnostics := frontend.Compile(b.name+".sol", text)
		if len(diagnostics) > 0 {
			return fmt.Errorf("%s: %s", b.name, diagnostics[0].Message)
		}
		opt.Run(p, opt.Options{})
		for _, polled := range []bool{false, true} {
			code, err := gogen.Generate(p, gogen.Options{Package: "main", Runtime: module + "/solrt", Main: true, Library: polled})
			if err != nil {
				return err
			}
			files["src/cmd/"+variant(b, polled)+"/main.go"] = &fstest.MapFile{Data: code}
		}
	}
	dir := filepath.Join(l.dir, s.name)
	if err := os.CopyFS(dir, files); err != nil {
		return err
	}
	cmd := exec.Command("go", "build", "-C", "src", "-trimpath", "-buildvcs=false", "-o", dir, "./cmd/...")
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOWORK=off", "CGO_ENABLED=0")
	_, err := measure(cmd)
	return err
}
