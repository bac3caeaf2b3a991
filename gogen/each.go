package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// A nest is the loops and tests that the clauses of one ForAll or Query become.
type nest struct {
	node   ir.Node
	label  *ir.Label // all the loops get it
	body   func()
	finder *jen.Statement // the rt.Finder of the loop of an ∃ that needs the least element, or nil
}

// clauses emits nested loops and tests around the body of n.
func (f *function) clauses(n *nest, list []ir.Clause) {
	if len(list) == 0 {
		f.scoped(n.body)
		return
	}
	rest := func() { f.clauses(n, list[1:]) }
	defer f.setLine(list[0])()
	f.scoped(func() {
		switch c := list[0].(type) {
		case *ir.Each:
			if images := imagesWalkedWith(c, list[1:]); images != nil {
				f.eachPair(n, c, images, func() { f.clauses(n, list[2:]) })
			} else {
				f.each(n, c, rest)
			}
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

const iteratorBytes = 80

func (f *function) each(n *nest, c *ir.Each, body func()) {
	if r, ok := c.Source.(*ir.Range); ok {
		f.countingLoop(n.node, c, n.label, c.Var, r.Lo, r.Hi, f.operands(r.Lo, r.Hi), false, body)
		return
	}
	if interval, ok := c.Source.(*ir.Interval); ok {
		f.walk(n, c, interval, body)
		return
	}
	source := f.Unboxed(f.inOwnScope(func() value { return f.sourceOf(c) }))
	if !c.Stable && !source.Stable {
		source = f.snapshot("source", source).use()
	}
	if source.Type.Kind == ir.Seq && repr.IsFlat(c.Var.Type) {
		f.eachRow(n, c, f.spill(source), body)
		return
	}
	it, more := f.startIterator(n, c, source)
	step := f.lookAhead(c.Ahead, jen.Op("&").Add(it))
	f.loop(n.node, c, n.label, jen.For(more), func() {
		f.bindElement(c.Var, jen.Add(it).Dot("Next").Call())
		f.block = append(f.block, step...)
		body()
	})
}

// sourceOf compiles the collection that a clause runs over.
func (f *function) sourceOf(c *ir.Each) value {
	if search, ok := c.Source.(*ir.Search); ok && !c.Unordered && search.X.Type().Kind == ir.Set {
		return f.search(search, "SearchToSort")
	}
	return f.expr(c.Source)
}

// startIterator declares and starts an iterator over source. It returns the iterator and the condition of the loop.
func (f *function) startIterator(n *nest, c *ir.Each, source value) (it, more *jen.Statement) {
	it, elem := jen.Id(f.newName("it")), c.Var.Type
	more = jen.Add(it).Dot("More").Call()
	f.frame += iteratorBytes
	start := func(goType, method string, args ...jen.Code) {
		f.emit(jen.Var().Add(it, f.RT(goType)))
		f.emit(jen.Add(it).Dot(method).Call(append([]jen.Code{source.Storage()}, args...)...))
	}
	q, _ := n.node.(*ir.Query)
	searches := q != nil && q.Into == ir.Exists
	switch {
	case source.Type.Kind == ir.Any:
		f.emit(jen.Add(it).Op(":=").Add(f.iterator(source, c)))
	case source.Type.Kind == ir.Seq:
		start("Iter", "Elements")
	case c.Unordered && !searches:
		start("Iter", "AnyOrder")
	case c.Unordered && elem.Kind != ir.Integer && elem.Kind != ir.Char:
		if start("Finder", "Start", f.numberedOrNil(elem)); len(q.Witness) > 0 {
			n.finder = it
			more.Op("||").Add(it).Dot("Again").Call()
		}
	case f.Repr.HasSymbols(elem):
		start("Iter", "InOrder", f.describe(elem))
	default:
		start("Iter", "Ascending")
	}
	return it, more
}

// bindElement declares v for a boxed element of a collection.
//
// The element is stable, since the collection owns it. A string stays boxed, to keep its hash. So does a tuple or an
// array, so that it need not be boxed again, and only the parts that are used get unpacked.
func (f *function) bindElement(v *ir.Var, code jen.Code) {
	element := value{Code: code, Type: v.Type, Boxed: true, Stable: true}
	if !repr.IsComposite(element.Type) && element.Type.Kind != ir.String {
		element = f.Unboxed(element)
	}
	f.vars[v] = f.define(v.Name, element)
}

// eachRow emits a loop over a sequence of flat tuples, which copies each into a struct.
func (f *function) eachRow(n *nest, c *ir.Each, source value, body func()) {
	i := jen.Id(f.newName("i"))
	f.loop(n.node, c, n.label, jen.For(jen.Add(i).Op(":=").Range().Add(source.Call("Len"))), func() {
		element := f.FromFields(c.Var.Type, source.Call("FieldsAt", jen.Add(i).Op("+").Lit(1), gocode.Shape(c.Var.Type), jen.Lit(0)))
		element.Stable = true
		f.vars[c.Var] = f.define(c.Var.Name, element)
		body()
	})
}

// imagesWalkedWith returns the next clause if c runs over the sources of a map that does not change, and the next
// clause over their images.
func imagesWalkedWith(c *ir.Each, later []ir.Clause) *ir.Each {
	sources, ok := c.Source.(*ir.MapGet)
	if !ok || sources.View != ir.Sources || !c.Stable || len(later) == 0 {
		return nil
	}
	next, ok := later[0].(*ir.Each)
	if !ok || !next.Stable {
		return nil
	}
	images, ok := next.Source.(*ir.MapGet)
	if !ok || images.View != ir.Images || images.Map != sources.Map || images.Inverse != sources.Inverse || variableIn(images.Args[0]) != c.Var {
		return nil
	}
	if sources.Label != nil && (variableIn(sources.Label) == nil || variableIn(sources.Label) != variableIn(images.Label)) {
		return nil
	}
	return next
}

// variableIn returns the variable that e is, or nil.
func variableIn(e ir.Expr) *ir.Var {
	if ref, ok := e.(*ir.VarRef); ok {
		return ref.Var
	}
	return nil
}

// eachPair emits one loop for two clauses that imagesWalkedWith has matched.
func (f *function) eachPair(n *nest, sources, images *ir.Each, body func()) {
	get, it := sources.Source.(*ir.MapGet), jen.Id(f.newName("pairs"))
	f.frame += 3 * iteratorBytes
	relation := f.relation(get.Map, f.operands(get.Label)[0], false)
	q, _ := n.node.(*ir.Query)
	f.emit(jen.Var().Add(it, f.RT("PairIter")))
	f.emit(jen.Add(it).Dot("Start").Call(view(relation, get.Inverse), jen.Lit(!sources.Unordered || !images.Unordered || q != nil && q.Into == ir.Exists)))
	f.loop(n.node, sources, n.label, jen.For(jen.Add(it).Dot("More").Call()), func() {
		f.bindElement(sources.Var, jen.Add(it).Dot("Source").Call())
		f.bindElement(images.Var, jen.Add(it).Dot("Image").Call())
		body()
	})
}

// lookAhead emits the set-up for the optimiser's hint on a loop, if it has one. It returns what each round must call.
func (f *function) lookAhead(h *ir.Hint, it jen.Code) (step []jen.Code) {
	if h == nil {
		return nil
	}
	var label value
	if h.Label != nil {
		label = f.variable(h.Label)
	}
	name := jen.Id(f.newName("ahead"))
	f.frame += 2 * iteratorBytes
	f.emit(jen.Var().Add(name, f.RT("Lookahead")))
	f.emit(jen.Add(name).Dot("Start").Call(it, f.relation(h.Map, label, false), jen.Lit(h.Inverse), jen.Lit(h.Field)))
	return []jen.Code{jen.Add(name).Dot("Step").Call()}
}
