package interp

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/ir"
)

var realFuncs = map[ir.Func]func(float64) float64{
	ir.Sqrt: math.Sqrt, ir.Exp: math.Exp, ir.Ln: math.Log, ir.Sin: math.Sin, ir.Cos: math.Cos,
	ir.Trunc: math.Trunc, ir.Round: math.Round,
}

var kindNames = map[ir.Kind]string{
	ir.Boolean: "boolean", ir.Integer: "integer", ir.Real: "real", ir.Char: "char", ir.String: "string",
	ir.Tuple: "tuple", ir.Set: "set", ir.Array: "indexedset", ir.Seq: "sequence",
}

func (m *machine) builtin(e *ir.Builtin) value {
	if e.Func.ChangesFirst() {
		return m.changeInPlace(e)
	}
	args := m.evalAll(e.Args)
	m.pos = e.Pos
	switch f := e.Func; f {
	case ir.Not, ir.Neg, ir.Abs, ir.Min2, ir.Max2, ir.Sqrt, ir.Exp, ir.Ln, ir.Sin, ir.Cos, ir.Trunc, ir.Round, ir.Odd, ir.Ord, ir.Chr:
		return m.scalarFunc(f, args)
	case ir.Length, ir.Substr, ir.Chars, ir.Split, ir.Str, ir.ToInteger, ir.ToReal:
		return m.stringFunc(f, args)
	case ir.Card, ir.Min, ir.Max, ir.Nth, ir.Pow, ir.UnionAll, ir.ToSet, ir.ToSeq, ir.Pack, ir.Reverse, ir.Slice,
		ir.Sort, ir.SortBy, ir.Partition:
		return m.collectionFunc(f, args)
	case ir.KindOf:
		return text(kindNames[args[0].kind])
	case ir.IsType:
		m.spend(int(args[0].size))
		return boolean(holds(args[0], e.Of))
	case ir.OfType:
		m.spend(10 * int(args[0].size))
		return set(m.elements(args[0])).filter(func(x value) bool { return holds(x, e.T.Elem) })
	case ir.Argc:
		return integer(int64(len(m.args)))
	case ir.Argv:
		m.require(1 <= args[0].n && args[0].n <= int64(len(m.args)), "no such argument")
		return text(m.args[args[0].n-1])
	case ir.Assert:
		m.require(args[0].isTrue(), "assertion failed")
		return value{}
	case ir.Halt:
		m.require(0 <= args[0].n && args[0].n <= 255, "no such exit status")
		panic(stop{status: int(args[0].n)})
	case ir.Stdin, ir.Stdout, ir.Stderr, ir.Reset, ir.Rewrite, ir.Close, ir.EOF, ir.Read, ir.ReadFinal, ir.ReadLine, ir.SkipLine:
		return m.fileFunc(e, args)
	}
	panic(unsupported(e))
}

func (m *machine) scalarFunc(f ir.Func, args []value) value {
	x := args[0]
	switch f {
	case ir.Not:
		return boolean(!x.isTrue())
	case ir.Neg, ir.Abs:
		if f == ir.Abs && m.rank(x, integer(0)) >= 0 {
			return x
		}
		return m.apply(ir.Sub, integer(0), x)
	case ir.Min2, ir.Max2:
		x, y := level(x, args[1])
		if order := m.rank(y, x); f == ir.Min2 && order < 0 || f == ir.Max2 && order > 0 {
			return y
		}
		return x
	case ir.Trunc, ir.Round:
		m.require(x.isNumber(), "not a number")
		if x.kind == ir.Integer {
			return x
		}
		whole := realFuncs[f](x.f)
		m.require(-0x1p63 <= whole && whole < 0x1p63, "integer overflow")
		return integer(int64(whole))
	case ir.Odd:
		return boolean(x.n%2 != 0)
	case ir.Ord:
		m.require(x.kind == ir.Boolean || x.kind == ir.Integer || x.kind == ir.Char, "no ordinal")
		return integer(x.n)
	case ir.Chr:
		m.require(0 <= x.n && x.n <= utf8.MaxRune && utf8.ValidRune(rune(x.n)), "no such char")
		return char(rune(x.n))
	}
	return m.real(realFuncs[f](x.f))
}

func (m *machine) stringFunc(f ir.Func, args []value) value {
	m.spend(4 * int(args[0].size))
	s := args[0].text
	runes := []rune(s)
	var parts []value
	switch f {
	case ir.Length:
		return integer(int64(len(runes)))
	case ir.Substr:
		i, n := args[1].n, args[2].n
		m.require(i >= 1 && n >= 0 && n <= int64(len(runes))-(i-1), "substring out of range")
		return text(string(runes[i-1:][:n]))
	case ir.Str:
		return text(bare(args[0]))
	case ir.ToInteger, ir.ToReal:
		x, ok := parseNumber(s, f == ir.ToReal)
		m.require(ok && (f == ir.ToReal || x.kind == ir.Integer), "not a number")
		return x
	case ir.Chars:
		for _, r := range runes {
			parts = append(parts, char(r))
		}
	case ir.Split:
		m.require(args[1].text != "", "empty separator")
		for piece := range strings.SplitSeq(s, args[1].text) {
			parts = append(parts, text(piece))
		}
	}
	return seq(parts)
}
