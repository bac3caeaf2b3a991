package gogen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/sol/sol/gogen/internal/gocode"
	"github.com/sol/sol/internal/repr"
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

		ir.Length:    {"TextLength", 0},
		ir.Substr:    {"TextSlice", takesSite},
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
		ir.IsEmpty:   {"IsEmpty", asMethod},
		ir.CardInter: {"CardInter", asMethod},
		ir.Disjoint:  {"Disjoint", asMethod},
		ir.Sift:      {"Sift", asMethod},
		ir.CardUnion: {"CardUnion", asMethod},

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
	if e.Func.Has(traits.Tracks) {
		return f.track(e)
	}
	if e.Func.ChangesFirst() {
		return f.changeCollection(e)
	}
	if v, ok := f.countImages(e); ok {
		return v
	}
	args := f.operands(e.Args...)
	if len(args) > 0 {
		if callee, ok := anyRuntimeCalls[e.Func]; ok && args[0].Type.Kind == ir.Any {
			return f.invoke(e, callee, args)
		}
		if v, ok := f.symbolBuiltin(e, args); ok {
			return v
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
			codes = append(codes, f.Native(arg))
		}
	}
	if callee.style&takesSite != 0 {
		codes = append(codes, f.Site(e))
	}
	v := gocode.Computed(e.T, nil, args...)
	switch {
	case callee.style&asMethod != 0:
		v.Code = f.On(args[0], callee.name, codes...)
	case callee.style&onMachine != 0:
		v.Code = machine(callee.name, codes...)
	default:
		v.Code = f.RT(callee.name).Call(codes...)
	}
	if e.T == nil {
		f.emit(v.Code)
		return value{}
	}
	v.Boxed, v.Pointer = callee.style&returnsBoxed != 0, e.T.Kind == ir.File
	if e.Func.Has(traits.Impure) {
		return f.emitEffect(v)
	}
	return v
}

func (f *function) scalarBuiltin(e *ir.Builtin, args []value) (v value, ok bool) {
	x, kind := args[0], args[0].Type.Kind
	v = gocode.Computed(e.T, nil, args...)
	switch {
	case e.Func == ir.Not:
		v = not(f.Unboxed(x))
	case e.Func == ir.Neg && kind == ir.Real:
		v.Code, v.Prec, v.Untyped = jen.Op("-").Add(f.Unboxed(x).Direct().Operand(gocode.Primary)), gocode.Unary, x.Untyped
	case e.Func == ir.Abs && kind == ir.Real:
		v.Code = f.RT("AbsReal").Call(f.Native(x))
	case e.Func == ir.Ord && kind != ir.Boolean:
		v.Code = jen.Int64().Call(f.Native(x))
	case e.Func == ir.Min2 || e.Func == ir.Max2:
		v = f.extreme(e.Func == ir.Max2, x, args[1], e)
	case e.Func == ir.Str && kind == ir.Integer:
		v.Code = machine("JoinInt", jen.Lit(""), f.Native(x), f.Site(e))
	case e.Func == ir.Str:
		v.Code = f.RT("Str").Call(f.Box(x), f.Site(e))
	case e.Func == ir.KindOf:
		v.Code = f.Boxed(x).Call("Kind").Dot("String").Call()
	case e.Func == ir.IsType:
		v.Code = jen.Add(f.describe(e.Of)).Dot("Holds").Call(f.Box(x))
	case e.Func == ir.Read:
		v.Code = x.Call("Read", f.describe(e.T), f.Site(e))
		v = f.emitEffect(f.encoded(gocode.MarkBoxed(v), e.T))
	case e.Func == ir.Assert:
		text := jen.Code(jen.Lit(""))
		if len(args) > 1 {
			text = f.Native(args[1])
		}
		f.emit(f.RT("Assert").Call(f.Native(x), text, f.Site(e)))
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
	switch kind := x.Type.Kind; {
	case repr.IsScalar(x.Type) && kind != ir.Boolean && kind != ir.Symbol:
		function := f.RT(name)
		if x.Untyped && y.Untyped {
			function.Types(f.GoType(x.Type))
		}
		return gocode.Computed(x.Type, function.Call(f.Native(x), f.Native(y)), x, y)
	case kind == ir.Any && at != nil:
		return gocode.Computed(x.Type, f.On(x, "Extreme", f.Box(y), direction, f.Site(at)), x, y)
	}
	return gocode.MarkBoxed(gocode.Computed(x.Type, f.inOrderOf(x.Type, "Extreme").Call(f.Box(x), f.Box(y), direction), x, y))
}

func (f *function) collectionBuiltin(e *ir.Builtin, args []value) (v value, ok bool) {
	x, kind := args[0], args[0].Type.Kind
	v = gocode.Computed(e.T, nil, args...)
	switch {
	case e.Func == ir.ToSet && kind == ir.Set, e.Func == ir.ToSeq && kind == ir.Seq:
		v = x
	case e.Func == ir.Nth && kind == ir.Seq:
		v = f.item(x, args[1], e)
	case e.Func == ir.UnionAll:
		v.Code = f.RT("UnionAll").Call(f.iterator(x, e))
	case e.Func == ir.OfType:
		v.Code = jen.Add(f.describe(e.T.Elem)).Dot("Filter").Call(f.iterator(x, e))
	case e.Func == ir.Partition && len(args) == 3:
		v.Code = f.On(x, "PartitionBy", f.Native(args[1]), f.iterator(args[2], e))
	case e.Func == ir.Partition:
		v.Code = f.On(x, "Partition", f.Native(args[1]))
	case e.Func == ir.Sort && kind == ir.Set:
		v.Code = f.sequence(x, e)
	case e.Func == ir.Sort:
		v.Code = jen.Add(f.sequence(x, e)).Dot("Sort").Call()
	case e.Func == ir.SortBy:
		v.Code = jen.Add(f.sequence(x, e)).Dot("SortBy").Call(f.Native(args[1]))
	default:
		return v, false
	}
	return v, true
}

// sequence returns the elements of a collection as an rt.Seq.
func (f *function) sequence(c value, at ir.Node) jen.Code {
	switch c.Type.Kind {
	case ir.Set:
		if numbered := f.numbered(c.Type.Elem); numbered != nil {
			return numbered.Dot("ToSeq").Call(f.Native(c))
		}
		return f.On(c, "ToSeq")
	case ir.Any:
		return f.On(c, "ToSeq", f.Site(at))
	}
	return f.Unboxed(c).Operand(gocode.Primary)
}

// iterator returns an rt.Iter over a collection. For a set, the order is unspecified.
func (f *function) iterator(c value, at ir.Node) jen.Code {
	switch {
	case c.Type.Kind == ir.Any:
		return f.On(c, "Elements", f.Site(at))
	case c.Type.Kind == ir.Seq:
		return f.On(c, "Elements")
	}
	return f.On(c, "AnyOrder")
}
