package opt

import (
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// unorder marks the loops whose order cannot be observed, so that their sets are not sorted.
//
// Before:
//
//	for x ∈ S
//	  in place T ∪= {x + 1}
//
// After:
//
//	for x ∈ unordered S
//	  in place T ∪= {x + 1}
//
// Which of several failures such a loop reports may then differ, as the language allows.
func (o *optimiser) unorder() {
	o.eachLoop(func(l loop) {
		first := slices.IndexFunc(*l.clauses, isEach)
		if !o.commutes(l, first) {
			return
		}
		for _, c := range (*l.clauses)[first:] {
			if each, ok := c.(*ir.Each); ok && each.Source.Type().Kind == ir.Set && !isRange(each.Source) {
				each.Unordered = true
				o.remark(each, "%s is not sorted, since the order does not matter", describe(each.Source))
			}
		}
	})
}

// commutes reports whether the iterations of clause i may run in any order. A search that stops early always keeps its
// order, since a program may rely on that to find its answer quickly.
func (o *optimiser) commutes(l loop, i int) bool {
	if q, ok := l.Node.(*ir.Query); ok {
		return o.bodyEffect(l, i).Pure() && (ignoresOrder(q) || q.Into == ir.Sum && isNonNegative(q.Yield, q.Clauses))
	}
	b := &commutativity{optimiser: o}
	if l.endsEarly() || !b.commutes(l.from(i+1).(ir.Stmt)) || !b.reads.Pure() {
		return false
	}
	for i := range b.changes {
		if o.Disturbs(&b.changes[i], &b.reads) {
			return false
		}
		for j := range b.changes {
			if i != j && o.Disturbs(&b.changes[i], &b.changes[j]) {
				return false
			}
		}
	}
	return true
}

// isNonNegative reports whether e is known to be an integer that is not negative. A sum of such terms overflows either
// in every order or in none.
func isNonNegative(e ir.Expr, clauses []ir.Clause) bool {
	switch e := e.(type) {
	case *ir.Literal:
		return e.T.Kind == ir.Integer && e.Int >= 0
	case *ir.Binary:
		return e.Op == ir.Mod || (e.Op == ir.Add || e.Op == ir.Mul) && isNonNegative(e.Y, clauses) && isNonNegative(e.X, clauses)
	case *ir.Builtin:
		return e.T.Kind == ir.Integer && e.Func.Has(traits.NonNegative)
	case *ir.Query:
		return e.Into == ir.Count
	case *ir.VarRef:
		return slices.ContainsFunc(clauses, func(c ir.Clause) bool {
			bind, ok := c.(*ir.Bind)
			return ok && bind.Var == e.Var && isNonNegative(bind.Value, clauses)
		})
	}
	return false
}

// The kinds of change. Two changes of the same kind commute. "Counting" is n ← n + e, where e is not negative.
const (
	adding = iota
	removing
	counting
	kindsOfChange
)

// A commutativity classifies what the body of a loop does into reads and the kinds of change. The iterations commute if
// nothing that is changed is also read, or changed in another way.
type commutativity struct {
	*optimiser
	reads   effects.Effect
	changes [kindsOfChange]effects.Effect
}

func (b *commutativity) read(nodes ...ir.Node) { b.reads.Add(b.Of(nodes...)) }

// change records the writes of s under the given kind. The caller records the reads.
func (b *commutativity) change(kind int, s ir.Stmt) {
	effect := b.Of(s)
	for v, access := range effect.Vars {
		if access&effects.Write == 0 {
			delete(effect.Vars, v)
		}
	}
	for m, access := range effect.Maps {
		if access&effects.Write == 0 {
			delete(effect.Maps, m)
		}
	}
	b.changes[kind].Add(effect)
}

func (b *commutativity) readIndexes(place ir.Expr) {
	switch place := place.(type) {
	case *ir.Select:
		b.readIndexes(place.X)
	case *ir.Index:
		b.readIndexes(place.X)
		b.read(place.I)
	}
}

// commutes records the reads and changes of s, and reports whether every change is of one of the kinds above.
func (b *commutativity) commutes(s ir.Stmt) bool {
	switch s := s.(type) {
	case *ir.Update:
		op := s.Steps[0].Op
		b.readIndexes(s.Place)
		b.read(s.Steps[0].Operand)
		b.change(map[bool]int{true: adding, false: removing}[op == ir.Union], s)
		return len(s.Steps) == 1 && s.Place.Type().Kind == ir.Set
	case *ir.MapUpdate:
		b.read(s.Label, s.Key, s.Value)
		b.change(map[bool]int{true: adding, false: removing}[s.Op == ir.Include], s)
		return s.Op != ir.Define
	case *ir.Assign:
		sum, ok := s.Value.(*ir.Binary)
		if !ok || sum.Op != ir.Add || !sameSyntax(sum.X, s.Place) || !isNonNegative(sum.Y, nil) {
			return false
		}
		b.readIndexes(s.Place)
		b.read(sum.Y)
		b.change(counting, s)
		return true
	case *ir.Continue:
		return true
	case *ir.Let, *ir.If, *ir.Case, *ir.Block, *ir.For, *ir.ForAll:
		ok := true
		ir.Visitor{
			Expr: func(e *ir.Expr) { b.read(*e) },
			Stmts: func(list *[]ir.Stmt) {
				for _, inner := range *list {
					ok = ok && b.commutes(inner)
				}
			},
		}.Parts(s)
		return ok
	}
	return false
}
