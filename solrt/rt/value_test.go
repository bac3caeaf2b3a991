package rt

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestValuesAreTheSameHoweverBuilt(t *testing.T) {
	d := newDice(4)
	for range 20000 {
		m, n := d.model(d.IntN(3)), d.model(d.IntN(3))
		a, again, b := d.build(m), d.build(m), d.build(n)
		expectModel(t, "a new value", a, m)
		if d.oneIn(2) {
			a, b = a.key(), b.key()
		}
		if want := compareModels(m, n); Compare(a, b) != want || Same(a, b) != (want == 0) {
			t.Fatalf("%s and %s do not compare as %d", a, b, want)
		}
		if !Same(a, again) || Compare(a, again) != 0 || !sameKey(a.key(), again.key()) || !SeqOf(a).Has(again) {
			t.Fatalf("%s differs from itself", a)
		}
		expectModel(t, "a set", SetOf(a, b, again).Value(), composite(KindSet, m, n))
	}
}

func TestTuplesOfEdgeIntegers(t *testing.T) {
	d := newDice(5)
	for range 20000 {
		var x, y []int64
		for range 2 + d.IntN(3) {
			x, y = append(x, oneOf(d, edgeInts[:19]...)*oneOf[int64](d, 1, -1)), append(y, oneOf(d, edgeInts[:19]...))
		}
		a, b := d.build(intsModel(KindTuple, x...)), d.build(intsModel(KindTuple, y...))
		expectModel(t, "the tuple", a.key(), intsModel(KindTuple, x...))
		if pair := Pair(x[0], x[1]); Compare(a, b) != slices.Compare(x, y) || pair.First() != x[0] || pair.Second() != x[1] {
			t.Fatalf("%s and %s are compared or taken apart wrongly", a, b)
		}
	}
}

// edit changes some part of the value in v, as a statement would, and returns the model of the result.
func (d dice) edit(v *Value, m model, x Value, xm model) model {
	parts := slices.Clone(m.parts)
	i := d.IntN(max(1, len(parts)))
	switch {
	case m.kind <= KindString || d.oneIn(12):
		v.Assign(x)
		return xm
	case m.kind == KindSet && len(parts) > 0 && d.oneIn(2):
		v.Apply(Value.Minus, SetOf(d.build(parts[i])).Value(), 0)
		parts = slices.Delete(parts, i, i+1)
	case m.kind == KindSet:
		v.Assign(v.Move().Set().With(x).Value())
		parts = append(parts, xm)
	case m.kind == KindSeq && xm.kind == KindSeq && d.oneIn(2):
		v.Apply(Value.Plus, x, 0)
		parts = append(parts, xm.parts...)
	case m.kind == KindSeq && (len(parts) == 0 || d.oneIn(2)):
		s := v.Seq()
		switch how := d.IntN(5); {
		case how == 0 || len(parts) == 0:
			s.Push(x)
			parts = append(parts, xm)
		case how == 1:
			s.Insert(int64(i+1), x, 0)
			parts = slices.Insert(parts, i, xm)
		case how == 2:
			s.Put(int64(i+1), x, 0)
			parts[i] = xm
		case how == 3:
			s.Delete(int64(i+1), 0)
			parts = slices.Delete(parts, i, i+1)
		default:
			s.Pop(0)
			parts = parts[:len(parts)-1]
		}
		*v = s.Value()
	default:
		parts[i] = d.edit(v.AnyCell(int64(i+1), 0), parts[i], x, xm)
	}
	return composite(m.kind, parts...)
}

func (m model) size() int {
	n := 1
	for _, part := range m.parts {
		n += part.size()
	}
	return n
}

func TestSharedValuesAgreeWithModel(t *testing.T) {
	for seed := range 400 {
		d := newDice(seed)
		var values [4]Value
		want := [4]model{intModel(0), intModel(0), intModel(0), intModel(0)}
		for range 60 {
			i, j := d.IntN(4), d.IntN(4)
			x, xm := values[j], want[j]
			if xm.kind != KindSet && len(xm.parts) > 0 && d.oneIn(2) {
				k := d.IntN(len(xm.parts))
				x, xm = x.At(int64(k+1), 0), xm.parts[k]
			}
			if xm.size() > 40 || d.oneIn(2) {
				xm = d.model(2)
				x = d.build(xm)
			}
			x.Retain()
			want[i] = d.edit(&values[i], want[i], x, xm)
			x.Release()
			for k, v := range values {
				expectModel(t, fmt.Sprint("seed ", seed, ": a variable"), v, want[k])
			}
			expectInvariants(t, roots{variables: values[:]})
			// Hashing caches hashes in the parts. Later changes must invalidate them.
			if !sameKey(values[i].key(), d.build(want[i]).key()) {
				t.Fatalf("seed %d: the hash of %s is stale", seed, values[i])
			}
		}
	}
}

func TestApplyKeepsElementsCounted(t *testing.T) {
	inner := SeqOf(Int(1)).Retain()
	v := Seq{}.Value()
	v.Apply(Value.Plus, SeqOf(inner.Value()).Value(), 0)
	inner.Push(Int(2))
	if got := v.String(); got != "<< << 1 >> >>" {
		t.Errorf("got %s", got)
	}
}

func TestOpenYieldsPartsOfTemporaries(t *testing.T) {
	s := RangeSet(Int(0), Int(999), 0)
	if part := Tuple(s.Value(), Int(1)).Open().Field(0).Set(); part.WithoutInt(3).h != s.h {
		t.Error("the part of a temporary was copied")
	}
	retained := Tuple(RangeSet(Int(0), Int(999), 0).Value(), Int(1)).Retain()
	if retained.Open().Field(0).Set().WithoutInt(3); !retained.Field(0).Set().HasInt(3) {
		t.Error("the part of a retained tuple was changed")
	}
}

func TestSequenceOperators(t *testing.T) {
	u, d := theUniverse(), newDice(6)
	seqOf := func(numbers []int) (s Seq) {
		for _, i := range numbers {
			s.Push(d.build(u.models[i]))
		}
		return s
	}
	for range 400 {
		pool := oneOf(d, u.pools...)
		var lists [2][]int
		for i := range lists {
			for range oneOf(d, 0, 1, 5, 30, 300) {
				lists[i] = append(lists[i], oneOf(d, pool...))
			}
		}
		x, y := lists[0], lists[1]
		a, b := seqOf(x), seqOf(y)
		var packed []int
		for _, i := range x {
			if !slices.Contains(packed, i) {
				packed = append(packed, i)
			}
		}
		reversed, ascending, to := slices.Clone(x), slices.Sorted(slices.Values(x)), d.IntN(len(x)+1)
		slices.Reverse(reversed)
		expect := func(s Seq, want []int) { t.Helper(); u.expectOrder(t, s.Elements(), want) }
		expect(a.Concat(b, 0), slices.Concat(x, y))
		expect(a.Union(b, 0), slices.Concat(x, keeping(y, distinct(x), false)))
		expect(a.Inter(b), keeping(x, distinct(y), true))
		expect(a.Diff(b), keeping(x, distinct(y), false))
		expect(a.Reverse(), reversed)
		expect(a.Pack(), packed)
		expect(a.Sort(), ascending)
		expect(a.SortBy(a), ascending)
		expect(a.SortBy(seqOf(make([]int, len(x)))), x)
		expect(a.ToSet().ToSeq(), distinct(x))
		expect(a.Slice(int64(to/2+1), int64(to), 0), x[to/2:to])
		if len(x) > 0 {
			expect(SeqOf(a.Min(0), a.Max(0)), []int{slices.Min(x), slices.Max(x)})
		}
		if a.Equal(b) != slices.Equal(x, y) || a.SubsetOf(b) != (len(keeping(x, distinct(y), false)) == 0) {
			t.Fatalf("a test on %s and %s is wrong", a.Value(), b.Value())
		}
		a.Append(a, 0)
		expect(a, slices.Concat(x, x))
		expect(b, y)
	}
}

// fitModel converts m to the type t as the language does, and reports whether it fits. If exact, a value that
// needs a conversion does not fit.
func fitModel(m model, t *Type, exact bool) (model, bool) {
	switch {
	case t.kind == KindReal && m.kind == KindInteger:
		return model{kind: KindReal, x: float64(m.n)}, !exact
	case t.kind == KindString && m.kind == KindChar:
		return model{kind: KindString, text: string(rune(m.n))}, !exact
	case t.kind != m.kind || m.kind <= KindString:
		return m, t.kind == m.kind || t.kind == KindAny
	}
	parts, ok := slices.Clone(m.parts), t.Arity() == 0 || t.Arity() == len(m.parts)
	for i := 0; ok && i < len(parts); i++ {
		if t.kind == KindTuple {
			parts[i], ok = fitModel(parts[i], t.Field(i), exact)
		} else {
			parts[i], ok = fitModel(parts[i], t.Elem(), exact)
		}
	}
	return composite(m.kind, parts...), ok
}

// typeNear returns a type that m is likely to fit.
func (d dice) typeNear(m model) *Type {
	switch {
	case d.oneIn(6) || m.kind > KindString && m.parts == nil:
		return oneOf(d, Basic(KindAny), Basic(KindReal), SetType(Basic(KindString)), SeqType(Basic(KindInteger)))
	case m.kind == KindInteger || m.kind == KindChar:
		return Basic(m.kind + Kind(d.IntN(2)))
	case m.kind <= KindString:
		return Basic(m.kind)
	case len(m.parts) == 0:
		return SetType(Basic(KindChar))
	}
	var fields []*Type
	for _, part := range m.parts {
		fields = append(fields, d.typeNear(part))
	}
	return map[Kind]*Type{KindTuple: TupleType("", fields...), KindSet: SetType(fields[0]), KindSeq: SeqType(fields[0]),
		KindArray: ArrayType(len(fields)+d.IntN(2), fields[0])}[m.kind]
}

func TestFitAgreesWithModel(t *testing.T) {
	d := newDice(7)
	for range 20000 {
		m := d.model(1 + d.IntN(2))
		v, to := d.build(m), d.typeNear(m)
		want, fits := fitModel(m, to, false)
		_, holds := fitModel(m, to, true)
		got, ok := to.tryFit(v)
		if ok != fits || to.Holds(v) != holds || to.Filter(SeqOf(v).Elements()).Len() != Ord(holds) {
			t.Fatalf("%s and %s: want fits %v, holds %v", v, to, fits, holds)
		}
		if ok {
			expectModel(t, "the converted value", got, want)
		}
	}
}

func TestDeepValues(t *testing.T) {
	depth := 1_000_000
	if testing.Short() {
		depth = 50_000
	}
	wrappers := []func(Value) Value{
		func(v Value) Value { return SetOf(v).Value() },
		func(v Value) Value { return Tuple(v) },
		func(v Value) Value { return SeqOf(v).Value() },
	}
	nest := func(v Value) Value {
		for i := range depth {
			v = wrappers[i*3/depth](v)
		}
		return v.Retain()
	}
	a, b := nest(Int(1)), nest(Real(1))
	converted := Basic(KindReal)
	for i := range depth {
		switch i * 3 / depth {
		case 0:
			converted = SetType(converted)
		case 1:
			converted = TupleType("", converted)
		default:
			converted = SeqType(converted)
		}
	}
	if Compare(a, b) != -1 || !SetOf(b).Has(converted.Fit(a, 0)) {
		t.Error("deep values compare, hash or convert wrongly")
	}
	if text := Str(a, 0); strings.Count(text, " ") != 2*depth || !strings.HasSuffix(a.Brief(), "…") {
		t.Errorf("a deep value prints as %d bytes, or briefly as %s", len(text), a.Brief())
	}
	a.Release()
}

func TestAnytypeCollections(t *testing.T) {
	set := func(ns ...int64) Value { return newDice(0).build(intsModel(KindSet, ns...)) }
	list := func(ns ...int64) Value { return newDice(0).build(intsModel(KindSeq, ns...)) }
	reals := SetType(Basic(KindReal))
	for want, of := range map[string]func(...int64) Value{
		"[ { 1, 2, 3 }, { 1 }, { 3 }, 1, 3, 3, 2, { 1, 3 }, << 1, 3 >>, true, false ]":       set,
		"[ << 3, 1, 2 >>, << 1 >>, << 3 >>, 1, 3, 1, 2, { 1, 3 }, << 3, 1 >>, true, false ]": list,
	} {
		a, b := of(3, 1).Retain(), of(1, 2).Retain()
		got := Tuple(a.Union(b, 0), a.Inter(b, 0), a.Minus(b, 0), a.Min(0), a.Max(0), a.Nth(2, 0), Int(a.Len(0)),
			a.ToSet(0).Value(), a.ToSeq(0).Value(), Bool(a.Has(Int(3), 0)), Bool(a.SubsetOf(b, 0)))
		if got.String() != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if !reals.Elem().FitsIn(Int(3), reals.Fit(a.ToSet(0).Value(), 0)) || reals.Elem().FitsIn(Char('a'), a) {
			t.Error("FitsIn does not convert, or finds what does not fit")
		}
	}
}

// Under -d=checkptr this also shows that no read goes past a tuple's allocation.
func TestIntegerFieldsOfEveryArity(t *testing.T) {
	for arity := 1; arity <= maxPacked; arity++ {
		for _, scale := range []int64{1, -1, 1 << 40} {
			fields := make([]Value, arity)
			for i := range fields {
				fields[i] = Int(scale * int64(i+1))
			}
			for i, want := range fields {
				if got := Tuple(fields...).IntField(uint(i), uint(arity)); got != want.Int() {
					t.Errorf("field %d of %s is %d", i+1, Tuple(fields...), got)
				}
			}
		}
	}
}
