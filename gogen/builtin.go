package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/internal/traits"
	"github.com/sol/sol/ir"
)

// A runtimeCall says which runtime function or method implements a predeclared routine, and how it is called.
type runtimeCall struct {
	name  string
	style callStyle
}

type callStyle uint8

const (
	takesSite callStyle = 1 << iota // the last argument is the site
	asMethod                        // it is a method of the first argument
	onMachine
	returnsBoxed
)

// These tables list the predeclared routines that compile to a single runtime call. When the first argument is an
// anytype, an entry in anyRuntimeCalls takes precedence.
var (
	anyRuntimeCalls = map[ir.Func]runtimeCall{
		ir.Neg:   {"Neg", asMethod | takesSite},
		ir.Abs:   {"Abs", asMethod | takesSite},
		ir.Trunc: {"Trunc", asMethod | takesSite},
		ir.Round: {"Round", asMethod | takesSite},
		ir.Ord:   {"Ord", asMethod | takesSite},
		ir.Card:  {"Len", asMethod | takesSite},
		ir.ToSet: {"ToSet", asMethod | takesSite},
		ir.ToSeq: {"ToSeq", asMethod | takesSite},
	}
	runtimeCalls = map[ir.Func]runtimeCall{
		ir.Neg:   {"Neg", takesSite},
		ir.Abs:   {"Abs", takesSite},
		ir.Sqrt:  {"Sqrt", takesSite},
		ir.Exp:   {"Exp", takesSite},
		ir.Ln:    {"Ln", takesSite},
		ir.Sin:   {"Sin", 0},
		ir.Cos:   {"Cos", 0},
		ir.Trunc: {"Trunc", takesSite},
		ir.Round: {"Round", takesSite},
		ir.Odd:   {"Odd", 0},
		ir.Ord:   {"Ord", 0},
		ir.Chr:   {"Chr", takesSite},

		ir.Length:    {"Length", 0},
		ir.Substr:    {"Substr", takesSite},
		ir.Chars:     {"Chars", 0},
		ir.Split:     {"Split", takesSite},
		ir.ToInteger: {"ToInteger", takesSite},
		ir.ToReal:    {"ToReal", takesSite},

		ir.Card:      {"Len", asMethod},
		ir.Min:       {"Min", asMethod | takesSite | returnsBoxed},
		ir.Max:       {"Max", asMethod | takesSite | returnsBoxed},
		ir.Nth:       {"Nth", asMethod | takesSite | returnsBoxed},
		ir.Pow:       {"Pow", asMethod | takesSite},
		ir.ToSet:     {"ToSet", asMethod},
		ir.ToSeq:     {"ToSeq", asMethod},
		ir.Pack:      {"Pack", asMethod},
		ir.Reverse:   {"Reverse", asMethod},
		ir.Slice:     {"Slice", asMethod | takesSite},
		ir.Partition: {"Partition", asMethod},
		ir.IsEmpty:   {"IsEmpty", asMethod},
		ir.CardInter: {"CardInter", asMethod},
		ir.Disjoint:  {"Disjoint", asMethod},

		ir.Argc:      {"Argc", onMachine},
		ir.Argv:      {"Argv", onMachine | takesSite},
		ir.Halt:      {"Halt", takesSite},
		ir.Stdin:     {"Stdin", onMachine},
		ir.Stdout:    {"Stdout", onMachine},
		ir.Stderr:    {"Stderr", onMachine},
		ir.Reset:     {"Reset", onMachine | takesSite},
		ir.Rewrite:   {"Rewrite", onMachine | takesSite},
		ir.Close:     {"Close", onMachine | takesSite},
		ir.EOF:       {"EOF", asMethod | takesSite},
		ir.ReadFinal: {"ReadFinal", asMethod | takesSite},
		ir.ReadLine:  {"ReadLine", asMethod | takesSite},
		ir.SkipLine:  {"SkipLine", asMethod | takesSite},
	}
)

// builtin compiles a call of a predeclared routine. For a function it returns the result, and for a procedure it emits
// the call.
func (f *function) builtin(e *ir.Builtin) value {
	if e.Func.ChangesFirst() {
		return f.changeCollection(e)
	}
	args := f.operands(e.Args...)
	if len(args) > 0 {
		if callee, ok := anyRuntimeCalls[e.Func]; ok && args[0].t.Kind == ir.Any {
			return f.invoke(e, callee, args)
		}
		if v, ok := f.scalarBuiltin(e, args); ok {
			return v
		}
		if v, ok := f.collectionBuiltin(e, args); ok {
			return v
		}
	}
	callee, ok := runtimeCalls[e.Func]
	if !ok {
		panic(fmt.Sprint("gogen: unknown routine ", e.Func))
	}
	return f.invoke(e, callee, args)
}

func (f *function) invoke(e *ir.Builtin, callee runtimeCall, args []value) value {
	var codes []jen.Code
	for i, arg := range args {
		if i > 0 || callee.style&asMethod == 0 {
			codes = append(codes, f.native(arg))
		}
	}
	if callee.style&takesSite != 0 {
		codes = append(codes, site(e))
	}
	v := computed(e.T, nil, args...)
	switch {
	case callee.style&asMethod != 0:
		v.code = f.on(args[0], callee.name, codes...)
	case callee.style&onMachine != 0:
		v.code = machine(callee.name, codes...)
	default:
		v.code = f.rt(callee.name).Call(codes...)
	}
	if e.T == nil {
		f.emit(v.code)
		return value{}
	}
	v.boxed, v.pointer = callee.style&returnsBoxed != 0, e.T.Kind == ir.File
	if e.Func.Has(traits.Impure) {
		return f.emitEffect(v)
	}
	return v
}

func (f *function) scalarBuiltin(e *ir.Builtin, args []value) (v value, ok bool) {
	x, kind := args[0], args[0].t.Kind
	v = computed(e.T, nil, args...)
	switch {
	case e.Func == ir.Not:
		v = not(f.unboxed(x))
	case e.Func == ir.Neg && kind == ir.Real:
		v.code, v.prec, v.untyped = jen.Op("-").Add(f.unboxed(x).direct().operand(primary)), unary, x.untyped
	case e.Func == ir.Abs && kind == ir.Real:
		v.code = f.rt("AbsReal").Call(f.native(x))
	case e.Func == ir.Ord && kind != ir.Boolean:
		v.code = jen.Int64().Call(f.native(x))
	case e.Func == ir.Min2 || e.Func == ir.Max2:
		v = f.extreme(e.Func == ir.Max2, x, args[1], e)
	case e.Func == ir.Str:
		v.code = f.rt("Str").Call(f.box(x), site(e))
	case e.Func == ir.KindOf:
		v.code = f.boxed(x).call("Kind").Dot("String").Call()
	case e.Func == ir.IsType:
		v.code = jen.Add(f.describe(e.Of)).Dot("Holds").Call(f.box(x))
	case e.Func == ir.Read:
		v.code = x.call("Read", f.describe(e.T), site(e))
		v = f.emitEffect(markBoxed(v))
	case e.Func == ir.Assert:
		text := jen.Code(jen.Lit(""))
		if len(args) > 1 {
			text = f.native(args[1])
		}
		f.emit(f.rt("Assert").Call(f.native(x), text, site(e)))
	default:
		return v, false
	}
	return v, true
}

// extreme returns the lesser or the greater of two values. If at is nil, anytypes are compared in the order of set
// elements, which cannot fail.
func (f *function) extreme(greatest bool, x, y value, at ir.Node) value {
	name, direction := "Least", jen.Lit(-1)
	if greatest {
		name, direction = "Greatest", jen.Lit(1)
	}
	switch kind := x.t.Kind; {
	case isScalar(x.t) && kind != ir.Boolean:
		function := f.rt(name)
		if x.untyped && y.untyped {
			function.Types(f.goType(x.t))
		}
		return computed(x.t, function.Call(f.native(x), f.native(y)), x, y)
	case kind == ir.Any && at != nil:
		return computed(x.t, f.on(x, "Extreme", f.box(y), direction, site(at)), x, y)
	}
	return markBoxed(computed(x.t, f.rt("Extreme").Call(f.box(x), f.box(y), direction), x, y))
}

func (f *function) collectionBuiltin(e *ir.Builtin, args []value) (v value, ok bool) {
	x, kind := args[0], args[0].t.Kind
	v = computed(e.T, nil, args...)
	switch {
	case e.Func == ir.ToSet && kind == ir.Set, e.Func == ir.ToSeq && kind == ir.Seq:
		v = x
	case e.Func == ir.Nth && kind == ir.Seq:
		v.code, v.boxed = f.on(x, "At", f.native(args[1]), site(e)), true
	case e.Func == ir.UnionAll:
		v.code = f.rt("UnionAll").Call(f.iterator(x, e))
	case e.Func == ir.OfType:
		v.code = jen.Add(f.describe(e.T.Elem)).Dot("Filter").Call(f.iterator(x, e))
	case e.Func == ir.Partition && len(args) == 3:
		v.code = f.on(x, "PartitionBy", f.native(args[1]), f.iterator(args[2], e))
	case e.Func == ir.Sort && kind == ir.Set:
		v.code = f.sequence(x, e)
	case e.Func == ir.Sort:
		v.code = jen.Add(f.sequence(x, e)).Dot("Sort").Call()
	case e.Func == ir.SortBy:
		v.code = jen.Add(f.sequence(x, e)).Dot("SortBy").Call(f.native(args[1]))
	default:
		return v, false
	}
	return v, true
}

// sequence returns the elements of a collection as an rt.Seq.
func (f *function) sequence(c value, at ir.Node) jen.Code {
	switch c.t.Kind {
	case ir.Set:
		return f.on(c, "ToSeq")
	case ir.Any:
		return f.on(c, "ToSeq", site(at))
	}
	return f.unboxed(c).operand(primary)
}

// iterator returns an rt.Iter over a collection. For a set, the order is unspecified.
func (f *function) iterator(c value, at ir.Node) jen.Code {
	switch {
	case c.t.Kind == ir.Any:
		return f.on(c, "Elements", site(at))
	case c.t.Kind == ir.Seq:
		return f.on(c, "Elements")
	}
	return f.on(c, "AnyOrder")
}
