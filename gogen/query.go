package gogen

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

var accumulatorNames = map[ir.Consumer]string{
	ir.IntoSeq: "seq", ir.Exists: "found", ir.Sum: "sum", ir.Product: "product", ir.Reduce: "result",
	ir.Count: "count", ir.IntoUnion: "union", ir.Least: "least", ir.Greatest: "greatest",
}

func (f *function) query(q *ir.Query) value {
	if q.Into == ir.IntoSet {
		return f.setFormer(q)
	}
	n := &nest{node: q, label: new(ir.Label)}
	total := f.temporary(accumulatorNames[q.Into], q.T).use()
	var consume func()
	switch q.Into {
	case ir.IntoSeq:
		consume = func() {
			if source := mappedVariable(q); source != nil && !repr.IsFlat(q.T.Elem) {
				f.emit(total.Call("PushOneOf", f.On(f.variable(source), "Len"), f.Box(f.forBoxing(q.Yield))))
			} else {
				f.emit(f.push(total, f.forBoxing(q.Yield)))
			}
		}
	case ir.IntoUnion:
		consume = func() { f.emit(total.Call("UnionWith", f.Native(f.expr(q.Yield)))) }
	case ir.Count:
		consume = func() { f.emit(jen.Add(total.Code).Op("++")) }
	case ir.Exists:
		consume = func() { f.succeed(q, n, total) }
	case ir.Sum, ir.Product:
		consume = f.arithmeticFold(q, total)
	case ir.Reduce, ir.Least, ir.Greatest:
		return f.reduce(q, total)
	default:
		panic(fmt.Sprint("gogen: unknown consumer ", q.Into))
	}
	f.rounds(q, n, func() { f.mark(total) }, consume)
	return f.yielded(total)
}

// mappedVariable returns the collection for each of whose elements q yields one value, if that is a variable.
func mappedVariable(q *ir.Query) (source *ir.Var) {
	for _, c := range q.Clauses {
		switch c := c.(type) {
		case *ir.Test:
			return nil
		case *ir.Each:
			if source != nil || variableIn(c.Source) == nil || c.Source.Type().Kind == ir.Any {
				return nil
			}
			source = variableIn(c.Source)
		}
	}
	return source
}

// rounds emits the loops of q around consume. The function mark emits the marking of the symbols in the result so far.
func (f *function) rounds(q *ir.Query, n *nest, mark, consume func()) {
	n.body = func() {
		if q.Yield != nil {
			defer f.setLine(q.Yield)()
		}
		consume()
	}
	f.whileBuilding(mark, func() { f.clauses(n, q.Clauses) })
}

func (f *function) setFormer(q *ir.Query) value {
	collector := f.define("elements", value{Code: machine("Collect", jen.Lit(q.Distinct)), Type: ir.AnyType}).use()
	f.rounds(q, &nest{node: q, label: new(ir.Label)}, func() { f.markCollector(collector, q.T.Elem) }, func() {
		if element := revisedElement(q); element != nil {
			f.emit(collector.Call("Revise", f.Box(f.variable(element)), f.Box(f.expr(q.Yield))))
		} else {
			f.emit(f.collect(collector, f.forBoxing(q.Yield)))
		}
	})
	set := f.define("set", value{Code: machine("Collected"), Type: q.T})
	return set.use()
}

// revisedElement returns C if q is a former such as {C - T | C ∈ F, …}, which is likely to yield many sets as they are.
func revisedElement(q *ir.Query) *ir.Var {
	var element *ir.Var
	for _, c := range q.Clauses {
		if each, ok := c.(*ir.Each); ok && (element != nil || each.Source.Type().Kind != ir.Set) {
			return nil
		} else if ok {
			element = each.Var
		}
	}
	if b, ok := q.Yield.(*ir.Binary); ok && b.T.Kind == ir.Set && variableIn(b.X) == element {
		return element
	}
	return nil
}

// collect returns the statement that adds v to an rt.Collector.
func (f *function) collect(collector, v value) jen.Code {
	if repr.IsFlat(v.Type) && !repr.IsIntTuple(v.Type, 2) && (v.Fields != nil || !v.Boxed) {
		return collector.Call("AddFlat", f.flatFields(v)...)
	}
	return collector.Call("Add", f.Box(v))
}

func (f *function) markCollector(collector value, elem *ir.Type) {
	if t := f.numbered(elem); t != nil {
		f.emit(collector.Call("Mark", t))
	}
}

// succeed emits what an ∃ does in a round that passes all its clauses.
func (f *function) succeed(q *ir.Query, n *nest, found value) {
	stop := func() {
		f.statements(q.Witness)
		f.emit(jen.Add(found.Code).Op("=").True())
		f.breakLoop(n.label)
	}
	if n.finder == nil {
		stop()
		return
	}
	each := q.Clauses[slices.IndexFunc(q.Clauses, func(c ir.Clause) bool { _, ok := c.(*ir.Each); return ok })].(*ir.Each)
	isLeast := jen.Add(n.finder).Dot("IsLeast").Call(f.Box(f.variable(each.Var)))
	block, _ := f.nested(stop)
	f.emit(jen.If(isLeast).Block(block...))
}

func (f *function) arithmeticFold(q *ir.Query, total value) (consume func()) {
	op := ir.Add
	if q.Into == ir.Product {
		op = ir.Mul
		one := jen.Lit(1)
		if q.T.Kind == ir.Any {
			one = f.RT("Int").Call(one)
		}
		f.emit(jen.Add(total.Code).Op("=").Add(one))
	}
	return func() {
		next := f.expr(q.Yield)
		if q.T.Kind == ir.Any && op == ir.Add {
			f.emit(jen.Add(total.Code).Op("=").Add(total.Call("AddNumber", f.Box(next), f.Site(q))))
		} else {
			f.emit(jen.Add(total.Code).Op("=").Add(f.operate(op, total, next, q)))
		}
	}
}

// reduce compiles the folds that have no identity and so start from their first element: reduce, min and max.
func (f *function) reduce(q *ir.Query, total value) value {
	begun := f.declare("begun", ir.BooleanType).use()
	f.rounds(q, &nest{node: q, label: new(ir.Label)}, func() { f.mark(total) }, func() {
		next := f.snapshot("next", f.expr(q.Yield))
		first, _ := f.nested(func() {
			f.store(total, next.use())
			f.emit(jen.Add(begun.Code).Op("=").True())
		})
		later, _ := f.nested(func() {
			if q.Into != ir.Reduce {
				f.store(total, f.extreme(q.Into == ir.Greatest, total, next.use(), nil))
				return
			}
			f.vars[q.SoFar], f.vars[q.Next] = &local{value: total}, next
			f.store(total, f.expr(q.Step))
		})
		f.emit(jen.If(begun.Code).Block(later...).Else().Block(first...))
	})
	message := "reduce of an empty collection"
	if q.Into != ir.Reduce {
		message = map[ir.Consumer]string{ir.Least: "min", ir.Greatest: "max"}[q.Into] + " of an empty " + map[ir.Kind]string{ir.Set: "set", ir.Seq: "sequence"}[q.From]
	}
	f.emit(jen.If(not(begun).Code).Block(f.RT("Fail").Call(f.Site(q), jen.Lit(message))))
	return f.yielded(total)
}
