package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// This file has the remarks on the scans of sequences that remain.

// sequenceOperator remarks on the operators that look for elements in a sequence.
func (c *costs) sequenceOperator(at ir.Node, op ir.Op, x, y ir.Expr) {
	switch op {
	case ir.In, ir.Subset:
		c.lookUp(at, y)
	case ir.Union:
		c.lookUp(at, x)
	case ir.Inter, ir.Diff:
		if c.repeats() && c.isLargeSeq(x) {
			c.remark(at, "scan kept: %s is a sequence, so the operator goes through all of it; with a set it need not", c.name(x))
		} else {
			c.lookUp(at, y)
		}
	}
}

// lookUp remarks on a look-up in e if that is a sequence whose index does not last from one look-up to the next.
func (c *costs) lookUp(at ir.Node, e ir.Expr) {
	if !c.repeats() || !c.isLargeSeq(e) {
		return
	}
	const lost = "scan kept: %s is a sequence that "
	switch held := c.holder(e); {
	case held == nil && isBuilt(e):
		c.remark(at, lost+"is built for this look-up, so it has no index", c.name(e))
	case held != nil && len(c.around) > 0:
		if loop := c.around[len(c.around)-1].loop; contains(loop, func(n ir.Node) bool { return dropsIndex(n, held) }) {
			c.remark(at, lost+"loses its index, since the loop on line %d replaces it or moves its elements; a set would not",
				c.name(e), loop.Position().Line)
		}
	}
}

// holder returns the variable or the part of one that e is or names, or nil.
func (c *costs) holder(e ir.Expr) ir.Expr {
	if name, ok := e.(*ir.VarRef); ok && name.Var.Kind == ir.Bound {
		if b := c.bindings[name.Var]; b.from != nil && !b.element {
			return c.holder(b.from)
		}
	}
	if isHeld(e) {
		return e
	}
	return nil
}

func isBuilt(e ir.Expr) bool {
	switch e.(type) {
	case *ir.Binary, *ir.Builtin, *ir.Query:
		return true
	}
	return false
}

// dropsIndex reports whether n changes the sequence at a place other than by appending, popping or replacing an element.
func dropsIndex(n ir.Node, place ir.Expr) bool {
	switch n := n.(type) {
	case *ir.Assign:
		return sameSyntax(n.Place, place) && isBuilt(n.Value)
	case *ir.Builtin:
		return n.Func.ChangesFirst() && n.Func != ir.Push && n.Func != ir.Pop && sameSyntax(n.Args[0], place)
	}
	return false
}

// isPositions reports whether a source is the positions that the index of a sequence gives.
func isPositions(source ir.Expr) bool {
	if guarded, ok := source.(*ir.Cond); ok {
		source = guarded.Then
	}
	found, ok := source.(*ir.Search)
	return ok && found.X.Type().Kind == ir.Seq
}

// testsAfter returns the conditions that a loop puts on the element of clause i.
func testsAfter(l loop, i int) (conditions []ir.Expr) {
	for _, clause := range (*l.clauses)[i+1:] {
		if isEach(clause) {
			return conditions
		} else if test, ok := clause.(*ir.Test); ok {
			conditions = append(conditions, test.Cond)
		}
	}
	if s, ok := l.Node.(*ir.ForAll); ok && l.endsEarly() {
		for _, s := range s.Body {
			if test, ok := s.(*ir.If); ok {
				conditions = append(conditions, test.Cond)
			}
		}
	}
	return conditions
}

func isEqualityTest(e ir.Expr) bool {
	b, ok := e.(*ir.Binary)
	return ok && (b.Op == ir.Equal || b.Op == ir.Same)
}

const sequenceSearched = "scan kept: %s is a sequence, and no index applies, so each search goes through it from the start"

func (c *costs) sequenceSearch(l loop, i int) bool {
	each := (*l.clauses)[i].(*ir.Each)
	if each.Source.Type().Kind != ir.Seq || !c.repeats() {
		return false
	}
	tests := testsAfter(l, i)
	found := slices.ContainsFunc(tests, isEqualityTest) || len(tests) > 0 && l.endsEarly()
	if found {
		c.remark(each, sequenceSearched, c.name(each.Source))
	}
	return found
}

// searchByPosition remarks on the test s(i) = x, or s(i).field = x, of a loop that counts i until it finds a match.
func (c *costs) searchByPosition(counter *ir.Var, test ir.Expr) {
	if !c.repeats() || !isEqualityTest(test) {
		return
	}
	ir.Inspect(test, func(n ir.Node) bool {
		if element, ok := n.(*ir.Index); ok && isRef(element.I, counter) && c.isLargeSeq(element.X) {
			c.remark(element, sequenceSearched, c.name(element.X))
		}
		return true
	})
}
