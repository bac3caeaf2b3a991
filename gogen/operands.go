package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// Go does not say when it reads a variable among calls, so whatever has an effect is emitted as a statement
// of its own, and the operands before it are put in temporaries if it could matter to them.

type operand struct {
	ir.Expr
	byAddress bool // a var argument
	boxed     bool // it is wanted as an rt.Value
}

// operands evaluates expressions from left to right. For a nil expression it returns the zero value.
func (f *function) operands(exprs ...ir.Expr) []value {
	list := make([]operand, len(exprs))
	for i, e := range exprs {
		list[i].Expr = e
	}
	return f.evaluate(list)
}

// boxedOperands is operands for a consumer that will box them all.
func (f *function) boxedOperands(exprs ...ir.Expr) []value {
	list := make([]operand, len(exprs))
	for i, e := range exprs {
		list[i] = operand{Expr: e, boxed: true}
	}
	return f.evaluate(list)
}

func (f *function) evaluate(list []operand) []value {
	// later[i] is the effect of the operands after i, or nil if they have none.
	later := make([]*effects.Effect, len(list))
	for i := len(list) - 2; i >= 0; i-- {
		later[i] = later[i+1]
		if e := list[i+1].Expr; e != nil {
			if effect := f.effects.Of(e); !effect.Pure() {
				if later[i] != nil {
					effect.Add(later[i])
				}
				later[i] = effect
			}
		}
	}
	values := make([]value, len(list))
	var guarded []value
	for i, o := range list {
		if o.Expr == nil {
			continue
		}
		if o.byAddress {
			values[i] = f.reference(o.Expr, later[i] != nil)
			continue
		}
		compile := f.expr
		if o.boxed {
			compile = f.forBoxing
		}
		if values[i] = compile(o.Expr); later[i] != nil {
			values[i] = f.protect(o.Expr, values[i], later[i], &guarded)
		}
		if guarded != nil {
			values[i] = f.name(values[i]) // while the guards stand
		}
	}
	for _, v := range guarded {
		f.emit(f.refCountStatements(v, "Yield"))
	}
	return values
}

// protect keeps v, the value of e, from what is evaluated after it.
//
// An expression with an effect may have taken v out of the place it read, and left it shared with any other variable.
// It is then guarded: held only until the operands are all known, so that their consumer can still reuse it.
func (f *function) protect(e ir.Expr, v value, later *effects.Effect, guarded *[]value) value {
	if v.stable && v.atomic {
		return v
	}
	switch own := f.effects.Of(e); {
	case v.boxed && v.t.Kind == ir.String:
		return f.name(v)
	case f.effects.Disturbs(later, own):
		return f.hold("", v).use()
	case !own.Pure() && f.isRefCounted(v) && !v.stable:
		v = f.retained("", v).use()
		v.stable = false
		*guarded = append(*guarded, v)
		return v
	case own.Fails:
		return f.name(v)
	}
	return v
}

// reference returns the place that a var argument names, reached now if something with an effect follows.
func (f *function) reference(e ir.Expr, now bool) value {
	if ir.Root(e) == nil {
		return f.expr(e) // a standard file
	}
	indexes := indexesOf(e)
	target := f.resolvePlace(e, f.operands(indexes...)).value
	if !now || len(indexes) == 0 {
		return target
	}
	name := jen.Id(f.newName(""))
	f.emit(jen.Add(name).Op(":=").Add(target.address()))
	return value{code: name, t: target.t, pointer: true, atomic: true}
}

// emitEffect emits code that has an effect, and returns its result.
func (f *function) emitEffect(v value) value {
	v.stable = v.stable || !f.isRefCounted(v)
	return f.define("", v).use()
}
