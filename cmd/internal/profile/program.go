package profile

import (
	"slices"
	"strings"

	pprof "github.com/google/pprof/profile"

	"github.com/sol/sol/ir"
	"github.com/sol/sol/ir/opt"
)

// A Program is what a report needs to know of the source.
type Program struct {
	path    string
	lines   []string
	remarks []opt.Remark
	main    *routine
	owners  map[int64][]*routine // the routines that have code on each line
}

type routine struct {
	name    string // a nested routine's is "outer.inner"
	line    int
	callees []*routine
	sure    map[*routine]bool // see [Program.alwaysUnder]
}

// NewProgram describes p, which is as the front end made it from the lines of the file at path. The optimiser changes p.
func NewProgram(p *ir.Program, path string, lines []string, optimise bool) *Program {
	program := &Program{path: path, lines: lines, owners: map[int64][]*routine{}}
	program.main = &routine{name: "program " + p.Name, line: p.Main.Line}
	routines := map[*ir.Routine]*routine{p.Main: program.main}
	for _, r := range p.Routines {
		routines[r] = &routine{name: r.Name, line: r.Line}
		if r.Parent != nil {
			routines[r].name = routines[r.Parent].name + "." + r.Name
		}
	}
	for _, r := range append([]*ir.Routine{p.Main}, p.Routines...) {
		owner := routines[r]
		program.claim(r.Line, owner)
		ir.Inspect(&ir.Block{Body: r.Body}, func(n ir.Node) bool {
			program.claim(n.Position().Line, owner)
			if call, ok := n.(*ir.Call); ok {
				owner.callees = append(owner.callees, routines[call.Routine])
			}
			return true
		})
	}
	if optimise {
		program.remarks = opt.Run(p, opt.Options{}) // last, since it may move code out of its routine
	}
	return program
}

func (p *Program) claim(line int, r *routine) {
	if owners := p.owners[int64(line)]; line > 0 && !slices.Contains(owners, r) {
		p.owners[int64(line)] = append(owners, r)
	}
}

// routineAt returns the routine that a line belongs to. The Go function that holds the line's code may be another
// routine's, so it is asked only if the line has no owner, or several.
func (p *Program) routineAt(line int64, holder *pprof.Function) *routine {
	owners := p.owners[line]
	if len(owners) == 0 {
		owners = p.owners[holder.StartLine]
	}
	if len(owners) == 0 {
		return p.main
	}
	_, method, _ := strings.Cut(holder.Name, ").")
	best, longest := owners[0], 0
	for _, r := range owners {
		name := r.name[strings.LastIndexByte(r.name, '.')+1:]
		if r == p.main {
			name = "main"
		}
		if len(name) > longest && strings.HasPrefix(strings.ToLower(method), strings.ToLower(name)) { // Go's name may have a suffix
			best, longest = r, len(name)
		}
	}
	return best
}

// alwaysUnder returns the routines that are in progress whenever r is, which are its dominators in the call graph.
// A sample cannot show them all: Go keeps only the innermost frames, and deep recursion moves to fresh goroutines.
func (p *Program) alwaysUnder(r *routine) map[*routine]bool {
	if r.sure == nil {
		r.sure = map[*routine]bool{p.main: true, r: true}
		if all := p.reachable(nil); all[r] {
			for other := range all {
				if !p.reachable(other)[r] {
					r.sure[other] = true
				}
			}
		}
	}
	return r.sure
}

// reachable returns the routines that the program can call without calling the one to avoid.
func (p *Program) reachable(avoid *routine) map[*routine]bool {
	seen := map[*routine]bool{}
	for work := []*routine{p.main}; len(work) > 0; work = work[1:] {
		if r := work[0]; r != avoid && !seen[r] {
			seen[r] = true
			work = append(work, r.callees...)
		}
	}
	return seen
}
