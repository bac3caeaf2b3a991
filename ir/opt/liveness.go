package opt

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// A liveSet has a bit set for each live variable: one that may be read before it is next assigned. Sets are shared, so
// one is never changed after it has been built.
type liveSet = *big.Int

func union(a, b liveSet) liveSet { return new(big.Int).Or(a, b) }

// A liveness is the state of the live-variable analysis of one routine, which walks the body backwards.
type liveness struct {
	*optimiser
	routine *ir.Routine
	numbers map[*ir.Var]int // the bit of each tracked variable
	atExit  liveSet
	exits   map[*ir.Label][2]liveSet // for each loop, what is live after a break and after a continue

	// visit is called for each simple statement, condition and loop header. The function dead reports whether a
	// variable is dead after that node.
	visit   func(n ir.Node, dead func(*ir.Var) bool)
	solving bool // the live set at the head of a loop is not yet known, so visit must not be called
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

// tracks reports whether the analysis can see every use of v during the routine. It cannot if v may be reached through
// an alias, through a map or from Go. Files are not tracked either. An untracked variable is never dead.
func (l *liveness) tracks(v *ir.Var) bool {
	own := v.Owner == l.routine || l.routine == l.program.Main
	return v.Kind != ir.RefParam && v.Type.Kind != ir.File && !l.MayHaveMaps(v) && (own || !l.Passed(v)) && !(l.Library && v.Kind == ir.Global)
}

// eachUse calls use for each reference to a variable in n, and for each variable in the summary of a routine that n
// calls. The x in x ← e is not a use.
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

// assigned returns x if n is an assignment x ← e to a whole variable, and otherwise nil.
func assigned(n ir.Node) *ir.Var {
	if assign, ok := n.(*ir.Assign); ok {
		if ref, ok := assign.Place.(*ir.VarRef); ok {
			return ref.Var
		}
	}
	return nil
}

// step is the transfer function. Given what is live after n, it returns what is live before. It treats n as one unit,
// so n must not be a statement with a body.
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

func (l *liveness) body(label *ir.Label, body []ir.Stmt, afterLoop, afterIteration liveSet) liveSet {
	l.exits[label] = [2]liveSet{afterLoop, afterIteration}
	return l.list(body, afterIteration)
}

// solveLoop returns what is live at the head of a loop. The function iteration analyses the loop once, given what is
// live at the head of the next iteration. One pass from the empty set reaches the fixed point, since a second could
// make nothing more live. The second pass here only calls visit with the final sets.
func (l *liveness) solveLoop(iteration func(head liveSet) liveSet) liveSet {
	wasSolving := l.solving
	l.solving = true
	head := iteration(new(big.Int))
	if l.solving = wasSolving; !wasSolving {
		iteration(head)
	}
	return head
}
