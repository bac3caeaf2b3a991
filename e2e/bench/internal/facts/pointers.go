package facts

import "strconv"

// PointsTo is the instructions of size functions, with strings for the names of values and objects.
var PointsTo = Generator{
	[]string{"HeapAlloc", "StackAlloc", "Global", "DirectFlow", "Load", "Store"},
	func(out tables, r *random, size int) {
		pointerCode(r, size, func(i instruction) {
			switch i.operation {
			case addressOfHeap:
				out.add("HeapAlloc", i.to, i.from)
			case addressOfStack:
				out.add("StackAlloc", i.to, i.from)
			case addressOfGlobal:
				out.add("Global", i.to, i.from)
			case move:
				out.add("DirectFlow", i.from, i.to)
			case load:
				out.add("Load", i.to, i.from)
			case store:
				out.add("Store", i.from, i.to)
			}
		})
	},
}

// Aliases is the same code as a graph of numbered expressions, in which p and *p are both nodes.
var Aliases = Generator{[]string{"assign", "dereference"}, func(out tables, r *random, size int) {
	numbers := map[string]int{}
	node := func(expression string) string {
		if numbers[expression] == 0 {
			numbers[expression] = len(numbers) + 1
		}
		return strconv.Itoa(numbers[expression])
	}
	target := func(pointer string) string {
		if numbers["*"+pointer] == 0 {
			out.add("dereference", node(pointer), node("*"+pointer))
		}
		return node("*" + pointer)
	}
	pointerCode(r, size, func(i instruction) {
		switch i.operation {
		case load:
			out.add("assign", target(i.from), node(i.to))
		case store:
			out.add("assign", node(i.from), target(i.to))
		default:
			out.add("assign", node(i.from), node(i.to))
		}
	})
}}
