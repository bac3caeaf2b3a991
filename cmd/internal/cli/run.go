package cli

import "flag"

func runCommand() command {
	return command{
		name:    "run",
		usage:   "[-O0] [-profile[=file]] prog.sol [arguments]",
		summary: "build a program if need be, and run it",
		details: `Run builds the program for this machine, unless the cache has it, and runs it.
All that follows the file goes to the program. Standard streams, signals and
the exit status pass through.

With -profile, when the program ends or is interrupted, run prints on standard
error the lines that took most time, each with its remarks from explain, and
the time by routine.`,
		flagsFirst: true,
		setup: func(flags *flag.FlagSet) action {
			noOptimiser := noOptimiserFlag(flags)
			var profiling profileFlag
			flags.Var(&profiling, "profile", "report where the time goes; -profile=file also writes a file for go tool pprof")
			return func(operands []string) error { return run(operands, !*noOptimiser, profiling) }
		},
	}
}

func run(operands []string, optimise bool, profiling profileFlag) error {
	if len(operands) == 0 {
		return errNoFile
	}
	src, err := readSource(operands[0])
	if err != nil {
		return err
	}
	r := recipe{source: src, shownAs: src.path, optimise: optimise, profile: profiling.on}
	exe, err := r.executable()
	if err != nil {
		return err
	}
	if profiling.on {
		return runProfiled(r, exe, operands, profiling.file)
	}
	return become(exe, operands)
}
