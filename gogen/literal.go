package gogen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
	"github.com/sol/sol/ir"
)

// minLongText is the length in bytes from which the runtime must make its own copy of a string. See rt.Own.
const minLongText = 64

func (f *function) literal(e *ir.Literal) value {
	switch {
	case len(e.Text) < minLongText:
		return gocode.Literal(e)
	case f == f.setup:
		return value{Code: f.RT("Own").Call(jen.Lit(e.Text)), Type: e.T}
	}
	return f.precomputeOnce("long "+e.Text, "text", e.T, func(setup *function) value { return setup.literal(e) })
}

// A table is a literal encoded as text, which rt.Table decodes at run time. Its holes are the parts that are not
// literals, and are passed as separate arguments.
type table struct {
	text     strings.Builder
	holes    []ir.Expr
	literals int

	hasSymbols bool
}

// minTable is the number of scalars from which a literal is emitted as a table. Go compiles a string much faster than
// the equivalent nested calls.
const minTable = 32

func (t *table) add(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Literal:
		t.literals++
		switch e.T.Kind {
		case ir.Real:
			fmt.Fprintf(&t.text, "r%g ", e.Float)
		case ir.String:
			fmt.Fprintf(&t.text, "s%d %s", len(e.Text), e.Text)
		default:
			fmt.Fprintf(&t.text, "%c%d ", map[ir.Kind]rune{ir.Boolean: 'b', ir.Integer: 'i', ir.Char: 'c'}[e.T.Kind], e.Int)
		}
		return
	case *ir.Make:
		fmt.Fprintf(&t.text, "%c%d ", map[ir.Kind]rune{ir.Tuple: 't', ir.Array: 'a', ir.Set: 'e', ir.Seq: 'q'}[e.T.Kind], len(e.Elems))
		for _, part := range e.Elems {
			t.add(part)
		}
		return
	case *ir.Convert:
		if e.T.Kind == ir.Any {
			t.add(e.X)
			return
		}
		if text, ok := textOf(e.X); ok && e.T.Kind == ir.Symbol {
			t.literals, t.hasSymbols = t.literals+1, true
			fmt.Fprintf(&t.text, "y%d %s", len(text), text)
			return
		}
	}
	fmt.Fprintf(&t.text, "h%d ", len(t.holes))
	t.holes = append(t.holes, e)
}

// forBoxing is like expr, for a value that will be boxed. It builds a tuple or array literal directly as an rt.Value.
func (f *function) forBoxing(e ir.Expr) value {
	if m, ok := e.(*ir.Make); ok {
		return f.build(m, true)
	}
	return f.expr(e)
}

// build compiles a tuple, array, set or sequence literal. A constant set or sequence with at least two scalars is built
// only once, by the constructor.
func (f *function) build(e *ir.Make, boxed bool) value {
	t := new(table)
	t.add(e)
	if f == f.setup || repr.IsComposite(e.T) || t.holes != nil || t.literals < 2 {
		return f.construct(e, t, boxed)
	}
	return f.precomputeOnce(t.text.String(), "literal", e.T, func(setup *function) value { return setup.construct(e, t, false) })
}

func (f *function) construct(e *ir.Make, t *table, boxed bool) value {
	if t.literals >= minTable || len(t.holes) > maxHoles {
		holes := f.boxedOperands(t.holes...)
		decode := f.RT("Table")
		if t.hasSymbols {
			decode = member(gocode.MachineField).Dot("Table")
		}
		return gocode.MarkBoxed(gocode.Computed(e.T, decode.Call(append([]jen.Code{jen.Lit(t.text.String())}, f.holeArguments(holes)...)...), holes...))
	}
	if len(e.Elems) == 0 {
		return value{Code: jen.Parens(jen.Add(f.GoType(e.T)).Values()), Type: e.T, Atomic: true, Stable: true}
	}
	if boxed || !repr.IsComposite(e.T) {
		parts := f.boxedOperands(e.Elems...)
		switch e.T.Kind {
		case ir.Tuple:
			v := gocode.MarkBoxed(gocode.Computed(e.T, f.BoxTuple(e.T, parts), parts...))
			if repr.IsFlat(e.T) {
				v.Fields = f.FlatArguments(e.T, parts)
			} else {
				v.Fields = f.BoxAll(parts)
			}
			return v
		case ir.Array:
			return gocode.MarkBoxed(gocode.Computed(e.T, f.RT("Array").Call(f.BoxAll(parts)...), parts...))
		}
		return gocode.Computed(e.T, f.RT(gocode.Unboxers[e.T.Kind]+"Of").Call(f.BoxAll(parts)...), parts...)
	}
	parts := f.operands(e.Elems...)
	if f.Layout(e.T).ByPointer {
		return f.fill(e.T, parts)
	}
	// The value goes in a local, since Go cannot parse a bare composite literal in the header of an if, for or switch.
	return f.spill(gocode.Computed(e.T, jen.Add(f.GoType(e.T)).ValuesFunc(func(list *jen.Group) {
		for _, part := range parts {
			list.Add(f.Native(part))
		}
	})))
}

// maxHoles is the most holes of a literal that are computed in one Go function. Go's compiler is slow on a much longer
// function. It is also slow on many much shorter ones, since it inlines calls into those.
const maxHoles = 1000

func (f *function) holeArguments(holes []value) []jen.Code {
	if len(holes) <= maxHoles {
		return f.BoxAll(holes)
	}
	var groups []jen.Code
	for group := range slices.Chunk(f.BoxAll(holes), maxHoles) {
		list := jen.Index().Add(f.RT("Value"))
		groups = append(groups, jen.Line().Func().Params().Add(list).Block(jen.Return(list.Clone().Values(group...))))
	}
	return []jen.Code{f.RT("Gather").Call(groups...).Op("...")}
}

// fill allocates a tuple or an array that is passed by pointer, and stores the parts in it. The result is a temporary,
// so the parts are not retained.
func (f *function) fill(t *ir.Type, parts []value) value {
	whole := f.declare("", t).use()
	for i, part := range parts {
		var target value
		if t.Kind == ir.Tuple {
			target = f.Field(whole, i)
		} else {
			target = f.Element(whole, jen.Lit(i))
		}
		f.emit(jen.Add(target.Code).Op("=").Add(f.Unboxed(part).Storage()))
	}
	whole.Unaliased = true
	return whole
}
