package cli

import (
	"flag"
	"os"

	"github.com/sol/sol/cmd/internal/lsp"
)

func lspCommand() command {
	return command{
		name:    "lsp",
		summary: "serve an editor as its language server",
		details: "Lsp speaks the Language Server Protocol on standard input and output. An editor starts it.",
		setup: func(flags *flag.FlagSet) action {
			flags.Bool("stdio", true, "has no effect; some editors pass it")
			flags.Int("clientProcessId", 0, "has no effect; some editors pass their process `ID`")
			return func(operands []string) error {
				if len(operands) > 0 {
					return usagef("no file is wanted: the editor sends the text")
				}
				return lsp.Serve(os.Stdin, os.Stdout)
			}
		},
	}
}
