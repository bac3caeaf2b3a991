package opt

import (
	"cmp"
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// remarkOnCosts names the costs that the passes have left, and changes nothing.
//
//	scan kept:           a search of a sequence that has no index, or loses it, in a loop or a routine
//	restart kept:        while ∃(x ∈ S)(…), or min of a former in a loop
//	recomputation kept:  a former in a while or repeat loop
//	sort kept:           a loop over a set, whose order can be observed
//	cross product kept:  x ∈ S, y ∈ T
//
// A remark is only advice, so these are guesses that lean towards silence.
func (o *optimiser) remarkOnCosts() {
	c := &costs{optimiser: o, bindings: map[*ir.Var]binding{}}
	c.findLargeVariables()
	for _, r := range o.routines() {
		c.inRoutine = r != o.program.Main
		c.visit(block(r.Body))
	}
}

type costs struct {
	*optimiser
	large     map[*ir.Var]bool // the declared variables that may hold more than a literal
	bindings  map[*ir.Var]binding
	inRoutine bool
	around    []*repetition // of the node being visited, the outermost first
}

// A binding says where a Bound variable comes from.
type binding struct {
	from    ir.Expr // its value, or the collection that it is an element of
	element bool    // it changes with each round of the repetition that it begins
	depth   int     // how many repetitions are around its declaration
}

// A repetition is a while or repeat statement, or one Each clause of a loop.
type repetition struct {
	loop     ir.Node
	each     *ir.Each
	reported bool // a remark covers the work that is repeated inside it

	effect   *effects.Effect  // set by [costs.study]
	perRound map[*ir.Var]bool // what [costs.differs] has found so far
}

func (c *costs) findLargeVariables() {
	c.large = map[*ir.Var]bool{}
	for v := range c.exported() {
		c.large[v] = true
	}
	allMaps := slices.Clone(c.program.Maps)
	for _, r := range c.program.Routines {
		allMaps = append(allMaps, r.Maps...)
	}
	for _, m := range allMaps {
		c.large[m.Domain], c.large[m.Range], c.large[m.Labels] = true, true, true
	}
	c.inspect(func(n ir.Node) {
		switch n := n.(type) {
		case *ir.Assign:
			if !isWrittenOut(n.Value) {
				c.large[ir.Root(n.Place)] = true
			}
		case *ir.Update:
			c.large[ir.Root(n.Place)] = true
		case *ir.Transfer:
			c.large[ir.Root(n.X)] = true
		case *ir.Builtin:
			if n.Func.ChangesFirst() {
				c.large[ir.Root(n.Args[0])] = true
			}
		}
	})
}

// isWrittenOut reports whether the source lists the elements of e, and those of the collections in it.
func isWrittenOut(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Make:
		return !slices.ContainsFunc(e.Elems, func(part ir.Expr) bool { return !isWrittenOut(part) })
	case *ir.Convert:
		return isWrittenOut(e.X)
	case *ir.ConstRef:
		return true
	}
	return !holdsMany(e.Type()) && e.Type().Kind != ir.Tuple
}

func holdsMany(t *ir.Type) bool {
	return t.Kind == ir.Set || t.Kind == ir.Seq || t.Kind == ir.Array || t.Kind == ir.Any
}

// isLarge reports whether the collection e may be large enough to be worth a remark. A range never is: it is not stored.
func (c *costs) isLarge(e ir.Expr) bool {
	if t := e.Type(); t.Kind == ir.Set && (t.Elem.Kind == ir.Boolean || t.Elem.Kind == ir.Char) {
		return false
	}
	switch e := e.(type) {
	case *ir.Make, *ir.ConstRef, *ir.Range, *ir.Literal:
		return false
	case *ir.Convert:
		return c.isLarge(e.X)
	case *ir.Once:
		return c.isLarge(e.Value)
	case *ir.LetIn:
		return c.isLarge(e.Body)
	case *ir.Cond:
		return c.isLarge(e.Then) || c.isLarge(e.Else)
	case *ir.Binary:
		switch e.Op {
		case ir.Inter:
			return c.isLarge(e.X) && c.isLarge(e.Y)
		case ir.Diff:
			return c.isLarge(e.X)
		}
		return c.isLarge(e.X) || c.isLarge(e.Y)
	}
	switch v := cmp.Or(ir.Root(e), scope.Uses(e)); {
	case v == nil:
		return true
	case v.Kind == ir.Bound:
		from := c.bindings[v].from
		return from == nil || !isWrittenOut(from) && (c.bindings[v].element || scope.Uses(e) == nil || c.isLarge(from))
	default:
		return v.Kind == ir.Param || v.Kind == ir.RefParam || c.large[v] || c.Passed(v)
	}
}

func (c *costs) isLargeSeq(e ir.Expr) bool { return e.Type().Kind == ir.Seq && c.isLarge(e) }

func (c *costs) repeats() bool { return c.inRoutine || len(c.around) > 0 }

func (c *costs) bind(v *ir.Var, from ir.Expr, element bool) {
	c.bindings[v] = binding{from, element, len(c.around)}
}

func (c *costs) visitParts(n ir.Node) {
	ir.Visitor{
		Expr: func(e *ir.Expr) { c.visit(*e) },
		Stmts: func(list *[]ir.Stmt) {
			for _, s := range *list {
				c.visit(s)
			}
		},
	}.Parts(n)
}

func (c *costs) visit(n ir.Node) {
	if _, isKept := n.(*ir.After); isKept {
		return
	}
	outer := c.around
	if c.current[n] {
		c.around = nil // the loops around it do not repeat its work
	}
	defer func() { c.around = outer }()
	switch n := n.(type) {
	case *ir.Query, *ir.ForAll:
		l, _ := loopOf(n)
		c.visitLoop(l)
		return
	case *ir.For: // it costs what a forall over a range does
		counted := &ir.Range{Typed: typed(n, ir.SetOf(n.Var.Type)), Lo: n.From, Hi: n.To}
		c.visit(&ir.ForAll{Pos: n.Pos, Label: n.Label, Clauses: []ir.Clause{&ir.Each{Pos: n.Pos, Var: n.Var, Source: counted}}, Body: n.Body})
		return
	case *ir.While, *ir.Repeat:
		c.around = append(c.around, &repetition{loop: n})
	case *ir.Once:
		c.around = slices.Clip(outer[:min(len(outer), c.bindings[n.Var].depth)]) // the loops since its declaration do not repeat it
	case *ir.Let:
		c.bind(n.Var, n.Value, false)
	case *ir.LetIn:
		c.bind(n.Var, n.Value, false)
	case *ir.Binary:
		c.sequenceOperator(n, n.Op, n.X, n.Y)
	case *ir.Update:
		for _, step := range n.Steps {
			c.sequenceOperator(step, step.Op, n.Place, step.Operand)
		}
	case *ir.Search:
		c.lookUp(n, n.X)
	case *ir.Builtin:
		if n.Func == ir.ToSeq || n.Func == ir.Nth {
			c.sortedValue(n.Args[0], "its elements are taken by position")
		}
	case *ir.Write:
		for _, item := range n.Items {
			c.sortedValue(item.Value, "it is printed")
		}
	}
	c.visitParts(n)
}

func (c *costs) visitLoop(l loop) {
	first := true
	for i, clause := range *l.clauses {
		c.visitParts(clause)
		switch clause := clause.(type) {
		case *ir.Bind:
			c.bind(clause.Var, clause.Value, false)
		case *ir.Each:
			r := &repetition{loop: l.Node, each: clause}
			if c.isLarge(clause.Source) {
				r.reported = c.sequenceSearch(l, i) ||
					!isIndexed(clause.Source) && (first && (c.restart(l, clause) || c.recomputation(l, clause)) || c.crossProduct(clause))
				if clause.Source.Type().Kind == ir.Set && !isPositions(clause.Source) && (!clause.Unordered || searchesInOrder(l, clause)) {
					c.remarkSorted(clause, clause.Source, c.whyOrdered(l, i))
				}
			} else if isRange(clause.Source) && l.endsEarly() {
				for _, test := range testsAfter(l, i) {
					c.searchByPosition(clause.Var, test)
				}
			}
			c.bind(clause.Var, clause.Source, true)
			c.around, first = append(c.around, r), false
		}
	}
	c.visitParts(l.from(len(*l.clauses)))
}

func (c *costs) restart(l loop, each *ir.Each) bool {
	q, ok := l.Node.(*ir.Query)
	depth := len(c.around) - 1
	if !ok || q.Into != ir.Exists && q.Into != ir.Least && q.Into != ir.Greatest || depth < 0 {
		return false
	}
	r := c.around[depth]
	if labelOf(r.loop) == nil || r.each != nil && !isRange(r.each.Source) && !c.isLarge(r.each.Source) || c.differs(each.Source, depth) {
		return false
	}
	c.remark(each, "restart kept: the search of %s begins anew in each round of the loop on line %d, since %s",
		c.name(each.Source), r.loop.Position().Line, c.whyRepeated(q, depth))
	return true
}

func (c *costs) recomputation(l loop, each *ir.Each) bool {
	if !isFormer(l) {
		return false
	}
	for depth, r := range slices.Backward(c.around) {
		if r.reported || r.each == nil && c.differs(each.Source, depth) {
			break
		} else if r.each == nil {
			c.remark(each, "recomputation kept: the former goes through all of %s in each round of the loop on line %d, since %s",
				c.name(each.Source), r.loop.Position().Line, c.whyRepeated(l.Node, depth))
			return true
		}
	}
	return false
}

// isFormer reports whether l was written as a former. One that is fused into an update is a ForAll at the update's place.
func isFormer(l loop) bool {
	if s, ok := l.Node.(*ir.ForAll); ok {
		return len(s.Body) == 1 && s.Body[0].Position() == s.Pos
	}
	return !l.endsEarly()
}

func (c *costs) crossProduct(each *ir.Each) bool {
	depth := len(c.around) - 1
	if depth < 0 {
		return false
	}
	outer := c.around[depth].each
	if outer == nil || !c.isLarge(outer.Source) || c.differs(each.Source, depth) {
		return false
	}
	c.remark(each, "cross product kept: %s is gone through for each element of %s, since it does not depend on that element and no index applies",
		c.name(each.Source), c.name(outer.Source))
	return true
}

// isIndexed reports whether a source is narrowed to what a look-up finds.
func isIndexed(source ir.Expr) bool {
	switch e := source.(type) {
	case *ir.Search, *ir.Interval:
		return true
	case *ir.Cond:
		return isIndexed(e.Then)
	case *ir.Binary:
		return e.Op == ir.Inter && viewOf(e.Y, ir.Images) != nil
	}
	return false
}

// study returns a repetition, with what it does to its variables.
func (c *costs) study(depth int) *repetition {
	r := c.around[depth]
	if r.effect != nil {
		return r
	}
	r.effect, r.perRound = c.Of(r.loop), map[*ir.Var]bool{}
	ir.Inspect(r.loop, func(n ir.Node) bool {
		if s, ok := n.(*ir.Assign); ok && scope.Uses(s.Place) != nil && c.isFreshValue(s.Value, ir.Root(s.Place), r) {
			r.perRound[ir.Root(s.Place)] = true
		}
		return true
	})
	return r
}

// isFreshValue reports whether assigning e to v in a loop gives v other elements, and not a new version of those it had.
func (c *costs) isFreshValue(e ir.Expr, v *ir.Var, r *repetition) bool {
	if copied := scope.Uses(e); copied != nil {
		return copied.Kind == ir.Bound || r.perRound[copied]
	}
	_, former := e.(*ir.Query)
	return (!former || r.each != nil) && !mentionsVar(e, v)
}

// differs reports whether e stands for another collection in each round of the repetition at that depth, as f*(x) does.
// A variable that the rounds only revise counts as the same one.
func (c *costs) differs(e ir.Expr, depth int) bool {
	r := c.study(depth)
	return !c.Of(e).Pure() || mentions(e, func(v *ir.Var) bool {
		if v.Kind != ir.Bound {
			return r.perRound[v] || !holdsMany(v.Type) && c.Accesses(r.effect, v)&effects.Write != 0
		}
		answer, known := r.perRound[v]
		if b := c.bindings[v]; !known {
			answer = b.element && b.depth == depth || b.depth > depth && b.from != nil && c.differs(b.from, depth)
			r.perRound[v] = answer
		}
		return answer
	})
}

// whyRepeated says why n is neither kept current nor computed once for the repetition at that depth.
func (c *costs) whyRepeated(n ir.Node, depth int) string {
	if reason := c.whyNotKept[n]; reason != "" {
		return reason
	}
	if name := c.changedName(n, c.study(depth).effect, effects.Read); name != "" {
		return "the loop changes " + name
	} else if !c.Of(n).Pure() {
		return "it has an effect"
	}
	return "it depends on the round"
}

// changedName names a variable or a map that n uses in that way and the effect changes, or returns "".
func (c *costs) changedName(n ir.Node, effect *effects.Effect, way effects.Access) string {
	var collections, others []string
	uses := c.Of(n)
	for v, access := range uses.Vars {
		switch {
		case access&way == 0 || c.Accesses(effect, v)&effects.Write == 0:
		case holdsMany(v.Type) && access&effects.Grow == 0: // the sets of a map grow with it, and the map says more
			collections = append(collections, v.Name)
		default:
			others = append(others, v.Name)
		}
	}
	for m, access := range uses.Maps {
		if access&way != 0 && c.ChangesMap(effect, m) {
			collections = append(collections, m.Name)
		}
	}
	slices.Sort(collections)
	slices.Sort(others)
	return cmp.Or(append(collections, others...)...)
}

// name is describe, less the wrappers and the nameless variables that the compiler has put in.
func (c *costs) name(e ir.Expr) string {
	switch v := scope.Uses(e); {
	case isOnce(e):
		return c.name(e.(*ir.Once).Value)
	case v != nil && v.Name == "" && !c.bindings[v].element && c.bindings[v].from != nil:
		return c.name(c.bindings[v].from)
	case v != nil && v.Name != "":
		return v.Name
	case viewOf(e, ir.Sources) != nil:
		return "the map " + viewOf(e, ir.Sources).Map.Name
	case viewOf(e, ir.Images) != nil:
		return "a row of " + viewOf(e, ir.Images).Map.Name
	case mentions(e, func(v *ir.Var) bool { return v.Name == "" }):
		return "this value"
	}
	return describe(e)
}

func (c *costs) sortedValue(e ir.Expr, why string) {
	if c.repeats() && e.Type().Kind == ir.Set && c.isLarge(e) {
		c.remarkSorted(e, e, why)
	}
}

func (c *costs) remarkSorted(at ir.Node, set ir.Expr, why string) {
	how := ""
	switch set.Type().Elem.Kind {
	case ir.Integer:
		how = " unless it is dense" // a bitset is always in order
	case ir.Symbol:
		how = " by the text of its strings" // their numbers are in another order
	}
	c.remark(at, "sort kept: %s is sorted%s, since %s", c.name(set), how, why)
}

// searchesInOrder reports whether the back end goes through the source of an ∃ in order even if it is marked as
// unordered.
func searchesInOrder(l loop, each *ir.Each) bool {
	q, ok := l.Node.(*ir.Query)
	kind := each.Var.Type.Kind
	return ok && q.Into == ir.Exists && (kind == ir.Integer || kind == ir.Char)
}

// whyOrdered says how the order of the rounds of clause i can be observed.
func (c *costs) whyOrdered(l loop, i int) string {
	rounds := c.bodyEffect(l, i)
	q, isQuery := l.Node.(*ir.Query)
	switch {
	case isQuery && len(q.Witness) > 0:
		return "the witness is the first element that passes"
	case l.endsEarly():
		return "the search stops at the first match"
	case rounds.IO:
		return "the loop does input or output, or calls Go"
	case isQuery && q.Into == ir.IntoSeq:
		return "the result is a sequence"
	case isQuery && rounds.Pure() && q.Into == ir.Reduce:
		return "reduce combines the elements in order"
	case isQuery && rounds.Pure() && q.T.Kind == ir.Integer:
		return "whether the result overflows can depend on the order"
	case isQuery && rounds.Pure():
		return "rounding can depend on the order"
	}
	if name := c.changedName(l.from(i+1), rounds, effects.Read); name != "" {
		return "the loop both reads and changes " + name
	}
	return "the order of the changes to " + cmp.Or(c.changedName(l.from(i+1), rounds, effects.Write), "a variable") + " may matter"
}
