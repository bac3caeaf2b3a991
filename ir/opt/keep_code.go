package opt

import (
	"slices"

	"github.com/sol/sol/ir"
)

// This file has the four ways in which a loop is kept current:
//
//   - a search keeps its candidates, the elements that are not known to fail;
//   - a filter keeps the elements that pass;
//   - any other former keeps a table of what each element yields;
//   - a loop with a test e(x) = key or key ∈ e(x), where the key differs each time, keeps a table of e(x).

// How many plain evaluations it takes to pay for a set of passing elements, and for a table.
const (
	filterSetup = 1
	tableSetup  = 8
)

// whole keeps the value of a query current, and reports whether it could.
func (k *keptLoop) whole() bool {
	q := k.written.Node.(*ir.Query)
	first := q.Clauses[slices.IndexFunc(q.Clauses, isEach)].(*ir.Each)
	if interval, ok := first.Source.(*ir.Interval); ok && interval.Only != ir.IntoSet {
		return false
	}
	isFilter := countOf(q.Clauses, isEach) == 1 && (q.Into == ir.Count || isRef(q.Yield, first.Var) && q.Into != ir.IntoUnion)
	if q.Into != ir.Exists && !ignoresOrder(q) || q.Into == ir.Count && !isFilter {
		k.reason = "its result depends on the order or the number of the rounds"
		return false
	}
	if !k.study(len(q.Clauses), q.Yield) || !k.reads.followsChanges() || slices.ContainsFunc(q.Witness, func(s ir.Stmt) bool {
		return !copyable(s.(*ir.Assign).Place) || !copyable(s.(*ir.Assign).Value)
	}) {
		return false
	}
	k.begin()
	switch {
	case q.Into == ir.Exists:
		k.remark(first, "kept current: the search tries again only the elements that a change could have touched")
		k.finish(k.search(q, first))
	case isFilter:
		k.remark(first, "kept current: the filter tests again only the elements that a change could have touched")
		passing := k.declare(q, "passing", k.source.Type())
		k.finish(k.consume(q, filterSetup, k.filter(passing), func() ir.Expr { return ref(q, passing) }))
	default:
		k.remark(first, "kept current: the former runs again only for the elements that a change could have touched")
		clauses, yield := k.tests, k.yield
		if q.Into == ir.IntoUnion {
			all := each(yield)
			clauses, yield = append(clauses, all), ref(q, all.Var)
		}
		table := k.table(nil, forEach(clauses, k.t.do(ir.Record, k.x(), yield)))
		k.finish(k.consume(q, tableSetup, table, func() ir.Expr { return k.t.call(ir.Yields, ir.SetOf(yield.Type())) }))
	}
	return true
}

func (k *keptLoop) x() ir.Expr { return ref(k.written, k.element) }

func (k *keptLoop) begin() {
	k.t, k.size = k.newTracker(k.written), newVar(k.written, ir.IntegerType)
	k.dirty = k.declare(k.written, "candidates", k.source.Type())
	k.declareParts()
}

// withSize returns e in the scope of the source's size.
func (k *keptLoop) withSize(e ir.Expr) ir.Expr {
	return &ir.LetIn{Typed: typed(e, e.Type()), Var: k.size, Value: sizeOfSource(k.source), Body: e}
}

func (k *keptLoop) finish(e ir.Expr) { *k.slot = k.withSize(e) }

// pays returns the question whether to use the kept state. A range that is too large to be built has a negative size.
func (k *keptLoop) pays(f ir.Func, setup ...ir.Expr) ir.Expr {
	question := k.t.call(f, ir.BooleanType, append([]ir.Expr{ref(k.written, k.size)}, setup...)...)
	if isRange(k.source) {
		return and(test(ref(k.written, k.size), ir.GreaterEq, integer(k.written, 0)), question)
	}
	return question
}

// refresh returns the statements that make dirty all the elements that a change could have touched, and then run
// retry. If the tracker has lost track, the sets are emptied and every element is dirty.
func (k *keptLoop) refresh(retry []ir.Stmt, sets ...*ir.Var) []ir.Stmt {
	at := k.written
	restart := []ir.Stmt{assign(at, k.dirty, clone(k.source))}
	if k.noted != nil {
		sets = append(sets, k.noted)
	}
	for _, h := range k.reads.parts {
		sets = append(sets, h.pairs)
	}
	for _, set := range sets {
		restart = append(restart, assign(at, set, emptySet(at, set.Type)))
	}
	body := append(k.reads.statements(k.t, k.dirty), ifElse(k.t.call(ir.IsLost, ir.BooleanType, ref(at, k.size)), restart))
	return forEach(k.leading, append(body, retry...)...)
}

func after(body []ir.Stmt, value ir.Expr) ir.Expr {
	return &ir.After{Typed: typed(value, value.Type()), Body: body, Value: value}
}

// search returns an ∃ that drops the least candidate until one passes.
func (k *keptLoop) search(q *ir.Query, first *ir.Each) ir.Expr {
	at, label := k.written, new(ir.Label)
	var found []ir.Stmt
	for _, s := range q.Witness {
		s := s.(*ir.Assign)
		found = append(found, &ir.Assign{Pos: s.Pos, Place: k.cloner.expr(s.Place), Value: k.cloner.expr(s.Value)})
	}
	round := []ir.Stmt{&ir.Let{Pos: first.Pos, Var: k.element, Value: builtin(ir.Min, k.element.Type, ref(at, k.dirty))}, do(k.t.spend(integer(at, 1)))}
	round = append(round, k.noteParts()...)
	round = append(round, forEach(k.tests, append(found, &ir.Break{Pos: q.Pos, Label: label})...)...)
	round = append(round, update(k.dirty, ir.Diff, singleton(k.x())))
	try := &ir.While{Pos: q.Pos, Label: label, Cond: not(isEmpty(ref(at, k.dirty))), Body: round}

	// The plain search counts its rounds. Two clauses that walk a map must stay side by side.
	i := slices.Index(q.Clauses, ir.Clause(first)) + 1
	if viewOf(first.Source, ir.Sources) != nil && i < len(q.Clauses) && isEach(q.Clauses[i]) {
		i++
	}
	q.Clauses = slices.Insert(q.Clauses, i, ir.Clause(only(k.t.spend(integer(at, 1)))))
	var plain ir.Expr = q
	if setOperation(k.source, ir.Union, ir.Inter, ir.Diff) != nil {
		const elementsPerStep = 32 // of a source that is built anew
		plain = and(k.t.spend(operation(ref(at, k.size), ir.Div, integer(at, elementsPerStep))), q)
	}
	return cond(k.pays(ir.SearchPays), after(k.refresh([]ir.Stmt{try}), not(isEmpty(ref(at, k.dirty)))), plain)
}

// retry returns the statements that run body for each dirty element.
func (k *keptLoop) retry(body ...ir.Stmt) []ir.Stmt {
	at := k.written
	all := &ir.Each{Pos: at.Position(), Var: k.element, Source: ref(at, k.dirty), Unordered: true}
	return slices.Concat([]ir.Stmt{do(k.t.spend(card(ref(at, k.dirty))))}, forEach([]ir.Clause{all}, append(k.noteParts(), body...)...),
		[]ir.Stmt{assign(at, k.dirty, emptySet(at, k.dirty.Type))})
}

// choose returns the statement that adds the element to a set, or removes it.
func (k *keptLoop) choose(set *ir.Var, isIn ir.Expr) ir.Stmt {
	return ifElse(isIn, []ir.Stmt{update(set, ir.Union, singleton(k.x()))}, update(set, ir.Diff, singleton(k.x())))
}

func (k *keptLoop) filter(passing *ir.Var) []ir.Stmt {
	return k.refresh(k.retry(k.choose(passing, conditionOf(k.written, k.tests))), passing)
}

// table returns the statements that bring the tracker's table, and the sets, up to date.
func (k *keptLoop) table(sets []*ir.Var, record []ir.Stmt) []ir.Stmt {
	return k.refresh(k.retry(append([]ir.Stmt{k.t.do(ir.Erase, k.x())}, record...)...), sets...)
}

// consume returns the value of q, given the set of its yields. For the least or the greatest of none, q itself runs, and
// fails in its own words.
func (k *keptLoop) consume(q *ir.Query, setup int64, refresh []ir.Stmt, yields func() ir.Expr) ir.Expr {
	pays := k.pays(ir.ScanPays, integer(q, setup))
	switch q.Into {
	case ir.Count:
		return cond(pays, after(refresh, card(yields())), q)
	case ir.Least, ir.Greatest:
		return cond(and(pays, after(refresh, not(isEmpty(yields())))), builtin(ends[q.Into], q.T, yields()), q)
	}
	return cond(pays, after(refresh, yields()), q)
}

// byKey narrows the source of a loop with a test e(x) = key or key ∈ e(x), and reports whether it could. As with an index, the tests stay.
func (k *keptLoop) byKey() bool {
	clauses := *k.written.clauses
	first := slices.IndexFunc(clauses, isEach)
	each := clauses[first].(*ir.Each)
	if unnarrowed(each.Source) != each.Source || viewOf(each.Source, ir.Sources) != nil || isRange(each.Source) {
		return false
	}
	inner := boundIn(k.written.Node)
	for i := first + 1; i < len(clauses) && !isEach(clauses[i]); i++ {
		t, ok := clauses[i].(*ir.Test)
		if !ok {
			continue
		}
		var value, key ir.Expr
		switch equal, in := identityOf(t.Cond), membershipOf(t.Cond); {
		case equal != nil && mentions(equal.X, func(v *ir.Var) bool { return inner[v] }):
			value, key = equal.X, equal.Y
		case equal != nil:
			value, key = equal.Y, equal.X
		case in != nil && !isRange(in.Y) && mentions(in.Y, func(v *ir.Var) bool { return inner[v] }):
			value, key = in.Y, in.X
		default:
			continue
		}
		if mentions(key, func(v *ir.Var) bool { return inner[v] }) || !copyable(key) || !k.Of(key).Harmless() || hasCostlyPart(key) ||
			!slices.ContainsFunc(k.readVariables(key), k.innermost.changes) || !isWatchable(key.Type()) {
			continue
		}
		// The table is made before the first round, so the rounds must not change what it depends on.
		tested := &ir.Query{Clauses: clauses[first+1 : i+1]}
		if !k.Disturbs(k.bodyEffect(k.written, first), k.Of(tested)) && k.study(i, value) {
			return k.narrow(each, key, i == len(clauses)-1)
		}
	}
	return false
}

// narrow makes the loop run over what the table finds. If the key's test is the last clause, all of that passes.
func (k *keptLoop) narrow(each *ir.Each, key ir.Expr, isLast bool) bool {
	// A loop that may stop, or has an effect, must not fail for an element before it has come to that element. So the
	// elements for which e(x) might fail are not in the table, and are always tried.
	var safe ir.Expr
	if k.written.endsEarly() || !k.Of(k.written.Node).Pure() {
		guard, ok := k.guardFor(k.yield)
		if safe = guard; !ok || k.Of(&ir.Query{Clauses: k.tests}).Fails {
			k.reason = "its test may fail"
			return false
		}
	}
	k.remark(each, "kept current: a table finds the elements for which the test gives %s", describe(key))
	k.begin()
	record, found := k.t.do(ir.Record, k.x(), k.yield), k.t.call(ir.Yielding, k.source.Type(), clone(key))
	if !ir.Identical(key.Type(), k.yield.Type()) {
		all := anyOrder(k.yield)
		record = block(forEach([]ir.Clause{all}, do(k.t.spend(integer(all, 1))), k.t.do(ir.Record, k.x(), ref(all, all.Var))))
	}
	var refresh []ir.Stmt
	if safe == nil {
		refresh = k.table(nil, forEach(k.tests, record))
		if q, ok := k.written.Node.(*ir.Query); ok && isLast && isRef(q.Yield, each.Var) && !hasAny(key.Type()) {
			found = neededBy(q, found)
		}
	} else {
		unsure := k.declare(each, "unsure", k.source.Type())
		body := forEach(k.tests, ifElse(safe, []ir.Stmt{record}, update(unsure, ir.Union, singleton(k.x()))))
		refresh = k.table([]*ir.Var{unsure}, append([]ir.Stmt{update(unsure, ir.Diff, singleton(k.x()))}, body...))
		found = operation(found, ir.Union, ref(each, unsure))
	}
	each.Source = k.withSize(cond(k.pays(ir.ScanPays, integer(each, tableSetup)), after(refresh, found), each.Source))
	return true
}

// neededBy returns the part of a set of yields that decides q. Many elements may tie for a key, and min needs one.
func neededBy(q *ir.Query, yields ir.Expr) ir.Expr {
	end, ok := ends[q.Into]
	if !ok {
		return yields
	}
	return letIn(yields, func(set func() ir.Expr) ir.Expr {
		return cond(isEmpty(set()), emptySet(q, yields.Type()), singleton(builtin(end, yields.Type().Elem, set())))
	})
}

var ends = map[ir.Consumer]ir.Func{ir.Least: ir.Min, ir.Greatest: ir.Max}
