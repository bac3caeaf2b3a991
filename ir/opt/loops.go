package opt

import (
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// A loop is a Query or a ForAll, which most passes treat alike.
type loop struct {
	ir.Node
	clauses *[]ir.Clause
}

func loopOf(n ir.Node) (loop, bool) {
	switch n := n.(type) {
	case *ir.Query:
		return loop{n, &n.Clauses}, true
	case *ir.ForAll:
		return loop{n, &n.Clauses}, true
	}
	return loop{}, false
}

// from returns a shallow copy of the loop without its first i clauses, for use in analysis.
func (l loop) from(i int) ir.Node {
	if q, ok := l.Node.(*ir.Query); ok {
		rest := *q
		rest.Clauses = rest.Clauses[i:]
		return &rest
	}
	rest := *l.Node.(*ir.ForAll)
	rest.Clauses = rest.Clauses[i:]
	return &rest
}

// bodyEffect returns the effect of one iteration of clause i: the later clauses, and the loop's body or consumer.
func (o *optimiser) bodyEffect(l loop, i int) *effects.Effect { return o.Of(l.from(i + 1)) }

// endsEarly reports whether the loop may stop before its last iteration, other than by failing.
func (l loop) endsEarly() bool {
	s, ok := l.Node.(*ir.ForAll)
	if !ok {
		return l.Node.(*ir.Query).Into == ir.Exists
	}
	return jumpsOut(block(s.Body), s.Label)
}

// jumpsOut reports whether body may return, or jump to a loop around it other than to continue the given one.
func jumpsOut(body ir.Stmt, continued *ir.Label) (early bool) {
	inside := map[*ir.Label]bool{}
	ir.Inspect(body, func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.Break:
			early = early || !inside[n.Label]
		case *ir.Continue:
			early = early || !inside[n.Label] && n.Label != continued
		case *ir.Return:
			early = true
		default:
			inside[labelOf(n)] = true
		}
		return !early
	})
	return early
}

// labelOf returns the label of a loop statement, and otherwise nil.
func labelOf(n ir.Node) *ir.Label {
	switch n := n.(type) {
	case *ir.While:
		return n.Label
	case *ir.Repeat:
		return n.Label
	case *ir.For:
		return n.Label
	case *ir.ForAll:
		return n.Label
	}
	return nil
}

// eachLoop calls f for every Query and ForAll, the outer ones first.
func (o *optimiser) eachLoop(f func(loop)) {
	o.inspect(func(n ir.Node) {
		if l, ok := loopOf(n); ok {
			f(l)
		}
	})
}

func isEach(c ir.Clause) bool {
	_, ok := c.(*ir.Each)
	return ok
}

// removeTrivialBinds removes the Binds that only give another name to a variable or a constant, and those that build a
// tuple of which only the fields are used. Fusion leaves many of both.
func (o *optimiser) removeTrivialBinds(l loop) {
	for i := 0; i < len(*l.clauses); i++ {
		bind, ok := (*l.clauses)[i].(*ir.Bind)
		if !ok || bind.Value == nil {
			continue
		}
		tuple, _ := bind.Value.(*ir.Make)
		if tuple != nil && tuple.T.Kind == ir.Tuple {
			for j, part := range tuple.Elems {
				if !isImmutable(part) {
					v := newVar(part, part.Type())
					*l.clauses = slices.Insert(*l.clauses, i, ir.Clause(&ir.Bind{Pos: bind.Pos, Var: v, Value: part}))
					tuple.Elems[j] = ref(part, v)
					i++
				}
			}
		}
		rewriter(func(e ir.Expr) ir.Expr {
			if s, ok := e.(*ir.Select); ok && tuple != nil && isRef(s.X, bind.Var) {
				return clone(tuple.Elems[s.Field])
			}
			if isRef(e, bind.Var) && isImmutable(bind.Value) {
				return clone(bind.Value)
			}
			return e
		}, nil).Parts(l.Node)
		if !mentionsVar(l.Node, bind.Var) && o.Of(bind.Value).Harmless() {
			*l.clauses = slices.Delete(*l.clauses, i, i+1)
			i--
		}
	}
}
