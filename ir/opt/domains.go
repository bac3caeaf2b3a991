package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// askMapsForDomains answers questions about a domain set from its map, where the set always holds just the map's sources.
// Nothing then reads the set, so it is not filled, and each key is hashed and stored once instead of twice.
//
// Before:
//
//	map memo: Pairs → Costs
//	if [i, j] ∈ Pairs
//
// After:
//
//	map memo: Pairs → Costs
//	if not isempty(memo*([i, j]))
func (o *optimiser) askMapsForDomains() {
	owners := o.mirroredDomains()
	o.rewrite(func(e ir.Expr) ir.Expr {
		set := domainQuestion(e)
		if set == nil || owners[set] == nil {
			return e
		}
		m := ir.MapRef{Map: owners[set]}
		o.remark(e, "%s is answered by %s, which has the same keys", set.Name, m.Map.Name)
		if in, ok := e.(*ir.Binary); ok {
			return not(builtin(ir.IsEmpty, in.T, images(m, false, in.X)))
		}
		return &ir.MapGet{Typed: typed(e, ir.IntegerType), MapRef: m, View: ir.PairCount}
	}, nil)
}

// domainQuestion returns S if e is x ∈ S or card(S) for a variable S, and otherwise nil.
func domainQuestion(e ir.Expr) *ir.Var {
	set := argumentOf(e, ir.Card)
	if in, ok := e.(*ir.Binary); ok && in.Op == ir.In && in.Y.Type().Kind == ir.Set && ir.Identical(in.X.Type(), in.Y.Type().Elem) {
		set = in.Y
	}
	if ref, ok := set.(*ir.VarRef); ok {
		return ref.Var
	}
	return nil
}

// mirroredDomains returns the domain sets whose every use their map can answer, with those maps. Such a set gains
// elements only from that map, and the map never loses a source.
func (o *optimiser) mirroredDomains() map[*ir.Var]*ir.Map {
	otherUses, roles := o.exported(), map[*ir.Var]int{}
	counted, mayShrink, isRelation := map[*ir.Var]bool{}, map[*ir.Map]bool{}, map[*ir.Map]bool{}
	for _, e := range o.program.Exports {
		mayShrink[e.Map] = true
	}
	o.inspect(func(n ir.Node) {
		switch n := n.(type) {
		case *ir.VarRef:
			otherUses[n.Var]++
		case *ir.MapUpdate:
			mayShrink[n.Map] = mayShrink[n.Map] || n.Op == ir.Exclude || n.Many
			isRelation[n.Map] = isRelation[n.Map] || n.Op == ir.Include
		case *ir.MapAssign:
			mayShrink[n.Map] = true
		case *ir.Transfer:
			mayShrink[n.Map] = true
		case ir.Expr:
			if set := domainQuestion(n); set != nil {
				otherUses[set]--
				counted[set] = counted[set] || argumentOf(n, ir.Card) != nil
			}
		}
	})
	maps := slices.Clone(o.program.Maps)
	for _, r := range o.program.Routines {
		maps = append(maps, r.Maps...)
		otherUses[r.Result]++
	}
	for _, m := range maps {
		roles[m.Domain]++
		roles[m.Range]++
		roles[m.Labels]++
	}
	owners := map[*ir.Var]*ir.Map{}
	for _, m := range maps {
		set := m.Domain
		startsWithMap := set.Owner == m.Owner && (set.Kind == ir.Global || set.Kind == ir.Local)
		// A set of integers or chars is usually a bitset, which is quicker to ask than the map.
		isCheap := set.Type.Elem.Kind == ir.Integer || set.Type.Elem.Kind == ir.Char
		rangeMayShrink := otherUses[m.Range] > 0 || m.Range.Kind == ir.RefParam
		if m.Labels == nil && startsWithMap && !isCheap && roles[set] == 1 && otherUses[set] == 0 &&
			!mayShrink[m] && !rangeMayShrink && !(counted[set] && isRelation[m]) {
			owners[set] = m
		}
	}
	return owners
}
