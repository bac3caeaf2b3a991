package ir

import (
	"math"

	"github.com/sol/sol/internal/traits"
)

// expr verifies an expression that has a value, and returns its type.
func (v *verifier) expr(e Expr) *Type {
	t := v.effect(e)
	v.need(t != nil, "an operand has no value")
	return t
}

func (v *verifier) exprOf(e Expr, want *Type) { v.same(v.expr(e), want) }

// effect is expr for what may be a call with no result.
func (v *verifier) effect(e Expr) *Type {
	outer := v.enter(e)
	switch e.(type) {
	case *Call, *Builtin:
		if e.Type() != nil {
			v.wellFormed(e.Type())
		}
	default:
		v.wellFormed(e.Type())
	}
	v.same(e.Type(), v.typeOf(e))
	v.node = outer
	return e.Type()
}

// typeOf verifies the parts of e, and returns the type that they give it.
func (v *verifier) typeOf(e Expr) *Type {
	switch e := e.(type) {
	case *Literal:
		v.need(e.T.Kind != Boolean || e.Int == 0 || e.Int == 1, "a boolean is %d", e.Int)
		v.need(!math.IsNaN(e.Float) && !math.IsInf(e.Float, 0), "a real is not finite")
		return v.oneOf(e.T, Boolean, Integer, Real, Char, String)
	case *ConstRef:
		v.need(v.consts[e.Const], "the constant is not an earlier one of the program")
		return e.Const.Value.Type()
	case *VarRef:
		return v.use(e.Var)
	case *Move:
		return v.use(e.Var)
	case *Make:
		v.make(e)
	case *Range:
		elem := v.oneOf(v.oneOf(e.T, Set, Seq).Elem, Integer, Char)
		v.exprOf(e.Lo, elem)
		v.exprOf(e.Hi, elem)
	case *Select:
		return v.field(v.expr(e.X), e.Field)
	case *Index:
		t := v.oneOf(v.expr(e.X), Array, Seq, Any)
		if t.Kind == Array {
			v.oneOf(v.expr(e.I), t.Index)
			return t.Elem
		}
		v.exprOf(e.I, IntegerType)
		return v.elem(t)
	case *Convert:
		from := v.expr(e.X)
		v.need(!Identical(from, e.T) && assumptions{}.convertible(from, e.T), "no conversion from %v to %v", from, e.T)
	case *Binary:
		return v.operator(e.Op, v.expr(e.X), v.expr(e.Y))
	case *Builtin:
		return v.builtin(e)
	case *Call:
		return v.call(e)
	case *Cond:
		v.exprOf(e.If, BooleanType)
		v.exprOf(e.Then, e.T)
		return v.expr(e.Else)
	case *LetIn:
		defer v.endScope(len(v.scope))
		v.let(e.Var, e.Value)
		return v.expr(e.Body)
	case *Once:
		v.need(v.bound[e.Var] == lazy, "the variable is not declared for a Once here")
		v.exprOf(e.Value, e.Var.Type)
		return e.Var.Type
	case *Search:
		return v.search(e)
	case *Interval:
		return v.interval(e)
	case *After:
		v.stmts(e.Body)
		return v.expr(e.Value)
	case *MapGet:
		return v.mapGet(e)
	case *Query:
		return v.query(e)
	default:
		v.need(false, "unknown expression")
	}
	return e.Type()
}

func (v *verifier) search(e *Search) *Type {
	t := v.oneOf(v.expr(e.X), Set, Seq)
	if t.Kind == Seq && len(e.Fields) == 0 && len(e.Keys) == 1 {
		v.exprOf(e.Keys[0], t.Elem)
	} else {
		v.need(len(e.Fields) == len(e.Keys), "%d fields and %d keys", len(e.Fields), len(e.Keys))
		for i, key := range e.Keys {
			v.exprOf(key, v.field(t.Elem, e.Fields[i]))
		}
	}
	if t.Kind == Seq {
		return SetOf(IntegerType)
	}
	return t
}

func (v *verifier) interval(e *Interval) *Type {
	t := v.oneOf(v.expr(e.X), Set)
	if e.Guard != nil {
		v.exprOf(e.Guard, BooleanType)
	}
	v.need(e.ByField || len(e.Keys) == 0, "whole elements are bounded, but there are keys")
	for i, key := range e.Keys {
		v.exprOf(key, v.field(t.Elem, i))
	}
	for _, bound := range []Expr{e.Lo, e.Hi} {
		if bound != nil && e.ByField {
			v.exprOf(bound, v.field(t.Elem, len(e.Keys)))
		} else if bound != nil {
			v.exprOf(bound, t.Elem)
		}
	}
	return t
}

func (v *verifier) field(t *Type, i int) *Type {
	v.need(0 <= i && i < len(t.Fields), "%v has no field %d", t, i)
	return t.Fields[i].Type
}

func (v *verifier) make(e *Make) {
	t, n := v.oneOf(e.T, Tuple, Array, Set, Seq), len(e.Elems)
	v.need(t.Kind == Tuple && n == len(t.Fields) || t.Kind == Array && int64(n) == t.Len() || is(t, Set, Seq), "%d parts for %v", n, t)
	for i, part := range e.Elems {
		if t.Kind == Tuple {
			v.exprOf(part, t.Fields[i].Type)
		} else {
			v.exprOf(part, t.Elem)
		}
	}
}

var (
	orderedKinds = []Kind{Boolean, Integer, Real, Char, String, Symbol, Tuple, Seq, Any}
	valueKinds   = append([]Kind{Set, Array}, orderedKinds...)

	operandKinds = map[Op][]Kind{
		Add: {Integer, Real, String, Seq, Any}, Sub: {Integer, Real, Any}, Mul: {Integer, Real, Any},
		Quo: {Real}, Div: {Integer}, Mod: {Integer},
		Union: {Set, Seq, Any}, Inter: {Set, Seq, Any}, Diff: {Set, Seq}, Subset: {Set, Seq, Any},
		And: {Boolean}, Or: {Boolean},
		Equal: valueKinds, NotEqual: valueKinds, Same: valueKinds,
		Less: orderedKinds, LessEq: orderedKinds, Greater: orderedKinds, GreaterEq: orderedKinds,
	}
)

func (v *verifier) operator(op Op, x, y *Type) *Type {
	v.need(isListed(opInfo, op), "unknown operator %v", op)
	if op == In {
		v.need(assumptions{}.convertible(x, v.elem(y)), "%v cannot be in %v", x, y)
		return BooleanType
	}
	if v.same(y, v.oneOf(x, operandKinds[op]...)); op.Has(traits.Comparison) {
		return BooleanType
	}
	return x
}

// needPlace checks that e, which has been verified, is a place.
func (v *verifier) needPlace(e Expr) {
	root := Root(e)
	v.need(root != nil && root.Kind != Bound, "%T is not a place", e)
}

func (v *verifier) place(e Expr) *Type {
	t := v.expr(e)
	v.needPlace(e)
	return v.oneOf(t, valueKinds...)
}

func (v *verifier) call(e *Call) *Type {
	r := e.Routine
	v.need(v.routines[r] && v.inside(r.Parent), "the routine is not in scope")
	v.need(len(e.Args) == len(r.Params), "%d arguments for %d parameters", len(e.Args), len(r.Params))
	for i, arg := range e.Args {
		v.exprOf(arg, r.Params[i].Type)
		// Any file may be passed, a standard one too, since an expression of that type is the file itself.
		if r.Params[i].Kind != RefParam || arg.Type().Kind == File {
			continue
		}
		v.needPlace(arg)
		for step := arg; step != nil; {
			switch x := step.(type) {
			case *Select:
				step = x.X
			case *Index:
				v.oneOf(x.X.Type(), Array)
				step = x.X
			default:
				step = nil
			}
		}
	}
	if r.Result == nil {
		return nil
	}
	return r.Result.Type
}

// mapRef verifies m, and returns the types of its ends, and whether it is a whole family.
func (v *verifier) mapRef(m MapRef, inverse bool) (x, y *Type, family bool) {
	v.need(v.maps[m.Map] && v.inside(m.Map.Owner), "the map is not in scope")
	if m.Label != nil {
		v.need(m.Map.Labels != nil, "the map %s has no labels", m.Map.Name)
		v.exprOf(m.Label, m.Map.Labels.Type.Elem)
	}
	x, y, family = m.Map.Domain.Type.Elem, m.Map.Range.Type.Elem, m.Label == nil && m.Map.Labels != nil
	if inverse {
		v.need(!family, "a family has no inverse")
		return y, x, false
	}
	return x, y, family
}

// wholeMap returns the type of the Pairs or Groups of m.
func (v *verifier) wholeMap(m *Map, x, y *Type, family, grouped bool) *Type {
	switch {
	case grouped:
		v.need(!family, "a family has no groups")
		return SetOf(TupleOf(x, SetOf(y)))
	case family:
		return SetOf(TupleOf(m.Labels.Type.Elem, x, y))
	}
	return SetOf(TupleOf(x, y))
}

func (v *verifier) mapGet(e *MapGet) *Type {
	x, y, family := v.mapRef(e.MapRef, e.Inverse && e.View != Sources)
	if e.Inverse && e.View == Sources {
		x, y = y, x
	}
	v.need(!family || e.View == Pairs || e.View == PairCount || e.View == Sources, "this view needs a label")
	var params []*Type
	var result *Type
	switch e.View {
	case Image:
		params, result = []*Type{x}, y
	case Images:
		params, result = []*Type{x}, SetOf(y)
	case ImageOf:
		params, result = []*Type{SetOf(x)}, SetOf(y)
	case Pairs, Groups:
		result = v.wholeMap(e.Map, x, y, family, e.View == Groups)
	case Sources:
		result = SetOf(x)
	case PairCount:
		result = IntegerType
	case HasPair:
		params, result = []*Type{x, y}, BooleanType
	default:
		v.need(false, "unknown view")
	}
	v.need(len(e.Args) == len(params), "%d arguments, want %d", len(e.Args), len(params))
	for i, arg := range e.Args {
		v.exprOf(arg, params[i])
	}
	return result
}

func (v *verifier) clauses(list []Clause) {
	for _, clause := range list {
		outer := v.enter(clause)
		switch c := clause.(type) {
		case *Each:
			v.bind(c.Var, v.elem(v.expr(c.Source)))
		case *Bind:
			v.let(c.Var, c.Value)
		case *Test:
			v.exprOf(c.Cond, BooleanType)
		default:
			v.need(false, "unknown clause")
		}
		v.node = outer
	}
}

func (v *verifier) query(q *Query) *Type {
	defer v.endScope(len(v.scope))
	v.clauses(q.Clauses)
	v.need((q.Yield == nil) == (q.Into == Exists || q.Into == Count), "the yield does not suit the consumer")
	v.need((q.Step != nil) == (q.Into == Reduce), "the step does not suit the consumer")
	v.need(len(q.Witness) == 0 || q.Into == Exists, "only Exists has a witness")
	switch q.Into {
	case Exists:
		for _, s := range q.Witness {
			_, assigns := s.(*Assign)
			v.need(assigns, "a witness is a %T", s)
		}
		v.stmts(q.Witness)
		return BooleanType
	case Count:
		return IntegerType
	}
	yield := v.expr(q.Yield)
	switch q.Into {
	case IntoSet:
		return SetOf(yield)
	case IntoSeq:
		return SeqOf(yield)
	case Sum, Product:
		v.oneOf(yield, Integer, Real, Any)
	case IntoUnion:
		v.oneOf(yield, Set)
	case Reduce:
		v.bind(q.SoFar, yield)
		v.bind(q.Next, yield)
		v.exprOf(q.Step, yield)
	case Least, Greatest:
	default:
		v.need(false, "unknown consumer")
	}
	return yield
}
