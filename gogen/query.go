package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// clauses emits nested loops and tests around body. All the loops get the label.
func (f *function) clauses(list []ir.Clause, label *ir.Label, body func()) {
	if len(list) == 0 {
		f.scoped(body)
		return
	}
	rest := func() { f.clauses(list[1:], label, body) }
	defer f.setLine(list[0])()
	f.scoped(func() {
		switch c := list[0].(type) {
		case *ir.Each:
			f.each(c, label, rest)
		case *ir.Bind:
			f.bind(c.Var, c.Value)
			rest()
		case *ir.Test:
			f.choose(c.Cond, rest, func() {})
		default:
			panic(fmt.Sprintf("gogen: unknown clause %T", c))
		}
	})
}

const iteratorBytes = 64

func (f *function) each(c *ir.Each, label *ir.Label, body func()) {
	if r, ok := c.Source.(*ir.Range); ok {
		f.countingLoop(c, label, c.Var, r.Lo, r.Hi, f.operands(r.Lo, r.Hi), false, body)
		return
	}
	source := f.Unboxed(f.inOwnScope(func() value { return f.expr(c.Source) }))
	if !c.Stable && !source.Stable {
		source = f.snapshot("source", source).use()
	}
	if c.Cover != nil {
		source = f.spill(source)
	}
	it := jen.Id(f.newName("it"))
	f.frame += iteratorBytes
	if source.Type.Kind == ir.Set {
		f.emit(jen.Var().Add(it, f.RT("Iter")))
		f.emit(jen.Add(it).Dot(map[bool]string{true: "AnyOrder", false: "Ascending"}[c.Unordered && c.Cover == nil]).Call(source.Storage()))
	} else {
		f.emit(jen.Add(it).Op(":=").Add(f.iterator(source, c)))
	}
	steps := f.followHints(c, source, jen.Op("&").Add(it))
	f.loop(c, label, jen.For(jen.Add(it).Dot("More").Call()), func() {
		// The element is stable, since the source owns it. A string stays boxed, to keep its hash. So does a tuple or
		// an array, so that it need not be boxed again, and only the parts that are used get unpacked.
		element := value{Code: jen.Add(it).Dot("Next").Call(), Type: c.Var.Type, Boxed: true, Stable: true}
		if !repr.IsComposite(element.Type) && element.Type.Kind != ir.String {
			element = f.Unboxed(element)
		}
		f.vars[c.Var] = f.define(c.Var.Name, element)
		f.block = append(f.block, steps...)
		body()
	})
}

// followHints emits the set-up for the optimiser's Cover and Ahead hints on a loop. It returns the calls that each
// iteration must make.
func (f *function) followHints(c *ir.Each, source value, it jen.Code) (steps []jen.Code) {
	start := func(preferred, goType string, h *ir.Hint, first, last jen.Code) *jen.Statement {
		var label value
		if h.Label != nil {
			label = f.variable(h.Label)
		}
		name := jen.Id(f.newName(preferred))
		f.frame += 2 * iteratorBytes
		f.emit(jen.Var().Add(name, f.RT(goType)))
		f.emit(jen.Add(name).Dot("Start").Call(first, f.relation(h.Map, label, false), jen.Lit(h.Inverse), last))
		return jen.Add(name).Dot("Step")
	}
	if h := c.Cover; h != nil {
		steps = append(steps, start("cover", "Cover", h, source.Storage(), f.Native(f.variable(h.By))).Call(it))
	}
	if h := c.Ahead; h != nil {
		steps = append(steps, start("ahead", "Lookahead", h, it, jen.Lit(h.Field)).Call())
	}
	return steps
}

var accumulatorNames = map[ir.Consumer]string{
	ir.IntoSet: "set", ir.IntoSeq: "seq", ir.Exists: "found", ir.Sum: "sum", ir.Product: "product", ir.Reduce: "result",
	ir.Count: "count", ir.IntoUnion: "union", ir.Least: "least", ir.Greatest: "greatest",
}

func (f *function) query(q *ir.Query) value {
	label := new(ir.Label)
	total := f.declare(accumulatorNames[q.Into], q.T).use()
	var consume func()
	switch q.Into {
	case ir.IntoSet:
		consume = func() { f.emit(f.onElement(total, "Add", f.forBoxing(q.Yield))) }
	case ir.IntoSeq:
		consume = func() { f.emit(total.Call("Push", f.Box(f.forBoxing(q.Yield)))) }
	case ir.IntoUnion:
		consume = func() { f.emit(total.Call("UnionWith", f.Native(f.expr(q.Yield)))) }
	case ir.Count:
		consume = func() { f.emit(jen.Add(total.Code).Op("++")) }
	case ir.Exists:
		consume = func() {
			f.statements(q.Witness)
			f.emit(jen.Add(total.Code).Op("=").True())
			f.breakLoop(label)
		}
	case ir.Sum, ir.Product:
		consume = f.arithmeticFold(q, total)
	case ir.Reduce, ir.Least, ir.Greatest:
		return f.reduce(q, total)
	default:
		panic(fmt.Sprint("gogen: unknown consumer ", q.Into))
	}
	f.clauses(q.Clauses, label, func() {
		if q.Yield != nil {
			defer f.setLine(q.Yield)()
		}
		consume()
	})
	return f.yielded(total)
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
			f.emit(jen.Add(total.Code).Op("=").Add(total.Call("AddNumber", f.Box(next), gocode.Site(q))))
		} else {
			f.emit(jen.Add(total.Code).Op("=").Add(f.operate(op, total, next, q)))
		}
	}
}

// reduce compiles the folds that have no identity and so start from their first element: reduce, min and max.
func (f *function) reduce(q *ir.Query, total value) value {
	begun := f.declare("begun", ir.BooleanType).use()
	f.clauses(q.Clauses, new(ir.Label), func() {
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
	f.emit(jen.If(not(begun).Code).Block(f.RT("Fail").Call(gocode.Site(q), jen.Lit(message))))
	return f.yielded(total)
}
