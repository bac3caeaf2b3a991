package rt

import (
	"runtime"
	"slices"
	"strings"
	"testing"
)

func newSymbolMachine() (m *Machine, symbol *Type) {
	m = newTestMachine()
	m.UseSymbols()
	return m, m.Numbered(Basic(KindString))
}

// word draws one of about n strings, of each length that symbols store differently.
func (d dice) word(n int) string {
	i := d.IntN(n)
	return Own(strings.Repeat("é", []int{0, 0, 3, 7, 20, 40}[i%6]) + itoa(int64(i))[Ord(i == 0):])
}

// numberedType draws a type that has symbols in it.
func (d dice) numberedType(m *Machine, depth int) *Type {
	if depth == 0 || d.oneIn(4) {
		return m.Numbered(Basic(KindString))
	}
	part := d.numberedType(m, depth-1)
	return m.Numbered(oneOf(d, SetType(part), SeqType(part), ArrayType(2, part), TupleType("", part, part),
		TupleType("", Basic(KindInteger), part), TupleType("", Basic(KindString), part)))
}

func (d dice) modelOfType(t *Type, words int) model {
	switch t.kind {
	case KindString:
		return model{kind: KindString, text: d.word(words)}
	case KindInteger:
		return intModel(oneOf(d, d.Int64N(3), 1<<40))
	}
	var parts []model
	for i := range t.Arity() {
		parts = append(parts, d.modelOfType(t.Field(i), words))
	}
	for n := d.IntN(4); t.Arity() == 0 && n > 0; n-- {
		parts = append(parts, d.modelOfType(t.elem, words))
	}
	return composite(t.kind, parts...)
}

func TestSymbolsAreOrderedAsTheirText(t *testing.T) {
	reached := map[string]bool{}
	for seed := range 250 {
		d := newDice(seed)
		m, symbol := newSymbolMachine()
		elem, words := d.numberedType(m, 2), oneOf(d, 5, 100, 3000)
		if seed%10 == 0 { // pairs of symbols, which can be dense enough for a matrix
			elem, words = m.Numbered(TupleType("", symbol, symbol)), 20
		}
		for range oneOf(d, 0, words) { // so that the numbers are not always dense
			m.Symbol(d.word(words))
		}
		models := make([]model, oneOf(d, 1, 2, 5, 30, 200))
		var list Seq
		for i := range models {
			models[i] = d.modelOfType(elem, words)
			list.Push(elem.Encode(d.build(models[i])))
			expectModel(t, "a decoded value", elem.Decode(list.at(i)), models[i])
			if j := d.IntN(i + 1); elem.Compare(list.at(i), list.at(j)) != compareModels(models[i], models[j]) {
				t.Fatalf("seed %d: %s and %s compare wrongly", seed, d.build(models[i]), d.build(models[j]))
			}
		}
		s, want := list.ToSet().Retain(), composite(KindSet, models...).parts
		reached[formName(s)] = true
		expect := func(what string, got Seq, want ...model) {
			t.Helper()
			expectModel(t, what, m.Numbered(SeqType(elem)).Decode(got.Value()), composite(KindSeq, want...))
		}
		for range maxUnsortedSearches + 1 {
			i := d.IntN(len(want))
			witness, _, _ := find(s, elem, func(x Value) bool { return compareModels(modelOf(elem.Decode(x)), want[i]) >= 0 })
			expect("the witness and the nth", SeqOf(witness, elem.Nth(s, int64(i+1), 0)), want[i], want[i])
		}
		first, last := want[0], want[len(want)-1]
		expect("the order", elem.ToSeq(s), want...)
		expect("the ends", SeqOf(elem.First(s, 0), elem.Min(list.Value(), 0), elem.Max(s.Value(), 0), elem.Max(list.Value(), 0)), first, first, last, last)
		expect("the sorted sequence", elem.Sort(list), slices.SortedFunc(slices.Values(models), compareModels)...)
		expectInvariants(t, roots{variables: []Value{s.Value(), list.Value()}, machine: m})
	}
	expectReached(t, reached, "mask", "single", "lanes", "sortedWords", "sortedValues", "bitset", "bitMatrix", "hashedWords", "valueList")
}

// Each holder keeps a value in one of the places that a sweep has to mark, and returns how to mark it and read it back.
var holders = map[string]func(m *Machine, t *Type, v Value) (mark func(), read func() Value){
	"a variable": func(m *Machine, t *Type, v Value) (func(), func() Value) {
		return func() { t.Mark(v); t.Mark(Value{}) }, func() Value { return v }
	},
	"a source": func(m *Machine, t *Type, v Value) (func(), func() Value) {
		f := m.NewMap("f", nil, nil).SetTypes(t, nil)
		f.Add(v, Int(1))
		return f.Mark, func() Value { return f.Inverse().Image(Int(1), 0) }
	},
	"an image in a shared map": func(m *Machine, t *Type, v Value) (func(), func() Value) {
		f, g := m.NewMap("f", nil, nil).SetTypes(nil, t), m.NewMap("g", nil, nil).SetTypes(nil, t)
		f.Define(Int(1), v)
		g.Share(f.Forward())
		return g.Mark, func() Value { return g.Forward().Image(Int(1), 0) }
	},
	"a row": func(m *Machine, t *Type, v Value) (func(), func() Value) {
		f := m.NewMap("f", nil, nil).SetTypes(nil, t)
		f.Add(Int(1), v)
		f.forward.widen(widthSets)
		return f.Mark, func() Value { return f.Forward().Image(Int(1), 0) }
	},
	"a range": func(m *Machine, t *Type, v Value) (func(), func() Value) {
		rng := SetOf(v).Retain()
		return m.NewMap("f", nil, &rng).SetTypes(nil, t).Mark, func() Value { return rng.Min(0) }
	},
	"a label": func(m *Machine, t *Type, v Value) (func(), func() Value) {
		f := m.NewFamily("f", new(Set), nil, nil).SetTypes(t, nil, nil)
		f.Open(v).Add(Int(1), Int(2))
		return f.Mark, func() Value { return f.Triples().Min(0).Field(0) }
	},
	"a member": func(m *Machine, t *Type, v Value) (func(), func() Value) {
		f := m.NewFamily("f", new(Set), nil, nil).SetTypes(nil, nil, t)
		f.Open(Int(1)).Add(Int(2), v)
		return f.Mark, func() Value { return f.Triples().Min(0).Field(2) }
	},
	"a collector": func(m *Machine, t *Type, v Value) (func(), func() Value) {
		c := m.Collect(false)
		c.Add(v)
		return func() { c.Mark(t) }, func() Value { return m.Collected().Min(0) }
	},
}

func TestMarkedSymbolsSurvive(t *testing.T) {
	for name, hold := range holders {
		for seed := range 40 {
			d := newDice(seed)
			m, _ := newSymbolMachine()
			older, epoch := m.Symbol("made before the loop"), m.Epoch()
			elem := d.numberedType(m, 3)
			want := d.modelOfType(elem, 1000)
			mark, read := hold(m, elem, elem.Encode(d.build(want)).Retain())
			live := m.symbols.Len()
			for round := range int64(2) {
				for i := range int64(100) {
					m.Symbol("garbage " + itoa(100*round+i))
				}
				mark()
				m.Sweep(&epoch)
			}
			if m.symbols.Len() != live || m.FindSymbol("garbage 7") >= 0 || m.FindSymbol("made before the loop") != older {
				t.Fatalf("%s, seed %d: %d symbols are left, want %d", name, seed, m.symbols.Len(), live)
			}
			expectInvariants(t, roots{machine: m})
			expectModel(t, name, elem.Decode(read()), want)
		}
	}
}

func TestAQueueOfSymbolsStaysInOrderAcrossSweeps(t *testing.T) {
	m, symbol := newSymbolMachine()
	d, epoch, setType := newDice(1), m.Epoch(), m.Numbered(SetType(symbol))
	var s Set
	var want []string
	for step := range 6000 {
		text := d.word(100_000)
		if i, had := slices.BinarySearch(want, text); step%3000 < 700 || d.oneIn(3) || len(want) == 0 {
			if s.AddInt(m.Symbol(text)); !had {
				want = slices.Insert(want, i, text)
			}
		} else if least := symbol.First(s, 0); m.SymbolText(least.Int()) == want[0] {
			s.Remove(least)
			want = want[1:]
		} else {
			t.Fatalf("step %d: the least is %q, want %q", step, m.SymbolText(least.Int()), want[0])
		}
		if step%100 == 0 {
			setType.Mark(s.Value())
			m.Sweep(&epoch)
			expectInvariants(t, roots{variables: []Value{s.Value()}, machine: m})
		}
	}
}

func TestMarkingVisitsASharedPartOnce(t *testing.T) {
	m, symbol := newSymbolMachine()
	tree, epoch := new(Type), m.Epoch()
	tree.Define("tree", m.Numbered(TupleType("", symbol, m.Numbered(SeqType(tree)))))
	v := Tuple(Int(m.Symbol("leaf")), Seq{}.Value())
	for range 20 {
		v = Tuple(Int(0), SeqOf(v, v).Value())
	}
	if tree.Mark(v); m.symbols.steps > 200 {
		t.Errorf("20 levels take %d steps", m.symbols.steps)
	}
	if m.Sweep(&epoch); m.FindSymbol("leaf") < 0 {
		t.Error("the leaf was not marked")
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestSymbolsThatLeaveTakeNoMemory(t *testing.T) {
	for _, fromGo := range []bool{false, true} {
		m, symbol := newSymbolMachine()
		var window Set
		var queue Seq
		epoch, mark := m.Epoch(), func() { symbol.markSet(window) }
		m.SetRoots(mark)
		first, before := m.SymbolText(m.Symbol("the first")), liveBytes()
		for i := range int64(20 * minGarbage) {
			if fromGo {
				m.Tidy()
			} else if m.IsDue(&epoch) {
				mark()
				m.Sweep(&epoch)
			}
			x := m.Symbol(joiner.JoinInt([]string{"", "a prefix that is too long for an entry "}[i%2], i, 0))
			if x > 2*minGarbage {
				t.Fatalf("string %d gets the number %d", i, x)
			}
			window.AddInt(x)
			if queue.Push(Int(x)); i >= 100 {
				window.Remove(queue.At(1, 0))
				queue.Delete(1, 0)
			}
		}
		// Keeping every string would take over 15 MB.
		if grown := liveBytes() - before; grown > 3<<20 || window.Len() != 100 {
			t.Errorf("%d strings take %d bytes", window.Len(), grown)
		}
		if first != "the first" || m.FindSymbol(first) >= 0 {
			t.Errorf("a string whose number was taken back is %q, with the number %d", first, m.FindSymbol(first))
		}
	}
}

func TestMapsShowTheTextOfSymbols(t *testing.T) {
	m, symbol := newSymbolMachine()
	var nodes Set
	f := m.NewMap("f", &nodes, &nodes).SetTypes(symbol, symbol)
	g := m.NewFamily("g", new(Set), &nodes, &nodes).SetTypes(symbol, symbol, symbol)
	names := m.SplitSymbols("c,b,a", ",", 0)
	c, b, a := names.at(0), names.at(1), names.at(2)
	f.Add(c, b)
	f.Add(c, a)
	f.Add(b, a)
	g.Open(b).Add(a, m.Table("y1 c"))
	var it PairIter
	var order string
	for it.Start(f.Forward(), true); it.More(); {
		order += m.SymbolText(it.Source().Int()) + m.SymbolText(it.Image().Int()) + " "
	}
	for _, c := range [][2]string{
		{order, "ba ca cb "},
		{m.SymbolText(f.Inverse().Image(a, 0).Int()), "b"},
		{f.Inverse().Decoded().Pairs().Value().String(), `{ [ "a", "b" ], [ "a", "c" ], [ "b", "c" ] }`},
		{f.Forward().Decoded().Nodes().Value().String(), `{ "a", "b", "c" }`},
		{g.Decoded().Triples().Value().String(), `{ [ "b", "a", "c" ] }`},
		{messageOf(func() { f.Forward().Image(c, 0) }), `"c" has 2 images under f: { "a", "b" }; f* gives them all`},
		{messageOf(func() { g.Get(b).Forward().Image(c, 0) }), `"c" has no image under g{"b"}`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestDeepValuesWithSymbols(t *testing.T) {
	m, elem := newSymbolMachine()
	m.Symbol("b") // so that the numbers are not in the order of the text
	epoch, a, b := m.Epoch(), String("a"), String("b")
	for range 40_000 {
		elem, a, b = m.Numbered(SeqType(elem)), SeqOf(a).Value(), SeqOf(b).Value()
	}
	x, y := elem.Encode(a), elem.Encode(b)
	elem.Mark(x)
	if m.Sweep(&epoch); elem.Compare(x, y) != -1 || !Same(elem.Decode(x), a) || m.FindSymbol("a") < 0 {
		t.Error("deep values are compared, decoded or marked wrongly")
	}
}

func TestAdoptedStringsBecomeSymbols(t *testing.T) {
	m, symbol := newSymbolMachine()
	var sources, targets Set
	f := m.NewMap("f", &sources, &targets).SetTypes(symbol, symbol)
	g := m.NewFamily("g", new(Set), &sources, nil).SetTypes(symbol, symbol, nil)
	var pairs, triples Draft
	pairs.Add(String("b"), String("a"))
	pairs.Add(String("b"), String("c"))
	pairs.AddSource(String("d"))
	triples.Member(String("l")).Add(String("e"), String("text"))
	f.Adopt(&pairs)
	g.Adopt(&triples)
	expectInvariants(t, roots{maps: []*Map{f}, families: []*Family{g}, machine: m})
	got := Tuple(f.Forward().Decoded().Pairs().Value(), g.Decoded().Triples().Value(), symbol.decodeSet(sources).Value(), symbol.decodeSet(targets).Value())
	if want := `[ { [ "b", "a" ], [ "b", "c" ] }, { [ "l", "e", "text" ] }, { "b", "d", "e" }, { "a", "c" } ]`; got.String() != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
