// Bench times suites of SOL programs beside the same algorithms written in Go: gomap, on built-in
// maps, and gotuned, on representations chosen for each input. Every output is checked, the contestants
// take turns, and the run with the least wall time counts. Each suite gets a table, with its own geometric
// mean and worst case. The first, everyday, is the headline.
//
// The fixpoints suite runs on facts that are generated from a seed and the size. If souffle is on the PATH,
// its rules are compiled too, which takes a few minutes, and run on two threads as one more peer.
//
// Usage, from anywhere in the module:
//
//	go run ./e2e/bench [-suite s] [-runs n] [-small] [-O0] [names...]   times, peak memory and ratios
//	go run ./e2e/bench -growth [-suite s] [-runs n] [names...]          the full size against a tenth of it
//	go run ./e2e/bench -poll [-suite s] [-runs n] [-small] [names...]   the cost of checking for cancellation
//	go run ./e2e/bench -build [-runs n]                                 the time from an edit to a run
//	go run ./e2e/bench -labels [-runs n] [-small]                       dropping a relation by its label against scanning for it
//
// To add a suite, give it a folder like the others under suites, and list it in suites.go.
//
// On Linux no peak is reported below this command's own memory, a few megabytes.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
)

type options struct {
	runs                                            int
	small, growth, build, poll, labels, noOptimiser bool
	suite                                           string
	names                                           []string
}

func main() {
	var o options
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	flags.IntVar(&o.runs, "runs", 3, "how often to run each")
	flags.StringVar(&o.suite, "suite", "", "run only the suite with this `name`")
	flags.BoolVar(&o.small, "small", false, "use tiny sizes, to check the answers")
	flags.BoolVar(&o.noOptimiser, "O0", false, "turn the optimiser off")
	flags.BoolVar(&o.growth, "growth", false, "compare the full size with a tenth of it")
	flags.BoolVar(&o.build, "build", false, "time building instead of running")
	flags.BoolVar(&o.poll, "poll", false, "compare each program with and without the checks for cancellation that sol gen adds")
	flags.BoolVar(&o.labels, "labels", false, "compare removing a label with scanning a set of triples")
	flags.Parse(os.Args[1:])
	o.names = flags.Args()
	if o.runs < 1 || o.growth && o.small || o.poll && (o.growth || o.build || o.noOptimiser) || o.build && (o.growth || o.small || o.noOptimiser || o.suite != "" || len(o.names) > 0) {
		flags.Usage()
		os.Exit(2)
	}
	if err := run(os.Stdout, o); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(w io.Writer, o options) error {
	chosen, err := choose(o.suite, o.names)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "sol-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	l := &lab{dir, o.runs}
	if o.labels || !o.poll { // polling compiles in this process, and needs no sol
		if l, err = newLab(dir, o.runs); err != nil {
			return err
		}
	}
	if o.labels && o.small {
		return l.labels(w, 1000)
	}
	if o.labels {
		return l.labels(w, 100_000)
	}
	if o.build {
		return l.buildTimes(w)
	}
	for i, s := range chosen {
		if i > 0 {
			fmt.Fprintln(w)
		}
		if err := l.report(w, s, o); err != nil {
			return err
		}
	}
	return nil
}

// report builds a suite and prints the table that the options ask for.
func (l *lab) report(w io.Writer, s suite, o options) error {
	if o.poll {
		return l.polling(w, s, o.small)
	}
	if err := l.build(s, o.noOptimiser); err != nil {
		return err
	}
	if o.growth {
		return l.growth(w, s)
	}
	s, err := l.withSouffle(s)
	if err != nil {
		return err
	}
	return l.table(w, s, o.small)
}
