package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/sol/sol/cmd/internal/compile"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

func explainCommand() command {
	return command{
		name:    "explain",
		usage:   "[-O0] [-after pass | -go] prog.sol",
		summary: "show what the optimiser does with a program",
		details: `Explain prints the optimised IR, and then each source line that the optimiser
has remarks on: what is updated in place, fused or looked up in an index, and
which costs remain and why: a copy, a scan, a search that restarts, a former
that is recomputed, a sort or a cross product. At a declaration it says which
strings are numbered, and which records are stored flat or held as pointers.`,
		setup: func(flags *flag.FlagSet) action {
			var e explanation
			e.noOptimiser = noOptimiserFlag(flags)
			flags.StringVar(&e.after, "after", "", "print only the IR after this `pass`: "+strings.Join(opt.Passes(), ", "))
			flags.BoolVar(&e.asGo, "go", false, "print only the Go that run and build would compile")
			return e.print
		},
	}
}

type explanation struct {
	noOptimiser *bool
	after       string
	asGo        bool
}

func (e *explanation) print(operands []string) error {
	if e.after != "" && !slices.Contains(opt.Passes(), e.after) {
		return usagef("no pass is named %q; the passes are %s", e.after, strings.Join(opt.Passes(), ", "))
	}
	if e.after != "" && (e.asGo || *e.noOptimiser) {
		return usageError("-after goes with neither -go nor -O0")
	}
	src, err := readOnlySource(operands)
	if err != nil {
		return err
	}
	p, err := compile.Check(src.path, src.text)
	if err != nil {
		return err
	}

	out := bufio.NewWriter(os.Stdout)
	switch {
	case e.asGo:
		var code []byte
		code, err = src.forCompiler().Main(p, !*e.noOptimiser, nil)
		printGo(out, code)
	case *e.noOptimiser:
		err = ir.Print(out, p)
	case e.after != "":
		opt.Run(p, opt.Options{After: func(pass string) {
			if pass == e.after {
				err = errors.Join(err, ir.Print(out, p))
			}
		}})
	default:
		remarks := opt.Run(p, opt.Options{})
		for _, note := range repr.Analyze(p).Notes() {
			remarks = append(remarks, opt.Remark{Pos: note.Pos, Text: note.Text})
		}
		err = ir.Print(out, p)
		printRemarks(out, src, remarks)
	}
	return cmp.Or(err, out.Flush())
}

// printRemarks prints each line that has remarks, with them under it from left to right.
func printRemarks(w io.Writer, src source, remarks []opt.Remark) {
	slices.SortStableFunc(remarks, func(a, b opt.Remark) int {
		return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Col, b.Pos.Col))
	})
	lines := src.forCompiler().Lines()
	previous := -1
	for _, r := range slices.Compact(remarks) {
		if n := r.Pos.Line; n != previous {
			previous = n
			text := ""
			if 1 <= n && n <= len(lines) {
				text = strings.TrimSpace(lines[n-1])
			}
			fmt.Fprintf(w, "\n%s:%d: %s\n", src.path, n, text)
		}
		fmt.Fprintf(w, "    col %d: %s\n", r.Pos.Col, r.Text)
	}
}

// printGo prints generated code. Each of its lines has a //line directive, and a reader needs only those that differ.
func printGo(out *bufio.Writer, code []byte) {
	var latest []byte
	for line := range bytes.Lines(code) {
		if bytes.HasPrefix(line, []byte("//line ")) {
			if bytes.Equal(line, latest) {
				continue
			}
			latest = line
		}
		out.Write(line)
	}
}
