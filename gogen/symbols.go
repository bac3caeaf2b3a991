package gogen

import (
	"cmp"
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/effects"
	"github.com/sol/sol/ir"
)

// This file converts between strings and symbols, and emits the code that takes unused symbols back.

// numbered returns the *rt.Type for t if its values have symbols in them, and otherwise nil.
func (g *generator) numbered(t *ir.Type) *jen.Statement {
	if !g.Repr.HasSymbols(t) {
		return nil
	}
	return jen.Add(g.describe(t))
}

// numberedOrNil is like numbered, for an argument that is Go's nil if there are no symbols.
func (g *generator) numberedOrNil(t *ir.Type) jen.Code { return cmp.Or(g.numbered(t), jen.Nil()) }

// textOf returns the text of a string literal, or of a char literal that is converted to one.
func textOf(e ir.Expr) (text string, ok bool) {
	if c, isConverted := e.(*ir.Convert); isConverted && c.T.Kind == ir.String {
		l, ok := c.X.(*ir.Literal)
		if ok && l.T.Kind == ir.Char {
			return string(rune(l.Int)), true
		}
	}
	l, ok := e.(*ir.Literal)
	if !ok || l.T.Kind != ir.String {
		return "", false
	}
	return l.Text, true
}

// toSymbol compiles the conversion of a string to a symbol. A literal is converted once, by the constructor.
func (f *function) toSymbol(e *ir.Convert) value {
	if text, ok := textOf(e.X); ok && f != f.setup {
		return f.precomputeOnce("symbol "+text, "symbol", e.T, func(setup *function) value { return setup.toSymbol(e) })
	}
	x, method := f.expr(e.X), "Symbol"
	if f.onlyCompared[e] && f != f.setup { // what the constructor computes is used after other symbols are made
		method = "FindSymbol"
	}
	return x.Derive(e.T, machine(method, f.Native(x)))
}

// encoded returns v, a boxed value with plain strings, as a value of type t.
func (f *function) encoded(v value, t *ir.Type) value {
	if numbered := f.numbered(t); numbered != nil {
		v.Code = numbered.Dot("Encode").Call(v.Code)
	}
	return v
}

// spareSymbols notes that the strings in keys need no new symbols, since the operation n only looks them up. That holds
// unless something else in n can make a symbol, which might be for the same string.
func (f *function) spareSymbols(n ir.Node, keys ...ir.Expr) {
	if !f.Repr.UsesSymbols {
		return
	}
	var found []*ir.Convert
	for len(keys) > 0 {
		switch key := keys[0].(type) {
		case *ir.Convert:
			found = append(found, key)
			f.onlyCompared[key] = key.T.Kind == ir.Symbol
		case *ir.Make:
			if key.T.Kind == ir.Tuple {
				keys = append(slices.Clip(keys), key.Elems...)
			}
		}
		keys = keys[1:]
	}
	if len(found) > 0 && f.makesSymbols(n) {
		for _, key := range found {
			delete(f.onlyCompared, key)
		}
	}
}

// makesSymbols reports whether running n can make symbols for strings that are not in the program's text.
func (g *generator) makesSymbols(n ir.Node) (found bool) {
	if !g.Repr.UsesSymbols {
		return false
	}
	ir.Inspect(n, func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.Convert:
			_, isLiteral := textOf(n.X)
			found = found || n.T.Kind == ir.Symbol && !isLiteral && !g.onlyCompared[n]
		case *ir.Builtin:
			found = found || (n.Func == ir.Split || n.Func == ir.Read) && g.Repr.HasSymbols(n.T)
		case *ir.Transfer:
			found = found || !n.Save
		case *ir.Call:
			found = found || g.symbolMakers[n.Routine]
		}
		return !found
	})
	return found
}

// findSymbolMakers finds the routines for which makesSymbols holds.
func (g *generator) findSymbolMakers() {
	for grown := g.Repr.UsesSymbols; grown; {
		grown = false
		for _, r := range g.program.Routines {
			if !g.symbolMakers[r] && g.makesSymbols(&ir.Block{Body: r.Body}) {
				g.symbolMakers[r], grown = true, true
			}
		}
	}
}

// A sweeper is what a loop, or a recursive routine, needs to take back the symbols that it makes. See rt.Epoch.
type sweeper struct {
	epoch jen.Code
	node  ir.Node // all that runs in the epoch
}

// beginEpoch emits the start of an epoch if n makes symbols, and otherwise returns nil.
func (f *function) beginEpoch(n ir.Node) *sweeper {
	if f == f.setup || !f.makesSymbols(n) {
		return nil
	}
	epoch := f.define("epoch", value{Code: machine("Epoch"), Type: ir.AnyType}).use()
	return &sweeper{epoch.Address(), n}
}

// sweep emits the collection of symbols, if it is due. It marks whatever the effect can have written, and what marks
// adds to that.
func (f *function) sweep(s *sweeper, effect *effects.Effect, marks func()) {
	block, _ := f.nested(func() {
		f.emit(machine("Settle"))
		vars := slices.SortedFunc(maps.Keys(effect.Vars), func(a, b *ir.Var) int {
			return cmp.Or(a.Line-b.Line, a.Col-b.Col, cmp.Compare(a.Name, b.Name))
		})
		for _, v := range vars {
			// A variable that is not in scope here is a set of some map, and is marked with that.
			if effect.Vars[v]&effects.Write != 0 && f.Repr.HasSymbols(v.Type) && (v.Kind == ir.Global || f.vars[v] != nil) {
				f.mark(f.variable(v))
			}
		}
		for _, m := range slices.SortedFunc(maps.Keys(effect.Maps), func(a, b *ir.Map) int { return cmp.Or(a.Line-b.Line, a.Col-b.Col) }) {
			if effect.Maps[m]&effects.Write != 0 && f.mapHasSymbols(m) {
				f.emit(jen.Add(f.mapVariable(m)).Dot("Mark").Call())
			}
		}
		marks()
		f.emit(machine("Sweep", s.epoch))
	})
	f.emit(jen.If(machine("IsDue", s.epoch)).Block(block...))
}

// sweepLoop is sweep at the start of a round of a loop.
func (f *function) sweepLoop(s *sweeper) {
	f.sweep(s, f.effects.Of(s.node), func() {
		for _, mark := range f.partialResults {
			mark()
		}
		ir.Inspect(s.node, func(n ir.Node) bool {
			if once, ok := n.(*ir.Once); ok && f.vars[once.Var] != nil && f.Repr.HasSymbols(once.T) {
				f.mark(f.variable(once.Var))
			}
			return true
		})
	})
}

func (f *function) mark(v value) {
	if t := f.numbered(v.Type); t != nil {
		f.emit(t.Dot("Mark").Call(f.Box(v)))
	}
}

// whileBuilding runs body, during which mark emits the marking of a result that is being built.
func (f *function) whileBuilding(mark, body func()) {
	f.partialResults = append(f.partialResults, mark)
	body()
	f.partialResults = f.partialResults[:len(f.partialResults)-1]
}

func (g *generator) mapHasSymbols(m *ir.Map) bool {
	return g.Repr.HasSymbols(m.Domain.Type) || g.Repr.HasSymbols(m.Range.Type) || m.Labels != nil && g.Repr.HasSymbols(m.Labels.Type)
}

// declareRoots gives a library's machine the function that marks its top-level variables. It must come last in the
// constructor, after the symbols for literals have been made.
func (g *generator) declareRoots() {
	if !g.Repr.UsesSymbols || !g.hasAPI() {
		return
	}
	f := g.setup
	block, _ := f.nested(func() {
		for _, v := range g.program.Globals {
			f.mark(f.variable(v))
		}
		for _, m := range g.program.Maps {
			if g.mapHasSymbols(m) {
				f.emit(jen.Add(f.mapVariable(m)).Dot("Mark").Call())
			}
		}
	})
	f.emit(machine("SetRoots", jen.Func().Params().Block(block...)))
}

// inOrderOf returns a function of the runtime that depends on the order of values of type t, or the method of the same
// name if they have symbols in them.
func (g *generator) inOrderOf(t *ir.Type, name string) *jen.Statement {
	if numbered := g.numbered(t); numbered != nil {
		return numbered.Dot(name)
	}
	return g.RT(name)
}

// symbolBuiltin compiles the predeclared routines that make symbols, or depend on their order.
func (f *function) symbolBuiltin(e *ir.Builtin, args []value) (v value, ok bool) {
	x := args[0]
	v = gocode.Computed(e.T, nil, args...)
	switch {
	case e.Func == ir.Split && f.Repr.HasSymbols(e.T):
		v.Code = machine("SplitSymbols", f.Native(x), f.Native(args[1]), f.Site(e))
	case e.Func == ir.SortBy && f.Repr.HasSymbols(args[1].Type):
		v.Code = f.numbered(args[1].Type.Elem).Dot("SortBy").Call(f.sequence(x, e), f.Native(args[1]))
	case x.Type.Elem == nil || !f.Repr.HasSymbols(x.Type):
		return v, false
	case e.Func == ir.Min || e.Func == ir.Max:
		v.Code, v.Boxed = f.numbered(e.T).Dot(runtimeCalls[e.Func].name).Call(f.Box(x), f.Site(e)), true
	case e.Func == ir.Nth && x.Type.Kind == ir.Set:
		v.Code, v.Boxed = f.numbered(e.T).Dot("Nth").Call(f.Native(x), f.Native(args[1]), f.Site(e)), true
	case e.Func == ir.Partition && len(args) == 3:
		v.Code = f.numbered(x.Type.Elem).Dot("PartitionBy").Call(f.Native(x), f.Native(args[1]), f.iterator(args[2], e))
	case e.Func == ir.Partition:
		v.Code = f.numbered(x.Type.Elem).Dot("Partition").Call(f.Native(x), f.Native(args[1]))
	case e.Func == ir.ToSeq:
		v.Code = f.sequence(x, e)
	case e.Func == ir.Sort && x.Type.Kind == ir.Seq:
		v.Code = f.numbered(x.Type.Elem).Dot("Sort").Call(f.Native(x))
	default:
		return v, false
	}
	return v, true
}
