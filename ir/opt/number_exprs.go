package opt

import "github.com/sol/sol/ir"

// expr visits e and returns its shape. That is nil for a single string that is computed, and so is plain.
func (n *numbering) expr(e ir.Expr) *shape {
	s := n.shapeOf(e)
	if s != nil {
		n.exprs[e] = s
	}
	return s
}

func (n *numbering) shapeOf(e ir.Expr) *shape {
	switch e := e.(type) {
	case *ir.VarRef:
		return n.variable(e.Var)
	case *ir.ConstRef:
		return n.consts[e.Const]
	case *ir.Make:
		s := n.instance(e.T)
		for i := range e.Elems {
			n.flow(&e.Elems[i], s.part(map[bool]int{true: i}[e.T.Kind == ir.Tuple]))
		}
		return s
	case *ir.Select:
		return n.expr(e.X).part(e.Field)
	case *ir.Index:
		n.flow(&e.I, nil)
		return n.expr(e.X).part(0)
	case *ir.Convert:
		n.converted(&e.X)
		return n.plainInstance(e.T)
	case *ir.Binary:
		return n.binary(e)
	case *ir.Builtin:
		return n.builtin(e)
	case *ir.Call:
		return n.call(e)
	case *ir.Cond:
		n.flow(&e.If, nil)
		return n.merge(&e.Then, &e.Else)
	case *ir.LetIn:
		n.flow(&e.Value, n.variable(e.Var))
		return n.expr(e.Body)
	case *ir.Once:
		n.flow(&e.Value, n.variable(e.Var))
		return n.variable(e.Var)
	case *ir.Search:
		return n.search(e)
	case *ir.Interval:
		return n.interval(e)
	case *ir.MapGet:
		return n.mapGet(e)
	case *ir.Query:
		return n.query(e)
	}
	n.plain(e)
	return nil
}

// converted visits an operand that is to be converted. Converting a collection must stay as cheap as it is.
func (n *numbering) converted(slot *ir.Expr) {
	if (*slot).Type().Kind == ir.String {
		n.flow(slot, nil)
	} else {
		n.keepPlain(n.expr(*slot), convertedReason)
	}
}

// plainInstance returns the shape of a value that comes from a conversion.
func (n *numbering) plainInstance(t *ir.Type) *shape {
	if t.Kind == ir.String {
		return nil
	}
	s := n.instance(t)
	n.keepPlain(s, convertedReason)
	return s
}

// merge visits two operands of one type, and returns the shape that both are given. A literal takes the shape of the
// other operand. A string that is computed makes both plain, since reading a symbol's text is cheaper than hashing.
func (n *numbering) merge(x, y *ir.Expr) *shape {
	a, b := n.expr(*x), n.expr(*y)
	var both *shape
	switch {
	case isLiteral(*x):
		both = b
	case isLiteral(*y), !a.isIsolated() && !b.isIsolated():
		both = a
	}
	n.connect(x, a, both)
	n.connect(y, b, both)
	return both
}

func isLiteral(e ir.Expr) bool {
	if c, ok := e.(*ir.Convert); ok && c.T.Kind == ir.String {
		e = c.X
	}
	_, ok := e.(*ir.Literal)
	return ok
}

func (n *numbering) binary(e *ir.Binary) *shape {
	switch {
	case e.Op == ir.In && e.Y.Type().Kind != ir.Any && ir.Identical(e.X.Type(), e.Y.Type().Elem):
		n.flow(&e.X, n.expr(e.Y).part(0))
	case e.Op == ir.In:
		n.converted(&e.X)
		n.converted(&e.Y)
	case e.T.Kind == ir.String:
		n.plain(e)
	case e.T.Kind == ir.Boolean:
		n.merge(&e.X, &e.Y)
	default:
		return n.merge(&e.X, &e.Y)
	}
	return nil
}

func (n *numbering) builtin(e *ir.Builtin) *shape {
	switch e.Func {
	case ir.Min2, ir.Max2:
		return n.merge(&e.Args[0], &e.Args[1])
	case ir.CardInter, ir.CardUnion, ir.Disjoint, ir.Prepend:
		n.merge(&e.Args[0], &e.Args[1])
		return nil
	case ir.Compose:
		return n.composition(e)
	case ir.Additions:
		return n.expr(e.Args[2])
	case ir.Watch:
		n.expr(e.Args[2])
		return nil
	case ir.OfType:
		n.converted(&e.Args[0])
		return n.plainInstance(e.T)
	case ir.Split, ir.Read:
		if n.plain(e); e.T.Kind == ir.String {
			return nil
		}
		return n.instance(e.T)
	}
	if len(e.Args) == 0 || e.Func == ir.Str || e.Args[0].Type().Elem == nil && e.Args[0].Type().Kind != ir.Any {
		n.plain(e)
		return nil
	}
	// The first argument is a collection, or an anytype.
	c := n.expr(e.Args[0])
	var keys *shape
	for i := 1; i < len(e.Args); i++ {
		switch last := i == len(e.Args)-1; {
		case last && (e.Func == ir.Push || e.Func == ir.Insert):
			n.flow(&e.Args[i], c.part(0))
		case i == 2 && e.Func == ir.Partition:
			n.unify(n.expr(e.Args[i]).part(0).part(0), keys.part(0))
		default:
			keys = n.expr(e.Args[i])
		}
	}
	switch e.Func {
	case ir.Min, ir.Max, ir.Nth, ir.UnionAll, ir.GetEl, ir.Pop:
		return c.part(0)
	case ir.Pow, ir.Partition:
		return n.setOf(c)
	case ir.ToSet:
		return n.setOf(c.part(0))
	case ir.ToSeq, ir.Sort, ir.SortBy, ir.Pack, ir.Reverse, ir.Slice:
		return n.compose(c.part(0))
	}
	return nil
}

func (n *numbering) call(e *ir.Call) *shape {
	for i, param := range e.Routine.Params {
		if param.Kind == ir.RefParam {
			n.unify(n.expr(e.Args[i]), n.variable(param))
		} else {
			n.flow(&e.Args[i], n.variable(param))
		}
	}
	if e.Routine.Result == nil {
		return nil
	}
	return n.variable(e.Routine.Result)
}

func (n *numbering) search(e *ir.Search) *shape {
	c := n.expr(e.X)
	for i := range e.Keys {
		if len(e.Fields) == 0 {
			n.flow(&e.Keys[i], c.part(0))
		} else {
			n.flow(&e.Keys[i], c.part(0).part(e.Fields[i]))
		}
	}
	if e.X.Type().Kind == ir.Seq {
		return nil
	}
	return c
}

func (n *numbering) interval(e *ir.Interval) *shape {
	set := n.expr(e.X)
	n.flow(&e.Guard, nil)
	bounded := set.part(0)
	for i := range e.Keys {
		n.flow(&e.Keys[i], bounded.part(i))
	}
	if e.ByField && len(e.Keys) < len(e.T.Elem.Fields) {
		bounded = bounded.part(len(e.Keys))
	}
	n.flow(&e.Lo, bounded)
	n.flow(&e.Hi, bounded)
	return set
}

func (n *numbering) composition(e *ir.Builtin) *shape {
	var keys, ends [2]*shape
	for i := range 2 {
		pair, key := n.expr(e.Args[2*i]).part(0), int(e.Args[2*i+1].(*ir.Literal).Int)
		keys[i], ends[i] = pair.part(key), pair.part(1-key)
	}
	n.unify(keys[0], keys[1])
	return n.setOf(n.compose(ends[:]...))
}

func (n *numbering) mapGet(e *ir.MapGet) *shape {
	if e.View == ir.Pairs || e.View == ir.Groups {
		return n.wholeMap(&e.MapRef, e.Inverse, e.View == ir.Groups)
	}
	source, image := n.ends(&e.MapRef, e.Inverse)
	switch e.View {
	case ir.Image:
		n.flow(&e.Args[0], source)
		return image
	case ir.Images:
		n.flow(&e.Args[0], source)
		return n.setOf(image)
	case ir.ImageOf:
		n.flow(&e.Args[0], n.setOf(source))
		return n.setOf(image)
	case ir.Sources:
		return n.setOf(source)
	case ir.HasPair:
		n.flow(&e.Args[0], source)
		n.flow(&e.Args[1], image)
	}
	return nil
}

func (n *numbering) query(q *ir.Query) *shape {
	n.clauses(q.Clauses)
	result := n.instance(q.T)
	switch q.Into {
	case ir.IntoSet, ir.IntoSeq:
		n.flow(&q.Yield, result.part(0))
	case ir.Reduce:
		if q.T.Kind == ir.String {
			result = nil // it is most likely a concatenation
		}
		n.vars[q.SoFar], n.vars[q.Next] = result, result
		n.flow(&q.Step, result)
		fallthrough
	default:
		n.flow(&q.Yield, result)
	}
	n.statements(&q.Witness)
	return result
}
