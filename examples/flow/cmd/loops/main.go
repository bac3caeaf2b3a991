// Loops lists the natural loops in the functions of Go packages, and the functions that are irreducible.
//
// Usage:
//
//	go run ./examples/flow/cmd/loops packages...
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"go/token"
	"io"
	"os"
	"slices"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"

	"github.com/sol/sol/examples/flow"
	"github.com/sol/sol/solrt"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: loops packages...")
		os.Exit(2)
	}
	if err := run(context.Background(), os.Stdout, os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "loops:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, w io.Writer, patterns []string) error {
	functions, err := load(patterns)
	if err != nil {
		return err
	}
	for _, f := range functions {
		if err := report(ctx, w, f); err != nil {
			return fmt.Errorf("%s: %w", f, err)
		}
	}
	return nil
}

// load returns the functions that are written in the packages, in the order of the source.
func load(patterns []string) ([]*ssa.Function, error) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadSyntax}, patterns...)
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 {
		return nil, errors.New("the packages have errors")
	}
	program, _ := ssautil.Packages(loaded, 0)
	program.Build()
	var functions []*ssa.Function
	for f := range ssautil.AllFunctions(program) {
		if f.Synthetic == "" && len(f.Blocks) > 0 {
			functions = append(functions, f)
		}
	}
	slices.SortFunc(functions, func(f, g *ssa.Function) int {
		a, b := program.Fset.Position(f.Pos()), program.Fset.Position(g.Pos())
		return cmp.Or(cmp.Compare(a.Filename, b.Filename), a.Offset-b.Offset)
	})
	return functions, nil
}

// analyse returns the graph of f, whose nodes are the indexes of its blocks.
func analyse(ctx context.Context, f *ssa.Function) (*flow.Flow, error) {
	g := flow.NewFlow()
	for _, b := range f.Blocks {
		for _, next := range b.Succs {
			if err := g.Edges().Add(int64(b.Index), int64(next.Index)); err != nil {
				return nil, err
			}
		}
	}
	roots := []int64{0}
	if f.Recover != nil { // control arrives there by a panic, not by an edge
		roots = append(roots, int64(f.Recover.Index))
	}
	if err := g.SetRoots(solrt.SetOf(roots...)); err != nil {
		return nil, err
	}
	return g, g.Analyse(ctx)
}

func report(ctx context.Context, w io.Writer, f *ssa.Function) error {
	g, err := analyse(ctx, f)
	if err != nil {
		return err
	}
	loops, err := g.Loops(ctx)
	if err != nil {
		return err
	}
	for loop := range loops.All() {
		fmt.Fprintf(w, "%s: %s has a loop of blocks %v\n", f.Prog.Fset.Position(start(f, loop)), f, loop.Nodes)
	}
	reducible, err := g.Reducible(ctx)
	if err == nil && !reducible {
		fmt.Fprintf(w, "%s: %s is irreducible\n", f.Prog.Fset.Position(f.Pos()), f)
	}
	return err
}

// start returns the first position in a loop, or that of the function if the loop has none.
func start(f *ssa.Function, loop flow.Region) token.Pos {
	var all []token.Pos
	for n := range loop.Nodes.All() {
		for _, instruction := range f.Blocks[n].Instrs {
			if _, isPhi := instruction.(*ssa.Phi); !isPhi && instruction.Pos().IsValid() { // a φ stands where its variable is declared
				all = append(all, instruction.Pos())
			}
		}
	}
	if len(all) == 0 {
		return f.Pos()
	}
	return slices.Min(all)
}
