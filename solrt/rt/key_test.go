package rt

import (
	"slices"
	"testing"
)

// spellings returns the set of the ascending words in as many forms as there are ways to reach it.
func spellings(t tag, words []int64) (sets []Set) {
	keys := boxWords(t, words)
	sets = append(sets, SetOf(keys...), fromSorted(t, words).Yield(), hashedWordsOf(t, words).Yield(), valueListOf(slices.Clone(keys)).Yield())
	for _, extra := range []Value{word(t, words[0]-1), word(t, words[0]-33), word(t, words[0]-63), word(t, 1<<40), String("x")} {
		if !slices.Contains(keys, extra) {
			sets = append(sets, SetOf(append([]Value{extra}, keys...)...).Without(extra))
		}
	}
	return sets
}

func expectOneKey(t *testing.T, values ...Value) {
	t.Helper()
	first := values[0].key()
	for _, v := range values {
		want, k := modelOf(v), v.key()
		if expectModel(t, "the key", k, want); !sameKey(first, k) || first.isStatic() && k != first || Compare(first, v) != 0 || !Same(v, first) {
			t.Fatalf("%s has two keys", v.Brief())
		}
		if stored := k.freeze(); !sameKey(stored, first) || !sameKey(stored.withoutHash().key(), first) && !stored.isStatic() {
			t.Fatalf("%s changes its key when it is stored", v.Brief())
		}
	}
}

func TestASetHasOneKey(t *testing.T) {
	d, reached := newDice(1), map[string]bool{}
	for range 4000 {
		base := oneOf[int64](d, 0, 32, 64, -32, -128, 100, -512, 480, 2040, 4070, 4096, -2048, -4096, -4130, 1<<15-9, 1<<20-9, 1<<31-9, -1<<31)
		words := make([]int64, oneOf(d, 1+d.IntN(9), 1+d.IntN(70)))
		for i, spread := 0, oneOf[int64](d, 10, 31, 64, 130, 1000); i < len(words); i++ {
			words[i] = base + d.Int64N(spread)
		}
		slices.Sort(words)
		var values []Value
		for _, s := range spellings(oneOf(d, tagInt, tagInt, tagChar, tagPair), slices.Compact(words)) {
			values, reached[formName(s)+" as "+formName(s.key().Set())] = append(values, s.Value()), true
		}
		expectOneKey(t, values...)
	}
	expectReached(t, reached, "window as mask", "window as window", "window as single", "lanes as lanes", "sortedWords as lanes",
		"sortedValues as lanes", "bitset as window", "hashedWords as lanes", "hashedWords as mask", "valueList as single",
		"valueList as window", "bitset as bitset", "sortedWords as sortedWords")
}

func TestASequenceHasOneKey(t *testing.T) {
	d, reached := newDice(2), map[string]bool{}
	for range 600 {
		kind := oneOf(d, elementKinds...)
		var plain, items, rows Seq
		for range oneOf(d, 1, 3, 40, maxCompacted, maxCompacted+1) {
			e := kind.draw(d)
			plain.Push(d.build(e).key())
			items.Push(d.build(e))
			if rows.Push(d.build(e)); kind.shape != 0 {
				rows.FieldsAt(1, kind.shape, 0)
			}
		}
		items.Cell(1, 0)
		compact := plain.Value().key().freeze()
		view := plain.Concat(plain, 0).Retain().Slice(1, plain.Len(), 0)
		for _, s := range []Seq{plain, items, rows, compact.Seq(), view} {
			reached[layoutName(s)] = true
		}
		expectOneKey(t, plain.Value(), items.Value(), rows.Value(), compact, view.Value())
	}
	expectReached(t, reached, layoutNames...)
}

// flatModel draws a tuple of that shape, with fields around the limits of packing.
func (d dice) flatModel(shape Shape) model {
	parts := make([]model, shape.arity())
	for i := range parts {
		switch shape.tag(i) {
		case tagInt:
			parts[i] = intModel(oneOf(d, d.Int64N(3), d.Int64N(3), d.Int64N(40)-20, oneOf(d, edgeInts...)))
		case tagChar:
			parts[i] = model{kind: KindChar, n: oneOf[int64](d, 'a', 'é', 1<<15-1, 1<<15, 0x10ffff)}
		case tagBool:
			parts[i] = model{kind: KindBoolean, n: d.Int64N(2)}
		default:
			parts[i] = model{kind: KindReal, x: oneOf(d, 0, -1.5, 2)}
		}
	}
	return composite(KindTuple, parts...)
}

func (d dice) anyShape() Shape {
	shape := Shape(oneOf(d, 1, 2, 2, 3, 4, 5, maxFlat))
	for i := range shape.arity() {
		shape |= oneOf[Shape](d, 0, 0, 0, 1, 2, 3) << (4 + 2*i)
	}
	return shape
}

func (d dice) fieldsOf(m model) (values []Value, words []int64) {
	for _, part := range m.parts {
		values, words = append(values, d.build(part)), append(words, d.build(part).Int())
	}
	return values, words
}

func TestAFlatTupleHasOneKey(t *testing.T) {
	d, reached := newDice(3), map[string]bool{}
	for range 5000 {
		shape := d.anyShape()
		m, other := d.flatModel(shape), d.flatModel(oneOf(d, shape, d.anyShape()))
		values, words := d.fieldsOf(m)
		flat, boxed := Flat(shape, words...), newComposite(KindTuple, values)
		expectModel(t, "a flat tuple", flat, m)
		expectOneKey(t, flat, boxed, Tuple(values...))
		if shape == 3 {
			expectOneKey(t, flat, Triple(words[0], words[1], words[2]))
		}
		reached["packed"], reached["row"] = reached["packed"] || flat.IsPacked(), reached["row"] || !flat.IsPacked()
		for _, v := range []Value{flat, boxed} {
			copied := make([]int64, len(words))
			if !v.copyFields(shape, copied) || !slices.Equal(copied, words) || v.copyFields(shape^1<<4, copied) {
				t.Fatalf("the fields of %s are copied as %v", v, copied)
			}
			for i, want := range words {
				if !v.IsPacked() && v.WideField(uintptr(i)) != want || v.IsPacked() && v.PackedField(uint(i), uint(len(words))) != want {
					t.Fatalf("field %d of %s is wrong", i, v)
				}
			}
			if got := Compare(v, d.build(other)); got != compareModels(m, other) {
				t.Fatalf("%s compares as %d with %s", v, got, d.build(other))
			}
		}
	}
	expectReached(t, reached, "packed", "row")
}

func TestFlatMethodsAgreeWithBoxed(t *testing.T) {
	reached := map[string]bool{}
	for seed := range 60 {
		d := newDice(seed)
		shape, m := d.anyShape(), newTestMachine()
		var flat, snapshot, boxed, ever Set
		c := m.Collect(false)
		// One array serves every call, so a set that kept a borrowed row would see it change.
		fields := make([]int64, shape.arity())
		for step := range oneOf(d, 30, 300, 3*maxBuffered) {
			tuple := d.flatModel(shape)
			_, words := d.fieldsOf(tuple)
			if copy(fields, words); flat.HasFlat(shape, fields...) != boxed.Has(d.build(tuple)) {
				t.Fatalf("seed %d: HasFlat is wrong about %s", seed, d.build(tuple))
			}
			if d.oneIn(3) {
				flat.RemoveFlat(shape, fields...)
				boxed.Remove(d.build(tuple))
			} else {
				flat.AddFlat(shape, fields...)
				c.AddFlat(shape, fields...)
				boxed.Add(d.build(tuple))
				ever.Add(d.build(tuple))
			}
			if clear(fields); step%97 == 0 {
				expectInvariants(t, setVariables(flat, snapshot))
				expectModel(t, "the set", flat.Value(), modelOf(boxed.Value()))
				snapshot.Assign(flat)
			}
			reached["slab"] = reached["slab"] || flat.is(formValueList) && len(flat.listed().slab) > 0
			reached["collected slab"] = reached["collected slab"] || c.set.is(formValueList) && len(c.set.listed().slab) > 0
		}
		expectModel(t, "the collected set", m.Collected().Value(), modelOf(ever.Value()))
	}
	expectReached(t, reached, "slab", "collected slab")
}

func TestLookingUpARowAllocatesNothing(t *testing.T) {
	var s Set
	for i := range int64(100) {
		s.AddFlat(3, i, i<<40, 7)
	}
	allocations := testing.AllocsPerRun(100, func() {
		s.AddFlat(3, 5, 5<<40, 7)
		if s.RemoveFlat(3, 5, 6<<40, 7); !s.HasFlat(3, 5, 5<<40, 7) {
			t.Error("a row is missing")
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations a round", allocations)
	}
}

// No window starts after the last one, so a set in its upper half has only that window for a key.
func TestSetsInTheLastWindowHaveOneKey(t *testing.T) {
	for _, words := range [][]int64{{4096, 4127}, {4100, 4101, 4102, 4103, 4104}, {4096, 4097, 4098, 4099, 4100, 4101, 4102, 4103, 4127}, {4096, 4128}} {
		var values []Value
		for _, s := range spellings(tagInt, words) {
			values = append(values, s.Value())
		}
		expectOneKey(t, append(values, RangeSet(Int(4064), Int(4127), 0).Inter(values[0].Set()).Union(values[0].Set()).Value())...)
	}
}
