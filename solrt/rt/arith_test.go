package rt

import (
	"math"
	bignum "math/big"
	"strings"
	"testing"
)

func TestIntegersAgreeWithBig(t *testing.T) {
	d := newDice(8)
	operands := append([]int64{2, -2, 3037000499, 3037000500, -3037000500, 1 << 62, -1 << 62}, edgeInts...)
	for range 30 {
		operands = append(operands, int64(d.Uint64())>>d.IntN(64))
	}
	for name, op := range map[string]struct {
		ours  func(x, y int64, at Site) int64
		exact func(z, x, y *bignum.Int) *bignum.Int
	}{"+": {Add, (*bignum.Int).Add}, "-": {Sub, (*bignum.Int).Sub}, "*": {Mul, (*bignum.Int).Mul},
		"div": {Div, (*bignum.Int).Quo}, "mod": {Mod, (*bignum.Int).Mod}} {
		for _, x := range operands {
			for _, y := range operands {
				want, sum := "division by zero: ", itoa(x)+" "+name+" "+itoa(y)
				if y == 0 && len(name) > 1 {
					want += sum
				} else if z := op.exact(new(bignum.Int), bignum.NewInt(x), bignum.NewInt(y)); z.IsInt64() {
					want = z.String()
				} else {
					want = "integer overflow: " + sum
				}
				if got := outcome(func() Value { return Int(op.ours(x, y, 0)) }); got != want {
					t.Fatalf("%s gives %s, want %s", sum, got, want)
				}
			}
		}
	}
}

// outcome returns a result as a literal, or the message of the failure.
func outcome(f func() Value) (result string) {
	message := messageOf(func() { result = f().String() })
	return result + message
}

func TestResultsAndFailures(t *testing.T) {
	list := func() Seq { return SeqOf(Int(1), Int(2)) }
	one := func(v Value) Value { return SetOf(v).Value() }
	pairs := new(Machine).NewMap("f", nil, nil)
	pairs.AddAll(Int(1), list().ToSet())
	for _, c := range []struct {
		want string // a final … stands for any text
		f    func() Value
	}{
		{"integer overflow…", func() Value { return Int(Abs(math.MinInt64, 0)) }},
		{"integer overflow…", func() Value { return Int(math.MinInt64).Neg(0) }},
		{"integer overflow: trunc(9.223372036854776e+18)", func() Value { return Int(Trunc(1<<63, 0)) }},
		{"[ -9223372036854775808, -3, 3 ]", func() Value { return Tuple(Int(Trunc(-1<<63, 0)), Int(Round(-2.5, 0)), Int(Real(2.5).Round(0))) }},
		{"real overflow: 1e+308 * 10.0", func() Value { return Real(MulReal(1e308, 10, 0)) }},
		{"real overflow…", func() Value { return Real(1e308).Plus(Real(1e308), 0) }},
		{"division by zero: 0.0 / 0.0", func() Value { return Real(Quo(0, 0, 0)) }},
		{"sqrt(-1.0) has no real value", func() Value { return Real(Sqrt(-1, 0)) }},
		{"ln(0.0) has no real value", func() Value { return Real(Ln(0, 0)) }},
		{"real overflow: exp(1000.0)", func() Value { return Real(Exp(1000, 0)) }},
		{"<< 0.0, 0.0001, 1.5e-07, 1e+16, 1000000000000000.0 >>", func() Value {
			return SeqOf(Real(MulReal(-1, 0, 0)), Real(1e-4), Real(1.5e-7), Real(1e16), Real(1e15)).Value()
		}},
		{"chr(55296)…", func() Value { return Char(Chr(firstSurrogate, 0)) }},
		{"chr(4294967393)…", func() Value { return Char(Chr(1<<32+'a', 0)) }},
		{"index -9223372036854775808 is outside the bounds 1 ~ 9", func() Value { return Int(int64(Offset(math.MinInt64, 1, 9, 0))) }},
		{"index 'A' is outside the bounds 'a' ~ 'z'", func() Value { return Int(int64(CharOffset('A', 'a', 'z', 0))) }},
		{`[ "'\"\n\t\r\0\\", '\'', '"', { }, << >>, true ]`, func() Value {
			return Tuple(String("'\"\n\t\r\x00\\"), Char('\''), Char('"'), Set{}.Value(), Seq{}.Value(), Bool(true))
		}},
		{`[ "éb", "", << "a", "", "b" >>, << 'é' >> ]`, func() Value {
			return Tuple(String(Substr("aébc", 2, 2, 0)), String(Substr("é", 2, 0, 0)), Split("a,,b", ",", 0).Value(), Chars("é").Value())
		}},
		{`substr("é", 1, 2) is out of range…`, func() Value { return String(Substr("é", 1, 2, 0)) }},
		{`substr("a", -9223372036854775808, 1) is out of range…`, func() Value { return String(Substr("a", math.MinInt64, 1, 0)) }},
		{"split with an empty separator…", func() Value { return Split("a", "", 0).Value() }},
		{"index 0 is out of range for a sequence of length 2", func() Value { return list().At(0, 0) }},
		{"index 4294967297 is out of range…", func() Value { return list().At(1<<32+1, 0) }},
		{"index 3 is out of range for a set of 2 elements", func() Value { return list().ToSet().Nth(3, 0) }},
		{"the slice 3 ~ 1 is out of range…", func() Value { return list().Slice(3, 1, 0).Value() }},
		{"pop of an empty sequence", func() Value { return new(Seq).Pop(0) }},
		{"getel of an empty set", func() Value { return new(Set).TakeMin(0) }},
		{"max of an empty sequence", func() Value { return Seq{}.Value().Max(0) }},
		{"the range -9223372036854775808 ~ 9223372036854775807 is too large…", func() Value { return RangeSet(Int(math.MinInt64), Int(math.MaxInt64), 0).Value() }},
		{"pow of a set of 25 elements is too large…", func() Value { return RangeSet(Int(0), Int(maxPow), 0).Pow(0).Value() }},
		{"2 has no image under f", func() Value { return pairs.Forward().Image(Int(2), 0) }},
		{"1 has 2 images under f: { 1, 2 }…", func() Value { return pairs.Forward().Image(Int(1), 0) }},
		{"3 is not an image under f", func() Value { return pairs.Inverse().Image(Int(3), 0) }},
		{`[ 2.5, "ab", 6, 1.5, 1.0, "b" ]`, func() Value {
			return Tuple(Int(1).Plus(Real(1.5), 0), Char('a').Plus(Char('b'), 0), Int(2).Times(Int(3), 0), Real(-1.5).Abs(0),
				Int(1).Extreme(Real(2), -1, 0), Char('b').Extreme(String("a"), 1, 0))
		}},
		{"[ true, true, false, false ]", func() Value {
			return Tuple(Bool(Int(1).Equals(Real(1))), Bool(Char('a').Equals(String("a"))), Bool(one(Int(1)).Equals(one(Real(1)))), Bool(Int(1).Equals(Bool(true))))
		}},
		{"+ does not apply to the integer 1 and the set { 1 }", func() Value { return Int(1).Plus(one(Int(1)), 0) }},
		{"the set { 1 } and the set { 2 } have no order", func() Value { return Int(int64(one(Int(1)).Order(one(Int(2)), 0))) }},
		{"a set or a sequence is needed here, not the integer 0", func() Value { return Int(Value{}.Len(0)) }},
		{"{ 1.5 } does not fit the type setof integer", func() Value { return SetType(Basic(KindInteger)).Fit(one(Real(1.5)), 0) }},
	} {
		got := outcome(c.f)
		if start, open := strings.CutSuffix(c.want, "…"); got != c.want && !(open && strings.HasPrefix(got, start)) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
