package gogen

import (
	"math"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

// A loop is a Go for statement whose body is being emitted. A list of clauses becomes nested loops that share one IR
// label: a break leaves the outermost of them, and a continue goes to the innermost.
type loop struct {
	label  *ir.Label
	mark   int    // the number of clean-ups that belong to scopes outside the loop
	breaks int    // the value of function.breaks directly inside its body
	name   string // its Go label, once a jump needs one
	broken bool
}

// loop emits a for statement, and reports whether something breaks out of it.
// Whole is the statement or query that the loop is a part of.
func (f *function) loop(whole, at ir.Node, label *ir.Label, head *jen.Statement, body func()) (broken bool) {
	sweeper := f.beginEpoch(whole)
	f.breaks++
	l := &loop{label: label, mark: len(f.cleanups), breaks: f.breaks}
	f.loops = append(f.loops, l)
	block, _ := f.nested(func() {
		if f.poll(at); sweeper != nil {
			f.sweepLoop(sweeper)
		}
		body()
	})
	f.loops = f.loops[:len(f.loops)-1]
	f.breaks--
	if head.Block(block...); l.name != "" {
		head = jen.Id(l.name).Op(":").Line().Add(head)
	}
	f.emit(head)
	return l.broken
}

func (f *function) breakLoop(label *ir.Label) {
	l := f.loops[slices.IndexFunc(f.loops, func(l *loop) bool { return l.label == label })]
	l.broken = true
	f.jump(jen.Break(), l, l.breaks == f.breaks)
}

func (f *function) continueLoop(label *ir.Label) {
	for i, l := range slices.Backward(f.loops) {
		if l.label == label {
			f.jump(jen.Continue(), l, i == len(f.loops)-1)
			return
		}
	}
}

func (f *function) jump(statement *jen.Statement, l *loop, innermost bool) {
	f.cleanUp(l.mark)
	if !innermost {
		if l.name == "" && l.label.Name != "" {
			l.name = f.names.Fresh(l.label.Name)
		} else if l.name == "" {
			l.name = f.names.Fresh("loop")
		}
		statement.Id(l.name)
	}
	f.emit(statement)
	f.unreachable = true
}

// breakIf emits "if cond { break }" for the loop with the given label.
func (f *function) breakIf(cond value, label *ir.Label) {
	exit, _ := f.nested(func() { f.breakLoop(label) })
	f.emit(jen.If(cond.Code).Block(exit...))
}

func (f *function) while(s *ir.While) {
	var cond value
	before, _ := f.nested(func() { cond = f.condition(s.Cond) })
	if len(before) == 0 {
		f.loop(s, s, s.Label, jen.For(cond.Code), func() { f.statements(s.Body) })
		return
	}
	f.loop(s, s, s.Label, jen.For(), func() {
		f.block = append(f.block, before...)
		f.breakIf(not(cond), s.Label)
		f.statements(s.Body)
	})
}

func (f *function) repeat(s *ir.Repeat) {
	continues := false
	ir.Inspect(s, func(n ir.Node) bool {
		c, ok := n.(*ir.Continue)
		continues = continues || ok && c.Label == s.Label
		return !continues
	})
	test := func() {
		defer f.setLine(s.Until)()
		f.breakIf(f.condition(s.Until), s.Label)
	}
	if !continues {
		f.unreachable = !f.loop(s, s, s.Label, jen.For(), func() {
			if f.statements(s.Body); !f.unreachable {
				test()
			}
		})
		return
	}
	// A continue must go to the until test. So the test is at the top of the loop, and the first iteration skips it.
	again := jen.Id(f.newName("again"))
	f.loop(s, s, s.Label, jen.For(jen.Add(again).Op(":=").False(), jen.Empty(), jen.Add(again).Op("=").True()), func() {
		block, _ := f.nested(test)
		f.emit(jen.If(again).Block(block...))
		f.statements(s.Body)
	})
}

// countingLoop emits a loop that counts v from one integer or char to another. The caller has already evaluated from
// and to, and passes their values in bounds.
func (f *function) countingLoop(whole, at ir.Node, label *ir.Label, v *ir.Var, from, to ir.Expr, bounds []value, down bool, body func()) {
	first, last := f.Unboxed(bounds[0]), f.Unboxed(bounds[1])
	beyond, within, step := ">", "<=", "++"
	if down {
		beyond, within, step = "<", ">=", "--"
	}
	first = f.spill(first)
	if !last.Stable || !last.Atomic {
		last = f.define("last", last).use()
	}
	start := first.Storage()
	if first.Untyped && v.Type.Kind == ir.Integer {
		start = jen.Int64().Call(start)
	}
	i := jen.Id(f.newName(v.Name))
	head := jen.For(jen.Add(i).Op(":=").Add(start), jen.Add(i).Op(within).Add(last.Code), jen.Add(i).Op(step))
	if end, ok := to.(*ir.Literal); v.Type.Kind == ir.Integer && (!ok || end.Int == math.MaxInt64 || end.Int == math.MinInt64) {
		// If the bound is the largest or smallest integer, the counter would overflow before it passed the bound. So
		// the loop tests for the last value before it steps.
		done := jen.Id(f.newName("done"))
		head = jen.For(
			jen.List(i, done).Op(":=").List(start, jen.Add(first.Storage()).Op(beyond).Add(last.Code)),
			jen.Op("!").Add(done),
			jen.List(i, done).Op("=").List(jen.Add(i).Op(step[:1]).Lit(1), jen.Add(i).Op("==").Add(last.Code)))
	}
	f.vars[v] = &local{value: value{Code: i, Type: v.Type, Atomic: true, Stable: true}}
	f.loop(whole, at, label, head, func() {
		if v.Type.Kind == ir.Char && !(isBelowSurrogates(from) && isBelowSurrogates(to)) {
			f.emit(jen.If(jen.Op("!").Add(f.RT("IsChar").Call(i))).Block(jen.Continue()))
		}
		body()
	})
}

// isBelowSurrogates reports whether e is a literal below the surrogate code points, which a loop over chars must skip.
func isBelowSurrogates(e ir.Expr) bool {
	l, ok := e.(*ir.Literal)
	return ok && l.Int < 0xD800
}
