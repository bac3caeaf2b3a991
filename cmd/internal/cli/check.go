package cli

import (
	"encoding/json"
	"errors"
	"flag"
	"os"

	"github.com/sol/sol/cmd/internal/diag"
)

func checkCommand() command {
	return command{
		name:    "check",
		usage:   "[-json] files...",
		summary: "report errors without building",
		details: "Check reports the errors in each file, and prints nothing if there are none.\n" +
			"A folder stands for the .sol files under it, and - for standard input.",
		setup: func(flags *flag.FlagSet) action {
			asJSON := flags.Bool("json", false, "print the errors on standard output, as one JSON array")
			return func(operands []string) error { return check(operands, *asJSON) }
		},
	}
}

func check(paths []string, asJSON bool) error {
	if len(paths) == 0 {
		return errNoFile
	}
	all := diag.List{}
	result := eachSource(paths, func(src source) error { return src.forCompiler().CheckAll() }, func(err error) {
		if list := (diag.List{}); asJSON && errors.As(err, &list) {
			all = append(all, list...)
		} else {
			report(os.Stderr, command{}, err)
		}
	})
	if asJSON {
		out := json.NewEncoder(os.Stdout)
		out.SetEscapeHTML(false)
		out.SetIndent("", "\t")
		if err := out.Encode(all); err != nil {
			return err
		}
	}
	return result
}
