package opt

import (
	"maps"
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/scope"
	"github.com/sol/sol/ir"
)

// useIndexes narrows the source of a search to the elements that could pass its tests.
//
// Before:
//
//	for e ∈ E, if e.source = v
//	for u ∈ N, if v ∈ f*(u)
//
// After:
//
//	for e ∈ search(E, .source = v), if e.source = v
//	for u ∈ N ∩ f*⁻¹(v), if v ∈ f*(u)
//
// The tests stay, so an index need only give a superset of the elements that pass.
func (o *optimiser) useIndexes() {
	o.rewrite(nil, searchLoopAsForAll)
	o.eachLoop(func(l loop) {
		if s, ok := l.Node.(*ir.ForAll); ok {
			exposeTests(s)
		}
		*l.clauses = splitTests(*l.clauses)
		for i := 0; i < len(*l.clauses)-1; i++ {
			switch each, ok := (*l.clauses)[i].(*ir.Each); {
			case !ok:
			case searchedSequence(each) != nil:
				o.newSearch(l, i).narrowPositions(i)
			case each.Source.Type().Kind == ir.Set && !isRange(each.Source):
				o.newSearch(l, i).narrow()
			}
		}
	})
}

// exposeTests moves the conditions at the start of a loop's body into its clauses, where the search for an index can
// find them. It handles "if c then continue", and an if without an else that is the whole body.
func exposeTests(s *ir.ForAll) {
	for len(s.Body) > 0 {
		first, ok := s.Body[0].(*ir.If)
		switch {
		case !ok || len(first.Else) > 0:
			return
		case len(first.Then) == 1 && continues(first.Then[0], s.Label):
			s.Clauses, s.Body = append(s.Clauses, &ir.Test{Pos: first.Pos, Cond: not(first.Cond)}), s.Body[1:]
		case len(s.Body) == 1:
			s.Clauses, s.Body = append(s.Clauses, &ir.Test{Pos: first.Pos, Cond: first.Cond}), first.Then
		default:
			return
		}
	}
}

func continues(s ir.Stmt, label *ir.Label) bool {
	c, ok := s.(*ir.Continue)
	return ok && c.Label == label
}

// maxClauses is the length at which the passes stop lengthening a list of clauses. Each clause adds a level of nesting
// to the generated code.
const maxClauses = 32

// splitTests turns a test of "a and b", or of "not (a or b)", into two tests.
func splitTests(clauses []ir.Clause) []ir.Clause {
	for i := 0; i < len(clauses) && len(clauses) < maxClauses; i++ {
		t, ok := clauses[i].(*ir.Test)
		if !ok {
			continue
		}
		var first, second ir.Expr
		if b, ok := t.Cond.(*ir.Binary); ok && b.Op == ir.And {
			first, second = b.X, b.Y
		} else if b, ok := argumentOf(t.Cond, ir.Not).(*ir.Binary); ok && b.Op == ir.Or {
			first, second = not(b.X), not(b.Y)
		} else {
			continue
		}
		clauses = slices.Replace[[]ir.Clause, ir.Clause](clauses, i, i+1, &ir.Test{Pos: t.Pos, Cond: first}, &ir.Test{Pos: t.Pos, Cond: second})
		i--
	}
	return clauses
}

// A search analyses one Each clause. It collects the conditions that the later clauses put on its element, in order to
// replace its source with a smaller set.
type search struct {
	*optimiser
	loop
	each        *ir.Each
	source      ir.Expr // the collection that is searched
	later       []ir.Clause
	iterations  *effects.Effect        // the effect of everything that runs for each element
	loopVars    map[*ir.Var]bool       // bound by the Each or after it
	definitions map[*ir.Var]ir.Expr    // the value of each variable that a later Bind sets
	rowOf       map[*ir.Var]*ir.MapGet // for each later variable y ∈ f*(element), that row

	first  bool            // no test or inner loop precedes the current clause
	guard  ir.Expr         // a condition under which no key can fail, or nil if none is needed
	fields map[int]ir.Expr // the key that each field of the element must equal
	within ir.Expr         // a superset of the elements that pass the tests
	reason string          // why a test could not be used, for the remark
}

func (o *optimiser) newSearch(l loop, i int) *search {
	clauses := *l.clauses
	s := &search{
		optimiser: o, loop: l, each: clauses[i].(*ir.Each), later: clauses[i+1:], iterations: o.bodyEffect(l, i), first: true,
		loopVars: map[*ir.Var]bool{}, definitions: map[*ir.Var]ir.Expr{}, rowOf: map[*ir.Var]*ir.MapGet{}, fields: map[int]ir.Expr{},
	}
	s.source = s.each.Source
	for _, c := range clauses[i:] {
		for _, v := range scope.Binds(c) {
			s.loopVars[v] = true
		}
	}
	return s
}

// narrow replaces the source, a set, with a smaller one if an index can answer some of the tests.
func (s *search) narrow() {
	if s.scanTests(s.use) {
		s.apply()
	}
}

// scanTests offers each later test to use, and reports whether any narrowed the search. It stops at any other clause
// that may fail or has a side effect, since that clause must still run for the elements that an index would skip.
func (s *search) scanTests(use func(cond ir.Expr) bool) bool {
	for i, c := range s.later {
		used := false
		switch c := c.(type) {
		case *ir.Bind:
			s.definitions[c.Var] = c.Value
		case *ir.Each:
			if row := s.imagesOfElement(c.Source); row != nil {
				s.rowOf[c.Var] = row
			}
			s.first = false
		case *ir.Test:
			used = s.within == nil && use(c.Cond)
			s.first = false
		}
		if !used && !s.Of(c).Harmless() {
			if slices.ContainsFunc(s.later[i+1:], s.isEquality) && s.reason == "" {
				s.reason = "what comes before the equality may fail or has an effect; put the equality first"
			}
			break
		}
	}
	if len(s.fields) > 0 || s.within != nil {
		return true
	}
	if s.reason != "" {
		s.remark(s.each, "scan kept: %s", s.reason)
	}
	return false
}

func (s *search) isEquality(c ir.Clause) bool {
	t, ok := c.(*ir.Test)
	if !ok {
		return false
	}
	b, ok := t.Cond.(*ir.Binary)
	return ok && b.Op == ir.Equal && mentionsVar(b, s.each.Var)
}

// resolve returns the definition of e if it is a variable that a later Bind sets, and otherwise e. In [x, y] ∈ K, for
// example, x resolves to the first field of the element.
func (s *search) resolve(e ir.Expr) ir.Expr {
	if name, ok := e.(*ir.VarRef); ok && s.definitions[name.Var] != nil {
		return s.resolve(s.definitions[name.Var])
	}
	return e
}

func (s *search) isElement(e ir.Expr) bool { return isRef(s.resolve(e), s.each.Var) }

// imagesOfElement returns e if it is f*(element) for a loop-invariant map f, and otherwise nil.
func (s *search) imagesOfElement(e ir.Expr) *ir.MapGet {
	row := viewOf(e, ir.Images)
	if row == nil || !s.isElement(row.Args[0]) || !s.mapIsInvariant(row) {
		return nil
	}
	return row
}

func (s *search) mapIsInvariant(get *ir.MapGet) bool {
	return !s.ChangesMap(s.iterations, get.Map) && (get.Label == nil || s.isInvariant(get.Label) && !s.Of(get.Label).Fails)
}

// isInvariant reports whether e is loop-invariant and can be copied to before the loop.
func (s *search) isInvariant(e ir.Expr) bool {
	if mentions(e, func(v *ir.Var) bool { return s.loopVars[v] }) || !copyable(e) {
		return false
	}
	effect := s.Of(e)
	if !effect.Pure() || s.Disturbs(s.iterations, effect) {
		s.reason = describe(e) + " may change while the loop runs"
		return false
	}
	return true
}

// key returns a copy of e to be evaluated before the loop, as the key of an index. It returns nil if that could change
// the program's behaviour. If e may fail, it extends s.guard so that the index is used only when it is safe.
func (s *search) key(e ir.Expr) ir.Expr {
	if !s.isInvariant(e) {
		return nil
	}
	if !s.Of(e).Fails {
		return clone(e)
	}
	guard, ok := s.guardFor(e)
	if !ok && !s.first || !copyable(s.source) || !s.Of(s.source).Pure() {
		s.reason = describe(e) + " may fail; give it a name before the loop"
		return nil
	}
	if !ok {
		// No guard is known, but e is in the first test. Unless the source is empty, the loop would evaluate it anyway.
		guard = not(builtin(ir.IsEmpty, ir.BooleanType, clone(s.source)))
	}
	s.guard = and(s.guard, guard)
	return clone(e)
}

// use tries to narrow the source with the condition of a test, and reports whether it did.
func (s *search) use(cond ir.Expr) bool {
	if get := viewOf(cond, ir.HasPair); get != nil && s.mapIsInvariant(get) {
		return s.isElement(get.Args[0]) && s.useInverse(get, !get.Inverse, get.Args[1]) ||
			s.isElement(get.Args[1]) && s.useInverse(get, get.Inverse, get.Args[0])
	}
	b, ok := cond.(*ir.Binary)
	switch {
	case !ok:
		return false
	case b.Op == ir.Equal || b.Op == ir.Same:
		exact := b.Op == ir.Same || b.X.Type().Kind != ir.Any
		return s.useEquality(b.X, b.Y, exact) || s.useEquality(b.Y, b.X, exact)
	case b.Op != ir.In || b.Y.Type().Kind != ir.Set || !ir.Identical(b.X.Type(), b.Y.Type().Elem):
		return false
	}
	if row := s.imagesOfElement(b.Y); row != nil {
		return s.useInverse(row, !row.Inverse, b.X)
	}
	// For element ∈ T, the source can be intersected with T. That is worthwhile only if the source is a plain variable
	// and the loop would have scanned all of it.
	if _, whole := s.each.Source.(*ir.VarRef); whole && s.isElement(b.X) && !isRange(b.Y) && len(s.fields) == 0 && !s.endsEarly() && !isCostly(b.Y) {
		s.within = s.key(b.Y)
	}
	return s.within != nil
}

// useEquality tries to narrow the source with the test part = other. If exact is false, values may be equal without
// being the same set element, as 1 and 1.0 are in an anytype.
func (s *search) useEquality(part, other ir.Expr, exact bool) bool {
	switch part := s.resolve(part).(type) {
	case *ir.Select:
		if s.isElement(part.X) && part.Field < 64 && s.fields[part.Field] == nil {
			if key := s.key(other); key != nil {
				s.fields[part.Field] = key
				return true
			}
		}
	case *ir.VarRef:
		if row := s.rowOf[part.Var]; row != nil && exact {
			return s.useInverse(row, !row.Inverse, other)
		}
		if part.Var == s.each.Var && exact {
			if key := s.key(other); key != nil {
				s.within = singleton(key)
				return true
			}
		}
	}
	return false
}

func (s *search) useInverse(get *ir.MapGet, inverse bool, image ir.Expr) bool {
	key := s.key(image)
	if key != nil {
		s.within = images(cloneRef(get.MapRef), inverse, key)
	}
	return key != nil
}

// apply replaces the source with the narrowed one. Where there is a guard and it is false, the whole source is scanned.
func (s *search) apply() {
	source, t := s.each.Source, s.each.Source.Type()
	narrowed := source
	if s.within != nil {
		s.remark(s.each, "index used: only the elements of %s are tried", describe(s.within))
		narrowed = &ir.Binary{Typed: typed(source, t), Op: ir.Inter, X: source, Y: s.within}
		all, row := viewOf(source, ir.Sources), viewOf(s.within, ir.Images)
		if all != nil && row != nil && sameMap(all.MapRef, row.MapRef) && all.Inverse != row.Inverse && s.Of(source).Harmless() {
			narrowed = s.within
		}
	} else {
		s.remark(s.each, "index used: %s is looked up by %d of its fields", describe(source), len(s.fields))
		found := &ir.Search{Typed: typed(source, t), X: source, Fields: slices.Sorted(maps.Keys(s.fields))}
		for _, i := range found.Fields {
			found.Keys = append(found.Keys, s.fields[i])
		}
		narrowed = found
	}
	if s.guard != nil {
		narrowed = &ir.Cond{Typed: typed(source, t), If: s.guard, Then: narrowed, Else: clone(source)}
	}
	s.each.Source = narrowed
}
