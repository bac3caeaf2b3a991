package opt

import (
	"maps"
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
		for _, c := range (*l.clauses)[first:][:o.commuting(l, first)] {
			if each, ok := c.(*ir.Each); ok && each.Source.Type().Kind == ir.Set && !isRange(each.Source) {
				if each.Unordered = true; !isPositions(each.Source) && !searchesInOrder(l, each) {
					o.remark(each, "%s is not sorted, since the order does not matter", describe(each.Source))
				}
			}
		}
	})
}

// commuting returns how many clauses, from clause i on, may run their iterations in any order.
func (o *optimiser) commuting(l loop, i int) int {
	all := len(*l.clauses) - i
	q, isQuery := l.Node.(*ir.Query)
	switch {
	case isQuery && q.Into == ir.Exists && o.isPlainSearch(q, i):
		return all
	case isQuery && o.bodyEffect(l, i).Pure() && (ignoresOrder(q) || q.Into == ir.Sum && isNonNegative(q.Yield, q.Clauses)):
		return all
	case isQuery || l.endsEarly():
		return 0
	case o.iterationsCommute(l.from(i+1).(ir.Stmt), nil):
		return all
	case (*l.clauses)[i].(*ir.Each).Source.Type().Kind == ir.Set && o.iterationsCommute(l.from(i+1).(ir.Stmt), (*l.clauses)[i].(*ir.Each).Var):
		return 1
	}
	return 0
}

// isPlainSearch reports whether the tests of an ∃ from clause i on are cheap and harmless, so that it may try elements
// that a search in order would not reach. With a witness, there must be one loop, whose least match is then kept.
func (o *optimiser) isPlainSearch(q *ir.Query, i int) bool {
	tests := &ir.Query{Typed: q.Typed, Clauses: q.Clauses[i+1:], Into: ir.Exists}
	return o.Of(tests).Harmless() && !slices.ContainsFunc(tests.Clauses, func(c ir.Clause) bool {
		return isEach(c) || contains(c, func(n ir.Node) bool {
			_, isCall := n.(*ir.Call)
			_, isLoop := loopOf(n)
			return isCall || isLoop
		})
	})
}

// iterationsCommute reports whether several runs of body have the same result in any order. If element is not nil, it
// differs in each run, so runs that use only its own row of a map cannot affect each other through that map.
func (o *optimiser) iterationsCommute(body ir.Stmt, element *ir.Var) bool {
	b := &commutativity{optimiser: o, changes: map[changeKind]*effects.Effect{}, byRow: o.mapsUsedByRow(body, element)}
	if !b.commutes(body) || !b.reads.Pure() {
		return false
	}
	for m := range b.byRow {
		delete(b.reads.Maps, m)
	}
	for kind, change := range b.changes {
		if o.Disturbs(change, &b.reads) {
			return false
		}
		for otherKind, other := range b.changes {
			if kind != otherKind && o.Disturbs(change, other) {
				return false
			}
		}
	}
	return true
}

// mapsUsedByRow returns the maps that body changes, and of which it reads and changes only the images of element.
func (o *optimiser) mapsUsedByRow(body ir.Stmt, element *ir.Var) map[*ir.Map]bool {
	byRow, others := map[*ir.Map]bool{}, new(effects.Effect)
	if element == nil {
		return nil
	}
	ir.Inspect(body, func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.MapUpdate:
			if byRow[n.Map] = true; !isRef(n.Key, element) {
				others.Add(o.Of(n))
			}
		case *ir.MapGet:
			if n.Inverse || n.View != ir.Image && n.View != ir.Images && n.View != ir.HasPair || !isRef(n.Args[0], element) {
				others.Add(&effects.Effect{Maps: map[*ir.Map]effects.Access{n.Map: effects.Read}})
			}
		case *ir.Call, *ir.MapAssign, *ir.Transfer:
			others.Add(o.Of(n))
		case *ir.Assign, *ir.Update:
			others.Add(&effects.Effect{Vars: o.Of(n).Vars}) // a removal from one of the map's sets changes any row
		}
		return true
	})
	maps.DeleteFunc(byRow, func(m *ir.Map, _ bool) bool { return others.Maps[m] != 0 || o.ChangesMap(others, m) })
	return byRow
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

// A changeKind is a way of changing a variable or a map. Two changes of the same kind commute.
type changeKind uint8

const (
	adding changeKind = iota
	removing
	counting // n ← n + e, where e is not negative
	raising  // m ← max(m, e), or b ← true
	lowering // m ← min(m, e), or b ← false
)

// A commutativity classifies what the body of a loop does into reads and the kinds of change. The iterations commute if
// nothing that is changed is also read, or changed in another way.
type commutativity struct {
	*optimiser
	reads   effects.Effect
	changes map[changeKind]*effects.Effect
	byRow   map[*ir.Map]bool // the maps of which each iteration uses a row of its own
}

func (b *commutativity) read(nodes ...ir.Node) { b.reads.Add(b.Of(nodes...)) }

// change records the writes of s under the given kind. The caller records the reads.
func (b *commutativity) change(kind changeKind, s ir.Stmt) {
	effect := b.Of(s)
	for v, access := range effect.Vars {
		if access&effects.Write == 0 {
			delete(effect.Vars, v)
		}
	}
	for m, access := range effect.Maps {
		if access&effects.Write == 0 || b.byRow[m] {
			delete(effect.Maps, m)
		}
	}
	if b.changes[kind] == nil {
		b.changes[kind] = new(effects.Effect)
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
		b.change(map[bool]changeKind{true: adding, false: removing}[op == ir.Union], s)
		return len(s.Steps) == 1 && s.Place.Type().Kind == ir.Set
	case *ir.MapUpdate:
		b.read(s.Label, s.Key, s.Value)
		b.change(map[bool]changeKind{true: removing, false: adding}[s.Op == ir.Exclude], s)
		return s.Op != ir.Define || b.byRow[s.Map]
	case *ir.Assign:
		kind, operand := accumulation(s)
		if operand == nil {
			return false
		}
		b.readIndexes(s.Place)
		b.read(operand)
		b.change(kind, s)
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

// accumulation returns how s combines its place with an operand. The operand is nil if s is of no known kind.
func accumulation(s *ir.Assign) (kind changeKind, operand ir.Expr) {
	switch e := s.Value.(type) {
	case *ir.Binary:
		if e.Op == ir.Add && sameSyntax(e.X, s.Place) && isNonNegative(e.Y, nil) {
			return counting, e.Y
		}
	case *ir.Literal:
		if e.T.Kind == ir.Boolean {
			return map[bool]changeKind{true: raising, false: lowering}[e.Int != 0], e
		}
	case *ir.Builtin:
		if (e.Func == ir.Max2 || e.Func == ir.Min2) && e.T.Kind.Has(traits.Scalar) && sameSyntax(e.Args[0], s.Place) {
			return map[bool]changeKind{true: raising, false: lowering}[e.Func == ir.Max2], e.Args[1]
		}
	}
	return 0, nil
}
