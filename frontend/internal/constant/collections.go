package constant

import (
	"slices"

	"github.com/sol/sol/ir"
)

func (ev *Evaluator) nonEmpty(elems []Value) []Value {
	if len(elems) == 0 {
		ev.fail("the set or sequence is empty")
	}
	return elems
}

func (ev *Evaluator) collectionFunc(e *ir.Builtin, args []Value) Value {
	elems := ev.elements(args[0])
	switch e.Func {
	case ir.Card:
		return integer(int64(len(elems)))
	case ir.Min:
		return slices.MinFunc(ev.nonEmpty(elems), ev.compare)
	case ir.Max:
		return slices.MaxFunc(ev.nonEmpty(elems), ev.compare)
	case ir.Nth:
		return ev.nth(elems, args[1], 1)
	}
	ev.spend(len(elems))
	return ev.composite(e.T.Kind, ev.rearrange(e, slices.Clone(elems), args))
}

// rearrange returns the elements of the result of e. It may change elems, those of the first argument.
func (ev *Evaluator) rearrange(e *ir.Builtin, elems, args []Value) (result []Value) {
	switch e.Func {
	case ir.Pow:
		return ev.subsets(elems)
	case ir.UnionAll:
		for _, set := range elems {
			ev.spend(len(set.parts) * stepsPerPart)
			result = append(result, set.parts...)
		}
	case ir.Pack:
		firsts := ev.groups(elems)
		slices.SortFunc(firsts, func(a, b []int) int { return a[0] - b[0] })
		for _, group := range firsts {
			result = append(result, elems[group[0]])
		}
	case ir.Reverse:
		slices.Reverse(elems)
		return elems
	case ir.Slice:
		from, to := args[1].bits, args[2].bits
		if from < 1 || to < from-1 || to > int64(len(elems)) {
			ev.fail("the slice %d ~ %d is outside a sequence of %d elements", from, to, len(elems))
		}
		return elems[from-1 : to]
	case ir.Sort:
		slices.SortFunc(elems, ev.compare)
		return elems
	case ir.SortBy:
		return pick(elems, slices.Concat(ev.groups(args[1].parts)...))
	case ir.Partition:
		for _, block := range ev.blocks(args) {
			result = append(result, ev.composite(ir.Set, pick(elems, block)))
		}
	case ir.OfType:
		return slices.DeleteFunc(elems, func(v Value) bool {
			_, holds := ev.convert(v, e.T.Elem, false)
			return !holds
		})
	case ir.ToSet, ir.ToSeq:
		return elems
	}
	return result
}

func (ev *Evaluator) subsets(elems []Value) []Value {
	if len(elems) > maxPow {
		ev.fail("pow takes a set of at most %d elements, and this has %d", maxPow, len(elems))
	}
	ev.spend(min(budget/stepsPerPart+1, len(elems)<<len(elems)/2) * stepsPerPart)
	all := []Value{{kind: ir.Set}}
	for _, v := range elems {
		for _, smaller := range all {
			all = append(all, Value{kind: ir.Set, parts: slices.Concat(smaller.parts, []Value{v})})
		}
	}
	return all
}

// groups returns the positions of equal keys, in the order of the keys.
func (ev *Evaluator) groups(keys []Value) (groups [][]int) {
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return ev.compare(keys[i], keys[j]) })
	for n, i := range order {
		if n == 0 || ev.compare(keys[order[n-1]], keys[i]) != 0 {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], i)
	}
	return groups
}

// blocks returns the positions of the elements in each block of a partition.
func (ev *Evaluator) blocks(args []Value) (blocks [][]int) {
	keys := args[1].parts
	if len(args) == 2 {
		return ev.groups(keys)
	}
	for _, class := range args[2].parts {
		var block []int
		ev.spend(len(keys))
		for i, key := range keys {
			if ev.has(class, key) {
				block = append(block, i)
			}
		}
		if block != nil {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

func pick(elems []Value, positions []int) []Value {
	picked := make([]Value, len(positions))
	for n, i := range positions {
		picked[n] = elems[i]
	}
	return picked
}
