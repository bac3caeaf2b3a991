package gogen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

const walkBytes = 320

// walk emits a loop over the part of a set that lies between two bounds. See rt.Walk.
func (f *function) walk(n *nest, c *ir.Each, e *ir.Interval, body func()) {
	source := f.Unboxed(f.inOwnScope(func() value { return f.sourceOf(&ir.Each{Source: e.X, Unordered: c.Unordered}) }))
	source = f.snapshot("source", source).use()
	walk := jen.Id(f.newName("walk"))
	f.frame += walkBytes
	f.emit(jen.Var().Add(walk, f.RT("Walk")))
	if e.Guard == nil {
		f.setBounds(walk, e)
	} else {
		f.choose(e.Guard, func() { f.setBounds(walk, e) }, func() {})
	}
	need := "InOrder"
	switch q, _ := n.node.(*ir.Query); {
	case e.Only != ir.IntoSet:
		need = map[ir.Consumer]string{ir.Least: "TheLeast", ir.Greatest: "TheGreatest"}[e.Only]
	case c.Unordered && (q == nil || len(q.Witness) == 0):
		need = "InAnyOrder"
	}
	f.emit(jen.Add(walk).Dot("Start").Call(source.Storage(), f.numberedOrNil(c.Var.Type), f.RT(need)))
	f.loop(n.node, c, n.label, jen.For(jen.Add(walk).Dot("More").Call()), func() {
		f.bindElement(c.Var, jen.Add(walk).Dot("Next").Call())
		body()
	})
}

func (f *function) setBounds(walk jen.Code, e *ir.Interval) {
	var keys []jen.Code
	for _, key := range e.Keys {
		keys = append(keys, f.Box(f.spill(f.expr(key))))
	}
	set := func(side string, bound ir.Expr, open bool) {
		keys, fields := slices.Clip(keys), 0
		if bound != nil {
			keys = append(keys, f.Box(f.expr(bound)))
		}
		if e.ByField {
			fields = len(keys)
		}
		if len(keys) > 0 {
			f.emit(jen.Add(walk).Dot("Bound").Call(append([]jen.Code{f.RT(side), jen.Lit(open), jen.Lit(fields)}, keys...)...))
		}
	}
	set("Lower", e.Lo, e.OpenLo)
	set("Upper", e.Hi, e.OpenHi)
}
