package opt

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// reads is what the test of a kept loop reads, and which elements a change to each thing could touch. Those are found by
// running the test's own look-ups backwards. If the test asks whether y ∈ T for each y ∈ f*(x), then a change to whether
// k ∈ T touches the elements of f*⁻¹(k).
//
// The way back uses the maps as they are now. If f has lost the pair [x, k] meanwhile, x is touched by that change.
type reads struct {
	*keptLoop
	inner   map[*ir.Var]bool     // bound by the loop itself
	values  map[*ir.Var]ir.Expr  // of its names, and of the parameters of the routines that it calls
	sources map[*ir.Var]ir.Expr  // of its loop variables
	called  map[*ir.Routine]bool // the routines whose own variables and maps mean nothing outside the test
	budget  int                  // how many more nodes of those routines may be looked at

	followed []*followed
	watched  []*ir.Var
	parts    []*heldPart
	obstacle string
}

// A followed is a set, or one end of a map, that the test reads and the loop changes.
type followed struct {
	input
	inverse bool
	key     *ir.Var   // runs over its changes
	keys    []ir.Expr // what the test looks up
	ways    []way
	whole   bool // some look-up has no way back, so any change touches every element
}

// A way back is clauses that lead from a changed key to the elements that it could touch.
type way struct {
	clauses []ir.Clause
	element ir.Expr
}

const maxCalledNodes = 400

func (k *keptLoop) readsOf(inner map[*ir.Var]bool) *reads {
	r := &reads{
		keptLoop: k, inner: inner, budget: maxCalledNodes,
		values: map[*ir.Var]ir.Expr{}, sources: map[*ir.Var]ir.Expr{}, called: map[*ir.Routine]bool{},
	}
	r.visit(&ir.Query{Clauses: slices.Concat(k.leading, k.tests), Yield: k.yield})
	return r
}

// followsChanges reports whether some change is followed to the elements that it touches.
func (r *reads) followsChanges() bool {
	return slices.ContainsFunc(r.followed, func(f *followed) bool { return !f.whole })
}

// resolve returns what e stands for, if it is another name for something.
func (r *reads) resolve(e ir.Expr) ir.Expr {
	if once, ok := e.(*ir.Once); ok {
		return r.resolve(once.Value)
	}
	if value := r.values[variableOf(e)]; value != nil {
		return r.resolve(value)
	}
	return e
}

func (r *reads) isOuter(v *ir.Var) bool { return v != nil && !r.inner[v] && !r.called[v.Owner] }

// outerSet returns the set variable from outside the test that e stands for, or nil.
func (r *reads) outerSet(e ir.Expr) *ir.Var {
	for v := variableOf(e); v != nil && v.Type.Kind == ir.Set; v = variableOf(r.values[v]) {
		if r.isOuter(v) {
			return v
		}
	}
	return nil
}

func (r *reads) visitAll(list ...ir.Expr) {
	for _, e := range list {
		if e != nil {
			r.visit(e)
		}
	}
}

// name records the value of a variable. Another name for an outer set is read where it is used, and not here.
func (r *reads) name(v *ir.Var, value ir.Expr) {
	if r.inner[v], r.values[v] = true, value; r.outerSet(value) == nil {
		r.visitAll(value)
	}
}

func (r *reads) visit(n ir.Node) {
	if l, ok := loopOf(n); ok {
		for _, c := range *l.clauses {
			r.visit(c)
		}
		n = l.from(len(*l.clauses))
	}
	switch n := n.(type) {
	case *ir.Bind:
		r.name(n.Var, n.Value)
		return
	case *ir.Let:
		r.name(n.Var, n.Value)
		return
	case *ir.LetIn:
		r.name(n.Var, n.Value)
		r.visit(n.Body)
		return
	case *ir.Each:
		r.inner[n.Var], r.sources[n.Var] = true, n.Source
	case *ir.VarRef:
		r.readWhole(cmp.Or(r.outerSet(n), n.Var))
	case *ir.Call:
		r.call(n)
		return
	case *ir.MapGet:
		r.lookUp(n)
	case *ir.Search:
		if set := r.outerSet(n.X); set != nil {
			r.read(input{set: set}, false, nil, func(changed ir.Expr) (way, bool) { return r.backFromSearch(n, changed) })
			r.visitAll(n.Keys...)
			return
		}
	case *ir.After: // a routine's own kept loop reads what the plain one beside it does
		return
	case *ir.Binary:
		if r.setTest(n) {
			return
		}
	case *ir.Builtin:
		if n.Func.Has(traits.Tracks) || r.setTest(n) {
			return
		}
	}
	ir.Visitor{Expr: func(e *ir.Expr) { r.visit(*e) }, Stmts: func(list *[]ir.Stmt) {
		for _, s := range *list {
			r.visit(s)
		}
	}}.Parts(n)
}

// setTest handles the operations that ask an outer set only about some elements, and reports whether e is one.
func (r *reads) setTest(e ir.Expr) bool {
	if in := membershipOf(e); in != nil && r.outerSet(in.Y) != nil {
		r.read(input{set: r.outerSet(in.Y)}, false, in.X, func(changed ir.Expr) (way, bool) { return r.back(in.X, changed) })
		r.visit(in.X)
		return true
	}
	var some, asked ir.Expr
	isSymmetric := true
	if b, ok := e.(*ir.Binary); ok && b.Y.Type().Kind == ir.Set && (b.Op == ir.Subset || b.Op == ir.Diff || b.Op == ir.Inter) {
		some, asked, isSymmetric = b.X, b.Y, b.Op == ir.Inter
	} else if b, ok := e.(*ir.Builtin); ok && (b.Func == ir.Disjoint || b.Func == ir.CardInter) {
		some, asked = b.Args[0], b.Args[1]
	}
	if isSymmetric && r.outerSet(asked) == nil {
		some, asked = asked, some
	}
	if r.outerSet(asked) == nil {
		return false
	}
	r.read(input{set: r.outerSet(asked)}, false, nil, func(changed ir.Expr) (way, bool) { return r.backFromElement(some, changed) })
	r.visit(some)
	return true
}

func (r *reads) lookUp(get *ir.MapGet) {
	in := input{m: get.Map}
	switch get.View {
	case ir.Image, ir.Images:
		r.read(in, get.Inverse, get.Args[0], func(changed ir.Expr) (way, bool) { return r.back(get.Args[0], changed) })
	case ir.HasPair:
		end := 0
		if _, ok := r.back(get.Args[0], ref(get, newVar(get, get.Args[0].Type()))); !ok {
			end = 1
		}
		r.read(in, get.Inverse != (end == 1), get.Args[end], func(changed ir.Expr) (way, bool) { return r.back(get.Args[end], changed) })
	case ir.ImageOf:
		r.read(in, get.Inverse, nil, func(changed ir.Expr) (way, bool) { return r.backFromElement(get.Args[0], changed) })
	default:
		r.read(in, false, nil, noWay)
	}
}

func noWay(ir.Expr) (way, bool) { return way{}, false }

// call looks into a routine with no effect. Of a long or a recursive one, it knows only which things are read.
func (r *reads) call(c *ir.Call) {
	body := block(c.Routine.Body)
	if r.budget -= sizeOf(body); r.budget < 0 || r.Recursive(c.Routine) {
		r.visitAll(c.Args...)
		summary := r.Of(c)
		for _, v := range r.readVariables(&ir.Call{Routine: c.Routine, Args: c.Args}) {
			r.readWhole(v)
		}
		for _, m := range slices.SortedFunc(maps.Keys(summary.Maps), compareMaps) {
			r.read(input{m: m}, false, nil, noWay)
		}
		return
	}
	effect := r.Of(body)
	for i, param := range c.Routine.Params {
		if r.Accesses(effect, param)&effects.Write == 0 && r.outerSet(c.Args[i]) != nil {
			continue
		}
		r.visit(c.Args[i])
	}
	// The arguments may have called the same routine, so its parameters are named only now.
	r.called[c.Routine] = true
	maps.Copy(r.inner, boundIn(body))
	for i, param := range c.Routine.Params {
		if r.values[param] = nil; r.Accesses(effect, param)&effects.Write == 0 {
			r.values[param] = c.Args[i]
		}
	}
	r.visit(body)
}

func compareMaps(a, b *ir.Map) int { return cmp.Or(a.Line-b.Line, a.Col-b.Col) }

func (r *reads) readWhole(v *ir.Var) {
	switch {
	case !r.isOuter(v) || !r.changes(v):
	case v.Type.Kind == ir.Set:
		r.read(input{set: v}, false, nil, noWay)
	case r.innermost.replacesInEachRound(v) || r.loop == nil && v.Kind != ir.Global:
		r.obstacle = "it depends on " + cmp.Or(v.Name, "a value") + ", which differs each time"
	case !isWatchable(v.Type):
		r.obstacle = "changes to " + v.Name + " cannot be followed, as those to sets and maps can"
	case !slices.Contains(r.watched, v):
		r.watched = append(r.watched, v)
	}
}

// read records a look-up in a set or a map. Its key is given if it is one expression, so that it is followed only once.
func (r *reads) read(in input, inverse bool, key ir.Expr, back func(changed ir.Expr) (way, bool)) {
	if in.m != nil && (r.called[in.m.Owner] || !r.changesMap(in.m)) || in.m == nil && !r.changes(in.set) {
		return
	}
	i := slices.IndexFunc(r.followed, func(f *followed) bool { return f.input == in && f.inverse == inverse })
	if i < 0 {
		f := &followed{input: in, inverse: inverse}
		f.key = newVar(r.written, f.changing(r.written).Type().Elem)
		i, r.followed = len(r.followed), append(r.followed, f)
	}
	f := r.followed[i]
	if key != nil && len(r.called) == 0 && slices.ContainsFunc(f.keys, func(old ir.Expr) bool { return sameSyntax(old, key) }) {
		return
	}
	if w, ok := back(ref(r.written, f.key)); ok {
		f.ways, f.keys = append(f.ways, w), append(f.keys, key)
		return
	}
	f.whole = true
	isChange := func(n ir.Node) bool {
		_, isStatement := n.(ir.Stmt)
		return isStatement && labelOf(n) == nil && !hasBody(n) && r.Disturbs(r.Of(n), r.Of(f.changing(n)))
	}
	if in.set != nil && r.innermost.replacesInEachRound(in.set) || r.innermost.inEachRound(isChange) {
		r.obstacle = "each round changes " + f.name() + ", and no look-up in a map or by a field leads from a change back to the elements that it touches"
	}
}

func hasBody(n ir.Node) bool {
	switch n.(type) {
	case *ir.Block, *ir.If, *ir.Case:
		return true
	}
	return false
}

func (f *followed) name() string {
	if f.m != nil {
		return f.m.Name
	}
	return cmp.Or(f.set.Name, "a set")
}

// changing returns the argument for Changes.
func (f *followed) changing(at ir.Node) ir.Expr {
	if f.m == nil {
		return ref(at, f.set)
	}
	return &ir.MapGet{Typed: typed(at, targetsOf(f.m, !f.inverse)), MapRef: ir.MapRef{Map: f.m}, Inverse: f.inverse, View: ir.Sources}
}

// statements returns the code that asks all the watches, and adds the touched elements to dirty.
func (r *reads) statements(t *tracker, dirty *ir.Var) (list []ir.Stmt) {
	at := r.written
	for _, f := range r.followed {
		changes := t.ask(ir.Changes, ir.SetOf(f.key.Type), f.changing(at))
		if f.whole {
			list = append(list, ifElse(not(isEmpty(changes)), []ir.Stmt{t.do(ir.Lose)}))
			continue
		}
		if len(f.ways) == 1 && f.ways[0].clauses == nil && isRef(f.ways[0].element, f.key) {
			list = append(list, update(dirty, ir.Union, changes))
			continue
		}
		var body []ir.Stmt
		for _, w := range f.ways {
			body = append(body, block(forEach(w.clauses, do(t.spend(integer(at, 1))), update(dirty, ir.Union, singleton(w.element)))))
		}
		list = append(list, forEach([]ir.Clause{&ir.Each{Pos: at.Position(), Var: f.key, Source: changes, Unordered: true}}, body...)...)
	}
	for _, v := range r.watched {
		list = append(list, t.watch(v))
	}
	return list
}

// back returns the way to the elements for which e has the given value, which is a variable or a field of one.
func (r *reads) back(e, value ir.Expr) (way, bool) {
	switch e := r.resolve(e).(type) {
	case *ir.VarRef:
		if e.Var == r.element {
			return way{element: value}, true
		}
		if source := r.sources[e.Var]; source != nil {
			return r.backFromElement(source, value)
		}
	case *ir.Select:
		return r.backFromField(e, value)
	case *ir.Make:
		for i := 0; i < len(e.Elems) && e.T.Kind == ir.Tuple; i++ {
			if w, ok := r.back(e.Elems[i], field(clone(value), i)); ok {
				return w, true
			}
		}
	case *ir.MapGet:
		if e.View == ir.Image {
			return r.backThroughMap(e, value, r.back)
		}
	case *ir.Binary:
		if step, ok := e.Y.(*ir.Literal); ok && e.T.Kind == ir.Integer && (e.Op == ir.Add || e.Op == ir.Sub) && step.Int >= 0 {
			op, lo, hi := ir.Sub, math.MinInt64+step.Int, int64(math.MaxInt64)
			if e.Op == ir.Sub {
				op, lo, hi = ir.Add, math.MinInt64, math.MaxInt64-step.Int
			}
			before := bind(newVar(e, e.T), operation(clone(value), op, clone(step)))
			w, ok := r.back(e.X, ref(e, before.Var))
			return w.after(only(between(value, integer(e, lo), integer(e, hi))), before), ok
		}
	}
	return way{}, false
}

// after returns the way that runs the clauses first.
func (w way) after(clauses ...ir.Clause) way { return way{append(clauses, w.clauses...), w.element} }

func anyOrder(source ir.Expr) *ir.Each {
	c := each(source)
	c.Unordered = true
	return c
}

// backFromElement returns the way to the elements for which the set e has the value in it.
func (r *reads) backFromElement(e, value ir.Expr) (way, bool) {
	switch e := r.resolve(e).(type) {
	case *ir.VarRef, *ir.Select:
		return r.backFromPart(e, value)
	case *ir.MapGet:
		if e.View == ir.Images {
			return r.backThroughMap(e, value, r.back)
		} else if e.View == ir.ImageOf {
			return r.backThroughMap(e, value, r.backFromElement)
		}
	case *ir.Interval:
		return r.backFromElement(e.X, value)
	case *ir.Search:
		if e.X.Type().Kind == ir.Set {
			return r.backFromSearch(e, value)
		}
	case *ir.Binary:
		if setOperation(e, ir.Inter, ir.Diff) == nil {
			break
		}
		if w, ok := r.backFromElement(e.X, value); ok || e.Op == ir.Diff {
			return w, ok
		}
		return r.backFromElement(e.Y, value)
	case *ir.Make:
		if len(e.Elems) == 1 {
			return r.back(e.Elems[0], value)
		}
	}
	return way{}, false
}

// backFromSearch returns the way to the elements whose search matches the tuple. The other tuples that an index may give
// are dropped by a test before anything else can fail or depend on them.
func (r *reads) backFromSearch(e *ir.Search, tuple ir.Expr) (way, bool) {
	for i, key := range e.Keys {
		// A key of anytype also matches values that are equal to it without being the same.
		if w, ok := r.back(key, field(clone(tuple), e.Fields[i])); ok && !hasAny(key.Type()) {
			return w, true
		}
	}
	return way{}, false
}

// backThroughMap returns the way to the elements for which the look-up gives the value. Back goes on from its argument.
func (r *reads) backThroughMap(get *ir.MapGet, value ir.Expr, back func(e, value ir.Expr) (way, bool)) (way, bool) {
	if r.called[get.Map.Owner] {
		return way{}, false
	}
	var clauses []ir.Clause
	m := ir.MapRef{Map: get.Map}
	if label := r.resolve(get.Label); isLiteral(label) {
		m.Label = clone(label)
	} else if label != nil {
		labels := anyOrder(ref(get, get.Map.Labels))
		clauses, m.Label = append(clauses, labels), ref(get, labels.Var)
	}
	sources := anyOrder(images(m, !get.Inverse, clone(value)))
	w, ok := back(get.Args[0], ref(get, sources.Var))
	return w.after(append(clauses, sources)...), ok
}

// backFromField returns the way to the elements for which a field of a tuple has the value. It searches the set that the
// tuple comes from.
func (r *reads) backFromField(e *ir.Select, value ir.Expr) (way, bool) {
	var set *ir.Var
	switch whole := variableOf(r.resolve(e.X)); {
	case whole == r.element:
		set = r.outerSet(baseOf(r.source))
	case r.sources[whole] != nil:
		source := r.sources[whole]
		if interval, ok := source.(*ir.Interval); ok {
			source = interval.X
		}
		if found, ok := source.(*ir.Search); ok {
			set = r.outerSet(found.X)
		}
	}
	if set == nil || e.Field >= 64 {
		return way{}, false
	}
	tuples := anyOrder(&ir.Search{Typed: typed(e, set.Type), X: ref(e, set), Fields: []int{e.Field}, Keys: []ir.Expr{clone(value)}})
	w, ok := r.back(e.X, ref(e, tuples.Var))
	return w.after(tuples, only(test(field(ref(e, tuples.Var), e.Field), ir.Same, clone(value)))), ok
}
