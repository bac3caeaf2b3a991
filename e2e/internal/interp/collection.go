package interp

import (
	"slices"

	"github.com/sol/sol/ir"
)

func (m *machine) collectionFunc(f ir.Func, args []value) value {
	c := args[0]
	elems := m.elements(c)
	switch f {
	case ir.Card:
		return integer(int64(len(elems)))
	case ir.Nth:
		m.require(1 <= args[1].n && args[1].n <= int64(len(elems)), "no such element")
		return elems[args[1].n-1]
	case ir.Min:
		m.spend(int(c.size))
		m.require(len(elems) > 0, "no least element")
		return slices.MinFunc(elems, compare)
	case ir.Max:
		m.spend(int(c.size))
		m.require(len(elems) > 0, "no greatest element")
		return slices.MaxFunc(elems, compare)
	}

	m.spend(8 * int(c.size))
	var made []value
	switch f {
	case ir.Pow:
		return m.pow(elems)
	case ir.UnionAll:
		for _, s := range elems {
			made = append(made, s.parts...)
		}
		return set(made)
	case ir.ToSet:
		return set(elems)
	case ir.Partition:
		return m.partition(elems, args[1].parts, args[2:])
	case ir.ToSeq:
		made = elems
	case ir.Pack:
		for _, x := range elems {
			if !m.member(seq(made))(x) {
				made = append(made, x)
			}
		}
	case ir.Reverse:
		made = slices.Clone(elems)
		slices.Reverse(made)
	case ir.Slice:
		i, j := args[1].n, args[2].n
		m.require(1 <= i && i-1 <= j && j <= int64(len(elems)), "slice out of range")
		made = elems[i-1 : j]
	case ir.Sort:
		made = slices.SortedFunc(slices.Values(elems), compare)
	case ir.SortBy:
		for i, x := range elems {
			made = append(made, tuple(args[1].parts[i], integer(int64(i)), x))
		}
		made = project(set(made).parts, 2)
	}
	return seq(made)
}

func (m *machine) pow(elems []value) value {
	m.require(len(elems) <= maxPow, "too many subsets")
	m.afford(1<<len(elems) <= maxSize, "size")
	m.spend(50 << len(elems))
	subsets := []value{set(nil)}
	for _, x := range elems {
		for _, s := range subsets {
			subsets = append(subsets, union(s, set([]value{x})))
		}
	}
	return set(subsets)
}

// partition has a block for each class of keys: those given, if any, or else each key by itself.
func (m *machine) partition(elems, keys, given []value) value {
	var classes, blocks []value
	if len(given) > 0 {
		classes = given[0].parts
	} else {
		for _, key := range set(keys).parts {
			classes = append(classes, set([]value{key}))
		}
	}
	for _, class := range classes {
		var block []value
		inClass := m.member(class)
		for i, x := range elems {
			if inClass(keys[i]) {
				block = append(block, x)
			}
		}
		if len(block) > 0 {
			blocks = append(blocks, set(block))
		}
	}
	return set(blocks)
}

// changeInPlace is getel, push, pop, insert or delete.
func (m *machine) changeInPlace(e *ir.Builtin) (removed value) {
	p := m.locate(e.Args[0])
	args := m.evalAll(e.Args[1:])
	m.pos = e.Pos
	c := m.load(p)
	kind := ir.Seq
	if e.Func == ir.GetEl {
		kind = ir.Set
	}
	m.require(c.kind == kind, "the wrong kind of collection")
	m.spend(len(c.parts))

	elems := slices.Clone(c.parts)
	n := int64(len(elems))
	remove := func(i int64) {
		m.require(1 <= i && i <= n, "no such element")
		removed = elems[i-1]
		elems = slices.Delete(elems, int(i-1), int(i))
	}
	switch e.Func {
	case ir.GetEl:
		remove(1)
	case ir.Pop:
		remove(n)
	case ir.Delete:
		remove(args[0].n)
	case ir.Push:
		elems = append(elems, args[0])
	case ir.Insert:
		m.require(1 <= args[0].n && args[0].n <= n+1, "no such position")
		elems = slices.Insert(elems, int(args[0].n-1), args[1])
	}
	m.store(p, compound(kind, elems))
	return removed
}
