package cli

import (
	"cmp"
	"context"
	"debug/buildinfo"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/sol/sol/cmd/internal/atomicfile"
	"github.com/sol/sol/cmd/internal/gobuild"
	"github.com/sol/sol/cmd/internal/interrupt"
)

func buildCommand() command {
	return command{
		name:    "build",
		usage:   "[-O0] [-o file] prog.sol",
		summary: "make a native executable",
		details: `Build makes an executable that needs nothing else, named after the source file,
in the current folder. GOOS and GOARCH in the environment choose another system.`,
		setup: func(flags *flag.FlagSet) action {
			noOptimiser := noOptimiserFlag(flags)
			output := flags.String("o", "", "write the executable to this `file`, or into this folder")
			return func(operands []string) error { return build(operands, *output, !*noOptimiser) }
		},
	}
}

func build(operands []string, output string, optimise bool) error {
	src, err := readOnlySource(operands)
	if err != nil {
		return err
	}
	if output, err = outputPath(src.path, output); err != nil {
		return err
	}
	exe, err := recipe{
		source:   src,
		shownAs:  filepath.Base(src.path), // the executable may be run anywhere
		optimise: optimise,
		options:  gobuild.Options{Target: gobuild.Target(), Symbols: true},
	}.executable()
	if err != nil {
		return err
	}
	if err := interrupt.Guard(func(context.Context) error { return install(exe, output) }); err != nil {
		return fmt.Errorf("cannot write %s: %w", output, cause(err))
	}
	return nil
}

// outputPath says where the executable goes, given the value of -o.
func outputPath(sourcePath, output string) (string, error) {
	info, err := os.Stat(output)
	named := output != "" && !os.IsPathSeparator(output[len(output)-1]) && (err != nil || !info.IsDir())
	if !named {
		name := filepath.Base(sourcePath)
		name = cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name)
		if cmp.Or(os.Getenv("GOOS"), runtime.GOOS) == "windows" {
			name += ".exe"
		}
		output = filepath.Join(output, name)
	}

	existing, err := os.Stat(output)
	if err != nil {
		return output, nil
	}
	source, err := os.Stat(sourcePath)
	if err == nil && os.SameFile(source, existing) || slices.Contains([]string{".sol", ".go"}, strings.ToLower(filepath.Ext(output))) {
		return "", usagef("the executable would overwrite the source file %s; choose another name with -o", output)
	}
	// A name that the user did not choose must not cost them a file.
	if !named && existing.Size() > 0 && !isGoExecutable(output) || existing.IsDir() {
		return "", fmt.Errorf("%s exists and is not an earlier build; choose a name with -o", output)
	}
	return output, nil
}

func isGoExecutable(path string) bool {
	if _, err := buildinfo.ReadFile(path); err == nil {
		return true
	}
	text, _ := os.ReadFile(path)
	return strings.HasPrefix(string(text), "\x00asm") // buildinfo does not read WebAssembly
}

// install copies exe to output, which is replaced whole or not at all, even while it runs.
func install(exe, output string) error {
	code, err := os.ReadFile(exe)
	if err != nil {
		return err
	}
	if info, err := os.Stat(output); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(output, code, 0o777) // a device such as /dev/null must stay one
	}
	if err := os.MkdirAll(filepath.Dir(output), 0o777); err != nil {
		return err
	}
	draft, err := atomicfile.Create(output, 0o777)
	if err != nil {
		return err
	}
	return draft.Replace(code)
}
