// Package opt rewrites the IR so that it runs faster. No pass changes what a program prints, or whether it fails.
package opt

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// Options say how to optimise.
type Options struct {
	Library bool              // top-level variables outlive the main body, and Go may use the exported ones
	After   func(pass string) // if set, it is called after each pass
}

// A Remark tells the author what was done at a place in the source, or why something was not.
type Remark struct {
	Pos  ir.Pos
	Text string
}

// Run optimises p in place, and returns its remarks in the order of the source.
func Run(p *ir.Program, options Options) []Remark {
	o := &optimiser{Options: options, program: p, current: map[ir.Node]bool{}, whyNotKept: map[ir.Node]string{}}
	for _, pass := range passes {
		o.Analysis = effects.Analyze(p)
		pass.run(o)
		if options.After != nil {
			options.After(pass.name)
		}
	}
	o.remarkOnCosts()
	slices.SortStableFunc(o.remarks, func(a, b Remark) int { return cmp.Or(a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col) })
	// A line that was inlined in several places has the same remarks several times.
	seen := map[Remark]bool{}
	return slices.DeleteFunc(o.remarks, func(r Remark) bool {
		repeated := seen[r]
		seen[r] = true
		return repeated
	})
}

type optimiser struct {
	Options
	*effects.Analysis
	program *ir.Program
	remarks []Remark

	declared   int                // how many variables the passes have added
	current    map[ir.Node]bool   // the statements and loops that are kept current
	whyNotKept map[ir.Node]string // for some other loops
}

func (o *optimiser) remark(at ir.Node, format string, args ...any) {
	o.remarks = append(o.remarks, Remark{ir.Pos{Line: at.Position().Line, Col: at.Position().Col}, fmt.Sprintf(format, args...)})
}
