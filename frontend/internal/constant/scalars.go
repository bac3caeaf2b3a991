package constant

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sol/sol/frontend/internal/types"
	"github.com/sol/sol/ir"
)

var realFuncs = map[ir.Func]func(float64) float64{
	ir.Sqrt: math.Sqrt, ir.Exp: math.Exp, ir.Ln: math.Log, ir.Sin: math.Sin, ir.Cos: math.Cos,
	ir.Trunc: math.Trunc, ir.Round: math.Round,
}

var numberText = regexp.MustCompile(`^[+-]?\d+(\.\d+)?([eE][+-]?\d+)?$`)

func isChar(n int64) bool { return 0 <= n && n <= utf8.MaxRune && utf8.ValidRune(rune(n)) }

func (ev *Evaluator) builtin(e *ir.Builtin) Value {
	if r, ok := e.Args[0].(*ir.Range); ok && r.T.Elem.Kind == ir.Integer && e.Func == ir.Card {
		if size := ev.span(r).size(); size < math.MaxInt64 {
			return integer(size)
		}
	}
	args := ev.list(e.Args)
	switch {
	case e.Func <= ir.Chr:
		return ev.scalarFunc(e.Func, args)
	case e.Func <= ir.ToReal:
		return ev.textFunc(e.Func, args)
	case e.Func == ir.KindOf:
		return text(types.KindName(args[0].kind))
	case e.Func == ir.IsType:
		_, holds := ev.convert(args[0], e.Of, false)
		return boolean(holds)
	}
	return ev.collectionFunc(e, args)
}

func (ev *Evaluator) scalarFunc(f ir.Func, args []Value) Value {
	x := args[0]
	switch f {
	case ir.Not:
		return boolean(!x.isTrue())
	case ir.Neg, ir.Abs:
		if ev.need(x.isNumber(), x, "a number"); f == ir.Abs && x.float() >= 0 {
			return x
		}
		return ev.operate(ir.Sub, integer(0), x)
	case ir.Min2, ir.Max2:
		x, y := ev.balance(x, args[1])
		if order := ev.order(x, y); f == ir.Min2 && order > 0 || f == ir.Max2 && order < 0 {
			return y
		}
		return x
	case ir.Trunc, ir.Round:
		if ev.need(x.isNumber(), x, "a number"); x.kind == ir.Integer {
			return x
		}
		whole := realFuncs[f](x.float())
		ev.need(-(1<<63) <= whole && whole < 1<<63, x, "in the range of integers")
		return integer(int64(whole))
	case ir.Odd:
		return boolean(x.bits&1 == 1)
	case ir.Ord:
		ev.need(x.kind == ir.Boolean || x.kind == ir.Integer || x.kind == ir.Char, x, "a boolean, an integer or a char")
		return integer(x.bits)
	case ir.Chr:
		ev.need(isChar(x.bits), x, "a code point")
		return Value{kind: ir.Char, bits: x.bits}
	}
	return ev.real(realFuncs[f](x.float()))
}

func (ev *Evaluator) textFunc(f ir.Func, args []Value) Value {
	x := args[0]
	ev.spend(len(x.text))
	var parts []Value
	switch f {
	case ir.Length:
		return integer(int64(utf8.RuneCountInString(x.text)))
	case ir.Substr:
		runes, from, count := []rune(x.text), args[1].bits, args[2].bits
		if from < 1 || count < 0 || count > int64(len(runes))-(from-1) {
			ev.fail("substr from %d for %d is outside a string of length %d", from, count, len(runes))
		}
		return text(string(runes[from-1:][:count]))
	case ir.Str:
		if x.isText() {
			return text(x.string())
		}
		return text(string(ev.format(nil, x)))
	case ir.ToInteger:
		n, err := strconv.ParseInt(x.text, 10, 64)
		ev.need(err == nil, x, "an integer")
		return integer(n)
	case ir.ToReal:
		r, err := strconv.ParseFloat(x.text, 64)
		ev.need(err == nil && numberText.MatchString(x.text), x, "a real")
		return ev.real(r)
	case ir.Chars:
		ev.spend(len(x.text) * stepsPerPart)
		for _, r := range x.text {
			parts = append(parts, Value{kind: ir.Char, bits: int64(r)})
		}
	case ir.Split:
		ev.need(args[1].text != "", args[1], "a separator")
		for piece := range strings.SplitSeq(x.text, args[1].text) {
			ev.spend(stepsPerPart)
			parts = append(parts, text(piece))
		}
	}
	return Value{kind: ir.Seq, parts: parts}
}
