package ir

import (
	"fmt"
	"strings"
)

var kindNames = []string{
	Boolean: "boolean", Integer: "integer", Real: "real", Char: "char", String: "string", Tuple: "tuple",
	Set: "set", Array: "array", Seq: "seq", Any: "any", File: "file",
}

var opNames = []string{
	Add: "+", Sub: "-", Mul: "*", Quo: "/", Div: "div", Mod: "mod", Union: "∪", Inter: "∩", Diff: "∖",
	And: "and", Or: "or", Equal: "=", NotEqual: "≠", Same: "≡", Less: "<", LessEq: "≤", Greater: ">", GreaterEq: "≥",
	Subset: "⊆", In: "∈",
}

var funcNames = []string{
	Not: "not", Neg: "neg", Abs: "abs", Min2: "min", Max2: "max", Sqrt: "sqrt", Exp: "exp", Ln: "ln", Sin: "sin", Cos: "cos",
	Trunc: "trunc", Round: "round", Odd: "odd", Ord: "ord", Chr: "chr",
	Length: "length", Substr: "substr", Chars: "chars", Split: "split", Str: "str", ToInteger: "tointeger", ToReal: "toreal",
	Card: "card", Min: "min", Max: "max", Nth: "nth", Pow: "pow", UnionAll: "unionall", ToSet: "toset", ToSeq: "toseq",
	Pack: "pack", Reverse: "reverse", Slice: "slice", Sort: "sort", SortBy: "sortby", Partition: "partition",
	KindOf: "kind", IsType: "istype", OfType: "oftype",
	GetEl: "getel", Push: "push", Pop: "pop", Insert: "insert", Delete: "delete",
	Argc: "argc", Argv: "argv", Assert: "assert", Halt: "halt",
	Stdin: "stdin", Stdout: "stdout", Stderr: "stderr", Reset: "reset", Rewrite: "rewrite", Close: "close", EOF: "eof",
	Read: "read", ReadFinal: "readfinal", ReadLine: "readline", SkipLine: "skipline",
	IsEmpty: "isempty", CardInter: "cardinter", Disjoint: "disjoint",
}

var viewNames = []string{
	Image: "image", Images: "images", ImageOf: "imageof", Pairs: "pairs", Groups: "groups", Sources: "sources",
	PairCount: "paircount", HasPair: "haspair",
}

var mapOpNames = []string{Define: "define", Include: "include", Exclude: "exclude"}

var consumerNames = []string{
	IntoSet: "set", IntoSeq: "seq", Exists: "exists", Sum: "sum", Product: "product", Reduce: "reduce",
	Count: "count", IntoUnion: "union", Least: "least", Greatest: "greatest",
}

func nameIn[T ~uint8](names []string, x T) string {
	if int(x) < len(names) && names[x] != "" {
		return names[x]
	}
	return fmt.Sprintf("%T(%d)", x, uint8(x))
}

func (k Kind) String() string { return nameIn(kindNames, k) }
func (o Op) String() string   { return nameIn(opNames, o) }
func (f Func) String() string { return nameIn(funcNames, f) }

// maxTypeText is where the text of a type is cut short: shared parts can make it exponentially long.
const maxTypeText = 400

// String returns the type's name if it has one, and otherwise its structure.
func (t *Type) String() string {
	var b strings.Builder
	t.write(&b)
	return b.String()
}

func (t *Type) write(b *strings.Builder) {
	switch {
	case t == nil:
		b.WriteString("nothing")
	case b.Len() > maxTypeText:
		b.WriteString("…")
	case t.Name != "":
		b.WriteString(t.Name)
	case t.Kind == Tuple:
		b.WriteString("[")
		for i, f := range t.Fields {
			if i > 0 {
				b.WriteString(", ")
			}
			if f.Name != "" {
				b.WriteString(f.Name + ": ")
			}
			f.Type.write(b)
		}
		b.WriteString("]")
	case t.Kind == Array:
		format := "array %d ~ %d of "
		if t.Index == Char {
			format = "array %q ~ %q of "
		}
		fmt.Fprintf(b, format, t.Lo, t.Hi)
		t.Elem.write(b)
	case t.Kind == Set || t.Kind == Seq:
		b.WriteString(t.Kind.String() + " of ")
		t.Elem.write(b)
	default:
		b.WriteString(t.Kind.String())
	}
}
