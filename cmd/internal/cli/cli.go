// Package cli is the sol command line. Each command has a file of its own and a row in [commands].
package cli

import (
	"errors"
	"flag"
	"io"
	"os"
	"strings"
)

// A command is one verb of sol.
type command struct {
	name    string
	usage   string // what follows the name
	summary string
	details string

	// flagsFirst leaves all that follows the first operand alone; otherwise flags may stand anywhere.
	flagsFirst bool

	// setup declares the flags and returns what to do once they are parsed.
	setup func(*flag.FlagSet) action
}

// An action's error decides what is printed, and the exit status: see [report].
type action func(operands []string) error

func commands() []command {
	return []command{
		runCommand(),
		buildCommand(),
		genCommand(),
		checkCommand(),
		fmtCommand(),
		lspCommand(),
		explainCommand(),
		versionCommand(),
		helpCommand(),
	}
}

// Main runs sol with the arguments that follow its name, and returns the exit status.
func Main(args []string) int {
	if len(args) == 0 {
		printOverview(os.Stderr)
		return statusUsage
	}
	c, err := lookup(args[0])
	if err == nil {
		err = guard(func() error { return c.execute(args[1:]) })
	}
	return report(os.Stderr, c, err)
}

func lookup(name string) (command, error) {
	switch name {
	case "-h", "-help", "--help":
		name = "help"
	case "-version", "--version":
		name = "version"
	}
	for _, c := range commands() {
		if c.name == name {
			return c, nil
		}
	}
	if strings.HasSuffix(name, ".sol") {
		return command{}, usagef("unknown command %q; did you mean \"sol run %s\"?", name, name)
	}
	return command{}, usagef("unknown command %q", name)
}

func (c command) flags() (*flag.FlagSet, action) {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return flags, c.setup(flags)
}

func (c command) execute(args []string) error {
	flags, act := c.flags()
	var operands []string
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			c.printHelp(os.Stdout)
			return nil
		} else if err != nil {
			return usageError(err.Error())
		}
		rest := flags.Args()
		parsed := args[:len(args)-len(rest)]
		if c.flagsFirst || len(rest) == 0 || len(parsed) > 0 && parsed[len(parsed)-1] == "--" {
			operands = append(operands, rest...)
			break
		}
		operands, args = append(operands, rest[0]), rest[1:]
	}
	return act(operands)
}

// noOptimiserFlag declares -O0.
func noOptimiserFlag(flags *flag.FlagSet) *bool {
	return flags.Bool("O0", false, "turn the optimiser off")
}
