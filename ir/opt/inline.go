package opt

import (
	"maps"
	"slices"

	"github.com/sol/sol/ir"
)

// inline replaces a call of a small function that has no effect with an expression for its result.
//
// Before:
//
//	function near(x: integer)
//	  near ← set(for d ∈ {-1 ~ 1}: x + d)
//	n ← card(near(2 * i) ∩ S)
//
// After:
//
//	n ← let x = 2 * i in card(set(for d ∈ {-1 ~ 1}: x + d) ∩ S)
//
// The later passes can then fuse what the function builds with what its caller does. Each copied node remembers the
// call, so that a failure reports the same calls as it would have.
func (o *optimiser) inline() {
	in := &inliner{optimiser: o, readOnly: o.readOnlyParams(), results: map[*ir.Routine]ir.Expr{}, deep: map[*ir.Routine]bool{}}
	for _, r := range o.routines() {
		in.visit(r)
	}
}

// maxInlined is the size, in nodes, of the largest function that is inlined. A routine stops taking in others once it
// has grown by maxGrowth nodes, which bounds the time that Go takes to compile it.
const (
	maxInlined = 100
	maxGrowth  = 2000
)

type inliner struct {
	*optimiser
	readOnly map[*ir.Var]bool
	results  map[*ir.Routine]ir.Expr // for each visited routine, its result in terms of its parameters, or nil
	deep     map[*ir.Routine]bool    // it is recursive or calls such a routine, so its call counts towards the limit on nesting
}

// visit inlines the calls in r, after those in the routines that it calls.
func (in *inliner) visit(r *ir.Routine) {
	if _, visited := in.results[r]; visited {
		return
	}
	in.results[r], in.deep[r] = nil, in.Recursive(r)
	grown, discarded := 0, map[ir.Expr]bool{} // a call whose result is dropped must remain a call
	ir.Inspect(block(r.Body), func(n ir.Node) bool {
		if do, ok := n.(*ir.Do); ok {
			discarded[do.X] = true
		}
		return true
	})
	rewriter(func(e ir.Expr) ir.Expr {
		call, ok := e.(*ir.Call)
		if !ok && discarded[e] {
			return e
		} else if !ok {
			return in.floatBindings(e)
		}
		in.visit(call.Routine)
		in.deep[r] = in.deep[r] || in.deep[call.Routine]
		if result := in.results[call.Routine]; result != nil && !discarded[e] && grown < maxGrowth && call.Col <= maxInlinedColumn {
			grown += sizeOf(result)
			return in.expand(call, result)
		}
		return e
	}, func(s ir.Stmt) ir.Stmt {
		floatSources(s)
		return s
	}).Stmts(&r.Body)
	if r.Result != nil && r.External == nil && len(r.Maps) == 0 && !in.deep[r] && in.Routine(r).Pure() {
		in.results[r] = in.resultOf(r)
	}
}

// maxInlinedColumn is the last column that a position in inlined code can have, in the form that the runtime takes.
const maxInlinedColumn = 999

func sizeOf(n ir.Node) (size int) {
	ir.Inspect(n, func(ir.Node) bool { size++; return true })
	return size
}

// resultOf returns the body of the function r as one expression, or nil if it cannot or should not be inlined.
func (in *inliner) resultOf(r *ir.Routine) ir.Expr {
	if sizeOf(block(r.Body)) > maxInlined || slices.ContainsFunc(r.Params, func(v *ir.Var) bool { return v.Kind == ir.RefParam }) {
		return nil
	}
	result := (&flattener{optimiser: in.optimiser, routine: r, budget: maxInlined}).statements(r.Body, map[*ir.Var]ir.Expr{})
	if result == nil || sizeOf(result) > maxInlined || in.handsOnCollection(r, result) {
		return nil
	}
	// A range that is built may be too large, and one that stands in the caller as a source is not built.
	if isRange(tail(result)) || contains(result, func(n ir.Node) bool { return n.Position().Col > maxInlinedColumn || needsFrameOf(r, n) }) {
		return nil
	}
	return result
}

// tail returns what e evaluates after all its bindings.
func tail(e ir.Expr) ir.Expr {
	if let, ok := e.(*ir.LetIn); ok {
		return tail(let.Body)
	}
	return e
}

// needsFrameOf reports whether n can only run in a real call of r: it reads a local that still has its start value,
// passes a variable by address, or calls a routine that is nested in r.
func needsFrameOf(r *ir.Routine, n ir.Node) bool {
	switch n := n.(type) {
	case *ir.VarRef:
		return n.Var.Owner == r && n.Var.Kind == ir.Local
	case *ir.Call:
		return n.Routine.Parent == r || slices.ContainsFunc(n.Routine.Params, func(v *ir.Var) bool { return v.Kind == ir.RefParam })
	}
	return false
}

// handsOnCollection reports whether result makes a new value out of a collection that r was given or has named. A real
// call can move such a collection and change it in place. Inlined code would have to copy it.
func (in *inliner) handsOnCollection(r *ir.Routine, result ir.Expr) (found bool) {
	ir.Inspect(result, func(n ir.Node) bool {
		for _, slot := range storedOperands(n, in.readOnly) {
			name, ok := (*slot).(*ir.VarRef)
			found = found || ok && isShareable(name.T) && (name.Var.Owner == r || name.Var.Kind == ir.Bound)
		}
		_, isQuery := n.(*ir.Query) // nothing is moved inside one
		return !isQuery
	})
	return found
}

// expand returns a copy of result, the body of the called routine, with the arguments in place of the parameters.
func (in *inliner) expand(call *ir.Call, result ir.Expr) ir.Expr {
	c := &cloner{values: map[*ir.Var]ir.Expr{}, call: &ir.Inlining{Pos: call.Pos, Routine: call.Routine}, calls: map[*ir.Inlining]*ir.Inlining{}}
	pure := !slices.ContainsFunc(call.Args, func(arg ir.Expr) bool { return !in.Of(arg).Pure() })
	var lets []*ir.LetIn
	for i, param := range call.Routine.Params {
		arg := call.Args[i]
		if isImmutable(arg) || pure && isField(arg) {
			c.values[param] = arg
			continue
		}
		if hasArray(param.Type) {
			return call // naming it would copy it, where the call may borrow it
		}
		v := newVar(arg, param.Type)
		v.Name, c.values[param] = param.Name, ref(arg, v)
		lets = append(lets, &ir.LetIn{Typed: call.Typed, Var: v, Value: arg})
	}
	in.remark(call, "%s is inlined", call.Routine.Name)
	e := c.expr(result)
	for _, let := range slices.Backward(lets) {
		let.Body, e = e, let
	}
	return e
}

// isField reports whether e is a variable or a field of one, at any depth.
func isField(e ir.Expr) bool {
	if s, ok := e.(*ir.Select); ok {
		return isField(s.X)
	}
	_, ok := e.(*ir.VarRef)
	return ok
}

// floatBindings turns op(let v = a in c) into let v = a in op(c), where c is a collection. That puts c next to what
// consumes it.
func (o *optimiser) floatBindings(e ir.Expr) ir.Expr {
	var operands []*ir.Expr
	switch e := e.(type) {
	case *ir.Query:
		floatSources(e)
	case *ir.Binary:
		operands = []*ir.Expr{&e.X, &e.Y}
	case *ir.Builtin:
		for i := 0; i < len(e.Args) && e.T != nil && !e.Func.ChangesFirst(); i++ {
			operands = append(operands, &e.Args[i])
		}
	}
	for i, slot := range operands {
		let, ok := (*slot).(*ir.LetIn)
		if ok && let.T.Elem != nil && let.Body.Position().Inlined != nil && o.Of(let.Value).Pure() &&
			!slices.ContainsFunc(operands[:i], func(earlier *ir.Expr) bool { return !o.Of(*earlier).Harmless() }) {
			*slot = let.Body
			let.T, let.Body = e.Type(), o.floatBindings(e)
			return let
		}
	}
	return e
}

// floatSources turns the clause x ∈ (let v = a in c), if n is a loop, into the clauses let v = a, x ∈ c.
func floatSources(n ir.Node) {
	l, ok := loopOf(n)
	for i := 0; ok && i < len(*l.clauses) && len(*l.clauses) < maxClauses; i++ {
		if each, ok := (*l.clauses)[i].(*ir.Each); ok {
			if let, ok := each.Source.(*ir.LetIn); ok {
				each.Source = let.Body
				*l.clauses = slices.Insert(*l.clauses, i, ir.Clause(&ir.Bind{Pos: let.Pos, Var: let.Var, Value: let.Value}))
			}
		}
	}
}

// A flattener turns the statements of a function into one expression. Each assignment to a local binds a new variable,
// and the statements that follow an if are copied into both of its branches.
type flattener struct {
	*optimiser
	routine *ir.Routine
	budget  int // how many more statements may be looked at
}

// statements returns the function's result once list has run, or nil. Values has the current value of each assigned
// variable.
func (f *flattener) statements(list []ir.Stmt, values map[*ir.Var]ir.Expr) ir.Expr {
	if f.budget--; f.budget < 0 {
		return nil
	}
	if len(list) == 0 {
		return clone(values[f.routine.Result])
	}
	switch s := list[0].(type) {
	case *ir.Return:
		return clone(values[f.routine.Result])
	case *ir.Block:
		if len(s.Files) == 0 {
			return f.statements(slices.Concat(s.Body, list[1:]), values)
		}
	case *ir.Let:
		return f.bind(s.Var, s.Value, list[1:], values)
	case *ir.Assign:
		if v := assigned(s); v != nil && v.Owner == f.routine {
			return f.bind(v, s.Value, list[1:], values)
		}
	case *ir.If:
		cond := f.expr(s.Cond, values)
		then, otherwise := f.statements(slices.Concat(s.Then, list[1:]), values), f.statements(slices.Concat(s.Else, list[1:]), values)
		if cond != nil && then != nil && otherwise != nil {
			return &ir.Cond{Typed: typed(s, f.routine.Result.Type), If: cond, Then: then, Else: otherwise}
		}
	}
	return nil
}

func (f *flattener) expr(e ir.Expr, values map[*ir.Var]ir.Expr) ir.Expr {
	if !copyable(e) || !f.Of(e).Pure() {
		return nil
	}
	return (&cloner{values: values}).expr(e)
}

// bind is statements for v ← e followed by rest.
func (f *flattener) bind(v *ir.Var, e ir.Expr, rest []ir.Stmt, values map[*ir.Var]ir.Expr) ir.Expr {
	if e = f.expr(e, values); e == nil || hasArray(v.Type) {
		return nil
	}
	name := newVar(e, v.Type)
	name.Name, values = v.Name, maps.Clone(values)
	values[v] = ref(e, name)
	switch body := f.statements(rest, values); {
	case body == nil:
		return nil
	case isRef(body, name):
		return e
	default:
		return &ir.LetIn{Typed: typed(e, body.Type()), Var: name, Value: e, Body: body}
	}
}
