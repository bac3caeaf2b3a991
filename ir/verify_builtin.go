package ir

import "github.com/sol/sol/internal/traits"

// signatures are those of the builtins that have only one: the result, then the parameters.
var signatures = map[Func][]*Type{
	Not:  {BooleanType, BooleanType},
	Sqrt: {RealType, RealType}, Exp: {RealType, RealType}, Ln: {RealType, RealType},
	Sin: {RealType, RealType}, Cos: {RealType, RealType},
	Odd: {BooleanType, IntegerType}, Chr: {CharType, IntegerType},

	Length: {IntegerType, StringType}, Substr: {StringType, StringType, IntegerType, IntegerType},
	Chars: {SeqOf(CharType), StringType}, Split: {SeqOf(StringType), StringType, StringType},
	ToInteger: {IntegerType, StringType}, ToReal: {RealType, StringType},
	KindOf: {StringType, AnyType}, IsType: {BooleanType, AnyType},

	Argc: {IntegerType}, Argv: {StringType, IntegerType}, Halt: {nil, IntegerType},
	Stdin: {FileType}, Stdout: {FileType}, Stderr: {FileType},
	Reset: {nil, FileType, StringType}, Rewrite: {nil, FileType, StringType}, Close: {nil, FileType},
	EOF: {BooleanType, FileType}, ReadFinal: {StringType, FileType, BooleanType},
	ReadLine: {StringType, FileType}, SkipLine: {nil, FileType},
}

func (v *verifier) builtin(e *Builtin) *Type {
	v.need(isListed(funcInfo, e.Func), "unknown builtin")
	args := make([]*Type, len(e.Args))
	for i, arg := range e.Args {
		args[i] = v.expr(arg)
	}
	if e.Func == IsType {
		v.wellFormed(e.Of)
	}
	want := signatures[e.Func]
	if want == nil {
		v.need(len(args) > 0, "%v has no arguments", e.Func)
		want = v.genericSignature(e, args)
	}
	if e.Func == Split && e.T != nil && e.T.Kind == Seq && e.T.Elem.Kind == Symbol { // it numbers the parts itself
		want = []*Type{e.T, StringType, StringType}
	}
	v.need(len(args) == len(want)-1, "%v has %d arguments, want %d", e.Func, len(args), len(want)-1)
	for i, arg := range args {
		v.same(arg, want[i+1])
	}
	if e.Func.ChangesFirst() {
		v.needPlace(e.Args[0])
	}
	return want[0]
}

// genericSignature returns the result and the parameters that e must have, given the types of its arguments.
func (v *verifier) genericSignature(e *Builtin, args []*Type) []*Type {
	sig := func(types ...*Type) []*Type { return types }
	x := args[0]
	switch e.Func {
	case Neg, Abs:
		return sig(x, v.oneOf(x, Integer, Real, Any))
	case Min2, Max2:
		return sig(x, x, v.oneOf(x, orderedKinds...))
	case Trunc, Round:
		return sig(IntegerType, v.oneOf(x, Real, Any))
	case Ord:
		return sig(IntegerType, v.oneOf(x, Boolean, Integer, Char, Any))
	case Str:
		return sig(StringType, v.oneOf(x, valueKinds...))
	case Card:
		return sig(IntegerType, v.oneOf(x, Set, Seq, Any))
	case Min, Max:
		return sig(v.elem(x), x)
	case Nth:
		return sig(v.elem(x), x, IntegerType)
	case Pow:
		return sig(SetOf(x), v.oneOf(x, Set))
	case UnionAll:
		return sig(v.oneOf(v.elem(x), Set), x)
	case ToSet:
		return sig(SetOf(v.elem(x)), x)
	case ToSeq, Sort:
		return sig(SeqOf(v.elem(x)), x)
	case Pack, Reverse:
		return sig(x, v.oneOf(x, Seq))
	case Slice:
		return sig(x, v.oneOf(x, Seq), IntegerType, IntegerType)
	case SortBy:
		return sig(SeqOf(v.elem(x)), x, v.oneOf(args[len(args)-1], Seq))
	case Partition:
		keys := v.oneOf(args[min(1, len(args)-1)], Seq)
		if v.oneOf(x, Set); len(args) == 3 {
			return sig(SetOf(x), x, keys, &Type{Kind: v.oneOf(args[2], Set, Seq).Kind, Elem: SetOf(keys.Elem)})
		}
		return sig(SetOf(x), x, keys)
	case OfType:
		return sig(v.oneOf(e.T, Set), v.oneOf(x, Set, Seq, Any))
	case GetEl:
		return sig(v.elem(x), v.oneOf(x, Set, Any))
	case Push:
		return sig(nil, v.oneOf(x, Seq, Any), v.elem(x))
	case Pop:
		return sig(v.elem(x), v.oneOf(x, Seq, Any))
	case Insert:
		return sig(nil, v.oneOf(x, Seq, Any), IntegerType, v.elem(x))
	case Delete:
		return sig(nil, v.oneOf(x, Seq, Any), IntegerType)
	case Assert:
		return sig(nil, BooleanType, StringType)[:1+min(len(args), 2)]
	case Read:
		return sig(v.oneOf(e.T, valueKinds...), FileType)
	case IsEmpty:
		return sig(BooleanType, v.oneOf(x, Set, Seq))
	case Prepend:
		return sig(nil, v.oneOf(x, Seq), x)
	case Trim:
		return sig(nil, v.oneOf(x, Seq), IntegerType, IntegerType)
	case CardInter, CardUnion:
		return sig(IntegerType, v.oneOf(x, Set), x)
	case Disjoint:
		return sig(BooleanType, v.oneOf(x, Set), x)
	case Sift:
		return sig(x, v.oneOf(x, Set), x)
	case AddNew:
		return sig(BooleanType, v.oneOf(x, Set), x.Elem)
	case Compose:
		return v.composition(e, args)
	}
	if e.Func.Has(traits.Tracks) {
		return v.trackingSignature(e, v.oneOf(x, Tracker), args[len(args)-1], args[min(2, len(args)-1)])
	}
	v.need(false, "unknown builtin")
	return nil
}

func (v *verifier) composition(e *Builtin, args []*Type) []*Type {
	v.need(len(args) == 4, "compose has %d arguments", len(args))
	var keys, ends [2]*Type
	for i := range 2 {
		pair := v.oneOf(args[2*i], Set).Elem
		key, ok := e.Args[2*i+1].(*Literal)
		v.need(ok && len(pair.Fields) == 2, "compose needs sets of pairs, and literal fields")
		keys[i], ends[i] = v.field(pair, int(key.Int)), v.field(pair, 1-int(key.Int))
	}
	v.same(keys[0], keys[1])
	return []*Type{SetOf(TupleOf(ends[:]...)), args[0], IntegerType, args[2], IntegerType}
}

// trackingSignature is genericSignature for a routine of the tracker t, given the types of its last and third arguments.
func (v *verifier) trackingSignature(e *Builtin, t, last, third *Type) []*Type {
	switch e.Func {
	case SearchPays, Spend, IsLost:
		return []*Type{BooleanType, t, IntegerType}
	case ScanPays:
		return []*Type{BooleanType, t, IntegerType, IntegerType}
	case Watch:
		return []*Type{nil, t, IntegerType, last}
	case Changes:
		return []*Type{v.oneOf(third, Set), t, IntegerType, third}
	case Additions:
		return []*Type{v.oneOf(third, Set), t, IntegerType, third, BooleanType}
	case Lose:
		return []*Type{nil, t}
	case Record:
		return []*Type{nil, t, e.Args[min(1, len(e.Args)-1)].Type(), last}
	case Erase:
		return []*Type{nil, t, last}
	case Yields:
		return []*Type{v.oneOf(e.T, Set), t}
	}
	return []*Type{v.oneOf(e.T, Set), t, last}
}
