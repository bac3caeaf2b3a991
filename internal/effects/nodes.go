package effects

import (
	"fmt"
	"slices"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// Of returns the effect of evaluating the nodes, some of which may be nil.
func (a *Analysis) Of(nodes ...ir.Node) *Effect {
	c := collector{a, new(Effect)}
	for _, n := range nodes {
		if n != nil {
			ir.Inspect(n, c.visit)
		}
	}
	return c.Effect
}

func unknown(n ir.Node) string { return fmt.Sprintf("effects: unknown node %T", n) }

type collector struct {
	analysis *Analysis
	*Effect
}

func (c collector) inspect(nodes ...ir.Expr) {
	for _, n := range nodes {
		if n != nil {
			ir.Inspect(n, c.visit)
		}
	}
}

func (c collector) visit(n ir.Node) bool {
	c.Fails = c.Fails || mayFail(n)
	switch n := n.(type) {
	case *ir.VarRef:
		c.addVar(n.Var, Read)
	case *ir.Move:
		c.addVar(n.Var, Read|Change)
	case *ir.Assign:
		c.place(n.Place, Change)
		c.inspect(n.Value)
		return false
	case *ir.Update:
		access := Grow
		if slices.ContainsFunc(n.Steps, func(s ir.Step) bool { return s.Op != ir.Union }) {
			access = Change
		}
		c.place(n.Place, access)
		for _, step := range n.Steps {
			c.inspect(step.Operand)
		}
		return false
	case *ir.Builtin:
		if n.Func.ChangesFirst() && n.Func.Has(traits.OnlyAdds) {
			c.addVar(ir.Root(n.Args[0]), Grow)
		} else if n.Func.ChangesFirst() {
			c.addVar(ir.Root(n.Args[0]), Change)
		}
		c.IO = c.IO || n.Func.Has(traits.IO)
	case *ir.Binary:
		// A range that is only tested against is never built, so it cannot fail by being too large.
		if r, ok := n.Y.(*ir.Range); ok && (n.Op == ir.In || n.Op == ir.Subset) {
			c.inspect(n.X, r.Lo, r.Hi)
			return false
		}
	case *ir.Query:
		c.clauses(n.Clauses)
		c.inspect(n.Yield, n.Step)
		ir.Inspect(&ir.Block{Body: n.Witness}, c.visit)
		return false
	case *ir.ForAll:
		c.clauses(n.Clauses)
		ir.Inspect(&ir.Block{Body: n.Body}, c.visit)
		return false
	case *ir.Each:
		c.clauses([]ir.Clause{n})
		return false
	case *ir.Call:
		c.call(n)
		return false
	case *ir.MapGet:
		c.addMap(n.Map, Read)
	case *ir.MapUpdate:
		c.writeMap(n.Map, n.Op != ir.Exclude, n.Op == ir.Include)
	case *ir.MapAssign:
		c.writeMap(n.Map, true, false)
	case *ir.Write:
		c.IO = true
	case *ir.Transfer:
		c.transfer(n)
	case *ir.Literal, *ir.ConstRef, *ir.Make, *ir.Range, *ir.Select, *ir.Index, *ir.Convert, *ir.Cond, *ir.LetIn, *ir.Once,
		*ir.Search, *ir.Interval, *ir.After, *ir.Bind, *ir.Test, *ir.Let, *ir.Do, *ir.Block, *ir.If, *ir.Case, *ir.While, *ir.Repeat, *ir.For,
		*ir.Break, *ir.Continue, *ir.Return:
		// These nodes read and write nothing themselves. Their children are visited next.
	default:
		panic(unknown(n))
	}
	return true
}

func (c collector) clauses(list []ir.Clause) {
	for _, clause := range list {
		switch clause := clause.(type) {
		case *ir.Each:
			c.Fails = c.Fails || clause.Source.Type().Kind == ir.Any
			if r, ok := clause.Source.(*ir.Range); ok {
				c.inspect(r.Lo, r.Hi)
			} else {
				c.inspect(clause.Source)
			}
		case *ir.Bind:
			c.inspect(clause.Value)
		case *ir.Test:
			c.inspect(clause.Cond)
		default:
			panic(unknown(clause))
		}
	}
}

// place records an access to an lvalue such as a(i).f. The indexes are read, but the variable gets only the given
// access.
func (c collector) place(e ir.Expr, access Access) {
	switch e := e.(type) {
	case *ir.VarRef:
		c.addVar(e.Var, access)
	case *ir.Select:
		c.place(e.X, access)
	case *ir.Index:
		c.Fails = true
		c.place(e.X, access)
		c.inspect(e.I)
	default:
		c.inspect(e)
	}
}

// call records the callee's summary, with the arguments substituted for its var parameters.
func (c collector) call(call *ir.Call) {
	summary := c.analysis.summaries[call.Routine]
	for v, access := range summary.Vars {
		if v.Kind != ir.RefParam || v.Owner != call.Routine {
			c.addVar(v, access)
		}
	}
	c.Add(&Effect{Maps: summary.Maps, IO: summary.IO, Fails: summary.Fails})
	for i, param := range call.Routine.Params {
		if param.Kind == ir.RefParam {
			c.place(call.Args[i], summary.Vars[param]|Read)
		} else {
			c.inspect(call.Args[i])
		}
	}
}

// writeMap records a change to m. Adding a pair may also add elements to the sets that m is declared on.
func (c collector) writeMap(m *ir.Map, addsPairs, onlyAdds bool) {
	access := Change
	if onlyAdds {
		access = Grow
	}
	c.addMap(m, access)
	if addsPairs {
		for _, v := range setsOf(m) {
			c.addVar(v, Grow)
		}
	}
}

func (c collector) transfer(t *ir.Transfer) {
	c.IO = true
	switch {
	case t.Map == nil && !t.Save:
		c.addVar(ir.Root(t.X), Change)
	case t.Map != nil && !t.Save:
		c.writeMap(t.Map, true, false)
	case t.Map != nil:
		c.addMap(t.Map, Read)
		for _, v := range setsOf(t.Map) {
			c.addVar(v, Read) // a map that is saved as a graph includes the elements with no pairs
		}
	}
}
