package main

import (
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
)

// labels prints how much quicker it is to drop a relation by removing its label than by scanning triples under -O0.
func (l *lab) labels(w io.Writer, facts int) error {
	sources, err := fs.Sub(files, "labels")
	if err != nil {
		return err
	}
	dir := filepath.Join(l.dir, "labels")
	if err := os.CopyFS(dir, sources); err != nil {
		return err
	}
	if err := os.Rename(filepath.Join(dir, "main.go.txt"), filepath.Join(dir, "main.go")); err != nil {
		return err
	}
	for _, cmd := range []*exec.Cmd{
		exec.Command("go", "mod", "init", "labels"),
		l.command(sol, "gen", "labelled.sol"),
		l.command(sol, "gen", "-O0", "scanned.sol"),
		exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-o", "drops"),
	} {
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "GOWORK=off")
		if _, err := measure(cmd); err != nil {
			return err
		}
	}
	labelled, scanned := math.Inf(1), math.Inf(1)
	for range l.runs {
		s, err := measure(l.command(filepath.Join("labels", "drops"), strconv.Itoa(facts)))
		if err != nil {
			return err
		}
		var byLabel, byScan float64
		if _, err := fmt.Sscan(s.output, &byLabel, &byScan); err != nil {
			return err
		}
		labelled, scanned = min(labelled, byLabel), min(scanned, byScan)
	}
	_, err = fmt.Fprintf(w, "dropping 20 relations of %d facts: by label %.2f ms, by scan %.1f ms, %.0f times as fast\n",
		facts, labelled*1000, scanned*1000, scanned/labelled)
	return err
}
