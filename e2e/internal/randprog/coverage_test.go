package randprog

import (
	"errors"
	"flag"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/sol/sol/e2e/internal/interp"
	"github.com/sol/sol/frontend"
	"github.com/sol/sol/gogen"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

func compile(t *testing.T, seed uint64) *ir.Program {
	p, diagnostics := frontend.Compile("prog.sol", Generate(seed))
	if len(diagnostics) > 0 {
		d := diagnostics[0]
		t.Errorf("seed %d: %d:%d: %s\n%s", seed, d.Line, d.Col, d.Message, d.Source)
	}
	return p
}

// feature names a node, or one variety of it.
func feature(n ir.Node, variety ...int) string { return fmt.Sprintf("%T%v", n, variety) }

func varieties(n ir.Node) []int {
	switch n := n.(type) {
	case *ir.Binary:
		return []int{int(n.Op)}
	case *ir.Builtin:
		return []int{int(n.Func)}
	case *ir.Query:
		return []int{int(n.Into)}
	case *ir.MapGet:
		return []int{int(n.View)}
	case *ir.MapUpdate:
		return []int{int(n.Op)}
	}
	return nil
}

func TestProgramsCompileAndCoverTheIR(t *testing.T) {
	// All that a front end makes, but for Transfer, which the interpreter leaves out.
	missing := map[string]bool{}
	for _, n := range []ir.Node{
		&ir.Literal{}, &ir.ConstRef{}, &ir.VarRef{}, &ir.Make{}, &ir.Range{}, &ir.Select{}, &ir.Index{},
		&ir.Convert{}, &ir.Call{}, &ir.Cond{}, &ir.LetIn{}, &ir.Assign{}, &ir.Let{}, &ir.Do{}, &ir.Block{},
		&ir.If{}, &ir.Case{}, &ir.While{}, &ir.Repeat{}, &ir.For{}, &ir.ForAll{}, &ir.Break{}, &ir.Continue{},
		&ir.Return{}, &ir.Write{}, &ir.MapAssign{},
	} {
		missing[feature(n)] = true
	}
	for f := ir.Func(0); !strings.HasPrefix(f.String(), "ir.Func("); f++ {
		if !f.Has(traits.OptimiserOnly) {
			missing[feature(&ir.Builtin{}, int(f))] = true
		}
	}
	for _, last := range []ir.Node{
		&ir.Binary{Op: ir.In}, &ir.Query{Into: ir.Reduce}, &ir.MapGet{View: ir.Sources}, &ir.MapUpdate{Op: ir.Exclude},
	} {
		for variety := range varieties(last)[0] + 1 {
			missing[feature(last, variety)] = true
		}
	}

	for seed := range uint64(1000) {
		p := compile(t, seed)
		if p == nil {
			continue
		}
		for _, r := range append(p.Routines, p.Main) {
			for _, s := range r.Body {
				ir.Inspect(s, func(n ir.Node) bool {
					delete(missing, feature(n, varieties(n)...))
					return true
				})
			}
		}
	}
	for f := range missing {
		t.Errorf("no program has a %s", f)
	}
}

func TestMostProgramsRunToTheirEnd(t *testing.T) {
	const total = 120
	finished, failed := 0, 0
	for seed := range uint64(total) {
		p := compile(t, seed)
		if p == nil {
			continue
		}
		result, err := interp.Run(p, interp.Config{Stdin: Stdin, Args: Args, Steps: Steps})
		switch {
		case errors.Is(err, interp.ErrBudget):
		case err != nil:
			t.Errorf("seed %d: %v", seed, err)
		case result.Failure != nil:
			failed++
		default:
			finished++
		}
	}
	if finished < total*60/100 || failed < total*10/100 || finished+failed < total*85/100 {
		t.Errorf("of %d programs, %d finish and %d fail; the rest are over budget", total, finished, failed)
	}
}

var programs = flag.Int("programs", 200, "how many programs TestProgramsExerciseTheOptimiser tries")

func TestProgramsExerciseTheOptimiser(t *testing.T) {
	idle := map[string]bool{}
	for _, pass := range opt.Passes() {
		idle[pass] = true
	}
	for seed := range uint64(*programs) {
		p := compile(t, seed)
		if p == nil {
			continue
		}
		var before string
		changed := func() bool {
			var now strings.Builder
			if err := ir.Print(&now, p); err != nil {
				t.Fatal(err)
			}
			defer func() { before = now.String() }()
			return now.String() != before
		}
		changed()
		opt.Run(p, opt.Options{After: func(pass string) {
			if len(idle) > 0 && changed() {
				delete(idle, pass)
			}
		}})
	}
	for pass := range idle {
		t.Errorf("the pass %s changes no program", pass)
	}
}

// rewritesIn names what the optimiser has made of n, where that is only one of the things that a pass does.
func rewritesIn(n ir.Node) map[string]bool {
	found := map[string]bool{"an inlined call": n.Position().Inlined != nil}
	switch n := n.(type) {
	case *ir.Builtin:
		found[n.Func.String()] = true
	case *ir.Query:
		found["a former with no duplicates"] = n.Distinct
		found["a former that may have duplicates"] = n.Into == ir.IntoSet && !n.Distinct
	case *ir.Search:
		found["a search of a sequence by fields"] = n.X.Type().Kind == ir.Seq && len(n.Fields) > 0
		found["a search of a sequence for an element"] = n.X.Type().Kind == ir.Seq && len(n.Fields) == 0
	case *ir.Block:
		found["a filled set"] = len(n.Fills) > 0
	case *ir.LetIn:
		found["a borrowed name"] = n.Var.Borrowed
	case *ir.Once:
		found["a hoisted set of symbols"] = n.T.Kind == ir.Set && n.T.Elem.Kind == ir.Symbol
	case *ir.ForAll:
		each, ok := n.Clauses[0].(*ir.Each)
		for _, s := range n.Body {
			if change, isChange := s.(*ir.MapUpdate); isChange && ok && each.Unordered && change.Op == ir.Define {
				found["a loop that defines its own rows in any order"] = true
			}
		}
	}
	return found
}

var goCall = regexp.MustCompile(`\.(\w+)\(`)

func TestProgramsReachEveryRepresentation(t *testing.T) {
	missing := map[string]bool{}
	for _, name := range []string{
		"an inlined call", "a former with no duplicates", "a former that may have duplicates", "a filled set", "a borrowed name",
		"a search of a sequence by fields", "a search of a sequence for an element", "a hoisted set of symbols",
		"a loop that defines its own rows in any order",
		ir.Prepend.String(), ir.Trim.String(), ir.CardUnion.String(), ir.CardInter.String(), ir.Disjoint.String(),
		// What the generated code calls in the runtime.
		"Symbol", "FindSymbol", "SymbolText", "CompareSymbols", "SplitSymbols", "Encode", "Decode", "InOrder", "SetTypes", "Sweep",
		"IsLeast", "AddFlat", "PushFlat", "PutFlat", "PutField", "PopFields", "FieldsAt",
		"Share", "Successor", "CountImages", "IntImage", "AddLater", "DefineLater", "CollectedInto", "SearchToSort",
		"SearchPays", "ScanPays", "Changes", "ChangedSources", "Additions", "AddedPairs", "AddedTriples", "Watch", "Lose", "Yields",
		"Yielding", "Compose", "ComposeThree", "CollectNew", "Bound", "Sift", "InsertFlat", "Revise", "PushOneOf",
	} {
		missing[name] = true
	}
	for seed := uint64(0); seed < 1000 && len(missing) > 0; seed++ {
		p := compile(t, seed)
		if p == nil {
			continue
		}
		opt.Run(p, opt.Options{})
		for _, r := range append(p.Routines, p.Main) {
			ir.Inspect(&ir.Block{Body: r.Body}, func(n ir.Node) bool {
				for name, found := range rewritesIn(n) {
					if found {
						delete(missing, name)
					}
				}
				return true
			})
		}
		code, err := gogen.Generate(p, gogen.Options{Package: "main", Runtime: "solrt"})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, call := range goCall.FindAllSubmatch(code, -1) {
			delete(missing, string(call[1]))
		}
	}
	for name := range missing {
		t.Errorf("no program has %s", name)
	}
}
