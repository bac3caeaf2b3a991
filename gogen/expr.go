package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// maxDepth is the nesting at which an expression is broken up, since Go's tools are slow on deep ones.
const maxDepth = 24

// expr compiles e. It emits any statements that must run first, and returns the Go expression for the value.
func (f *function) expr(e ir.Expr) value {
	defer f.setLine(e)()
	v := f.compute(e)
	if v.Type = e.Type(); v.Depth > maxDepth {
		return f.spill(v)
	}
	return v
}

func (f *function) compute(e ir.Expr) value {
	if join, _ := compositionIn(e); join != nil {
		return f.collected(e)
	}
	switch e := e.(type) {
	case *ir.Literal:
		return f.literal(e)
	case *ir.ConstRef:
		return f.constant(e.Const)
	case *ir.VarRef:
		return f.variable(e.Var)
	case *ir.Move:
		return f.move(e.Var)
	case *ir.Make:
		return f.build(e, false)
	case *ir.Range:
		bounds := f.operands(e.Lo, e.Hi)
		builder := map[ir.Kind]string{ir.Set: "RangeSet", ir.Seq: "RangeSeq"}[e.T.Kind]
		return gocode.Computed(e.T, f.RT(builder).Call(f.Box(bounds[0]), f.Box(bounds[1]), f.Site(e)), bounds...)
	case *ir.Select:
		return f.selected(e)
	case *ir.Index:
		operands := f.operands(e.X, e.I)
		return f.index(e, operands[0], operands[1])
	case *ir.Convert:
		return f.convert(e)
	case *ir.Binary:
		return f.binary(e)
	case *ir.Builtin:
		return f.builtin(e)
	case *ir.Call:
		byPointer := f.Layout(e.T).ByPointer
		v := value{Code: f.call(e), Type: e.T, Pointer: byPointer, Unaliased: byPointer, Boxed: f.Repr.IsBoxed(e.Routine.Result), Depth: maxDepth / 4}
		if f.effects.Routine(e.Routine).Pure() && !f.nestsCalls(e) {
			return v
		}
		return f.emitEffect(v)
	case *ir.Cond:
		return f.cond(e)
	case *ir.LetIn:
		return f.inOwnScope(func() value {
			f.bind(e.Var, e.Value)
			return f.expr(e.Body)
		})
	case *ir.Once:
		return f.once(e)
	case *ir.Search:
		return f.search(e, "Search")
	case *ir.After:
		f.statements(e.Body)
		return f.expr(e.Value)
	case *ir.MapGet:
		return f.mapGet(e)
	case *ir.Query:
		return f.query(e)
	}
	panic(fmt.Sprintf("gogen: unknown expression %T", e))
}

// nestsCalls reports whether an argument of c contains another call. The result of such a call is saved in a local,
// which limits how deeply calls nest in the generated code.
func (f *function) nestsCalls(c *ir.Call) (found bool) {
	ir.Inspect(c, func(n ir.Node) bool {
		_, isCall := n.(*ir.Call)
		found = found || isCall && n != c
		return !found
	})
	return found
}

func (f *function) variable(v *ir.Var) value {
	if v.Kind == ir.Global {
		return value{Code: member(f.globals[v]), Type: v.Type, Atomic: true, Boxed: f.Repr.IsBoxed(v)}
	}
	return f.vars[v].use()
}

func (f *function) move(v *ir.Var) value {
	owner := f.variable(v)
	if owner.Boxed {
		return f.emitEffect(value{Code: owner.Call("Move"), Type: v.Type, Boxed: true})
	}
	if l := f.Layout(v.Type); !l.RefCounted || l.ByPointer {
		return owner
	}
	return f.emitEffect(value{Code: owner.Call(f.Method(v.Type, "Move")), Type: v.Type})
}

// bind declares a Bound variable for the current scope, with the value of e. If e is nil, it declares the cache of a
// Once, and a flag that says whether the cache has been filled.
func (f *function) bind(v *ir.Var, e ir.Expr) {
	if f.bound = append(f.bound, v); e == nil {
		f.declareVariable(v)
		f.onceDone[v] = f.declare("known", ir.BooleanType)
		return
	}
	x := f.expr(e)
	if v.Borrowed && (!x.Boxed || !repr.IsFlat(x.Type)) {
		x.Stable = true
	}
	f.vars[v] = f.snapshot(v.Name, x)
}

func (f *function) once(e *ir.Once) value {
	onceDone, memo := f.onceDone[e.Var].use(), f.vars[e.Var].use()
	body, _ := f.nested(func() {
		f.store(memo, f.expr(e.Value))
		f.emit(jen.Add(onceDone.Code).Op("=").True())
	})
	f.emit(jen.If(jen.Op("!").Add(onceDone.Code)).Block(body...))
	memo.Stable = true
	return memo
}

func (f *function) index(e *ir.Index, x, i value) value {
	var v value
	if x.Type.Kind == ir.Array {
		v = f.Element(x, f.offset(e, i))
	} else if x.Type.Kind == ir.Seq {
		v = f.item(x, i, e)
	} else {
		v = x.BoxedPart(e.T, f.On(x, "At", f.Native(i), f.Site(e)))
	}
	v.Depth = max(v.Depth, i.Depth+1)
	return v
}

// offset returns the zero-based offset for the index i of an array, with a bounds check unless i is a literal in range.
func (f *function) offset(e *ir.Index, i value) jen.Code {
	t := e.X.Type()
	if l, ok := e.I.(*ir.Literal); ok && t.Lo <= l.Int && l.Int <= t.Hi {
		return jen.Lit(int(l.Int - t.Lo))
	}
	if t.Index == ir.Char {
		return f.RT("CharOffset").Call(f.Native(i), jen.LitRune(rune(t.Lo)), jen.LitRune(rune(t.Hi)), f.Site(e))
	}
	return f.RT("Offset").Call(f.Native(i), gocode.Integer(t.Lo), gocode.Integer(t.Hi), f.Site(e))
}

func (f *function) convert(e *ir.Convert) value {
	switch from := e.X.Type().Kind; {
	case e.T.Kind == ir.Symbol:
		return f.toSymbol(e)
	case from == ir.Symbol:
		x := f.expr(e.X)
		return x.Derive(e.T, machine("SymbolText", f.Native(x)))
	case f.Repr.HasSymbols(e.X.Type()):
		x := f.forBoxing(e.X)
		return gocode.MarkBoxed(x.Derive(e.T, f.numbered(x.Type).Dot("Decode").Call(f.Box(x))))
	case from == ir.Char && e.T.Kind == ir.String:
		x := f.expr(e.X)
		return x.Derive(e.T, f.RT("CharText").Call(f.Native(x)))
	case from == ir.Integer && e.T.Kind == ir.Real:
		x := f.expr(e.X)
		return x.Derive(e.T, jen.Add(f.GoType(e.T)).Call(f.Native(x)))
	}
	x := f.Boxed(f.forBoxing(e.X))
	if x.Fields = nil; repr.Widens(e.X.Type(), e.T) {
		return x
	}
	return gocode.MarkBoxed(x.Derive(e.T, jen.Add(f.describe(e.T)).Dot("Fit").Call(x.Code, f.Site(e))))
}

func (f *function) search(e *ir.Search, method string) value {
	f.spareSymbols(e, e.Keys...)
	operands := f.boxedOperands(append([]ir.Expr{e.X}, e.Keys...)...)
	var mask uint64
	for _, field := range e.Fields {
		mask |= 1 << field
	}
	args := append([]jen.Code{jen.Op(fmt.Sprintf("%#b", mask))}, f.BoxAll(operands[1:])...)
	return gocode.Computed(e.T, f.On(operands[0], method, args...), operands...)
}
