package cli

import "flag"

func runCommand() command {
	return command{
		name:    "run",
		usage:   "[-O0] prog.sol [arguments]",
		summary: "build a program if need be, and run it",
		details: `Run builds the program for this machine, unless the cache has it, and runs it.
All that follows the file goes to the program. Standard streams, signals and
the exit status pass through.`,
		flagsFirst: true,
		setup: func(flags *flag.FlagSet) action {
			noOptimiser := noOptimiserFlag(flags)
			return func(operands []string) error { return run(operands, !*noOptimiser) }
		},
	}
}

func run(operands []string, optimise bool) error {
	if len(operands) == 0 {
		return errNoFile
	}
	src, err := readSource(operands[0])
	if err != nil {
		return err
	}
	exe, err := recipe{source: src, shownAs: src.path, optimise: optimise}.executable()
	if err != nil {
		return err
	}
	return become(exe, operands)
}
