package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A target is a place that has been reached: a Go variable or a part of one, or else a cell,
// which is an *rt.Value inside a sequence or an anytype. Its code must be used exactly once.
type target struct {
	value
	cell        bool
	mayHaveMaps bool // maps may be on it, or on sets that are parts of it
}

// indexesOf returns the indexes of a place, from left to right.
func indexesOf(place ir.Expr) []ir.Expr {
	switch place := place.(type) {
	case *ir.Select:
		return indexesOf(place.X)
	case *ir.Index:
		return append(indexesOf(place.X), place.I)
	}
	return nil
}

// inCell reports whether a place lies inside a sequence or an anytype.
func inCell(place ir.Expr) bool {
	switch place := place.(type) {
	case *ir.Select:
		return inCell(place.X)
	case *ir.Index:
		return place.X.Type().Kind != ir.Array || inCell(place.X)
	}
	return false
}

// resolvePlace returns the target for a place whose indexes have been evaluated. On the way to a cell,
// whatever is shared is copied.
func (f *function) resolvePlace(place ir.Expr, indexes []value) target {
	cell := func(outer target, method string, args ...jen.Code) target {
		return target{value: value{code: outer.call(method, args...), t: place.Type(), pointer: true}, cell: true}
	}
	switch place := place.(type) {
	case *ir.Select:
		outer := f.resolvePlace(place.X, indexes)
		if outer.cell {
			return cell(outer, "Cell", jen.Lit(place.Field))
		}
		return target{value: f.field(outer.value, place.Field), mayHaveMaps: outer.mayHaveMaps}
	case *ir.Index:
		outer, i := f.resolvePlace(place.X, indexes[:len(indexes)-1]), indexes[len(indexes)-1]
		switch kind := outer.t.Kind; {
		case kind == ir.Any:
			return cell(outer, "AnyCell", f.native(i), site(place))
		case kind == ir.Seq && outer.cell:
			return cell(outer, "SeqCell", f.native(i), site(place))
		case kind == ir.Seq:
			return cell(outer, "Cell", f.native(i), site(place))
		case outer.cell:
			return cell(outer, "Cell", f.offset(place, i))
		}
		return target{value: f.element(outer.value, f.offset(place, i)), mayHaveMaps: outer.mayHaveMaps}
	}
	v := ir.Root(place)
	return target{value: f.variable(v), mayHaveMaps: f.effects.MayHaveMaps(v)}
}

// evaluateOnce evaluates the indexes of a target now, so that its code may be repeated.
func (f *function) evaluateOnce(t target) target {
	if !t.atomic {
		name := jen.Id(f.newName("place"))
		f.emit(jen.Add(name).Op(":=").Add(t.address()))
		t.value = value{code: name, t: t.t, pointer: true, atomic: true}
	}
	return t
}

// prepare evaluates the indexes of a place and then the operands that it will be changed with.
// Operands are held if reaching the place could change them, as when a tree is stored in itself.
func (f *function) prepare(place ir.Expr, boxed bool, exprs ...ir.Expr) (indexes, operands []value) {
	var list []operand
	for _, e := range indexesOf(place) {
		list = append(list, operand{Expr: e})
	}
	for _, e := range exprs {
		list = append(list, operand{Expr: e, boxed: boxed})
	}
	values := f.evaluate(list)
	indexes, operands = values[:len(list)-len(exprs)], values[len(list)-len(exprs):]
	for i, v := range operands {
		if inCell(place) && f.isRefCounted(v) && !v.stable {
			operands[i] = f.hold("", f.boxed(v)).use()
		}
	}
	return indexes, operands
}

// modify hands change the set or sequence at a place, as a variable whose methods may be called.
func (f *function) modify(place ir.Expr, indexes []value, kind ir.Kind, change func(holder target)) {
	t := f.resolvePlace(place, indexes)
	if !t.cell && t.t.Kind == kind {
		change(t)
		return
	}
	t = f.evaluateOnce(t)
	taken := t.call(unboxers[kind])
	if t.t.Kind == ir.Any {
		taken = t.call("As"+unboxers[kind], site(place))
	}
	holder := f.define("", value{code: taken, t: &ir.Type{Kind: kind, Elem: ir.AnyType}}).use()
	change(target{value: holder})
	f.emit(jen.Add(t.storage()).Op("=").Add(holder.call("Value")))
}

// remover returns the receiver for the methods that remove from a set.
func remover(set target) value {
	if set.mayHaveMaps {
		return value{code: machine("Carrier", set.address())}
	}
	return set.value
}

func (f *function) assign(s *ir.Assign) {
	if b, ok := s.Value.(*ir.Binary); ok && b.T.Kind == ir.Set && ir.Root(b.X) == ir.Root(s.Place) && !f.effects.MayHaveMaps(ir.Root(s.Place)) {
		f.reassign(s.Place, b)
		return
	}
	indexes, operands := f.prepare(s.Place, inCell(s.Place), s.Value)
	if ir.Root(s.Value) == ir.Root(s.Place) && ir.ExprString(s.Value) == ir.ExprString(s.Place) {
		operands[0] = f.define("", operands[0]).use() // go vet objects to x = x
	}
	f.storeAt(s.Place, indexes, operands[0])
}

func (f *function) storeAt(place ir.Expr, indexes []value, v value) {
	if element, ok := place.(*ir.Index); ok && element.X.Type().Kind == ir.Seq {
		last := len(indexes) - 1
		f.modify(element.X, indexes[:last], ir.Seq, func(seq target) {
			f.emit(seq.call("Put", f.native(indexes[last]), f.box(v), site(element)))
		})
		return
	}
	if ref, ok := place.(*ir.VarRef); ok && f.vars[ref.Var] != nil && !f.vars[ref.Var].pointer && !f.layout(ref.T).refCounted {
		f.store(f.vars[ref.Var].value, v) // which Go does not count as a use
		return
	}
	switch t := f.resolvePlace(place, indexes); {
	case t.cell:
		f.emit(t.call("Assign", f.box(v)))
	case t.mayHaveMaps:
		f.emit(f.assignmentWithMaps(member(machineField), jen.Op("&").Add(member(machineField)), t.value, v))
	default:
		f.store(t.value, v)
	}
}

// reassign compiles S ← A op B where A may be S, so that it is done in place if it turns out to be.
func (f *function) reassign(place ir.Expr, b *ir.Binary) {
	var values []value
	f.scoped(func() {
		values = f.operands(append(indexesOf(place), b.X, b.Y)...)
		for i, v := range values {
			values[i] = f.name(f.unboxed(v))
		}
	})
	n := len(values) - 2
	method := jen.Parens(jen.Op("*").Add(f.rt("Set"))).Dot(operators[ir.Set][b.Op] + "With")
	f.modify(place, values[:n], ir.Set, func(set target) {
		f.emit(set.call("Reassign", f.native(values[n]), method, f.native(values[n+1])))
	})
}

// An action is a part of an Update: an operator and either a whole operand or one element of it.
type action struct {
	ir.Step
	element bool
}

// maxElements is the size up to which a literal is added or removed element by element.
const maxElements = 8

func actionsOf(s *ir.Update) (actions []action, operands []ir.Expr) {
	kind := s.Place.Type().Kind
	for _, step := range s.Steps {
		literal, _ := step.Operand.(*ir.Make)
		if literal == nil || len(literal.Elems) > maxElements || len(literal.Elems) == 0 || step.Op == ir.Inter || kind == ir.Seq && step.Op != ir.Add {
			actions, operands = append(actions, action{Step: step}), append(operands, step.Operand)
			continue
		}
		for _, e := range literal.Elems {
			actions, operands = append(actions, action{step, true}), append(operands, e)
		}
	}
	return actions, operands
}

func (f *function) update(s *ir.Update) {
	actions, exprs := actionsOf(s)
	indexes, operands := f.prepare(s.Place, true, exprs...)
	if root := ir.Root(s.Place); len(actions) > 1 {
		for i, e := range exprs {
			if own := f.effects.Of(e); !own.Pure() || f.effects.Accesses(own, root) != 0 || f.effects.MayHaveMaps(root) {
				operands[i] = f.hold("", operands[i]).use()
			} else {
				operands[i] = f.name(operands[i])
			}
		}
	}
	apply := func(holder target) {
		if len(actions) > 1 {
			holder = f.evaluateOnce(holder)
		}
		for i, a := range actions {
			f.emit(f.act(holder, a, operands[i]))
		}
	}
	if kind := s.Place.Type().Kind; kind == ir.Any {
		apply(f.resolvePlace(s.Place, indexes))
	} else {
		f.modify(s.Place, indexes, kind, apply)
	}
}

func (f *function) act(holder target, a action, v value) jen.Code {
	switch kind := holder.t.Kind; {
	case kind == ir.Any:
		return holder.call("Apply", f.rt("Value").Dot(operators[ir.Any][a.Op]), f.box(v), site(a.Step))
	case kind == ir.Seq && a.element:
		return holder.call("Push", f.box(v))
	case kind == ir.Seq:
		return holder.call("Append", f.native(v), site(a.Step))
	case a.Op == ir.Union && a.element:
		return f.onElement(holder.value, "Add", v)
	case a.Op == ir.Union:
		return holder.call("UnionWith", f.native(v))
	case a.element:
		return f.onElement(remover(holder), "Remove", v)
	}
	return remover(holder).call(operators[ir.Set][a.Op]+"With", f.native(v))
}

// changeCollection compiles getel, push, pop, insert and delete.
func (f *function) changeCollection(e *ir.Builtin) (result value) {
	place := e.Args[0]
	indexes, operands := f.prepare(place, true, e.Args[1:]...)
	if e.Func == ir.GetEl {
		f.modify(place, indexes, ir.Set, func(set target) {
			if h := e.Ahead; h != nil {
				f.emit(set.call("Foresee", f.mapVariable(h.Map), jen.Lit(h.Inverse), jen.Lit(h.Field)))
			}
			result = f.emitEffect(value{code: remover(set).call("TakeMin", site(e)), t: e.T, boxed: true, stable: true})
		})
		return result
	}
	f.modify(place, indexes, ir.Seq, func(seq target) {
		switch e.Func {
		case ir.Push:
			f.emit(seq.call("Push", f.box(operands[0])))
		case ir.Insert:
			f.emit(seq.call("Insert", f.native(operands[0]), f.box(operands[1]), site(e)))
		case ir.Delete:
			f.emit(seq.call("Delete", f.native(operands[0]), site(e)))
		case ir.Pop:
			result = f.emitEffect(value{code: seq.call("Pop", site(e)), t: e.T, boxed: true})
		default:
			panic(fmt.Sprint("gogen: unknown routine ", e.Func))
		}
	})
	return result
}
