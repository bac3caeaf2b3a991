package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// A target is the Go lvalue for a place. It is either a Go variable or a part of one, or else a cell: an *rt.Value that
// points into a sequence or an anytype. Unless it is atomic, its code must be used exactly once.
type target struct {
	value
	cell        bool
	mayHaveMaps bool // it, or a set inside it, may be the domain, range or label set of a map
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

// resolvePlace returns the target for a place whose indexes have been evaluated. The code for a cell copies any shared
// body on the path to it, so that writing to the cell affects no other owner.
func (f *function) resolvePlace(place ir.Expr, indexes []value) target {
	return f.resolvePart(place, indexes, -1)
}

// resolvePart is resolvePlace for a change to just one field of the place, or to any part if field is -1.
func (f *function) resolvePart(place ir.Expr, indexes []value, field int) target {
	cell := func(outer target, method string, args ...jen.Code) target {
		return target{value: value{Code: outer.Call(method, args...), Type: place.Type(), Pointer: true}, cell: true}
	}
	switch place := place.(type) {
	case *ir.Select:
		outer := f.resolvePart(place.X, indexes, place.Field)
		if outer.cell {
			return cell(outer, "Cell", jen.Lit(place.Field))
		}
		return target{value: f.Field(outer.value, place.Field), mayHaveMaps: outer.mayHaveMaps}
	case *ir.Index:
		outer, i := f.resolvePlace(place.X, indexes[:len(indexes)-1]), indexes[len(indexes)-1]
		switch kind := outer.Type.Kind; {
		case kind == ir.Any:
			return cell(outer, "AnyCell", f.Native(i), f.Site(place))
		case kind == ir.Seq && outer.cell:
			return cell(outer, "SeqCellFor", f.Native(i), jen.Lit(field), f.Site(place))
		case kind == ir.Seq:
			return cell(outer, "CellFor", f.Native(i), jen.Lit(field), f.Site(place))
		case outer.cell:
			return cell(outer, "Cell", f.offset(place, i))
		}
		return target{value: f.Element(outer.value, f.offset(place, i)), mayHaveMaps: outer.mayHaveMaps}
	}
	v := ir.Root(place)
	return target{value: f.variable(v), mayHaveMaps: f.effects.MayHaveMaps(v)}
}

// evaluateOnce saves the address of a target in a local, unless it is atomic, so that its code may be repeated.
func (f *function) evaluateOnce(t target) target {
	if !t.Atomic {
		name := jen.Id(f.newName("place"))
		f.emit(jen.Add(name).Op(":=").Add(t.Address()))
		t.value = value{Code: name, Type: t.Type, Pointer: true, Atomic: true}
	}
	return t
}

// prepare evaluates the indexes of a place, and then exprs, the operands of the change to it. If the place is a cell,
// reference-counted operands are retained first. In t.children(1) ← t, for example, that makes the write copy the body
// that it shares with the operand, instead of creating a cycle.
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
		if inCell(place) && f.IsRefCounted(v) && !v.Stable && !repr.IsFlat(v.Type) {
			operands[i] = f.snapshot("", f.Boxed(v)).use()
		}
	}
	return indexes, operands
}

// modify calls change with the set or sequence at a place, as an owner on which mutating methods may be called. If the
// place is a cell or an anytype, the collection is unboxed into a local and stored back afterwards.
func (f *function) modify(place ir.Expr, indexes []value, kind ir.Kind, change func(owner target)) {
	t := f.resolvePlace(place, indexes)
	if !t.cell && t.Type.Kind == kind {
		change(t)
		return
	}
	t = f.evaluateOnce(t)
	taken := t.Call(gocode.Unboxers[kind])
	if t.Type.Kind == ir.Any {
		taken = t.Call("As"+gocode.Unboxers[kind], f.Site(place))
	}
	owner := f.define("", value{Code: taken, Type: &ir.Type{Kind: kind, Elem: ir.AnyType}}).use()
	change(target{value: owner})
	f.emit(jen.Add(t.Storage()).Op("=").Add(owner.Call("Value")))
}

// remover returns the receiver for the methods that remove elements from a set. If the set may have maps, that is an
// rt.Carrier, which removes the elements' pairs too.
func remover(set target) value {
	if set.mayHaveMaps {
		return value{Code: machine("Carrier", set.Address())}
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
	if f.storeItem(place, indexes, v) {
		return
	}
	if ref, ok := place.(*ir.VarRef); ok && f.vars[ref.Var] != nil && !f.vars[ref.Var].Pointer && !f.IsRefCounted(f.vars[ref.Var].value) {
		// Go does not count an assignment as a use of a variable, so the local is not marked as used.
		f.store(f.vars[ref.Var].value, v)
		return
	}
	switch t := f.resolvePlace(place, indexes); {
	case t.cell:
		f.emit(t.Call("Assign", f.Box(v)))
	case t.mayHaveMaps && !t.Boxed:
		f.emit(f.AssignmentWithMaps(member(gocode.MachineField), jen.Op("&").Add(member(gocode.MachineField)), t.value, v))
	default:
		f.store(t.value, v)
	}
}

// reassign compiles S ← A op B where A and S are the same variable or parts of it, as in I(i) ← I(j) ∪ B. The runtime
// does the operation in place if they turn out to be the same set.
func (f *function) reassign(place ir.Expr, b *ir.Binary) {
	var values []value
	f.scoped(func() {
		values = f.operands(append(indexesOf(place), b.X, b.Y)...)
		for i, v := range values {
			values[i] = f.spill(f.Unboxed(v))
		}
	})
	n := len(values) - 2
	method := jen.Parens(jen.Op("*").Add(f.RT("Set"))).Dot(operators[ir.Set][b.Op] + "With")
	f.modify(place, values[:n], ir.Set, func(set target) {
		f.emit(set.Call("Reassign", f.Native(values[n]), method, f.Native(values[n+1])))
	})
}

// An action is one runtime call of an Update. It applies the operator of a step to the whole operand or, if element is
// set, to one element of a literal operand.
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
	if f.addsJoins(s) {
		f.addJoins(s)
		return
	}
	actions, exprs := actionsOf(s)
	indexes, operands := f.prepare(s.Place, true, exprs...)
	if root := ir.Root(s.Place); len(actions) > 1 {
		for i, e := range exprs {
			if own := f.effects.Of(e); !own.Pure() || f.effects.Accesses(own, root) != 0 || f.effects.MayHaveMaps(root) {
				operands[i] = f.snapshot("", operands[i]).use()
			} else {
				operands[i] = f.spill(operands[i])
			}
		}
	}
	apply := func(owner target) {
		if len(actions) > 1 {
			owner = f.evaluateOnce(owner)
		}
		for i, a := range actions {
			if collector, ok := f.filling[variableIn(s.Place)]; ok && a.element {
				f.emit(f.collect(collector, operands[i]))
			} else {
				f.emit(f.act(owner, a, operands[i]))
			}
		}
	}
	if kind := s.Place.Type().Kind; kind == ir.Any {
		apply(f.resolvePlace(s.Place, indexes))
	} else {
		f.modify(s.Place, indexes, kind, apply)
	}
}

func (f *function) act(owner target, a action, v value) jen.Code {
	switch kind := owner.Type.Kind; {
	case kind == ir.Any:
		return owner.Call("Apply", f.RT("Value").Dot(operators[ir.Any][a.Op]), f.Box(v), f.Site(a.Step))
	case kind == ir.Seq && a.element:
		return f.push(owner.value, v)
	case kind == ir.Seq && a.Op == ir.Union:
		return owner.Call("UnionWith", f.Native(v), f.Site(a.Step))
	case kind == ir.Seq:
		return owner.Call("Append", f.Native(v), f.Site(a.Step))
	case a.Op == ir.Union && a.element:
		return f.onElement(owner.value, "Add", v)
	case a.Op == ir.Union:
		return owner.Call("UnionWith", f.Native(v))
	case a.element:
		return f.onElement(remover(owner), "Remove", v)
	}
	return remover(owner).Call(operators[ir.Set][a.Op]+"With", f.Native(v))
}

func (f *function) addNew(set, element value) value {
	if repr.IsFlat(element.Type) && !repr.IsIntTuple(element.Type, 2) && (element.Fields != nil || !element.Boxed) {
		return f.emitEffect(value{Code: set.Call("InsertFlat", f.flatFields(element)...), Type: ir.BooleanType})
	}
	return f.emitEffect(value{Code: set.Call("Add", f.Box(element)), Type: ir.BooleanType})
}

// changeCollection compiles getel, and the routines that change a sequence.
func (f *function) changeCollection(e *ir.Builtin) (result value) {
	place := e.Args[0]
	indexes, operands := f.prepare(place, true, e.Args[1:]...)
	if e.Func == ir.AddNew {
		return f.addNew(f.variable(variableIn(place)), operands[0])
	}
	if e.Func == ir.GetEl {
		f.modify(place, indexes, ir.Set, func(set target) {
			if h := e.Ahead; h != nil {
				f.emit(set.Call("Foresee", f.mapVariable(h.Map), jen.Lit(h.Inverse), jen.Lit(h.Field)))
			}
			result = value{Code: remover(set).Call("TakeMin", f.Site(e)), Type: e.T, Boxed: true, Stable: true}
			if t := f.numbered(e.T); t != nil {
				set = f.evaluateOnce(set)
				result.Code = t.Dot("First").Call(set.Storage(), f.Site(e))
				result = f.emitEffect(result)
				f.emit(remover(set).Call("Remove", result.Code))
			} else {
				result = f.emitEffect(result)
			}
		})
		return result
	}
	f.modify(place, indexes, ir.Seq, func(seq target) {
		switch e.Func {
		case ir.Push:
			f.emit(f.push(seq.value, operands[0]))
		case ir.Insert:
			f.emit(seq.Call("Insert", f.Native(operands[0]), f.Box(operands[1]), f.Site(e)))
		case ir.Delete:
			f.emit(seq.Call("Delete", f.Native(operands[0]), f.Site(e)))
		case ir.Pop:
			result = f.emitEffect(f.pop(seq.value, e.T, e))
		case ir.Prepend:
			f.emit(seq.Call("Prepend", f.Native(operands[0]), f.Site(e)))
		case ir.Trim:
			f.emit(seq.Call("Trim", f.Native(operands[0]), f.Native(operands[1]), f.Site(e)))
		default:
			panic(fmt.Sprint("gogen: unknown routine ", e.Func))
		}
	})
	return result
}
