package effects

import (
	"slices"

	"github.com/sol/sol/ir"
)

// An Analysis has the whole-program facts that the effect of a node depends on: a summary of each routine, and which
// variables may be aliases. A pass may go on using it while rewriting, provided that it adds no effects. The facts then
// stay safe, though they may become less precise.
type Analysis struct {
	summaries map[*ir.Routine]*Effect      // what each routine does to non-local variables and var parameters
	targets   map[*ir.Var]map[*ir.Var]bool // for each var parameter, the variables it may alias, wholly or in part
	passed    map[*ir.Var]bool             // the variables that are passed as var arguments
	mapSets   map[*ir.Var]bool             // the variables that maps are declared on, and their targets
	recursive map[*ir.Routine]bool
}

// Analyze analyses p.
func Analyze(p *ir.Program) *Analysis {
	a := &Analysis{
		summaries: map[*ir.Routine]*Effect{},
		targets:   map[*ir.Var]map[*ir.Var]bool{},
		passed:    map[*ir.Var]bool{},
		mapSets:   map[*ir.Var]bool{},
		recursive: map[*ir.Routine]bool{},
	}
	routines := append(slices.Clip(p.Routines), p.Main)
	calls := map[*ir.Routine][]*ir.Call{}
	for _, r := range routines {
		a.summaries[r] = &Effect{IO: r.External != nil, Fails: r.External != nil}
		ir.Inspect(&ir.Block{Body: r.Body}, func(n ir.Node) bool {
			if call, ok := n.(*ir.Call); ok {
				calls[r] = append(calls[r], call)
			}
			return true
		})
	}
	a.findTargets(calls)
	a.findMapSets(p)
	for _, group := range components(routines, calls) {
		recursive := len(group) > 1 || slices.ContainsFunc(calls[group[0]], func(c *ir.Call) bool { return c.Routine == group[0] })
		for again := true; again; {
			again = false
			for _, r := range group {
				a.recursive[r] = recursive
				again = a.summarise(r) && recursive || again
			}
		}
	}
	return a
}

// findTargets is the alias analysis. It follows each var argument through every chain of calls that passes it on.
func (a *Analysis) findTargets(calls map[*ir.Routine][]*ir.Call) {
	flows := map[*ir.Var][]*ir.Var{} // from an argument's variable to the parameters it is passed to
	for _, list := range calls {
		for _, call := range list {
			for i, param := range call.Routine.Params {
				if root := ir.Root(call.Args[i]); param.Kind == ir.RefParam && root != nil {
					flows[root] = append(flows[root], param)
				}
			}
		}
	}
	var propagate func(target, through *ir.Var)
	propagate = func(target, through *ir.Var) {
		for _, param := range flows[through] {
			if a.targets[param] == nil {
				a.targets[param] = map[*ir.Var]bool{}
			}
			if !a.targets[param][target] {
				a.targets[param][target] = true
				propagate(target, param)
			}
		}
	}
	// A var parameter counts as a target too. When Go calls the routine, no SOL variable lies behind the parameter.
	for v := range flows {
		a.passed[v] = true
		propagate(v, v)
	}
}

func (a *Analysis) findMapSets(p *ir.Program) {
	maps := slices.Clone(p.Maps)
	for _, r := range p.Routines {
		maps = append(maps, r.Maps...)
	}
	for _, m := range maps {
		for _, v := range setsOf(m) {
			a.mapSets[v] = true
			for target := range a.targets[v] {
				a.mapSets[target] = true
			}
		}
	}
}

// summarise adds the effect of r's body to its summary, leaving out what is local to r. It reports whether the summary
// has grown.
func (a *Analysis) summarise(r *ir.Routine) bool {
	summary := a.summaries[r]
	before := summary.size()
	body := a.Of(&ir.Block{Body: r.Body})
	for v := range body.Vars {
		if v.Owner == r && v.Kind != ir.RefParam && v.Kind != ir.Global {
			delete(body.Vars, v)
		}
	}
	for _, m := range r.Maps {
		delete(body.Maps, m)
	}
	for _, v := range r.Params {
		if r.External != nil && v.Kind == ir.RefParam {
			body.addVar(v, Read|Change)
		}
	}
	// Recursion may never end, and closing a local file may fail.
	body.Fails = body.Fails || a.recursive[r] || slices.ContainsFunc(r.Locals, func(v *ir.Var) bool { return v.Type.Kind == ir.File })
	summary.Add(body)
	return summary.size() > before
}

// components returns the strongly connected components of the call graph, callees first, by Tarjan's method.
func components(routines []*ir.Routine, calls map[*ir.Routine][]*ir.Call) (groups [][]*ir.Routine) {
	const finished = int(^uint(0) >> 1)
	low := map[*ir.Routine]int{}
	var stack []*ir.Routine
	var visit func(r *ir.Routine)
	visit = func(r *ir.Routine) {
		stack = append(stack, r)
		depth := len(stack)
		low[r] = depth
		for _, call := range calls[r] {
			if low[call.Routine] == 0 {
				visit(call.Routine)
			}
			low[r] = min(low[r], low[call.Routine])
		}
		if low[r] == depth {
			groups = append(groups, slices.Clone(stack[depth-1:]))
			for _, member := range stack[depth-1:] {
				low[member] = finished
			}
			stack = stack[:depth-1]
		}
	}
	for _, r := range routines {
		if low[r] == 0 {
			visit(r)
		}
	}
	return groups
}

// Routine returns the summary of what a call of r may do. Effects on var arguments are recorded against the
// corresponding parameters. The caller must not change the result.
func (a *Analysis) Routine(r *ir.Routine) *Effect { return a.summaries[r] }

// Recursive reports whether r may call itself, directly or indirectly.
func (a *Analysis) Recursive(r *ir.Routine) bool { return a.recursive[r] }

// Aliases reports whether two variables may overlap.
func (a *Analysis) Aliases(v, w *ir.Var) bool {
	if v == w || a.targets[v][w] || a.targets[w][v] {
		return true
	}
	for target := range a.targets[v] {
		if a.targets[w][target] {
			return true
		}
	}
	return false
}

// Passed reports whether v, or a part of it, is ever a var argument.
func (a *Analysis) Passed(v *ir.Var) bool { return a.passed[v] }

// MayHaveMaps reports whether v, or a set inside it, may be the domain, range or label set of a map. Removing an
// element from such a set must also remove its pairs from the map.
func (a *Analysis) MayHaveMaps(v *ir.Var) bool {
	for target := range a.targets[v] {
		if a.mapSets[target] {
			return true
		}
	}
	return a.mapSets[v]
}
