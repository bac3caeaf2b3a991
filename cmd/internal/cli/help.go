package cli

import (
	"bufio"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
)

func helpCommand() command {
	return command{
		name:    "help",
		usage:   "[command]",
		summary: "describe sol or one of its commands",
		details: "Help lists the commands, or describes one with its flags.",
		setup:   func(*flag.FlagSet) action { return help },
	}
}

func help(operands []string) error {
	if len(operands) == 0 {
		return printed(printOverview)
	}
	if len(operands) > 1 {
		return usagef("one command is wanted, not %d", len(operands))
	}
	c, err := lookup(operands[0])
	if err != nil {
		return err
	}
	return printed(c.printHelp)
}

// printed runs print on standard output, and returns the first error in writing.
func printed(print func(io.Writer)) error {
	out := bufio.NewWriter(os.Stdout)
	print(out)
	return out.Flush()
}

func printOverview(w io.Writer) {
	fmt.Fprint(w, "Sol compiles SOL, a language of sets and relations, to native code by way of Go.\n\n",
		"usage: sol command [arguments]\n\n")
	for _, c := range commands() {
		fmt.Fprintf(w, "    %-9s%s\n", c.name, c.summary)
	}
	fmt.Fprint(w, "\nRun \"sol help command\" for more about one.\n")
}

func (c command) usageLine() string { return strings.TrimSpace("usage: sol " + c.name + " " + c.usage) }

func (c command) printHelp(w io.Writer) {
	fmt.Fprintf(w, "%s\n\n%s\n", c.usageLine(), c.details)
	var defaults strings.Builder
	flags, _ := c.flags()
	flags.SetOutput(&defaults)
	flags.PrintDefaults()
	if defaults.Len() > 0 {
		fmt.Fprint(w, "\n", defaults.String())
	}
}
