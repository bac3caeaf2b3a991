package gogen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/ir"
)

func integer(x int64) jen.Code { return jen.Op(strconv.FormatInt(x, 10)) }

func literal(e *ir.Literal) value {
	v := value{t: e.T, atomic: true, stable: true, untyped: true}
	switch e.T.Kind {
	case ir.Boolean:
		v.code = jen.Lit(e.Int != 0)
	case ir.Integer:
		v.code = integer(e.Int)
	case ir.Real:
		v.code = jen.Lit(e.Float)
	case ir.Char:
		v.code = jen.LitRune(rune(e.Int))
	case ir.String:
		v.code = jen.Lit(e.Text)
	}
	if e.Int < 0 || e.Float < 0 {
		v.prec = unary
	}
	return v
}

// A table is a literal encoded as text, which rt.Table decodes at run time. Its holes are the parts that are not
// literals, and are passed as separate arguments.
type table struct {
	text     strings.Builder
	holes    []ir.Expr
	literals int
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
	if f == f.setup || isComposite(e.T) || t.holes != nil || t.literals < 2 {
		return f.construct(e, t, boxed)
	}
	key := t.text.String()
	if _, ok := f.literals[key]; !ok {
		f.literals[key] = f.precompute("literal", e.T, func(setup *function) value { return setup.construct(e, t, false) })
	}
	v := f.literals[key]
	v.t = e.T
	return v
}

func (f *function) construct(e *ir.Make, t *table, boxed bool) value {
	if t.literals >= minTable || len(t.holes) > maxHoles {
		holes := f.boxedOperands(t.holes...)
		return markBoxed(computed(e.T, f.rt("Table").Call(append([]jen.Code{jen.Lit(t.text.String())}, f.holeArguments(holes)...)...), holes...))
	}
	if len(e.Elems) == 0 {
		return value{code: jen.Parens(jen.Add(f.goType(e.T)).Values()), t: e.T, atomic: true, stable: true}
	}
	if boxed || !isComposite(e.T) {
		parts := f.boxedOperands(e.Elems...)
		switch e.T.Kind {
		case ir.Tuple:
			v := markBoxed(computed(e.T, f.boxTuple(e.T, parts), parts...))
			if !isIntPair(e.T) {
				v.fields = f.boxAll(parts)
			}
			return v
		case ir.Array:
			return markBoxed(computed(e.T, f.rt("Array").Call(f.boxAll(parts)...), parts...))
		}
		return computed(e.T, f.rt(unboxers[e.T.Kind]+"Of").Call(f.boxAll(parts)...), parts...)
	}
	parts := f.operands(e.Elems...)
	if f.layout(e.T).byPointer {
		return f.fill(e.T, parts)
	}
	// The value goes in a local, since Go cannot parse a bare composite literal in the header of an if, for or switch.
	return f.spill(computed(e.T, jen.Add(f.goType(e.T)).ValuesFunc(func(list *jen.Group) {
		for _, part := range parts {
			list.Add(f.native(part))
		}
	})))
}

// maxHoles is the most holes of a literal that are computed in one Go function. Go's compiler is slow on a much longer
// function. It is also slow on many much shorter ones, since it inlines calls into those.
const maxHoles = 1000

func (f *function) holeArguments(holes []value) []jen.Code {
	if len(holes) <= maxHoles {
		return f.boxAll(holes)
	}
	var groups []jen.Code
	for group := range slices.Chunk(f.boxAll(holes), maxHoles) {
		list := jen.Index().Add(f.rt("Value"))
		groups = append(groups, jen.Line().Func().Params().Add(list).Block(jen.Return(list.Clone().Values(group...))))
	}
	return []jen.Code{f.rt("Gather").Call(groups...).Op("...")}
}

// fill allocates a tuple or an array that is passed by pointer, and stores the parts in it. The result is a temporary,
// so the parts are not retained.
func (f *function) fill(t *ir.Type, parts []value) value {
	whole := f.declare("", t).use()
	for i, part := range parts {
		var target value
		if t.Kind == ir.Tuple {
			target = f.field(whole, i)
		} else {
			target = f.element(whole, jen.Lit(i))
		}
		f.emit(jen.Add(target.code).Op("=").Add(f.unboxed(part).storage()))
	}
	whole.unaliased = true
	return whole
}
