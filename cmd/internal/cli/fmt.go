package cli

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"

	"github.com/sol/sol/cmd/internal/atomicfile"
	"github.com/sol/sol/cmd/internal/diag"
	"github.com/sol/sol/cmd/internal/interrupt"
	"github.com/sol/sol/frontend"
)

func fmtCommand() command {
	return command{
		name:    "fmt",
		usage:   "[-w] [-l] [-ascii | -unicode] files...",
		summary: "lay out source files",
		details: "Fmt prints each file in the standard layout, with its comments and line breaks kept.\n" +
			"A folder stands for the .sol files under it, and - for standard input.\n" +
			"A file with a syntax error is reported and left alone.",
		setup: func(flags *flag.FlagSet) action {
			var o fmtOptions
			flags.BoolVar(&o.write, "w", false, "replace the files instead of printing them")
			flags.BoolVar(&o.list, "l", false, "print only the names of the files that change")
			flags.BoolVar(&o.ascii, "ascii", false, "spell symbols in ASCII, as in x := S union {}")
			flags.BoolVar(&o.unicode, "unicode", false, "spell symbols as mathematics does, as in x ← S ∪ ∅")
			return func(operands []string) error { return o.run(operands) }
		},
	}
}

type fmtOptions struct{ write, list, ascii, unicode bool }

func (o fmtOptions) run(operands []string) error {
	switch {
	case len(operands) == 0:
		return errNoFile
	case o.ascii && o.unicode:
		return usagef("-ascii and -unicode exclude each other")
	case o.write && slices.Contains(operands, standardInput):
		return usagef("-w cannot replace standard input")
	}
	return eachSource(operands, o.format, func(err error) { report(os.Stderr, command{}, err) })
}

func (o fmtOptions) format(src source) (err error) {
	spelling := frontend.AsWritten
	if o.ascii {
		spelling = frontend.ASCII
	} else if o.unicode {
		spelling = frontend.Unicode
	}
	text, diagnostics := frontend.Format(src.path, src.text, spelling)
	switch {
	case len(diagnostics) > 0:
		return diag.ListOf(diagnostics)
	case !o.write && !o.list:
		_, err = os.Stdout.Write(text)
		return err
	case bytes.Equal(text, src.text):
		return nil
	}
	if o.write {
		if err := interrupt.Guard(func(context.Context) error { return replaceSource(src.path, text) }); err != nil {
			return fmt.Errorf("cannot write %s: %w", src.path, cause(err))
		}
	}
	if o.list {
		_, err = fmt.Println(src.path)
	}
	return err
}

// replaceSource gives a file new text, if this user may write it.
func replaceSource(path string, text []byte) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("not a regular file")
	case info.Mode().Perm()&0o200 == 0:
		return errors.New("the file is read-only")
	}
	// A rename asks only for the right to write the folder.
	old, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	old.Close()
	draft, err := atomicfile.Revise(path)
	if err != nil {
		return err
	}
	return draft.Replace(text)
}
