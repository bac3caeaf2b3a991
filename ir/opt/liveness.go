package opt

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// A liveSet has a bit for each variable that may be read before it is assigned. It is never changed.
type liveSet = *big.Int

func union(a, b liveSet) liveSet { return new(big.Int).Or(a, b) }

// A liveness walks the body of a routine backwards.
type liveness struct {
	*optimiser
	routine *ir.Routine
	numbers map[*ir.Var]int
	atExit  liveSet
	exits   map[*ir.Label][2]liveSet // after a break and after a continue

	// visit is told each statement or condition, and which variables are dead after it.
	visit   func(n ir.Node, dead func(*ir.Var) bool)
	solving bool // what is live at the head of a loop is not known yet
}

func (o *optimiser) eachWithLiveness(visit func(n ir.Node, dead func(*ir.Var) bool)) {
	for _, r := range o.routines() {
		l := &liveness{optimiser: o, routine: r, numbers: map[*ir.Var]int{}, atExit: new(big.Int), exits: map[*ir.Label][2]liveSet{}, visit: visit}
		for v := range o.Of(block(r.Body)).Vars {
			if l.tracks(v) {
				l.numbers[v] = len(l.numbers)
				if v == r.Result || v.Owner != r && r != o.program.Main {
					l.atExit.SetBit(l.atExit, l.numbers[v], 1)
				}
			}
		}
		l.list(r.Body, l.atExit)
	}
}

// tracks reports whether every use of v during the routine is under that name.
func (l *liveness) tracks(v *ir.Var) bool {
	own := v.Owner == l.routine || l.routine == l.program.Main
	return v.Kind != ir.RefParam && v.Type.Kind != ir.File && !l.MayHaveMaps(v) && (own || !l.Passed(v)) && !(l.Library && v.Kind == ir.Global)
}

// eachUse calls use for each mention of a variable in n, or in a routine that n calls, but for a variable that is assigned whole.
func (o *optimiser) eachUse(n ir.Node, use func(*ir.Var)) {
	ir.Inspect(n, func(n ir.Node) bool {
		if v := scope.Uses(n); v != nil {
			use(v)
		}
		switch n := n.(type) {
		case *ir.Call:
			for v := range o.Routine(n.Routine).Vars {
				use(v)
			}
		case *ir.Assign:
			if assigned(n) != nil {
				o.eachUse(n.Value, use)
				return false
			}
		}
		return true
	})
}

// assigned returns the variable that n assigns whole, or nil.
func assigned(n ir.Node) *ir.Var {
	if assign, ok := n.(*ir.Assign); ok {
		if ref, ok := assign.Place.(*ir.VarRef); ok {
			return ref.Var
		}
	}
	return nil
}

// step returns what is live before a node that has no statements of its own.
func (l *liveness) step(n ir.Node, after liveSet) liveSet {
	before := new(big.Int).Set(after)
	if i, ok := l.numbers[assigned(n)]; ok {
		before.SetBit(before, i, 0)
	}
	l.eachUse(n, func(v *ir.Var) {
		if i, ok := l.numbers[v]; ok {
			before.SetBit(before, i, 1)
		}
	})
	if !l.solving {
		l.visit(n, func(v *ir.Var) bool {
			i, ok := l.numbers[v]
			return ok && after.Bit(i) == 0
		})
	}
	return before
}

func (l *liveness) list(list []ir.Stmt, live liveSet) liveSet {
	for _, s := range slices.Backward(list) {
		live = l.statement(s, live)
	}
	return live
}

func (l *liveness) statement(s ir.Stmt, after liveSet) liveSet {
	switch s := s.(type) {
	case *ir.Block:
		return l.list(s.Body, after)
	case *ir.If:
		return l.step(s.Cond, union(l.list(s.Then, after), l.list(s.Else, after)))
	case *ir.Case:
		live := l.list(s.Else, after)
		for _, arm := range s.Arms {
			live = union(live, l.list(arm.Body, after))
		}
		return l.step(s.Subject, live)
	case *ir.While:
		return l.solveLoop(func(head liveSet) liveSet { return l.step(s.Cond, union(after, l.body(s.Label, s.Body, after, head))) })
	case *ir.Repeat:
		return l.solveLoop(func(head liveSet) liveSet { return l.body(s.Label, s.Body, after, l.step(s.Until, union(after, head))) })
	case *ir.For:
		head := l.solveLoop(func(head liveSet) liveSet { return union(after, l.body(s.Label, s.Body, after, head)) })
		return l.step(&ir.For{From: s.From, To: s.To}, head)
	case *ir.ForAll:
		return l.solveLoop(func(head liveSet) liveSet {
			return l.step(&ir.ForAll{Clauses: s.Clauses}, union(head, union(after, l.body(s.Label, s.Body, after, head))))
		})
	case *ir.Break:
		return l.exits[s.Label][0]
	case *ir.Continue:
		return l.exits[s.Label][1]
	case *ir.Return:
		return l.atExit
	case *ir.Assign, *ir.Update, *ir.Let, *ir.Do, *ir.Write, *ir.Transfer, *ir.MapUpdate, *ir.MapAssign:
		return l.step(s, after)
	}
	panic(fmt.Sprintf("liveness: unknown statement %T", s))
}

func (l *liveness) body(label *ir.Label, body []ir.Stmt, afterLoop, afterRound liveSet) liveSet {
	l.exits[label] = [2]liveSet{afterLoop, afterRound}
	return l.list(body, afterRound)
}

// solveLoop solves a loop. Going round again makes nothing live that one round does not, so one round finds the head.
func (l *liveness) solveLoop(round func(head liveSet) liveSet) liveSet {
	measuring := l.solving
	l.solving = true
	head := round(new(big.Int))
	if l.solving = measuring; !measuring {
		round(head)
	}
	return head
}
