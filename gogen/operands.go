package gogen

import (
	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// SOL evaluates operands from left to right, but Go does not specify when a variable is read relative to the calls in
// the same expression. So every side effect is emitted as a statement of its own, and an earlier operand is first saved
// in a local if the side effect could matter to it.

type operand struct {
	ir.Expr
	byAddress bool // a var argument
	boxed     bool // the consumer needs an rt.Value
}

// operands evaluates expressions from left to right. For a nil expression it returns the zero value.
func (f *function) operands(exprs ...ir.Expr) []value {
	list := make([]operand, len(exprs))
	for i, e := range exprs {
		list[i].Expr = e
	}
	return f.evaluate(list)
}

// boxedOperands is like operands, for a consumer that will box every value. Tuple literals are built already boxed.
func (f *function) boxedOperands(exprs ...ir.Expr) []value {
	list := make([]operand, len(exprs))
	for i, e := range exprs {
		list[i] = operand{Expr: e, boxed: true}
	}
	return f.evaluate(list)
}

func (f *function) evaluate(list []operand) []value {
	// later[i] is the combined effect of the impure operands after i, or nil if there are none.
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
	var toYield []value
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
			values[i] = f.protect(o.Expr, values[i], later[i], &toYield)
		}
		if toYield != nil {
			values[i] = f.spill(values[i]) // evaluate it while the earlier operands are still retained
		}
	}
	for _, v := range toYield {
		f.emit(f.RefCountStatements(v, "Yield"))
	}
	return values
}

// protect returns v, the value of e, in a form that the side effects of the later operands cannot change. If e may
// fail, it is evaluated before them.
//
// If e has a side effect itself, as pop(s) does, v may share its body with a variable that e does not mention. It is
// then retained and added to toYield. The caller yields it once all the operands are evaluated, which makes it a
// temporary again, so that the consumer can still reuse its body.
func (f *function) protect(e ir.Expr, v value, later *effects.Effect, toYield *[]value) value {
	if v.Stable && v.Atomic {
		return v
	}
	switch own := f.effects.Of(e); {
	case v.Boxed && v.Type.Kind == ir.String:
		return f.spill(v)
	case f.effects.Disturbs(later, own):
		return f.snapshot("", v).use()
	case !own.Pure() && f.IsRefCounted(v) && !v.Stable:
		v = f.retained("", v).use()
		v.Stable = false
		*toYield = append(*toYield, v)
		return v
	case own.Fails:
		return f.spill(v)
	}
	return v
}

// reference returns the place that a var argument names. If checkNow is set, because a later operand has a side effect,
// it emits a statement that checks the indexes and takes the address at once.
func (f *function) reference(e ir.Expr, checkNow bool) value {
	if ir.Root(e) == nil {
		return f.expr(e) // a standard file
	}
	indexes := indexesOf(e)
	target := f.resolvePlace(e, f.operands(indexes...)).value
	if !checkNow || len(indexes) == 0 {
		return target
	}
	name := jen.Id(f.newName(""))
	f.emit(jen.Add(name).Op(":=").Add(target.Address()))
	return value{Code: name, Type: target.Type, Pointer: true, Atomic: true}
}

// emitEffect emits v, whose code has a side effect, as a statement. It returns the local that receives the result.
func (f *function) emitEffect(v value) value {
	v.Stable = v.Stable || !f.IsRefCounted(v)
	return f.define("", v).use()
}
