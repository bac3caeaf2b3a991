package opt

import (
	"testing"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/irtest"
	"github.com/sol/sol/ir"
)

func TestLivenessKnowsEveryNode(t *testing.T) {
	optimised := irtest.Program(t)
	Run(optimised, Options{})
	for _, p := range []*ir.Program{irtest.Program(t), optimised} {
		o := &optimiser{program: p, Analysis: effects.Analyze(p)}
		visited := map[ir.Node]bool{}
		o.eachWithLiveness(func(n ir.Node, _ func(*ir.Var) bool) {
			ir.Inspect(n, func(part ir.Node) bool { visited[part] = true; return true })
		})
		o.inspect(func(n ir.Node) {
			if _, isExpr := n.(ir.Expr); isExpr && !visited[n] {
				t.Errorf("liveness skips the %T on line %d", n, n.Position().Line)
			}
		})
	}
}

func TestLivenessRefusesAnUnknownStatement(t *testing.T) {
	irtest.ExpectPanic(t, "liveness: unknown", func() { new(liveness).statement(irtest.UnknownStmt, nil) })
	irtest.ExpectPanic(t, "scope: unknown", func() { new(optimiser).eachUse(&ir.Do{X: irtest.UnknownExpr}, nil) })
}
