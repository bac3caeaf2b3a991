// Sol compiles and runs programs in SOL, a Pascal-like language of sets and relations.
// Run "sol help" for its commands.
package main

import (
	"os"

	"github.com/sol/sol/cmd/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:]))
}
