package cli

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sol/sol/cmd/internal/compile"
	"github.com/sol/sol/cmd/internal/gobuild"
	"github.com/sol/sol/cmd/internal/gopkg"
	"github.com/sol/sol/cmd/internal/interrupt"
)

func genCommand() command {
	return command{
		name:    "gen",
		usage:   "[-O0] [-o file] [-package name] [-line] [-check] files...",
		summary: "generate Go source for a package",
		details: `Gen turns each prog.sol into prog_sol.go beside it, where the program's exports
are a Go API. It is meant for a line such as

    //go:generate go tool sol gen prog.sol

If the module does not require sol's, gen also keeps a copy of the runtime in
the folder solrt at the module's root. It replaces only files that it wrote, and
only if every program compiles.`,
		setup: func(flags *flag.FlagSet) action {
			var g generation
			g.noOptimiser = noOptimiserFlag(flags)
			flags.StringVar(&g.output, "o", "", "write to this `file`, or into this folder")
			flags.StringVar(&g.pkg, "package", "", "the `name` of the Go package, if not that of the files already there")
			flags.BoolVar(&g.line, "line", false, "add //line directives, so that profiles and debuggers show SOL lines")
			flags.BoolVar(&g.check, "check", false, "write nothing, and exit with status 1 if a file is stale")
			return g.run
		},
	}
}

type generation struct {
	noOptimiser *bool
	output, pkg string
	line, check bool
}

func (g *generation) run(operands []string) error {
	units, err := g.units(operands)
	if err != nil {
		return err
	}
	result := compile.Generation{Optimise: !*g.noOptimiser, Line: g.line}
	if err := result.Generate(units); err != nil {
		return err
	}
	stale, err := result.Files.Stale()
	if err != nil || len(stale) == 0 {
		return err
	}
	if g.check {
		for _, path := range summarise(stale, result.Modules) {
			fmt.Fprintf(os.Stderr, "sol: %s is stale; run sol gen without -check\n", gopkg.Show(path))
		}
		return exitStatus(statusError)
	}
	if err := interrupt.Guard(func(context.Context) error { return result.Files.Write(stale) }); err != nil {
		return err
	}
	for _, m := range result.Modules {
		if m.Dir == "" {
			fmt.Fprintf(os.Stderr, "sol: there is no go.mod, so the code imports %s; to have a copy instead, run go mod init and generate again\n", gobuild.Runtime)
		} else if slices.Contains(summarise(stale, result.Modules), m.CopyDir()) {
			fmt.Fprintf(os.Stderr, "sol: wrote a copy of the runtime to %s, since the module does not require sol's; commit it with your code\n", gopkg.Show(m.CopyDir()))
		}
	}
	return nil
}

// summarise puts the folder of a runtime's copy in the place of its files.
func summarise(paths []string, modules []gopkg.Module) []string {
	paths = slices.Clone(paths)
	for _, m := range modules {
		for i, path := range paths {
			if m.NeedsCopy && strings.HasPrefix(path, m.CopyDir()+string(filepath.Separator)) {
				paths[i] = m.CopyDir()
			}
		}
	}
	return slices.Compact(paths)
}

func (g *generation) units(operands []string) (units []*compile.Unit, err error) {
	if len(operands) == 0 {
		return nil, errNoFile
	}
	if g.pkg != "" && !compile.IsPackageName(g.pkg) {
		return nil, usagef("%q cannot be the name of a Go package", g.pkg)
	}
	for _, path := range operands {
		output, err := g.outputFor(path)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(units, func(u *compile.Unit) bool { return u.Output == output }); i >= 0 {
			return nil, usagef("%s and %s would both be written to %s", units[i].Path, path, gopkg.Show(output))
		}
		src, err := readSource(path)
		if err != nil {
			return nil, err
		}
		units = append(units, &compile.Unit{Source: src.forCompiler(), Output: output, Package: g.packageFor(output)})
	}
	return units, nil
}

func (g *generation) outputFor(source string) (string, error) {
	output := g.output
	if info, err := os.Stat(output); output == "" || os.IsPathSeparator(output[len(output)-1]) || err == nil && info.IsDir() {
		dir, name := filepath.Split(source)
		if output != "" {
			dir = output
		}
		output = filepath.Join(dir, strings.TrimSuffix(name, filepath.Ext(name))+"_sol.go")
	}
	if !gopkg.IsGoFile(filepath.Base(output)) {
		return "", usagef("Go would ignore a file named %s; choose another name with -o", filepath.Base(output))
	}
	return filepath.Abs(output)
}

// packageFor returns the package name that the command line or the environment gives, if any.
func (g *generation) packageFor(output string) string {
	name := os.Getenv("GOPACKAGE")
	here, _ := os.Getwd()
	switch {
	case g.pkg != "":
		return g.pkg
	case !compile.IsPackageName(name), os.Getenv("GOFILE") != "" && filepath.Dir(output) != here:
		return "" // go generate names the package of the current folder
	case strings.HasSuffix(output, "_test.go"):
		return name
	}
	return strings.TrimSuffix(name, "_test")
}
